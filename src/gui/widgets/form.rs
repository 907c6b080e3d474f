//! Labels beside their controls, and parts of a panel that fold away.

use egui::emath::Numeric;
use egui::{DragValue, Grid, Label, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, vec2};

use super::Icon;
use super::field::checkbox;
use super::paint::{Legend, focus_ring};
use crate::gui::theme::{GAP, INSET, LABEL_COLUMN, Palette, Text};

/// Each row is a [`row`].
pub fn form<R>(ui: &mut Ui, id: &str, rows: impl FnOnce(&mut Ui) -> R) -> R {
    Grid::new(id).num_columns(2).min_col_width(LABEL_COLUMN).show(ui, rows).inner
}

/// The width that is available to `control` is the rest of the form's.
pub fn row<R>(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    ui.weak(label);
    let result = ui.horizontal(control).inner;
    ui.end_row();
    result
}

/// A row with a number that can be switched off, which `otherwise` describes.
pub fn optional_number<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    range: std::ops::RangeInclusive<T>,
    initial: T,
    unit: &str,
    otherwise: &str,
) {
    row(ui, label, |ui| {
        let mut is_set = value.is_some();
        checkbox(ui, &mut is_set, "Set").accessible_name(format!("Set {}", label.to_lowercase()));
        *value = is_set.then(|| value.unwrap_or(initial));
        match value {
            Some(number) => {
                let speed = (number.to_f64() / 50.0).max(0.05);
                let field = DragValue::new(number).range(range).speed(speed).suffix(unit);
                ui.add(field.clamp_existing_to_range(false)).accessible_name(label)
            }
            None => ui.weak(format!("else {otherwise}")),
        };
    });
}

/// A checkbox that adds `item` to a list or takes it out.
pub fn tick<T: PartialEq + Clone>(
    ui: &mut Ui,
    list: &mut Vec<T>,
    item: &T,
    text: impl ToString,
) -> egui::Response {
    let mut is_ticked = list.contains(item);
    let response = checkbox(ui, &mut is_ticked, &text.to_string());
    if response.changed() {
        list.retain(|other| other != item);
        list.extend(is_ticked.then(|| item.clone()));
    }
    response
}

/// Names with their values, closely set.
pub fn facts(ui: &mut Ui, id: &str, facts: &[(&str, String)]) {
    Grid::new(id).num_columns(2).spacing([INSET, 4.0]).min_row_height(16.0).show(ui, |ui| {
        for (name, value) in facts {
            ui.weak(*name);
            ui.add(Label::new(Text::Digits.of(value)).truncate());
            ui.end_row();
        }
    });
}

/// Scrolls a part of a panel, with the bar in the panel's margin, where it covers nothing.
pub fn scroll_in_margin<R>(
    ui: &mut Ui,
    scroll: ScrollArea,
    content: impl FnOnce(&mut Ui) -> R,
) -> R {
    let area = ui.available_rect_before_wrap();
    let mut wider = ui.new_child(UiBuilder::new().max_rect(area.with_max_x(area.right() + INSET)));
    let shown = scroll.show(&mut wider, |ui| {
        ui.set_max_width(area.width());
        content(ui)
    });
    ui.advance_cursor_after_rect(wider.min_rect().with_max_x(area.right()));
    shown.inner
}

/// Shows `content` only once the title has been clicked.
pub fn fold<R>(ui: &mut Ui, title: &str, content: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let id = ui.make_persistent_id(title);
    let was_open = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    let chevron = if was_open { Icon::ChevronDown } else { Icon::ChevronRight };
    let legend = Legend::new(ui, Some(chevron), title, Text::Small, ui.available_width());
    let (rect, response) = ui.allocate_exact_size(vec2(legend.width() + GAP, 20.0), Sense::click());
    let is_open = was_open != response.clicked();
    ui.data_mut(|data| data.insert_temp(id, is_open));
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), is_open, title));
    let palette = Palette::of(ui);
    let ink = if response.hovered() { palette.text } else { palette.weak };
    legend.paint_from(ui, rect.left_center(), ink);
    focus_ring(ui, &response);
    is_open.then(|| content(ui))
}
