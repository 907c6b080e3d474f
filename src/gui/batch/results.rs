//! A batch's results: its figures and a chart, with the tables under them. The [`Digest`] is made a
//! few times a second at most, so the window's work does not grow with the number of rows.

use std::path::Path;
use std::sync::Arc;

use egui::{CentralPanel, Label, Ui};

use super::digest::{Choices, Digest};
use super::{choices, filter, tables};
use crate::batch::{Monitor, ReportOptions, Results};
use crate::gui::chart;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, Palette, Text};
use crate::gui::widgets;
use crate::solver::lock;
use crate::units;

const REFRESH_SECONDS: f64 = 0.5;

/// What a digest is of.
#[derive(PartialEq)]
struct Request {
    /// `None` until the batch has read its puzzles.
    done: Option<usize>,
    is_running: bool,
    choices: Choices,
}

#[derive(Default)]
pub struct ResultsView {
    choices: Choices,
    /// How many pairs were done when they were last counted, and when that was.
    counted: (Option<usize>, f64),
    digest: Job<Option<Digest>, Request>,
}

impl ResultsView {
    /// The same choices, as far as they suit the results that come next.
    pub fn emptied(&self, is_same_batch: bool) -> Self {
        let choices =
            if is_same_batch { self.choices.clone() } else { self.choices.carried_over() };
        Self { choices, ..Self::default() }
    }

    pub fn refresh(&mut self, now: f64, monitor: &Arc<Monitor>, is_running: bool, shared: &Shared) {
        if !is_running || now - self.counted.1 >= REFRESH_SECONDS {
            self.counted = (lock(&monitor.live).results.as_ref().map(Results::done), now);
        }
        let request = Request { done: self.counted.0, is_running, choices: self.choices.clone() };
        self.digest.refresh(request, |request| {
            let (monitor, choices) = (Arc::clone(monitor), request.choices.clone());
            shared.spawn(move |_| Ok(Digest::of(&monitor, &choices)))
        });
    }

    pub fn tally(&self) -> String {
        let Some(Some(Digest { results, summary, .. })) = self.digest.latest() else {
            return "No results yet".to_owned();
        };
        let skipped = (!results.skips.is_empty())
            .then(|| format!(", {} skipped", units::count(results.skips.len())));
        let progress = format!("{} done{}", results.progress(), skipped.unwrap_or_default());
        let filter = summary.filter.describe().map(|own| own.trim_end_matches('.').to_owned());
        [Some(progress), filter, Some(results.plan.name.clone())]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" · ")
    }

    /// What a report of them would be made of, if there is anything to report.
    pub fn for_report(&self) -> Option<(Arc<Results>, ReportOptions)> {
        let digest =
            self.digest.latest()?.as_ref().filter(|own| own.summary.runs().next().is_some())?;
        let (filter, baseline) = (self.choices.filter.clone(), self.choices.grid_baseline);
        Some((Arc::clone(&digest.results), ReportOptions { title: None, filter, baseline }))
    }

    pub fn filter_button(&mut self, ui: &mut Ui, is_compact: bool) {
        if let Some(Some(digest)) = self.digest.latest() {
            filter::button(ui, &mut self.choices.filter, &digest.summary, is_compact);
        }
    }

    /// In a panel of their own, under the chart.
    pub fn show_tables(&mut self, ui: &mut Ui, shared: &mut Shared) {
        if let Some(Some(digest)) = self.digest.latest() {
            tables::show(ui, digest, &mut self.choices, shared);
        }
    }

    /// Fills the room that is left.
    pub fn show_chart(&mut self, ui: &mut Ui, folder: &Path) {
        let Some(Some(digest)) = self.digest.latest() else { return };
        let frame = theme::canvas_frame(ui);
        let frame = frame.inner_margin(egui::Margin { top: 0, ..frame.inner_margin });
        CentralPanel::default().frame(frame).show(ui, |ui| {
            if let Some(first) = digest.summary.alarms.first() {
                let results = units::counted(digest.summary.alarms.len(), "result");
                alarm(ui, &format!("{results} disagree! {first}"));
            }
            if ui.available_height() > 400.0 {
                widgets::figures(ui, &digest.figures);
                ui.add_space(4.0);
            }
            theme::card_frame(ui).show(ui, |ui| {
                ui.set_min_size(ui.available_size());
                ui.horizontal(|ui| choices::of_chart(ui, &mut self.choices.chart, digest));
                // A zoom that suited other puzzles might show none of these.
                let id = format!("{} {:?}", folder.display(), digest.summary.filter.lengths);
                chart::show(ui, &digest.chart, &id);
            });
        });
    }
}

fn alarm(ui: &mut Ui, text: &str) {
    let palette = Palette::of(ui);
    let frame =
        egui::Frame::new().fill(palette.bad).inner_margin(theme::GAP).corner_radius(theme::RADIUS);
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.add(Label::new(Text::Label.of(text).color(palette.on_accent)).truncate());
    });
}
