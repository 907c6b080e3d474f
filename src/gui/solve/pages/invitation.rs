//! What a page shows until its slow work has a value.

use egui::Ui;

use crate::gui::action::Topic;
use crate::gui::job::Job;
use crate::gui::names::sentence;
use crate::gui::theme::{CONTROL, GAP};
use crate::gui::widgets::{self, Button, Icon};

pub struct Invitation<'a> {
    pub topic: Topic,
    pub title: &'a str,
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
        let (icon, title, text) = match job.result() {
            Some(Err(error)) if !job.was_cancelled() => {
                (Icon::CircleAlert, "It did not finish", sentence(error))
            }
            _ => (self.topic.icon(), self.title, self.text.to_owned()),
        };
        let button = |ui: &mut Ui| self.button.clicked(ui);
        widgets::empty_state_above(ui, icon, title, &text, CONTROL + GAP, button)
    }
}
