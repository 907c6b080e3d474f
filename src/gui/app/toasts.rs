//! Shows the notices over the foot of the window.

use egui::{Align2, Label, Ui};

use crate::gui::notices::{Notice, Notices};
use crate::gui::theme::{GAP, INSET, PADDING, Palette, Text};
use crate::gui::widgets::{Button, Icon};

const SECONDS_SHOWN: f64 = 4.0;
const WIDTH: f32 = 560.0;

pub fn show(ui: &Ui, notices: &mut Notices) {
    if notices.is_empty() {
        return;
    }
    let area = egui::Area::new(egui::Id::unique("notices")).order(egui::Order::Tooltip);
    // Clicks pass through those that need none.
    let area = area.interactable(notices.errors().next().is_some());
    area.anchor(Align2::CENTER_BOTTOM, [0.0, -GAP]).show(ui.ctx(), |ui| {
        notices.retain(|notice| toast(ui, notice));
    });
}

/// Returns whether it stays.
fn toast(ui: &mut Ui, notice: &mut Notice) -> bool {
    let (palette, now) = (Palette::of(ui), ui.input(|input| input.time));
    let edge = if notice.is_error { palette.bad } else { palette.accent };
    let frame =
        egui::Frame::popup(ui.style()).stroke((1.5, edge)).inner_margin(egui::vec2(INSET, 4.0));
    let content = |ui: &mut Ui| {
        ui.set_max_width(WIDTH.min(ui.ctx().content_rect().width() - 4.0 * PADDING));
        let is_dismissed = notice.is_error && Button::symbol(Icon::X, "Dismiss").clicked(ui);
        ui.add(Label::new(Text::Body.of(&notice.text).color(palette.text)).wrap());
        is_dismissed
    };
    let is_dismissed = frame.show(ui, |ui| ui.horizontal(content).inner).inner;
    if notice.is_error {
        return !is_dismissed;
    }
    let left = SECONDS_SHOWN - (now - *notice.since.get_or_insert(now));
    ui.ctx().request_repaint_after_secs(left.max(0.0) as f32);
    left > 0.0
}
