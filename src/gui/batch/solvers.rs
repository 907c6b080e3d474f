//! The solvers of a plan.

use egui::Ui;

use crate::batch::{Plan, one_of_each_kind};
use crate::gui::job::Job;
use crate::gui::reading::wording;
use crate::gui::shared::Shared;
use crate::gui::theme::CONTROL;
use crate::gui::widgets::{self, Button, Icon, SolverGrid};
use crate::solver::{Setting, Settings};
use crate::units;

/// Between the controls of a row.
const TIGHT: f32 = 4.0;

#[derive(Default)]
pub struct SolverList {
    /// Set while that dialog is open.
    ticked: Option<Ticked>,
}

struct Ticked {
    solvers: Vec<Settings>,
    /// It has to read the plan's puzzles first.
    grid: Job<SolverGrid>,
}

impl SolverList {
    pub fn show(&mut self, ui: &mut Ui, plan: &mut Plan, shared: &Shared) {
        widgets::section_with(ui, "Solvers", |ui| {
            ui.spacing_mut().item_spacing.x = TIGHT;
            if Button::plain("Add").icon(Icon::Plus).named("Add a solver").clicked(ui) {
                plan.solvers.push(plan.solvers.last().cloned().unwrap_or_default());
            }
            let grid = Button::plain("Grid…").icon(Icon::Grid3x3).named("Choose solvers in a grid");
            let grid = grid.tip("Tick searches against the heuristics that fit the puzzles");
            if grid.unless(plan.inputs.is_empty().then_some("add puzzles first")).clicked(ui) {
                self.ticked = Some(Ticked::of(plan, shared));
            }
        });
        let mut numbers = 1..;
        plan.solvers.retain_mut(|solver| {
            let number = numbers.next().unwrap_or(0);
            ui.push_id(number, |ui| ui.horizontal(|ui| row(ui, solver, number, shared)).inner).inner
        });
        self.ticked.take_if(|ticked| ticked.ask(ui, &mut plan.solvers));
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
    if picked.is_some_and(|own| !widgets::can_use(own, Setting::Heuristic)) {
        // Its menu goes, so it would stay in the plan unseen.
        solver.heuristic = Default::default();
    }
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
    let plain = Settings::of(solver.algorithm, solver.heuristic.clone());
    let has_options = *solver != Settings { metric: solver.metric, ..plain };
    let button =
        if has_options { button.selected(true).tip(solver.title()) } else { button.weak() };
    widgets::popover(&button.show(ui), |ui| widgets::form(ui, "options", |ui| options(ui, solver)));
    !Button::symbol(Icon::X, format!("Remove solver {number}")).weak().clicked(ui)
}

fn options(ui: &mut Ui, solver: &mut Settings) {
    widgets::parameter_rows(ui, solver.algorithm, solver);
    if widgets::can_use(solver.algorithm, Setting::Automaton) {
        widgets::row(ui, "Skip repeats", |ui| widgets::automaton_choice(ui, &mut solver.automaton));
    }
    let algorithm = solver.algorithm;
    let uses = |setting| widgets::can_use(algorithm, setting);
    widgets::order_rows(ui, algorithm, solver, "Moves go in", uses);
    widgets::variant_rows(ui, solver, uses);
    widgets::optional_number(ui, "Threads", &mut solver.threads, 1..=1024, 1, "", "all free cores");
    if widgets::can_use(solver.algorithm, Setting::Heuristic) {
        widgets::table_rows(ui, &mut solver.heuristic);
    }
}

impl Ticked {
    fn of(plan: &Plan, shared: &Shared) -> Self {
        let metric = plan.solvers.first().map(|solver| solver.metric).unwrap_or_default();
        let (inputs, heuristics) = (plan.inputs.clone(), shared.heuristics());
        let grid = shared.spawn(move |control| {
            Ok(SolverGrid::new(&one_of_each_kind(&inputs, control)?, &heuristics, metric))
        });
        Self { solvers: plan.solvers.clone(), grid }
    }

    /// Returns whether the dialog closes.
    fn ask(&mut self, ui: &Ui, solvers: &mut Vec<Settings>) -> bool {
        widgets::dialog(ui, "Searches and heuristics", SolverGrid::width(ui), |ui| {
            match self.grid.result() {
                Some(Ok(grid)) => grid.show(ui, &mut self.solvers),
                Some(Err(error)) => widgets::problem(ui, wording::refusal(error)),
                None => widgets::caption(ui, "Reading the puzzles…"),
            }
            let text = format!("Use {}", units::counted(self.solvers.len(), "solver"));
            let is_confirmed = widgets::footer(ui, |ui| {
                let is_confirmed = widgets::confirm_button(ui, &text, !self.solvers.is_empty());
                if Button::outlined("Untick all").enabled(!self.solvers.is_empty()).clicked(ui) {
                    self.solvers.clear();
                }
                is_confirmed
            });
            is_confirmed.then(|| solvers.clone_from(&self.solvers)).is_some()
        })
    }
}
