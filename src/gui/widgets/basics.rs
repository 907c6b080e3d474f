//! Buttons, fields, headings and dialogs.

use std::fmt::Display;
use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Button, ComboBox, DragValue, Key, Modifiers, Response, RichText, TextEdit, Ui, vec2};

use crate::gui::names;
use crate::gui::theme::Palette;
use crate::solver::Control;

/// An error's text as a sentence.
pub fn sentence(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    let end = if text.ends_with(['.', '?']) { "" } else { "." };
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .chain(end.chars())
        .collect()
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(4.0);
    ui.label(RichText::new(title.to_uppercase()).small().weak().extra_letter_spacing(0.8));
}

pub fn problem(ui: &mut Ui, error: impl ToString) {
    ui.add(egui::Label::new(RichText::new(sentence(error)).color(Palette::of(ui).bad)).wrap());
}

pub fn caption(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text).small().weak()).wrap());
}

/// What an empty area says.
pub fn placeholder(ui: &mut Ui, text: &str) {
    ui.centered_and_justified(|ui| ui.weak(text));
}

pub fn primary(ui: &Ui, text: &str) -> Button<'static> {
    let palette = Palette::of(ui);
    Button::new(RichText::new(text).color(palette.on_accent)).fill(palette.accent)
}

/// A full-width primary button, disabled with the reason if there is one.
pub fn main_action(ui: &mut Ui, text: &str, obstacle: Option<impl ToString>) -> bool {
    let button = primary(ui, text).min_size(vec2(ui.available_width(), 34.0));
    let clicked =
        ui.vertical_centered_justified(|ui| ui.add_enabled(obstacle.is_none(), button).clicked());
    obstacle.into_iter().for_each(|obstacle| problem(ui, obstacle));
    clicked.inner
}

/// Whether the keys were pressed while no dialog or text field has them.
pub fn shortcut(ui: &Ui, modifiers: Modifiers, key: Key) -> bool {
    keys_are_free(ui) && ui.input_mut(|input| input.consume_key(modifiers, key))
}

pub fn keys_are_free(ui: &Ui) -> bool {
    !ui.ctx().text_edit_focused() && ui.memory(|memory| memory.top_modal_layer().is_none())
}

/// Returns whether the value changed.
pub fn choice<T: Copy + PartialEq + Display>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    all: &[T],
    width: f32,
) -> bool {
    let before = *value;
    let combo = ComboBox::from_id_salt(label).selected_text(names::plain(*value)).width(width);
    let entries = |ui: &mut Ui| {
        all.iter().for_each(|&one| drop(ui.selectable_value(value, one, names::plain(one))))
    };
    combo.height(400.0).show_ui(ui, entries).response.accessible_name(label);
    *value != before
}

/// A [`choice`] that may be left open.
pub fn optional_choice<T: Copy + PartialEq + Display>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    all: &[T],
) {
    let text = |value: Option<T>| value.map_or("As found".to_owned(), names::plain);
    let combo = ComboBox::from_id_salt(label).selected_text(text(*value)).width(90.0).height(400.0);
    let all = std::iter::once(None).chain(all.iter().copied().map(Some));
    let entries =
        |ui: &mut Ui| all.for_each(|one| drop(ui.selectable_value(value, one, text(one))));
    combo.show_ui(ui, entries).response.accessible_name(label);
}

pub fn number<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    range: RangeInclusive<T>,
) -> Response {
    ui.add(DragValue::new(value).range(range).speed(0.2)).accessible_name(label)
}

pub fn line(ui: &mut Ui, label: &str, text: &mut String, hint: &str, width: f32) -> Response {
    let edit = TextEdit::singleline(text)
        .hint_text(hint.to_owned())
        .desired_width(width)
        .margin(vec2(6.0, 4.0));
    ui.add(edit).accessible_name(label)
}

pub fn text_area(ui: &mut Ui, label: &str, text: &mut String, hint: &str) -> Response {
    let edit =
        TextEdit::multiline(text).font(egui::TextStyle::Monospace).hint_text(hint.to_owned());
    let edit = edit.desired_rows(5).desired_width(f32::INFINITY).char_limit(200_000);
    let scroll = egui::ScrollArea::vertical().id_salt(label).max_height(100.0);
    scroll.show(ui, |ui| ui.add(edit).accessible_name(label)).inner
}

pub fn is_submitted(ui: &Ui, field: &Response) -> bool {
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

/// Labels beside their controls; each row is a [`row`].
pub fn form<R>(ui: &mut Ui, id: &str, rows: impl FnOnce(&mut Ui) -> R) -> R {
    egui::Grid::new(id).num_columns(2).spacing([10.0, 6.0]).show(ui, rows).inner
}

pub fn row<R>(ui: &mut Ui, label: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    ui.weak(label);
    let result = ui.horizontal(control).inner;
    ui.end_row();
    result
}

/// Names with their values, closely set.
pub fn facts(ui: &mut Ui, id: &str, facts: &[(&str, String)]) {
    egui::Grid::new(id).num_columns(2).spacing([10.0, 3.0]).min_row_height(16.0).show(ui, |ui| {
        for (name, value) in facts {
            ui.weak(*name);
            ui.add(egui::Label::new(value).truncate());
            ui.end_row();
        }
    });
}

pub fn copy_button(ui: &mut Ui, label: &str, text: impl FnOnce() -> String) {
    if ui.button(label).clicked() {
        ui.ctx().copy_text(text());
    }
}

pub fn progress_bar(ui: &mut Ui, fraction: f32) {
    let bar = egui::ProgressBar::new(fraction).desired_height(8.0).fill(Palette::of(ui).accent);
    ui.add(bar).accessible_name("Progress");
}

/// Keeps the window painting while there is progress to show.
pub fn keep_live(ui: &Ui) {
    ui.ctx().request_repaint_after_secs(0.08);
}

/// A running job's progress, with a button that cancels it.
pub fn progress(ui: &mut Ui, control: &Control) {
    let progress = control.progress();
    ui.horizontal(|ui| {
        if ui.button("Cancel").clicked() {
            control.cancel();
        }
        ui.add(egui::Label::new(progress.to_string()).truncate());
    });
    progress.build.into_iter().for_each(|build| progress_bar(ui, build.fraction));
    keep_live(ui);
}

/// Shows a modal dialog. `content` returns whether it is done; the result is whether it closes.
pub fn dialog(ui: &Ui, title: &str, width: f32, content: impl FnOnce(&mut Ui) -> bool) -> bool {
    let frame = egui::Frame::window(ui.style()).inner_margin(18);
    let modal = egui::Modal::new(egui::Id::unique(title)).frame(frame).show(ui.ctx(), |ui| {
        let screen = ui.ctx().content_rect().size();
        ui.set_width(width.min(screen.x - 56.0));
        let is_closed = egui::Sides::new().show(
            ui,
            |ui| ui.heading(title),
            |ui| super::icon_button(ui, super::Icon::Close, "Close").clicked(),
        );
        ui.add_space(6.0);
        // It scrolls only where the window is too low for it.
        let room = screen.y - 100.0;
        let scroll = egui::ScrollArea::vertical()
            .max_height(room)
            .min_scrolled_height(room)
            .auto_shrink([false, true]);
        scroll.show(ui, content).inner || is_closed.1
    });
    modal.inner || modal.should_close()
}

/// Asks a question. `Some` once it is answered, with whether the answer is yes.
pub fn confirm(ui: &Ui, title: &str, question: &str, yes: &str) -> Option<bool> {
    let mut is_confirmed = false;
    let is_closed = dialog(ui, title, 380.0, |ui| {
        ui.label(question);
        ui.add_space(6.0);
        let buttons = |ui: &mut Ui| {
            is_confirmed = ui.add(primary(ui, yes)).clicked();
            ui.button("Cancel").clicked() || is_confirmed
        };
        ui.horizontal(buttons).inner
    });
    is_closed.then_some(is_confirmed)
}

/// A small button that drops down a form.
pub fn options_menu(ui: &mut Ui, label: &str, rows: impl FnOnce(&mut Ui)) {
    menu(ui, "…", label, rows);
}

/// The same with a text of its own.
pub fn menu(ui: &mut Ui, text: &str, label: &str, rows: impl FnOnce(&mut Ui)) {
    use egui::containers::menu::{MenuButton, MenuConfig};
    let config = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    let (button, _) = MenuButton::new(text).config(config).ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        form(ui, label, rows);
    });
    button.accessible_name(label).on_hover_text(label);
}

/// A colour with what it stands for, as in a legend.
pub fn swatch(ui: &mut Ui, colour: egui::Color32, text: &str) -> Response {
    let galley = egui::WidgetText::from(RichText::new(text).small()).into_galley(
        ui,
        Some(egui::TextWrapMode::Truncate),
        ui.max_rect().width() - 20.0,
        egui::TextStyle::Small,
    );
    let (rect, response) =
        ui.allocate_exact_size(vec2(galley.size().x + 19.0, 16.0), egui::Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, text));
    ui.painter().rect_filled(
        egui::Rect::from_center_size(rect.left_center() + vec2(5.0, 0.0), vec2(10.0, 10.0)),
        3,
        colour,
    );
    ui.painter().galley(
        rect.left_center() + vec2(15.0, -galley.size().y / 2.0),
        galley,
        Palette::of(ui).text,
    );
    response
}
