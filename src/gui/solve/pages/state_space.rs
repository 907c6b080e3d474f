//! The map of all that a puzzle can reach.

use egui::{Sides, Ui};

use super::invitation::Invitation;
use crate::gui::action::Topic;
use crate::gui::chart;
use crate::gui::document::{Change, Document, Stamp};
use crate::gui::job::Job;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::{Metric, Puzzle};
use crate::render::chart::{Axis, Chart, Marks, Series, Style};
use crate::solver::{self, Exploration};
use crate::units::{self, Unit};

const MAX_CELLS: usize = 12;
const HARDEST: &str = ", hardest start";

struct Map(Exploration<Puzzle>);

#[derive(Default)]
pub struct StateSpacePage {
    /// Moves stay within the map, so it holds for as long as the board and the metric do.
    job: Job<Map, (Stamp, Metric)>,
}

impl Page for StateSpacePage {
    fn update(&mut self, document: &Document, _: &mut Shared) {
        let is_at_hardest = self.job.value().is_some_and(|map| map.0.hardest == *document.start());
        let board = self.job.key().filter(|_| is_at_hardest).map_or(document.board(), |key| key.0);
        self.job.keep_only(&(board, document.metric()));
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        if let Some(map) = self.job.value() {
            return map.show(ui, document, shared);
        }
        let is_vast =
            document.position().tiles().is_some_and(|tiles| tiles.size().cells() > MAX_CELLS);
        let text = match is_vast {
            true => "Above 12 cells, a tile board has too many positions to visit.",
            false => {
                "Count the positions that can be reached, plot them by their distance from the goal, and find the hardest."
            }
        };
        let button = Button::outlined("Visit every position").enabled(!is_vast);
        let invitation =
            Invitation { topic: Topic::StateSpace, title: "Map the whole puzzle", text, button };
        if invitation.show(ui, &self.job) {
            let (position, metric) = (document.position().clone(), document.metric());
            let job = shared.spawn_within(shared.preferences.solver.limits, move |control| {
                solver::explore(&position, metric, control).map(Map)
            });
            self.job = job.about((document.board(), metric));
        }
    }
}

impl Map {
    fn show(&self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let (counts, noun) = (&self.0.by_distance, document.metric().noun());
        let reachable = units::counted(self.0.reachable, "position");
        let Some(farthest) = counts.len().checked_sub(1) else {
            let text = format!("{reachable} can be reached, and none is a goal.");
            return widgets::empty_state(ui, Icon::Waypoints, "No way to the goal", &text);
        };
        let summary = format!("{reachable}; the hardest takes {}.", units::counted(farthest, noun));
        let (_, is_wanted) = Sides::new().height(CONTROL).shrink_left().truncate().show(
            ui,
            |ui| ui.label(Text::Strong.of(summary)),
            |ui| {
                Button::outlined("Go to the hardest")
                    .enabled(self.0.hardest != *document.position())
                    .clicked(ui)
            },
        );
        if is_wanted {
            let name = format!("{}{HARDEST}", document.name().trim_end_matches(HARDEST));
            shared.send(Change::Open { name, puzzle: self.0.hardest.clone() });
        }
        let tops =
            counts.iter().zip(0..).map(|(&count, at)| [f64::from(at), count as f64]).collect();
        let series = vec![Series::new("positions", Style::solid(0), Marks::histogram(tops))];
        let across = Axis::new(format!("{noun}s from the goal"), Unit::Whole);
        let counts = Chart::new(across, Axis::amount("positions", Unit::Amount), series);
        chart::show(ui, &counts.based_on(reachable), "explore");
    }
}
