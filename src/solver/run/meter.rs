//! Counts a search's work, and holds it to its time and its memory.

use std::time::{Duration, Instant};

use super::control::Control;
use crate::solver::limits::{BoundWork, Counts, Halt, Limiter, Sample, Side, Trace};
use crate::solver::tables::Loader;

/// Expansions between looks at the clock; the slowest take some 100 µs each.
pub(super) const POLL_EVERY: u64 = 256;

pub(crate) struct Meter<'a> {
    pub control: &'a Control,
    pub limiter: &'a Limiter,
    pub(super) counts: Counts,
    pub(super) trace: Trace,
    /// How many positions there are, if a search that did not hold them all has seen them all.
    pub(super) positions: Option<u64>,
    /// What the search holds besides its nodes.
    pub(super) reserved: usize,
    table_time: Duration,
    started: Instant,
    /// The counts of expansions at which to poll, and to poll or take a sample. Samples never move
    /// a poll, so that a budget ends at the same node with them and without.
    next_poll: u64,
    next_look: u64,
    /// Expansions before the open iteration.
    settled: u64,
}

impl<'a> Meter<'a> {
    pub fn new(control: &'a Control, limiter: &'a Limiter) -> Self {
        Self {
            control,
            limiter,
            counts: Counts::default(),
            trace: Trace::default(),
            positions: None,
            reserved: 0,
            table_time: Duration::ZERO,
            started: Instant::now(),
            next_poll: 0,
            next_look: 0,
            settled: 0,
        }
    }

    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The most expansions at one depth.
    pub fn widest_layer(&self) -> u64 {
        self.trace.depths[0].iter().copied().max().unwrap_or(0)
    }

    #[inline(always)]
    pub fn add_expanded(&mut self, count: u64, g: u32, side: Side) {
        self.counts.expanded += count;
        self.trace.count(side, g, count);
    }

    #[inline(always)]
    pub fn add_generated(&mut self, count: usize) {
        self.counts.generated += count as u64;
    }

    /// For a search that does not count by depth.
    pub fn add_in_bulk(&mut self, expanded: u64, generated: u64) {
        self.counts = self.counts.beside(Counts { expanded, generated, ..Counts::default() });
    }

    /// For nodes that were made ahead of their turn, which never came.
    pub fn take_back_generated(&mut self, count: u64) {
        self.counts.generated -= count;
    }

    /// Adds work that belongs to no iteration and no depth.
    pub fn add_aside(&mut self, counts: Counts) {
        self.counts = self.counts.beside(counts);
        self.settled += counts.expanded;
    }

    #[inline]
    pub fn hold(&mut self, nodes: usize, bytes_each: usize) {
        if nodes as u64 > self.counts.peak_nodes {
            self.counts.peak_nodes = nodes as u64;
            self.counts.peak_bytes = self.counts.peak_bytes.max((nodes * bytes_each) as u64);
        }
    }

    pub fn note_all_positions(&mut self, positions: u64) {
        self.positions = Some(positions);
    }

    #[inline(always)]
    pub(super) fn is_look_due(&self) -> bool {
        self.counts.expanded >= self.next_look
    }

    /// Takes a sample if they are wanted, and returns whether to poll.
    pub(super) fn look(&mut self, g: u32, side: Side, must_poll: bool) -> bool {
        let expansion = self.counts.expanded;
        let polls = must_poll || expansion >= self.next_poll;
        if polls {
            self.next_poll = expansion + POLL_EVERY;
        }
        self.next_look = self.next_poll;
        if self.control.samples {
            self.trace.offer(Sample { expansion, depth: g, side });
            // An odd gap samples both sides of a search that alternates.
            self.next_look = self.next_poll.min(expansion + (self.trace.stride() | 1));
        }
        polls
    }

    /// Books further work under this bound. Returns whether it is a new one.
    pub(super) fn open_iteration(&mut self, bound: u32) -> bool {
        let iterations = &self.trace.iterations;
        let is_new =
            iterations.len() < Trace::DEEPEST && iterations.last().is_none_or(|i| i.bound < bound);
        if is_new {
            self.settle();
            self.trace.iterations.push(BoundWork { bound, expanded: 0 });
        }
        is_new
    }

    /// Brings the open iteration's count up to date.
    pub(super) fn settle(&mut self) {
        if let Some(open) = self.trace.iterations.last_mut() {
            open.expanded += self.counts.expanded - self.settled;
        }
        self.settled = self.counts.expanded;
    }

    pub fn search_time(&self) -> Duration {
        self.started.elapsed().saturating_sub(self.table_time)
    }

    pub fn table_time(&self) -> Duration {
        self.table_time
    }

    pub fn loader(&self) -> Loader<'a> {
        self.control.tables.loader(self.limiter)
    }

    /// Runs `fetch` on the tables' clock rather than the search's.
    pub fn tables<T>(&mut self, fetch: impl FnOnce(Loader) -> Result<T, Halt>) -> Result<T, Halt> {
        let start = Instant::now();
        let result = fetch(self.loader());
        self.limiter.end_build();
        self.table_time += start.elapsed();
        result
    }

    /// The bytes of the memory limit that are left for this search's nodes.
    pub fn memory_share(&self) -> u64 {
        (self.limiter.usable_memory() / self.control.sharers).saturating_sub(self.reserved as u64)
    }

    /// Whether this search may hold `bytes` of nodes beside the loaded tables.
    pub fn afford(&self, bytes: usize) -> Result<(), Halt> {
        let bytes = bytes.saturating_add(self.reserved) as u64;
        self.loader().afford_each(bytes, self.control.sharers)
    }
}
