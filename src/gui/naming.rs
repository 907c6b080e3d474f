//! The dialog that stores something under a name, and asks before it replaces anything.

use egui::Ui;

use super::job::Job;
use super::shared::Shared;
use super::widgets;
use crate::disk::Overwrite;
use crate::error::Result;
use crate::store::Saving;

pub(super) enum Named {
    Saved { name: String },
    Cancelled,
}

pub(super) struct NameDialog {
    title: &'static str,
    name: String,
    wants_focus: bool,
    saving: Job<Saving>,
    /// What came of the last try with this name.
    answer: Option<Result<Saving>>,
}

impl NameDialog {
    pub fn new(title: &'static str, name: &str) -> Self {
        Self {
            title,
            name: name.to_owned(),
            wants_focus: true,
            saving: Job::default(),
            answer: None,
        }
    }

    /// `saver` makes the work that stores under a name. After an error the dialog stays.
    pub fn show<W>(&mut self, ui: &Ui, shared: &Shared, saver: impl FnOnce() -> W) -> Option<Named>
    where
        W: FnOnce(&str, Overwrite) -> Result<Saving> + Send + 'static,
    {
        self.show_with(ui, shared, |_| {}, saver)
    }

    /// The same, with `preview` above the name.
    pub fn show_with<W>(
        &mut self,
        ui: &Ui,
        shared: &Shared,
        preview: impl FnOnce(&mut Ui),
        saver: impl FnOnce() -> W,
    ) -> Option<Named>
    where
        W: FnOnce(&str, Overwrite) -> Result<Saving> + Send + 'static,
    {
        if let Some(answer) = self.saving.poll() {
            (self.answer, self.wants_focus) = (Some(answer), true);
        }
        if let Some(Ok(Saving::Done(_))) = &self.answer {
            return Some(Named::Saved { name: self.name.trim().to_owned() });
        }
        let is_closed = widgets::dialog(ui, self.title, 400.0, |ui| {
            preview(ui);
            let field = widgets::line(ui, "Name", &mut self.name, "A name", ui.available_width());
            if std::mem::take(&mut self.wants_focus) {
                field.request_focus();
                select_all(ui, field.id, &self.name);
            }
            self.answer.take_if(|_| field.changed());
            let is_taken = self.answer == Some(Ok(Saving::NameTaken));
            match &self.answer {
                Some(Err(error)) => widgets::problem(ui, error),
                _ if is_taken => widgets::problem(
                    ui,
                    "that name is taken: choose another, or replace what has it",
                ),
                _ => {}
            }
            let text = if is_taken { "Replace it" } else { "Save it" };
            let is_clicked = widgets::footer(ui, |ui| {
                widgets::confirm_button(ui, text, !self.saving.is_running())
            });
            if is_clicked || (widgets::is_submitted(ui, &field) && !is_taken) {
                let (save, name) = (saver(), self.name.clone());
                let overwrite = if is_taken { Overwrite::Allowed } else { Overwrite::Never };
                self.saving = shared.spawn(move |_| save(&name, overwrite));
            }
            false
        });
        is_closed.then_some(Named::Cancelled)
    }
}

fn select_all(ui: &Ui, field: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(ui.ctx(), field).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(
        CCursor::new(0),
        CCursor::new(text.chars().count()),
    )));
    state.store(ui.ctx(), field);
}
