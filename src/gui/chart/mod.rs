//! Charts: one description, drawn in the window by egui_plot and exported as SVG or PNG.

mod dialog;
mod export;
mod model;
mod plot;

pub(super) use dialog::ChartExport;
pub(super) use model::{Axis, Chart, Marks, Series, Spread, Unit};
