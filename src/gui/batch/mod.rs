//! The Batch tab: a plan on the left, and its results as they come.

mod choices;
mod destination;
mod digest;
mod filter;
mod past;
mod plan_editor;
mod report;
mod results;
mod rows;
mod solvers;
mod sources;
mod tables;
mod welcome;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{CentralPanel, Label, Panel, ScrollArea, Sides, Ui};

use self::destination::{Destination, Start};
use self::past::Past;
use self::plan_editor::PlanEditor;
use self::report::ReportDialog;
use self::results::ResultsView;
use self::welcome::Pick;
use super::document::Document;
use super::folds::Edge;
use super::job::Job;
use super::page::Page;
use super::shared::Shared;
use super::theme::{self, GAP, Text};
use super::widgets::{self, Button, Icon};
use crate::batch::{self, Monitor, Results};
use crate::error::Error;
use crate::solver::lock;

pub(super) struct BatchTab {
    editor: PlanEditor,
    destination: Destination,
    /// The running or the last batch, or a folder that was opened.
    shown: Option<Shown>,
    running: Job<()>,
    opening: Job<Results, PathBuf>,
    past: Past,
    launching: Job<()>,
    report: Option<ReportDialog>,
}

struct Shown {
    folder: PathBuf,
    monitor: Arc<Monitor>,
    view: ResultsView,
}

impl Drop for Shown {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

impl BatchTab {
    pub fn new(shared: &mut Shared) -> Self {
        let past = Past::new(shared);
        Self {
            editor: PlanEditor::new(past.plan().cloned(), shared),
            destination: Destination::new(shared),
            shown: None,
            running: Job::default(),
            opening: Job::default(),
            past,
            launching: Job::default(),
            report: None,
        }
    }

    pub fn open_folder(&mut self, folder: PathBuf, shared: &Shared) {
        if !self.running.is_running() {
            let own = folder.clone();
            self.opening = shared.spawn(move |_| Results::load(&own)).about(folder);
        }
    }

    /// The choice of chart and table carries over from the batch before.
    fn watch(&mut self, monitor: Monitor, folder: PathBuf) -> Arc<Monitor> {
        self.past.note_folder(&folder);
        let view = self
            .shown
            .as_ref()
            .map(|old| old.view.emptied(old.folder == folder))
            .unwrap_or_default();
        let shown = Shown { folder, monitor: Arc::new(monitor), view };
        Arc::clone(&self.shown.insert(shown).monitor)
    }

    fn plan_panel(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let above =
            egui::Frame::NONE.inner_margin(egui::Margin { top: GAP as i8, ..egui::Margin::ZERO });
        Panel::bottom("run").frame(above).show_separator_line(false).show(ui, |ui| {
            // A click changes these buttons, and its double must not land on the new ones.
            if ui.input(|input| input.pointer.button_double_clicked(egui::PointerButton::Primary)) {
                ui.disable();
            }
            match self.shown.as_ref().filter(|_| self.running.is_running()) {
                Some(shown) => progress(ui, &shown.monitor),
                None => self.run_button(ui, shared),
            }
        });
        let fields = |ui: &mut Ui| {
            self.editor.show(ui, shared);
            widgets::divider(ui);
            self.destination.show(ui, &self.editor.plan, shared)
        };
        let is_idle = !self.running.is_running();
        let scroll = ScrollArea::vertical().auto_shrink(false);
        let opened =
            widgets::scroll_in_margin(ui, scroll, |ui| ui.add_enabled_ui(is_idle, fields).inner);
        opened.into_iter().for_each(|folder| self.open_folder(folder, shared));
        self.past.note_plan(&self.editor.plan);
    }

    fn run_button(&mut self, ui: &mut Ui, shared: &Shared) {
        let plan = &self.editor.plan;
        if let Some(Start { folder, shard }) =
            self.destination.run_button(ui, plan, &self.past, shared)
        {
            let plan = plan.clone();
            let monitor = self.watch(Monitor::new(&shared.tables), folder.clone());
            self.running =
                shared.spawn(move |_| batch::run(&plan, shard, &folder, &monitor).map(drop));
        }
    }

    fn results_panel(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Pick> {
        let Some(shown) = &mut self.shown else { return welcome::show(ui, &self.past) };
        let (is_running, is_narrow) = (self.running.is_running(), ui.available_width() < 880.0);
        shown.view.refresh(ui.input(|input| input.time), &shown.monitor, is_running, shared);
        shown.view.show_tables(ui, shared);
        let tally = shown.view.tally();
        let buttons = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            for (text, icon, file) in [
                ("Folder", Icon::FolderOpen, ""),
                ("CSV", Icon::FileText, batch::CSV),
                ("Workbook", Icon::FileSpreadsheet, batch::WORKBOOK),
            ] {
                let path = shown.folder.join(file);
                let button = Button::plain(text).icon(icon).tip(format!("Open {}", path.display()));
                let obstacle = (is_running && file == batch::WORKBOOK)
                    .then_some("it is written when the batch ends");
                if button.compact(is_narrow).unless(obstacle).clicked(ui) {
                    self.launching = launch(path, shared);
                }
            }
            let reported = shown.view.for_report();
            let button = Button::plain("Report")
                .icon(Icon::NotebookText)
                .tip("Write a page, with the charts and tables as files");
            if button
                .compact(is_narrow)
                .unless(reported.is_none().then_some("there is no run to report"))
                .clicked(ui)
            {
                self.report = reported
                    .map(|(results, options)| ReportDialog::new(results, options, &shown.folder));
            }
            shown.view.filter_button(ui, is_narrow);
            let button = Button::plain("Past batches").icon(Icon::History).compact(is_narrow);
            let button = button.unless(is_running.then_some("a batch is running")).show(ui);
            widgets::actions(&button, |ui| self.past.show_menu(ui)).flatten()
        };
        let title = |ui: &mut Ui| widgets::title(ui, "Results", &tally);
        let header = Panel::top("batch").frame(theme::canvas_frame(ui)).show_separator_line(false);
        let (_, opened) = header
            .show(ui, |ui| Sides::new().height(40.0).shrink_left().show(ui, title, buttons))
            .inner;
        shown.view.show_chart(ui, &shown.folder);
        opened.map(Pick::Batch)
    }
}

impl Page for BatchTab {
    fn update(&mut self, _: &Document, shared: &mut Shared) {
        if let Some(ended) = self.running.poll() {
            let has_failed = shared.or_tell(ended).is_none();
            if let Some(Shown { folder, .. }) = &self.shown {
                self.past.note_folder(folder);
                self.destination.note_end(folder, has_failed);
            }
            self.shown.take_if(|shown| lock(&shown.monitor.live).results.is_none());
        }
        self.editor.update(shared);
        shared.finish(&mut self.launching);
        if let Some((folder, loaded)) = self.opening.take()
            && let Some(results) = shared.or_tell(loaded)
        {
            self.destination.suggest(&folder);
            self.editor.load(results.plan.clone());
            self.watch(Monitor::of_results(&shared.tables, results), folder);
        }
        self.past.update(shared);
        if !self.running.is_running() {
            self.destination.update(&self.editor.plan, &self.past, shared);
        }
    }

    fn show(&mut self, ui: &mut Ui, _: &Document, shared: &mut Shared) {
        if shared.folds.is_open(Edge::Left, true) {
            let panel =
                Panel::left("plan").exact_size(if theme::is_roomy(ui) { 420.0 } else { 360.0 });
            panel
                .resizable(false)
                .frame(theme::panel_frame(ui))
                .show(ui, |ui| self.plan_panel(ui, shared));
        }
        let centre = CentralPanel::default().frame(theme::canvas_frame(ui).inner_margin(0));
        match centre.show(ui, |ui| self.results_panel(ui, shared)).inner {
            Some(Pick::Batch(folder)) => self.open_folder(folder, shared),
            Some(Pick::Plan(plan)) => self.editor.load(plan.clone()),
            None => {}
        }
        self.report.take_if(|dialog| dialog.show(ui, shared));
    }

    fn close(&mut self, shared: &mut Shared) {
        shared.or_tell(self.past.save(&shared.home));
    }
}

fn launch(path: PathBuf, shared: &Shared) -> Job<()> {
    shared.spawn(move |_| {
        open::that_detached(&path)
            .map_err(|cause| Error::file("find a program to open", &path, cause))
    })
}

fn progress(ui: &mut Ui, monitor: &Monitor) {
    let (text, fraction) = {
        let live = lock(&monitor.live);
        (live.describe(), live.fraction())
    };
    widgets::progress_bar(ui, fraction.unwrap_or(0.0) as f32);
    ui.add(Label::new(Text::Digits.of(text)).truncate());
    ui.horizontal(|ui| {
        let half = (ui.available_width() - GAP) / 2.0;
        let skip = Button::outlined("Skip this one").icon(Icon::SkipForward);
        if skip.width(half).tip("It is recorded as cancelled").clicked(ui) {
            monitor.skip();
        }
        let cancel = Button::outlined("Cancel").icon(Icon::Square);
        if cancel.width(half).tip("What is finished stays, and can be resumed").clicked(ui) {
            monitor.cancel();
        }
    });
    widgets::keep_live(ui);
}
