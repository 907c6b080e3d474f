//! What a batch's rows come to: a [`Summary`], and the charts and tables that are made of it.

mod alarms;
mod charts;
mod measure;
mod reference;
mod sample;
mod summary;
pub(crate) mod tables;
#[cfg(test)]
mod tests;

pub(crate) use charts::{ChartChoice, ChartKind, solver_styles};
pub(crate) use measure::Measure;
pub(crate) use reference::{Agreement, Reference};
pub(crate) use sample::Sample;
pub(crate) use summary::{Filter, SolverSummary, Summary};
