//! Everything that is computed once and looked up often: how it is indexed, built and kept.

mod automaton;
mod build;
mod cache;
mod cells;
mod discs;
mod files;
mod layout;
mod order;
mod shelf;
mod spec;
mod table;
#[cfg(test)]
mod tests;
mod transpose;
mod walking;

pub(super) use automaton::{Automaton, Edge};
pub(crate) use cache::TableCache;
pub(super) use cells::{CellSet, bits};
pub(super) use discs::{DiscTable, Discs};
pub(crate) use files::{CachedFile, Contents};
pub(super) use layout::Index;
pub(crate) use spec::{Cost, TableSpec};
pub(super) use table::Table;
pub(super) use walking::{Lines, WalkingTable};
