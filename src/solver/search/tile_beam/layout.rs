//! Where the parts of a position lie, so that a step's change to the measure is quick to find.
//!
//! A *position* is a slice of bytes. First comes a *frame* with the class of each cell's occupant,
//! and walls around it; then a second, with each tile's class in the cell where it belongs; and then
//! the tiles' homes, in strips of columns. A cell is known by its place in the first frame.

use super::model::{Homes, LANES, NOWHERE};
use super::occupant::{Grain, Occupant};
use crate::puzzle::{Offset, Size};

/// The power of two above the cells of the largest frame.
pub(super) const CELLS: usize = 1 << 11;
/// So many bytes of a frame hold the cells around a step, and are read without checks.
pub(super) const VIEW: usize = 128;

/// What a frame holds for an occupant.
pub(super) fn class(occupant: Occupant) -> u8 {
    Grain::PAIRS.class(occupant) as u8
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub size: Size,
    /// From a row of a frame to the next. One wall serves the two rows that it parts.
    pitch: usize,
    /// From a cell of the first frame to the same of the second.
    pub goal_frame: usize,
    pub first_home: usize,
    /// The strips of columns in which the homes lie.
    pub parts: usize,
}

impl Layout {
    pub fn of(size: Size) -> Self {
        let pitch = size.width() + 1;
        let goal_frame = (size.height() + 1) * pitch;
        let (first_home, parts) = (2 * goal_frame + pitch + 1, size.width().div_ceil(LANES));
        Self { size, pitch, goal_frame, first_home, parts }
    }

    pub fn bytes(self) -> usize {
        self.home(self.parts * LANES, 0).max(2 * self.goal_frame - self.pitch + VIEW)
    }

    pub fn home(self, column: usize, row: usize) -> usize {
        let strip = column / LANES * self.size.height();
        self.first_home + (strip + row) * size_of::<Homes>() + column % LANES * NOWHERE.len()
    }

    pub fn framed(self, column: usize, row: usize) -> usize {
        (row + 1) * self.pitch + column + 1
    }

    pub fn cell(self, cell: usize) -> usize {
        self.framed(self.size.column(cell), self.size.row(cell))
    }

    pub fn shift(self, Offset { x, y }: Offset) -> isize {
        y * self.pitch as isize + x
    }
}

/// Of two cells, the difference of their offsets' numbers is that of the offset between them.
pub(super) fn offset_number(size: Size, Offset { x, y }: Offset) -> isize {
    y * (2 * size.width() as isize - 1) + x
}
