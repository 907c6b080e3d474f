//! Partitions into compact patterns, for any board, before any database is built.
//!
//! A database adds to Manhattan distance where its tiles get in each other's way. Fitting that gain
//! over some 70 patterns of the 24-puzzle shows just two causes: tiles that belong side by side,
//! twice as much along an edge, and, worth as much as all those of a pattern, the tiles around the
//! blank's goal, one of which must make the last move. So a partition is as good as the groups of
//! these kinds that it keeps within one pattern.

use std::collections::BTreeSet;

use super::cells::{CellSet, Geometry};
use crate::puzzle::{Offset, Size};
use crate::solver::machine::bits;

/// Goal cells whose tiles may conflict, and how often they do, out of 100.
#[derive(Clone, Copy)]
pub(super) struct Conflict {
    pub cells: CellSet,
    pub chance: u32,
}

pub(super) fn conflicts(size: Size, blank: usize) -> Vec<Conflict> {
    let is_on_edge = |cell: usize| size.neighbours(cell).count() < 4;
    let pair = |(a, b): (usize, usize)| {
        let chance = match size.offset(a, b) {
            Offset { x: 1, y: 0 } | Offset { x: 0, y: 1 } if is_on_edge(a) && is_on_edge(b) => 16,
            Offset { x: 1, y: 0 } | Offset { x: 0, y: 1 } => 9,
            Offset { x: -1 | 1, y: 1 } => 2,
            _ => return None,
        };
        Some(Conflict { cells: 1 << a | 1 << b, chance })
    };
    let cells = || (0..size.cells()).filter(|&cell| cell != blank);
    let last_move =
        Conflict { cells: size.neighbours(blank).map(|cell| 1 << cell).sum(), chance: 85 };
    cells().flat_map(|a| cells().map(move |b| (a, b))).filter_map(pair).chain([last_move]).collect()
}

/// The summed chances of the conflicts within a pattern.
pub(super) fn compactness(conflicts: &[Conflict], pattern: CellSet) -> u32 {
    conflicts.iter().map(|c| c.chance * u32::from(c.cells & !pattern == 0)).sum()
}

/// Lists the partitions of one board into a given number of patterns.
pub(super) struct Partitioner {
    size: Size,
    geometry: Geometry,
    count: usize,
    /// A pattern has this many tiles, or one fewer.
    tiles: usize,
    /// The connected patterns, by their first cell.
    patterns: Vec<Vec<CellSet>>,
    /// The connected sets that would be patterns without one of their cells.
    bridged: Vec<CellSet>,
}

#[derive(Clone)]
struct Partial {
    patterns: Vec<CellSet>,
    left: CellSet,
    /// The summed chances of the conflicts that it has parted.
    loss: u32,
}

impl Partitioner {
    pub fn new(size: Size, count: usize) -> Self {
        let (geometry, tiles) = (Geometry::new(size), (size.cells() - 1).div_ceil(count));
        let mut patterns = vec![Vec::new(); size.cells()];
        let mut connected: BTreeSet<CellSet> = (0..size.cells()).map(|cell| 1 << cell).collect();
        for cells in 1..=tiles {
            for &pattern in connected.iter().filter(|_| cells + 1 >= tiles) {
                patterns[pattern.trailing_zeros() as usize].push(pattern);
            }
            let grown =
                |&set: &CellSet| bits(geometry.around(set) & !set).map(move |c| set | 1 << c);
            connected = connected.iter().flat_map(grown).collect();
        }
        let full = patterns.iter().flatten().filter(|set| set.count_ones() as usize == tiles);
        let bridged = full.copied().chain(connected).collect();
        Self { size, geometry, count, tiles, patterns, bridged }
    }

    /// About the `width` best partitions of all cells but `blank`, best first; never none.
    /// It is a beam search, which covers a neighbour of the blank, and then the first open cell at
    /// each step. The first pattern may hang together through the blank.
    pub fn best(&self, blank: usize, width: usize) -> Vec<Vec<CellSet>> {
        let all = self.geometry.free(1 << blank);
        let conflicts = conflicts(self.size, blank);
        let neighbour = bits(self.geometry.around(1 << blank)).next().unwrap_or(0);
        let through = self.bridged.iter().filter(|&set| set >> blank & 1 == 1).map(|set| set & all);
        let firsts: BTreeSet<_> = through.chain(self.patterns.concat()).collect();
        let firsts: Vec<_> = firsts.into_iter().filter(|set| set >> neighbour & 1 == 1).collect();
        let mut partials = vec![Partial { patterns: Vec::new(), left: all, loss: 0 }];
        for later in (0..self.count).rev() {
            let mut next: Vec<(u32, usize, CellSet)> = Vec::new();
            for (index, partial) in partials.iter().enumerate() {
                let open: Vec<_> =
                    conflicts.iter().filter(|p| p.cells & !partial.left == 0).collect();
                let next_open = &self.patterns[partial.left.trailing_zeros() as usize];
                for &pattern in if partial.left == all { &firsts } else { next_open } {
                    if pattern & !partial.left == 0 && self.can_cover(partial.left ^ pattern, later)
                    {
                        let is_parted =
                            |cells: CellSet| cells & pattern != 0 && cells & !pattern != 0;
                        let loss: u32 =
                            open.iter().map(|p| p.chance * u32::from(is_parted(p.cells))).sum();
                        next.push((partial.loss + loss, index, pattern));
                    }
                }
            }
            next.sort_unstable();
            let extended = |&(loss, index, pattern): &(u32, usize, CellSet)| {
                let Partial { patterns, left, .. } = &partials[index];
                let patterns = [patterns, &[pattern][..]].concat();
                Partial { patterns, left: left ^ pattern, loss }
            };
            partials = next.iter().take(width).map(extended).collect();
        }
        let found: Vec<_> = partials.into_iter().map(|partial| partial.patterns).collect();
        if found.is_empty() { vec![self.in_reading_order(all)] } else { found }
    }

    /// Whether the sizes of the open regions allow exactly `count` more patterns.
    fn can_cover(&self, open: CellSet, count: usize) -> bool {
        let fits = |cells: u32, count: usize| {
            ((self.tiles - 1).max(1) * count..=self.tiles * count).contains(&(cells as usize))
        };
        let is_coverable = |region: CellSet| {
            fits(region.count_ones(), (region.count_ones() as usize).div_ceil(self.tiles))
        };
        fits(open.count_ones(), count)
            && self.geometry.regions(self.geometry.free(open)).all(is_coverable)
    }

    fn in_reading_order(&self, all: CellSet) -> Vec<CellSet> {
        let cells: Vec<_> = bits(all).collect();
        cells.chunks(self.tiles).map(|chunk| chunk.iter().map(|cell| 1 << cell).sum()).collect()
    }
}
