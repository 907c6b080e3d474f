//! Enforces the limits of one running job. Any of its threads may ask it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::memory::MEGABYTE;
use super::progress::{BuildProgress, Progress};
use crate::error::ErrorKind;

/// Why a job ended without a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Unsolvable,
    TooLong,
    Cancelled,
    Time,
    /// The bytes that the next step would have taken, all told.
    Memory(u64),
    /// An iteration took far more nodes than was foreseen, and the plan needs another look.
    Budget,
    /// The search is due to be saved, and then goes on.
    Pause,
    /// A file could not be written; the counter holds the error.
    Disk,
}

impl From<Halt> for crate::error::Error {
    fn from(halt: Halt) -> Self {
        Self::new(match halt {
            Halt::Memory(needed) => {
                format!(
                    "stopped at the memory limit: it takes {} or more",
                    crate::units::bytes(needed)
                )
            }
            Halt::Time => "stopped at the time limit".to_owned(),
            Halt::Unsolvable => "the puzzle is unsolvable".to_owned(),
            Halt::TooLong => "stopped at the maximum length".to_owned(),
            Halt::Disk => "stopped at a full disk".to_owned(),
            Halt::Cancelled | Halt::Budget | Halt::Pause => "cancelled".to_owned(),
        })
        .of_kind(ErrorKind::Stopped)
    }
}

/// Locks data that stays valid even if another holder panicked.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Limiter {
    pub(super) cancelled: Arc<AtomicBool>,
    pub(super) progress: Arc<Mutex<Progress>>,
    pub(super) deadline: Option<Instant>,
    pub(super) memory_limit: u64,
    pub(super) threads: usize,
}

impl Limiter {
    /// What the process takes before any search.
    const BASE_MEMORY: u64 = 8 * MEGABYTE;

    pub(super) fn check(&self) -> Result<(), Halt> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Halt::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Halt::Time)
        } else {
            Ok(())
        }
    }

    /// Infinite without a time limit.
    pub(super) fn seconds_left(&self) -> f64 {
        self.deadline.map_or(f64::INFINITY, |end| {
            end.saturating_duration_since(Instant::now()).as_secs_f64()
        })
    }

    /// A limit below the base still allows a small search.
    pub(super) fn usable_memory(&self) -> u64 {
        self.memory_limit - Self::BASE_MEMORY.min(self.memory_limit / 2)
    }

    pub(super) fn afford(&self, bytes: u64) -> Result<(), Halt> {
        let needed = bytes + (self.memory_limit - self.usable_memory());
        if needed > self.memory_limit { Err(Halt::Memory(needed)) } else { Ok(()) }
    }

    /// Runs `work` with rayon held to this job's number of threads.
    pub(super) fn on_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match rayon::ThreadPoolBuilder::new().num_threads(self.threads).build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }

    pub(super) fn begin_build(&self, label: String) {
        lock(&self.progress).build = Some(BuildProgress { label, fraction: 0.0 });
    }

    pub(super) fn advance_build(&self, fraction: f64) {
        if let Some(build) = &mut lock(&self.progress).build {
            build.fraction = fraction as f32;
        }
    }

    pub(super) fn end_build(&self) {
        lock(&self.progress).build = None;
    }
}
