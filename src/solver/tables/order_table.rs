//! Walking distance for multi-tile moves: the fewest vertical moves, if horizontal ones were free.
//!
//! A horizontal move leaves the tiles' reading order as it is. So the state of a table is that
//! order with the blank's row, and a vertical step takes one tile past the `width - 1` next to it.
//! To keep the table small, the tiles fall into four *classes*, and those of a class are alike: on
//! 4×4 there are 15! / (4! 4! 4! 3!) × 4 = 63,063,000 states. Each [`Classing`] gives its own table,
//! and the same tables serve horizontal moves on the transposed board.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use rayon::prelude::*;

use super::cache::{CacheFile, Loader, TableCache, TableKey};
use crate::puzzle::Size;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{memory, prefetch};

/// The tiles' classes in reading order, two bits each from the lowest.
pub(crate) type ReadingOrder = u32;

pub(crate) const MAX_ORDERED_CELLS: usize = 16;
/// An order is ranked in two parts, the lower of so many bits.
const LOW_BITS: u32 = 14;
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
    /// A byte for each state.
    words: Vec<u64>,
}

/// The rank of an order is that of the first one with its high part, plus its low part's place
/// among the low parts that hold the same classes.
struct Ranks {
    rows: usize,
    high: Vec<u32>,
    low: Vec<u16>,
    /// By the classes that they hold, the low parts in order.
    lows: Vec<Vec<ReadingOrder>>,
    /// For each high part that occurs, the list of low parts that complete it.
    highs: Vec<(ReadingOrder, usize)>,
    count: usize,
}

/// How many tiles of each class an order holds.
fn census(order: ReadingOrder, tiles: usize) -> [usize; 4] {
    let mut counts = [0; 4];
    (0..tiles).for_each(|index| counts[(order >> (2 * index) & 3) as usize] += 1);
    counts
}

impl Ranks {
    fn new(spec: &OrderSpec) -> Self {
        let tiles = spec.size.cells() - 1;
        let (low_tiles, whole) = (tiles.min(LOW_BITS as usize / 2), census(spec.goal(), tiles));
        let list_of = |counts: [usize; 4]| counts[1] + 8 * counts[2] + 64 * counts[3];
        let (mut low, mut lows) = (vec![0; 1 << LOW_BITS], vec![Vec::new(); 512]);
        for part in 0..1 << (2 * low_tiles) {
            let list = &mut lows[list_of(census(part, low_tiles))];
            low[part as usize] = list.len() as u16;
            list.push(part);
        }
        let (mut high, mut highs, mut count) =
            (vec![0; 1 << (2 * (tiles - low_tiles))], Vec::new(), 0);
        for part in 0..high.len() as ReadingOrder {
            let own = census(part, tiles - low_tiles);
            if own.iter().zip(whole).all(|(&own, all)| own <= all) {
                let list = list_of(std::array::from_fn(|class| whole[class] - own[class]));
                high[part as usize] = count as u32;
                highs.push((part, list));
                count += lows[list].len();
            }
        }
        Self { rows: spec.size.height(), high, low, lows, highs, count }
    }

    #[inline(always)]
    fn entry(&self, order: ReadingOrder, row: usize) -> usize {
        let (high, low) = (order >> LOW_BITS, order % (1 << LOW_BITS));
        (self.high[high as usize] as usize + usize::from(self.low[low as usize])) * self.rows + row
    }
}

/// Visits the order and the blank's row after each vertical move from a column.
#[inline(always)]
pub(crate) fn vertical_moves<const N: usize>(
    size: Size,
    orders: [ReadingOrder; N],
    row: usize,
    column: usize,
    mut visit: impl FnMut([ReadingOrder; N], usize),
) {
    let (bits, top) = (2 * size.width(), 2 * size.width() - 2);
    let rotated = |orders: [ReadingOrder; N], first: usize, left: usize, right: usize| {
        let (shift, mask) = (2 * size.cell(column, first), (1 << bits) - 1);
        orders.map(|order| {
            let field = order >> shift & mask;
            order ^ (field ^ (field << left | field >> right) & mask) << shift
        })
    };
    let (mut upward, mut downward) = (orders, orders);
    for to in (0..row).rev() {
        upward = rotated(upward, to, top, 2);
        visit(upward, to);
    }
    for to in row + 1..size.height() {
        downward = rotated(downward, to - 1, 2, top);
        visit(downward, to);
    }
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
        self.size.cells() <= 12 || cache.has(*self, &self.file())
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
            let ranks = Ranks::new(&spec);
            let entries = ranks.count * ranks.rows;
            loader.afford(2 * entries as u64)?;
            let compute = || loader.limiter.on_threads(|| fill(&spec, &ranks, loader.limiter));
            let words = match entries < LEAST_SAVED {
                true => compute()?,
                false => loader.load_or(&spec.file(), Some(entries.div_ceil(8)), compute)?,
            };
            Ok(Self { ranks, words })
        })
    }

    /// The place of an entry, which it starts to fetch.
    #[inline(always)]
    pub fn fetch(&self, order: ReadingOrder, row: usize) -> usize {
        let entry = self.ranks.entry(order, row);
        prefetch(&self.words, entry / 8);
        entry
    }

    #[inline(always)]
    pub fn at(&self, entry: usize) -> u8 {
        bytemuck::cast_slice(&self.words)[entry]
    }
}

/// Breadth-first, a pass over the table for each distance. Once most states are seen, it is faster
/// for each of the rest to look for a neighbour than for the last level to mark all of theirs.
fn fill(spec: &OrderSpec, ranks: &Ranks, limiter: &Limiter) -> Result<Vec<u64>, Halt> {
    const UNSEEN: u8 = u8::MAX;
    limiter.begin_build("Building a table for multi-tile moves".to_owned());
    let (entries, size) = (ranks.count * ranks.rows, spec.size);
    let mut distances = Vec::new();
    distances.try_reserve_exact(entries).map_err(|_| Halt::Memory(entries as u64))?;
    memory::prefer_huge_pages(&distances);
    distances.resize_with(entries, || AtomicU8::new(UNSEEN));
    distances[ranks.entry(spec.goal(), spec.row)].store(0, Relaxed);
    let (mut seen, mut newest) = (1, 1);
    for depth in 0..UNSEEN - 1 {
        let pulls = entries - seen < 2 * newest;
        let pass = |&(high, list): &(ReadingOrder, usize)| {
            let mut neighbours: Vec<(usize, usize)> = Vec::new();
            for order in ranks.lows[list].iter().map(|low| high << LOW_BITS | low) {
                for (entry, row) in (ranks.entry(order, 0)..).zip(0..size.height()) {
                    let is_due =
                        distances[entry].load(Relaxed) == if pulls { UNSEEN } else { depth };
                    for column in 0..if is_due { size.width() } else { 0 } {
                        vertical_moves(size, [order], row, column, |[order], row| {
                            let next = ranks.entry(order, row);
                            prefetch(&distances, next);
                            neighbours.push(if pulls { (next, entry) } else { (entry, next) });
                        });
                    }
                }
            }
            for (from, to) in neighbours {
                if distances[from].load(Relaxed) == depth && distances[to].load(Relaxed) == UNSEEN {
                    distances[to].store(depth + 1, Relaxed);
                }
            }
            limiter.check()
        };
        ranks.highs.par_iter().try_for_each(pass)?;
        let count = |part: &[AtomicU8]| {
            part.iter().filter(|entry| entry.load(Relaxed) == depth + 1).count()
        };
        newest = distances.par_chunks(1 << 16).map(count).sum();
        seen += newest;
        limiter.advance_build(seen as f64 / entries as f64);
        if newest == 0 || seen == entries {
            break;
        }
    }
    let mut words: Vec<u64> =
        memory::zeroed(entries.div_ceil(8)).ok_or(Halt::Memory(entries as u64))?;
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
    bytes.iter_mut().zip(distances).for_each(|(byte, distance)| *byte = distance.into_inner());
    Ok(words)
}
