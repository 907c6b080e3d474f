//! What a page shows until its slow work has a value.

use egui::{Label, Ui};

use crate::gui::job::Job;
use crate::gui::theme::Text;
use crate::gui::widgets::{self, Button};

pub struct Invitation<'a> {
    pub text: &'a str,
    pub button: Button,
}

impl Invitation<'_> {
    /// Shows the job's progress while it runs, and else any error and the way to start it. Returns
    /// whether the user wants it started.
    pub fn show<T, K>(self, ui: &mut Ui, job: &Job<T, K>) -> bool {
        if let Some(control) = job.control() {
            widgets::progress(ui, control);
            return false;
        }
        ui.add_space(((ui.available_height() - 96.0) / 2.0).max(0.0));
        let centred = ui.vertical_centered(|ui| {
            ui.set_max_width(ui.available_width().min(460.0));
            match job.result() {
                Some(Err(error)) if !job.was_cancelled() => widgets::problem(ui, error),
                _ => _ = ui.add(Label::new(Text::Body.of(self.text).weak()).wrap()),
            }
            self.button.clicked(ui)
        });
        centred.inner
    }
}
