//! Keeps the open puzzle in the library: its start, unless the user chooses the position.

use egui::Ui;

use crate::formats::stored::PuzzleFile;
use crate::gui::board;
use crate::gui::document::{Change, Document};
use crate::gui::naming::{NameDialog, Named};
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Segment};
use crate::puzzle::Puzzle;
use crate::store;

pub struct SaveDialog {
    naming: NameDialog,
    start: Puzzle,
    position: Puzzle,
    takes_position: bool,
}

impl SaveDialog {
    pub fn new(document: &Document) -> Self {
        Self {
            naming: NameDialog::new("Save to the library", document.name()),
            start: document.start().clone(),
            position: document.position().clone(),
            takes_position: false,
        }
    }

    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, document: &Document, shared: &mut Shared) -> bool {
        let puzzle = if self.takes_position { &self.position } else { &self.start };
        let (takes_position, has_choice) = (&mut self.takes_position, self.position != self.start);
        let preview = |ui: &mut Ui| {
            ui.vertical_centered(|ui| board::thumbnail(ui, 120.0, puzzle));
            if has_choice {
                let choices =
                    [Segment::new(false, "The start"), Segment::new(true, "This position")];
                ui.vertical_centered(|ui| widgets::segments(ui, takes_position, choices));
            }
        };
        let library = store::library(&shared.home);
        let outcome = self.naming.show_with(ui, shared, preview, || {
            let puzzle = puzzle.clone();
            move |name: &str, overwrite| library.save(&PuzzleFile::new(name, &puzzle), overwrite)
        });
        if let Some(Named::Saved { name, .. }) = &outcome {
            if puzzle == document.start() && name != document.name() {
                shared.send(Change::Rename(name.clone()));
            }
            shared.notices.tell(format!("\"{name}\" is in the library."));
            shared.note_stored();
        }
        outcome.is_some()
    }
}
