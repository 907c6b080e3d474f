//! Heuristics' estimates over random boards, overlaid.

use std::collections::HashMap;

use egui::{Panel, RichText, Ui};

use super::design::Design;
use crate::gui::chart;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, ROW};
use crate::gui::widgets::{self, Button, Icon, Table};
use crate::puzzle::{Board, Metric, Puzzle, TilePuzzle};
use crate::render::chart::{Axis, Chart, Marks, Series, Style};
use crate::solver::{self, Heuristic, Rating};
use crate::units::{self, Unit};

pub struct Ratings {
    boards: u64,
    /// Ratings compare only on one goal.
    goal: Option<Board>,
    ratings: Vec<Rating>,
    /// Those of other goals, which come back with them.
    shelved: HashMap<Board, Vec<Rating>>,
    job: Job<Rating, Heuristic>,
    /// The name that the running rating has been given since it began.
    renamed: Option<Heuristic>,
}

impl Default for Ratings {
    fn default() -> Self {
        let (goal, ratings, shelved, job, renamed) = Default::default();
        Self { boards: 20_000, goal, ratings, shelved, job, renamed }
    }
}

impl Ratings {
    pub fn update(&mut self, design: &Design, shared: &mut Shared) {
        if self.goal.as_ref() != Some(&design.goal) {
            let own = self.shelved.remove(&design.goal).unwrap_or_default();
            let others = std::mem::replace(&mut self.ratings, own);
            self.shelved.extend(self.goal.replace(design.goal.clone()).map(|goal| (goal, others)));
            self.job.abandon();
        }
        if let Some(mut rating) = shared.finish(&mut self.job) {
            rating.heuristic = self.renamed.take().unwrap_or(rating.heuristic);
            self.ratings.retain(|old| old.heuristic != rating.heuristic);
            self.ratings.push(rating);
        }
    }

    pub fn rename(&mut self, old: &Heuristic, new: &Heuristic) {
        for rating in self.ratings.iter_mut().filter(|rating| rating.heuristic == *old) {
            rating.heuristic = new.clone();
        }
        if self.job.key() == Some(old) {
            self.renamed = Some(new.clone());
        }
    }

    /// A panel under the board, which is only a strip until there is something to compare.
    pub fn show(&mut self, ui: &mut Ui, design: &Design, shared: &Shared) {
        let panel = match self.ratings.is_empty() {
            true => Panel::bottom("no ratings").resizable(false),
            false => theme::lower_panel(ui, "ratings", 0.46),
        };
        panel.frame(theme::panel_frame(ui)).show(ui, |ui| {
            match self.job.control() {
                Some(control) => widgets::progress(ui, control),
                None => {
                    widgets::section_with(ui, "Ratings", |ui| self.controls(ui, design, shared))
                }
            }
            if self.ratings.is_empty() {
                widgets::caption(
                    ui,
                    "Rate heuristics on the same random boards, and compare them here.",
                );
            } else {
                self.comparison(ui);
            }
        });
    }

    /// The chart gives way to the table where there is no room for both.
    fn comparison(&self, ui: &mut Ui) {
        ui.set_min_height(ui.available_height());
        let height = ROW * (1 + self.ratings.len().min(3)) as f32;
        if ui.available_height() < height + 140.0 {
            return self.table(ui);
        }
        let bottom =
            Panel::bottom("rated").exact_size(height).resizable(false).frame(egui::Frame::NONE);
        bottom.show_separator_line(false).show(ui, |ui| self.table(ui));
        let series = self.ratings.iter().enumerate().map(|(index, rating)| {
            let (counts, boards) = (
                rating.histogram.iter().zip(0..).filter(|(count, _)| **count > 0),
                rating.boards() as f64,
            );
            let shares = counts
                .map(|(&count, estimate)| [f64::from(estimate), 100.0 * count as f64 / boards]);
            Series::new(self.name(index), Style::solid(index), Marks::Line(shares.collect()))
        });
        let shares = Chart::new(
            Axis::new("estimate", Unit::Whole),
            Axis::amount("% of boards", Unit::Amount),
            series.collect(),
        );
        chart::show(ui, &shares.based_on(self.basis()), "ratings");
    }

    /// Two designs may have one name, and are then told apart by number.
    fn name(&self, index: usize) -> String {
        let title = self.ratings[index].heuristic.title();
        match self.ratings[..index].iter().filter(|other| other.heuristic.title() == title).count()
        {
            0 => title,
            earlier => format!("{title} ({})", earlier + 1),
        }
    }

    fn basis(&self) -> String {
        let sizes: std::collections::BTreeSet<_> =
            self.ratings.iter().map(Rating::boards).collect();
        format!(
            "{} random boards",
            sizes.into_iter().map(units::count).collect::<Vec<_>>().join(" or ")
        )
    }

    /// From right to left.
    fn controls(&mut self, ui: &mut Ui, design: &Design, shared: &Shared) {
        let (own, is_narrow) = (design.heuristic(), ui.available_width() < 600.0);
        let button = Button::outlined("Rate this design")
            .icon(Icon::Gauge)
            .tip("Builds its tables if need be");
        let is_clicked = button.unless(own.as_ref().err()).clicked(ui);
        let button = Button::plain("Rate another").icon(Icon::Plus).compact(is_narrow).show(ui);
        let other = widgets::actions(&button, |ui| others(ui, design, shared)).flatten();
        let boards = egui::DragValue::new(&mut self.boards).range(100..=100_000_000).speed(100);
        ui.add(boards.suffix(" boards")).accessible_name("Boards to rate on");
        if !self.ratings.is_empty() && Button::symbol(Icon::Eraser, "Clear").weak().clicked(ui) {
            self.ratings.clear();
        }
        if let Some(heuristic) = own.ok().filter(|_| is_clicked).or(other) {
            let (own, goal, boards) = (heuristic.clone(), design.goal.clone(), self.boards);
            let job = shared.spawn(move |control| solver::rate(&own, &goal, boards, 0, control));
            (self.job, self.renamed) = (job.about(heuristic), None);
        }
    }

    fn table(&self, ui: &mut Ui) {
        let columns = [
            ("Heuristic", 1.7),
            ("Mean", 1.1),
            ("Nodes, against the first", 1.7),
            ("Each partition alone is best", 2.2),
        ];
        let shown = 3 + usize::from(self.ratings.iter().any(|own| own.sole_best.len() > 1));
        let table = Table {
            id: "rated",
            columns: &columns[..shown],
            first_number: 1,
            rows: self.ratings.len(),
            opens: false,
            sorting: None,
        };
        table.show(ui, |index| {
            let rating = &self.ratings[index];
            let share =
                |&count: &u64| format!("{:.0}%", 100.0 * count as f64 / rating.boards() as f64);
            let shares: Vec<_> =
                rating.sole_best.iter().filter(|_| rating.sole_best.len() > 1).map(share).collect();
            let mean = format!("{:.2} ± {:.2}", rating.mean(), rating.standard_error());
            let nodes = format!("{} ×", units::rounded(rating.nodes_relative_to(&self.ratings[0])));
            [self.name(index), mean, nodes, shares.join(" ")].map(RichText::new)[..shown].to_vec()
        });
    }
}

/// A menu of the heuristics for the design's board, with the user's own first.
fn others(ui: &mut Ui, design: &Design, shared: &Shared) -> Option<Heuristic> {
    let puzzle = Puzzle::Tiles(TilePuzzle::solved(design.goal.clone()));
    let all = shared.heuristics().into_iter();
    let offered = all.filter(|own| !own.is_auto() && widgets::serves(own, &puzzle, Metric::Steps));
    let item = |own: &Heuristic| {
        widgets::menu_item(ui, None, &own.title(), "").on_hover_text(own.description()).clicked()
    };
    offered.filter(item).last()
}
