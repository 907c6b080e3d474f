//! The panel of a batch's tables.

use egui::{CentralPanel, Label, Panel, Sides, Ui};

use super::digest::{Choices, Digest, Listing, Page};
use super::{choices, rows};
use crate::gui::command::Command;
use crate::gui::folds::Edge;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, CONTROL, GAP, PADDING, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::units;

pub fn show(ui: &mut Ui, digest: &Digest, choices: &mut Choices, shared: &mut Shared) {
    if !shared.folds.is_open(Edge::Bottom, ui.available_height() > 520.0) {
        return;
    }
    let panel = theme::lower_panel(ui, "table", 0.36).frame(theme::panel_frame(ui).inner_margin(0));
    panel.show(ui, |ui| {
        let bar = Panel::top("pages").exact_size(CONTROL + GAP).frame(theme::bar_frame(ui));
        bar.show(ui, |ui| tabs(ui, digest, &mut choices.page));
        let frame = theme::panel_frame(ui).inner_margin(egui::vec2(PADDING, 4.0));
        CentralPanel::default().frame(frame).show(ui, |ui| match &digest.listing {
            Listing::Rows(all) => {
                let opened = rows::show(ui, all, &digest.summary, &mut choices.sorting);
                opened.into_iter().for_each(|run| shared.send(Command::Reopen(run.into())));
            }
            Listing::Table(table) => {
                ui.spacing_mut().item_spacing.y = 4.0;
                let left = |ui: &mut Ui| {
                    choices::of_table(ui, choices, digest);
                    ui.add(Label::new(Text::Small.of(&table.basis).weak()).truncate());
                };
                let right = |ui: &mut Ui| widgets::copy_table_button(ui, table);
                Sides::new().height(CONTROL).shrink_left().show(ui, left, right);
                widgets::data_table(ui, table);
            }
        });
    });
}

fn tabs(ui: &mut Ui, digest: &Digest, current: &mut Page) {
    let is_narrow = ui.available_width() < 660.0;
    let tabs = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = if is_narrow { 0.0 } else { GAP };
        for &page in Page::ALL {
            let is_offered = *current == page || digest.offers(page.reference());
            if is_offered && widgets::page_tab(ui, page.name(), *current == page).clicked() {
                *current = page;
            }
        }
    };
    let remarks = |ui: &mut Ui| {
        if !digest.remarks.is_empty() {
            let button = Button::plain(units::counted(digest.remarks.len(), "remark"));
            let button = button.icon(Icon::TriangleAlert).compact(is_narrow).show(ui);
            widgets::remarks(&button, digest.remarks.iter());
        }
    };
    Sides::new().height(ui.available_height()).show(ui, tabs, remarks);
}
