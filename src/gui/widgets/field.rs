//! Fields for text and numbers, checkboxes and sliders.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{
    Align2, DragValue, Key, Pos2, Rect, Response, RichText, Role, Sense, Slider, StrokeKind,
    TextEdit, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::Icon;
use super::paint::{focus_ring, one_line, paint_icon};
use crate::gui::theme::{self, CONTROL, GAP, ICON, INSET, Palette, RADIUS, Text};

const LONGEST_TEXT: usize = 200_000;
const CHECKBOX_HEIGHT: f32 = 24.0;
const HANDLE_RADIUS: f32 = 8.0;
const GROOVE_HEIGHT: f32 = 6.0;

fn single_line<'a>(text: &'a mut String, hint: &str, width: f32) -> TextEdit<'a> {
    let edit = TextEdit::singleline(text).hint_text(hint.to_owned()).desired_width(width);
    edit.margin(vec2(INSET, 4.0)).min_size(vec2(0.0, CONTROL)).align(Align2::LEFT_CENTER)
}

pub fn line(ui: &mut Ui, label: &str, text: &mut String, hint: &str, width: f32) -> Response {
    ui.add(single_line(text, hint, width)).accessible_name(label)
}

/// It takes the whole width.
pub fn search_field(ui: &mut Ui, label: &str, text: &mut String, hint: &str) -> Response {
    let glass = RichText::new(Icon::Search.unicode()).font(theme::icon_font(ICON)).weak();
    ui.add(single_line(text, hint, ui.available_width()).prefix(glass)).accessible_name(label)
}

pub fn text_area(ui: &mut Ui, label: &str, text: &mut String, hint: &str) -> Response {
    let edit = TextEdit::multiline(text).font(egui::TextStyle::Monospace).char_limit(LONGEST_TEXT);
    let edit = edit.hint_text(hint.to_owned()).margin(vec2(INSET, GAP));
    let edit = edit.desired_rows(5).desired_width(f32::INFINITY);
    let scroll = egui::ScrollArea::vertical().id_salt(label).max_height(4.0 * CONTROL);
    scroll.show(ui, |ui| ui.add(edit).accessible_name(label)).inner
}

pub fn is_submitted(ui: &Ui, field: &Response) -> bool {
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

/// It can be typed, dragged, or stepped with the arrows.
pub fn number<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    range: RangeInclusive<T>,
) -> Response {
    ui.add(DragValue::new(value).range(range).speed(0.2)).accessible_name(label)
}

/// A [`number`] that changes only once it is let go, for one whose every value costs something:
/// on the way to `10`, a board is not cut down to `1`.
pub fn settled_number(
    ui: &mut Ui,
    label: &str,
    value: &mut usize,
    range: RangeInclusive<usize>,
) -> Response {
    let id = ui.make_persistent_id(label);
    let mut shown = ui.data_mut(|data| data.remove_temp(id)).unwrap_or(*value);
    let response = number(ui, label, &mut shown, range);
    if response.dragged() || response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, shown));
    } else {
        *value = shown;
    }
    response
}

/// Takes `10`, `1.5 min` or `1 h 30 min`, and nothing for no limit. While the text is none of these,
/// the field says so, and the limit is what it was before.
pub fn time_limit(ui: &mut Ui, seconds: &mut Option<f64>, width: f32) -> Response {
    const HELP: &str = "Write it like 10 s, 5 min or 2 h, or leave it empty for no limit";
    let id = ui.make_persistent_id("time limit");
    let typed = ui.data_mut(|data| data.remove_temp::<(String, Option<f64>)>(id));
    let (mut text, before) =
        typed.unwrap_or_else(|| (seconds.map(duration_text).unwrap_or_default(), *seconds));
    let response = ui.add(single_line(&mut text, "None", width)).accessible_name("Time limit");
    let parsed = parse_duration(&text);
    let is_wrong = parsed.is_none() && !text.trim().is_empty();
    if response.changed() {
        *seconds = if is_wrong { before } else { parsed };
    }
    if is_wrong && is_submitted(ui, &response) {
        response.request_focus();
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, (text, before)));
    }
    if !is_wrong {
        return response.on_hover_text(HELP);
    }
    ui.painter().rect_stroke(response.rect, RADIUS, (1.5, Palette::of(ui).bad), StrokeKind::Inside);
    response.show_tooltip_text(HELP);
    response
}

fn duration_text(seconds: f64) -> String {
    let whole = [("h", 3_600.0), ("min", 60.0)].into_iter().find(|(_, unit)| seconds % unit == 0.0);
    let (name, unit) = whole.unwrap_or(("s", 1.0));
    format!("{} {name}", seconds / unit)
}

pub(super) fn parse_duration(text: &str) -> Option<f64> {
    let (text, mut seconds) = (text.to_lowercase(), 0.0);
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (amount, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (unit, after) =
            after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        let unit = match unit {
            "ms" => 0.001,
            "" if seconds == 0.0 => 1.0,
            "s" | "sec" | "second" | "seconds" => 1.0,
            "m" | "min" | "minute" | "minutes" => 60.0,
            "h" | "hour" | "hours" => 3_600.0,
            _ => return None,
        };
        seconds += amount.trim().parse().ok().filter(|&amount: &f64| amount >= 0.0)? * unit;
        rest = after;
    }
    Some(seconds).filter(|seconds| (0.001..=1e7).contains(seconds))
}

pub fn checkbox(ui: &mut Ui, is_ticked: &mut bool, text: &str) -> Response {
    let galley = one_line(ui, text, Text::Body, ui.max_rect().width() - ICON - 2.0 * GAP);
    let width = if text.is_empty() { ICON } else { ICON + GAP + galley.size().x + 4.0 };
    let (rect, mut response) = ui.allocate_exact_size(vec2(width, CHECKBOX_HEIGHT), Sense::click());
    if response.clicked() {
        *is_ticked = !*is_ticked;
        response.mark_changed();
    }
    response
        .widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), *is_ticked, text));
    let palette = Palette::of(ui);
    let square = Rect::from_min_size(rect.left_center() - vec2(0.0, ICON / 2.0), Vec2::splat(ICON));
    if *is_ticked {
        ui.painter().rect_filled(square, 4, palette.accent);
        paint_icon(ui, square.center(), Icon::Check, ICON - 2.0, palette.on_accent);
    } else {
        let edge = if response.hovered() { palette.accent } else { palette.weak };
        ui.painter().rect(square, 4, palette.field, (1.0, edge), StrokeKind::Inside);
    }
    let corner = square.right_center() + vec2(GAP, -galley.size().y / 2.0);
    ui.painter().galley(corner, galley, palette.text);
    focus_ring(ui, &response.clone().with_new_rect(square.expand(1.0)));
    response
}

/// Chooses a place from 0 to `last`.
pub fn slider(ui: &mut Ui, label: &str, place: &mut usize, last: usize, width: f32) -> Response {
    // egui's slider takes the pointer, the keys and a screen reader's commands, but is not seen.
    let unseen = |ui: &mut Ui| {
        ui.set_opacity(0.0);
        ui.spacing_mut().slider_width = width.max(4.0 * HANDLE_RADIUS);
        ui.spacing_mut().interact_size.y = 2.5 * HANDLE_RADIUS;
        let slider = Slider::new(place, 0..=last).show_value(false).smart_aim(false);
        ui.add(slider.handle_shape(egui::style::HandleShape::Circle))
    };
    let mut response = ui.scope(unseen).inner.accessible_name(label);
    // It senses only drags, and so misses a tap that begins and ends within one frame.
    let tap =
        ui.input(|input| input.pointer.interact_pos().filter(|_| input.pointer.primary_pressed()));
    if let Some(tap) = tap.filter(|_| response.enabled() && response.contains_pointer()) {
        let track = response.rect.x_range().shrink(HANDLE_RADIUS);
        *place = egui::remap_clamp(tap.x, track, 0.0..=last as f32).round() as usize;
        response.mark_changed();
    }
    let (palette, handle) = (Palette::of(ui), slider_point(&response, *place, last));
    let groove =
        Rect::from_center_size(response.rect.center(), vec2(response.rect.width(), GROOVE_HEIGHT));
    ui.painter().rect_filled(groove, GROOVE_HEIGHT, palette.groove);
    ui.painter().rect_filled(groove.with_max_x(handle.x), GROOVE_HEIGHT, palette.accent);
    if response.hovered() || response.has_focus() || response.dragged() {
        ui.painter().circle_filled(
            handle,
            HANDLE_RADIUS + 4.0,
            palette.accent.gamma_multiply(0.25),
        );
    }
    ui.painter().circle_filled(handle, HANDLE_RADIUS, palette.accent);
    response
}

/// Where a place lies on a [`slider`], for marks on it.
pub fn slider_point(slider: &Response, place: usize, last: usize) -> Pos2 {
    let track = slider.rect.x_range().shrink(HANDLE_RADIUS);
    pos2(egui::lerp(track, place as f32 / last.max(1) as f32), slider.rect.center().y)
}
