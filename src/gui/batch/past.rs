//! Remembers the plan in the editor, and lists the batches that have run.

use std::path::{Path, PathBuf};

use egui::Ui;

use crate::batch::{PastBatch, Plan, Recent};
use crate::disk::Home;
use crate::error::Result;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme;
use crate::gui::widgets::{self, Icon};

pub struct Past {
    recent: Recent,
    is_saved: bool,
    /// A file that cannot be read or written is told of once.
    has_failed: bool,
    /// It saves, and then lists.
    job: Job<Vec<PastBatch>>,
    batches: Vec<PastBatch>,
}

impl Past {
    pub fn new(shared: &mut Shared) -> Self {
        let loaded = shared.or_tell(Recent::load(&shared.home));
        let (has_failed, recent) = (loaded.is_none(), loaded.unwrap_or_default());
        let (own, home) = (recent.clone(), shared.home.clone());
        Self {
            recent,
            is_saved: true,
            has_failed,
            job: shared.spawn(move |_| Ok(own.batches(&home))),
            batches: Vec::new(),
        }
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.recent.plan.as_ref()
    }

    pub fn note_folder(&mut self, folder: &Path) {
        self.recent.note(folder);
        self.is_saved = false;
    }

    pub fn note_plan(&mut self, plan: &Plan) {
        if self.plan() != Some(plan) {
            (self.recent.plan, self.is_saved) = (Some(plan.clone()), false);
        }
    }

    pub fn update(&mut self, shared: &mut Shared) {
        match self.job.poll().map(|listed| shared.or_tell(listed)) {
            Some(Some(batches)) => self.batches = batches,
            Some(None) => self.has_failed = true,
            None => {}
        }
        let is_at_rest =
            !self.job.is_running() && !shared.context.input(|input| input.pointer.any_down());
        if is_at_rest && !self.has_failed && !std::mem::replace(&mut self.is_saved, true) {
            let (recent, home) = (self.recent.clone(), shared.home.clone());
            self.job =
                shared.spawn(move |_| recent.clone().save(&home).map(|()| recent.batches(&home)));
        }
    }

    pub fn save(&self, home: &Home) -> Result<()> {
        if self.is_saved && !self.job.is_running() {
            Ok(())
        } else {
            self.recent.clone().save(home)
        }
    }

    /// Stands in for the results until there are some. Returns the folder that was clicked.
    pub fn show_welcome(&self, ui: &mut Ui) -> Option<PathBuf> {
        let area = ui.available_rect_before_wrap().shrink(theme::PADDING);
        let split = if self.batches.is_empty() { 1.0 } else { 0.4 };
        let (upper, lower) = area.split_top_bottom_at_fraction(split);
        let text = "Choose puzzles and solvers, or a ready-made plan, and run the batch. \
                    Results and charts appear here as they come.";
        let within = |ui: &mut Ui, rect| ui.new_child(egui::UiBuilder::new().max_rect(rect));
        widgets::empty_state(
            &mut within(ui, upper),
            Icon::FlaskConical,
            "Compare solvers on many puzzles",
            text,
        );
        if self.batches.is_empty() {
            return None;
        }
        let ui =
            &mut within(ui, lower.shrink2(egui::vec2((lower.width() - 480.0).max(0.0) / 2.0, 0.0)));
        let list = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            widgets::menu_heading(ui, "Past batches");
            egui::ScrollArea::vertical().show(ui, |ui| self.show_menu(ui)).inner
        };
        theme::card_frame(ui).inner_margin(theme::GAP).show(ui, list).inner
    }

    /// Returns the folder that was clicked.
    pub fn show_menu(&self, ui: &mut Ui) -> Option<PathBuf> {
        let row = |batch: &&PastBatch| {
            let when = batch.written.to_zoned_datetime(jiff::tz::TimeZone::system());
            let when = when.strftime("%-d %b %H:%M").to_string();
            let item = widgets::menu_item(ui, Some(Icon::ChartLine), &batch.name, &when);
            let item = item.accessible_name(format!("Open {}", batch.name));
            item.on_hover_text(batch.folder.display().to_string()).clicked()
        };
        self.batches.iter().filter(row).last().map(|batch| batch.folder.clone())
    }
}
