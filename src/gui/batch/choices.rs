//! The menus above a batch's chart and its tables.

use egui::Ui;

use super::digest::{Choices, Digest, Page};
use crate::batch::{ChartChoice, ChartKind, Measure, Summary};
use crate::gui::theme::GAP;
use crate::gui::widgets::{self, Button, Entry, Icon, Menu, Segment};

const WIDEST_MENU: f32 = 220.0;

pub fn of_chart(ui: &mut Ui, choice: &mut ChartChoice, digest: &Digest) {
    let (is_versus, summary) = (choice.kind == ChartKind::Versus, &digest.summary);
    let menus = if is_versus { 4.0 } else { 2.0 };
    let width = ((ui.available_width() - 56.0) / menus - GAP).min(WIDEST_MENU).floor();
    let kinds = ChartKind::ALL.iter().copied().filter(|own| digest.offers(own.reference()));
    widgets::choice(ui, "Chart", &mut choice.kind, &Vec::from_iter(kinds), width);
    if choice.kind.has_measure() {
        widgets::choice(ui, "Measure", &mut choice.measure, Measure::ALL, width);
    }
    if is_versus {
        let kept = choice.baseline.and_then(|own| summary.solver(own));
        let baseline = kept.or(summary.solvers.first()).map(|own| own.index);
        let mut solvers =
            SolverMenu { summary, width, prefix: "", none: Some("All others"), but: baseline };
        choice.rival = solvers.show(ui, "Solver", choice.rival);
        solvers = SolverMenu { prefix: "Against ", none: None, but: None, ..solvers };
        choice.baseline = solvers.show(ui, "Baseline", baseline);
    }
    if choice.suits_log() {
        widgets::checkbox(ui, &mut choice.is_log, "Log").accessible_name("Log scale");
    }
}

/// Those of the page, if it has any.
pub fn of_table(ui: &mut Ui, choices: &mut Choices, digest: &Digest) {
    if choices.page == Page::Grid {
        let width = (ui.available_width() / 3.0).min(WIDEST_MENU).floor();
        widgets::choice(ui, "Measure in the grid", &mut choices.grid_measure, Measure::ALL, width);
        let (summary, none) = (&digest.summary, Some("No ratios"));
        let solvers =
            SolverMenu { summary, width: width * 1.3, prefix: "Ratios to ", none, but: None };
        choices.grid_baseline = solvers.show(ui, "Ratios", choices.grid_baseline);
    } else if choices.page.reference().is_some() {
        let all = [Segment::new(true, "Each run"), Segment::new(false, "Each solver")];
        widgets::segments(ui, &mut choices.is_by_run, all);
    }
    if let Some(thesis) =
        digest.results.plan.thesis.as_ref().filter(|_| choices.page == Page::Published)
    {
        let text = if thesis.differences.is_empty() { "Source" } else { "Source and differences" };
        widgets::remarks(&Button::plain(text).icon(Icon::BookOpen).show(ui), thesis.remarks());
    }
}

/// Of the solvers that the filter keeps.
struct SolverMenu<'a> {
    summary: &'a Summary,
    width: f32,
    prefix: &'a str,
    /// What it means to choose none, if one may.
    none: Option<&'a str>,
    but: Option<usize>,
}

impl SolverMenu<'_> {
    fn show(&self, ui: &mut Ui, label: &str, current: Option<usize>) -> Option<usize> {
        let offered = || self.summary.solvers.iter().filter(|own| Some(own.index) != self.but);
        let text = |label: &str| format!("{}{label}", self.prefix);
        let shown = offered().find(|own| Some(own.index) == current).map(|own| text(&own.label));
        let entries = || {
            let solvers = offered().map(|own| Entry::new(Some(own.index), text(&own.label)));
            self.none.map(|none| Entry::new(None, none)).into_iter().chain(solvers).collect()
        };
        let shown = shown.unwrap_or(self.none.unwrap_or_default().to_owned());
        Menu::new(label, &shown, self.width).tip(&shown).show(ui, entries).unwrap_or(current)
    }
}
