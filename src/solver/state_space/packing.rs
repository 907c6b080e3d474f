//! States as a few machine words.

use crate::puzzle::{Board, Size, Tile};

/// A whole state; sets compare these, never hashes alone.
pub(crate) trait Packed: Copy + Eq {
    fn hashed(&self) -> u64;
}

/// One wide multiplication, folded; every input bit reaches both ends of the result.
#[inline(always)]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x243f_6a88_85a3_08d3) * u128::from(b ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}

impl Packed for u64 {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        fold(*self, 0).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

impl Packed for u128 {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        fold(*self as u64, (*self >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93)
    }
}

impl<T: bytemuck::Pod + Eq, const N: usize> Packed for [T; N] {
    #[inline(always)]
    fn hashed(&self) -> u64 {
        let bytes: &[u8] = bytemuck::cast_slice(self);
        match bytes.try_into() {
            Ok(bytes) => u128::from_le_bytes(bytes).hashed(),
            Err(_) => xxhash_rust::xxh3::xxh3_64(bytes),
        }
    }
}

/// The tile on each cell of a board.
pub(crate) trait PackedTiles: Packed + bytemuck::Pod {
    const CELLS: usize;
    const EMPTY: Self;

    fn tile(&self, cell: usize) -> usize;

    /// Puts `tile` on a cell that holds 0, or takes it off the cell that holds it.
    fn toggle(&mut self, cell: usize, tile: usize);

    fn pack(tiles: &[Tile]) -> Self {
        let mut packed = Self::EMPTY;
        tiles.iter().enumerate().for_each(|(cell, &tile)| packed.toggle(cell, tile.into()));
        packed
    }

    fn unpack(&self, size: Size) -> Board {
        Board::from_permutation(size, (0..size.cells()).map(|c| self.tile(c) as Tile).collect())
    }
}

macro_rules! tiles_in_word {
    ($word:ty, $bits:literal) => {
        impl PackedTiles for $word {
            const CELLS: usize = Self::BITS as usize / $bits;
            const EMPTY: Self = 0;

            #[inline(always)]
            fn tile(&self, cell: usize) -> usize {
                self.wrapping_shr(cell as u32 * $bits) as usize & ((1 << $bits) - 1)
            }

            #[inline(always)]
            fn toggle(&mut self, cell: usize, tile: usize) {
                *self ^= (tile as Self).wrapping_shl(cell as u32 * $bits);
            }
        }
    };
}

macro_rules! tiles_in_array {
    ($item:ty, $cells:literal) => {
        impl PackedTiles for [$item; $cells] {
            const CELLS: usize = $cells;
            const EMPTY: Self = [0; $cells];

            #[inline(always)]
            fn tile(&self, cell: usize) -> usize {
                self[cell].into()
            }

            #[inline(always)]
            fn toggle(&mut self, cell: usize, tile: usize) {
                self[cell] ^= tile as $item;
            }
        }
    };
}

tiles_in_word!(u64, 4);
tiles_in_word!(u128, 5);
tiles_in_array!(u8, 64);
tiles_in_array!(u8, 256);
tiles_in_array!(u16, 1024);
