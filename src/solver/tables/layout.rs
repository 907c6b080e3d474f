//! The index that all tables of one board size and one number of tiles share.
//!
//! A cohort is a set of occupied cells with one place for the blank: a region, or a single cell
//! for tables that count the blank's moves. It owns a bit for each order of the tiles. Every move
//! changes a cohort's parity, and the even ones come first.
//!
//! A table is built cohort by cohort but stored order by order: most moves keep the order, so a
//! search then stays within few pages and cache lines.

use super::cells::{CellSet, Geometry, binomial, bits, slot, subsets};
use super::order;
use crate::puzzle::Size;
use crate::solver::memory::{self, prefetch};
use crate::solver::watch::{Halt, Watch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub size: Size,
    pub tiles: usize,
    pub with_blank: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Cohort {
    pub tiles: CellSet,
    pub blank: CellSet,
}

/// A move into another cohort, which takes a tile from one slot to another.
pub(super) struct Link {
    pub cohort: usize,
    pub from: usize,
    pub to: usize,
}

/// A row's first cohort takes this many nibbles; then comes one for each cell's region.
const FIRST_NIBBLES: usize = 7;

pub(super) struct Layout {
    pub shape: Shape,
    pub geometry: Geometry,
    pub orders: usize,
    /// Words in a cohort, while a table is built.
    pub words: usize,
    pub cohorts: Vec<Cohort>,
    pub even_cohorts: usize,
    /// Empty above eight tiles.
    pub shifts: Vec<u16>,
    /// A set's rank is the sum of an entry for its low bits and one for its high bits.
    low_bits: usize,
    low_ranks: Vec<u32>,
    high_ranks: Vec<u32>,
    /// A row for each set of cells; with the blank, a cohort for each cell instead.
    rows: Vec<u32>,
    row_length: usize,
}

impl Layout {
    pub fn new(shape: Shape, watch: &Watch) -> Result<Self, Halt> {
        let Shape { size, tiles, with_blank } = shape;
        let (cells, orders) = (size.cells(), order::factorial(tiles));
        let row_length = if with_blank { cells } else { (FIRST_NIBBLES + cells).div_ceil(32) * 4 };
        let sets = binomial(cells, tiles) as usize;
        let full = Halt::Memory((sets * row_length * 4) as u64);
        let low_bits = cells / 2;
        let binomials: Vec<Vec<u32>> =
            (0..cells).map(|n| (0..=tiles).map(|k| binomial(n, k) as u32).collect()).collect();
        let partial_rank = |set: CellSet, below: usize| -> u32 {
            bits(set).zip(below + 1..=tiles).map(|(cell, nth)| binomials[cell][nth]).sum()
        };
        let high_rank = |high: u64| {
            partial_rank(high << low_bits, tiles.saturating_sub(high.count_ones() as usize))
        };
        let mut layout = Self {
            shape,
            geometry: Geometry::new(size),
            orders,
            words: orders.div_ceil(64),
            cohorts: Vec::new(),
            even_cohorts: 0,
            shifts: if tiles <= 8 {
                order::shifts(tiles, size.width()).ok_or(full)?
            } else {
                vec![]
            },
            low_bits,
            low_ranks: (0..1 << low_bits).map(|low| partial_rank(low, 0)).collect(),
            high_ranks: (0..1 << (cells - low_bits)).map(high_rank).collect(),
            rows: memory::zeroed(sets * row_length).ok_or(full)?,
            row_length,
        };
        for parity in [0, 1] {
            layout.even_cohorts = layout.cohorts.len();
            for (rank, set) in subsets(cells, tiles).enumerate() {
                if rank % 4096 == 0 {
                    watch.check()?;
                }
                layout.add_cohorts(rank, set, parity);
            }
        }
        Ok(layout)
    }

    fn add_cohorts(&mut self, rank: usize, tiles: CellSet, parity: u32) {
        let geometry = self.geometry;
        let row = &mut self.rows[rank * self.row_length..][..self.row_length];
        let has_parity = |set: CellSet| (set & geometry.black).count_ones() % 2 == parity;
        if self.shape.with_blank {
            for cell in bits(geometry.free(tiles)).filter(|cell| has_parity(1 << cell)) {
                row[cell] = self.cohorts.len() as u32;
                self.cohorts.push(Cohort { tiles, blank: 1 << cell });
            }
        } else if has_parity(tiles) {
            row[0] = self.cohorts.len() as u32;
            for (blank, number) in geometry.regions(tiles).zip(0..) {
                self.cohorts.push(Cohort { tiles, blank });
                for nibble in bits(blank).map(|cell| FIRST_NIBBLES + cell) {
                    row[nibble / 8] |= number << (nibble % 8 * 4);
                }
            }
        }
    }

    pub fn bytes(&self) -> u64 {
        let ranks = self.low_ranks.len() + self.high_ranks.len();
        (size_of_val(&self.cohorts[..]) + 2 * self.shifts.len() + 4 * (self.rows.len() + ranks))
            as u64
    }

    /// Bits from one order to the next in a finished table.
    pub fn stride(&self) -> usize {
        self.cohorts.len().next_multiple_of(64)
    }

    pub fn index(&self) -> Index<'_> {
        Index {
            tiles: self.shape.tiles,
            orders: self.orders,
            stride: self.stride(),
            shifts: &self.shifts,
            low_bits: self.low_bits,
            low_ranks: &self.low_ranks,
            high_ranks: &self.high_ranks,
            rows: &self.rows,
            row_length: self.row_length,
        }
    }

    #[inline]
    pub fn rank(&self, tiles: CellSet) -> usize {
        self.index().rank(tiles)
    }

    #[inline]
    pub fn cohort(&self, tiles: CellSet, blank: usize) -> usize {
        let index = self.index();
        let row = index.row(tiles);
        if self.shape.with_blank {
            self.rows[row + blank] as usize
        } else {
            index.cohort(row, blank)
        }
    }

    pub fn parity(&self, cohort: usize) -> u32 {
        u32::from(cohort >= self.even_cohorts)
    }

    /// Every move out of a cohort.
    pub fn links(&self, cohort: usize, mut visit: impl FnMut(Link)) {
        let Cohort { tiles, blank } = self.cohorts[cohort];
        let near = self.geometry.around(blank) & !blank;
        for cell in bits(near & !tiles) {
            visit(Link { cohort: self.cohort(tiles, cell), from: 0, to: 0 });
        }
        for from in bits(near & tiles) {
            for to in bits(self.geometry.around(1 << from) & blank) {
                let moved = tiles ^ 1 << from ^ 1 << to;
                let cohort = self.cohort(moved, from);
                visit(Link { cohort, from: slot(tiles, from), to: slot(moved, to) });
            }
        }
    }
}

/// The parts of a zero-aware [`Layout`] that a search needs at every node, one step away.
#[derive(Clone, Copy)]
pub(crate) struct Index<'a> {
    tiles: usize,
    orders: usize,
    stride: usize,
    shifts: &'a [u16],
    low_bits: usize,
    low_ranks: &'a [u32],
    high_ranks: &'a [u32],
    rows: &'a [u32],
    row_length: usize,
}

impl Index<'_> {
    #[inline(always)]
    fn rank(&self, tiles: CellSet) -> usize {
        let (low, high) = (tiles & ((1 << self.low_bits) - 1), tiles >> self.low_bits);
        (self.low_ranks[low as usize] + self.high_ranks[high as usize]) as usize
    }

    #[inline(always)]
    pub fn row(&self, tiles: CellSet) -> usize {
        self.rank(tiles) * self.row_length
    }

    #[inline(always)]
    fn cohort(&self, row: usize, blank: usize) -> usize {
        let nibble = FIRST_NIBBLES + blank;
        let region = self.rows[row + nibble / 8] >> (nibble % 8 * 4) & 15;
        (self.rows[row] % (1 << (4 * FIRST_NIBBLES)) + region) as usize
    }

    /// The occupied cells after a tile's move, and where [`Self::order`] finds the new order.
    #[inline(always)]
    pub fn step(&self, tiles: CellSet, order: usize, from: usize, to: usize) -> (CellSet, usize) {
        let rest = tiles ^ 1 << from;
        let shift = (slot(rest, from) * self.tiles + slot(rest, to)) * self.orders + order;
        (rest | 1 << to, shift)
    }

    #[inline(always)]
    pub fn prefetch(&self, row: usize, shift: usize) {
        prefetch(self.rows, row);
        prefetch(self.shifts, shift);
    }

    #[inline(always)]
    pub fn order(&self, shift: usize) -> usize {
        self.shifts[shift].into()
    }

    /// The number of an entry's bit in a table.
    #[inline(always)]
    pub fn bit(&self, row: usize, blank: usize, order: usize) -> usize {
        order * self.stride + self.cohort(row, blank)
    }
}
