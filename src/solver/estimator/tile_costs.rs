//! Heuristics that add up a cost for each tile: misplaced, checkerboard, row-column, Manhattan.

use crate::puzzle::{Board, Offset};
use crate::solver::heuristic::Basic;
use crate::solver::space::{Estimator, PackedTiles, Slide, TileSpace};

pub(crate) struct TileCosts {
    cells: usize,
    /// At `tile * cells + cell`. The blank costs nothing.
    costs: Vec<u8>,
}

impl TileCosts {
    /// Any other heuristic than the four gives 0 throughout.
    pub fn new(heuristic: Basic, goal: &Board) -> Self {
        let (size, cells) = (goal.size(), goal.size().cells());
        let cost = |Offset { x, y }| match heuristic {
            Basic::Misplaced => u8::from(x != 0 || y != 0),
            Basic::Checkerboard if x != 0 || y != 0 => 2 - ((x + y) & 1) as u8,
            Basic::RowColumn => u8::from(x != 0) + u8::from(y != 0),
            Basic::Manhattan => (x.abs() + y.abs()) as u8,
            _ => 0,
        };
        let mut costs = vec![0; cells];
        for &home in &goal.places()[1..] {
            costs.extend((0..cells).map(|cell| cost(size.offset(home, cell))));
        }
        Self { cells, costs }
    }

    #[inline(always)]
    fn cost(&self, tile: usize, cell: usize) -> u16 {
        self.costs[tile * self.cells + cell].into()
    }

    pub fn total(&self, state: &impl PackedTiles) -> u16 {
        (0..self.cells).map(|cell| self.cost(state.tile(cell), cell)).sum()
    }

    #[inline(always)]
    pub fn after(&self, total: u16, slide: Slide) -> u16 {
        total + self.cost(slide.tile, slide.to) - self.cost(slide.tile, slide.from)
    }
}

impl<P: PackedTiles> Estimator<TileSpace<P>> for TileCosts {
    type Memo = u16;

    fn measure(&self, state: &P) -> u16 {
        self.total(state)
    }

    #[inline(always)]
    fn update(&self, parent: u16, _: &P, slide: Slide) -> u16 {
        self.after(parent, slide)
    }

    #[inline(always)]
    fn value(&self, memo: u16) -> u32 {
        memo.into()
    }
}
