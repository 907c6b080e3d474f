//! The fields for a search's options and limits.

use egui::Ui;

use super::{Button, Entry, Menu, Segment, checkbox, number, optional_number, row, segments};
use crate::gui::names;
use crate::puzzle::{Direction, Metric};
use crate::solver::memory::MEGABYTE;
use crate::solver::{
    Algorithm, Heuristic, HeuristicKind, Limits, MoveOrder, Setting, Settings, Ties,
};

use super::solver_menus::can_use;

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

/// Rows for a form, for the switches that make a search the one of some thesis.
pub fn variant_rows(ui: &mut Ui, settings: &mut Settings, uses: impl Fn(Setting) -> bool) {
    if uses(Setting::Transpositions) {
        row(ui, "Positions", |ui| {
            checkbox(ui, &mut settings.transpositions, "Transposition table").on_hover_text(
                "On blocks, Hanoi and partial goals. Without it, only the current path is checked",
            )
        });
    }
    if uses(Setting::Undo) {
        row(ui, "Last move", |ui| {
            checkbox(ui, &mut settings.undo, "May be undone")
                .on_hover_text("On tiles, also try the move that leads straight back")
        });
    }
    if uses(Setting::CoarseBounds) {
        row(ui, "Bounds", |ui| {
            checkbox(ui, &mut settings.coarse_bounds, "Two at a time")
                .on_hover_text("On tiles, take f = 2k and f = 2k + 1 as one value, as Taylor does")
        });
    }
}

/// Rows for a form, for the two orders that textbooks leave open. `mover` labels the order of moves.
pub fn order_rows(
    ui: &mut Ui,
    algorithm: Algorithm,
    settings: &mut Settings,
    mover: &str,
    uses: impl Fn(Setting) -> bool,
) {
    if uses(Setting::Ties) {
        let entries =
            || Ties::ALL.iter().map(|&ties| Entry::new(ties, ties.description())).collect();
        let shown = Settings { algorithm, ..settings.clone() }.ties();
        let menu = Menu::new("Ties go to", shown.description(), 300.0);
        settings.ties = row(ui, "Ties go to", |ui| menu.show(ui, entries)).or(settings.ties);
    }
    if uses(Setting::MoveOrder) {
        move_order(ui, mover, &mut settings.move_order);
    }
}

fn move_order(ui: &mut Ui, label: &str, order: &mut Option<MoveOrder>) {
    let mut is_set = order.is_some();
    row(ui, label, |ui| checkbox(ui, &mut is_set, "an order that I choose"));
    *order = is_set.then(|| order.unwrap_or(MoveOrder(Direction::ALL)));
    let Some(MoveOrder(ways)) = order else { return };
    row(ui, "", |ui| {
        for place in 0..ways.len() {
            if Button::outlined(ways[place].word()).tip("Click to try it sooner").clicked(ui) {
                ways.swap(place, place.checked_sub(1).unwrap_or(Direction::ALL.len() - 1));
            }
        }
    });
}
