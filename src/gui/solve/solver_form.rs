//! The choice of search, heuristic and limits.

use egui::Ui;
use serde::{Deserialize, Serialize};

use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::Puzzle;
use crate::solver::{Algorithm, Limits, Settings, all_cores};
use crate::units;

const USUAL_DEPTH_LIMIT: u32 = 20;

/// What the user last chose, whether or not it fits the open puzzle. It is stored among the preferences.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SolverForm {
    pub settings: Settings,
    pub limits: Limits,
}

impl SolverForm {
    pub fn settings_for(&self, puzzle: &Puzzle) -> Settings {
        let mut settings = widgets::fitted(&self.settings, puzzle, Algorithm::Auto);
        settings.metric = puzzle.metric(settings.metric);
        settings
    }

    pub fn show(&mut self, ui: &mut Ui, puzzle: &Puzzle, shared: &Shared) {
        widgets::section(ui, "Solver");
        let (width, shown, wish) =
            (ui.available_width() - 78.0, self.settings_for(puzzle), &mut self.settings);
        widgets::form(ui, "solver", |ui| {
            let fits = |algorithm| widgets::fits(algorithm, puzzle);
            if let Some(algorithm) = widgets::row(ui, "Search", |ui| {
                widgets::algorithm_choice(ui, "Algorithm", shown.algorithm, width, fits)
            }) {
                // The limit that depth-limited search brought with it leaves with it.
                self.limits
                    .max_length
                    .take_if(|_| wish.algorithm == Algorithm::Dls && algorithm != Algorithm::Dls);
                wish.algorithm = algorithm;
            }
            if shown.algorithm.is_informed() {
                let offered = || widgets::heuristics_for(&shown, puzzle, shared);
                let chosen = widgets::row(ui, "Heuristic", |ui| {
                    widgets::heuristic_choice(ui, "Heuristic", &shown.heuristic, width, offered)
                });
                chosen.into_iter().for_each(|heuristic| wish.heuristic = heuristic);
            }
            widgets::parameter_rows(ui, shown.algorithm, wish);
            if wish.algorithm == Algorithm::Dls {
                let limit = self.limits.max_length.get_or_insert(USUAL_DEPTH_LIMIT);
                widgets::row(ui, "Depth", |ui| {
                    widgets::number(ui, "Limit on the depth", limit, 0..=1_000_000_000)
                });
            }
            if puzzle.metrics().len() > 1 {
                widgets::row(ui, "Fewest", |ui| {
                    widgets::metric_choice(ui, &mut wish.metric, puzzle.metrics())
                });
            }
        });
        let options = egui::CollapsingHeader::new("Limits and options")
            .show_unindented(ui, |ui| widgets::form(ui, "options", |ui| self.options(ui, puzzle)));
        let in_force = self.in_force();
        if options.body_response.is_none() && !in_force.is_empty() {
            ui.add(
                egui::Label::new(
                    egui::RichText::new(widgets::sentence(in_force))
                        .small()
                        .color(Palette::of(ui).warning),
                )
                .wrap(),
            );
        }
    }

    /// The options that are set, for when they are folded away.
    fn in_force(&self) -> String {
        let Self { settings, limits } = self;
        let notes = [
            limits.seconds.map(|seconds| format!("stops after {}", units::seconds(seconds))),
            limits.megabytes.map(|_| format!("uses at most {}", units::bytes(limits.bytes()))),
            limits
                .max_length
                .map(|length| format!("seeks a length of at most {}", units::count(length))),
            settings
                .threads
                .map(|threads| format!("runs on {}", units::counted(threads, "thread"))),
            settings
                .automaton
                .map(|is_on| format!("has the automaton {}", if is_on { "on" } else { "off" })),
        ];
        notes.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }

    fn options(&mut self, ui: &mut Ui, puzzle: &Puzzle) {
        let settings = &mut self.settings;
        widgets::limit_rows(ui, &mut self.limits);
        let cores = format!("all {}", all_cores());
        widgets::optional_number(ui, "Threads", &mut settings.threads, 1..=1024, 1, "", &cores);
        if puzzle.tiles().is_some() {
            widgets::row(ui, "Automaton", |ui| {
                let applies = settings.algorithm.deepens();
                ui.add_enabled_ui(applies, |ui| {
                    widgets::automaton_choice(ui, &mut settings.automaton)
                })
                .response
                .on_disabled_hover_text("Only searches that run IDA* use the move automaton");
            });
        }
        widgets::table_rows(ui, &mut settings.heuristic);
    }
}
