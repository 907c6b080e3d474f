//! The Batch tab: a plan on the left, and its results as they come.

mod charts;
mod past;
mod plan_editor;
mod results;
mod rows;
mod sources;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Panel, ScrollArea, Ui};

use self::past::Past;
use self::plan_editor::PlanEditor;
use self::results::ResultsView;
use super::document::Document;
use super::folds::Edge;
use super::job::Job;
use super::page::Page;
use super::shared::Shared;
use super::theme;
use super::widgets::{self, PathField, Purpose};
use crate::batch::{self, Monitor, Plan, Recent, Results};

use crate::error::Error;
use crate::solver::{Shard, lock};
use crate::store::Document as _;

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
    /// Where the results in view are.
    shown: PathBuf,
    past: Past,
    launching: Job<()>,
}

impl Drop for BatchTab {
    fn drop(&mut self) {
        self.monitor.iter().for_each(|monitor| monitor.cancel());
    }
}

impl BatchTab {
    pub fn new(shared: &mut Shared) -> Self {
        let past = Past::new(shared);
        let mut tab = Self {
            editor: PlanEditor::new(past.plan().cloned(), shared),
            shown: PathBuf::new(),
            past,
            launching: Job::default(),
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
        self.suggested = (Recent::usual_folder(&shared.home).join(name), None);
        self.folder.set(&self.suggested.0);
    }

    pub fn open_folder(&mut self, folder: PathBuf, shared: &Shared) {
        if !self.running.is_running() {
            self.opening =
                shared.spawn(move |_| Results::load(&folder).map(|results| (folder, results)));
        }
    }

    fn watch(&mut self, monitor: Monitor, folder: PathBuf) -> Arc<Monitor> {
        self.past.note_folder(&folder);
        self.shown = folder;
        self.view.reset();
        Arc::clone(self.monitor.insert(Arc::new(monitor)))
    }

    /// Returns a past batch to open.
    fn files(&mut self, ui: &mut Ui, shared: &Shared) -> Option<PathBuf> {
        let is_idle = !self.running.is_running();
        let list = |ui: &mut Ui| {
            ui.set_width(380.0);
            ScrollArea::vertical().max_height(320.0).show(ui, |ui| self.past.show(ui)).inner
        };
        let opened =
            ui.add_enabled_ui(is_idle, |ui| ui.menu_button("Past batches", list).inner).inner;
        for (text, name) in [("Workbook", batch::WORKBOOK), ("CSV", batch::CSV), ("Folder", "")] {
            let path = self.shown.join(name);
            let button = ui
                .add_enabled(is_idle || name != batch::WORKBOOK, egui::Button::new(text))
                .on_disabled_hover_text("It is written when the batch ends");
            if button.on_hover_text(format!("Open {}", path.display())).clicked() {
                self.launching = shared.spawn(move |_| {
                    open::that_detached(&path)
                        .map_err(|cause| Error::file("find a program to open", &path, cause))
                });
            }
        }
        ui.add(
            egui::Label::new(egui::RichText::new(self.shown.display().to_string()).small().weak())
                .truncate()
                .selectable(true),
        );
        opened.flatten()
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
            let (plan, monitor) =
                (plan.clone(), self.watch(Monitor::new(&shared.tables), folder.clone()));
            self.suggested.1 = Some(plan.clone());
            self.running =
                shared.spawn(move |_| batch::run(&plan, shard, &folder, &monitor).map(drop));
        }
    }
}

impl Page for BatchTab {
    fn update(&mut self, _: &Document, shared: &mut Shared) {
        if self.running.poll().map(|ended| shared.or_tell(ended)).is_some() {
            self.past.note_folder(&self.shown);
        }
        self.past.update(shared);
        shared.finish(&mut self.launching);
        if let Some((folder, results)) = shared.finish(&mut self.opening) {
            self.folder.set(&folder);
            self.editor.plan = results.plan.clone();
            self.shard = Some((folder.clone(), results.header.shard));
            self.watch(Monitor::of_results(&shared.tables, results), folder);
        }
    }

    fn show(&mut self, ui: &mut Ui, _: &Document, shared: &mut Shared) {
        let width = if theme::is_roomy(ui) { 400.0 } else { 350.0 };
        if shared.folds.is_open(Edge::Left, true) {
            Panel::left("plan")
                .exact_size(width)
                .resizable(false)
                .frame(theme::panel_frame(ui))
                .show(ui, |ui| {
                    Panel::bottom("run")
                        .frame(egui::Frame::NONE)
                        .show(ui, |ui| self.controls(ui, shared));
                    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                        ui.add_enabled_ui(!self.running.is_running(), |ui| {
                            self.editor.show(ui, shared)
                        });
                    });
                });
        }
        self.past.note_plan(&self.editor.plan);
        let opened = CentralPanel::default().frame(theme::panel_frame(ui)).show(ui, |ui| {
let Some(monitor) = self.monitor.clone() else {
 ui.add_space(12.0);
 ui.weak("Choose puzzles and solvers, or a ready-made plan, and run the batch. Results and charts appear here as they come.");
 widgets::section(ui, "Past batches");
 return ScrollArea::vertical().show(ui, |ui| self.past.show(ui)).inner;
};
let opened = ui.horizontal(|ui| self.files(ui, shared)).inner;
self.view.show(ui, &monitor, self.running.is_running(), shared);
opened
});
        opened.inner.into_iter().for_each(|folder| self.open_folder(folder, shared));
    }

    fn close(&mut self, shared: &mut Shared) {
        shared.or_tell(self.past.save(&shared.home));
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
