//! Remembers the plan in the editor, and lists the batches that have run.

use std::path::{Path, PathBuf};

use egui::Ui;

use crate::batch::{PastBatch, Plan, Recent};
use crate::disk::Home;
use crate::error::Result;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Icon};

pub struct Past {
    recent: Recent,
    is_saved: bool,
    /// A file that cannot be read or written is told of once.
    has_failed: bool,
    saving: Job<()>,
    /// Counts the times that a folder may have changed.
    changes: u64,
    listing: Job<Vec<PastBatch>, u64>,
}

impl Past {
    pub fn new(shared: &mut Shared) -> Self {
        let loaded = shared.or_tell(Recent::load(&shared.home));
        let (has_failed, recent) = (loaded.is_none(), loaded.unwrap_or_default());
        let (saving, changes, listing) = Default::default();
        Self { recent, is_saved: true, has_failed, saving, changes, listing }
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.recent.plan.as_ref()
    }

    /// A key for what is known of any batch's folder.
    pub fn changes(&self) -> u64 {
        self.changes
    }

    /// The newest first; `None` while they are being read.
    pub fn batches(&self) -> Option<&[PastBatch]> {
        self.listing.value_for(&self.changes).map(Vec::as_slice)
    }

    /// The same, or meanwhile those from before.
    pub fn listed(&self) -> &[PastBatch] {
        self.listing.latest().map(Vec::as_slice).unwrap_or_default()
    }

    pub fn note_folder(&mut self, folder: &Path) {
        self.recent.note(folder);
        (self.is_saved, self.changes) = (false, self.changes + 1);
    }

    pub fn note_plan(&mut self, plan: &Plan) {
        if self.plan() != Some(plan) {
            (self.recent.plan, self.is_saved) = (Some(plan.clone()), false);
        }
    }

    pub fn update(&mut self, shared: &mut Shared) {
        self.has_failed |= self.saving.poll().is_some_and(|saved| shared.or_tell(saved).is_none());
        let is_at_rest =
            !self.saving.is_running() && !shared.context.input(|input| input.pointer.any_down());
        if is_at_rest && !self.has_failed && !std::mem::replace(&mut self.is_saved, true) {
            let (recent, home) = (self.recent.clone(), shared.home.clone());
            self.saving = shared.spawn(move |_| recent.save(&home));
        }
        if self.listing.key() != Some(&self.changes) {
            let (recent, home, known) =
                (self.recent.clone(), shared.home.clone(), self.listed().to_vec());
            self.listing.refresh(self.changes, |_| {
                shared.spawn(move |_| Ok(recent.batches(&home, &known)))
            });
        }
    }

    pub fn save(&self, home: &Home) -> Result<()> {
        if self.is_saved && !self.saving.is_running() {
            Ok(())
        } else {
            self.recent.clone().save(home)
        }
    }

    /// Returns the folder that was clicked.
    pub fn show_menu(&self, ui: &mut Ui) -> Option<PathBuf> {
        let row = |batch: &&PastBatch| {
            let when = batch.written.to_zoned_datetime(jiff::tz::TimeZone::system());
            let (when, name) = (when.strftime("%-d %b %H:%M"), &batch.plan.name);
            let (icon, aside, label) = match batch.is_finished() {
                true => (Icon::ChartLine, when.to_string(), format!("Open {name}")),
                false => {
                    let progress = batch.progress();
                    let label = format!("Open {name}, unfinished at {progress}");
                    (Icon::CirclePause, format!("Unfinished, {progress} · {when}"), label)
                }
            };
            let item = widgets::menu_item(ui, Some(icon), name, &aside).accessible_name(label);
            item.on_hover_text(batch.folder.display().to_string()).clicked()
        };
        self.listed().iter().filter(row).last().map(|batch| batch.folder.clone())
    }
}
