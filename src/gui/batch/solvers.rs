//! The solvers of a plan.

use egui::Ui;

use crate::batch::cross_product;
use crate::gui::shared::Shared;
use crate::gui::theme::CONTROL;
use crate::gui::widgets::{self, Button, Icon};
use crate::solver::{Algorithm, Heuristic, Setting, Settings};
use crate::units;

/// Between the controls of a row.
const TIGHT: f32 = 4.0;

#[derive(Default)]
pub struct SolverList {
    /// Set while that dialog is open.
    ticked: Option<Ticked>,
}

#[derive(Default)]
struct Ticked {
    algorithms: Vec<Algorithm>,
    heuristics: Vec<Heuristic>,
}

impl SolverList {
    pub fn show(&mut self, ui: &mut Ui, solvers: &mut Vec<Settings>, shared: &Shared) {
        widgets::section_with(ui, "Solvers", |ui| {
            ui.spacing_mut().item_spacing.x = TIGHT;
            if Button::plain("Add").icon(Icon::Plus).named("Add a solver").clicked(ui) {
                solvers.push(solvers.last().cloned().unwrap_or_default());
            }
            let several = Button::plain("Tick several…").icon(Icon::ListChecks);
            if several.tip("Every ticked search with every ticked heuristic").clicked(ui) {
                self.ticked = Some(Ticked::of(solvers));
            }
        });
        let mut numbers = 1..;
        solvers.retain_mut(|solver| {
            let number = numbers.next().unwrap_or(0);
            ui.push_id(number, |ui| ui.horizontal(|ui| row(ui, solver, number, shared)).inner).inner
        });
        self.ticked.take_if(|ticked| ticked.ask(ui, solvers, shared));
    }
}

/// Returns whether the solver stays.
fn row(ui: &mut Ui, solver: &mut Settings, number: usize, shared: &Shared) -> bool {
    ui.spacing_mut().item_spacing.x = TIGHT;
    let room = ui.available_width() - 2.0 * (CONTROL + TIGHT);
    let is_informed = widgets::can_use(solver.algorithm, Setting::Heuristic);
    let width = if is_informed { (0.38 * room).floor() } else { room };
    let picked = widgets::algorithm_choice(ui, "Algorithm", solver.algorithm, width, |_| true);
    solver.algorithm = picked.unwrap_or(solver.algorithm);
    if is_informed {
        let all = || shared.heuristics();
        let picked = widgets::heuristic_choice(
            ui,
            "Heuristic",
            &solver.heuristic,
            room - width - TIGHT,
            all,
        );
        picked.into_iter().for_each(|heuristic| solver.heuristic = heuristic);
    }
    let button = Button::symbol(Icon::SlidersHorizontal, format!("Options of solver {number}"));
    widgets::popover(&button.weak().show(ui), |ui| {
        widgets::form(ui, "options", |ui| options(ui, solver))
    });
    !Button::symbol(Icon::X, format!("Remove solver {number}")).weak().clicked(ui)
}

fn options(ui: &mut Ui, solver: &mut Settings) {
    widgets::parameter_rows(ui, solver.algorithm, solver);
    if widgets::can_use(solver.algorithm, Setting::Automaton) {
        widgets::row(ui, "Skip repeats", |ui| widgets::automaton_choice(ui, &mut solver.automaton));
    }
    widgets::optional_number(ui, "Threads", &mut solver.threads, 1..=1024, 1, "", "all free cores");
    if widgets::can_use(solver.algorithm, Setting::Heuristic) {
        widgets::table_rows(ui, &mut solver.heuristic);
    }
}

impl Ticked {
    fn of(solvers: &[Settings]) -> Self {
        let mut ticked = Self::default();
        for Settings { algorithm, heuristic, .. } in solvers {
            if !ticked.algorithms.contains(algorithm) {
                ticked.algorithms.push(*algorithm);
            }
            if algorithm.is_informed() && !ticked.heuristics.contains(heuristic) {
                ticked.heuristics.push(heuristic.clone());
            }
        }
        ticked
    }

    /// Returns whether the dialog closes.
    fn ask(&mut self, ui: &Ui, solvers: &mut Vec<Settings>, shared: &Shared) -> bool {
        widgets::dialog(ui, "Searches and heuristics", 880.0, |ui| {
            widgets::solver_ticks(
                ui,
                &mut self.algorithms,
                &mut self.heuristics,
                &shared.heuristics(),
                None,
            );
            let metric = solvers.first().map(|solver| solver.metric).unwrap_or_default();
            let pairs = cross_product(
                &self.algorithms,
                &self.heuristics,
                &Settings { metric, ..Settings::default() },
            );
            let text = format!("Use these {}", units::counted(pairs.len(), "solver"));
            widgets::caption(
                ui,
                "A pair that does not apply to a puzzle is skipped there, and the results say why.",
            );
            let is_confirmed =
                widgets::footer(ui, |ui| widgets::confirm_button(ui, &text, !pairs.is_empty()));
            is_confirmed.then(|| *solvers = pairs).is_some()
        })
    }
}
