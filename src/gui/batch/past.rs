//! Remembers the plan in the editor, and lists the batches that have run.

use std::path::{Path, PathBuf};

use egui::{Button, RichText, Ui};

use crate::batch::{PastBatch, Plan, Recent};
use crate::disk::Home;
use crate::error::Result;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;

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

    /// Returns the folder that was clicked.
    pub fn show(&self, ui: &mut Ui) -> Option<PathBuf> {
        if self.batches.is_empty() {
            widgets::caption(ui, "None yet.");
        }
        let row = |batch: &&PastBatch| {
            let when = batch
                .written
                .to_zoned_datetime(jiff::tz::TimeZone::system())
                .strftime("%-d %b %H:%M")
                .to_string();
            let button = Button::selectable(false, &batch.name)
                .right_text(RichText::new(when).small().weak())
                .truncate();
            let shown = ui
                .add_sized([ui.available_width().min(440.0), 24.0], button)
                .accessible_name(format!("Open {}", batch.name));
            shown.on_hover_text(batch.folder.display().to_string()).clicked()
        };
        self.batches.iter().filter(row).last().map(|batch| batch.folder.clone())
    }
}
