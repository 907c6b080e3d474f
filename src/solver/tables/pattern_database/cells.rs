//! Sets of cells as bits of a word.

use crate::puzzle::Size;
use crate::solver::machine::bits;

pub(crate) type CellSet = u64;

/// How many cells of the set come before `cell`.
#[inline(always)]
pub(super) fn slot(set: CellSet, cell: usize) -> usize {
    (set & ((1 << cell) - 1)).count_ones() as usize
}

/// Every set of `count` cells among the first `cells`, ascending.
pub(super) fn subsets(cells: usize, count: usize) -> impl Iterator<Item = CellSet> {
    let next = |&set: &CellSet| {
        let carried = set + (set & set.wrapping_neg());
        Some(carried | (set ^ carried) >> 2 >> set.trailing_zeros())
    };
    std::iter::successors(Some((1 << count) - 1), next).take_while(move |set| set >> cells == 0)
}

pub(super) fn binomial(n: usize, k: usize) -> u64 {
    (0..k as u64).fold(1, |product, i| product * (n as u64).saturating_sub(i) / (i + 1))
}

/// Neighbourhoods on one board.
#[derive(Clone, Copy)]
pub(super) struct Geometry {
    width: usize,
    all: CellSet,
    left_column: CellSet,
    /// The black squares of a chessboard.
    pub black: CellSet,
}

impl Geometry {
    pub fn new(size: Size) -> Self {
        let set = |test: &dyn Fn(usize) -> bool| {
            (0..size.cells()).fold(0, |set, cell| set | u64::from(test(cell)) << cell)
        };
        Self {
            width: size.width(),
            all: (1 << size.cells()) - 1,
            left_column: set(&|cell| size.column(cell) == 0),
            black: set(&|cell| size.distance(0, cell) % 2 == 1),
        }
    }

    /// The cells next to any of the set.
    #[inline]
    pub fn around(&self, set: CellSet) -> CellSet {
        let sideways = (set << 1 & !self.left_column) | (set & !self.left_column) >> 1;
        (sideways | set << self.width | set >> self.width) & self.all
    }

    /// Where the blank can go from `cell` without moving one of `tiles`.
    #[inline]
    pub fn region(&self, cell: usize, tiles: CellSet) -> CellSet {
        let mut region = 1 << cell;
        loop {
            let grown = region | self.around(region) & !tiles;
            if grown == region {
                return region;
            }
            region = grown;
        }
    }

    /// The parts into which `tiles` cut the rest of the board.
    pub fn regions(&self, tiles: CellSet) -> impl Iterator<Item = CellSet> {
        let mut left = self.free(tiles);
        std::iter::from_fn(move || {
            let region = self.region(bits(left).next()?, tiles);
            left &= !region;
            Some(region)
        })
    }

    pub fn free(&self, tiles: CellSet) -> CellSet {
        self.all & !tiles
    }
}
