//! Charts: one model, for the window and for files.
//!
//! A [`Chart`] holds values. A [`Projection`] turns its series into [`Element`]s, which the window
//! paints as they are. For a file, `layout` sets axes, titles and a legend round them.

mod axis;
mod drawing;
mod layout;
mod model;
mod pdf;
mod pdf_font;
mod projection;
mod series;
mod style;
mod svg;
#[cfg(test)]
mod tests;

pub(crate) use axis::{Axis, Span};
pub(crate) use drawing::{Drawing, Element};
pub(crate) use model::Chart;
pub(crate) use projection::{Projection, legend_key};
pub(crate) use series::{Marks, MeanAt, Series, Spread};
pub(crate) use style::Style;
