//! The Solve button, the search that it starts, and which board its result belongs to.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Key, Modifiers, Ui};

use super::alternatives::Alternatives;
use super::result::{self, Finished};
use super::solver_form::SolverForm;
use super::unfinished::{self, Unfinished};
use crate::formats::moves::Notation;
use crate::gui::document::{Document, Revision};
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::solver::{self, Algorithm, Control, Heuristic, Limits, Report, Settings};

const KEPT_RESULTS: usize = 10;

/// Where a search's solution lies on the open puzzle's line.
#[derive(Clone, Copy)]
struct Anchor {
    line: Revision,
    first_move: usize,
}

impl Anchor {
    fn here(open_puzzle: &Document) -> Self {
        Self { line: open_puzzle.revision(), first_move: open_puzzle.cursor() }
    }

    /// How many of the solution's moves are made, if the board is on it.
    fn moves_made(self, open_puzzle: &Document) -> Option<usize> {
        open_puzzle
            .cursor()
            .checked_sub(self.first_move)
            .filter(|_| self.line == open_puzzle.revision())
    }
}

struct Running {
    start: Puzzle,
    /// The bound that a stopped search proved from there.
    proven: u32,
    /// The best solution so far, once it is laid on the line.
    laid: Option<(Anchor, Arc<[Step]>)>,
}

impl Running {
    fn moves_made(&self, open_puzzle: &Document) -> Option<usize> {
        let along = self.laid.as_ref().and_then(|(anchor, _)| anchor.moves_made(open_puzzle));
        along.or((self.start == *open_puzzle.position()).then_some(0))
    }

    /// Lays a solution ahead of the start, and goes back there, unless it is on the line already.
    fn lay(&mut self, steps: &[Step], metric: Metric, open_puzzle: &mut Document) -> Anchor {
        let laid =
            self.laid.as_ref().filter(|(anchor, _)| anchor.moves_made(open_puzzle).is_some());
        match laid {
            Some((anchor, old)) if **old == *steps => return *anchor,
            Some((anchor, _)) => open_puzzle.seek(anchor.first_move),
            None => {}
        }
        open_puzzle.queue(steps, metric);
        self.laid.insert((Anchor::here(open_puzzle), steps.into())).0
    }
}

#[derive(Default)]
pub struct Search {
    job: Job<Report>,
    running: Option<Running>,
    /// The last results, since Undo may bring their lines back.
    results: Vec<(Arc<Finished>, Anchor)>,
    unfinished: Unfinished,
    alternatives: Alternatives,
}

impl Search {
    pub fn control(&self) -> Option<&Control> {
        self.job.control()
    }

    /// The last result, while the board shows its start or a position on its solution.
    pub fn result(&self, open_puzzle: &Document) -> Option<&Arc<Finished>> {
        let (finished, made) = self
            .results
            .iter()
            .rev()
            .find_map(|(finished, anchor)| Some((finished, anchor.moves_made(open_puzzle)?)))?;
        (self.running.is_none() && (made == 0 || !finished.report.steps.is_empty()))
            .then_some(finished)
    }

    /// Returns a search that has just ended.
    pub fn update(
        &mut self,
        open_puzzle: &mut Document,
        shared: &mut Shared,
    ) -> Option<Arc<Finished>> {
        self.unfinished.update(self.job.is_running(), shared);
        let Some(made) = self.running.as_ref()?.moves_made(open_puzzle) else {
            (self.job, self.running) = Default::default();
            shared.notices.tell("The board changed, so the search was stopped.");
            return None;
        };
        let Some(outcome) = self.job.poll() else {
            // A solution that is being played is not taken away.
            let progress = self.control().filter(|_| made == 0)?.progress();
            self.running.as_mut()?.lay(&progress.best?, progress.metric, open_puzzle);
            return None;
        };
        let mut running = self.running.take()?;
        let mut report = shared.or_tell(outcome)?;
        report.lower_bound = report.lower_bound.max(running.proven);
        report.optimal |= running.proven > 0 && report.length == Some(report.lower_bound);
        if let Some(error) = shared.tables.take_save_error() {
            shared.notices.error(error.about("the tables will be built again next time"));
        }
        let anchor = match report.length.or(report.best_length) {
            Some(_) => running.lay(&report.steps, report.metric, open_puzzle),
            None => Anchor::here(open_puzzle),
        };
        if made > 0 && anchor.moves_made(open_puzzle) == Some(0) {
            shared.notices.tell(
                "The search ended with a shorter solution, so the board is back at its start.",
            );
        }
        let finished = Arc::new(Finished { start: running.start, report });
        self.keep(&finished, anchor);
        Some(finished)
    }

    fn keep(&mut self, finished: &Arc<Finished>, anchor: Anchor) {
        self.results.drain(..self.results.len().saturating_sub(KEPT_RESULTS));
        self.results.push((Arc::clone(finished), anchor));
    }

    /// With `checkpoint`, it goes on from there.
    fn begin(
        &mut self,
        start: &Puzzle,
        settings: Settings,
        limits: Limits,
        proven: u32,
        checkpoint: Option<PathBuf>,
        shared: &Shared,
    ) {
        let (mut control, puzzle) = (shared.control(limits), start.clone());
        (control.samples, self.alternatives) = (true, Alternatives::default());
        control.saving = unfinished::saving(start, &settings, checkpoint, &shared.home);
        self.job = Job::spawn(&shared.context, control, move |control| {
            solver::solve(&puzzle, &settings, control)
                .inspect(|report| unfinished::tidy(report, control))
        });
        self.running = Some(Running { start: start.clone(), proven, laid: None });
    }

    fn solve(&mut self, open_puzzle: &Document, form: &SolverForm, shared: &Shared) {
        let position = open_puzzle.position();
        self.begin(position, form.settings_for(position), form.limits, 0, None, shared);
    }

    /// They work while the panel is folded too.
    pub fn take_keys(
        &mut self,
        ui: &Ui,
        open_puzzle: &Document,
        form: &SolverForm,
        shared: &Shared,
    ) {
        match self.job.control() {
            Some(control) if widgets::shortcut(ui, Modifiers::NONE, Key::Escape) => {
                control.cancel()
            }
            None if widgets::shortcut(ui, Modifiers::COMMAND, Key::Enter) => {
                self.solve(open_puzzle, form, shared)
            }
            Some(_) | None => {}
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        form: &SolverForm,
        shared: &mut Shared,
    ) {
        ui.add_space(2.0);
        if let (Some(control), Some(running)) = (self.job.control(), &mut self.running) {
            let metric = control.progress().metric;
            let laid = running.laid.as_ref().map(|(_, steps)| metric.length(steps));
            if let Some(best) = super::progress::show(ui, control, laid) {
                running.lay(&best, metric, open_puzzle);
            }
            return;
        }
        if widgets::main_action(ui, "Solve", None::<&str>) {
            return self.solve(open_puzzle, form, shared);
        }
        if let Some(offer) = self.unfinished.show(ui, shared) {
            open_puzzle.load(names::usual(&offer.puzzle), offer.puzzle.clone());
            let limits = Limits { max_length: offer.max_length, ..form.limits };
            return self.begin(&offer.puzzle, offer.settings, limits, 0, Some(offer.path), shared);
        }
        let Some(finished) = self.result(open_puzzle).cloned() else {
            return widgets::caption(
                ui,
                "Searches from the position on the board (Ctrl+Enter). Then play the solution back under the board.",
            );
        };
        if result::show(ui, &finished) {
            let quick = Settings::of(Algorithm::Quick, Heuristic::default());
            self.begin(
                open_puzzle.position(),
                quick,
                Limits::default(),
                finished.report.lower_bound,
                None,
                shared,
            );
        } else if finished.report.optimal && !finished.report.steps.is_empty() {
            self.browse(ui, &finished, open_puzzle, form.limits, shared);
        }
    }

    /// Puts the alternative that the user turns to in the place of the solution.
    fn browse(
        &mut self,
        ui: &mut Ui,
        finished: &Arc<Finished>,
        open_puzzle: &mut Document,
        limits: Limits,
        shared: &mut Shared,
    ) {
        let anchor =
            self.results.iter().rfind(|(own, _)| Arc::ptr_eq(own, finished)).map(|own| own.1);
        let (Some(steps), Some(anchor)) =
            (self.alternatives.show(ui, finished, limits, shared), anchor)
        else {
            return;
        };
        open_puzzle.seek(anchor.first_move);
        open_puzzle.queue(steps, finished.report.metric);
        let mut report = finished.report.clone();
        report.steps = steps.to_vec();
        report.write_moves(&finished.start, Notation::Tile);
        self.keep(
            &Arc::new(Finished { start: finished.start.clone(), report }),
            Anchor::here(open_puzzle),
        );
    }
}
