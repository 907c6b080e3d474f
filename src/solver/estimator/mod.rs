//! How each heuristic computes its value. All of them are admissible.

mod blocks;
mod computed;
mod conflicts;
mod discs;
mod patterns;
mod tile_costs;

pub(super) use blocks::BlockEstimator;
pub(super) use computed::Computed;
pub(super) use discs::DiscGroups;
pub(super) use patterns::PatternEstimator;
pub(super) use tile_costs::TileCosts;
