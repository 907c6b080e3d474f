//! What a panel can ask for. The app carries commands out between frames, in the order sent.

use std::path::PathBuf;

use image::RgbImage;

use super::action::{Action, SolveAction};
use super::document::Change;
use crate::solver::Heuristic;
use crate::store::Run;

pub(super) enum Command {
    Change(Change),
    Act(Action),
    /// Turns to Solve, with a past result on the board.
    Reopen(Box<Run>),
    /// Turns to Solve, with this heuristic chosen.
    UseHeuristic(Heuristic),
    /// Changes what the board's tiles show.
    Face(TileFaces),
}

pub(super) enum TileFaces {
    /// Whatever the user has chosen for numbered tiles, but not another game's tiles.
    Numbered,
    File(PathBuf),
    /// A game's own tiles, put together as in the goal.
    Cut(RgbImage),
}

impl From<Action> for Command {
    fn from(action: Action) -> Self {
        Self::Act(action)
    }
}

impl From<SolveAction> for Command {
    fn from(action: SolveAction) -> Self {
        Self::Act(action.into())
    }
}

impl From<Change> for Command {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}
