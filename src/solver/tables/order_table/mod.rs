//! Walking distance for multi-tile moves: the fewest vertical moves, if horizontal ones were free.
//!
//! A horizontal move leaves the tiles' reading order as it is. So the state of a table is that
//! order with the blank's row, and a vertical step takes one tile past the `width - 1` next to it.
//! To keep the table small, the tiles fall into four *classes*, and those of a class are alike: on
//! 4×4 there are 15! / (4! 4! 4! 3!) × 4 = 63,063,000 states. Each [`Classing`] gives its own table,
//! and the same tables serve horizontal moves on the transposed board.

mod build;
mod orders;

use std::sync::Arc;

use self::orders::Ranks;
pub(crate) use self::orders::{ReadingOrder, vertical_moves};
use super::cache::{CacheFile, Loader, TableCache, TableKey};
use crate::puzzle::Size;
use crate::solver::limits::Halt;
use crate::solver::machine::prefetch;

pub(crate) const MAX_ORDERED_CELLS: usize = 16;
/// Smaller tables are built again faster than they are read.
const LEAST_SAVED: usize = 1_000_000;

/// A way to put the tiles into classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Classing(usize);

impl Classing {
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];
    /// For 15 tiles: by rows, by columns, by quarters, and by rows that begin a tile early. Tables
    /// that mistake different tiles for each other prune the most together.
    const CLASSES: [&[u8; 15]; 4] =
        [b"000011112222333", b"012301230123012", b"001100112233223", b"000111122223333"];

    /// The class of the tile that is `index`th of `tiles` in the goal.
    pub fn class(self, index: usize, tiles: usize) -> ReadingOrder {
        (Self::CLASSES[self.0][index * 15 / tiles] - b'0').into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct OrderSpec {
    pub size: Size,
    /// The blank's row in the goal.
    pub row: usize,
    pub classing: Classing,
}

pub(crate) struct OrderTable {
    ranks: Ranks,
    rows: usize,
    /// A byte for each state.
    words: Vec<u64>,
}

impl OrderSpec {
    fn goal(&self) -> ReadingOrder {
        let tiles = self.size.cells() - 1;
        (0..tiles).map(|index| self.classing.class(index, tiles) << (2 * index)).sum()
    }

    pub(crate) fn file(&self) -> CacheFile {
        CacheFile {
            name: format!("{}_order_{}_{}", self.size, self.row, self.classing.0),
            version: 1,
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let (size, rest) = name.split_once("_order_")?;
        let (row, classing) = rest.split_once('_')?;
        let classing = *Classing::ALL.get(classing.parse::<usize>().ok()?)?;
        Some(Self { size: size.parse().ok()?, row: row.parse().ok()?, classing })
    }

    /// Whether getting the table takes only a moment.
    pub fn is_at_hand(&self, cache: &TableCache) -> bool {
        self.is_ready(cache) || cache.has(*self, &self.file())
    }

    /// Whether it need not even be read.
    pub fn is_ready(&self, cache: &TableCache) -> bool {
        self.size.cells() <= 12 || cache.in_memory(*self).is_some()
    }
}

impl TableKey for OrderSpec {
    type Table = OrderTable;

    fn bytes(table: &OrderTable) -> u64 {
        size_of_val(&table.words[..]) as u64
    }
}

impl OrderTable {
    pub(crate) fn load(spec: OrderSpec, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(spec, || {
            let (ranks, rows) =
                (Ranks::new(spec.goal(), spec.size.cells() - 1), spec.size.height());
            let entries = ranks.count * rows;
            loader.afford(entries as u64 * 3 / 2)?;
            let fill =
                || build::distances(spec.size, (spec.goal(), spec.row), &ranks, loader.limiter);
            let compute = || loader.limiter.on_threads(fill);
            let words = match entries < LEAST_SAVED {
                true => compute()?,
                false => loader.load_or(&spec.file(), Some(entries.div_ceil(8)), compute)?,
            };
            Ok(Self { ranks, rows, words })
        })
    }

    /// The place of an entry, which it starts to fetch.
    #[inline(always)]
    pub fn fetch(&self, order: ReadingOrder, row: usize) -> usize {
        let entry = self.ranks.of(order) * self.rows + row;
        prefetch(&self.words, entry / 8);
        entry
    }

    #[inline(always)]
    pub fn at(&self, entry: usize) -> u8 {
        bytemuck::cast_slice(&self.words)[entry]
    }
}
