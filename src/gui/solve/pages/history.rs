//! Past searches. A row brings back its board, its solution, its figures and its plots.

use egui::{RichText, Sides, Ui};

use crate::error::Result;
use crate::gui::document::{Change, Document, Finding};
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, Palette};
use crate::gui::widgets::{self, Button, Icon, Table};
use crate::store::{History, Run};
use crate::units;

/// How many more runs are read at a time.
const PAGE: usize = 300;
const COLUMNS: [(&str, f32); 6] = [
    ("Puzzle", 1.8),
    ("When", 1.3),
    ("Solver", 2.2),
    ("Length", 1.9),
    ("Expanded", 1.3),
    ("Time", 1.0),
];

#[derive(Default)]
pub struct HistoryPage {
    /// By the store's state and the number of runs wanted.
    runs: Job<Vec<Result<Run>>, (u64, usize)>,
    older_pages: usize,
    opening: Job<Finding>,
    is_asking: bool,
    clearing: Job<()>,
}

impl Page for HistoryPage {
    fn update(&mut self, _: &Document, shared: &mut Shared) {
        if let Some(cleared) = self.clearing.poll() {
            shared.or_tell(cleared);
            shared.note_stored();
        }
        if let Some(finding) = shared.finish(&mut self.opening) {
            shared.send(Change::reopening(finding));
        }
    }

    fn show(&mut self, ui: &mut Ui, _: &Document, shared: &mut Shared) {
        let (history, wanted) = (History::new(&shared.home), PAGE * (1 + self.older_pages));
        self.ask(ui, &history, shared);
        self.runs.refresh((shared.stored(), wanted), |_| {
            let history = history.clone();
            shared.spawn(move |_| Ok(history.latest(wanted)))
        });
        let Some(runs) = self.runs.latest() else { return };
        if runs.is_empty() {
            let text = "Each search is kept here, with its solution and its plots.";
            return widgets::empty_state(ui, Icon::History, "No searches yet", text);
        }
        let advice = |ui: &mut Ui| ui.weak("A row reopens its board, solution and plots.");
        Sides::new().height(CONTROL).shrink_left().truncate().show(ui, advice, |ui| {
            self.is_asking |= Button::plain("Clear").icon(Icon::Trash2).weak().clicked(ui);
            self.older_pages +=
                usize::from(runs.len() == wanted && Button::plain("Older").weak().clicked(ui));
        });
        if let Some(run) = table(ui, runs).and_then(|row| shared.or_tell(runs[row].clone())) {
            self.opening = shared.spawn(move |_| {
                let details = history.details(&run)?;
                Finding::of_run(run, details)
            });
        }
    }
}

impl HistoryPage {
    fn ask(&mut self, ui: &Ui, history: &History, shared: &Shared) {
        if !self.is_asking {
            return;
        }
        let answer = widgets::confirm(
            ui,
            "Clear the history",
            "Delete the record of every run?",
            "Delete them",
        );
        self.is_asking = answer.is_none();
        if answer == Some(true) {
            let history = history.clone();
            self.clearing = shared.spawn(move |_| history.clear());
        }
    }
}

/// Returns the row that was opened.
fn table(ui: &mut Ui, runs: &[Result<Run>]) -> Option<usize> {
    let (palette, shown) =
        (Palette::of(ui), if ui.available_width() > 640.0 { COLUMNS.len() } else { 4 });
    let table = Table {
        id: "history",
        columns: &COLUMNS[..shown],
        first_number: 3,
        rows: runs.len(),
        opens: true,
        sorting: None,
    };
    table.show(ui, |row| match &runs[row] {
        Ok(run) => cells(run, palette)[..shown].to_vec(),
        Err(error) => vec![RichText::new(error.to_string()).color(palette.bad)],
    })
}

fn cells(run: &Run, palette: &Palette) -> Vec<RichText> {
    let when = jiff::Timestamp::from_millisecond(run.unix_millis).unwrap_or_default();
    let status = run.status.parse().map_or(run.status.as_str(), |status| names::status(status));
    let costs = run.puzzle.tile_costs.as_ref().map_or("", |_| ", by cost");
    let length = RichText::new(
        run.length
            .map_or(status.to_owned(), |length| units::counted(length, run.metric.noun()) + costs),
    );
    vec![
        RichText::new(&run.name).color(palette.accent),
        RichText::new(
            when.to_zoned_datetime(jiff::tz::TimeZone::system())
                .strftime("%-d %b %H:%M")
                .to_string(),
        ),
        RichText::new(names::solver(&run.algorithm, &run.heuristic)),
        if run.optimal { length } else { length.color(palette.warning) },
        RichText::new(units::count(run.expanded)),
        RichText::new(units::seconds(run.search_seconds)),
    ]
}
