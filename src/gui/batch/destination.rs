//! The folder that a batch runs in.

use std::path::{Path, PathBuf};

use egui::Ui;

use crate::batch::{Plan, Recent};
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon, PathField, Purpose};
use crate::solver::Shard;

#[derive(Default)]
pub struct Destination {
    field: PathField,
    suggested: PathBuf,
    /// The plan that has run since that was suggested.
    ran: Option<Plan>,
    /// A folder that was opened, and the share of its batch that running there resumes.
    resumed: Option<(PathBuf, Shard)>,
}

impl Destination {
    pub fn new(shared: &Shared) -> Self {
        let mut destination = Self::default();
        destination.suggest(shared);
        destination
    }

    fn suggest(&mut self, shared: &Shared) {
        let name = jiff::ZonedDateTime::now().strftime("%Y-%m-%d-%H%M%S").to_string();
        (self.suggested, self.ran) = (Recent::usual_folder(&shared.home).join(name), None);
        self.field.set(&self.suggested);
    }

    pub fn folder(&self) -> Option<PathBuf> {
        self.field.path()
    }

    pub fn resume(&mut self, folder: &Path, shard: Shard) {
        self.field.set(folder);
        self.resumed = Some((folder.to_owned(), shard));
    }

    /// Notes that `plan` runs here, and returns the share of it to run.
    pub fn begin(&mut self, plan: &Plan) -> Shard {
        self.ran = Some(plan.clone());
        let resumed =
            self.resumed.as_ref().filter(|(opened, _)| Some(opened) == self.folder().as_ref());
        resumed.map_or(Shard::WHOLE, |(_, shard)| *shard)
    }

    /// Returns the folder if its results are to be opened.
    pub fn show(&mut self, ui: &mut Ui, plan: &Plan, shared: &mut Shared) -> Option<PathBuf> {
        // A folder takes one plan. One that the user chose stays, and the run then says so.
        let is_suggested = self.folder().as_ref() == Some(&self.suggested);
        let mut is_spent = is_suggested && self.ran.as_ref().is_some_and(|ran| ran != plan);
        let is_opened = widgets::section_with(ui, "Results folder", |ui| {
            is_spent |= Button::symbol(Icon::FolderPlus, "New folder").weak().clicked(ui);
            let open = Button::plain("Open its results").weak();
            open.tip("Show a finished or interrupted batch; running it again resumes").clicked(ui)
        });
        if is_spent {
            self.suggest(shared);
        }
        self.field.show(ui, "Results folder", Purpose::Folder, shared);
        self.folder().filter(|_| is_opened)
    }
}
