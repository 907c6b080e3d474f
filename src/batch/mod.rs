//! Experiments: plan them, run them into a folder, summarise and export them.

mod appender;
mod csv;
mod draft;
mod folder;
mod generator;
mod heuristics;
mod input;
mod journal;
mod merge;
mod plan;
mod recent;
mod results;
mod row;
mod run;
mod shards;
mod summary;
#[cfg(test)]
mod tests;
mod thesis;
mod work;
mod xlsx;

pub(crate) use folder::{CSV, WORKBOOK};
pub(crate) use generator::{Generator, Lengths};
pub(crate) use heuristics::{parse_heuristics, saved_heuristics};
pub(crate) use input::{Input, Source, name_entries};
pub(crate) use merge::merge;
pub(crate) use plan::{Plan, cross_product, plans};
pub(crate) use recent::{PastBatch, Recent};
pub(crate) use results::Results;
pub(crate) use row::Row;
pub(crate) use run::{Monitor, run};
pub(crate) use shards::{Joined, ShardFields, join_shards};
pub(crate) use summary::{Measure, Summary};
pub(crate) use thesis::Thesis;
