//! Pattern heuristics: which tables they take, their lookups, and how to check and rate them.

mod plan;
mod pool;
mod set;
mod upkeep;

pub(crate) use plan::Plan;
pub(super) use pool::Pool;
pub(super) use set::{PatternSet, Places};
pub(crate) use upkeep::{Verdict, build, check_room, verify};
