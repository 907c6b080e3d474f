//! The distance of every position of a few Hanoi discs from one goal: whole, or modulo 3.

use std::sync::Arc;

use super::cache::{Loader, TableKey};
use super::disc_words::{DiscMoves, DiscWord, bits_a_disc, disc_position};
use crate::puzzle::Peg;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory, prefetch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Discs {
    pegs: Peg,
    count: usize,
    goal: u64,
}

impl Discs {
    pub fn new(pegs: Peg, goal: &[Peg]) -> Self {
        Self { pegs, count: goal.len(), goal: disc_position(pegs, goal) }
    }

    fn words(self) -> usize {
        (1_usize << (bits_a_disc(self.pegs) * self.count)).div_ceil(64)
    }

    /// For a table of so many bytes a word, and for the search that fills it.
    fn bytes_to_build(self, a_word: usize) -> u64 {
        (self.words() * (a_word + 32)) as u64
    }

    /// Breadth-first search from the goal, a word at a time. Shows `reach` all other positions,
    /// a level at a time, with their distance.
    fn sweep(self, limiter: &Limiter, mut reach: impl FnMut(&[DiscWord], u8)) -> Result<(), Halt> {
        let (moves, goal) = (DiscMoves::new(self.pegs, self.count), DiscWord::of(self.goal));
        // For each word: what is seen, and what the next level has found.
        let mut marks: Vec<[u64; 2]> = zeroed(self.words())?;
        let mut touched = vec![0_u64; self.words().div_ceil(64)];
        marks[goal.index as usize][0] = goal.set;
        let (mut frontier, mut reached) = (vec![goal], 1);
        for depth in 1..=u8::MAX {
            for chunk in frontier.chunks(1 << 14) {
                limiter.check()?;
                for &word in chunk {
                    moves.expand(word, |DiscWord { index, set }| {
                        marks[index as usize][1] |= set;
                        touched[index as usize / 64] |= 1 << (index % 64);
                    });
                }
            }
            frontier.clear();
            for (group, touched) in touched.iter_mut().enumerate() {
                for index in bits(std::mem::take(touched)).map(|bit| group * 64 + bit) {
                    let [seen, found] = marks[index];
                    let new = DiscWord { index: index as u64, set: found & !seen };
                    marks[index] = [seen | found, 0];
                    // Without a branch, which could not be foreseen.
                    frontier.push(new);
                    frontier.truncate(frontier.len() - usize::from(new.set == 0));
                    reached += u64::from(new.set.count_ones());
                }
            }
            if frontier.is_empty() {
                break;
            }
            reach(&frontier, depth);
            limiter.advance_build(reached as f64 / f64::from(self.pegs).powi(self.count as i32));
        }
        Ok(())
    }
}

fn zeroed<T: bytemuck::Zeroable>(length: usize) -> Result<Vec<T>, Halt> {
    memory::zeroed(length).ok_or(Halt::Memory((length * size_of::<T>()) as u64))
}

/// A byte a position.
pub(crate) struct DiscTable {
    pub distances: Vec<u8>,
}

impl TableKey for Discs {
    type Table = DiscTable;

    fn bytes(table: &DiscTable) -> u64 {
        table.distances.len() as u64
    }
}

impl DiscTable {
    /// The most discs whose distances fit a byte, and whose table fits 270 MB. On more pegs a goal
    /// takes more tables, so they are smaller.
    pub fn max_discs(pegs: Peg) -> usize {
        if pegs == 4 { 14 } else { 8 }
    }

    pub fn bytes_to_build(discs: Discs) -> u64 {
        discs.bytes_to_build(64)
    }

    pub fn load(discs: Discs, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(discs, || {
            loader.afford(Self::bytes_to_build(discs))?;
            loader.limiter.begin_build(format!("Building the table of {} discs", discs.count));
            let mut distances: Vec<u8> = zeroed(discs.words() * 64)?;
            discs.sweep(loader.limiter, |level, depth| enter(level, depth, &mut distances))?;
            Ok(Self { distances })
        })
    }
}

/// Writes a level's distance into entries that are still 0, eight at a time.
fn enter(level: &[DiscWord], distance: u8, distances: &mut [u8]) {
    const LOOKAHEAD: usize = 12;
    let by_set: [u64; 256] = std::array::from_fn(|set| {
        u64::from_ne_bytes(std::array::from_fn(|bit| (set >> bit & 1) as u8 * distance))
    });
    let rows = distances.as_chunks_mut::<64>().0;
    for (place, &DiscWord { index, set }) in level.iter().enumerate() {
        prefetch(rows, level[(place + LOOKAHEAD).min(level.len() - 1)].index as usize);
        for (eight, set) in rows[index as usize].as_chunks_mut().0.iter_mut().zip(set.to_le_bytes())
        {
            *eight = (u64::from_ne_bytes(*eight) | by_set[usize::from(set)]).to_ne_bytes();
        }
    }
}

/// Two bits a position. A move changes the distance by at most 1, so they tell how.
pub(crate) struct DiscResidues {
    discs: Discs,
    /// For each word, the positions whose distances leave 1, and those that leave 2.
    words: Vec<[u64; 2]>,
}

impl DiscResidues {
    pub fn bytes_to_build(discs: Discs) -> u64 {
        discs.bytes_to_build(size_of::<[u64; 2]>())
    }

    pub fn build(discs: Discs, limiter: &Limiter) -> Result<Self, Halt> {
        let mut words: Vec<[u64; 2]> = zeroed(discs.words())?;
        discs.sweep(limiter, |level, depth| {
            if let Some(plane) = (depth % 3).checked_sub(1).map(usize::from) {
                level.iter().for_each(|word| words[word.index as usize][plane] |= word.set);
            }
        })?;
        Ok(Self { discs, words })
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    /// One more than what a move between these positions adds to the distance: 0, 1 or 2.
    #[inline(always)]
    pub fn change(&self, from: u64, to: u64) -> usize {
        let residue = |position: u64| {
            let [ones, twos] = self.words[position as usize / 64].map(|set| set >> (position % 64));
            (ones & 1 | (twos & 1) << 1) as usize
        };
        (residue(to) + 4 - residue(from)) % 3
    }

    /// Counts the steps downhill.
    pub fn distance(&self, position: u64) -> u32 {
        let moves = DiscMoves::new(self.discs.pegs, self.discs.count);
        let downhill =
            |&from: &u64| moves.neighbours(from).into_iter().find(|&to| self.change(from, to) == 0);
        std::iter::successors(Some(position), downhill).count() as u32 - 1
    }
}
