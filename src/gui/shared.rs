//! What every panel can reach.

use std::sync::Arc;

use super::folds::Folds;
use super::job::Job;
use super::notices::Notices;
use crate::disk::Home;
use crate::error::Result;
use crate::formats::PuzzleText;
use crate::puzzle::Metric;
use crate::solver::{Control, Heuristic, Limits, TableCache};

/// A past result, to open in Solve with its solution.
pub(super) struct Replay {
    pub name: String,
    pub puzzle: PuzzleText,
    pub moves: Option<String>,
    pub metric: Metric,
}

pub(super) struct Shared {
    pub context: egui::Context,
    pub home: Home,
    pub tables: Arc<TableCache>,
    pub notices: Notices,
    pub folds: Folds,
    /// The user's own patterns.
    pub saved_heuristics: Vec<Heuristic>,
    /// Set by any panel; the app takes it to the Solve tab.
    pub replay: Option<Replay>,
}

impl Shared {
    pub fn new(context: &egui::Context, home: Home) -> Self {
        Self {
            context: context.clone(),
            tables: Arc::new(TableCache::new(home.tables.clone())),
            home,
            notices: Notices::default(),
            folds: Folds::default(),
            saved_heuristics: Vec::new(),
            replay: None,
        }
    }

    pub fn heuristics(&self) -> Vec<Heuristic> {
        Heuristic::built_in().chain(self.saved_heuristics.iter().cloned()).collect()
    }

    pub fn control(&self, limits: Limits) -> Control {
        Control::using(&self.tables, limits)
    }

    pub fn spawn<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Job<T> {
        Job::spawn(&self.context, self.control(Limits::default()), work)
    }

    /// A job's result once it is there; an error goes to the user, unless the user cancelled.
    pub fn finish<T: Send + 'static>(&mut self, job: &mut Job<T>) -> Option<T> {
        let is_cancelled = job.control().is_some_and(Control::is_cancelled);
        match job.poll()? {
            Err(_) if is_cancelled => None,
            result => self.or_tell(result),
        }
    }

    pub fn or_tell<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.notices.error(error)).ok()
    }
}
