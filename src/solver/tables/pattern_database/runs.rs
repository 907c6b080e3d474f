//! Breadth-first search over a pattern with the blank, in multi-tile moves.
//!
//! It has the builder's index and bit planes. But a run of tiles may keep a cohort's parity, so a
//! level cannot work in one half of them and read the other, and has a plane of its own.

use rayon::prelude::*;

use super::cells::slot;
use super::index::{Cohort, Layout};
use super::permutation;
use super::spec::DatabaseSpec;
use crate::puzzle::Direction;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory};

/// A multi-tile move, seen from the cohort that it leads into.
struct IncomingRun<'a> {
    cohort: usize,
    /// In turn, these take its permutations into ours. A run along a row needs none.
    transitions: Vec<&'a [u32]>,
}

/// Shows `observe` the entries at each distance, with a bit for each permutation of each cohort.
pub(super) fn sweep(
    spec: &DatabaseSpec,
    layout: &Layout,
    limiter: &Limiter,
    mut observe: impl FnMut(&[u64]) + Send,
) -> Result<(), Halt> {
    let (words, cohorts, full) =
        (layout.words, layout.cohorts.len(), Halt::Memory(spec.cost().scratch));
    let transitions = permutation::transitions(spec.tiles(), spec.size.width()).ok_or(full)?;
    let incoming: Vec<_> = (0..cohorts).map(|own| incoming(layout, own, &transitions)).collect();
    let plane = || memory::zeroed::<u64>(cohorts * words).ok_or(full);
    let (mut seen, mut frontier, mut next) = (plane()?, plane()?, plane()?);
    let goal = layout.cohort(spec.cells, spec.blank) * words;
    (seen[goal], frontier[goal]) = (1, 1);
    limiter.on_threads(|| {
        let (mut found, mut reached) = (1, 0);
        while found > 0 {
            observe(&frontier);
            reached += found;
            limiter.advance_build(reached as f64 / (cohorts * layout.permutations) as f64);
            let all = (next.par_chunks_mut(words), seen.par_chunks_mut(words), &incoming[..]);
            let advance = |(new, seen, runs): (_, _, &Vec<_>)| {
                limiter.check().map(|()| advance(new, seen, runs, &frontier))
            };
            found = all.into_par_iter().map(advance).sum::<Result<u64, Halt>>()?;
            std::mem::swap(&mut frontier, &mut next);
        }
        Ok(())
    })
}

/// Every run can be undone, so those that lead in are found by going out.
fn incoming<'a>(layout: &Layout, cohort: usize, transitions: &'a [u32]) -> Vec<IncomingRun<'a>> {
    let (shape, mut runs) = (layout.shape, Vec::new());
    let transition = |from: usize, to: usize| {
        &transitions[(from * shape.tiles + to) * layout.permutations..][..layout.permutations]
    };
    for direction in Direction::ALL {
        let Cohort { mut tiles, blank } = layout.cohorts[cohort];
        let (mut blank, mut way_back) = (blank.trailing_zeros() as usize, Vec::new());
        while let Some(cell) = shape.size.neighbour(blank, direction) {
            if tiles >> cell & 1 == 1 {
                let moved = tiles ^ 1 << cell ^ 1 << blank;
                let (ours, theirs) = (slot(tiles, cell), slot(moved, blank));
                way_back.splice(..0, (ours != theirs).then(|| transition(theirs, ours)));
                tiles = moved;
            }
            blank = cell;
            runs.push(IncomingRun {
                cohort: layout.cohort(tiles, blank),
                transitions: way_back.clone(),
            });
        }
    }
    runs
}

/// Finds one cohort's `new` entries, and returns their number.
fn advance(new: &mut [u64], seen: &mut [u64], runs: &[IncomingRun], frontier: &[u64]) -> u64 {
    new.fill(0);
    for IncomingRun { cohort, transitions } in runs {
        let theirs = &frontier[cohort * new.len()..][..new.len()];
        if transitions.is_empty() {
            new.iter_mut().zip(theirs).for_each(|(new, old)| *new |= old);
            continue;
        }
        for (&word, first) in theirs.iter().zip((0..).step_by(64)) {
            for bit in bits(word) {
                let ours = transitions.iter().fold(first + bit, |own, next| next[own] as usize);
                new[ours / 64] |= 1 << (ours % 64);
            }
        }
    }
    let keep_unseen = |(new, seen): (&mut u64, &mut u64)| {
        *new &= !*seen;
        *seen |= *new;
        u64::from(new.count_ones())
    };
    new.iter_mut().zip(seen).map(keep_unseen).sum()
}
