//! Heuristics' estimates over random boards, overlaid.

use egui::{RichText, Ui};

use super::design::Design;
use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Table};
use crate::puzzle::{Board, Puzzle, TilePuzzle};
use crate::solver::{self, Heuristic, Rating};
use crate::units;

pub struct Ratings {
    boards: u64,
    /// Ratings compare only on one goal.
    goal: Option<Board>,
    ratings: Vec<Rating>,
    job: Job<Rating>,
}

impl Default for Ratings {
    fn default() -> Self {
        Self { boards: 20_000, goal: None, ratings: Vec::new(), job: Job::default() }
    }
}

impl Ratings {
    pub fn show(&mut self, ui: &mut Ui, design: &Design, shared: &mut Shared) {
        if self.goal.as_ref() != Some(&design.goal) {
            *self =
                Self { boards: self.boards, goal: Some(design.goal.clone()), ..Self::default() };
        }
        if let Some(rating) = shared.finish(&mut self.job) {
            self.ratings.retain(|old| old.heuristic != rating.heuristic);
            self.ratings.push(rating);
        }
        match self.job.control() {
            Some(control) => widgets::progress(ui, control),
            None => drop(ui.horizontal_wrapped(|ui| self.controls(ui, design, shared))),
        }
        if self.ratings.is_empty() {
            return widgets::placeholder(
                ui,
                "Rate heuristics on the same random boards, and compare them here.",
            );
        }
        let height = 32.0
            + 26.0
                * self.ratings.len().min(if ui.available_height() > 280.0 { 4 } else { 2 }) as f32;
        let bottom = egui::Panel::bottom("rated")
            .exact_size(height)
            .resizable(false)
            .frame(egui::Frame::NONE);
        bottom.show_separator_line(false).show(ui, |ui| self.table(ui));
        let series = self.ratings.iter().enumerate().map(|(index, rating)| {
            let (counts, boards) = (
                rating.histogram.iter().zip(0..).filter(|(count, _)| **count > 0),
                rating.boards() as f64,
            );
            let shares = counts
                .map(|(&count, estimate)| [f64::from(estimate), 100.0 * count as f64 / boards]);
            Series::new(self.name(index), index, Marks::Line(shares.collect()))
        });
        Chart::new(
            Axis::new("estimate", Unit::Whole),
            Axis::new("% of boards", Unit::Amount),
            series.collect(),
        )
        .based_on(self.basis())
        .show(ui, "ratings");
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

    fn controls(&mut self, ui: &mut Ui, design: &Design, shared: &Shared) {
        let own = design.heuristic();
        let is_clicked = ui
            .add_enabled(own.is_ok(), widgets::primary(ui, "Rate this design"))
            .on_hover_text("Builds its tables if need be")
            .clicked();
        let mut chosen: Option<Heuristic> = own.ok().filter(|_| is_clicked);
        ui.menu_button("Rate another", |ui| {
            let puzzle = Puzzle::Tiles(TilePuzzle::solved(design.goal.clone()));
            egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                for other in shared
                    .heuristics()
                    .into_iter()
                    .filter(|h| !h.is_auto() && h.check(&puzzle).is_ok())
                {
                    if ui.button(other.title()).on_hover_text(other.description()).clicked() {
                        chosen = Some(other);
                    }
                }
            });
        });
        ui.weak("on");
        ui.add(
            egui::DragValue::new(&mut self.boards)
                .range(100..=100_000_000)
                .speed(100)
                .suffix(" boards"),
        )
        .accessible_name("Boards to rate on");
        if ui.add_enabled(!self.ratings.is_empty(), egui::Button::new("Clear")).clicked() {
            self.ratings.clear();
        }
        if let Some(heuristic) = chosen {
            let (goal, boards) = (design.goal.clone(), self.boards);
            self.job =
                shared.spawn(move |control| solver::rate(&heuristic, &goal, boards, 0, control));
        }
    }

    fn table(&self, ui: &mut Ui) {
        let columns = [
            ("Heuristic", 1.2),
            ("Mean", 1.1),
            ("Predicted nodes", 1.1),
            ("Each partition alone is best", 2.2),
        ];
        let table = Table {
            id: "rated",
            columns: &columns,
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
            [self.name(index), mean, nodes, shares.join(" ")].map(RichText::new).into()
        });
    }
}
