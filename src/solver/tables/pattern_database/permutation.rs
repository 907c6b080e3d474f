//! The permutation of a pattern's tiles in reading order, ranked below k!.
//!
//! Tile `t`, counted from 0, contributes a digit below `t + 1`: how many lower tiles stand after it.
//! In `c a b` the digits of `a`, `b` and `c` are 0, 0 and 2, so the rank is (0 × 2 + 0) × 3 + 2.
//!
//! A *slot* is a tile's place in that reading order. A move up or down takes a tile past others into
//! a new slot, and the table of *transitions* gives the new rank without ranking again.

use std::fmt::Debug;

use super::cells::{CellSet, slot};
use crate::solver::machine::memory;

pub(super) const MAX_TILES: usize = 9;

pub(super) fn factorial(tiles: usize) -> usize {
    (1..=tiles).product()
}

/// The occupied cells and the rank, from the cell of each tile.
#[inline(always)]
pub(super) fn rank(cells: impl IntoIterator<Item = u8>) -> (CellSet, usize) {
    let (mut set, mut permutation) = (0, 0);
    for (tile, cell) in cells.into_iter().enumerate() {
        permutation = permutation * (tile + 1) + tile - slot(set, cell.into());
        set |= 1 << cell;
    }
    (set, permutation)
}

/// The tile in each slot.
pub(super) fn unrank(tiles: usize, mut permutation: usize) -> [usize; MAX_TILES] {
    let mut digits = [0; MAX_TILES];
    for tile in (0..tiles).rev() {
        (digits[tile], permutation) = (permutation % (tile + 1), permutation / (tile + 1));
    }
    let mut sequence = [0; MAX_TILES];
    for tile in 0..tiles {
        sequence[tile] = tile;
        sequence[tile - digits[tile]..=tile].rotate_right(1);
    }
    sequence
}

/// A number wide enough for a rank: 16 bits up to eight tiles, which halves the cache traffic.
pub(super) trait PermutationRank:
    bytemuck::Pod + Into<u32> + TryFrom<usize, Error: Debug> + Sync
{
}

impl PermutationRank for u16 {}
impl PermutationRank for u32 {}

/// At `(from * tiles + to) * tiles! + permutation`: the rank after the tile in slot `from` moves to
/// slot `to`. A move passes fewer tiles than the board is wide, so other entries stay 0.
pub(super) fn transitions<T: PermutationRank>(tiles: usize, width: usize) -> Option<Vec<T>> {
    let permutations = factorial(tiles);
    let weights: Vec<_> = (0..tiles).map(|tile| permutations / factorial(tile + 1)).collect();
    let mut transitions = memory::zeroed(tiles * tiles * permutations)?;
    for permutation in 0..permutations {
        let sequence = unrank(tiles, permutation);
        // Exchanging two neighbours changes the higher tile's digit by one.
        let exchanged = |permutation: usize, before: usize, after: usize| match before < after {
            true => permutation + weights[after],
            false => permutation - weights[before],
        };
        for (from, &mover) in sequence[..tiles].iter().enumerate() {
            let mut set = |to: usize, new| {
                transitions[(from * tiles + to) * permutations + permutation] =
                    T::try_from(new).expect("the rank fits")
            };
            set(from, permutation);
            let (mut later, mut earlier) = (permutation, permutation);
            for passed in 1..width {
                if from + passed < tiles {
                    later = exchanged(later, mover, sequence[from + passed]);
                    set(from + passed, later);
                }
                if passed <= from {
                    earlier = exchanged(earlier, sequence[from - passed], mover);
                    set(from - passed, earlier);
                }
            }
        }
    }
    Some(transitions)
}

/// What the rank gains when tile `mover` goes from just before tile `passed` to just after it.
pub(super) fn passing(tiles: usize, mover: usize, passed: usize) -> isize {
    let weight = (factorial(tiles) / factorial(mover.max(passed) + 1)) as isize;
    weight * (passed as isize - mover as isize).signum()
}
