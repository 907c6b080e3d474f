//! What stands in for the results until there are some.

use std::path::PathBuf;
use std::sync::LazyLock;

use egui::{Label, ScrollArea, Ui, UiBuilder, vec2};

use super::past::Past;
use crate::batch::Plan;
use crate::gui::theme::{self, GAP, PADDING, Text};
use crate::gui::widgets::{self, Icon};
use crate::units;

const WIDTH: f32 = 680.0;

pub static READY_MADE: LazyLock<Vec<Plan>> =
    LazyLock::new(|| Plan::ready_made().map(|(_, plan)| plan).collect());

pub enum Pick {
    Plan(&'static Plan),
    Batch(PathBuf),
}

pub fn show(ui: &mut Ui, past: &Past) -> Option<Pick> {
    let area = ui.available_rect_before_wrap();
    let column = area.shrink2(vec2(((area.width() - WIDTH) / 2.0).max(PADDING), 0.0));
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(column));
    widgets::scroll_in_margin(ui, ScrollArea::vertical(), |ui| {
        ui.add_space(if theme::is_tall(ui) { 3.0 * PADDING } else { PADDING });
        ui.label(Text::Title.of("Compare solvers on many puzzles"));
        let text = "Choose puzzles and solvers, or begin with a plan below, and run the batch. \
                    Results and charts appear here as they come.";
        ui.add(Label::new(Text::Body.of(text).weak()).wrap());
        ui.add_space(GAP);
        let batch = (!past.listed().is_empty()).then(|| {
            let list = |ui: &mut Ui| past.show_menu(ui);
            card(ui, "Past batches", |ui| {
                ScrollArea::vertical().max_height(6.5 * theme::ROW).show(ui, list).inner
            })
        });
        let plan = card(ui, "Ready-made plans", |ui| {
            READY_MADE.iter().filter(|plan| offer(ui, plan)).last()
        });
        ui.add_space(PADDING);
        batch.flatten().map(Pick::Batch).or(plan.map(Pick::Plan))
    })
}

fn card<R>(ui: &mut Ui, title: &str, list: impl FnOnce(&mut Ui) -> R) -> R {
    let content = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        widgets::menu_heading(ui, title);
        list(ui)
    };
    theme::card_frame(ui).inner_margin(GAP).show(ui, content).inner
}

/// Returns whether it was clicked.
fn offer(ui: &mut Ui, plan: &Plan) -> bool {
    let solvers = units::counted(plan.solvers.len(), "solver");
    let item = widgets::menu_item(ui, Some(Icon::FlaskConical), &plan.name, &solvers);
    let sources = plan.inputs.iter().map(|input| input.describe());
    let credit = plan.thesis.iter().map(|thesis| format!("With the figures of {}", thesis.credit));
    let about = || sources.chain(credit).collect::<Vec<_>>().join("\n");
    item.on_hover_ui(|ui| _ = ui.label(about())).clicked()
}
