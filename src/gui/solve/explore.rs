//! The map of all that a puzzle can reach.

use egui::Ui;

use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::document::{Document, Revision};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{self, Exploration, Limits};
use crate::units;

#[derive(Default)]
pub struct Explore {
    /// Moves stay within the map, so it holds for as long as the board and the metric do.
    subject: (Revision, Metric),
    job: Job<(Exploration, Puzzle)>,
    map: Option<(Exploration, Puzzle)>,
}

impl Explore {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        metric: Metric,
        limits: Limits,
        shared: &mut Shared,
    ) {
        if self.subject != (open_puzzle.board(), metric) {
            *self = Self { subject: (open_puzzle.board(), metric), ..Self::default() };
        }
        self.map = shared.finish(&mut self.job).or(self.map.take());
        if let Some(control) = self.job.control() {
            return widgets::progress(ui, control);
        }
        let Some((map, hardest)) = &self.map else {
            return self.offer(ui, open_puzzle.position(), metric, limits, shared);
        };
        let reachable = units::counted(map.reachable, "position");
        let Some(farthest) = map.by_distance.len().checked_sub(1) else {
            return widgets::placeholder(
                ui,
                &format!("{reachable} can be reached, and none is a goal."),
            );
        };
        ui.horizontal(|ui| {
            if ui.button("Go to the hardest").clicked() {
                open_puzzle.edit(hardest.clone());
                self.subject.0 = open_puzzle.board();
            }
            ui.label(format!(
                "{reachable}; the hardest takes {}.",
                units::counted(farthest, metric.noun())
            ));
        });
        let tops: Vec<_> = map
            .by_distance
            .iter()
            .zip(0..)
            .map(|(&count, at)| [f64::from(at), count as f64])
            .collect();
        let marks =
            if tops.len() > 400 { Marks::Line(tops) } else { Marks::Bars { tops, width: 0.8 } };
        let across = Axis::new(format!("{}s from the goal", metric.noun()), Unit::Whole);
        Chart::new(
            across,
            Axis::new("positions", Unit::Amount),
            vec![Series::new("positions", 2, marks)],
        )
        .based_on(reachable)
        .show(ui, "explore");
    }

    fn offer(
        &mut self,
        ui: &mut Ui,
        position: &Puzzle,
        metric: Metric,
        limits: Limits,
        shared: &Shared,
    ) {
        let is_vast = matches!(position, Puzzle::Tiles(tiles) if tiles.size().cells() > 12);
        let button = ui.add_enabled(!is_vast, widgets::primary(ui, "Visit every position"));
        widgets::caption(
            ui,
            match is_vast {
                true => "Above 12 cells a tile board has too many positions to visit.",
                false => {
                    "Counts the positions that can be reached from here, plots them by their distance from the goal, and finds the hardest."
                }
            },
        );
        if button.clicked() {
            let position = position.clone();
            self.job = Job::spawn(&shared.context, shared.control(limits), move |control| {
                let map = solver::explore(&position, metric, control)?;
                position.after(&map.to_hardest).map(|hardest| (map, hardest))
            });
        }
    }
}
