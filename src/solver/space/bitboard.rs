//! Sets of cells, and cell numbers, in the fewest bytes that a block board allows.

use std::ops::{BitAnd, BitOr, Not};

use crate::solver::machine::Narrow;

/// The number of the cell on which a piece begins.
pub(crate) trait Anchor:
    Narrow + Ord + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    /// A set of anchors.
    type Set: Bitboard;
    /// Room for every anchor, each with a set of directions.
    type List: AsMut<[(Self, u8)]>;
    const EMPTY_LIST: Self::List;

    #[inline(always)]
    fn cell(self) -> usize {
        self.into()
    }
}

/// A set of the cells that are not walls.
pub(crate) trait Bitboard: Copy + Sync {
    type Anchor: Anchor;
    const CELLS: usize;
    const NONE: Self;
    const ALL: Self;

    fn has(&self, cell: usize) -> bool;
    fn with(self, cell: usize) -> Self;
    fn or(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn meets(self, other: Self) -> bool;
}

/// For up to 8×8 cells, 16×16 and 24×24.
pub(crate) type SmallBoard = [u64; 1];
pub(crate) type WideBoard = [u64; 4];
pub(crate) type HugeBoard = [u64; 9];

macro_rules! anchor {
    ($words:literal, $anchor:ty) => {
        impl Anchor for $anchor {
            type Set = [u64; $words];
            type List = [(Self, u8); 64 * $words];
            const EMPTY_LIST: Self::List = [(0, 0); 64 * $words];
        }
    };
}

macro_rules! board_of_words {
    ($words:literal, $anchor:ty) => {
        impl Bitboard for [u64; $words] {
            type Anchor = $anchor;
            const CELLS: usize = 64 * $words;
            const NONE: Self = [0; $words];
            const ALL: Self = [!0; $words];

            #[inline(always)]
            fn has(&self, cell: usize) -> bool {
                self[cell / 64] >> (cell % 64) & 1 == 1
            }

            #[inline(always)]
            fn with(mut self, cell: usize) -> Self {
                self[cell / 64] |= 1 << (cell % 64);
                self
            }

            #[inline]
            fn or(self, other: Self) -> Self {
                std::array::from_fn(|word| self[word] | other[word])
            }

            #[inline]
            fn without(self, other: Self) -> Self {
                std::array::from_fn(|word| self[word] & !other[word])
            }

            #[inline]
            fn meets(self, other: Self) -> bool {
                self.iter().zip(other).fold(0, |common, (a, b)| common | a & b) != 0
            }
        }
    };
}

anchor!(4, u8);
anchor!(9, u16);
board_of_words!(1, u8);
board_of_words!(4, u8);
board_of_words!(9, u16);
