//! Every search that can run, with all that it needs to know.

use super::algorithm::Algorithm;
use super::ordering::{MoveOrder, Ties};
use super::settings::Settings;
use crate::puzzle::{BlockPuzzle, TilePuzzle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Strategy<'a> {
    Textbook(Textbook),
    /// The same in a space that reports each step, or has its moves in the user's order.
    Watched(Textbook, Option<MoveOrder>),
    /// IDA* an iteration at a time, which can be saved, split, and change its tables in between.
    TileIda(&'a TilePuzzle, Shortcuts),
    TileBeam(&'a TilePuzzle),
    /// With what it turns to if IDA* without tables takes long.
    MultiTileIda {
        puzzle: &'a TilePuzzle,
        fallback: Option<Fallback>,
        is_anytime: bool,
    },
    MultiTileBeam(&'a TilePuzzle),
    BlockProof {
        puzzle: &'a BlockPuzzle,
        opening: Opening,
        is_anytime: bool,
    },
}

/// What IDA* on tiles may do between its iterations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shortcuts {
    /// Turn to larger tables.
    pub climbs: bool,
    /// Run beam searches, to keep a solution in hand.
    pub has_beams: bool,
    /// Let a solution found beforehand stand in for the last iteration. With a named textbook
    /// heuristic, or as plain `idastar`, the counts must stay those of IDA*.
    pub skips_last: bool,
    /// Give up a proof that will not end in time, and spend that on beams.
    pub is_anytime: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fallback {
    Tables,
    /// The board is too large for tables, so the proof is given up.
    Beam,
}

/// How the proof of a block puzzle begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opening {
    /// On a crowded board estimates say little and cost time.
    Sweep,
    /// On an open one they are all the help, and A* runs for as long as it does well.
    Trial(Ties),
    /// A named heuristic gets the counts of A*. Only a run that resumes turns to sweeps.
    AStar(Ties),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Textbook {
    Bfs,
    Dfs,
    Dls,
    Iddfs,
    Greedy(Ties),
    WeightedAStar { weight: f64, ties: Ties },
    AStar(Ties),
    IdaStar,
    Rbfs,
    Epea(Ties),
    Beam { width: usize },
    Bidirectional,
    Mm(Ties),
    Bae { ties: Ties, is_consistent: bool },
    Nbs,
}

impl Textbook {
    /// `None` if the settings name no textbook search.
    pub(super) fn new(settings: &Settings, is_consistent: impl FnOnce() -> bool) -> Option<Self> {
        let (ties, width) =
            (settings.ties(), settings.beam_width.unwrap_or(Settings::USUAL_BEAM_WIDTH));
        Some(match settings.algorithm {
            Algorithm::Bfs => Self::Bfs,
            Algorithm::Dfs => Self::Dfs,
            Algorithm::Dls => Self::Dls,
            Algorithm::Iddfs => Self::Iddfs,
            Algorithm::Greedy => Self::Greedy(ties),
            Algorithm::WeightedAStar => Self::WeightedAStar { weight: settings.weight, ties },
            Algorithm::AStar => Self::AStar(ties),
            Algorithm::IdaStar => Self::IdaStar,
            Algorithm::Rbfs => Self::Rbfs,
            Algorithm::Epea => Self::Epea(ties),
            Algorithm::Beam => Self::Beam { width: width as usize },
            Algorithm::Bidirectional => Self::Bidirectional,
            Algorithm::Mm => Self::Mm(ties),
            Algorithm::Bae => Self::Bae { ties, is_consistent: is_consistent() },
            Algorithm::Nbs => Self::Nbs,
            Algorithm::Auto | Algorithm::Quick | Algorithm::Anytime => return None,
        })
    }
}
