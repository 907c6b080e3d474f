//! The fields for a search's options and limits.

use egui::emath::Numeric;
use egui::{DragValue, Ui};

use super::basics::{number, row, section};
use crate::gui::names;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::memory::MEGABYTE;
use crate::solver::{Algorithm, Heuristic, Kind, Limits, Settings};

use super::solver_menus::{explain_algorithm, explain_heuristic, fits};

/// A checkbox that adds `item` to a list or takes it out.
pub fn tick<T: PartialEq + Clone>(
    ui: &mut Ui,
    list: &mut Vec<T>,
    item: &T,
    text: impl ToString,
) -> egui::Response {
    let mut is_ticked = list.contains(item);
    let response = ui.checkbox(&mut is_ticked, text.to_string());
    if response.changed() {
        list.retain(|other| other != item);
        list.extend(is_ticked.then(|| item.clone()));
    }
    response
}

/// A number that can be switched off, which `otherwise` describes.
pub fn optional_number<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    range: std::ops::RangeInclusive<T>,
    initial: T,
    unit: &str,
    otherwise: &str,
) {
    row(ui, label, |ui| {
        let mut is_set = value.is_some();
        ui.checkbox(&mut is_set, "").accessible_name(format!("Set {}", label.to_lowercase()));
        *value = is_set.then(|| value.unwrap_or(initial));
        match value {
            Some(number) => {
                let speed = (number.to_f64() / 50.0).max(0.05);
                let field = DragValue::new(number).range(range).speed(speed).suffix(unit);
                ui.add(field.clamp_existing_to_range(false)).accessible_name(label)
            }
            None => ui.weak(otherwise),
        };
    });
}

/// Rows for a form.
pub fn limit_rows(ui: &mut Ui, limits: &mut Limits) {
    let default = Limits::default().bytes();
    let half = format!("{}, half of all", crate::units::bytes(default));
    optional_number(ui, "Time limit", &mut limits.seconds, 0.01..=1e7, 10.0, " s", "none");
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
        "none",
    );
}

/// A metric that is not among `choices` shows as the steps that it counts, and stays until a click.
pub fn metric_choice(ui: &mut Ui, metric: &mut Metric, choices: &[Metric]) {
    let shown = if choices.contains(metric) { *metric } else { Metric::Steps };
    for &one in choices {
        if ui
            .selectable_label(one == shown, names::plain(one))
            .on_hover_text(one.description())
            .clicked()
        {
            *metric = one;
        }
    }
}

pub fn automaton_choice(ui: &mut Ui, automaton: &mut Option<bool>) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (value, text, tip) in [
        (None, "Usual", "On with pattern databases, and off with textbook heuristics"),
        (Some(true), "On", "Skip strings of moves that repeat an earlier one's effect"),
        (Some(false), "Off", "Only never undo the last move: textbook node counts"),
    ] {
        ui.selectable_value(automaton, value, text).on_hover_text(tip);
    }
}

/// A row for a form, if the heuristic is one of pattern databases.
pub fn table_rows(ui: &mut Ui, heuristic: &mut Heuristic) {
    if let Kind::Patterns(patterns) = &mut heuristic.0 {
        row(ui, "Tables", |ui| {
            ui.checkbox(&mut patterns.mirror, "Mirror")
                .on_hover_text("Also look up the board's mirror image");
            ui.checkbox(&mut patterns.classic, "Classic")
                .on_hover_text("Ignore where the blank is: larger and weaker than zero-aware");
        });
    }
}

/// Rows for a form, for the numbers that this search takes.
pub fn parameter_rows(ui: &mut Ui, algorithm: Algorithm, settings: &mut Settings) {
    if algorithm == Algorithm::WeightedAStar {
        row(ui, "Weight", |ui| {
            number(ui, "Weight on the estimate", &mut settings.weight, Settings::WEIGHTS)
        });
    } else if algorithm == Algorithm::Beam {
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
    ui.horizontal_wrapped(|ui| {
        for algorithm in
            Algorithm::ALL.iter().filter(|&&own| puzzle.is_none_or(|puzzle| fits(own, puzzle)))
        {
            tick(ui, algorithms, algorithm, algorithm.title())
                .on_hover_text(explain_algorithm(*algorithm));
        }
    });
    section(ui, "Heuristics");
    ui.horizontal_wrapped(|ui| {
        for heuristic in
            all.iter().filter(|own| puzzle.is_none_or(|puzzle| own.check(puzzle).is_ok()))
        {
            tick(ui, heuristics, heuristic, heuristic.title())
                .on_hover_text(explain_heuristic(heuristic));
        }
    });
}
