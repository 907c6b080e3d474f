//! The textbook searches on a heuristic or a puzzle that the caller of the library supplies.

mod problem;
mod tiles;

pub use problem::{Outcome, Problem, search};
pub(crate) use tiles::{audit_tiles, solve_tiles};
