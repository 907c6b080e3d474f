//! The fields for a search's options and limits.

use egui::Ui;

use super::{Segment, checkbox, number, optional_number, row, section, segments, tick};
use crate::gui::names;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::memory::MEGABYTE;
use crate::solver::{Algorithm, Heuristic, HeuristicKind, Limits, Setting, Settings};

use super::solver_menus::{can_use, explain_algorithm, explain_heuristic, fits, serves};

/// Rows for all but the time limit, which has a place of its own.
pub fn limit_rows(ui: &mut Ui, limits: &mut Limits) {
    let default = Limits::default().bytes();
    let half = format!("{}, half of all", crate::units::bytes(default));
    optional_number(
        ui,
        "Memory limit",
        &mut limits.megabytes,
        1..=100_000_000,
        default / MEGABYTE,
        " MB",
        &half,
    );
    optional_number(
        ui,
        "Longest solution",
        &mut limits.max_length,
        0..=1_000_000_000,
        30,
        "",
        "any",
    );
}

/// A metric that is not among `choices` shows as the steps that it counts, and stays until a click.
pub fn metric_choice(ui: &mut Ui, metric: &mut Metric, choices: &[Metric]) {
    let mut shown = if choices.contains(metric) { *metric } else { Metric::Steps };
    let all =
        choices.iter().map(|&own| Segment::new(own, names::plain(own)).tip(own.description()));
    if segments(ui, &mut shown, all) {
        *metric = shown;
    }
}

/// Whether IDA* uses the move automaton, for a row called "Skip repeats".
pub fn automaton_choice(ui: &mut Ui, automaton: &mut Option<bool>) {
    let all = [
        (None, "With tables", "On with pattern databases, and off with textbook heuristics"),
        (Some(true), "Always", "Skip strings of moves that repeat an earlier one's effect"),
        (Some(false), "Never", "Only never undo the last move: textbook node counts"),
    ];
    segments(ui, automaton, all.map(|(value, text, tip)| Segment::new(value, text).tip(tip)));
}

/// A row for a form, if the heuristic is one of pattern databases. Pass the one that will run.
pub fn table_rows(ui: &mut Ui, heuristic: &mut Heuristic) {
    if let HeuristicKind::Patterns(patterns) = &mut heuristic.0 {
        row(ui, "Tables", |ui| {
            checkbox(ui, &mut patterns.mirror, "Mirror")
                .on_hover_text("Also look up the board's mirror image");
            checkbox(ui, &mut patterns.classic, "Classic")
                .on_hover_text("Ignore where the blank is: larger and weaker than zero-aware");
        });
    }
}

/// Rows for a form, for the numbers that this search takes.
pub fn parameter_rows(ui: &mut Ui, algorithm: Algorithm, settings: &mut Settings) {
    if can_use(algorithm, Setting::Weight) {
        row(ui, "Weight", |ui| {
            number(ui, "Weight on the estimate", &mut settings.weight, Settings::WEIGHTS)
        });
    }
    if can_use(algorithm, Setting::BeamWidth) {
        let mut width = settings.beam_width.unwrap_or(Settings::USUAL_BEAM_WIDTH);
        if row(ui, "Width", |ui| number(ui, "Width of the beam", &mut width, 1..=10_000_000))
            .changed()
        {
            settings.beam_width = Some(width);
        }
    }
}

/// A checkbox for each search and each heuristic; given a puzzle, only for those that fit it.
pub fn solver_ticks(
    ui: &mut Ui,
    algorithms: &mut Vec<Algorithm>,
    heuristics: &mut Vec<Heuristic>,
    all: &[Heuristic],
    puzzle: Option<&Puzzle>,
) {
    section(ui, "Searches");
    let offered =
        Algorithm::ALL.iter().filter(|&&own| puzzle.is_none_or(|puzzle| fits(own, puzzle)));
    in_columns(ui, &offered.collect::<Vec<_>>(), |ui, own| {
        tick(ui, algorithms, own, own.title()).on_hover_text(explain_algorithm(*own));
    });
    section(ui, "Heuristics");
    let offered =
        all.iter().filter(|own| puzzle.is_none_or(|puzzle| serves(own, puzzle, Metric::Steps)));
    in_columns(ui, &offered.collect::<Vec<_>>(), |ui, own| {
        tick(ui, heuristics, own, own.title()).on_hover_text(explain_heuristic(own));
    });
}

/// Down each column in turn.
fn in_columns<T: Copy>(ui: &mut Ui, items: &[T], mut show: impl FnMut(&mut Ui, T)) {
    let count = ((ui.available_width() / 208.0) as usize).max(1);
    ui.columns(count, |columns| {
        for (ui, items) in columns.iter_mut().zip(items.chunks(items.len().div_ceil(count).max(1)))
        {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.vertical(|ui| items.iter().for_each(|&item| show(ui, item)));
        }
    });
}
