//! All that can happen to the document.

use super::finding::Finding;
use super::line::{Place, Source, Stamp};
use super::sheet::Drawing;
use crate::puzzle::{Costs, Metric, Puzzle, Step};

/// Each can be undone, but for `Seek` and `Follow`, which lose nothing.
#[derive(Clone, Debug)]
pub enum Change {
    /// Another puzzle takes the board.
    Open {
        name: String,
        puzzle: Puzzle,
    },
    /// The same, with its own way to count, and any moves to step through.
    OpenWith {
        name: String,
        puzzle: Puzzle,
        metric: Metric,
        steps: Vec<Step>,
        source: Source,
    },
    /// The puzzle gets another start or goal, and with that loses its name.
    Edit(Puzzle),

    /// An edit by a typed number. One Undo takes back all since the one that `begins`.
    Type {
        puzzle: Puzzle,
        begins: bool,
    },
    /// Gives the tiles costs, or takes them away. Other edits keep them.
    Price(Option<Costs>),
    Rename(String),
    /// Sets what counts as one move.
    Count(Metric),
    /// The user's own move. Where it leaves the line, it starts a branch.
    Play(Vec<Step>),
    /// More steps of the move just played.
    Drag(Vec<Step>),
    /// Goes to the position after so many moves of the line.
    Seek(usize),
    /// Adds a line. With `takes_board`, the board goes to where that begins.
    Lay {
        from: Place,
        steps: Vec<Step>,
        source: Source,
        takes_board: bool,
    },
    /// Turns to another line, no further along than the two agree.
    Follow(Stamp),
    Remove(Stamp),
    /// Begins a drawing of blocks, or changes it. The puzzle stays until it is finished.
    Draw(Drawing),
    FinishDrawing,
    DiscardDrawing,
    Undo,
    Redo,
}

impl Change {
    /// Brings back a past search's board and result.
    pub fn reopening(finding: Finding) -> Self {
        Self::OpenWith {
            name: finding.run.name.clone(),
            puzzle: finding.start.clone(),
            metric: finding.run.metric,
            steps: finding.steps.clone(),
            source: Source::Search(finding.into()),
        }
    }

    /// Whether it would move the board under a drawing, or take the drawing's place.
    pub(super) fn needs_board(&self) -> bool {
        let moves = matches!(self, Self::Play(_) | Self::Drag(_) | Self::Seek(_) | Self::Follow(_));
        moves
            || matches!(
                self,
                Self::Open { .. }
                    | Self::OpenWith { .. }
                    | Self::Edit(_)
                    | Self::Price(_)
                    | Self::Type { .. }
            )
    }
}
