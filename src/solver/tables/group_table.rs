//! The true distance to a goal that asks for only a few tiles, for every placing of them and the blank.

use std::sync::Arc;

use super::cache::{Loader, TableKey};
use crate::puzzle::Size;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory};

pub(crate) const MAX_TILES: usize = 4;
const MAX_BYTES: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct GroupSpec {
    pub size: Size,
    /// The tiles' goal cells.
    pub homes: [Option<usize>; MAX_TILES],
    pub blank: Option<usize>,
}

/// An entry's number has the tiles' cells and then the blank's for its digits.
pub(crate) struct GroupTable {
    cells: usize,
    distances: Vec<u8>,
}

impl TableKey for GroupSpec {
    type Table = GroupTable;

    fn bytes(table: &GroupTable) -> u64 {
        table.distances.len() as u64
    }
}

impl GroupTable {
    /// How many tiles a table takes on this board; 0 if a word cannot hold a set of its cells.
    pub fn room(size: Size) -> usize {
        let fits =
            |&tiles: &usize| size.cells() <= 64 && size.cells().pow(tiles as u32 + 1) <= MAX_BYTES;
        (1..=MAX_TILES).rfind(fits).unwrap_or(0)
    }

    pub fn load(spec: GroupSpec, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(spec, || {
            let bytes = spec.size.cells().pow(spec.homes.iter().flatten().count() as u32 + 1);
            loader.afford(2 * bytes as u64)?;
            let distances = memory::zeroed(bytes).ok_or(Halt::Memory(bytes as u64))?;
            let mut table = Self { cells: spec.size.cells(), distances };
            table.fill(spec, loader.limiter).map(|()| table)
        })
    }

    #[inline]
    pub fn distance(&self, tiles: impl Iterator<Item = usize>, blank: usize) -> u8 {
        self.distances[tiles.chain([blank]).fold(0, |entry, cell| entry * self.cells + cell)]
    }

    /// Breadth-first, with all the blank's cells of one placing in one word.
    fn fill(&mut self, spec: GroupSpec, limiter: &Limiter) -> Result<(), Halt> {
        let (GroupSpec { size, homes, blank }, cells) = (spec, self.cells);
        let homes: Vec<usize> = homes.into_iter().flatten().collect();
        let around: Vec<u64> =
            (0..cells).map(|cell| size.neighbours(cell).map(|next| 1 << next).sum()).collect();
        let weights: Vec<usize> =
            (0..homes.len() as u32).rev().map(|power| cells.pow(power)).collect();
        let goal: usize = homes.iter().zip(&weights).map(|(home, weight)| home * weight).sum();
        let free = homes.iter().fold(u64::MAX >> (64 - cells), |free, home| free ^ 1 << home);
        // By placing: the blank's cells that were reached, and those that the next level holds.
        let mut sets = vec![[0_u64; 2]; self.distances.len() / cells];
        sets[goal][0] = blank.map_or(free, |cell| 1 << cell);
        let (mut level, mut next) = (vec![(goal, sets[goal][0])], Vec::<usize>::new());
        for depth in 0_u32.. {
            limiter.check()?;
            for &(placing, blanks) in &level {
                let mut reach = |placing: usize, blanks: u64| {
                    let [seen, new] = &mut sets[placing];
                    next.extend((*new == 0 && blanks & !*seen != 0).then_some(placing));
                    (*new, *seen) = (*new | blanks & !*seen, *seen | blanks);
                };
                let mut onward = 0;
                for cell in bits(blanks) {
                    self.distances[placing * cells + cell] = depth.min(255) as u8;
                    onward |= around[cell];
                }
                let mut rest = placing as u32;
                for &weight in weights.iter().rev() {
                    let from = (rest % cells as u32) as usize;
                    (rest, onward) = (rest / cells as u32, onward & !(1 << from));
                    bits(around[from] & blanks)
                        .for_each(|to| reach(placing + to * weight - from * weight, 1 << from));
                }
                reach(placing, onward);
            }
            let with_blanks = |placing: usize| (placing, std::mem::take(&mut sets[placing][1]));
            level = next.drain(..).map(with_blanks).collect();
            if level.is_empty() {
                break;
            }
        }
        Ok(())
    }
}
