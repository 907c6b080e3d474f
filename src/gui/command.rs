//! What a panel can ask for. The app carries commands out between frames, in the order sent.

use super::document::Change;
use crate::formats::PuzzleText;
use crate::puzzle::Metric;
use crate::solver::Heuristic;

pub(super) enum Command {
    Change(Change),
    /// Turns to Solve, with a past result on the board.
    Replay(Replay),
    /// Turns to Solve, with this heuristic chosen.
    UseHeuristic(Heuristic),
}

pub(super) struct Replay {
    pub name: String,
    pub puzzle: PuzzleText,
    pub moves: Option<String>,
    pub metric: Metric,
}

impl From<Change> for Command {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}

impl From<Replay> for Command {
    fn from(replay: Replay) -> Self {
        Self::Replay(replay)
    }
}
