//! The index that all databases of one board size and one number of tiles share.
//!
//! A placing of the pattern is split into *which* cells are occupied and *how* the tiles are
//! permuted on them. A *cohort* is a set of occupied cells with one place for the blank: a region,
//! or a single cell in databases that count the blank's moves. It has an entry for each permutation.
//!
//! For example, take tiles `a`, `b` and `c` on a 3×3 board, with the blank at `_`:
//!
//! ```text
//! . c .     0 1 2
//! a . .     3 4 5
//! _ . b     6 7 8
//! ```
//!
//! 1. The occupied cells are {1, 3, 8}. Among all sets of three cells its rank is
//!    C(1, 1) + C(3, 2) + C(8, 3) = 1 + 3 + 56 = 60, which two small tables give in two halves.
//! 2. The tiles cut the free cells into the regions {0} and {2, 4, 5, 6, 7}. Row 60 holds the number
//!    of the set's first cohort, and each cell's region. The blank is in region 1, so its cohort is
//!    the first plus 1.
//! 3. In reading order the tiles are `c a b`, whose [rank](super::permutation) is 2.
//! 4. The entry is bit number `2 * stride + cohort`.
//!
//! Every move changes the parity of a cohort, and the even ones are numbered first. A database is
//! built cohort by cohort but stored permutation by permutation: most moves pass no tile and so
//! keep the permutation, and a search then stays within few pages and cache lines.

use super::cells::{CellSet, Geometry, binomial, slot, subsets};
use super::permutation;
use crate::puzzle::Size;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory, prefetch};
use crate::solver::tables::cache::TableKey;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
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
const FIRST_NIBBLES: u32 = 7;

pub(crate) struct Layout {
    pub shape: Shape,
    pub(super) geometry: Geometry,
    pub permutations: usize,
    /// Words in a cohort, while a table is built.
    pub words: usize,
    pub(super) cohorts: Vec<Cohort>,
    pub even_cohorts: usize,
    /// Empty above eight tiles.
    pub transitions: Vec<u16>,
    /// A set's rank is the sum of an entry for its low bits and one for its high bits.
    low_bits: usize,
    low_ranks: Vec<u32>,
    high_ranks: Vec<u32>,
    /// A row for each set of cells; with the blank, a cohort for each cell instead.
    rows: Vec<u32>,
    row_length: usize,
    /// For [`SmallIndex`]; empty on other boards.
    small_rows: Option<Box<SmallRows>>,
}

impl TableKey for Shape {
    type Table = Layout;

    fn bytes(layout: &Layout) -> u64 {
        let Layout { cohorts, transitions, low_ranks, high_ranks, rows, small_rows, .. } = layout;
        let narrow = 2 * transitions.len() + 4 * (rows.len() + low_ranks.len() + high_ranks.len());
        (size_of_val(&cohorts[..]) + small_rows.as_deref().map_or(0, size_of_val) + narrow) as u64
    }
}

impl Layout {
    pub fn new(shape: Shape, limiter: &Limiter) -> Result<Self, Halt> {
        let Shape { size, tiles, with_blank } = shape;
        let (cells, permutations) = (size.cells(), permutation::factorial(tiles));
        let nibbles = FIRST_NIBBLES as usize + cells;
        let row_length = if with_blank { cells } else { nibbles.div_ceil(32) * 4 };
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
            permutations,
            words: permutations.div_ceil(64),
            cohorts: Vec::new(),
            even_cohorts: 0,
            transitions: if tiles <= 8 {
                permutation::transitions(tiles, size.width()).ok_or(full)?
            } else {
                vec![]
            },
            low_bits,
            low_ranks: (0..1 << low_bits).map(|low| partial_rank(low, 0)).collect(),
            high_ranks: (0..1 << (cells - low_bits)).map(high_rank).collect(),
            rows: memory::zeroed(sets * row_length).ok_or(full)?,
            row_length,
            small_rows: None,
        };
        layout.small_rows = (size == Size::square(4) && !with_blank).then(|| {
            let half = |ranks: &[u32]| std::array::from_fn(|byte| ranks[byte] as u16);
            let ranks = [half(&layout.low_ranks), half(&layout.high_ranks)];
            Box::new(SmallRows { ranks, rows: [0; SMALL_ROWS] })
        });
        for parity in [0, 1] {
            layout.even_cohorts = layout.cohorts.len();
            for (rank, set) in subsets(cells, tiles).enumerate() {
                if rank % 4096 == 0 {
                    limiter.check()?;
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
            let mut small_row = self.cohorts.len() as u64;
            for (blank, number) in geometry.regions(tiles).zip(0..) {
                if let Some(own) = self.small_rows.as_mut().map(|small| &mut small.rows[rank]) {
                    bits(blank)
                        .for_each(|cell| small_row |= u64::from(number) << SmallIndex::blank(cell));
                    *own = small_row;
                }
                self.cohorts.push(Cohort { tiles, blank });
                for nibble in bits(blank).map(|cell| FIRST_NIBBLES as usize + cell) {
                    row[nibble / 8] |= number << (nibble % 8 * 4);
                }
            }
        }
    }

    /// Bits from one permutation to the next in a finished table.
    pub fn stride(&self) -> usize {
        self.cohorts.len().next_multiple_of(64)
    }

    #[inline(always)]
    pub fn index(&self) -> IndexView<'_> {
        IndexView {
            tiles: self.shape.tiles as u32,
            permutations: self.permutations as u32,
            stride: self.stride() as u32,
            transitions: &self.transitions,
            low_bits: self.low_bits,
            low_ranks: &self.low_ranks,
            high_ranks: &self.high_ranks,
            rows: &self.rows,
            row_length: self.row_length,
        }
    }

    /// `None` unless it is for 4×4.
    pub fn small_index(&self) -> Option<SmallIndex<'_>> {
        Some(SmallIndex { stride: self.stride(), rows: self.small_rows.as_deref()? })
    }

    #[inline]
    pub fn rank(&self, tiles: CellSet) -> usize {
        let index = self.index();
        index.rank(index.halves(tiles))
    }

    #[inline(always)]
    pub fn cohort(&self, tiles: CellSet, blank: usize) -> usize {
        let index = self.index();
        let row = index.row(index.halves(tiles));
        if self.shape.with_blank {
            return self.rows[row + blank] as usize;
        }
        let (row, blank) = (row as u32, blank as u8);
        let region_word = index.word(IndexView::region_word(row, blank));
        IndexView::cohort(index.word(row), region_word, blank) as usize
    }

    pub fn parity(&self, cohort: usize) -> u32 {
        u32::from(cohort >= self.even_cohorts)
    }

    /// Every move out of a cohort.
    pub(super) fn links(&self, cohort: usize, mut visit: impl FnMut(Link)) {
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
pub(crate) struct IndexView<'a> {
    tiles: u32,
    permutations: u32,
    stride: u32,
    transitions: &'a [u16],
    low_bits: usize,
    low_ranks: &'a [u32],
    high_ranks: &'a [u32],
    rows: &'a [u32],
    row_length: usize,
}

/// What [`IndexView::row`] and [`IndexView::permutation`] take.
pub(crate) struct IndexKey {
    pub halves: [u32; 2],
    pub transition: u32,
}

impl IndexView<'_> {
    /// The low and the high bits of a set.
    #[inline(always)]
    fn halves(&self, tiles: CellSet) -> [u32; 2] {
        [(tiles & ((1 << self.low_bits) - 1)) as u32, (tiles >> self.low_bits) as u32]
    }

    #[inline(always)]
    fn rank(&self, [low, high]: [u32; 2]) -> usize {
        (self.low_ranks[low as usize] + self.high_ranks[high as usize]) as usize
    }

    #[inline(always)]
    pub fn row(&self, halves: [u32; 2]) -> usize {
        self.rank(halves) * self.row_length
    }

    /// Where a row has the region of the blank's cell.
    #[inline(always)]
    pub fn region_word(row: u32, blank: u8) -> u32 {
        row + (FIRST_NIBBLES + u32::from(blank)) / 8
    }

    /// Of the rows.
    #[inline(always)]
    pub fn word(&self, place: u32) -> u32 {
        self.rows[place as usize]
    }

    /// From a row's first word and its [region word](Self::region_word).
    #[inline(always)]
    pub fn cohort(first_word: u32, region_word: u32, blank: u8) -> u32 {
        let region = region_word >> ((FIRST_NIBBLES + u32::from(blank)) % 8 * 4) & 15;
        first_word % (1 << (4 * FIRST_NIBBLES)) + region
    }

    /// The occupied cells after a tile's move, and where to look them up.
    #[inline(always)]
    pub fn step(&self, tiles: CellSet, permutation: u32, from: u8, to: u8) -> (CellSet, IndexKey) {
        let [from, to] = [from, to].map(|cell| usize::from(cell) % 64);
        let (rest, moved) = (tiles ^ 1 << from, tiles ^ 1 << from | 1 << to);
        let slots = [from, to].map(|cell| slot(rest, cell) as u32);
        (moved, self.key(self.halves(moved), slots, permutation))
    }

    /// The same on up to 32 cells, where a vector holds twice as many.
    #[inline(always)]
    pub fn narrow_step(&self, tiles: u32, permutation: u32, from: u8, to: u8) -> (u32, IndexKey) {
        let [from, to, split] = [from, to, self.low_bits as u8].map(|cell| 1_u32 << (cell % 32));
        let (rest, moved) = (tiles ^ from, tiles ^ from | to);
        let slots = [from, to].map(|cell| (rest & (cell - 1)).count_ones());
        let halves = [moved & (split - 1), moved >> (self.low_bits % 32)];
        (moved, self.key(halves, slots, permutation))
    }

    #[inline(always)]
    fn key(&self, halves: [u32; 2], [from, to]: [u32; 2], permutation: u32) -> IndexKey {
        IndexKey { halves, transition: (from * self.tiles + to) * self.permutations + permutation }
    }

    #[inline(always)]
    pub fn prefetch(&self, row: u32) {
        prefetch(self.rows, row as usize);
    }

    #[inline(always)]
    pub fn permutation(&self, transition: u32) -> u32 {
        self.transitions[transition as usize].into()
    }

    /// Which half of which word of a table holds an entry, as bit `cohort % 32`.
    #[inline(always)]
    pub fn half_word(&self, cohort: u32, permutation: u32) -> usize {
        let in_stride = (cohort / 32) ^ u32::from(cfg!(target_endian = "big"));
        permutation as usize * (self.stride / 32) as usize + in_stride as usize
    }
}

/// The power of two above the 12,870 sets of eight cells.
const SMALL_ROWS: usize = 1 << 14;

struct SmallRows {
    /// For the low and the high byte of a set.
    ranks: [[u16; 256]; 2],
    /// The first cohort in 16 bits, and three for each cell's region.
    rows: [u64; SMALL_ROWS],
}

/// An [`IndexView`] for 4×4, where a row is one word and no index needs a check.
#[derive(Clone, Copy)]
pub(crate) struct SmallIndex<'a> {
    stride: usize,
    rows: &'a SmallRows,
}

impl<'a> SmallIndex<'a> {
    /// Where a row has the region of a cell.
    pub fn blank(cell: usize) -> u8 {
        16 + 3 * cell as u8
    }

    /// The row for a set of cells.
    #[inline(always)]
    pub fn row(&self, tiles: u16) -> &'a u64 {
        let (SmallRows { ranks, rows }, [low, high]) = (self.rows, tiles.to_le_bytes());
        &rows[usize::from(ranks[0][usize::from(low)] + ranks[1][usize::from(high)]) % SMALL_ROWS]
    }

    /// The number of an entry's bit in a table. `blank` is from [`Self::blank`].
    #[inline(always)]
    pub fn bit(&self, row: u64, blank: u8, permutation: usize) -> usize {
        permutation * self.stride + usize::from(row as u16) + (row >> (blank % 64) & 7) as usize
    }
}
