//! The choice of solver, the Solve button, the search that it starts, and its result.

mod alternatives;
mod bars;
mod form;
mod progress;
mod result;
mod run;
mod unfinished;

use std::sync::Arc;

use egui::Ui;

use self::alternatives::Alternatives;
pub use self::form::settings;
use self::run::{Ended, Request};
use self::unfinished::{Offer, Unfinished};
use crate::gui::action::{Action, SolveAction};
use crate::gui::document::{Change, Document, Finding, Place, Source};
use crate::gui::job::{Job, PATIENCE};
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button};
use crate::solver::{Algorithm, Control, Limits, Settings};

#[derive(Default)]
pub struct Search {
    job: Job<Ended, Place>,
    /// The length of the last solution that the running search laid.
    laid: Option<u32>,
    /// A search whose board is gone, while it stores what it had.
    stopped: Job<Ended, Place>,
    /// An unfinished search that goes on as soon as its board is open.
    resuming: Option<Offer>,
    unfinished: Unfinished,
    alternatives: Alternatives,
}

impl Search {
    pub fn control(&self) -> Option<&Control> {
        self.job.control()
    }

    pub fn solve(&mut self, document: &Document, shared: &Shared) {
        if !self.job.is_running() {
            self.begin(
                Request::new(settings(document, shared), shared.preferences.solver.limits),
                document,
                shared,
            );
        }
    }

    pub fn cancel(&self) {
        self.control().into_iter().for_each(Control::cancel);
    }

    fn begin(&mut self, request: Request, document: &Document, shared: &Shared) {
        (self.job, self.laid) = (request.spawn(document, shared).about(document.place()), None);
    }

    /// Returns what a search has just found.
    pub fn update(&mut self, document: &Document, shared: &mut Shared) -> Option<Arc<Finding>> {
        if self.job.key().is_some_and(|from| from.board != document.board()) {
            self.cancel();
            self.stopped = std::mem::take(&mut self.job);
            shared.notices.tell("The board changed, so the search was stopped.");
        }
        if let Some(ended) = self.stopped.poll() {
            Ended::report(ended, shared);
        }
        if let Some(offer) = self.resuming.take().filter(|own| own.puzzle == *document.position()) {
            self.begin(offer.request(shared.preferences.solver.limits), document, shared);
        }
        let Some((from, ended)) = self.job.take() else {
            // A solution that is being followed is not taken away.
            if document.line().source != Source::BestSoFar || self.is_at_start(document) {
                self.lay_best(self.is_at_start(document), shared);
            }
            return None;
        };
        let finding = Ended::report(ended, shared)?;
        let takes_board = from == document.place();
        if !takes_board && !finding.steps.is_empty() {
            shared.notices.tell("The search has ended. Its solution is listed under Moves.");
        }
        let (steps, source) = (finding.steps.clone(), Source::Search(Arc::clone(&finding)));
        shared.send(Change::Lay { from, steps, source, takes_board });
        Some(finding)
    }

    fn is_at_start(&self, document: &Document) -> bool {
        self.job.key().is_some_and(|from| *from == document.place())
    }

    /// Lays the running search's best solution, unless that is laid already.
    fn lay_best(&mut self, takes_board: bool, shared: &mut Shared) {
        let Some((from, control)) = self.job.key().zip(self.job.control()) else { return };
        let progress = control.progress();
        if let Some(best) = progress.best.as_ref().filter(|_| progress.best_length() != self.laid) {
            let (from, steps) = (from.clone(), best.to_vec());
            shared.send(Change::Lay { from, steps, source: Source::BestSoFar, takes_board });
            self.laid = progress.best_length();
        }
    }

    /// A running search is stopped, and given the time to save how far it got.
    pub fn close(&mut self) {
        self.cancel();
        self.job.wait(PATIENCE);
        self.stopped.wait(PATIENCE);
        self.resuming = None;
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        form::show(ui, document, shared);
        if let Some(control) = self.job.control() {
            if Button::outlined("Cancel")
                .wide()
                .tip("Stop the search, and keep its best (Esc)")
                .clicked(ui)
            {
                control.cancel();
            }
            widgets::divider(ui);
            if progress::show(ui, &control.progress(), self.laid) {
                self.lay_best(true, shared);
            }
            return;
        }
        let keys = Action::from(SolveAction::Solve).definition().keys_text(ui.ctx());
        if Button::filled("Solve")
            .wide()
            .tip(format!("Search from the position on the board ({keys})"))
            .clicked(ui)
        {
            shared.send(SolveAction::Solve);
        }
        if let Some(finding) = document.finding() {
            widgets::divider(ui);
            if result::show(ui, finding, document) {
                self.solve_quickly(finding, document, shared);
            }
        }
        if let Some(offer) = self.unfinished.show(ui, document.position(), shared) {
            if offer.puzzle != *document.position() {
                shared.send(Change::Open {
                    name: names::usual(&offer.puzzle),
                    puzzle: offer.puzzle.clone(),
                });
            }
            self.resuming = Some(offer);
        }
    }

    /// It counts as the stopped search did, whose bound therefore still holds.
    fn solve_quickly(&mut self, stopped: &Finding, document: &Document, shared: &Shared) {
        let settings = Settings {
            algorithm: Algorithm::Quick,
            metric: stopped.run.metric,
            ..Settings::default()
        };
        let request = Request {
            proven: stopped.run.lower_bound,
            ..Request::new(settings, Limits::default())
        };
        self.begin(request, document, shared);
    }

    pub fn show_alternatives(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        if !self.job.is_running() {
            self.alternatives.show(ui, document, shared);
        }
    }
}
