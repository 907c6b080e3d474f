//! The heuristics that are known by name alone.

use super::blocks::BlockMethod;
use super::hanoi::DiscMethod;
use super::tiles::{PartialMethod, TileCost, WalkingTable};
use crate::error::{Result, bail};
use crate::named::named_enum;
use crate::puzzle::{Puzzle, Size};
use crate::solver::pattern_database::LookupPlan;

named_enum! {
    pub(crate) enum Basic as "heuristic" {
        Auto = "auto",
        None = "none",
        Misplaced = "misplaced",
        Checkerboard = "checkerboard",
        RelaxedAdjacency = "relaxed-adjacency",
        RowColumn = "row-column",
        Euclidean = "euclidean",
        Manhattan = "manhattan",
        LinearConflict = "linear-conflict",
        WalkingDistance = "walking-distance",
        Nilsson = "nilsson",
        Exact = "exact",
        DiscGroups = "disc-groups",
        TileGroups = "tile-groups",
        Blockers = "blockers",
    }
}

/// How a heuristic is computed on tiles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TileMethod {
    Sum(TileCost),
    LinearConflict,
    RelaxedAdjacency,
    Euclidean,
    Nilsson,
    WalkingDistance,
    /// By the databases of [`super::Heuristic::plan`].
    Databases,
}

/// What a name means for each family: `None` where it does not apply. There is no default, so a
/// new name, or a new family, does not compile until every answer is given.
pub(crate) struct Methods {
    pub tiles: Option<TileMethod>,
    pub partial: Option<PartialMethod>,
    pub blocks: Option<BlockMethod>,
    pub hanoi: Option<DiscMethod>,
}

impl Basic {
    /// For `auto`, what serves when no table is worth building.
    pub fn methods(self) -> Methods {
        use {BlockMethod as Block, DiscMethod as Disc, TileMethod as Tiles};
        let sum = |cost| Some(Tiles::Sum(cost));
        let (tiles, blocks, hanoi) = match self {
            Self::Auto => {
                (Some(Tiles::LinearConflict), Some(Block::LinearConflict), Some(Disc::Groups))
            }
            Self::None => (sum(TileCost::Zero), Some(Block::Zero), Some(Disc::Zero)),
            Self::Misplaced => (sum(TileCost::Misplaced), None, Some(Disc::Misplaced)),
            Self::Checkerboard => (sum(TileCost::Checkerboard), None, None),
            Self::RelaxedAdjacency => (Some(Tiles::RelaxedAdjacency), None, None),
            Self::RowColumn => (sum(TileCost::RowColumn), None, None),
            Self::Manhattan => (sum(TileCost::Manhattan), Some(Block::Manhattan), None),
            Self::LinearConflict => {
                (Some(Tiles::LinearConflict), Some(Block::LinearConflict), None)
            }
            Self::WalkingDistance => (Some(Tiles::WalkingDistance), None, None),
            Self::Euclidean => (Some(Tiles::Euclidean), None, None),
            Self::Nilsson => (Some(Tiles::Nilsson), None, None),
            Self::Exact => (Some(Tiles::Databases), None, None),
            Self::DiscGroups => (None, None, Some(Disc::Groups)),
            Self::TileGroups => (None, None, None),
            Self::Blockers => (None, Some(Block::Blockers), None),
        };
        let partial = match self {
            Self::None => Some(PartialMethod::Zero),
            Self::Manhattan => Some(PartialMethod::Manhattan),
            Self::Auto | Self::TileGroups => Some(PartialMethod::Groups),
            Self::Misplaced
            | Self::Checkerboard
            | Self::RelaxedAdjacency
            | Self::RowColumn
            | Self::LinearConflict
            | Self::WalkingDistance
            | Self::Exact
            | Self::Blockers
            | Self::Euclidean
            | Self::Nilsson
            | Self::DiscGroups => None,
        };
        Methods { tiles, partial, blocks, hanoi }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Auto => "Automatic",
            Self::None => "No heuristic",
            Self::Misplaced => "Misplaced pieces",
            Self::Checkerboard => "Checkerboard",
            Self::RelaxedAdjacency => "Relaxed adjacency",
            Self::RowColumn => "Rows and columns",
            Self::Euclidean => "Euclidean distance",
            Self::Manhattan => "Manhattan distance",
            Self::LinearConflict => "Linear conflict",
            Self::WalkingDistance => "Walking distance",
            Self::Nilsson => "Nilsson's sequence score",
            Self::Exact => "Exact table",
            Self::DiscGroups => "Disc groups",
            Self::TileGroups => "Tile groups",
            Self::Blockers => "Blocking cars",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Auto => "The best tables at hand; builds larger ones once they would pay",
            Self::None => "Always 0: no guidance at all",
            Self::Misplaced => "How many tiles or discs are away from home",
            Self::Checkerboard => "Misplaced, but 2 for a tile on the colour of its home",
            Self::RelaxedAdjacency => "Moves needed if any tile could jump into the blank",
            Self::RowColumn => "Tiles out of their row, plus tiles out of their column",
            Self::Manhattan => "The sum of each piece's distance from home",
            Self::LinearConflict => "Manhattan, plus the cost of pieces in each other's way",
            Self::WalkingDistance => "Moves to sort tiles into rows, plus those for columns",
            Self::Euclidean => {
                "The sum of each tile's straight-line distance from home, rounded up"
            }
            Self::Nilsson => "Manhattan, plus a penalty for tiles out of sequence; overestimates",
            Self::Exact => "The true distance, from a table of every position",
            Self::DiscGroups => "Additive tables of true distances for groups of discs",
            Self::TileGroups => "The largest true distance among a few groups of tiles",
            Self::Blockers => "The cars in the red one's way, those in theirs, and so on",
        }
    }

    pub fn fits(self) -> &'static str {
        match self {
            Self::Auto | Self::None => "all puzzles",
            Self::Misplaced => "tiles and Hanoi",
            Self::Checkerboard
            | Self::RelaxedAdjacency
            | Self::RowColumn
            | Self::Euclidean
            | Self::Nilsson => "tiles",
            Self::Manhattan | Self::LinearConflict => "tiles and blocks",
            Self::WalkingDistance => "tiles up to 4x4, 5x3 and 6x2",
            Self::Exact => "tiles up to 12 cells",
            Self::DiscGroups => "Hanoi",
            Self::Blockers => "Rush Hour",
            Self::TileGroups => "tiles with a partial goal or like faces",
        }
    }

    pub fn check(self, puzzle: &Puzzle) -> Result<()> {
        let Methods { tiles, partial, blocks, hanoi } = self.methods();
        let applies = match puzzle {
            Puzzle::Tiles(_) => tiles.is_some(),
            Puzzle::Partial(_) => partial.is_some(),
            Puzzle::Blocks(own) => blocks.is_some() && (self != Self::Blockers || own.has_cars()),
            Puzzle::Hanoi(_) => hanoi.is_some(),
        };
        let is_too_large = tiles.zip(puzzle.tiles()).is_some_and(|(m, t)| !m.fits(t.size()));
        if !applies || is_too_large {
            let why = if is_too_large { ": its table would be too large" } else { "" };
            bail!("{self} is for {}, not {}{why}", self.fits(), puzzle.describe());
        }
        Ok(())
    }
}

impl TileMethod {
    fn fits(self, size: Size) -> bool {
        let (width, height) = (size.width(), size.height());
        match self {
            Self::Sum(_)
            | Self::LinearConflict
            | Self::RelaxedAdjacency
            | Self::Euclidean
            | Self::Nilsson => true,
            Self::WalkingDistance => {
                WalkingTable::is_small(width, height) && WalkingTable::is_small(height, width)
            }
            Self::Databases => size.cells() <= LookupPlan::MAX_EXACT_CELLS,
        }
    }
}
