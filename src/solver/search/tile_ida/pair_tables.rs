//! What a move does to a lookup on 4×4, worked out beforehand for [`super::pair`].
//!
//! A tile that moves down passes the three cells after it in reading order, and each tile of its
//! pattern there changes the permutation's rank by an amount that depends on those two tiles alone.
//! Adding these up is faster than reading the index's transitions, which miss the cache.

use crate::puzzle::Size;
use crate::solver::tables::{Lookup, PatternSet, SmallIndex};

pub(super) const CELLS: usize = 16;
pub(super) const MAX_LOOKUPS: usize = 8;
const SIZE: Size = Size::square(4);

/// A cell of 4×4. As an enum, it indexes an array with neither a check nor a mask.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Cell {
    #[default]
    A1, B1, C1, D1,
    A2, B2, C2, D2,
    A3, B3, C3, D3,
    A4, B4, C4, D4,
}

impl Cell {
    /// By the low four bits. It compiles to a mask.
    #[inline(always)]
    #[rustfmt::skip]
    pub fn of(number: usize) -> Self {
        use Cell::*;
        match number % CELLS {
            0 => A1, 1 => B1, 2 => C1, 3 => D1,
            4 => A2, 5 => B2, 6 => C2, 7 => D2,
            8 => A3, 9 => B3, 10 => C3, 11 => D3,
            12 => A4, 13 => B4, 14 => C4, _ => D4,
        }
    }
}

/// A lookup's entry: the occupied cells in the low half, and the permutation's rank in the high.
#[derive(Clone, Copy, Default)]
pub(super) struct SmallEntry(u32);

impl SmallEntry {
    pub fn new(tiles: u64, permutation: usize) -> Self {
        Self(tiles as u32 | (permutation as u32) << 16)
    }
}

/// A move between two cells, as one lookup's table sees it.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Slide {
    /// The two cells, as a set.
    cells: u32,
    /// What a gain of 1 adds to an entry: positive if the tile goes down, and 0 if sideways.
    unit: i32,
    /// The board's cells that it passes, if it is vertical.
    passed: [Cell; 3],
    /// From [`SmallIndex::blank`], for the cell that it leaves.
    blank: u8,
}

/// All that one tile's move needs in one partition.
#[derive(Clone, Copy)]
#[repr(align(128))]
pub(super) struct Role<'a> {
    /// By the goal cell of a tile that it passes downward, what the rank gains.
    gains: [i32; CELLS],
    slides: &'a Slides,
    index: SmallIndex<'a>,
    pub words: &'a [u64],
    /// The lookup that counts the tile.
    pub lookup: u8,
}

impl<'a> Role<'a> {
    /// The entry after the tile on `from` moves `to` the blank, its row of the index, and
    /// where in that row the blank's region is.
    #[inline(always)]
    pub fn slide(
        &self,
        before: SmallEntry,
        homes: &[Cell; CELLS],
        from: Cell,
        to: Cell,
    ) -> (SmallEntry, &'a u64, u8) {
        let slide = &self.slides[to as usize][from as usize];
        let [a, b, c] = slide.passed.map(|cell| self.gains[homes[cell as usize] as usize]);
        let entry =
            (before.0 ^ slide.cells).wrapping_add_signed((a + b + c).wrapping_mul(slide.unit));
        (SmallEntry(entry), self.index.row(entry as u16), slide.blank)
    }

    /// The number of an entry's bit, from what [`Self::slide`] gave.
    #[inline(always)]
    pub fn bit(&self, entry: SmallEntry, row: u64, blank: u8) -> usize {
        self.index.bit(row, blank, (entry.0 >> 16) as usize)
    }
}

/// By the cells to which and from which a tile moves.
pub(super) type Slides = [[Slide; CELLS]; CELLS];

pub(super) fn slides(lookup: &Lookup) -> Slides {
    let (mut board_cells, mut slides) = ([0; CELLS], [[Slide::default(); CELLS]; CELLS]);
    (0..CELLS).for_each(|cell| board_cells[usize::from(lookup.cell_map[cell])] = cell);
    for from in 0..CELLS {
        for to in SIZE.neighbours(from) {
            slides[board_cells[to]][board_cells[from]] = Slide {
                cells: 1 << from | 1 << to,
                unit: (SIZE.offset(from, to).y as i32) << 16,
                passed: [1, 2, 3].map(|nth| Cell::of(board_cells[(from.min(to) + nth) % CELLS])),
                blank: SmallIndex::blank(from),
            };
        }
    }
    slides
}

/// By partition and goal cell.
pub(super) type Roles<'a> = [[Role<'a>; CELLS]; 2];

/// Whether the board is 4×4, with two partitions that both count every tile.
pub(super) fn may_serve(size: Size, set: &PatternSet) -> bool {
    let counts_all = |members: &u64| {
        (0..CELLS).all(|home| home == set.blank || set.affected[home] & members != 0)
    };
    size == SIZE
        && set.partitions.len() == 2
        && set.lookups.len() <= MAX_LOOKUPS
        && set.partitions.iter().all(counts_all)
}

pub(super) fn roles<'a>(set: &'a PatternSet, slides: &'a [Slides]) -> Box<Roles<'a>> {
    let role = |partition: usize, home: usize| {
        // No tile has the blank's goal, so any lookup will do for that.
        let number = (set.affected[home] & set.partitions[partition]).checked_ilog2().unwrap_or(0);
        let (lookup, slides) = (&set.lookups[number as usize], &slides[number as usize]);
        let mut gains = [0; CELLS];
        lookup.passings(home).for_each(|(passed, gain)| gains[passed] = gain as i32);
        let index = lookup.table.layout.small_index().expect("the board is 4×4");
        Role { gains, slides, index, words: &lookup.table.words, lookup: number as u8 }
    };
    Box::new([0, 1].map(|partition| std::array::from_fn(|home| role(partition, home))))
}
