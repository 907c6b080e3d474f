//! An edge of the automaton, in one word.

pub(super) const NONE: u32 = u32::MAX;
pub(super) const CELL_BITS: u32 = 10;

/// A move of the blank: its new cell, and the automaton's next state.
#[derive(Clone, Copy)]
pub(crate) struct Edge(pub(super) u32);

impl Edge {
    #[inline(always)]
    pub fn exists(self) -> bool {
        self.0 != NONE
    }

    #[inline(always)]
    pub fn cell(self) -> usize {
        self.0 as usize % (1 << CELL_BITS)
    }

    #[inline(always)]
    pub fn state(self) -> u32 {
        self.0 >> CELL_BITS
    }
}
