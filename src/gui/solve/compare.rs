//! Several solvers on one board, side by side.

use egui::{RichText, Ui};

use super::solver_form::SolverForm;
use crate::batch::cross_product;
use crate::gui::chart::{Axis, Chart, Marks, Series, Unit};
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Table};
use crate::named::named_enum;
use crate::puzzle::Puzzle;
use crate::solver::{self, Algorithm, Basic, Heuristic, Limits, Report, Settings};
use crate::units;

/// For each solver, unless the user has set a time limit.
const DEFAULT_SECONDS: f64 = 5.0;

named_enum! {
    enum View as "view" {
        Table = "Table",
        Nodes = "Nodes",
        Time = "Time",
        Peak = "Memory",
    }
}

pub struct Compare {
    algorithms: Vec<Algorithm>,
    heuristics: Vec<Heuristic>,
    /// Pairs of the two lists that the user has unticked.
    left_out: Vec<Settings>,
    is_choosing: bool,
    view: View,
    is_log: bool,
    board: Option<Puzzle>,
    /// The first of them is running.
    waiting: Vec<Settings>,
    job: Job<Report>,
    results: Vec<(String, Report)>,
}

impl Default for Compare {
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
            board: None,
            waiting: Vec::new(),
            job: Job::default(),
            results: Vec::new(),
        }
    }
}

impl Compare {
    pub fn show(&mut self, ui: &mut Ui, position: &Puzzle, form: &SolverForm, shared: &mut Shared) {
        let limits =
            Limits { seconds: form.limits.seconds.or(Some(DEFAULT_SECONDS)), ..form.limits };
        self.advance(position, limits, shared);
        let mut pairs = cross_product(&self.algorithms, &self.heuristics, &form.settings);
        pairs.retain(|pair| pair.check(position, &limits).is_ok());
        ui.horizontal(|ui| {
            if let Some(running) = self.waiting.first().map(Settings::title) {
                if ui.button("Stop").clicked() {
                    self.waiting.clear();
                    self.job.abandon();
                }
                return widgets::caption(ui, format!("Running {running}…"));
            }
            let chosen: Vec<_> =
                pairs.iter().filter(|pair| !self.left_out.contains(pair)).cloned().collect();
            let run =
                widgets::primary(ui, &format!("Run {}", units::counted(chosen.len(), "solver")));
            let tip = format!(
                "Each gets {}; a time limit in the solver's options changes that",
                units::seconds(limits.seconds.unwrap_or(0.0))
            );
            if ui.add_enabled(!chosen.is_empty(), run).on_hover_text(tip).clicked() {
                (self.board, self.waiting, self.results) =
                    (Some(position.clone()), chosen, Vec::new());
            }
            self.is_choosing |= ui.button("Choose…").clicked();
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.spacing_mut().item_spacing.x = 2.0;
                View::ALL
                    .iter()
                    .rev()
                    .for_each(|&view| drop(ui.selectable_value(&mut self.view, view, view.name())));
                if self.view != View::Table {
                    ui.checkbox(&mut self.is_log, "Log ");
                }
            });
        });
        match self.view {
            _ if self.results.is_empty() => {
                widgets::placeholder(ui, "Run several solvers on this board, and see why one wins.")
            }
            View::Table => self.table(ui),
            View::Nodes => {
                self.bars(ui, "nodes expanded", Unit::Amount, |report| report.expanded() as f64)
            }
            View::Time => {
                self.bars(ui, "search time", Unit::Seconds, |report| report.search_seconds)
            }
            View::Peak => {
                self.bars(ui, "peak memory", Unit::Bytes, |report| report.counts.peak_bytes as f64)
            }
        }
        if self.is_choosing {
            self.is_choosing = !widgets::dialog(ui, "Solvers to compare", 640.0, |ui| {
                self.choose(ui, position, &pairs, shared)
            });
        }
    }

    /// One at a time, for honest timings. Results last only as long as their board.
    fn advance(&mut self, position: &Puzzle, limits: Limits, shared: &mut Shared) {
        if self.board.take_if(|board| board != position).is_some() {
            (self.waiting, self.results, self.job) = Default::default();
        }
        if let Some(outcome) = self.job.poll() {
            let label = self.waiting.remove(0).title();
            self.results.extend(shared.or_tell(outcome).map(|report| (label, report)));
        }
        if let Some(next) = self.waiting.first().filter(|_| !self.job.is_running()).cloned() {
            let position = position.clone();
            self.job = Job::spawn(&shared.context, shared.control(limits), move |control| {
                solver::solve(&position, &next, control)
            });
        }
    }

    fn choose(
        &mut self,
        ui: &mut Ui,
        position: &Puzzle,
        pairs: &[Settings],
        shared: &Shared,
    ) -> bool {
        let heuristics = shared.heuristics();
        widgets::solver_ticks(
            ui,
            &mut self.algorithms,
            &mut self.heuristics,
            &heuristics,
            Some(position),
        );
        widgets::section(ui, "Pairs to run");
        egui::ScrollArea::vertical().id_salt("pairs").max_height(110.0).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                for pair in pairs {
                    let mut is_run = !self.left_out.contains(pair);
                    if ui.checkbox(&mut is_run, pair.title()).changed() {
                        self.left_out.retain(|other| other != pair);
                        self.left_out.extend((!is_run).then(|| pair.clone()));
                    }
                }
            });
        });
        ui.add(widgets::primary(ui, "Done")).clicked()
    }

    fn table(&self, ui: &mut Ui) {
        let columns = [
            ("Solver", 3.0),
            ("Length", 1.3),
            ("Expanded", 1.3),
            ("Time", 1.0),
            ("Peak nodes", 1.2),
            ("Memory", 1.0),
        ];
        let (table, warning) = (
            Table {
                id: "compare",
                columns: &columns,
                first_number: 1,
                rows: self.results.len(),
                opens: false,
                sorting: None,
            },
            Palette::of(ui).warning,
        );
        table.show(ui, |row| {
            let (label, report) = &self.results[row];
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
            [RichText::new(label), length].into_iter().chain(figures.map(RichText::new)).collect()
        });
    }

    fn bars(&self, ui: &mut Ui, label: &str, unit: Unit, value: fn(&Report) -> f64) {
        let bar = |(index, (label, report)): (usize, &(String, Report))| {
            let name = if report.length.is_some() {
                label.clone()
            } else {
                format!("{label} ({})", names::status(report.status).to_lowercase())
            };
            Series::new(
                name,
                index,
                Marks::Bars { tops: vec![[index as f64, value(report)]], width: 0.7 },
            )
        };
        let series = self.results.iter().enumerate().map(bar).collect();
        Chart::new(
            Axis::new("solver", Unit::Series),
            Axis::new(label, unit).log(self.is_log),
            series,
        )
        .based_on("One run of each, on this board")
        .show(ui, "compare");
    }
}
