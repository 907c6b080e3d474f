//! The heuristics of sliding tiles. None counts the blank as a tile.

mod computed;
mod euclidean;
mod group_table;
mod linear_conflict;
mod nilsson;
mod order_table;
mod partial;
mod patterns;
mod runs;
mod tile_costs;
mod walking_table;

pub(crate) use computed::Computed;
pub(crate) use nilsson::Nilsson;
pub(crate) use order_table::{MAX_CELLS as MAX_ORDERED_CELLS, Order, OrderSpec, vertical_moves};
pub(crate) use partial::{PartialEstimate, PartialMethod};
pub(crate) use patterns::PatternHeuristic;
pub(crate) use runs::{AxisTables, RunEstimate, TABLES};
pub(crate) use tile_costs::{TileCost, TileCosts};
pub(super) use walking_table::WalkingTable;
