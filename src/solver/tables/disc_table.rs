//! The distance of every position of a few Hanoi discs from one goal, a byte each.
//!
//! The three smallest discs have 64 positions, so the search holds them as the bits of a word
//! and moves them all at once. Larger discs choose the word.

use std::sync::Arc;

use super::cache::{Loader, TableKey};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Discs {
    pub pegs: usize,
    pub count: usize,
    /// Two bits a disc, the smallest lowest.
    pub goal: u64,
}

impl Discs {
    /// For the table and for the search that fills it.
    pub fn bytes_to_build(&self) -> u64 {
        (1 << (2 * self.count)) * 3 / 2
    }
}

pub(crate) struct DiscTable {
    pub distances: Vec<u8>,
}

/// The positions within a word from which one small disc can move, and how far that shifts them.
struct SmallMove {
    from: u64,
    rotation: u32,
}

impl TableKey for Discs {
    type Table = DiscTable;

    fn bytes(table: &DiscTable) -> u64 {
        table.distances.len() as u64
    }
}

impl DiscTable {
    pub(crate) fn load(discs: Discs, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(discs, || {
            loader.afford(discs.bytes_to_build())?;
            loader.limiter.begin_build(format!("Building the table of {} discs", discs.count));
            Self::build(discs, loader.limiter)
        })
    }

    /// The most discs whose distances fit a byte, and whose table fits 270 MB.
    pub fn max_discs(pegs: usize) -> usize {
        if pegs == 3 { 8 } else { 14 }
    }

    pub(crate) fn build(discs: Discs, limiter: &Limiter) -> Result<Self, Halt> {
        let small = discs.count.min(3);
        let words = 1_usize << (2 * (discs.count - small));
        let full = Halt::Memory(discs.bytes_to_build());
        let mut distances: Vec<u8> = memory::zeroed(words * 64).ok_or(full)?;
        // For each word: what is seen, and what the next level has found.
        let mut marks: Vec<[u64; 2]> = memory::zeroed(words).ok_or(full)?;
        let mut touched = vec![0_u64; words.div_ceil(64)];

        let pairs: Vec<_> = (0..discs.pegs).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        let small_moves = small_moves(small, &pairs);
        // A larger disc moves between two pegs only while no small one is on either.
        let clear_of = |&(a, b): &_| positions(small, |p| top(p, small, a, b).is_none());
        let clear: Vec<u64> = pairs.iter().map(clear_of).collect();

        let (word, bit) = (discs.goal as usize / 64, 1 << (discs.goal % 64));
        marks[word][0] = bit;
        let (mut frontier, mut reached) = (vec![(word, bit)], 1);
        for depth in 1..=u8::MAX {
            for chunk in frontier.chunks(1 << 14) {
                limiter.check()?;
                for &(word, found) in chunk {
                    let mut reach = |word: usize, found: u64| {
                        marks[word][1] |= found;
                        touched[word / 64] |= 1 << (word % 64);
                    };
                    let shifted =
                        small_moves.iter().map(|m| (found & m.from).rotate_left(m.rotation));
                    reach(word, shifted.fold(0, |all, some| all | some));
                    for (&(a, b), &clear) in
                        pairs.iter().zip(&clear).filter(|(_, c)| found & **c != 0)
                    {
                        if let Some(disc) = top(word, discs.count - small, a, b) {
                            reach(word ^ (a ^ b) << (2 * disc), found & clear);
                        }
                    }
                }
            }
            frontier.clear();
            for (group, touched) in touched.iter_mut().enumerate() {
                for word in bits(std::mem::take(touched)).map(|bit| group * 64 + bit) {
                    let [seen, found] = marks[word];
                    let new = found & !seen;
                    marks[word] = [seen | new, 0];
                    bits(new).for_each(|bit| distances[word * 64 + bit] = depth);
                    frontier.extend((new != 0).then_some((word, new)));
                    reached += u64::from(new.count_ones());
                }
            }
            limiter.advance_build(reached as f64 / (discs.pegs as f64).powi(discs.count as i32));
        }
        Ok(Self { distances })
    }
}

/// The smallest of `count` discs that is on peg `a` or `b`: the one that can move between them.
#[inline]
fn top(position: usize, count: usize, a: usize, b: usize) -> Option<usize> {
    const LOW_BITS: usize = usize::MAX / 3;
    let on = |peg: usize| {
        let differs = position ^ (peg * LOW_BITS);
        !(differs | differs >> 1) & LOW_BITS
    };
    Some((on(a) | on(b)).trailing_zeros() as usize / 2).filter(|&disc| disc < count)
}

fn positions(discs: usize, test: impl Fn(usize) -> bool) -> u64 {
    (0..1 << (2 * discs)).filter(|&position| test(position)).fold(0, |set, p| set | 1 << p)
}

fn small_moves(small: usize, pairs: &[(usize, usize)]) -> Vec<SmallMove> {
    let mut by_rotation = [0_u64; 64];
    for position in 0..1_usize << (2 * small) {
        for &(a, b) in pairs {
            if let Some(disc) = top(position, small, a, b) {
                let next = position ^ (a ^ b) << (2 * disc);
                by_rotation[next.wrapping_sub(position) % 64] |= 1 << position;
            }
        }
    }
    let moves = by_rotation.into_iter().zip(0..).filter(|&(from, _)| from != 0);
    moves.map(|(from, rotation)| SmallMove { from, rotation }).collect()
}
