//! Offsets between cells, and what becomes of them when the puzzle is turned.

use crate::puzzle::Offset;

pub(super) const fn at(x: isize, y: isize) -> Offset {
    Offset { x, y }
}

/// One of the eight rotations and reflections. Unlike a board's `Symmetry`, it needs no size.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    /// The offsets that it takes rightward and downward.
    pub along: Offset,
    pub across: Offset,
}

impl Turn {
    /// One that takes this step rightward.
    pub fn toward(along: Offset) -> Self {
        Self { along, across: at(along.y.abs(), along.x.abs()) }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        let turns = [at(1, 0), at(-1, 0), at(0, 1), at(0, -1)].map(Self::toward).into_iter();
        turns.flat_map(|own| [own, Self { across: at(-own.across.x, -own.across.y), ..own }])
    }

    pub fn apply(self, Offset { x, y }: Offset) -> Offset {
        at(x * self.along.x + y * self.along.y, x * self.across.x + y * self.across.y)
    }
}
