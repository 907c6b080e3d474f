//! Nilsson's sequence score: Manhattan distance plus three times a penalty. It overestimates.
//!
//! Going clockwise round the rim, a tile scores 2 unless the one that follows it in the goal comes
//! next, and a tile in the centre scores 1 (N. J. Nilsson, *Principles of Artificial Intelligence*,
//! 1980, section 2.4). That is for 3×3 and the snail goal; on other boards, each misplaced tile within
//! the rim scores the 1.

use super::tile_costs::{TileCost, TileCosts};
use crate::puzzle::Board;
use crate::solver::space::PackedTiles;

pub(crate) struct Nilsson {
    manhattan: TileCosts,
    /// By cell, the next one on the rim.
    next_cells: Vec<Option<usize>>,
    /// By tile, the one that follows it on the goal's rim.
    followers: Vec<Option<usize>>,
    homes: Vec<usize>,
}

impl Nilsson {
    pub fn new(goal: &Board) -> Self {
        let (size, homes) = (goal.size(), goal.places());
        let (right, bottom) = (size.width() - 1, size.height() - 1);
        let next = |cell: usize| match (size.column(cell), size.row(cell)) {
            (x, 0) if x < right => Some(cell + 1),
            (x, y) if x == right && y < bottom => Some(cell + size.width()),
            (1.., y) if y == bottom => Some(cell - 1),
            (0, _) => Some(cell - size.width()),
            _ => None,
        };
        let followers =
            homes.iter().map(|&home| next(home).map(|cell| goal.tiles()[cell].into())).collect();
        let next_cells = (0..size.cells()).map(next).collect();
        Self { manhattan: TileCost::Manhattan.table(goal), next_cells, followers, homes }
    }

    /// Three times the score of the tile on a cell.
    pub fn penalty(&self, cell: usize, tile_on: impl Fn(usize) -> usize) -> u16 {
        3 * match (tile_on(cell), self.next_cells[cell]) {
            (0, _) => 0,
            (tile, Some(next)) => 2 * u16::from(self.followers[tile] != Some(tile_on(next))),
            (tile, None) => u16::from(self.homes[tile] != cell),
        }
    }

    pub fn total(&self, state: &impl PackedTiles) -> u16 {
        let penalties =
            (0..self.homes.len()).map(|cell| self.penalty(cell, |cell| state.tile(cell)));
        self.manhattan.total::<u16>(state) + penalties.sum::<u16>()
    }
}
