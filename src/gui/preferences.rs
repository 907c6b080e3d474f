//! The user's choices that outlast the window. Panels change them in place, and the app saves them.

use serde::{Deserialize, Serialize};

use crate::solver::{Algorithm, Basic, Limits, Settings};
use crate::store;

pub(super) type Preferences = store::Preferences<SolverChoice, TreeSetup>;

/// What the user last chose in Solve, whether or not it fits the open puzzle.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct SolverChoice {
    pub settings: Settings,
    pub limits: Limits,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct TreeSetup {
    /// Whether the second search is shown beside the first.
    pub is_paired: bool,
    pub lanes: [LaneSetup; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LaneSetup {
    pub settings: Settings,
    /// For depth-limited search.
    pub depth_limit: u32,
}

impl Default for TreeSetup {
    fn default() -> Self {
        let lane = |algorithm| LaneSetup {
            settings: Settings {
                beam_width: Some(3),
                ..Settings::of(algorithm, Basic::Manhattan.into())
            },
            depth_limit: 6,
        };
        Self { is_paired: false, lanes: [Algorithm::AStar, Algorithm::IdaStar].map(lane) }
    }
}
