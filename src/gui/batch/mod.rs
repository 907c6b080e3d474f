//! The Batch tab: a plan on the left, and its results as they come.

mod charts;
mod plan_editor;
mod results;
mod rows;
mod sources;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Panel, ScrollArea, Ui};

use self::plan_editor::PlanEditor;
use self::results::ResultsView;
use super::job::Job;
use super::shared::Shared;
use super::theme;
use super::widgets::{self, PathField, Purpose};
use crate::batch::{self, Monitor, Plan, Results};
use crate::solver::{Shard, lock};
use crate::store::Document;

pub(super) struct BatchTab {
    editor: PlanEditor,
    folder: PathField,
    /// The folder that was suggested, and the plan that has run in it.
    suggested: (PathBuf, Option<Plan>),
    /// That of the folder that was opened, so that running resumes it.
    shard: Option<(PathBuf, Shard)>,
    /// The running or the last batch, or a folder that was opened.
    monitor: Option<Arc<Monitor>>,
    running: Job<()>,
    opening: Job<(PathBuf, Results)>,
    view: ResultsView,
}

impl Drop for BatchTab {
    fn drop(&mut self) {
        self.monitor.iter().for_each(|monitor| monitor.cancel());
    }
}

impl BatchTab {
    pub fn new(shared: &Shared) -> Self {
        let mut tab = Self {
            editor: PlanEditor::new(shared),
            folder: PathField::default(),
            suggested: Default::default(),
            shard: None,
            monitor: None,
            running: Job::default(),
            opening: Job::default(),
            view: ResultsView::default(),
        };
        tab.suggest_folder(shared);
        tab
    }

    fn suggest_folder(&mut self, shared: &Shared) {
        let name = jiff::ZonedDateTime::now().strftime("%Y-%m-%d-%H%M%S").to_string();
        self.suggested = (shared.home.data.join("batches").join(name), None);
        self.folder.set(&self.suggested.0);
    }

    pub fn open_folder(&mut self, folder: PathBuf, shared: &Shared) {
        if !self.running.is_running() {
            self.opening =
                shared.spawn(move |_| Results::load(&folder).map(|results| (folder, results)));
        }
    }

    pub fn update(&mut self, shared: &mut Shared) {
        shared.finish(&mut self.running);
        if let Some((folder, results)) = shared.finish(&mut self.opening) {
            self.folder.set(&folder);
            self.editor.plan = results.plan.clone();
            self.shard = Some((folder, results.header.shard));
            self.watch(Monitor::of_results(&shared.tables, results));
        }
    }

    fn watch(&mut self, monitor: Monitor) -> Arc<Monitor> {
        self.view.reset();
        Arc::clone(self.monitor.insert(Arc::new(monitor)))
    }

    pub fn show(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let width = if theme::is_roomy(ui) { 400.0 } else { 350.0 };
        Panel::left("plan").exact_size(width).resizable(false).frame(theme::panel_frame(ui)).show(
            ui,
            |ui| {
                Panel::bottom("run")
                    .frame(egui::Frame::NONE)
                    .show(ui, |ui| self.controls(ui, shared));
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.add_enabled_ui(!self.running.is_running(), |ui| {
                        self.editor.show(ui, shared)
                    });
                });
            },
        );
        CentralPanel::default().frame(theme::panel_frame(ui)).show(ui, |ui| match &self.monitor {
            Some(monitor) => self.view.show(ui, monitor, self.running.is_running(), shared),
            None => widgets::placeholder(ui, "Choose puzzles and solvers, or a ready-made plan, and run the batch.\nResults and charts appear here as they come."),
        });
    }

    fn controls(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if let Some(monitor) = self.monitor.as_ref().filter(|_| self.running.is_running()) {
            return running(ui, monitor);
        }
        // A folder takes one plan. One that the user chose stays, and the run then says so.
        let is_suggested = self.folder.path().as_ref() == Some(&self.suggested.0);
        if is_suggested && self.suggested.1.as_ref().is_some_and(|ran| *ran != self.editor.plan) {
            self.suggest_folder(shared);
        }
        widgets::section(ui, "Results folder");
        self.folder.show(ui, "Results folder", Purpose::Folder, shared);
        let folder = self.folder.path();
        ui.horizontal(|ui| {
            if ui.button("New folder").clicked() {
                self.suggest_folder(shared);
            }
            let open = ui
                .button("Open its results")
                .on_hover_text("Show a finished or interrupted batch; running it again resumes");
            folder
                .clone()
                .filter(|_| open.clicked())
                .into_iter()
                .for_each(|folder| self.open_folder(folder, shared));
        });
        let plan = &self.editor.plan;
        let obstacle = plan
            .check()
            .err()
            .map(|error| error.to_string())
            .or(folder.is_none().then(|| "name a folder".to_owned()));
        if let (true, Some(folder)) = (widgets::main_action(ui, "Run the batch", obstacle), folder)
        {
            let shard = self
                .shard
                .as_ref()
                .filter(|(opened, _)| *opened == folder)
                .map_or(Shard::WHOLE, |(_, shard)| *shard);
            let (plan, monitor) = (plan.clone(), self.watch(Monitor::new(&shared.tables)));
            self.suggested.1 = Some(plan.clone());
            self.running =
                shared.spawn(move |_| batch::run(&plan, shard, &folder, &monitor).map(drop));
        }
    }
}

fn running(ui: &mut Ui, monitor: &Monitor) {
    let (text, fraction) = {
        let live = lock(&monitor.live);
        (live.describe(), live.fraction())
    };
    widgets::section(ui, "Running");
    widgets::progress_bar(ui, fraction.unwrap_or(0.0) as f32);
    ui.add(egui::Label::new(text).truncate());
    ui.horizontal(|ui| {
        if ui.button("Skip this one").on_hover_text("It is recorded as cancelled").clicked() {
            monitor.skip();
        }
        if ui
            .button("Cancel")
            .on_hover_text("What is finished stays, and running again resumes")
            .clicked()
        {
            monitor.cancel();
        }
    });
    widgets::keep_live(ui);
}
