//! The searches: those of the textbooks, for any puzzle, and those that are made for one family.

pub(super) mod beam;
pub(super) mod layered;
pub(super) mod novelty;
pub(super) mod runs;
pub(super) mod textbook;
pub(super) mod tuned;
