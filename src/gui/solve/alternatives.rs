//! Under a proven result: how many solutions are as short, and a way through them.

use egui::{Slider, Ui};

use super::result::Finished;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::solver::{self, AllShortest, Limits};
use crate::units;

#[derive(Default)]
pub struct Alternatives {
    /// The start and the metric that the rest is about.
    subject: Option<(Puzzle, Metric)>,
    job: Job<AllShortest>,
    all: Option<AllShortest>,
    /// Counted from 1.
    shown: usize,
}

impl Alternatives {
    /// Returns a solution that the user turned to.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        finished: &Finished,
        limits: Limits,
        shared: &mut Shared,
    ) -> Option<&[Step]> {
        let subject = Some((finished.start.clone(), finished.report.metric));
        if self.subject != subject {
            *self = Self { subject, ..Self::default() };
        }
        if let Some(all) = shared.finish(&mut self.job) {
            let own = all.solutions.iter().position(|steps| *steps == finished.report.steps);
            (self.shown, self.all) = (own.unwrap_or(0) + 1, Some(all));
            return self.solution().filter(|_| own.is_none());
        }
        if let Some(control) = self.job.control() {
            widgets::progress(ui, control);
            return None;
        }
        let Some(all) = &self.all else {
            if ui.button("Find all shortest solutions").clicked() {
                let (start, report) = (finished.start.clone(), finished.report.clone());
                self.job = Job::spawn(&shared.context, shared.control(limits), move |control| {
                    solver::all_shortest(&start, &report, AllShortest::USUALLY_KEPT, control)
                });
            }
            return None;
        };
        ui.label(widgets::sentence(all.describe()));
        if all.has_more() {
            widgets::caption(
                ui,
                format!("The first {} can be played.", units::count(all.solutions.len())),
            );
        }
        let numbers = 1..=all.solutions.len();
        let is_turned = all.solutions.len() > 1
            && ui
                .add(Slider::new(&mut self.shown, numbers).prefix("No. "))
                .accessible_name("Which solution")
                .changed();
        self.solution().filter(|_| is_turned)
    }

    fn solution(&self) -> Option<&[Step]> {
        self.all.as_ref()?.solutions.get(self.shown - 1).map(Vec::as_slice)
    }
}
