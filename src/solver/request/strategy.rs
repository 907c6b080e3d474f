//! Every search that can run, with all that it needs to know.

use super::algorithm::Algorithm;
use super::ordering::{Listing, Ties};
use super::settings::Settings;
use crate::puzzle::{BlockPuzzle, Costs, HanoiPuzzle, PartialPuzzle, TilePuzzle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Strategy<'a> {
    Textbook(Textbook),
    /// The same in a space that reports each step, or sorts its moves into this order.
    Watched(Textbook, Option<Listing>),
    /// On tiles with costs, watched or not.
    WithCosts {
        puzzle: &'a TilePuzzle,
        costs: &'a Costs,
        search: Textbook,
        is_watched: bool,
    },
    /// IDA* an iteration at a time, which can be saved, split, and change its tables in between.
    TileIda(&'a TilePuzzle, Shortcuts),
    /// In either metric.
    TileBeam(&'a TilePuzzle),
    PartialBeam(&'a PartialPuzzle, Ties),
    /// Beams, and then A* or the tuned search to each whole goal.
    PartialProof(&'a PartialPuzzle, Ties),
    /// With what it turns to if IDA* without tables takes long.
    MultiTileIda {
        puzzle: &'a TilePuzzle,
        fallback: Option<Fallback>,
        is_anytime: bool,
    },
    BlockProof {
        puzzle: &'a BlockPuzzle,
        opening: Opening,
        is_anytime: bool,
    },
    /// No search at all.
    HanoiByRule(&'a HanoiPuzzle),
    /// The tuned search or A*, with a solution in hand.
    HanoiProof(&'a HanoiPuzzle, Ties),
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

/// How a search in linear space meets short cycles, in a space that has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CycleCheck {
    /// With a transposition table, which also finds where paths meet.
    Table,
    /// By looking along its current path.
    Path,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Textbook {
    Bfs,
    Dfs,
    Dls(CycleCheck),
    Iddfs(CycleCheck),
    Greedy(Ties),
    WeightedAStar {
        weight: f64,
        ties: Ties,
    },
    AStar(Ties),
    IdaStar(CycleCheck),
    /// These two take f = 2k and f = 2k + 1 as one value. They find a shortest solution only where
    /// all solutions have one parity, as on tiles.
    CoarseAStar(Ties),
    CoarseIdaStar,
    Rbfs(CycleCheck),
    Epea(Ties),
    Beam {
        width: usize,
    },
    Bidirectional,
    Mm(Ties),
    Bae {
        ties: Ties,
        is_consistent: bool,
    },
    Nbs,
    HillClimbing,
}

impl Textbook {
    pub(super) fn with_coarse_bounds(self) -> Self {
        match self {
            Self::AStar(ties) => Self::CoarseAStar(ties),
            Self::IdaStar(_) => Self::CoarseIdaStar,
            other => other,
        }
    }

    /// `None` if the settings name no textbook search.
    pub(super) fn new(settings: &Settings, is_consistent: impl FnOnce() -> bool) -> Option<Self> {
        let (ties, width) =
            (settings.ties(), settings.beam_width.unwrap_or(Settings::USUAL_BEAM_WIDTH));
        let cycles = if settings.transpositions { CycleCheck::Table } else { CycleCheck::Path };
        Some(match settings.algorithm {
            Algorithm::Bfs => Self::Bfs,
            Algorithm::Dfs => Self::Dfs,
            Algorithm::Dls => Self::Dls(cycles),
            Algorithm::Iddfs => Self::Iddfs(cycles),
            Algorithm::Greedy => Self::Greedy(ties),
            Algorithm::WeightedAStar => Self::WeightedAStar { weight: settings.weight, ties },
            Algorithm::AStar | Algorithm::UniformCost => Self::AStar(ties),
            Algorithm::IdaStar => Self::IdaStar(cycles),
            Algorithm::Rbfs => Self::Rbfs(cycles),
            Algorithm::Epea => Self::Epea(ties),
            Algorithm::Beam => Self::Beam { width: width as usize },
            Algorithm::Bidirectional => Self::Bidirectional,
            Algorithm::Mm => Self::Mm(ties),
            Algorithm::Bae => Self::Bae { ties, is_consistent: is_consistent() },
            Algorithm::Nbs => Self::Nbs,
            Algorithm::HillClimbing => Self::HillClimbing,
            Algorithm::Auto | Algorithm::Quick | Algorithm::Anytime => return None,
        })
    }
}
