//! The dialog that writes a batch's report.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Ui;

use super::launch;
use crate::batch::{ReportOptions, Results, write_report};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon, PathField, Purpose};

pub struct ReportDialog {
    results: Arc<Results>,
    options: ReportOptions,
    title: String,
    folder: PathField,
    /// It gives the page, and is about the folder and the title.
    writing: Job<PathBuf, (PathBuf, String)>,
    launching: Job<()>,
}

impl ReportDialog {
    pub fn new(results: Arc<Results>, options: ReportOptions, batch: &Path) -> Self {
        let (title, mut folder) = (results.plan.name.clone(), PathField::default());
        folder.set(&batch.join("report"));
        Self { results, options, title, folder, writing: Job::default(), launching: Job::default() }
    }

    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, shared: &mut Shared) -> bool {
        shared.finish(&mut self.launching);
        widgets::dialog(ui, "Write a report", 520.0, |ui| {
            ui.label("One page with every chart and table. Beside it go each chart as SVG and PDF, and each table as CSV, Markdown and LaTeX.");
            self.options
                .filter
                .describe()
                .into_iter()
                .for_each(|own| widgets::caption(ui, format!("The filter holds. {own}")));
            let is_settled = widgets::form(ui, "report", |ui| {
                widgets::row(ui, "Title", |ui| {
                    widgets::line(
                        ui,
                        "Title",
                        &mut self.title,
                        &self.results.plan.name,
                        ui.available_width(),
                    )
                });
                widgets::row(ui, "Folder", |ui| {
                    self.folder.show(ui, "Report folder", Purpose::Folder, shared)
                })
            });
            self.footer(ui, is_settled, shared)
        })
    }

    /// Returns whether it is done.
    fn footer(&mut self, ui: &mut Ui, is_settled: bool, shared: &Shared) -> bool {
        let asked = self.folder.path().map(|folder| (folder, self.title.clone()));
        match self.writing.result().filter(|_| self.writing.key() == asked.as_ref()) {
            Some(Ok(page)) => {
                widgets::badge(ui, widgets::Tone::Good, Icon::Check, "The report is written");
                return widgets::footer(ui, |ui| {
                    if widgets::confirm_button(ui, "Open the page", true) {
                        self.launching = launch(page.clone(), shared);
                    }
                    if Button::outlined("Open the folder").icon(Icon::FolderOpen).clicked(ui) {
                        self.launching = launch(page.with_file_name(""), shared);
                    }
                    Button::outlined("Done").clicked(ui)
                });
            }
            Some(Err(error)) => widgets::problem(ui, error),
            None => {}
        }
        let is_writing = self.writing.is_running() && self.writing.result().is_none();
        let is_clicked = widgets::footer(ui, |ui| {
            let is_clicked =
                widgets::confirm_button(ui, "Write the report", asked.is_some() && !is_writing);
            widgets::caption(
                ui,
                if is_writing { "Writing…" } else { "An earlier report there is replaced." },
            );
            is_clicked
        });
        if let Some((folder, title)) = asked.filter(|_| is_clicked || is_settled && !is_writing) {
            let options = ReportOptions { title: Some(title.clone()), ..self.options.clone() };
            let (results, own) = (Arc::clone(&self.results), folder.clone());
            self.writing = shared
                .spawn(move |_| Ok(write_report(&results, &options, &own)?.page))
                .about((folder, title));
        }
        false
    }
}
