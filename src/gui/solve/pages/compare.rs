//! Several solvers on one position, side by side.

use std::collections::VecDeque;

use egui::{RichText, Sides, Ui};

use crate::batch::cross_product;
use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::document::{Document, Stamp};
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::page::Page;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, Palette};
use crate::gui::widgets::{self, Button, Icon, Segment, Table};
use crate::named::named_enum;
use crate::puzzle::Puzzle;
use crate::solver::{
    self, Algorithm, Basic, Heuristic, Limits, Report, RunOptions, SearchPlan, Settings,
};
use crate::units;

/// For each solver, unless the user has set a time limit.
const DEFAULT_SECONDS: f64 = 5.0;
const COLUMNS: [(&str, f32); 6] = [
    ("Solver", 3.0),
    ("Length", 1.3),
    ("Expanded", 1.3),
    ("Time", 1.0),
    ("Peak nodes", 1.2),
    ("Memory", 1.0),
];

named_enum! {
    enum View as "view" {
        Table = "Table",
        Nodes = "Nodes",
        Time = "Time",
        Memory = "Memory",
    }
}

/// The solvers run one at a time, for honest timings.
struct Race {
    board: Stamp,
    position: Puzzle,
    limits: Limits,
    waiting: VecDeque<Settings>,
    /// About the solver's title.
    job: Job<Report, String>,
    results: Vec<(String, Report)>,
}

pub struct ComparePage {
    algorithms: Vec<Algorithm>,
    heuristics: Vec<Heuristic>,
    /// Pairs of the two lists that the user has unticked.
    left_out: Vec<Settings>,
    is_choosing: bool,
    view: View,
    is_log: bool,
    race: Option<Race>,
}

impl Default for ComparePage {
    fn default() -> Self {
        Self {
            algorithms: vec![Algorithm::AStar, Algorithm::IdaStar],
            heuristics: [Basic::Manhattan, Basic::LinearConflict, Basic::Auto]
                .map(Heuristic::from)
                .into(),
            left_out: Vec::new(),
            is_choosing: false,
            view: View::Table,
            is_log: true,
            race: None,
        }
    }
}

impl Page for ComparePage {
    fn update(&mut self, document: &Document, shared: &mut Shared) {
        self.race.take_if(|race| race.board != document.board());
        self.race.iter_mut().for_each(|race| race.advance(shared));
    }

    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let choice = &shared.preferences.solver;
        let limits =
            Limits { seconds: choice.limits.seconds.or(Some(DEFAULT_SECONDS)), ..choice.limits };
        let base = Settings { metric: document.metric(), ..choice.settings.clone() };
        let mut pairs = cross_product(&self.algorithms, &self.heuristics, &base);
        pairs.retain(|pair| {
            SearchPlan::new(document.position(), pair, RunOptions::within(&limits)).is_ok()
        });

        let (mut view, mut is_log) = (self.view, self.is_log);
        let views = |ui: &mut Ui| {
            widgets::segments(
                ui,
                &mut view,
                View::ALL.iter().map(|&own| Segment::new(own, own.name())),
            );
            (view != View::Table).then(|| widgets::checkbox(ui, &mut is_log, "Log"));
        };
        let controls = |ui: &mut Ui| self.controls(ui, &pairs, limits, document);
        Sides::new().height(CONTROL).shrink_left().show(ui, controls, views);
        (self.view, self.is_log) = (view, is_log);
        self.results(ui, document);
        if self.is_choosing {
            let content = |ui: &mut Ui| self.choose(ui, document.position(), &pairs, shared);
            self.is_choosing = !widgets::dialog(ui, "Solvers to compare", 680.0, content);
        }
    }
}

impl ComparePage {
    fn controls(&mut self, ui: &mut Ui, pairs: &[Settings], limits: Limits, document: &Document) {
        if let Some(race) = self.race.as_mut().filter(|race| race.job.is_running()) {
            let running = race.job.key().cloned().unwrap_or_default();
            if Button::outlined("Stop").clicked(ui) {
                (race.waiting, race.job) = Default::default();
            }
            ui.add(
                egui::Label::new(RichText::new(format!("Running {running}…")).weak()).truncate(),
            );
            return;
        }
        let waiting: VecDeque<_> =
            pairs.iter().filter(|pair| !self.left_out.contains(pair)).cloned().collect();
        let each = units::seconds(limits.seconds.unwrap_or_default());
        let run = Button::filled(format!("Run {}", units::counted(waiting.len(), "solver")));
        if run
            .tip(format!("Each gets {each}; the time limit changes that"))
            .enabled(!waiting.is_empty())
            .clicked(ui)
        {
            let (board, position) = (document.board(), document.position().clone());
            self.race = Some(Race {
                board,
                position,
                limits,
                waiting,
                job: Job::default(),
                results: Vec::new(),
            });
            ui.ctx().request_repaint();
        }
        self.is_choosing |= Button::outlined("Choose…").clicked(ui);
    }

    fn choose(
        &mut self,
        ui: &mut Ui,
        position: &Puzzle,
        pairs: &[Settings],
        shared: &Shared,
    ) -> bool {
        widgets::solver_ticks(
            ui,
            &mut self.algorithms,
            &mut self.heuristics,
            &shared.heuristics(),
            Some(position),
        );
        widgets::section(ui, "Pairs to run");
        ui.horizontal_wrapped(|ui| {
            for pair in pairs {
                let mut is_run = !self.left_out.contains(pair);
                if widgets::checkbox(ui, &mut is_run, &pair.title()).changed() {
                    self.left_out.retain(|other| other != pair);
                    self.left_out.extend((!is_run).then(|| pair.clone()));
                }
            }
        });
        widgets::footer(ui, |ui| widgets::confirm_button(ui, "Done", true))
    }

    fn results(&self, ui: &mut Ui, document: &Document) {
        let Some(race) = self.race.as_ref().filter(|race| !race.results.is_empty()) else {
            let text = "Run several solvers on this position, and see why one wins.";
            return widgets::empty_state(ui, Icon::Scale, "Nothing compared yet", text);
        };
        if race.position != *document.position() {
            widgets::caption(ui, "These ran on another position of this puzzle.");
        }
        let (label, unit, value): (_, _, fn(&Report) -> f64) = match self.view {
            View::Table => return race.table(ui),
            View::Nodes => ("nodes expanded", Unit::Amount, |report| report.expanded() as f64),
            View::Time => ("search time", Unit::Seconds, |report| report.search_seconds),
            View::Memory => ("peak memory", Unit::Bytes, |report| report.counts.peak_bytes as f64),
        };
        let axis = Axis::new(label, unit).log(self.is_log);
        let chart = Chart::new(Axis::new("solver", Unit::Series), axis, race.bars(value));
        chart.based_on("One run of each").show(ui, "compare");
    }
}

impl Race {
    fn advance(&mut self, shared: &mut Shared) {
        if let Some((title, report)) = self.job.take() {
            self.results.extend(shared.or_tell(report).map(|report| (title, report)));
        }
        if let Some(next) = self.waiting.pop_front_if(|_| !self.job.is_running()) {
            let (position, title) = (self.position.clone(), next.title());
            let job = shared
                .spawn_within(self.limits, move |control| solver::solve(&position, &next, control));
            self.job = job.about(title);
        }
    }

    fn table(&self, ui: &mut Ui) {
        let warning = Palette::of(ui).warning;
        let table = Table {
            id: "compare",
            columns: &COLUMNS,
            first_number: 1,
            rows: self.results.len(),
            opens: false,
            sorting: None,
        };
        table.show(ui, |row| {
            let (title, report) = &self.results[row];
            let length = match report.length.map(units::count) {
                Some(length) if report.optimal => RichText::new(length),
                Some(length) => RichText::new(format!("{length}, unproven")).color(warning),
                None => {
                    RichText::new(names::stopped(report.status, report.best_length)).color(warning)
                }
            };
            let figures = [
                units::count(report.expanded()),
                units::seconds(report.search_seconds),
                units::count(report.peak_nodes()),
                units::bytes(report.counts.peak_bytes),
            ];
            [RichText::new(title), length].into_iter().chain(figures.map(RichText::new)).collect()
        });
    }

    fn bars(&self, value: fn(&Report) -> f64) -> Vec<Series> {
        let bar = |(index, (title, report)): (usize, &(String, Report))| {
            let name = match report.length {
                Some(_) => title.clone(),
                None => format!("{title} ({})", names::status(report.status).to_lowercase()),
            };
            Series::new(
                name,
                index,
                Marks::Bars { tops: vec![[index as f64, value(report)]], width: 0.7 },
            )
        };
        self.results.iter().enumerate().map(bar).collect()
    }
}
