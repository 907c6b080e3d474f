//! A batch's results. Sorting, summing and charting happen in the background, a few times a
//! second at most, so the window's work does not grow with the number of rows.

use std::sync::Arc;

use egui::{CentralPanel, Label, Panel, Sides, Ui};

use super::charts::{Choice, Kind};
use super::{rows, summaries};
use crate::batch::{Measure, Monitor, Results, Row, Summary};
use crate::gui::chart::Chart;
use crate::gui::folds::Edge;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::reading::wording;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, CONTROL, Palette, Text};
use crate::gui::widgets::{self, Button, Icon, Sorting};
use crate::named::named_enum;
use crate::solver::Naming;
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
    is_running: bool,
    sorting: Option<Sorting>,
    choice: Choice,
}

struct Digest {
    results: Results,
    total: usize,
    summary: Summary,
    chart: Chart,
    figures: [(&'static str, String); 3],
    /// Disputes, errors, lines that could not be read, what the reader assumed, and why it skipped.
    remarks: Vec<String>,
}

pub struct ResultsView {
    page: Page,
    sorting: Option<Sorting>,
    choice: Choice,
    /// How many pairs were done when they were last counted, and when that was.
    counted: (usize, f64),
    digest: Job<Option<Digest>, Request>,
}

impl Default for ResultsView {
    fn default() -> Self {
        let choice = Choice { kind: Kind::Means, measure: Measure::Nodes, is_log: true };
        Self { page: Page::Rows, sorting: None, choice, counted: (0, 0.0), digest: Job::default() }
    }
}

impl ResultsView {
    /// The same choices, for other results.
    pub fn emptied(&self) -> Self {
        Self { page: self.page, sorting: self.sorting, choice: self.choice, ..Self::default() }
    }

    pub fn refresh(&mut self, now: f64, monitor: &Arc<Monitor>, is_running: bool, shared: &Shared) {
        if !is_running || now - self.counted.1 >= REFRESH_SECONDS {
            self.counted = (lock(&monitor.live).done(), now);
        }
        let request = Request {
            done: self.counted.0,
            is_running,
            sorting: self.sorting,
            choice: self.choice,
        };
        self.digest.refresh(request, |_| {
            let monitor = Arc::clone(monitor);
            shared.spawn(move |_| Ok(digest(&monitor, request)))
        });
    }

    pub fn tally(&self) -> String {
        let Some(Some(Digest { results, total, .. })) = self.digest.latest() else {
            return "No results yet".to_owned();
        };
        let [done, total, skipped] =
            [results.done(), *total, results.skips.len()].map(units::count);
        format!("{}: {done} of {total} done, {skipped} skipped", results.plan.name)
    }

    /// Fills the room that is left.
    pub fn show_chart(&mut self, ui: &mut Ui) {
        let Some(Some(digest)) = self.digest.latest() else { return };
        let frame = theme::canvas_frame(ui);
        let frame = frame.inner_margin(egui::Margin { top: 0, ..frame.inner_margin });
        CentralPanel::default().frame(frame).show(ui, |ui| {
            if let Some(first) = digest.summary.alarms.first() {
                alarm(
                    ui,
                    &format!(
                        "{} disagree! {first}",
                        units::counted(digest.summary.alarms.len(), "result")
                    ),
                );
            }
            if ui.available_height() > 400.0 {
                widgets::figures(ui, &digest.figures);
                ui.add_space(4.0);
            }
            theme::card_frame(ui).show(ui, |ui| {
                ui.set_min_size(ui.available_size());
                ui.horizontal(|ui| chart_choices(ui, &mut self.choice));
                digest.chart.show(ui, self.choice.kind.name());
            });
        });
    }

    /// In a panel of their own, under the chart.
    pub fn show_tables(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let Some(Some(Digest { results, summary, remarks, .. })) = self.digest.latest() else {
            return;
        };
        if !shared.folds.is_open(Edge::Bottom, ui.available_height() > 520.0) {
            return;
        }
        theme::lower_panel(ui, "table", 0.36).frame(theme::panel_frame(ui).inner_margin(0)).show(
            ui,
            |ui| {
                Panel::top("pages").exact_size(CONTROL + 8.0).frame(theme::bar_frame(ui)).show(
                    ui,
                    |ui| {
                        let tabs = |ui: &mut Ui| {
                            for &page in Page::ALL {
                                if widgets::page_tab(ui, page.name(), self.page == page).clicked() {
                                    self.page = page;
                                }
                            }
                        };
                        Sides::new()
                            .height(ui.available_height())
                            .show(ui, tabs, |ui| remarks_button(ui, remarks));
                    },
                );
                let frame = theme::panel_frame(ui).inner_margin(egui::vec2(theme::PADDING, 4.0));
                CentralPanel::default().frame(frame).show(ui, |ui| match self.page {
                    Page::Rows => {
                        let opened = rows::show(ui, results, summary, &mut self.sorting);
                        opened.into_iter().for_each(|replay| shared.send(replay));
                    }
                    Page::Summary => summaries::by_solver(ui, summary),
                    Page::Lengths => summaries::by_length(ui, summary),
                });
            },
        );
    }
}

fn alarm(ui: &mut Ui, text: &str) {
    let palette = Palette::of(ui);
    let frame =
        egui::Frame::new().fill(palette.bad).inner_margin(theme::GAP).corner_radius(theme::RADIUS);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.add(Label::new(Text::Label.of(text).color(palette.on_accent)).truncate());
    });
}

fn chart_choices(ui: &mut Ui, choice: &mut Choice) {
    let width = ((ui.available_width() - 120.0) / 2.0).min(200.0);
    widgets::choice(ui, "Chart", &mut choice.kind, Kind::ALL, width);
    if choice.has_measure() {
        widgets::choice(ui, "Measure", &mut choice.measure, Measure::ALL, width);
    }
    widgets::checkbox(ui, &mut choice.is_log, "Log scale");
}

fn remarks_button(ui: &mut Ui, remarks: &[String]) {
    if remarks.is_empty() {
        return;
    }
    let button = Button::plain(units::counted(remarks.len(), "remark")).icon(Icon::TriangleAlert);
    widgets::popover(&button.show(ui), |ui| {
        ui.set_width(480.0);
        egui::ScrollArea::vertical().max_height(240.0).min_scrolled_height(240.0).show(ui, |ui| {
            remarks
                .iter()
                .for_each(|remark| _ = ui.add(Label::new(names::sentence(remark)).wrap()));
        });
    });
}

fn digest(monitor: &Monitor, request: Request) -> Option<Digest> {
    let (mut results, total, read): (_, _, Vec<_>) = {
        let live = lock(&monitor.live);
        let faults = live.faults.iter().take(100).map(wording::refusal);
        let notes = live.notes.iter().map(wording::note).chain(live.idle_notes());
        (live.results.clone()?, live.total, faults.chain(notes).collect())
    };
    if results.plan.solvers.len() == results.header.solvers.len() {
        results.header.solvers = results.plan.titles();
    }
    let summary = Summary::in_words(&results, Naming::Titles);
    rows::sort(&mut results, request.sorting);
    let faults = summary.alarms.iter().chain(&summary.errors).take(100).cloned();
    let skips =
        summary.solvers.iter().flat_map(|own| own.skips()).map(|why| format!("Skipped {why}"));
    Some(Digest {
        chart: request.choice.chart(&results, &summary),
        figures: figures(&results.rows),
        remarks: faults.chain(read).chain(skips).collect(),
        results,
        total,
        summary,
    })
}

fn figures(rows: &[Arc<Row>]) -> [(&'static str, String); 3] {
    let solved = rows.iter().filter(|row| row.is_solved()).count();
    let seconds = rows.iter().fold(0.0, |sum, row| sum + row.search_seconds);
    [
        ("solved", units::count(solved)),
        ("not solved", units::count(rows.len() - solved)),
        ("search time in all", units::seconds(seconds)),
    ]
}
