//! Heuristics that add up a cost for each tile: misplaced, checkerboard, row-column, Manhattan.

use crate::puzzle::{Board, Offset};
use crate::solver::space::{HeuristicFn, PackedTiles, Slide, TileSpace};

/// What one tile costs, by how far it is from home.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TileCost {
    Zero,
    Misplaced,
    Checkerboard,
    RowColumn,
    Manhattan,
}

impl TileCost {
    pub fn of(self, Offset { x, y }: Offset) -> u8 {
        let is_away = x != 0 || y != 0;
        match self {
            Self::Zero => 0,
            Self::Misplaced => is_away.into(),
            Self::Checkerboard => u8::from(is_away) * (2 - ((x + y) & 1) as u8),
            Self::RowColumn => u8::from(x != 0) + u8::from(y != 0),
            Self::Manhattan => (x.abs() + y.abs()) as u8,
        }
    }
}

pub(crate) struct TileCosts {
    cells: usize,
    /// At `tile * cells + cell`. The blank costs nothing.
    costs: Vec<u8>,
}

impl TileCosts {
    pub fn new(cost: TileCost, goal: &Board) -> Self {
        let (size, cells) = (goal.size(), goal.size().cells());
        let mut costs = vec![0; cells];
        for &home in &goal.places()[1..] {
            costs.extend((0..cells).map(|cell| cost.of(size.offset(home, cell))));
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

impl<P: PackedTiles> HeuristicFn<TileSpace<P>> for TileCosts {
    type Memo = u16;

    fn measure(&self, state: &P) -> u16 {
        self.total(state)
    }

    #[inline(always)]
    fn update(&self, parent: u16, _: &P, slide: Slide) -> u16 {
        self.after(parent, slide)
    }
}
