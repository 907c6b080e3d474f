//! The page of personal bests and averages.

use egui::{RichText, Ui};

use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Icon, Table};
use crate::store::{Games, Standings};
use crate::units;

const COLUMNS: [(&str, f32); 6] = [
    ("Puzzle", 1.8),
    ("Games", 0.9),
    ("Best time", 1.2),
    ("Average", 1.1),
    ("Fewest steps", 1.5),
    ("Average", 1.1),
];

#[derive(Default)]
pub struct BestsPage {
    standings: Job<Standings, u64>,
}

impl Page for BestsPage {
    fn show(&mut self, ui: &mut Ui, _: &Document, shared: &mut Shared) {
        self.standings.refresh(shared.stored(), |_| {
            let games = Games::new(&shared.home);
            shared.spawn(move |_| Ok(games.standings()))
        });
        let Some(standings) = self.standings.latest() else { return };
        standings.faults.iter().take(1).for_each(|fault| widgets::problem(ui, fault));
        let rows: Vec<_> = standings.by_kind.iter().collect();
        if rows.is_empty() {
            let text = "Shuffle a board and solve it without help, and your bests appear here.";
            return widgets::empty_state(ui, Icon::Trophy, "No games yet", text);
        }
        let table = Table {
            id: "bests",
            columns: &COLUMNS,
            first_number: 1,
            rows: rows.len(),
            opens: false,
            sorting: None,
        };
        table.show(ui, |row| {
            let (kind, bests) = rows[row];
            let [least, mean] = [bests.least_seconds, bests.mean_seconds].map(units::stopwatch);
            let [games, fewest] = [bests.games, bests.fewest_steps].map(units::count);
            [kind.clone(), games, least, mean, fewest, format!("{:.1}", bests.mean_steps)]
                .map(RichText::new)
                .into()
        });
    }
}
