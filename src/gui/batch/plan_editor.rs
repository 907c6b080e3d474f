//! The fields of a batch's plan.

use egui::{Sides, Ui};

use super::solvers::SolverList;
use super::sources::SourceList;
use super::welcome::READY_MADE;
use crate::batch::{Plan, Source, cross_product, plans};
use crate::formats::Set;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::naming::{NameDialog, Named};
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Entry, Icon, Menu};
use crate::puzzle::Metric;
use crate::solver::{Algorithm, Basic, Heuristic, Settings};
use crate::store::{Document, Stored};
use crate::units;

pub struct PlanEditor {
    pub plan: Plan,
    /// Those that gave way to another, and are stored nowhere.
    replaced: Vec<Plan>,
    saved: Vec<Stored<Plan>>,
    listing: Job<Vec<Stored<Plan>>>,
    naming: Option<NameDialog>,
    sources: SourceList,
    solvers: SolverList,
}

impl PlanEditor {
    pub fn new(remembered: Option<Plan>, shared: &Shared) -> Self {
        Self {
            plan: remembered.unwrap_or_else(first_plan),
            replaced: Vec::new(),
            saved: Vec::new(),
            listing: list(shared),
            naming: None,
            sources: SourceList::default(),
            solvers: SolverList::default(),
        }
    }

    pub fn update(&mut self, shared: &mut Shared) {
        shared.finish(&mut self.listing).into_iter().for_each(|saved| self.saved = saved);
    }

    pub fn load(&mut self, plan: Plan) {
        let old = std::mem::replace(&mut self.plan, plan);
        let is_stored = self.saved.iter().any(|stored| stored.content.as_ref() == Ok(&old))
            || READY_MADE.contains(&old);
        if !is_stored && old != self.plan && old != first_plan() {
            self.replaced.push(old);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        self.header(ui);
        let button = Button::outlined("Bring back your unsaved plan").icon(Icon::Undo2).wide();
        if let Some(plan) = self.replaced.pop_if(|_| button.clicked(ui)) {
            self.load(plan);
        }
        widgets::divider(ui);
        self.sources.show(ui, &mut self.plan.inputs, shared);
        widgets::divider(ui);
        self.solvers.show(ui, &mut self.plan, shared);
        widgets::divider(ui);
        widgets::section(ui, "Each run");
        widgets::form(ui, "runs", |ui| self.options(ui));
        widgets::fold(ui, "Repeats, jobs and other limits", |ui| {
            widgets::form(ui, "more", |ui| self.rare_options(ui));
        });
        self.ask_name(ui, shared);
    }

    fn header(&mut self, ui: &mut Ui) {
        let Plan { name, inputs, solvers, .. } = &self.plan;
        let (name, sources) = (name.clone(), units::counted(inputs.len(), "source"));
        let about = format!("{sources} of puzzles · {}", units::counted(solvers.len(), "solver"));
        let buttons = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if Button::symbol(Icon::Save, "Save the plan").clicked(ui) {
                self.naming = Some(NameDialog::new("Save the plan", &self.plan.name));
            }
            let button = Button::outlined("Plans").icon(Icon::Library).named("Load a plan");
            widgets::actions(&button.tip("Load a saved or a ready-made plan").show(ui), |ui| {
                self.plan_menu(ui).into_iter().for_each(|plan| self.load(plan))
            });
        };
        Sides::new().height(40.0).shrink_left().show(
            ui,
            |ui| widgets::title(ui, &name, &about),
            buttons,
        );
    }

    fn plan_menu(&self, ui: &mut Ui) -> Option<Plan> {
        let mut picked = None;
        if !self.saved.is_empty() {
            widgets::menu_heading(ui, "Yours");
        }
        for stored in &self.saved {
            let item = |ui: &mut Ui| widgets::menu_item(ui, None, &stored.name(), "");
            let response = ui.add_enabled(stored.content.is_ok(), item);
            match &stored.content {
                Ok(plan) if response.clicked() => picked = Some(plan.clone()),
                Ok(_) => {}
                Err(error) => _ = response.on_disabled_hover_text(names::sentence(error)),
            }
        }
        widgets::menu_heading(ui, "Ready-made");
        for plan in READY_MADE.iter() {
            if widgets::menu_item(ui, None, &plan.name, "").clicked() {
                picked = Some(plan.clone());
            }
        }
        picked
    }

    fn options(&mut self, ui: &mut Ui) {
        let Plan { limits, solvers, .. } = &mut self.plan;
        widgets::row(ui, "Time limit", |ui| widgets::time_limit(ui, &mut limits.seconds, 160.0));
        let metric = solvers.first().map(|solver| solver.metric).unwrap_or_default();
        let entry = |&own: &Metric| Entry::new(own, names::plain(own)).tip(own.description());
        let menu = Menu::new("Count", names::plain(metric), 160.0).tip(metric.description());
        if let Some(metric) = widgets::row(ui, "Count", |ui| {
            menu.show(ui, || Metric::ALL.iter().map(entry).collect())
        }) {
            solvers.iter_mut().for_each(|solver| solver.metric = metric);
        }
    }

    fn rare_options(&mut self, ui: &mut Ui) {
        let plan = &mut self.plan;
        widgets::row(ui, "Repeats", |ui| {
            widgets::number(ui, "Runs of each puzzle", &mut plan.runs, 1..=1_000_000)
        });
        widgets::row(ui, "Parallel jobs", |ui| {
            widgets::number(ui, "Number of jobs", &mut plan.jobs, 1..=Plan::MAX_JOBS);
            widgets::caption(ui, "1 gives honest timings");
        });
        widgets::limit_rows(ui, &mut plan.limits);
    }

    fn ask_name(&mut self, ui: &Ui, shared: &Shared) {
        let saver = || {
            let (plan, plans) = (self.plan.clone(), plans(&shared.home));
            move |name: &str, overwrite| plans.save(&plan.renamed(name), overwrite)
        };
        let Some(named) = self.naming.as_mut().and_then(|dialog| dialog.show(ui, shared, saver))
        else {
            return;
        };
        if let Named::Saved { name, .. } = named {
            (self.plan.name, self.listing) = (name, list(shared));
        }
        self.naming = None;
    }
}

/// What a new user finds.
fn first_plan() -> Plan {
    let heuristics = [Basic::Manhattan, Basic::LinearConflict].map(Heuristic::from);
    let solvers =
        cross_product(&[Algorithm::AStar, Algorithm::IdaStar], &heuristics, &Settings::default());
    let mut plan =
        Plan { inputs: vec![Source::Set(Set::Taylor8).into()], solvers, ..Plan::default() };
    plan.limits.seconds = Some(10.0);
    plan
}

fn list(shared: &Shared) -> Job<Vec<Stored<Plan>>> {
    let plans = plans(&shared.home);
    shared.spawn(move |_| Ok(plans.list()))
}
