//! The two choices that textbooks leave open: the order of a node's moves, and that of equal nodes.

use serde::{Deserialize, Serialize};

use crate::error::{Error, error, excerpt};
use crate::named::{named_enum, stored_as_text};
use crate::puzzle::Direction;

named_enum! {
    /// Which node a best-first search takes among those of equal priority.
    pub(crate) enum Ties as "rule for ties" {
        LowEstimate = "low-h",
        HighEstimate = "high-h",
        Newest = "newest",
        Oldest = "oldest",
    }
}

impl Ties {
    pub fn description(self) -> &'static str {
        match self {
            Self::LowEstimate => "The lowest h, then the newest",
            Self::HighEstimate => "The highest h, then the newest",
            Self::Newest => "The newest",
            Self::Oldest => "The oldest",
        }
    }

    /// The second key of a queue.
    #[inline(always)]
    pub(crate) fn key(self, estimate: u32) -> u8 {
        match self {
            Self::LowEstimate => estimate.min(255) as u8,
            Self::HighEstimate => !(estimate.min(255) as u8),
            Self::Newest | Self::Oldest => 0,
        }
    }
}

/// The directions in the order in which they are tried. On tiles they are the blank's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct MoveOrder(pub [Direction; 4]);

stored_as_text!(MoveOrder);

/// How a space lists its moves, for a search to try them in the user's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Listing {
    pub order: MoveOrder,
    /// A search whose frontier is a stack takes the last child first.
    pub is_reversed: bool,
}

impl Listing {
    pub fn directions(mut self) -> [Direction; 4] {
        if self.is_reversed {
            self.order.0.reverse();
        }
        self.order.0
    }
}

impl std::fmt::Display for MoveOrder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|direction| write!(f, "{}", direction.letter()))
    }
}

impl std::str::FromStr for MoveOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let directions: Option<Vec<_>> = text.trim().chars().map(Direction::from_letter).collect();
        let four = directions.and_then(|all| <[Direction; 4]>::try_from(all).ok());
        four.filter(|four| Direction::ALL.iter().all(|way| four.contains(way)))
            .map(Self)
            .ok_or_else(|| {
                error!("{} is no order of moves; write U, D, L and R once each", excerpt(text))
            })
    }
}
