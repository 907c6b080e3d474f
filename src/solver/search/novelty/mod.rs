//! Good solutions of block puzzles that are beyond proof.
//!
//! | File | Job |
//! | --- | --- |
//! | `width` | Finds a solution, among the positions that show something new |
//! | `shorten` | Makes a solution shorter |

mod shorten;
mod width;

use self::width::Attempt;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::state_space::{Bitboard, BlockSpace, HeuristicFn, StateSpace};

/// The weights on the estimate that attempts take in turn: greedy at first, to find anything.
const WEIGHTS: [u32; 3] = [30, 4, 1];

/// Keeps its place between calls, and each call tries harder.
pub(in crate::solver) struct Finder<'a, B: Bitboard, const N: usize, E> {
    space: &'a BlockSpace<'a, B, N>,
    heuristic: &'a E,
    attempts: usize,
    allowance: u8,
    best: Vec<[B::Anchor; N]>,
}

impl<'a, B: Bitboard, const N: usize, E: HeuristicFn<BlockSpace<'a, B, N>>> Finder<'a, B, N, E> {
    pub fn new(space: &'a BlockSpace<'a, B, N>, heuristic: &'a E) -> Self {
        Self { space, heuristic, attempts: 0, allowance: 1, best: Vec::new() }
    }

    /// Generates about so many positions, holds at most `bytes`, and offers `counter` what it finds.
    pub fn improve(
        &mut self,
        effort: u64,
        bytes: usize,
        counter: &mut Counter,
    ) -> Result<(), Halt> {
        let end = counter.counts.generated + effort;
        while counter.counts.generated < end && counter.proven_best().is_none() {
            let turn = if self.best.is_empty() { 0 } else { self.attempts % WEIGHTS.len() };
            let attempt = Attempt {
                weight: WEIGHTS[turn],
                allowance: self.allowance,
                last_generated: end,
                bytes,
            };
            let found = attempt.run(self.space, self.heuristic, counter)?;
            self.attempts += 1;
            if counter.counts.generated < end
                && (found.is_none() || self.attempts.is_multiple_of(WEIGHTS.len()))
            {
                self.allowance = self.allowance.saturating_mul(2);
            }
            if let Some(path) = found {
                self.shorten(path, effort / 16, bytes, counter)?;
            }
        }
        self.shorten(self.best.clone(), effort / 4, bytes, counter)
    }

    fn shorten(
        &mut self,
        mut path: Vec<[B::Anchor; N]>,
        effort: u64,
        bytes: usize,
        counter: &mut Counter,
    ) -> Result<(), Halt> {
        let mut before = usize::MAX;
        while (1..before).contains(&path.len()) {
            before = path.len();
            if self.best.is_empty() || path.len() < self.best.len() {
                counter.offer(self.space.steps(&path));
                self.best = path.clone();
            }
            path = shorten::without_needless_moves(self.space, path, counter)?;
            if path.len() == before {
                path =
                    shorten::through_the_neighbourhood(self.space, &path, effort, bytes, counter)?;
            }
        }
        Ok(())
    }
}
