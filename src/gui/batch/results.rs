//! A batch's results. Sorting, summing and charting happen in the background, a few times a
//! second at most, so the window's work does not grow with the number of rows.

use std::sync::Arc;

use egui::{Label, RichText, Ui};

use super::charts::{Choice, Kind};
use super::rows;
use crate::batch::{Measure, Monitor, Results, Summary};
use crate::gui::chart::Chart;
use crate::gui::folds::Edge;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Sorting, Table};
use crate::named::named_enum;
use crate::solver::lock;
use crate::units;

const REFRESH_SECONDS: f64 = 0.5;

named_enum! {
    enum Page as "page" {
        Rows = "Rows",
        Summary = "By solver",
        Lengths = "By length",
    }
}

/// What a digest is of.
#[derive(Clone, Copy, PartialEq)]
struct Request {
    done: usize,
    sorting: Option<Sorting>,
    choice: Choice,
}

struct Digest {
    results: Results,
    total: usize,
    summary: Summary,
    chart: Chart,
    /// Lines that could not be read, and what the reader assumed.
    remarks: Vec<String>,
}

pub struct ResultsView {
    page: Page,
    sorting: Option<Sorting>,
    choice: Choice,
    /// The last request, and when it was made.
    requested: Option<(Request, f64)>,
    job: Job<Option<Digest>>,
    digest: Option<Digest>,
}

impl Default for ResultsView {
    fn default() -> Self {
        let choice = Choice { kind: Kind::Means, measure: Measure::Nodes, is_log: true };
        Self {
            page: Page::Rows,
            sorting: None,
            choice,
            requested: None,
            job: Job::default(),
            digest: None,
        }
    }
}

impl ResultsView {
    pub fn reset(&mut self) {
        (self.requested, self.job, self.digest) = Default::default();
    }

    fn refresh(&mut self, now: f64, monitor: &Arc<Monitor>, is_running: bool, shared: &mut Shared) {
        self.digest = shared.finish(&mut self.job).flatten().or(self.digest.take());
        let request = Request {
            done: lock(&monitor.live).done(),
            sorting: self.sorting,
            choice: self.choice,
        };
        let is_due = |&(last, then): &(Request, f64)| {
            let only_grew = Request { done: request.done, ..last } == request;
            last != request && !(is_running && only_grew && now - then < REFRESH_SECONDS)
        };
        if !self.job.is_running() && self.requested.as_ref().is_none_or(is_due) {
            let monitor = Arc::clone(monitor);
            (self.job, self.requested) =
                (shared.spawn(move |_| Ok(digest(&monitor, request))), Some((request, now)));
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        monitor: &Arc<Monitor>,
        is_running: bool,
        shared: &mut Shared,
    ) {
        self.refresh(ui.input(|input| input.time), monitor, is_running, shared);
        let Some(digest) = self.digest.take() else {
            return widgets::placeholder(ui, "No results yet.");
        };
        if let Some(first) = digest.summary.alarms.first() {
            let text = format!(
                "{} disagree! {first}",
                units::counted(digest.summary.alarms.len(), "result")
            );
            egui::Frame::new().fill(Palette::of(ui).bad).inner_margin(8).corner_radius(6).show(
                ui,
                |ui| {
                    ui.add(
                        Label::new(RichText::new(text).color(Palette::of(ui).on_accent)).truncate(),
                    );
                },
            );
        }
        if shared.folds.is_open(Edge::Bottom, ui.available_height() > 400.0) {
            theme::lower_panel(ui, "table", 0.4).frame(egui::Frame::NONE).show(ui, |ui| {
                ui.add_space(6.0);
                self.tables(ui, &digest, shared);
            });
        }
        self.chart(ui, &digest);
        self.digest = Some(digest);
    }

    fn chart(&mut self, ui: &mut Ui, digest: &Digest) {
        ui.horizontal_wrapped(|ui| {
            widgets::choice(ui, "Chart", &mut self.choice.kind, Kind::ALL, 170.0);
            ui.add_enabled_ui(self.choice.has_measure(), |ui| {
                widgets::choice(ui, "Measure", &mut self.choice.measure, Measure::ALL, 140.0)
            });
            ui.checkbox(&mut self.choice.is_log, "Log scale");
        });
        digest.chart.show(ui, self.choice.kind.name());
    }

    fn tables(&mut self, ui: &mut Ui, digest: &Digest, shared: &mut Shared) {
        let Digest { results, summary, remarks, total, .. } = digest;
        ui.horizontal(|ui| {
            Page::ALL
                .iter()
                .for_each(|&page| drop(ui.selectable_value(&mut self.page, page, page.name())));
            let skips =
                summary.solvers.iter().flat_map(|s| s.skips()).map(|s| format!("Skipped {s}"));
            let faults = summary.alarms.iter().chain(&summary.errors).take(100);
            let notes: Vec<_> = faults.chain(remarks).cloned().chain(skips).collect();
            if !notes.is_empty() {
                ui.menu_button(
                    RichText::new(units::counted(notes.len(), "remark"))
                        .color(Palette::of(ui).warning),
                    |ui| {
                        ui.set_width(480.0);
                        egui::ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
                            notes.iter().for_each(|note| {
                                drop(ui.add(Label::new(widgets::sentence(note)).wrap()))
                            });
                        });
                    },
                );
            }
            let (done, skipped) = (units::count(results.done()), units::count(results.skips.len()));
            widgets::caption(
                ui,
                format!("{done} of {} done, {skipped} skipped", units::count(*total)),
            );
        });
        match self.page {
            Page::Rows => rows::show(ui, results, summary, &mut self.sorting)
                .into_iter()
                .for_each(|replay| shared.send(replay)),
            Page::Summary => by_solver(ui, summary),
            Page::Lengths => by_length(ui, summary),
        }
    }
}

fn digest(monitor: &Monitor, request: Request) -> Option<Digest> {
    let (mut results, total, remarks) = {
        let live = lock(&monitor.live);
        let faults = live.faults.iter().take(100).map(ToString::to_string);
        (live.results.clone()?, live.total, faults.chain(live.notes.iter().cloned()).collect())
    };
    if results.plan.solvers.len() == results.header.solvers.len() {
        results.header.solvers = results.plan.titles();
    }
    let mut summary = Summary::of(&results);
    for solver in &mut summary.solvers {
        let reasons = std::mem::take(&mut solver.skip_reasons).into_iter();
        solver.skip_reasons = reasons.map(|(why, cases)| (names::refusal(&why), cases)).collect();
    }
    rows::sort(&mut results, request.sorting);
    Some(Digest {
        chart: request.choice.chart(&results, &summary),
        results,
        total,
        summary,
        remarks,
    })
}

fn by_solver(ui: &mut Ui, summary: &Summary) {
    widgets::caption(ui, summary.basis());
    let columns = [
        ("Solver", 3.0),
        ("Solved", 1.3),
        ("Stopped", 0.9),
        ("Length", 0.9),
        ("Time", 1.0),
        ("Expanded", 1.0),
        ("Peak", 1.0),
        ("Per node", 1.0),
        ("Memory", 1.0),
    ];
    let table = Table {
        id: "summary",
        columns: &columns,
        first_number: 1,
        rows: summary.solvers.len(),
        opens: false,
        sorting: None,
    };
    table.show(ui, |index| summary.solvers[index].cells().into_iter().map(RichText::new).collect());
}

fn by_length(ui: &mut Ui, summary: &Summary) {
    widgets::caption(ui, summary.basis() + " Each ± is a standard deviation.");
    let columns = [
        ("Solver", 2.8),
        ("Shortest", 0.9),
        ("Puzzles", 0.9),
        ("Found", 0.9),
        ("Expanded", 2.0),
        ("Time", 2.1),
        ("Total time", 1.1),
    ];
    let rows: Vec<_> = summary
        .solvers
        .iter()
        .flat_map(|solver| {
            solver.by_length.iter().map(move |(length, means)| (solver, length, means))
        })
        .collect();
    Table {
        id: "lengths",
        columns: &columns,
        first_number: 1,
        rows: rows.len(),
        opens: false,
        sorting: None,
    }
    .show(ui, |index| {
        let (solver, &length, means) = rows[index];
        let spread = |measure: Measure| {
            let parts = [means.of(measure), means.deviation(measure)].into_iter().flatten();
            parts.map(|value| measure.show(value)).collect::<Vec<_>>().join(" ± ")
        };
        let found = format!("{:.1}", means.length().unwrap_or(0.0));
        let total = units::seconds(means.total(Measure::Time));
        [
            solver.label.clone(),
            units::count(length),
            units::count(means.puzzles),
            found,
            spread(Measure::Nodes),
            spread(Measure::Time),
            total,
        ]
        .map(RichText::new)
        .into()
    });
}
