//! What a run's page shows beyond its row in the history.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Details {
    pub version: u32,
    /// In the form that reads back without any other file.
    pub heuristic: String,
    /// At the start, if the search has a heuristic.
    pub estimate: Option<u32>,
    pub peak_bytes: u64,
    pub seconds_left: Option<f64>,
    pub within_factor: Option<f64>,
    pub note: Option<String>,
    pub plots: Plots,
}

/// Where a series comes twice, it is for the search forward and for that back from the goal.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plots {
    /// Each bound, with the nodes expanded under it.
    pub by_bound: Vec<(u32, u64)>,
    /// Nodes expanded at each depth.
    pub by_depth: [Vec<u64>; 2],
    /// A sample of expansions, each as its number and its depth.
    pub course: [Vec<(u64, u32)>; 2],
    pub bounds: Vec<Bounds>,
}

/// What was known of the shortest length after some time. 0 stands for nothing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bounds {
    pub seconds: f64,
    pub lower: u32,
    pub upper: u32,
}
