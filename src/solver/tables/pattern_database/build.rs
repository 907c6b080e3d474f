//! Breadth-first search over a pattern's entries, a cohort at a time.
//!
//! A level writes only cohorts of one parity and reads only the other's frontier, so the
//! threads share nothing that changes.

use rayon::prelude::*;

use super::index::Layout;
use super::permutation;
use super::permutation::PermutationRank;
use super::spec::DatabaseSpec;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory};

/// The entries that a level reached, in the cohorts from `first` on.
pub(super) struct Level<'a> {
    pub depth: u32,
    first: usize,
    frontier: &'a [u64],
    tallies: &'a [Tally],
}

impl<'a> Level<'a> {
    /// Those in which it reached any, each with a bit for every permutation. The bits of the others
    /// are left over from earlier levels.
    pub fn cohorts(&self, layout: &Layout) -> impl Iterator<Item = (usize, &'a [u64])> + use<'a> {
        let all = (self.first..).zip(self.frontier.chunks(layout.words)).zip(self.tallies);
        all.filter(|(_, tally)| tally.frontier > 0).map(|(cohort, _)| cohort)
    }
}

/// A move between cohorts, seen from the one that it leads into.
#[derive(Clone, Copy)]
struct IncomingMove {
    /// Counted within its parity.
    cohort: u32,
    /// The pair of slots for its permutations into ours, and for ours into its.
    inward: u8,
    outward: u8,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    frontier: u32,
    seen: u32,
}

/// Returns bit 1 of every entry's distance, and shows each level to `observe`.
pub(super) fn fill(
    spec: &DatabaseSpec,
    layout: &Layout,
    limiter: &Limiter,
    observe: impl FnMut(Level) -> Result<(), Halt> + Send,
) -> Result<Vec<u64>, Halt> {
    let full = Halt::Memory(spec.cost().scratch);
    limiter.on_threads(|| {
        if layout.transitions.is_empty() {
            let wide =
                permutation::transitions::<u32>(spec.tiles(), spec.size.width()).ok_or(full)?;
            run(spec, layout, &wide, limiter, observe)
        } else {
            run(spec, layout, &layout.transitions, limiter, observe)
        }
    })
}

fn run<T: PermutationRank>(
    spec: &DatabaseSpec,
    layout: &Layout,
    transitions: &[T],
    limiter: &Limiter,
    mut observe: impl FnMut(Level) -> Result<(), Halt>,
) -> Result<Vec<u64>, Halt> {
    let (words, cohorts, evens) = (layout.words, layout.cohorts.len(), layout.even_cohorts);
    let plane = || memory::zeroed::<u64>(cohorts * words).ok_or(Halt::Memory(spec.cost().scratch));
    let (mut table, mut seen, mut frontier) = (plane()?, plane()?, plane()?);
    let mut tallies = vec![Tally::default(); cohorts];
    // A chunk is some 100,000 entries: enough to pay for a task, and soon over on a cancel.
    let chunk = (2048 / words).clamp(1, 512);
    let incoming = [0..evens, evens..cohorts].map(|half| {
        let starts: Vec<_> = half.clone().step_by(chunk).collect();
        let of_chunk = |first: usize| {
            limiter.check()?;
            Ok(ChunkMoves::new(layout, first..half.end.min(first + chunk)))
        };
        starts.into_par_iter().map(of_chunk).collect::<Result<Vec<_>, Halt>>()
    });
    let [even_moves, odd_moves] = incoming;
    let incoming = [even_moves?, odd_moves?];

    // At the goal the tiles are in permutation 0.
    let goal = layout.cohort(spec.cells, spec.blank);
    (seen[goal * words], frontier[goal * words]) = (1, 1);
    tallies[goal] = Tally { frontier: 1, seen: 1 };
    observe(Level { depth: 0, first: 0, frontier: &frontier, tallies: &tallies })?;

    let mut reached = 1;
    for depth in 1.. {
        let is_odd = (layout.parity(goal) + depth) % 2 == 1;
        let (own_frontier, other_frontier) = halves(&mut frontier, evens * words, is_odd);
        let (own_tallies, other_tallies) = halves(&mut tallies, evens, is_odd);
        let builder = LevelBuilder {
            layout,
            transitions,
            frontier: other_frontier,
            tallies: other_tallies,
            sets_bit: depth & 2 != 0,
        };
        let found = (
            halves(&mut table, evens * words, is_odd).0.par_chunks_mut(chunk * words),
            halves(&mut seen, evens * words, is_odd).0.par_chunks_mut(chunk * words),
            own_frontier.par_chunks_mut(chunk * words),
            own_tallies.par_chunks_mut(chunk),
            &incoming[usize::from(is_odd)],
        )
            .into_par_iter()
            .map_init(
                || Scratch { marks: vec![0; words * 64], permutations: vec![0; words * 64] },
                |scratch, (table, seen, frontier, tallies, incoming)| {
                    limiter.check()?;
                    let planes = Planes { table, seen, frontier };
                    Ok(builder.advance(planes, tallies, incoming, scratch))
                },
            )
            .sum::<Result<u64, Halt>>()?;
        if found == 0 {
            break;
        }
        let first = if is_odd { evens } else { 0 };
        observe(Level { depth, first, frontier: own_frontier, tallies: own_tallies })?;
        reached += found;
        limiter.advance_build(reached as f64 / (cohorts * layout.permutations) as f64);
    }
    Ok(table)
}

/// The part of one parity, and the other.
fn halves<T>(items: &mut [T], evens: usize, is_odd: bool) -> (&mut [T], &[T]) {
    let (even, odd) = items.split_at_mut(evens);
    if is_odd { (odd, even) } else { (even, odd) }
}

struct ChunkMoves {
    /// Where each cohort's incoming moves end.
    ends: Vec<u32>,
    incoming: Vec<IncomingMove>,
}

impl ChunkMoves {
    fn new(layout: &Layout, cohorts: std::ops::Range<usize>) -> Self {
        let (mut ends, mut incoming) = (Vec::with_capacity(cohorts.len()), Vec::new());
        let pair =
            |from: usize, to: usize| if from == to { 0 } else { from * layout.shape.tiles + to };
        for cohort in cohorts {
            let first = incoming.len();
            layout.links(cohort, |link| {
                let first_of_parity = layout.parity(link.cohort) as usize * layout.even_cohorts;
                incoming.push(IncomingMove {
                    cohort: (link.cohort - first_of_parity) as u32,
                    inward: pair(link.to, link.from) as u8,
                    outward: pair(link.from, link.to) as u8,
                });
            });
            incoming[first..].sort_unstable_by_key(|link| link.inward);
            ends.push(incoming.len() as u32);
        }
        incoming.shrink_to_fit();
        Self { ends, incoming }
    }
}

struct Planes<'a> {
    table: &'a mut [u64],
    seen: &'a mut [u64],
    frontier: &'a mut [u64],
}

struct Scratch {
    /// A byte a permutation: plain stores do not wait for one another as bit updates do.
    marks: Vec<u8>,
    permutations: Vec<u32>,
}

/// One level's view of the level before.
struct LevelBuilder<'a, T> {
    layout: &'a Layout,
    transitions: &'a [T],
    frontier: &'a [u64],
    tallies: &'a [Tally],
    sets_bit: bool,
}

impl<T: PermutationRank> LevelBuilder<'_, T> {
    /// Finds the new frontier of a chunk of cohorts, and returns its size.
    fn advance(
        &self,
        planes: Planes,
        tallies: &mut [Tally],
        chunk: &ChunkMoves,
        scratch: &mut Scratch,
    ) -> u64 {
        let words = self.layout.words;
        let (mut found, mut start) = (0, 0);
        for (index, (tally, &end)) in tallies.iter_mut().zip(&chunk.ends).enumerate() {
            let incoming =
                &chunk.incoming[std::mem::replace(&mut start, end as usize)..end as usize];
            let own = index * words..(index + 1) * words;
            let is_reached = tally.seen < self.layout.permutations as u32
                && incoming.iter().any(|link| self.count(link) > 0);
            if !is_reached {
                // A frontier is read only while its count is above 0.
                tally.frontier = 0;
                continue;
            }
            let (frontier, seen) =
                (&mut planes.frontier[own.clone()], &mut planes.seen[own.clone()]);
            self.gather(frontier, seen, incoming, scratch);
            tally.frontier = 0;
            for (new, seen) in frontier.iter_mut().zip(seen) {
                *new &= !*seen;
                *seen |= *new;
                tally.frontier += new.count_ones();
            }
            if self.sets_bit {
                planes.table[own].iter_mut().zip(frontier).for_each(|(bits, new)| *bits |= *new);
            }
            tally.seen += tally.frontier;
            found += u64::from(tally.frontier);
        }
        found
    }

    fn count(&self, link: &IncomingMove) -> u32 {
        self.tallies[link.cohort as usize].frontier
    }

    fn words_of(&self, link: &IncomingMove) -> &[u64] {
        &self.frontier[link.cohort as usize * self.layout.words..][..self.layout.words]
    }

    fn transition(&self, pair: u8) -> &[T] {
        &self.transitions[usize::from(pair) * self.layout.permutations..]
            [..self.layout.permutations]
    }

    /// Fills `new` with at least the unseen entries that lie one move from the last frontier.
    fn gather(
        &self,
        new: &mut [u64],
        seen: &[u64],
        incoming: &[IncomingMove],
        scratch: &mut Scratch,
    ) {
        let (straight, shifted) = incoming.split_at(incoming.partition_point(|s| s.inward == 0));
        let is_active = |link: &&IncomingMove| self.count(link) > 0;
        new.fill(0);
        // A move that passes no tile keeps the permutation, so whole words carry over.
        for link in straight.iter().filter(is_active) {
            new.iter_mut().zip(self.words_of(link)).for_each(|(new, old)| *new |= old);
        }
        let pushes: u32 = shifted.iter().map(|link| self.count(link)).sum();
        if pushes == 0 {
            return;
        }
        let known: u32 = new.iter().zip(seen).map(|(new, seen)| (new | seen).count_ones()).sum();
        let pulls = (self.layout.permutations as u32 - known)
            * shifted.iter().filter(is_active).count() as u32;
        if pulls < pushes {
            self.pull(new, seen, shifted.iter().filter(is_active), scratch);
        } else {
            self.push(new, shifted.iter().filter(is_active), scratch);
        }
    }

    /// Maps each entry of the neighbours' frontiers into our permutations.
    fn push<'s>(
        &self,
        new: &mut [u64],
        incoming: impl Iterator<Item = &'s IncomingMove>,
        scratch: &mut Scratch,
    ) {
        let marks = &mut scratch.marks[..];
        for link in incoming {
            for (&word, transition) in
                self.words_of(link).iter().zip(self.transition(link.inward).chunks(64))
            {
                for bit in bits(word) {
                    marks[transition[bit].into() as usize] = 1;
                }
            }
        }
        for (new, marks) in new.iter_mut().zip(marks.as_chunks_mut::<64>().0) {
            for (eight, byte) in marks.as_chunks::<8>().0.iter().zip(0..) {
                // The product gathers the low bit of each byte into the top byte.
                *new |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
                    << (8 * byte);
            }
            marks.fill(0);
        }
    }

    /// Asks, for each of our entries that is still unknown, whether a move reaches it.
    fn pull<'s>(
        &self,
        new: &mut [u64],
        seen: &[u64],
        incoming: impl Iterator<Item = &'s IncomingMove>,
        scratch: &mut Scratch,
    ) {
        let (permutations, mut left) = (&mut scratch.permutations[..], 0);
        for ((new, seen), first) in new.iter_mut().zip(seen).zip((0..).step_by(64)) {
            let unknown = !(*new | seen)
                & (!0 >> (first + 64_usize).saturating_sub(self.layout.permutations));
            // All count as reached, and those that no move reaches are taken back below.
            *new |= unknown;
            for bit in bits(unknown) {
                permutations[left] = (first + bit) as u32;
                left += 1;
            }
        }
        for link in incoming {
            let (words, transition) = (self.words_of(link), self.transition(link.outward));
            for index in 0..std::mem::take(&mut left) {
                let permutation = permutations[index];
                let theirs = transition[permutation as usize].into() as usize;
                permutations[left] = permutation;
                left += (!words[theirs / 64] >> (theirs % 64) & 1) as usize;
            }
        }
        for &permutation in &permutations[..left] {
            new[permutation as usize / 64] &= !(1 << (permutation % 64));
        }
    }
}
