//! Enforces the limits of one running job. Any of its threads may ask it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::halt::Halt;
use super::ledger::Claim;
use super::progress::{BuildProgress, Progress};
use crate::solver::machine::{Instructions, MEGABYTE, all_cores, lock};

#[derive(Clone)]
pub(crate) struct Limiter {
    pub cancelled: Arc<AtomicBool>,
    pub progress: Arc<Mutex<Progress>>,
    pub deadline: Option<Instant>,
    pub memory_limit: u64,
    /// Whether that is the usual limit, which holds for all jobs of the ledger together.
    pub shares_memory: bool,
    pub claim: Arc<Claim>,
    pub threads: usize,
    /// Those of the processor's that its inner loops may use.
    pub instructions: Instructions,
}

impl Limiter {
    /// Below this, what the allocator keeps of freed memory would be much of a limit.
    pub const SMALL_LIMIT: u64 = 500 * MEGABYTE;
    /// What the process takes before any search.
    const BASE_MEMORY: u64 = 8 * MEGABYTE;
    /// A job gets so much whatever the others hold, so that a hint still comes beside a long search.
    const LEAST_MEMORY: u64 = 64 * MEGABYTE;
    /// For its stack, its allocator's arena and its batches, which no search counts.
    const MEMORY_A_THREAD: u64 = 8 * MEGABYTE;
    /// With more, a thread would wait too long for its turn to see the time limit.
    const THREADS_A_CORE: usize = 8;

    pub fn most_threads(memory_limit: u64) -> usize {
        let fitting = (memory_limit / Self::MEMORY_A_THREAD).clamp(2, 1024) as usize;
        fitting.min(Self::THREADS_A_CORE * all_cores())
    }

    pub fn check(&self) -> Result<(), Halt> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Halt::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Halt::Time)
        } else {
            Ok(())
        }
    }

    /// Infinite without a time limit.
    pub fn seconds_left(&self) -> f64 {
        self.deadline.map_or(f64::INFINITY, |end| {
            end.saturating_duration_since(Instant::now()).as_secs_f64()
        })
    }

    /// A limit below the base still allows a small search.
    fn base_memory(&self) -> u64 {
        Self::BASE_MEMORY.min(self.memory_limit / 2)
    }

    /// What other jobs hold of this one's limit.
    pub fn held_by_others(&self) -> u64 {
        if self.shares_memory { self.claim.of_others() } else { 0 }
    }

    /// For this job's nodes, and the tables.
    pub fn usable_memory(&self) -> u64 {
        let alone = self.memory_limit - self.base_memory();
        alone.saturating_sub(self.held_by_others()).max(Self::LEAST_MEMORY.min(alone))
    }

    /// Takes `own` bytes in place of the last claim, if they fit beside the `tables`, and would if
    /// so many `sharers` each took as much.
    pub fn afford(&self, own: u64, sharers: u64, tables: u64) -> Result<(), Halt> {
        // Claiming first keeps two jobs from both taking the last room.
        let before = self.claim.set(own);
        let others = if own > Self::LEAST_MEMORY { self.held_by_others() } else { 0 };
        let nodes = own.saturating_mul(sharers).max(own.saturating_add(others));
        let needed = nodes.saturating_add(tables + self.base_memory());
        if needed <= self.memory_limit {
            return Ok(());
        }
        self.claim.set(before);
        Err(Halt::Memory(needed))
    }

    /// Runs `work` with rayon held to this job's number of threads.
    pub fn on_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match rayon::ThreadPoolBuilder::new().num_threads(self.threads).build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }

    pub fn begin_build(&self, label: String) {
        lock(&self.progress).build = Some(BuildProgress { label, fraction: 0.0 });
    }

    pub fn advance_build(&self, fraction: f64) {
        if let Some(build) = &mut lock(&self.progress).build {
            build.fraction = fraction as f32;
        }
    }

    /// The memory that the build took is the cache's now, or free.
    pub fn end_build(&self) {
        self.claim.set(0);
        lock(&self.progress).build = None;
    }
}
