//! What the panels used before the present set. It goes when the last of them has moved.

use std::fmt::Display;

use egui::{Response, RichText, Ui};

use super::{Button, Entry, Icon, Menu, form, popover};
use crate::gui::names;
use crate::gui::theme::Palette;

pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str) -> Response {
    Button::symbol(icon, label).show(ui)
}

pub fn placeholder(ui: &mut Ui, text: &str) {
    ui.centered_and_justified(|ui| ui.weak(text));
}

pub fn primary(ui: &Ui, text: &str) -> egui::Button<'static> {
    let palette = Palette::of(ui);
    egui::Button::new(RichText::new(text).color(palette.on_accent)).fill(palette.accent)
}

pub fn options_menu(ui: &mut Ui, label: &str, rows: impl FnOnce(&mut Ui)) {
    popover(&Button::symbol(Icon::SlidersHorizontal, label).show(ui), |ui| form(ui, label, rows));
}

pub fn menu(ui: &mut Ui, text: &str, label: &str, rows: impl FnOnce(&mut Ui)) {
    popover(&Button::outlined(text).named(label).tip(label).show(ui), |ui| form(ui, label, rows));
}
