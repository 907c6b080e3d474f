//! What stands on a cell, and the classes into which the features sort it.

use super::turn::{Turn, at};
use crate::puzzle::Offset;

#[derive(Clone, Copy)]
pub(super) enum Occupant {
    /// With its displacement.
    Tile(Offset),
    Blank,
    /// What lies beyond the edge of the board.
    Wall,
    /// A tile that may end anywhere.
    Loose,
}

impl Occupant {
    pub fn turned(self, turn: Turn) -> Self {
        match self {
            Self::Tile(displacement) => Self::Tile(turn.apply(displacement)),
            Self::Blank | Self::Wall | Self::Loose => self,
        }
    }
}

/// Sorts offsets into numbered *classes*, and tells them apart up to this far along each axis.
#[derive(Clone, Copy)]
pub(super) struct Grain(pub isize);

impl Grain {
    pub const PAIRS: Self = Self(3);
    pub const SQUARES: Self = Self(1);
    /// For one tile's displacement, and for the offset between two tiles' homes.
    pub const FINE: Self = Self(7);
    /// For the offset between two tiles' cells. Further apart, they have no crossing.
    pub const CROSSINGS: Self = Self(5);

    const fn span(self) -> usize {
        2 * self.0 as usize + 1
    }

    pub const fn offset_classes(self) -> usize {
        self.span() * self.span()
    }

    /// Those of offsets, and then the three other occupants.
    pub const fn classes(self) -> usize {
        self.offset_classes() + 3
    }

    #[inline(always)]
    pub fn class(self, occupant: Occupant) -> usize {
        match occupant {
            Occupant::Tile(Offset { x, y }) => {
                let [x, y] = [x, y].map(|axis| (axis.clamp(-self.0, self.0) + self.0) as usize);
                y * self.span() + x
            }
            Occupant::Blank => self.offset_classes(),
            Occupant::Wall => self.offset_classes() + 1,
            Occupant::Loose => self.offset_classes() + 2,
        }
    }

    /// One of each class, in their order.
    pub fn offsets(self) -> impl Iterator<Item = Offset> + Clone {
        (-self.0..=self.0).flat_map(move |y| (-self.0..=self.0).map(move |x| at(x, y)))
    }

    pub fn occupants(self) -> impl Iterator<Item = Occupant> + Clone {
        self.offsets().map(Occupant::Tile).chain([Occupant::Blank, Occupant::Wall, Occupant::Loose])
    }
}
