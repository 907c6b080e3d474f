//! A chart's legend. It stands beside the plot, where it hides nothing.

use egui::{Frame, Margin, Panel, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::paint::{point_at, shape};
use crate::gui::theme::{GAP, INSET, Palette, Text};
use crate::gui::widgets;
use crate::render::chart::{Chart, Series, legend_key};

const KEY: f32 = 32.0;

/// A click on an entry hides its series, or shows it again.
pub fn show(ui: &mut Ui, chart: &Chart, id: &str, hidden: &mut Vec<String>) {
    let legend = chart.legend();
    let width =
        |own: &&Series| widgets::one_line(ui, &own.name, Text::Small, f32::INFINITY).size().x;
    let Some(widest) = legend.iter().map(width).reduce(f32::max) else { return };
    let width = (INSET + KEY + GAP + widest + INSET).min(ui.available_width() * 0.36);
    let frame = Frame::NONE.inner_margin(Margin { left: INSET as i8, ..Margin::ZERO });
    let panel = Panel::right(("legend", id)).exact_size(width).resizable(false).frame(frame);
    let entries = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for series in legend {
            let is_hidden = hidden.contains(&series.name);
            if entry(ui, series, is_hidden) {
                hidden.retain(|name| *name != series.name);
                hidden.extend((!is_hidden).then(|| series.name.clone()));
            }
        }
    };
    panel.show_separator_line(false).show(ui, |ui| ScrollArea::vertical().show(ui, entries));
}

/// Returns whether it was clicked.
fn entry(ui: &mut Ui, series: &Series, is_hidden: bool) -> bool {
    let (palette, width) = (Palette::of(ui), ui.available_width());
    let room = width - KEY - 2.0 * GAP;
    let text = ui.painter().layout(series.name.clone(), Text::Small.font(), palette.weak, room);
    let (rect, response) = ui.allocate_exact_size(vec2(width, text.size().y + 4.0), Sense::click());
    response.widget_info(|| {
        WidgetInfo::selected(Role::CheckBox, true, !is_hidden, format!("Show {}", series.name))
    });
    let mut painter = ui.painter().clone();
    painter.multiply_opacity(if is_hidden { 0.3 } else { 1.0 });
    let ends = [2.0, KEY].map(|x| point_at(rect.left_top() + vec2(x, 10.0)));
    painter.extend(legend_key(series, ends, &palette.board).into_iter().map(shape));
    painter.galley(rect.left_top() + vec2(KEY + GAP, 2.0), text, palette.weak);
    widgets::focus_ring(ui, &response);
    response.on_hover_text("Click to hide or show it").clicked()
}
