//! Short solutions of tile boards of any size, by beam search under a learned measure.
//!
//! | File | Job |
//! | --- | --- |
//! | `target` | The goal, whole or partial, and the metric |
//! | `turn`, `occupant`, `features` | What makes a position good |
//! | `weights`, `listing`, `training` | By how much, and how that is learned |
//! | `model`, `layout`, `cell`, `heading` | Tables of what a step changes: on any board, and on one |
//! | `rating`, `scorer`, `levelling` | A step's score, and what a large board adds to it |
//! | `beam`, `pace`, `selection` | One beam search; how many children it keeps, and which |
//! | `peeling`, `attempt` | Placing lines by rote; a whole solution from the two |
//!
//! This file decides how wide the beams are. Each thread runs one of its own, every other one from
//! the goal's end: the best of two is about as short as one of twice the width.

mod attempt;
mod beam;
mod cell;
mod features;
mod heading;
mod layout;
mod levelling;
#[cfg(test)]
mod listing;
mod model;
mod occupant;
mod pace;
mod peeling;
mod rating;
mod scorer;
mod selection;
mod target;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod training;
mod turn;
mod weights;

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use self::attempt::{BeamAttempt, Found};
pub(crate) use self::target::Target;
use crate::solver::limits::{Counts, Halt};
use crate::solver::run::Run;

/// What a node of a beam takes on one core, roughly.
const NODE_SECONDS: f64 = 180e-9;
/// The first solution takes a few milliseconds, or on the largest boards a fifth of a second.
const FIRST_NODES: usize = 50_000;
const FIRST_WIDTHS: (usize, usize) = (4, 64);
/// What `quick` spends, and on boards from 16×16 on.
const QUICK_NODES: usize = 550_000;
const QUICK_NODES_IF_LARGE: usize = 1_200_000;
const QUICK_BEAMS_IF_STALLING: usize = 4;
const LARGE_CELLS: usize = 256;
/// Wider beams gain too little for their memory.
const MAX_BYTES_A_BEAM: usize = 250_000_000;
/// Beside a proof's tables, all beams together take no more than this.
const MAX_BYTES_BESIDE_A_PROOF: usize = 400_000_000;

/// Shortens the best solution of a solvable puzzle, which the [`Run`] keeps.
pub(crate) struct BeamImprover {
    target: Target,
    /// Whether its nodes go into the search's counts.
    is_counted: bool,
    attempts: u64,
    last_width: usize,
    /// Core seconds that were granted but were too few for a wider beam.
    credit: f64,
}

impl BeamImprover {
    pub fn new(target: Target, is_counted: bool) -> Self {
        Self { target, is_counted, attempts: 0, last_width: 0, credit: 0.0 }
    }

    /// Makes sure of a solution, at once.
    pub fn begin(&mut self, run: &mut Run) -> Result<(), Halt> {
        if run.bounds.upper().is_some() {
            return Ok(());
        }
        let width = (FIRST_NODES / self.nodes_a_width(run)).clamp(FIRST_WIDTHS.0, FIRST_WIDTHS.1);
        self.round(width, 1, None, run)
    }

    /// The whole of `quick`. It takes one thread, and gives the same solution on every machine.
    pub fn quickly(&mut self, run: &mut Run) -> Result<(), Halt> {
        self.begin(run)?;
        let is_large = self.target.puzzle.size().cells() >= LARGE_CELLS;
        let nodes = if is_large { QUICK_NODES_IF_LARGE } else { QUICK_NODES };
        let width = self.affordable(nodes / self.nodes_a_width(run), 1, MAX_BYTES_A_BEAM, run);
        let beams = if self.target.often_stalls() { QUICK_BEAMS_IF_STALLING } else { 1 };
        (0..beams).try_for_each(|_| self.round(width, 1, None, run))
    }

    /// Grants it more time, which it spends once that allows a beam twice as wide as the last.
    pub fn grant(&mut self, core_seconds: f64, run: &mut Run) -> Result<(), Halt> {
        let threads = run.meter.limiter.threads;
        self.credit += core_seconds;
        loop {
            let a_width = NODE_SECONDS * (threads * self.nodes_a_width(run)) as f64;
            let wanted = (self.credit / a_width) as usize;
            if wanted < 2 * self.last_width.max(FIRST_WIDTHS.1) || self.is_done(run) {
                return Ok(());
            }
            let bytes = MAX_BYTES_A_BEAM.min(MAX_BYTES_BESIDE_A_PROOF / threads);
            let width = self.affordable(wanted, threads, bytes, run);
            self.credit -= a_width * width.max(FIRST_WIDTHS.1) as f64;
            self.round(width, threads, None, run)?;
        }
    }

    /// Uses all the time that is left. It returns early only if the solution meets the lower bound.
    pub fn until_the_deadline(&mut self, run: &mut Run) -> Result<(), Halt> {
        let threads = run.meter.limiter.threads;
        while !self.is_done(run) {
            // Rounds grow, so that a stop by the user finds a good solution too. The last is begun
            // too wide, and narrows to end in time.
            let seconds = 0.97 * run.meter.limiter.seconds_left();
            let fitting = (seconds / NODE_SECONDS / self.nodes_a_width(run) as f64) as usize;
            let next = 8 * self.last_width.max(FIRST_WIDTHS.1);
            let wanted = if next < fitting / 8 { next } else { fitting.saturating_mul(2) };
            let width = self.affordable(wanted, threads, MAX_BYTES_A_BEAM, run);
            let deadline = Duration::try_from_secs_f64(seconds)
                .ok()
                .and_then(|s| Instant::now().checked_add(s));
            self.round(width, threads, deadline, run)?;
        }
        Ok(())
    }

    fn is_done(&self, run: &Run) -> bool {
        run.bounds.upper().is_some_and(|best| best <= self.target.least_length(run.bounds.lower()))
    }

    /// How deep a beam will probably go.
    fn levels(&self, run: &Run) -> usize {
        run.bounds.upper().map_or_else(|| self.target.rough_length(), |best| best as usize) + 1
    }

    /// What a beam does for each unit of its width, in nodes of single steps.
    fn nodes_a_width(&self, run: &Run) -> usize {
        self.levels(run) * self.target.steps_a_move()
    }

    /// The width nearest to `wanted` at which so many beams fit the memory.
    fn affordable(&self, wanted: usize, beams: usize, max_bytes: usize, run: &Run) -> usize {
        let a_width = beam::bytes_a_width(&self.target, self.levels(run));
        let halves =
            std::iter::successors(Some(wanted.min(max_bytes / a_width)), |width| Some(width / 2));
        let mut widths = halves.take_while(|&width| width > 1);
        widths.find(|width| run.meter.afford(width * a_width * beams).is_ok()).unwrap_or(1)
    }

    /// Runs so many beams at once.
    fn round(
        &mut self,
        width: usize,
        beams: usize,
        deadline: Option<Instant>,
        run: &mut Run,
    ) -> Result<(), Halt> {
        run.meter.limiter.check()?;
        if self.is_done(run) {
            return Ok(());
        }
        let (limiter, first) = (run.meter.limiter, self.attempts);
        (self.attempts, self.last_width) = (first + beams as u64, width);
        let target = &self.target;
        let max_length = run.bounds.upper().map(|best| target.next_shorter(best) as usize);
        let attempt = move |number: u64| {
            let ends = 1 + u64::from(target.is_whole());
            let (is_backward, variant) = (number % ends == 1, number / ends);
            let attempt =
                BeamAttempt { limiter, width, deadline, max_length, is_backward, variant };
            let mut counts = Counts::default();
            (attempt.run(target, &mut counts), counts)
        };
        let a_width = beam::bytes_a_width(target, self.levels(run));
        let mut outcome = Ok(());
        let mut take = |(found, counts): (Found, Counts), run: &mut Run| {
            if self.is_counted {
                let peak_nodes = counts.peak_nodes * beams as u64;
                let peak_bytes = peak_nodes * a_width as u64;
                run.meter.add_aside(Counts { peak_nodes, peak_bytes, ..counts });
            }
            match found {
                Ok(steps) => steps.into_iter().for_each(|steps| run.offer(steps)),
                Err(halt) => outcome = Err(halt),
            }
        };
        if beams == 1 && width <= FIRST_WIDTHS.1 {
            take(attempt(first), run);
            return outcome;
        }
        std::thread::scope(|scope| {
            let (sender, results) = channel();
            for (number, sender) in (first..).zip(vec![sender; beams]) {
                let report = move || drop(sender.send(attempt(number)));
                if std::thread::Builder::new().spawn_scoped(scope, report).is_err() {
                    take(attempt(number), run);
                }
            }
            loop {
                match results.recv_timeout(Run::PUBLISH_EVERY) {
                    Ok(result) => take(result, run),
                    Err(RecvTimeoutError::Timeout) => run.publish(),
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
        });
        outcome
    }
}
