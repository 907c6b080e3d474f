//! The search for good partitions, whose result becomes the design.

use egui::Ui;

use super::design::Design;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::Catalogue;
use crate::solver::{Heuristic, PartitionSearch, Ranked};
use crate::units;

#[derive(Default)]
pub struct Finder {
    search: PartitionSearch,
    job: Job<Ranked>,
    found: Option<Ranked>,
}

impl Finder {
    pub fn update(&mut self, design: &mut Design, shared: &mut Shared) {
        let Some(ranked) = shared.finish(&mut self.job) else { return };
        let name = format!("Found for {}", ranked.catalogue.size);
        let new =
            Design::of(&Heuristic::saved(&name, ranked.catalogue.clone()), design.named_goal());
        self.found = new.map(|new| *design = new).map(|()| ranked);
    }

    pub fn show(&mut self, ui: &mut Ui, design: &Design, shared: &Shared) {
        let tip = "Builds that many megabytes of promising tables for this board, which takes \
                   about a second for each 20, and picks the partitions that estimate best";
        let button =
            Button::outlined("Find").icon(Icon::Sparkles).tip(tip).enabled(!self.job.is_running());
        let is_asked = widgets::section_with(ui, "Find good partitions", |ui| button.clicked(ui));
        if let Some(control) = self.job.control() {
            return widgets::progress(ui, control);
        }
        let PartitionSearch { megabytes, partitions, .. } = &mut self.search;
        ui.horizontal(|ui| {
            ui.weak("Up to");
            widgets::number(ui, "Partitions to pick", partitions, 1..=Catalogue::MAX_PARTITIONS);
            ui.weak("from");
            widgets::number(ui, "Megabytes to try", megabytes, 1..=20_000);
            ui.weak("MB");
        });
        if is_asked {
            let (search, goal) = (self.search, design.goal.clone());
            self.job = shared.spawn(move |control| search.run(&goal, control));
        }
        let Some(ranked) = &self.found else { return };
        let (mean, candidates) =
            (ranked.means.last().copied().unwrap_or(0.0), units::count(ranked.candidates));
        widgets::caption(
            ui,
            format!(
                "The best {} of {candidates} have a mean estimate of {mean:.2}.",
                ranked.means.len()
            ),
        );
    }
}
