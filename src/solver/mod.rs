//! Searches, heuristics and their tables. [`solve`] is the one way in.

mod algorithm;
mod control;
mod estimator;
mod family;
mod heuristic;
pub(crate) mod memory;
mod meter;
mod packing;
mod pattern;
mod progress;
mod quick;
mod rate;
mod report;
mod search;
mod settings;
mod solve;
mod space;
mod tables;
#[cfg(test)]
mod tests;
mod tuned;
mod watch;

pub use algorithm::Algorithm;
pub use control::Control;
pub(crate) use control::{Limits, all_cores};
pub(crate) use family::strongest_heuristic;
pub use heuristic::Heuristic;
pub(crate) use heuristic::{Basic, Kind};
pub(crate) use pattern::{Plan, Verdict, build, check_room, verify};
pub(crate) use progress::{Counts, Side, Trace};
pub(crate) use rate::{Rating, rate};
pub use report::{Report, Status};
pub(crate) use search::Exploration;
pub use settings::Settings;
pub(crate) use solve::{estimate, explore, solve};
pub(crate) use tables::{CachedFile, Contents, Cost, TableCache};
pub(crate) use watch::lock;
