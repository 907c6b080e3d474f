//! The tail database of the Manhattan distance: all boards for which that is the true distance
//! (R. Clausecker, "Notes on the Construction of Pattern Databases", 2017, section 6.3, after Knuth).
//!
//! They are the boards that the goal leads to by moves that each take a tile further from home, so
//! those of one distance follow from those of the one before. A *level* holds the boards of one
//! distance as their sorted ranks among all permutations. A directory stands for the ranks' high
//! bits, which leaves four bytes a board.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::cache::{CacheFile, Loader, TableCache, TableKey};
use crate::puzzle::{Board, Size};
use crate::solver::limits::Halt;

const LOW_BITS: u32 = 29;
/// Up to so many cells it is built in a moment, and not saved.
const SMALL_CELLS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TailSpec {
    pub size: Size,
    /// The blank's goal cell.
    pub blank: usize,
}

impl TailSpec {
    pub fn of(goal: &Board) -> Self {
        Self { size: goal.size(), blank: goal.blank() }
    }

    pub(super) fn file(&self) -> CacheFile {
        CacheFile { name: format!("{}_tail_{}", self.size, self.blank), version: 1 }
    }

    pub(super) fn from_name(name: &str) -> Option<Self> {
        let (size, blank) = name.split_once("_tail_")?;
        Some(Self { size: size.parse().ok()?, blank: blank.parse().ok()? })
    }

    /// On one core and at most, roughly; nothing if it is at hand.
    pub fn seconds_to_build(self, cache: &TableCache) -> f64 {
        if self.size.cells() <= SMALL_CELLS || cache.has(self, &self.file()) { 0.0 } else { 10.0 }
    }

    /// For each value of the high bits, where its ranks begin; and then where the last ones end.
    fn directory_length(self) -> usize {
        ((1..=self.size.cells() as u64).product::<u64>() >> LOW_BITS) as usize + 2
    }
}

pub(crate) struct TailTable {
    spec: TailSpec,
    /// Level after level, in halves of words: its directory, then the low bits of its ranks.
    words: Vec<u64>,
    /// For each level, where these two lie.
    levels: Vec<[Range<usize>; 2]>,
}

impl TableKey for TailSpec {
    type Table = TailTable;

    fn bytes(table: &TailTable) -> u64 {
        size_of_val(&table.words[..]) as u64
    }
}

impl TailTable {
    pub const MAX_CELLS: usize = 16;

    pub fn load(spec: TailSpec, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(spec, || {
            if spec.size.cells() <= SMALL_CELLS {
                return Ok(Self::new(spec, build(spec, loader)?));
            }
            let stored = spec.file().stored_words(loader.cache.folder());
            loader.afford(8 * stored.unwrap_or(0) as u64)?;
            Ok(Self::new(spec, loader.load_or(&spec.file(), stored, || build(spec, loader))?))
        })
    }

    fn new(spec: TailSpec, words: Vec<u64>) -> Self {
        let (halves, mut levels, mut start) =
            (bytemuck::cast_slice::<_, u32>(&words), Vec::new(), 0);
        while start < halves.len() {
            let ranks = start + spec.directory_length();
            let end = ranks + halves[ranks - 1] as usize;
            levels.push([start..ranks, ranks..end]);
            start = end.next_multiple_of(2);
        }
        Self { spec, words, levels }
    }

    #[cfg(test)]
    pub fn boards(&self) -> usize {
        self.levels.iter().map(|[_, ranks]| ranks.len()).sum()
    }

    /// Whether the board is as near as its Manhattan distance says. `home_of` gives the goal cell of
    /// what stands on a cell.
    #[inline]
    pub fn holds(&self, manhattan: usize, home_of: impl Fn(usize) -> usize) -> bool {
        let Some(level) = self.levels.get(manhattan) else { return false };
        let [directory, ranks] =
            level.clone().map(|part| &bytemuck::cast_slice::<_, u32>(&self.words)[part]);
        let (high, low) = split(rank(self.spec.size.cells(), home_of));
        ranks[directory[high] as usize..directory[high + 1] as usize].binary_search(&low).is_ok()
    }
}

/// A permutation's place in lexicographic order.
#[inline]
fn rank(cells: usize, home_of: impl Fn(usize) -> usize) -> u64 {
    // Four bits for each home count the lower homes that are yet to come.
    let (mut lower, mut rank) = (0xFEDC_BA98_7654_3210_u64, 0);
    for cell in 0..cells {
        let shift = 4 * home_of(cell);
        rank = rank * (cells - cell) as u64 + (lower >> shift & 15);
        lower -= 0x1111_1111_1111_1110 << shift;
    }
    rank
}

fn split(rank: u64) -> (usize, u32) {
    ((rank >> LOW_BITS) as usize, (rank % (1 << LOW_BITS)) as u32)
}

/// Four bits for each cell's home, the first cell highest, so that boards sort as their ranks do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Homes(u64);

impl Homes {
    fn at(self, cell: usize) -> usize {
        (self.0 >> (60 - 4 * cell)) as usize & 15
    }

    fn toggled(self, cell: usize, home: usize) -> Self {
        Self(self.0 ^ (home as u64) << (60 - 4 * cell))
    }
}

fn build(spec: TailSpec, loader: Loader) -> Result<Vec<u64>, Halt> {
    let (TailSpec { size, blank }, limiter) = (spec, loader.limiter);
    let cells = size.cells();
    // For each cell of the blank, its neighbours, with a bit for each home that a move from there
    // leads away from.
    let moves = |to: usize| -> Vec<(usize, u16)> {
        let leads_away = |from, home| size.distance(to, home) > size.distance(from, home);
        let homes = |from| (0..cells).map(|home| u16::from(leads_away(from, home)) << home).sum();
        size.neighbours(to).map(|from| (from, homes(from))).collect()
    };
    let moves: Vec<_> = (0..cells).map(moves).collect();
    let farthest: usize = (0..cells)
        .map(|home| (0..cells).map(|cell| size.distance(cell, home)).max().unwrap_or(0))
        .sum();

    limiter.begin_build("Building the tail database".to_owned());
    let goal = (0..cells).fold(Homes(0), |board, cell| board.toggled(cell, cell));
    let (mut words, mut level) = (Vec::new(), vec![goal]);
    for distance in 0.. {
        // The level, its up to three children each, and its ranks here and in the table.
        loader.afford((8 * words.len() + 40 * level.len() + 8 * spec.directory_length()) as u64)?;
        words.extend(encoded(spec, &level));
        let mut next = Vec::new();
        for boards in level.chunks(1 << 16) {
            limiter.check()?;
            for &board in boards {
                let to =
                    (0..cells).position(|cell| board.at(cell) == blank).expect("it has a blank");
                for &(from, homes) in &moves[to] {
                    let (home, change) = (board.at(from), board.at(from) ^ blank);
                    next.extend(
                        (homes >> home & 1 == 1)
                            .then(|| board.toggled(from, change).toggled(to, change)),
                    );
                }
            }
        }
        match next.len() {
            0 => break,
            1..100_000 => next.sort_unstable(),
            _ => limiter.on_threads(|| next.par_sort_unstable()),
        }
        next.dedup();
        level = next;
        limiter.advance_build(f64::from(distance) / farthest as f64);
    }
    Ok(words)
}

fn encoded(spec: TailSpec, level: &[Homes]) -> Vec<u64> {
    let mut words = vec![0; (spec.directory_length() + level.len()).div_ceil(2)];
    let halves: &mut [u32] = bytemuck::cast_slice_mut(&mut words);
    let (directory, ranks) = halves.split_at_mut(spec.directory_length());
    for (board, stored) in level.iter().zip(ranks) {
        let (high, low) = split(rank(spec.size.cells(), |cell| board.at(cell)));
        directory[high + 1] += 1;
        *stored = low;
    }
    (1..directory.len()).for_each(|high| directory[high] += directory[high - 1]);
    words
}
