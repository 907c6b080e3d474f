//! Counts a search's work, publishes it, and stops it at its limits.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::cache::TableCache;
use super::checkpoint::{Checkpoint, Stage, Standing};
use super::control::Control;
use super::limiter::{Halt, Limiter, lock};
use super::progress::{BoundsAt, Counts, Iteration, Sample, Side, Trace};
use crate::error::Error;
use crate::puzzle::{Metric, Step};

/// Expansions between looks at the clock; the slowest take some 100 µs each.
const CHECK_EVERY: u64 = 256;

pub(super) struct Counter<'a> {
    pub limiter: &'a Limiter,
    pub control: &'a Control,
    pub counts: Counts,
    /// What lengths count.
    pub metric: Metric,
    /// How many positions there are, if a search that did not hold them all has seen them all.
    pub positions: Option<u64>,
    pub estimate: u32,
    /// For a shard, of its own part alone.
    pub lower_bound: u32,
    /// Unless the heuristic is vouched for, the bounds that it gives prove nothing.
    pub is_vouched: bool,
    /// Whether it is known that no move changes an estimate by more than 1.
    pub is_consistent: bool,
    /// What the search under way takes for each node that it holds.
    pub node_bytes: usize,
    /// The shortest solution found on the way, if the search keeps one.
    pub best: Option<Arc<[Step]>>,
    /// The search time at which the proof is expected to end, in seconds.
    pub proof_due: Option<f64>,
    pub max_length: u32,
    /// The search ends after this bound, with [`Halt::TooLong`].
    pub last_bound: u32,
    /// The count of expansions at which to stop with [`Halt::Budget`].
    pub budget: u64,
    pub checkpoint: Option<Checkpoint>,
    /// Whether to stop with [`Halt::Pause`] when a save is due.
    pub pauses: bool,
    /// The cause of [`Halt::Disk`].
    pub fault: Option<Error>,
    pub trace: Trace,
    pub table_time: Duration,
    started: Instant,
    published: Instant,
    next_check: u64,
    /// Expansions before the open iteration.
    settled: u64,
}

impl<'a> Counter<'a> {
    pub const PUBLISH_EVERY: Duration = Duration::from_millis(40);

    pub fn new(control: &'a Control, limiter: &'a Limiter) -> Self {
        let now = Instant::now();
        Self {
            limiter,
            control,
            counts: Counts::default(),
            metric: Metric::Steps,
            positions: None,
            checkpoint: None,
            pauses: false,
            fault: None,
            estimate: 0,
            lower_bound: 0,
            is_vouched: true,
            is_consistent: false,
            node_bytes: 0,
            best: None,
            proof_due: None,
            max_length: control.limits.max_length.unwrap_or(u32::MAX).min(u32::MAX / 4),
            last_bound: u32::MAX,
            budget: u64::MAX,
            trace: Trace::default(),
            table_time: Duration::ZERO,
            started: now,
            published: now,
            next_check: 0,
            settled: 0,
        }
    }

    pub fn proven(&self) -> u32 {
        match self.control.shard {
            _ if !self.is_vouched => 0,
            Some(_) => self.estimate,
            None => self.lower_bound,
        }
    }

    /// The length of the best solution, within the maximum length or not.
    pub fn best_length(&self) -> Option<u32> {
        self.best.as_ref().map(|steps| self.metric.length(steps))
    }

    /// The best solution, if it is short enough to count.
    pub fn best_within_limit(&self) -> Option<Arc<[Step]>> {
        self.best.clone().filter(|steps| self.metric.length(steps) <= self.max_length)
    }

    /// The same, if it meets the lower bound.
    pub fn proven_best(&self) -> Option<Vec<Step>> {
        self.best_within_limit()
            .filter(|_| self.best_length() <= Some(self.lower_bound))
            .map(|steps| steps.to_vec())
    }

    /// Keeps a solution if it is the shortest so far.
    pub fn offer(&mut self, steps: Vec<Step>) {
        if self.best_length().is_none_or(|best| self.metric.length(&steps) < best) {
            self.best = Some(steps.into());
            self.note_bounds();
            self.publish();
        }
    }

    fn note_bounds(&mut self) {
        if let Some(upper) = self.best_length().filter(|_| self.control.samples) {
            let (elapsed, lower) = (self.search_time(), self.lower_bound);
            self.trace.bounds.push(BoundsAt { elapsed, lower, upper });
        }
    }

    /// Adds work that was counted in bulk.
    pub fn add(&mut self, expanded: u64, generated: u64, depth: u32) {
        self.counts.expanded += expanded;
        self.counts.generated += generated;
        self.trace.count(Side::Forward, depth, expanded);
    }

    /// Like [`Self::expand`], for work that belongs to no iteration and no depth.
    #[inline]
    pub fn expand_aside(&mut self) -> Result<(), Halt> {
        self.add_aside(Counts { expanded: 1, ..Counts::default() });
        if self.counts.expanded.is_multiple_of(CHECK_EVERY) { self.check_limits() } else { Ok(()) }
    }

    /// Adds work that belongs to no iteration.
    pub fn add_aside(&mut self, counts: Counts) {
        self.counts.expanded += counts.expanded;
        self.counts.generated += counts.generated;
        self.settled += counts.expanded;
        self.counts.peak_nodes = self.counts.peak_nodes.max(counts.peak_nodes);
        self.counts.peak_bytes = self.counts.peak_bytes.max(counts.peak_bytes);
    }

    /// A proof that is overdue is taken to be nearly done.
    pub fn seconds_left(&self) -> Option<f64> {
        let now = self.search_time().as_secs_f64();
        self.proof_due.map(|due| (due - now).max(now / 20.0))
    }

    /// Brings the trace to its end.
    pub fn finish(&mut self) {
        self.settle();
        self.note_bounds();
    }

    pub fn search_time(&self) -> Duration {
        self.started.elapsed().saturating_sub(self.table_time)
    }

    /// Runs `fetch` on the tables' clock rather than the search's.
    pub fn tables<T>(
        &mut self,
        fetch: impl FnOnce(&TableCache, &Limiter) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let start = Instant::now();
        let result = fetch(&self.control.tables, self.limiter);
        self.limiter.end_build();
        self.table_time += start.elapsed();
        result
    }

    #[inline(always)]
    pub fn expand(&mut self, depth: u32, side: Side) -> Result<(), Halt> {
        if self.counts.expanded >= self.next_check {
            self.check(depth, side)?;
        }
        self.counts.expanded += 1;
        self.trace.count(side, depth, 1);
        Ok(())
    }

    /// The slow part of [`Self::expand`], for searches that count in bulk.
    #[cold]
    pub fn check(&mut self, depth: u32, side: Side) -> Result<(), Halt> {
        let mut gap = CHECK_EVERY;
        if self.control.samples {
            self.trace.offer(Sample { expansion: self.counts.expanded, depth, side });
            // An odd gap samples both sides of a search that alternates.
            gap = gap.min(self.trace.stride()) | 1;
        }
        self.next_check = self.counts.expanded + gap;
        self.check_limits()?;
        if self.pauses && self.is_stage_due() {
            return Err(Halt::Pause);
        }
        if self.counts.expanded >= self.budget { Err(Halt::Budget) } else { Ok(()) }
    }

    fn check_limits(&mut self) -> Result<(), Halt> {
        if self.published.elapsed() >= Self::PUBLISH_EVERY {
            self.publish();
        }
        if self.fault.is_some() { Err(Halt::Disk) } else { self.limiter.check() }
    }

    pub fn fail(&mut self, error: Error) -> Halt {
        // The file stays as it was at the last save.
        self.checkpoint = None;
        self.fault.get_or_insert(error);
        Halt::Disk
    }

    /// Unless the user asked for the checkpoint, the search goes on without it.
    pub fn fail_to_save(&mut self, error: Error) -> Result<(), Halt> {
        let is_needed = self.checkpoint.take().is_some_and(|checkpoint| checkpoint.is_eager());
        if is_needed { Err(self.fail(error)) } else { Ok(()) }
    }

    pub fn is_stage_due(&self) -> bool {
        self.checkpoint.as_ref().is_some_and(Checkpoint::is_stage_due)
    }

    /// Writes the checkpoint, if there is one.
    pub fn save(&mut self, stage: impl Into<Option<Stage>>) -> Result<(), Halt> {
        let standing = Standing {
            lower_bound: self.lower_bound,
            best_moves: None,
            expanded: self.counts.expanded,
            search_seconds: self.search_time().as_secs_f64(),
        };
        let Some(checkpoint) = &mut self.checkpoint else { return Ok(()) };
        checkpoint
            .save(standing, self.best.as_deref(), stage.into())
            .or_else(|error| self.fail_to_save(error))
    }

    pub fn publish(&mut self) {
        if !self.pauses && self.checkpoint.as_ref().is_some_and(Checkpoint::is_due) {
            // A failure stops the search at its next check.
            _ = self.save(None);
        }
        self.settle();
        self.published = Instant::now();
        let mut progress = lock(&self.limiter.progress);
        progress.lower_bound = self.proven();
        (progress.best, progress.seconds_left) = (self.best_within_limit(), self.seconds_left());
        (progress.counts, progress.metric) = (self.counts, self.metric);
        progress.search_seconds = self.search_time().as_secs_f64();
        if self.control.samples {
            progress.trace.clone_from(&self.trace);
        }
    }

    #[inline]
    pub fn hold(&mut self, nodes: usize) {
        if nodes as u64 > self.counts.peak_nodes {
            self.counts.peak_nodes = nodes as u64;
            self.counts.peak_bytes = self.counts.peak_bytes.max((nodes * self.node_bytes) as u64);
        }
    }

    /// Notes the heuristic's value at the start.
    pub fn start_from(&mut self, estimate: u32) {
        self.estimate = estimate;
        self.lower_bound = self.lower_bound.max(estimate);
    }

    /// Notes that no solution is shorter than `bound`, and books further work under it.
    pub fn prove(&mut self, bound: u32) -> Result<(), Halt> {
        self.lower_bound = self.lower_bound.max(bound);
        if bound > self.max_length.min(self.last_bound) {
            return Err(Halt::TooLong);
        }
        let iterations = &self.trace.iterations;
        if iterations.len() < Trace::DEEPEST && iterations.last().is_none_or(|i| i.bound < bound) {
            self.settle();
            self.trace.iterations.push(Iteration { bound, expanded: 0 });
            self.note_bounds();
        }
        Ok(())
    }

    /// The end of a search that ran out of nodes, `cut` if the length limit dropped any.
    pub fn exhausted(&mut self, cut: bool) -> Halt {
        if cut { self.prove(self.max_length + 1).err() } else { None }.unwrap_or(Halt::Unsolvable)
    }

    /// Brings the open iteration's count up to date.
    fn settle(&mut self) {
        if let Some(open) = self.trace.iterations.last_mut() {
            open.expanded += self.counts.expanded - self.settled;
        }
        self.settled = self.counts.expanded;
    }

    /// The bytes of the memory limit that are this search's.
    pub fn memory_share(&self) -> u64 {
        self.limiter.usable_memory() / self.control.sharers
    }

    /// Whether this search may hold `bytes` of nodes beside the loaded tables.
    pub fn afford(&self, bytes: usize) -> Result<(), Halt> {
        self.control.tables.afford(bytes as u64 * self.control.sharers, self.limiter)
    }
}
