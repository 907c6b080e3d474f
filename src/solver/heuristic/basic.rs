//! The heuristics that are known by name alone.

use crate::error::{Result, bail};
use crate::named::named_enum;
use crate::puzzle::Puzzle;
use crate::solver::pattern::Plan;
use crate::solver::tables::WalkingTable;

named_enum! {
    pub(crate) enum Basic as "heuristic" {
        Auto = "auto",
        None = "none",
        Misplaced = "misplaced",
        Checkerboard = "checkerboard",
        RelaxedAdjacency = "relaxed-adjacency",
        RowColumn = "row-column",
        Manhattan = "manhattan",
        LinearConflict = "linear-conflict",
        WalkingDistance = "walking-distance",
        Exact = "exact",
        DiscGroups = "disc-groups",
    }
}

impl Basic {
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
            Self::Exact => "The true distance, from a table of every position",
            Self::DiscGroups => "Additive tables of true distances for groups of discs",
        }
    }

    pub fn fits(self) -> &'static str {
        match self {
            Self::Auto | Self::None => "all puzzles",
            Self::Misplaced => "tiles and Hanoi",
            Self::Checkerboard | Self::RelaxedAdjacency | Self::RowColumn => "tiles",
            Self::Manhattan | Self::LinearConflict => "tiles and blocks",
            Self::WalkingDistance => "tiles up to 4x4, 5x3 and 6x2",
            Self::Exact => "tiles up to 12 cells",
            Self::DiscGroups => "Hanoi",
        }
    }

    pub fn check(self, puzzle: &Puzzle) -> Result<()> {
        let fits = match (self, puzzle) {
            (Self::Auto | Self::None, _) => true,
            (Self::WalkingDistance, Puzzle::Tiles(tiles)) => {
                let (width, height) = (tiles.size().width(), tiles.size().height());
                WalkingTable::is_small(width, height) && WalkingTable::is_small(height, width)
            }
            (Self::Exact, Puzzle::Tiles(tiles)) => tiles.size().cells() <= Plan::MOST_EXACT_CELLS,
            (_, Puzzle::Tiles(_)) => self != Self::DiscGroups,
            (_, Puzzle::Blocks(_)) => matches!(self, Self::Manhattan | Self::LinearConflict),
            (_, Puzzle::Hanoi(_)) => matches!(self, Self::Misplaced | Self::DiscGroups),
        };
        if !fits {
            let why = match (self, puzzle) {
                (Self::WalkingDistance | Self::Exact, Puzzle::Tiles(_)) => {
                    ": its table would be too large"
                }
                _ => "",
            };
            bail!("{self} is for {}, not {}{why}", self.fits(), puzzle.describe());
        }
        Ok(())
    }
}
