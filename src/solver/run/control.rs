//! The caller's hold on a search: limits, cancel and progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use super::checkpoint::SaveOptions;
use crate::disk::Home;
use crate::error::Result;
use crate::solver::limits::{Claim, Halt, Limiter, Progress};
use crate::solver::machine::{Instructions, all_cores, lock, memory};
use crate::solver::request::{Limits, RunOptions, Shard};
use crate::solver::tables::TableCache;

/// What tests vary, to reach every path on easy puzzles, on any processor and at any pace.
#[derive(Clone, Copy)]
pub(crate) struct Rig {
    /// How many times dearer than usual nodes are taken to be.
    pub node_price: f64,
    pub instructions: Instructions,
    /// The count of expansions at which the search is cancelled.
    pub cancel_at: u64,
}

impl Default for Rig {
    fn default() -> Self {
        Self { node_price: 1.0, instructions: Instructions::detect(), cancel_at: u64::MAX }
    }
}

/// Limits a search, and cancels it from another thread. Clones share the cancel.
///
/// ```
/// use slidebench::{Control, Settings, Status, solve};
///
/// let report = solve(&"hanoi:3:4".parse()?, &Settings::default(), &Control::new().with_max_length(14))?;
/// assert_eq!((report.status, report.lower_bound), (Status::TooLong, 15));
/// # Ok::<(), slidebench::Error>(())
/// ```
#[derive(Clone)]
pub struct Control {
    pub(crate) limits: Limits,
    pub(crate) tables: Arc<TableCache>,
    /// How many searches run at once under the one memory limit.
    pub(crate) sharers: u64,
    /// Whether to sample expansions for the plots.
    pub(crate) samples: bool,
    pub(crate) rig: Rig,
    pub(crate) saving: Option<SaveOptions>,
    /// The part of a tile board's tree to search.
    pub(crate) shard: Option<Shard>,
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Progress>>,
}

impl Control {
    /// No time limit, half the machine's memory, and the user's table cache.
    pub fn new() -> Self {
        static TABLES: OnceLock<Arc<TableCache>> = OnceLock::new();
        let tables = TABLES.get_or_init(|| Arc::new(TableCache::new(Home::of_user().tables)));
        Self::using(tables, Limits::default())
    }

    pub(crate) fn using(tables: &Arc<TableCache>, limits: Limits) -> Self {
        Self {
            limits,
            tables: Arc::clone(tables),
            sharers: 1,
            samples: false,
            rig: Rig::default(),
            saving: None,
            shard: None,
            cancelled: Arc::default(),
            progress: Arc::default(),
        }
    }

    /// Stops after this much wall time, tables included.
    pub fn with_time_limit(mut self, limit: Duration) -> Self {
        self.limits.seconds = Some(limit.as_secs_f64());
        self
    }

    /// Stops before tables and nodes would take more than this many millions of bytes.
    pub fn with_memory_limit(mut self, megabytes: u64) -> Self {
        self.limits.megabytes = Some(megabytes);
        self
    }

    /// Looks only for solutions of at most this length.
    pub fn with_max_length(mut self, length: u32) -> Self {
        self.limits.max_length = Some(length);
        self
    }

    /// Stops every search, running or future, under this control and its clones.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// For work that heeds a cancel, and no limit.
    pub(crate) fn go_on(&self) -> Result<()> {
        if self.is_cancelled() { Err(Halt::Cancelled.into()) } else { Ok(()) }
    }

    /// How far the latest search under this control or its clones has got. It is brought up to
    /// date some 25 times a second.
    ///
    /// ```
    /// use slidebench::{Algorithm, Control, Settings, Status, solve};
    ///
    /// let (puzzle, control) = ("hanoi:4:30".parse()?, Control::new());
    /// let mut settings = Settings::default();
    /// settings.algorithm = Algorithm::Bfs;
    /// let report = std::thread::scope(|scope| {
    ///     let search = scope.spawn(|| solve(&puzzle, &settings, &control));
    ///     while control.progress().lower_bound < 20 {
    ///         std::thread::yield_now();
    ///     }
    ///     control.cancel();
    ///     search.join().unwrap()
    /// })?;
    /// assert!(report.status == Status::Cancelled && report.lower_bound >= 20);
    /// # Ok::<(), slidebench::Error>(())
    /// ```
    pub fn progress(&self) -> Progress {
        lock(&self.progress).clone()
    }

    pub(crate) fn options(&self) -> RunOptions {
        let is_saved = self.saving.is_some();
        RunOptions { is_saved, shard: self.shard, ..RunOptions::within(&self.limits) }
    }

    /// Starts the clock.
    pub(crate) fn start(&self, threads: Option<usize>) -> Limiter {
        *lock(&self.progress) = Progress::default();
        let limit = self.limits.seconds.and_then(|s| Duration::try_from_secs_f64(s).ok());
        let memory_limit = self.limits.bytes();
        if memory_limit < Limiter::SMALL_LIMIT {
            memory::keep_nothing_freed();
        }
        Limiter {
            cancelled: Arc::clone(&self.cancelled),
            progress: Arc::clone(&self.progress),
            deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
            memory_limit,
            shares_memory: self.limits.megabytes.is_none(),
            claim: Arc::new(Claim::new(&self.tables.ledger)),
            threads: threads
                .unwrap_or_else(all_cores)
                .clamp(1, Limiter::most_threads(memory_limit)),
            instructions: self.rig.instructions,
        }
    }
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("limits", &self.limits).finish_non_exhaustive()
    }
}
