//! The fields of a batch's plan.

use egui::{Label, Ui};

use super::sources::SourceMenu;
use crate::batch::{Plan, Source, cross_product, plans};
use crate::formats::Set;
use crate::gui::job::Job;
use crate::gui::naming::{NameDialog, Named};
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Icon, icon_button};
use crate::puzzle::Metric;
use crate::solver::{Algorithm, Basic, Heuristic, Settings};
use crate::store::{Document, Stored};

pub struct PlanEditor {
    pub plan: Plan,
    saved: Vec<Stored<Plan>>,
    listing: Job<Vec<Stored<Plan>>>,
    naming: Option<NameDialog>,
    sources: SourceMenu,
    /// The searches and heuristics that are ticked, while that dialog is open.
    ticking: Option<(Vec<Algorithm>, Vec<Heuristic>)>,
}

impl PlanEditor {
    pub fn new(remembered: Option<Plan>, shared: &Shared) -> Self {
        let heuristics = [Basic::Manhattan, Basic::LinearConflict].map(Heuristic::from);
        let solvers = cross_product(
            &[Algorithm::AStar, Algorithm::IdaStar],
            &heuristics,
            &Settings::default(),
        );
        let mut plan =
            Plan { inputs: vec![Source::Set(Set::Taylor8).into()], solvers, ..Plan::default() };
        plan.limits.seconds = Some(10.0);
        Self {
            plan: remembered.unwrap_or(plan),
            saved: Vec::new(),
            listing: list(shared),
            naming: None,
            sources: SourceMenu::default(),
            ticking: None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        self.saved = shared.finish(&mut self.listing).unwrap_or(std::mem::take(&mut self.saved));
        widgets::section(ui, "Plan");
        ui.horizontal(|ui| {
            ui.menu_button("Load a plan", |ui| self.plan_menu(ui));
            if ui.button("Save the plan").clicked() {
                self.naming = Some(NameDialog::new("Save the plan", &self.plan.name));
            }
            ui.add(Label::new(&self.plan.name).truncate());
        });

        widgets::section(ui, "Puzzles");
        let mut number = 0;
        self.plan.inputs.retain(|input| {
            number += 1;
            let row = |ui: &mut Ui| {
                let is_removed =
                    icon_button(ui, Icon::X, &format!("Remove source {number}")).clicked();
                ui.add(Label::new(input.describe()).truncate());
                !is_removed
            };
            ui.horizontal(row).inner
        });
        self.sources.show(ui, &mut self.plan.inputs, shared);

        widgets::section(ui, "Solvers");
        self.solvers(ui, shared);

        widgets::section(ui, "Each run");
        widgets::form(ui, "runs", |ui| self.options(ui));
        self.dialogs(ui, shared);
    }

    fn plan_menu(&mut self, ui: &mut Ui) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for stored in &self.saved {
            let button = ui.add_enabled(stored.content.is_ok(), egui::Button::new(stored.name()));
            match &stored.content {
                Ok(plan) if button.clicked() => self.plan = plan.clone(),
                Ok(_) => {}
                Err(error) => drop(button.on_disabled_hover_text(widgets::sentence(error))),
            }
        }
        widgets::section(ui, "Ready-made");
        for (_, plan) in Plan::ready_made() {
            if ui.button(&plan.name).clicked() {
                self.plan = plan;
            }
        }
    }

    fn solvers(&mut self, ui: &mut Ui, shared: &Shared) {
        let mut numbers = 1..;
        self.plan.solvers.retain_mut(|solver| {
            let number = numbers.next().unwrap_or(0);
            let row = |ui: &mut Ui| {
                ui.spacing_mut().item_spacing.x = 4.0;
                let is_removed =
                    icon_button(ui, Icon::X, &format!("Remove solver {number}")).clicked();
                solver.algorithm =
                    widgets::algorithm_choice(ui, "Algorithm", solver.algorithm, 104.0, |_| true)
                        .unwrap_or(solver.algorithm);
                ui.add_enabled_ui(solver.algorithm.is_informed(), |ui| {
                    let width = ui.available_width() - 44.0;
                    let chosen = widgets::heuristic_choice(
                        ui,
                        "Heuristic",
                        &solver.heuristic,
                        width,
                        || shared.heuristics(),
                    );
                    chosen.into_iter().for_each(|heuristic| solver.heuristic = heuristic);
                });
                widgets::options_menu(ui, &format!("Options of solver {number}"), |ui| {
                    widgets::parameter_rows(ui, solver.algorithm, solver);
                    widgets::row(ui, "Automaton", |ui| {
                        widgets::automaton_choice(ui, &mut solver.automaton)
                    });
                    widgets::optional_number(
                        ui,
                        "Threads",
                        &mut solver.threads,
                        1..=1024,
                        1,
                        "",
                        "all free cores",
                    );
                    widgets::table_rows(ui, &mut solver.heuristic);
                });
                !is_removed
            };
            ui.push_id(number, |ui| ui.horizontal(row).inner).inner
        });
        ui.horizontal(|ui| {
            if ui
                .button("Tick several…")
                .on_hover_text("Every ticked search with every ticked heuristic")
                .clicked()
            {
                let (mut algorithms, mut heuristics) = (Vec::new(), Vec::new());
                for solver in &self.plan.solvers {
                    algorithms.extend(
                        (!algorithms.contains(&solver.algorithm)).then_some(solver.algorithm),
                    );
                    let is_new =
                        solver.algorithm.is_informed() && !heuristics.contains(&solver.heuristic);
                    heuristics.extend(is_new.then(|| solver.heuristic.clone()));
                }
                self.ticking = Some((algorithms, heuristics));
            }
            if ui.button("Add a row").clicked() {
                self.plan.solvers.push(self.plan.solvers.last().cloned().unwrap_or_default());
            }
        });
    }

    fn options(&mut self, ui: &mut Ui) {
        let plan = &mut self.plan;
        widgets::row(ui, "Repeats", |ui| {
            widgets::number(ui, "Runs of each puzzle", &mut plan.runs, 1..=1_000_000)
        });
        widgets::row(ui, "Parallel jobs", |ui| {
            widgets::number(ui, "Number of jobs", &mut plan.jobs, 1..=Plan::MAX_JOBS);
            widgets::caption(ui, "1 gives honest timings");
        });
        widgets::limit_rows(ui, &mut plan.limits);
        let before = plan.solvers.first().map(|solver| solver.metric).unwrap_or_default();
        let mut metric = before;
        widgets::row(ui, "Count", |ui| {
            ui.horizontal_wrapped(|ui| widgets::metric_choice(ui, &mut metric, Metric::ALL))
        });
        plan.solvers
            .iter_mut()
            .filter(|_| metric != before)
            .for_each(|solver| solver.metric = metric);
    }

    fn dialogs(&mut self, ui: &Ui, shared: &Shared) {
        if let Some((algorithms, heuristics)) = &mut self.ticking {
            let is_closed = widgets::dialog(ui, "Searches and heuristics", 640.0, |ui| {
                widgets::solver_ticks(ui, algorithms, heuristics, &shared.heuristics(), None);
                let metric =
                    self.plan.solvers.first().map(|solver| solver.metric).unwrap_or_default();
                let solvers = cross_product(
                    algorithms,
                    heuristics,
                    &Settings { metric, ..Settings::default() },
                );
                widgets::caption(
                    ui,
                    "A pair that does not apply to a puzzle is skipped there, and the results say why.",
                );
                let button = widgets::primary(
                    ui,
                    &format!("Use these {}", crate::units::counted(solvers.len(), "solver")),
                );
                ui.add_enabled(!solvers.is_empty(), button)
                    .clicked()
                    .then(|| self.plan.solvers = solvers)
                    .is_some()
            });
            self.ticking.take_if(|_| is_closed);
        }
        let saver = || {
            let (plan, plans) = (self.plan.clone(), plans(&shared.home));
            move |name: &str, overwrite| plans.save(&plan.renamed(name), overwrite)
        };
        if let Some(named) = self.naming.as_mut().and_then(|dialog| dialog.show(ui, shared, saver))
        {
            if let Named::Saved { name, .. } = named {
                (self.plan.name, self.listing) = (name, list(shared));
            }
            self.naming = None;
        }
    }
}

fn list(shared: &Shared) -> Job<Vec<Stored<Plan>>> {
    let plans = plans(&shared.home);
    shared.spawn(move |_| Ok(plans.list()))
}
