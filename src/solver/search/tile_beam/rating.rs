//! What a beam knows of a position without looking at it.

use super::layout::CELLS;

/// Stands for a position. The low bits are the blank's cell, and the rest is a sum over the tiles
/// that is 0 once they are home.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Hash(pub u64);

impl Hash {
    #[inline(always)]
    pub fn blank(self) -> usize {
        (self.0 % CELLS as u64) as usize
    }

    /// With the blank's cell spread over the high bits too.
    #[inline(always)]
    pub fn mixed(self) -> u64 {
        self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
}

/// A position's score and hash.
#[derive(Clone, Copy, Default)]
pub(super) struct Rating {
    pub hash: Hash,
    pub score: i32,
}
