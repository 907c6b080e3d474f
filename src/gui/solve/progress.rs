//! A running search: Cancel, the best solution so far, and how the proof stands.

use std::sync::Arc;

use egui::{Label, RichText, Ui};

use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::Step;
use crate::solver::Control;
use crate::units;

/// `laid` is the length of the solution under the board. Returns a shorter one if the user wants it.
pub fn show(ui: &mut Ui, control: &Control, laid: Option<u32>) -> Option<Arc<[Step]>> {
    let button = egui::Button::new("Cancel").min_size(egui::vec2(ui.available_width(), 34.0));
    if ui.vertical_centered_justified(|ui| ui.add(button).clicked()).inner {
        control.cancel();
    }
    let (progress, mut wanted) = (control.progress(), None);
    widgets::keep_live(ui);
    if let (Some(standing), Some(best)) = (progress.standing(), &progress.best) {
        widgets::section(ui, "Best so far");
        ui.add(
            Label::new(RichText::new(standing).size(17.0).color(Palette::of(ui).warning)).wrap(),
        );
        match laid.filter(|&laid| Some(laid) > progress.best_length()) {
            Some(laid) => {
                let tip = format!(
                    "The solution under the board has {}",
                    units::counted(laid, progress.metric.noun())
                );
                wanted = ui
                    .button("Back to the start, with this one")
                    .on_hover_text(tip)
                    .clicked()
                    .then(|| Arc::clone(best));
            }
            None => widgets::caption(ui, "Play it under the board while the search goes on."),
        }
    }
    if let Some(build) = progress.build {
        widgets::section(ui, "Preparing");
        ui.label(build.label);
        widgets::progress_bar(ui, build.fraction);
        widgets::caption(ui, "Pattern databases are built once, and then kept on disk.");
        return wanted;
    }
    widgets::section(ui, "Searching");
    let mut facts = vec![
        ("Proven bound", units::count(progress.lower_bound)),
        ("Nodes", units::count(progress.counts.expanded)),
        ("Nodes a second", units::rounded(progress.nodes_a_second())),
        ("Time", units::seconds(progress.search_seconds)),
    ];
    facts.extend(progress.seconds_left.map(|left| ("Proof ends in", units::roughly(left))));
    widgets::facts(ui, "progress", &facts);
    wanted
}
