//! The shape of a search at a glance: the nodes that it expanded under each bound.

use egui::{Align2, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::gui::theme::{Palette, Text};
use crate::units;

const HEIGHT: f32 = 100.0;
/// The room for a label, above a bar and below it.
const LABEL: f32 = 20.0;
const WIDEST_PITCH: f32 = 80.0;
/// Of more bars, only the tallest has its count, and only the outer two their bounds.
const MAX_LABELLED: usize = 6;
/// Of more bounds, only so many are drawn, at even intervals.
const MAX_BARS: usize = 100;

pub fn show(ui: &mut Ui, by_bound: &[(u32, u64)]) {
    let stride = by_bound.len().div_ceil(MAX_BARS).max(1);
    let bars: Vec<_> = by_bound.iter().rev().step_by(stride).rev().copied().collect();
    let tallest = (0..bars.len()).max_by_key(|&place| bars[place].1);
    let Some(tallest) = tallest.filter(|&place| bars.len() > 1 && bars[place].1 > 0) else {
        return;
    };
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    let name = "Nodes expanded under each bound on f = g + h";
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Image, true, name));
    response.on_hover_text(name);

    let (palette, pitch) = (Palette::of(ui), (rect.width() / bars.len() as f32).min(WIDEST_PITCH));
    let (floor, is_few) = (rect.bottom() - LABEL, bars.len() <= MAX_LABELLED);
    let label = |x: f32, bottom: f32, text: String, ink| {
        let galley = ui.painter().layout_no_wrap(text, Text::Small.font(), ink);
        let corner = Align2::CENTER_BOTTOM.anchor_size(pos2(x, bottom), galley.size()).min;
        let left = corner.x.min(rect.right() - galley.size().x).max(rect.left());
        ui.painter().galley(pos2(left, corner.y), galley, ink);
    };
    for (place, &(bound, expanded)) in bars.iter().enumerate() {
        let x = rect.center().x + pitch * (place as f32 - (bars.len() - 1) as f32 / 2.0);
        let top =
            floor - ((HEIGHT - 2.0 * LABEL) * expanded as f32 / bars[tallest].1 as f32).max(1.5);
        let bar = Rect::from_min_max(pos2(x - 0.36 * pitch, top), pos2(x + 0.36 * pitch, floor));
        ui.painter().rect_filled(bar, (pitch / 8.0).min(3.0), palette.accent);
        if is_few || place == tallest {
            let count = if expanded < 100_000 {
                units::count(expanded)
            } else {
                units::rounded(expanded as f64)
            };
            label(x, top - 2.0, count, palette.text);
        }
        if is_few || place == 0 || place + 1 == bars.len() {
            label(x, rect.bottom(), format!("f = {bound}"), palette.weak);
        }
    }
}
