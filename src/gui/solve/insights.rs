//! The panel under the board, and its pages.

use egui::Ui;

use super::bests::BestsPage;
use super::compare::Compare;
use super::estimates::Estimates;
use super::explore::Explore;
use super::history::HistoryPage;
use super::plots::Plots;
use super::review::ReviewPage;
use super::search::Search;
use super::solver_form::SolverForm;
use crate::gui::document::Document;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::named::named_enum;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{Explanation, Limits};

named_enum! {
    enum Page as "page" {
        Plots = "Plots",
        Review = "Review",
        Heuristics = "Heuristics",
        Compare = "Compare",
        Explore = "Explore",
        History = "History",
        Bests = "Bests",
    }
}

/// With the options beside them. A narrower panel has a menu instead.
const WIDTH_OF_TABS: f32 = 620.0;

pub struct Insights {
    page: Page,
    plots: Plots,
    pub review: ReviewPage,
    estimates: Estimates,
    compare: Compare,
    explore: Explore,
    pub history: HistoryPage,
    pub bests: BestsPage,
}

impl Insights {
    pub fn new(shared: &Shared) -> Self {
        Self {
            page: Page::Plots,
            plots: Plots::default(),
            review: ReviewPage::default(),
            estimates: Estimates::default(),
            compare: Compare::default(),
            explore: Explore::default(),
            history: HistoryPage::new(shared),
            bests: BestsPage::new(shared),
        }
    }

    pub fn begin_review(
        &mut self,
        open_puzzle: &mut Document,
        metric: Metric,
        limits: Limits,
        shared: &Shared,
    ) {
        self.page = Page::Review;
        self.review.begin(open_puzzle, metric, limits, shared);
    }

    /// Also while the panel is folded.
    pub fn update(&mut self, open_puzzle: &Document, form: &SolverForm, shared: &mut Shared) {
        self.history.update(shared);
        self.bests.update(shared);
        self.review.update(
            open_puzzle,
            open_puzzle.position().metric(form.settings.metric),
            shared,
        );
    }

    /// What the board should show of the heuristic that is picked on its page.
    pub fn explanation(&self, position: &Puzzle) -> Option<&Explanation> {
        self.estimates.explanation(position).filter(|_| self.page == Page::Heuristics)
    }

    /// `distance` is the position's true distance from the goal, if known.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        search: &Search,
        form: &SolverForm,
        distance: Option<u32>,
        shared: &mut Shared,
    ) {
        ui.horizontal(|ui| {
            (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (2.0, 6.0);
            if ui.available_width() < WIDTH_OF_TABS {
                widgets::choice(ui, "Page", &mut self.page, Page::ALL, 110.0);
            } else {
                Page::ALL
                    .iter()
                    .for_each(|&page| drop(ui.selectable_value(&mut self.page, page, page.name())));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                match self.page {
                    Page::Plots => self.plots.options(ui),
                    Page::History => self.history.options(ui, shared),
                    Page::Review
                    | Page::Heuristics
                    | Page::Compare
                    | Page::Explore
                    | Page::Bests => {}
                }
            });
        });
        let metric = open_puzzle.position().metric(form.settings.metric);

        match self.page {
            Page::Review => self.review.show(ui, open_puzzle, metric, form.limits, shared),
            Page::Plots => {
                self.plots.show(ui, search.control(), search.result(open_puzzle), shared)
            }
            Page::Heuristics => self.estimates.show(ui, open_puzzle, metric, distance, shared),
            Page::Compare => self.compare.show(ui, open_puzzle.position(), form, shared),
            Page::Explore => self.explore.show(ui, open_puzzle, metric, form.limits, shared),
            Page::History => self.history.show(ui, shared),
            Page::Bests => self.bests.show(ui),
        }
    }
}
