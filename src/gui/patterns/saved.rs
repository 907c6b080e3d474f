//! The list of pattern heuristics: the user's own, and the presets.

use std::path::PathBuf;

use egui::{Button, Ui};

use super::design::Design;
use crate::error::{Error, Result};
use crate::formats::{catalogue, read_small_file};
use crate::gui::job::Job;
use crate::gui::naming::{NameDialog, Named};
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Icon, PathField, Purpose};
use crate::solver::Heuristic;
use crate::store::{self, Collection, PatternFile, Stored};

pub struct Saved {
    collection: Collection<PatternFile>,
    files: Vec<Stored<PatternFile>>,
    listing: Job<Vec<Stored<PatternFile>>>,
    naming: Option<NameDialog>,
    deleting: Option<Stored<PatternFile>>,
    deleted: Vec<PatternFile>,
    asking: Option<PathField>,
    importing: Job<Heuristic>,
}

fn heuristic(stored: &Stored<PatternFile>) -> Option<Heuristic> {
    let file = stored.content.as_ref().ok()?;
    Some(Heuristic::saved(&file.name, file.catalogue().ok()?))
}

impl Saved {
    pub fn new(shared: &Shared) -> Self {
        let collection = store::patterns(&shared.home);
        let (listing, importing) = Default::default();
        let mut saved = Self {
            collection,
            files: Vec::new(),
            listing,
            naming: None,
            deleting: None,
            deleted: Vec::new(),
            asking: None,
            importing,
        };
        saved.refresh(|_| Ok(()), shared);
        saved
    }

    fn refresh(
        &mut self,
        change: impl FnOnce(&Collection<PatternFile>) -> Result<()> + Send + 'static,
        shared: &Shared,
    ) {
        let collection = self.collection.clone();
        self.listing = shared.spawn(move |_| {
            change(&collection)?;
            Ok(collection.list())
        });
    }

    pub fn import(&mut self, path: PathBuf, shared: &Shared) {
        self.importing = shared.spawn(move |_| {
            let read = catalogue::parse_file(&read_small_file(&path)?, None);
            let name = path.file_stem().unwrap_or_default().to_string_lossy();
            Ok(Heuristic::saved(&name, read.map_err(|cause| Error::file("read", &path, cause))?))
        });
    }

    pub fn update(&mut self, design: &mut Design, shared: &mut Shared) {
        if let Some(files) = shared.finish(&mut self.listing) {
            shared.saved_heuristics = files.iter().filter_map(heuristic).collect();
            self.files = files;
        }
        if let Some(imported) =
            shared.finish(&mut self.importing).and_then(|h| Design::of(&h, design.named_goal()))
        {
            (*design, self.asking) = (imported, None);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, design: &mut Design, shared: &mut Shared) {
        widgets::section(ui, "Your patterns");
        ui.horizontal(|ui| {
            let save = ui.add_enabled(design.catalogue().is_ok(), Button::new("Save as…"));
            if save.on_hover_text("It then appears among the heuristics everywhere").clicked() {
                self.naming = Some(NameDialog::new("Save the patterns", &design.name));
            }
            if ui
                .button("Import…")
                .on_hover_text("A catalogue file of Clausecker's 24-puzzle solver")
                .clicked()
            {
                self.asking = Some(PathField::default());
            }
        });
        if let Some(file) = self.deleted.pop_if(|file| {
            ui.add(Button::new(format!("Undo: bring back {}", file.name)).truncate()).clicked()
        }) {
            self.refresh(move |all| all.restore(&file), shared);
        }
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.list(ui, design));
        self.dialogs(ui, design, shared);
    }

    fn list(&mut self, ui: &mut Ui, design: &mut Design) {
        ui.spacing_mut().item_spacing.y = 1.0;
        let mut entry = |ui: &mut Ui, heuristic: &Heuristic| {
            let (name, size) =
                (heuristic.to_string(), heuristic.own_catalogue().map(|own| own.size.to_string()));
            let button = Button::selectable(design.name == name, &name).truncate();
            let button =
                button.right_text(egui::RichText::new(size.unwrap_or_default()).small().weak());
            let shown = ui
                .add_sized([ui.available_width(), 24.0], button)
                .accessible_name(format!("Show {name}"));
            if shown.on_hover_text(heuristic.description()).clicked() {
                *design = Design::of(heuristic, design.named_goal()).unwrap_or(design.clone());
            }
        };
        for stored in &self.files {
            ui.horizontal(|ui| match (heuristic(stored), &stored.content) {
                (Some(heuristic), _) => {
                    if widgets::icon_button(ui, Icon::X, &format!("Delete {}", stored.name()))
                        .clicked()
                    {
                        self.deleting = Some(stored.clone());
                    }
                    entry(ui, &heuristic);
                }
                (None, content) => content
                    .as_ref()
                    .err()
                    .into_iter()
                    .for_each(|e| widgets::problem(ui, format!("{}: {e}", stored.name()))),
            });
        }
        ui.add_space(6.0);
        widgets::section(ui, "Presets");
        Heuristic::built_in()
            .filter(|preset| preset.own_catalogue().is_some())
            .for_each(|preset| entry(ui, &preset));
    }

    fn dialogs(&mut self, ui: &Ui, design: &mut Design, shared: &mut Shared) {
        let saver = || {
            let (collection, catalogue) = (self.collection.clone(), design.catalogue());
            move |name: &str, overwrite| {
                Heuristic::check_name(name)?;
                collection.save(&PatternFile::new(name, &catalogue?), overwrite)
            }
        };
        if let Some(named) = self.naming.as_mut().and_then(|dialog| dialog.show(ui, shared, saver))
        {
            if let (Named::Saved { name, .. }, Ok(catalogue)) = (named, design.catalogue()) {
                *design = Design::of(&Heuristic::saved(&name, catalogue), design.named_goal())
                    .unwrap_or(design.clone());
                self.refresh(|_| Ok(()), shared);
            }
            self.naming = None;
        }
        let ask = |stored: &Stored<_>| {
            widgets::confirm(
                ui,
                "Delete the patterns",
                &format!("Delete \"{}\"?", stored.name()),
                "Delete them",
            )
        };
        if let Some(is_confirmed) = self.deleting.as_ref().and_then(ask)
            && let Some(Stored { path, content }) = self.deleting.take().filter(|_| is_confirmed)
        {
            self.deleted.extend(content);
            self.refresh(move |all| all.remove(&path), shared);
        }
        let Some(mut field) = self.asking.take() else { return };
        let is_closed = widgets::dialog(ui, "Import a catalogue", 460.0, |ui| {
            widgets::caption(
                ui,
                "One tile set a line, with 0 for a zero-aware one, and an empty line between partitions.",
            );
            let path = field.ask(ui, "Catalogue file", "Import it", Purpose::Open, shared);
            path.into_iter().for_each(|path| self.import(path, shared));
            false
        });
        self.asking = (!is_closed).then_some(field);
    }
}
