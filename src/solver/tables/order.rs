//! The order of a pattern's tiles along the board, as a number below k!.
//!
//! Tile `t` contributes a digit below `t + 1`: how many lower tiles stand after it.

use super::cells::{CellSet, slot};
use crate::solver::memory;

pub(super) const MOST_TILES: usize = 9;

pub(super) fn factorial(tiles: usize) -> usize {
    (1..=tiles).product()
}

/// The occupied cells and the order, from the cell of each tile.
#[inline]
pub(super) fn rank(cells: &[u8]) -> (CellSet, usize) {
    cells.iter().enumerate().fold((0, 0), |(set, order), (tile, &cell)| {
        (set | 1 << cell, order * (tile + 1) + tile - slot(set, cell.into()))
    })
}

/// The tile in each slot.
fn unrank(tiles: usize, mut order: usize) -> [usize; MOST_TILES] {
    let mut digits = [0; MOST_TILES];
    for tile in (0..tiles).rev() {
        (digits[tile], order) = (order % (tile + 1), order / (tile + 1));
    }
    let mut sequence = [0; MOST_TILES];
    for tile in 0..tiles {
        sequence[tile] = tile;
        sequence[tile - digits[tile]..=tile].rotate_right(1);
    }
    sequence
}

/// A number wide enough for an order: 16 bits up to eight tiles, which halves the cache traffic.
pub(super) trait Order: bytemuck::Pod + Into<u32> + Sync {
    fn of(order: usize) -> Self;
}

impl Order for u16 {
    fn of(order: usize) -> Self {
        order as Self
    }
}

impl Order for u32 {
    fn of(order: usize) -> Self {
        order as Self
    }
}

/// At `(from * tiles + to) * tiles! + order`: the order after the tile in slot `from` moves to
/// slot `to`. A move passes fewer tiles than the board is wide, so other entries stay 0.
pub(super) fn shifts<T: Order>(tiles: usize, width: usize) -> Option<Vec<T>> {
    let orders = factorial(tiles);
    let weights: Vec<_> = (0..tiles).map(|tile| orders / factorial(tile + 1)).collect();
    let mut shifts = memory::zeroed(tiles * tiles * orders)?;
    for order in 0..orders {
        let sequence = unrank(tiles, order);
        // Exchanging two neighbours changes the higher tile's digit by one.
        let exchanged = |order: usize, before: usize, after: usize| match before < after {
            true => order + weights[after],
            false => order - weights[before],
        };
        for (from, &mover) in sequence[..tiles].iter().enumerate() {
            let mut set =
                |to: usize, new| shifts[(from * tiles + to) * orders + order] = T::of(new);
            set(from, order);
            let (mut later, mut earlier) = (order, order);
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
    Some(shifts)
}
