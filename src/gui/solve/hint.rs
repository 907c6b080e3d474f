//! The next move of the shortest solution known, from wherever the player stands.

use std::collections::HashMap;

use crate::gui::document::{Document, Revision};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::solver::{self, Algorithm, Control, Limits, Report, Settings};

/// Enough for any game, and a bound on memory.
const MAX_KNOWN: usize = 20_000;
/// Of a long solution, this many moves are noted.
const MAX_LEARNED: usize = 1_000;
const WIDENING_SECONDS: f64 = 3.0;

#[derive(Clone)]
pub enum Hint {
    Move {
        /// One move, until all that are as good are known.
        choices: Vec<Vec<Step>>,
        left: u32,
        is_proven: bool,
    },
    /// Why there is none.
    Lacking(String),
}

#[derive(Default)]
pub struct Hints {
    pub is_on: bool,
    /// Every position on a solution seen so far, so that following one costs nothing.
    known: HashMap<(Puzzle, Metric), Hint>,
    search: Job<Report>,
    /// Where the last search began, and the best length of it that was noted.
    searched: Option<(Puzzle, Option<u32>)>,
    searched_board: Revision,
    /// The search for every best move, and where it began.
    widening: Job<Vec<Vec<Step>>>,
    widened: Option<(Puzzle, Metric)>,
}

impl Hints {
    pub fn learn(&mut self, start: &Puzzle, report: &Report) {
        // What a textbook search found without a proof may be far too long to follow.
        if report.optimal || report.best_length.is_some() || !report.algorithm.can_be_watched() {
            self.note(start, &report.steps, report.metric, report.optimal);
        }
    }

    /// A hint gives way only to a shorter solution, or to a proof.
    fn note(&mut self, start: &Puzzle, steps: &[Step], metric: Metric, is_proven: bool) {
        if self.known.len() > MAX_KNOWN {
            self.known.clear();
        }
        let mut position = start.clone();
        for (steps, left) in
            metric.moves(steps).zip((1..=metric.length(steps)).rev()).take(MAX_LEARNED)
        {
            let next = position.after(steps).expect("a solution's steps are legal");
            let key = (std::mem::replace(&mut position, next), metric);
            let is_news = match self.known.get(&key) {
                Some(Hint::Move { is_proven: true, .. }) => false,
                Some(Hint::Move { left: old, .. }) => is_proven || left < *old,
                Some(Hint::Lacking(_)) | None => true,
            };
            if is_news {
                self.known
                    .insert(key, Hint::Move { choices: vec![steps.to_vec()], left, is_proven });
            }
        }
    }

    fn get(&self, position: &Puzzle, metric: Metric) -> Option<&Hint> {
        self.known.get(&(position.clone(), position.metric(metric)))
    }

    /// The true distance to the goal, if it is known.
    pub fn distance(&self, position: &Puzzle, metric: Metric) -> Option<u32> {
        match self.get(position, metric) {
            Some(Hint::Move { left, is_proven: true, .. }) => Some(*left),
            _ => position.is_solved().then_some(0),
        }
    }

    pub fn search(&self) -> Option<&Control> {
        self.search.control()
    }

    /// The hint for the open position, or `None` while it is off or being sought.
    pub fn update(
        &mut self,
        open_puzzle: &Document,
        metric: Metric,
        limits: Limits,
        shared: &mut Shared,
    ) -> Option<Hint> {
        if !self.is_on || self.searched_board != open_puzzle.board() {
            (self.search, self.searched, self.widening, self.widened) = Default::default();
            self.known.retain(|_, hint| matches!(hint, Hint::Move { .. }));
            self.searched_board = open_puzzle.board();
        }
        self.follow_search(shared);
        let position = open_puzzle.position();
        if !self.is_on || position.is_solved() {
            return None;
        }
        self.widen(position, metric, limits, shared);
        let hint = self.get(position, metric).cloned();
        let (is_elsewhere, has_answered) = match &self.searched {
            Some((start, best)) => (start != position, best.is_some()),
            None => (true, false),
        };
        // A search without an answer runs on while the player moves, since it may pass this way.
        let is_due = match hint {
            None => !self.search.is_running() || has_answered,
            Some(Hint::Move { is_proven: false, .. }) => is_elsewhere && !self.search.is_running(),
            Some(Hint::Move { .. } | Hint::Lacking(_)) => false,
        };
        if is_due {
            let algorithm =
                if position.tiles().is_some() { Algorithm::Anytime } else { Algorithm::Auto };
            let (start, settings) =
                (position.clone(), Settings { algorithm, metric, ..Settings::default() });
            let control = shared.control(Limits { max_length: None, ..limits });
            self.search = Job::spawn(&shared.context, control, move |control| {
                solver::solve(&start, &settings, control)
            });
            self.searched = Some((position.clone(), None));
        }
        hint
    }

    /// Adds to a proven hint the moves that are as good, if those can be found in a few seconds.
    fn widen(&mut self, position: &Puzzle, metric: Metric, limits: Limits, shared: &Shared) {
        if let (Some(Ok(all)), Some(key)) = (self.widening.poll(), &self.widened)
            && let Some(Hint::Move { choices, .. }) = self.known.get_mut(key)
        {
            *choices = all;
        }
        let key = (position.clone(), metric);
        if self.distance(position, metric).is_some() && self.widened.as_ref() != Some(&key) {
            let (start, settings) = (position.clone(), Settings { metric, ..Settings::default() });
            let control = shared.control(Limits {
                seconds: Some(WIDENING_SECONDS),
                max_length: None,
                ..limits
            });
            self.widening = Job::spawn(&shared.context, control, move |control| {
                let proven = solver::solve(&start, &settings, control)?;
                Ok(solver::all_shortest(&start, &proven, 0, control)?.first_moves)
            });
            self.widened = Some(key);
        }
    }

    /// Notes each better solution of the running search, and its result.
    fn follow_search(&mut self, shared: &mut Shared) {
        let Some((start, noted)) = self.searched.clone().filter(|_| self.search.is_running())
        else {
            return;
        };
        let progress = self.search.control().map(Control::progress).unwrap_or_default();
        if let Some(best) = progress.best.as_ref().filter(|_| progress.best_length() != noted) {
            self.note(&start, best, progress.metric, false);
            self.searched = Some((start.clone(), progress.best_length()));
        }
        match self.search.poll().map(|result| shared.or_tell(result)) {
            Some(Some(report)) if report.steps.is_empty() => {
                self.known.entry((start, report.metric)).or_insert(Hint::Lacking(report.verdict()));
            }
            Some(Some(report)) => self.learn(&start, &report),
            Some(None) => self.is_on = false,
            None => {}
        }
    }
}
