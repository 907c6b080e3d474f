//! Past runs.

use egui::{RichText, Ui};

use super::result::Finished;
use crate::error::Result;
use crate::formats::PuzzleText;
use crate::formats::stored::VERSION;
use crate::gui::command::Replay;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Table};
use crate::store::{History, Run};
use crate::units;

/// How many more runs are read at a time.
const PAGE: usize = 300;

pub struct HistoryPage {
    history: History,
    runs: Vec<Result<Run>>,
    wanted: usize,
    job: Job<Vec<Result<Run>>>,
    is_clearing: bool,
}

impl HistoryPage {
    pub fn new(shared: &Shared) -> Self {
        let mut page = Self {
            history: History::new(&shared.home),
            runs: Vec::new(),
            wanted: PAGE,
            job: Job::default(),
            is_clearing: false,
        };
        page.reload_after(shared, |_| Ok(()));
        page
    }

    fn reload_after(
        &mut self,
        shared: &Shared,
        change: impl FnOnce(&History) -> Result<()> + Send + 'static,
    ) {
        let (history, wanted) = (self.history.clone(), self.wanted);
        self.job = shared.spawn(move |_| change(&history).map(|()| history.latest(wanted)));
    }

    pub fn record(&mut self, name: &str, Finished { start, report }: &Finished, shared: &Shared) {
        let run = Run {
            version: VERSION,
            unix_millis: jiff::Timestamp::now().as_millisecond(),
            name: name.to_owned(),
            puzzle: PuzzleText::of(start),
            algorithm: report.algorithm.to_string(),
            heuristic: report.heuristic.to_string(),
            metric: report.metric,
            status: report.status.to_string(),
            length: report.length,
            moves: report.moves.clone().or(report.best_moves.clone()),
            optimal: report.optimal,
            lower_bound: report.lower_bound,
            expanded: report.expanded(),
            generated: report.generated(),
            peak_nodes: report.peak_nodes(),
            search_seconds: report.search_seconds,
            table_seconds: report.table_seconds,
        };
        self.reload_after(shared, move |history| history.add(&run));
    }

    pub fn update(&mut self, shared: &mut Shared) {
        self.runs = shared.finish(&mut self.job).unwrap_or(std::mem::take(&mut self.runs));
    }

    pub fn options(&mut self, ui: &mut Ui, shared: &Shared) {
        self.is_clearing |=
            ui.add_enabled(!self.runs.is_empty(), egui::Button::new("Clear")).clicked();
        if self.runs.len() == self.wanted && ui.button("Older").clicked() {
            self.wanted += PAGE;
            self.reload_after(shared, |_| Ok(()));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if self.is_clearing {
            let answer = widgets::confirm(
                ui,
                "Clear the history",
                "Delete the record of every run?",
                "Delete them",
            );
            self.is_clearing = answer.is_none();
            if answer == Some(true) {
                self.reload_after(shared, History::clear);
            }
        }
        if self.runs.is_empty() {
            return widgets::placeholder(
                ui,
                "Each search is kept here. A row reopens its board and solution.",
            );
        }
        let columns = [
            ("Puzzle", 2.0),
            ("When", 1.4),
            ("Solver", 2.2),
            ("Length", 1.1),
            ("Expanded", 1.2),
            ("Time", 1.0),
        ];
        let shown = if ui.available_width() > 640.0 { columns.len() } else { 4 };
        let table = Table {
            id: "history",
            columns: &columns[..shown],
            first_number: 3,
            rows: self.runs.len(),
            opens: true,
            sorting: None,
        };
        let palette = Palette::of(ui);
        let opened = table.show(ui, |row| match &self.runs[row] {
            Ok(run) => cells(run, palette)[..shown].to_vec(),
            Err(error) => vec![RichText::new(error.to_string()).color(palette.bad)],
        });
        if let Some(run) = opened.and_then(|row| shared.or_tell(self.runs[row].clone())) {
            shared.send(Replay {
                name: run.name,
                puzzle: run.puzzle,
                moves: run.moves,
                metric: run.metric,
            });
        }
    }
}

fn cells(run: &Run, palette: &Palette) -> Vec<RichText> {
    let when = jiff::Timestamp::from_millisecond(run.unix_millis).unwrap_or_default();
    let status = run.status.parse().map_or(run.status.as_str(), |status| names::status(status));
    let length = RichText::new(run.length.map_or(status.to_owned(), units::count));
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
