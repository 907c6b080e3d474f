//! The choice of the solvers and lengths to look at.

use egui::{ScrollArea, Ui};

use crate::batch::{Filter, Summary};
use crate::gui::widgets::{self, Button, Icon};

pub fn button(ui: &mut Ui, filter: &mut Filter, summary: &Summary, is_compact: bool) {
    let tip = filter.describe().unwrap_or("Look at only some solvers or lengths".to_owned());
    let button = Button::plain("Filter").icon(Icon::Funnel).tip(tip).compact(is_compact);
    let button = if *filter == Filter::default() { button } else { button.selected(true) };
    widgets::popover(&button.show(ui), |ui| {
        ui.set_min_width(280.0);
        lengths(ui, filter, summary);
        solvers(ui, filter, &summary.labels);
    });
}

fn lengths(ui: &mut Ui, filter: &mut Filter, summary: &Summary) {
    let known = || summary.puzzles.iter().filter_map(|puzzle| puzzle.length);
    let mut is_set = filter.lengths.is_some();
    ui.horizontal(|ui| {
        widgets::checkbox(ui, &mut is_set, "Only lengths");
        let all = || known().min().unwrap_or(0)..=known().max().unwrap_or(0);
        let (mut from, mut to) = filter.lengths.clone().unwrap_or_else(all).into_inner();
        if widgets::number(ui, "Shortest length", &mut from, 0..=u32::MAX).changed() {
            (is_set, to) = (true, to.max(from));
        }
        ui.weak("to");
        let longest = widgets::number(ui, "Longest length", &mut to, 0..=u32::MAX);
        // On the way to 25, a 2 must not pull the other end down.
        if !longest.has_focus() {
            from = from.min(to);
        }
        filter.lengths = (is_set || longest.changed()).then_some(from..=to);
    });
}

fn solvers(ui: &mut Ui, filter: &mut Filter, labels: &[String]) {
    ui.horizontal(|ui| {
        widgets::section(ui, "Solvers");
        if Button::plain("All").named("All solvers").weak().clicked(ui) {
            filter.left_out.clear();
        }
        if Button::plain("None").named("No solver").weak().clicked(ui) {
            filter.left_out = (0..labels.len()).collect();
        }
    });
    let height = (0.5 * ui.ctx().content_rect().height()).round();
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.set_max_width(480.0);
        for (index, label) in labels.iter().enumerate() {
            let mut is_kept = !filter.left_out.contains(&index);
            if widgets::checkbox(ui, &mut is_kept, label).changed()
                && !filter.left_out.remove(&index)
            {
                filter.left_out.insert(index);
            }
        }
    });
}
