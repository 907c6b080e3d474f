//! The choice of search, heuristic and limits.

use egui::Ui;

use crate::gui::document::{Change, Document};
use crate::gui::preferences::SolverChoice;
use crate::gui::shared::Shared;
use crate::gui::theme::{GAP, Palette, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::Puzzle;
use crate::solver::{Algorithm, Settings, all_cores};
use crate::units;

const USUAL_DEPTH_LIMIT: u32 = 20;
const MORE_WIDTH: f32 = 76.0;

/// What Solve would run: the user's choice, as far as it fits the open puzzle.
pub fn settings(document: &Document, shared: &Shared) -> Settings {
    let wish = Settings { metric: document.metric(), ..shared.preferences.solver.settings.clone() };
    widgets::fitted(&wish, document.position(), Algorithm::Auto)
}

pub fn show(ui: &mut Ui, document: &Document, shared: &mut Shared) {
    let (fitted, mut choice) = (settings(document, shared), shared.preferences.solver.clone());
    widgets::form(ui, "solver", |ui| {
        solver_rows(ui, &fitted, &mut choice, document.position(), shared);
        metric_row(ui, document, shared);
        widgets::row(ui, "Time limit", |ui| {
            widgets::time_limit(
                ui,
                &mut choice.limits.seconds,
                ui.available_width() - MORE_WIDTH - GAP,
            );
            let more = Button::plain("More").icon(Icon::SlidersHorizontal).width(MORE_WIDTH).weak();
            widgets::popover(&more.tip("Memory, threads and other options").show(ui), |ui| {
                widgets::form(ui, "options", |ui| {
                    option_rows(ui, &fitted, &mut choice, document.position())
                });
            });
        });
    });
    let in_force = options_in_force(&fitted, &choice);
    if !in_force.is_empty() {
        let text = Text::Small.of(widgets::sentence(in_force)).color(Palette::of(ui).warning);
        ui.add(egui::Label::new(text).wrap());
    }
    shared.preferences.solver = choice;
}

fn solver_rows(
    ui: &mut Ui,
    fitted: &Settings,
    choice: &mut SolverChoice,
    puzzle: &Puzzle,
    shared: &Shared,
) {
    let SolverChoice { settings: wish, limits } = choice;
    let algorithm = widgets::row(ui, "Search", |ui| {
        let fits = |algorithm| widgets::fits(algorithm, puzzle);
        widgets::algorithm_choice(ui, "Algorithm", fitted.algorithm, ui.available_width(), fits)
    });
    if let Some(algorithm) = algorithm {
        // The limit that depth-limited search brought with it leaves with it.
        limits
            .max_length
            .take_if(|_| wish.algorithm == Algorithm::Dls && algorithm != Algorithm::Dls);
        wish.algorithm = algorithm;
    }
    if fitted.algorithm.is_informed() {
        let heuristic = widgets::row(ui, "Heuristic", |ui| {
            let offered = || widgets::heuristics_for(fitted, puzzle, shared);
            widgets::heuristic_choice(
                ui,
                "Heuristic",
                &fitted.heuristic,
                ui.available_width(),
                offered,
            )
        });
        heuristic.into_iter().for_each(|heuristic| wish.heuristic = heuristic);
    }
    widgets::parameter_rows(ui, fitted.algorithm, wish);
    if wish.algorithm == Algorithm::Dls {
        let limit = limits.max_length.get_or_insert(USUAL_DEPTH_LIMIT);
        widgets::row(ui, "Depth", |ui| {
            widgets::number(ui, "Limit on the depth", limit, 0..=1_000_000_000)
        });
    }
}

fn metric_row(ui: &mut Ui, document: &Document, shared: &mut Shared) {
    let (mut metric, choices) = (document.metric(), document.position().metrics());
    if choices.len() > 1 {
        widgets::row(ui, "Count", |ui| widgets::metric_choice(ui, &mut metric, choices));
    }
    if metric != document.metric() {
        shared.send(Change::Count(metric));
    }
}

fn option_rows(ui: &mut Ui, fitted: &Settings, choice: &mut SolverChoice, puzzle: &Puzzle) {
    let SolverChoice { settings: wish, limits } = choice;
    widgets::limit_rows(ui, limits);
    let cores = format!("all {}", all_cores());
    widgets::optional_number(ui, "Threads", &mut wish.threads, 1..=1024, 1, "", &cores);
    if puzzle.tiles().is_some() && fitted.algorithm.deepens() {
        widgets::row(ui, "Skip repeats", |ui| widgets::automaton_choice(ui, &mut wish.automaton));
    }
    if fitted.heuristic == wish.heuristic {
        widgets::table_rows(ui, &mut wish.heuristic);
    }
}

/// The options under More that are set, so that none works unseen.
fn options_in_force(fitted: &Settings, SolverChoice { limits, .. }: &SolverChoice) -> String {
    let max_length = limits.max_length.filter(|_| fitted.algorithm != Algorithm::Dls);
    let automaton = fitted.automaton.filter(|_| fitted.algorithm.deepens());
    let notes = [
        limits.megabytes.map(|_| format!("uses at most {}", units::bytes(limits.bytes()))),
        max_length.map(|length| format!("seeks a length of at most {}", units::count(length))),
        fitted.threads.map(|threads| format!("runs on {}", units::counted(threads, "thread"))),
        automaton.map(|is_on| format!("{} skips repeats", if is_on { "always" } else { "never" })),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
