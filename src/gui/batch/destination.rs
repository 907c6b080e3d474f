//! The folder that a batch runs in, and the button that runs it there.
//!
//! A folder takes one plan. Until the user names one, it follows the plan: to the batch that the
//! plan left unfinished, or else to a new folder.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::past::Past;
use crate::batch::{PastBatch, Plan, Recent};
use crate::error::Error;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon, PathField, Purpose};
use crate::solver::Shard;
use crate::store::Document;

#[derive(Default)]
pub struct Destination {
    field: PathField,
    /// What we last put in the field.
    suggested: PathBuf,
    /// A plan for which the user asked for a new folder.
    begun_anew: Option<Plan>,
    /// A folder where the last run failed, if only in writing its workbook.
    failed: Option<PathBuf>,
    /// What a folder holds, about its path and [`Past::changes`].
    occupant: Job<Option<PastBatch>, (PathBuf, u64)>,
}

/// Where to run, and which share of the batch.
pub struct Start {
    pub folder: PathBuf,
    pub shard: Shard,
}

impl Destination {
    pub fn new(shared: &Shared) -> Self {
        let mut destination = Self::default();
        destination.suggest_new(shared);
        destination
    }

    pub fn suggest(&mut self, folder: &Path) {
        self.suggested = folder.to_owned();
        self.field.set(folder);
    }

    fn suggest_new(&mut self, shared: &Shared) {
        let time = jiff::ZonedDateTime::now().strftime("%Y-%m-%d-%H%M%S").to_string();
        let names =
            std::iter::once(time.clone()).chain((2..).map(|number| format!("{time}-{number}")));
        let mut folders = names.map(|name| Recent::usual_folder(&shared.home).join(name));
        self.suggest(&folders.find(|folder| !folder.exists()).unwrap_or_default());
    }

    pub fn note_end(&mut self, folder: &Path, has_failed: bool) {
        self.failed = has_failed.then(|| folder.to_owned());
    }

    /// `None` until the folder has been looked at.
    fn occupant(&self, past: &Past) -> Option<Option<&PastBatch>> {
        self.occupant.value_for(&(self.field.path()?, past.changes())).map(Option::as_ref)
    }

    /// Not while a batch runs.
    pub fn update(&mut self, plan: &Plan, past: &Past, shared: &Shared) {
        let is_ours = self.field.path().as_ref() == Some(&self.suggested);
        self.begun_anew.take_if(|own| own != plan);
        if let (true, Some(occupant), Some(batches)) =
            (is_ours, self.occupant(past), past.batches())
            && !occupant.is_some_and(|own| own.is_of(plan))
        {
            let latest = batches.iter().find(|own| own.is_of(plan));
            match latest.filter(|own| !own.is_finished() && self.begun_anew.is_none()) {
                Some(unfinished) => self.suggest(&unfinished.folder),
                None if occupant.is_some() => self.suggest_new(shared),
                None => {}
            }
        }
        if let Some(folder) = self.field.path() {
            self.occupant.keep_up((folder, past.changes()), |(folder, _)| {
                let (folder, known) = (folder.clone(), past.listed().to_vec());
                shared.spawn(move |_| Ok(PastBatch::read(&folder, &known)))
            });
        }
    }

    /// Returns the folder if its results are to be opened.
    pub fn show(&mut self, ui: &mut Ui, plan: &Plan, shared: &mut Shared) -> Option<PathBuf> {
        let is_opened = widgets::section_with(ui, "Results folder", |ui| {
            if Button::symbol(Icon::FolderPlus, "New folder").weak().clicked(ui) {
                self.begun_anew = Some(plan.clone());
                self.suggest_new(shared);
            }
            let open = Button::plain("Open its results").weak();
            open.tip("Show a finished or interrupted batch").clicked(ui)
        });
        self.field.show(ui, "Results folder", Purpose::Folder, shared);
        self.field.path().filter(|_| is_opened)
    }

    /// Runs, resumes, or runs again, as what the folder holds calls for.
    pub fn run_button(
        &mut self,
        ui: &mut Ui,
        plan: &Plan,
        past: &Past,
        shared: &Shared,
    ) -> Option<Start> {
        let folder = self.field.path();
        let obstacle = plan.check().err().or(folder.is_none().then(|| Error::new("name a folder")));
        let (occupant, is_known) = (self.occupant(past), past.batches().is_some());
        let button =
            |text: &str| Button::filled(text).wide().enabled(is_known && occupant.is_some());
        let (mut shard, mut is_anew) = (Shard::WHOLE, false);
        let is_clicked = match occupant.flatten().filter(|own| own.is_of(plan)) {
            _ if obstacle.is_some() => widgets::main_action(ui, "Run the batch", obstacle),
            None => button("Run the batch").clicked(ui),
            Some(batch) if batch.is_finished() && self.failed != folder => {
                is_anew =
                    button("Run again").tip("In a new folder; these results stay").clicked(ui);
                is_anew
            }
            Some(batch) => {
                let afresh = Button::outlined("Start afresh").icon(Icon::FolderPlus).wide();
                is_anew = afresh.tip("In a new folder; the unfinished batch stays").clicked(ui);
                let resume = button(&format!("Resume, {}", batch.progress()));
                let is_resumed =
                    resume.tip(format!("Go on in {}", batch.folder.display())).clicked(ui);
                shard = if is_resumed { batch.shard } else { shard };
                is_resumed || is_anew
            }
        };
        if is_anew {
            self.suggest_new(shared);
        }
        self.field.path().filter(|_| is_clicked).map(|folder| Start { folder, shard })
    }
}
