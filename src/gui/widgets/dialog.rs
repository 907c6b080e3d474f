//! Modal dialogs. Ctrl+Enter confirms one, and Esc closes it.

use egui::{Align, Color32, Key, Layout, Modifiers, Sense, Sides, Ui, UiBuilder, vec2};

use super::Icon;
use super::button::Button;
use crate::gui::theme::{CONTROL, GAP, PADDING, Palette, Text};

const MARGIN: f32 = 20.0;

/// `content` returns whether it is done; the result is whether the dialog closes. A click beside
/// it does not close it, for that would lose what was typed.
pub fn dialog(ui: &Ui, title: &str, width: f32, content: impl FnOnce(&mut Ui) -> bool) -> bool {
    let frame = egui::Frame::window(ui.style()).inner_margin(MARGIN);
    let shade = Color32::from_black_alpha(if ui.visuals().dark_mode { 140 } else { 80 });
    let modal = egui::Modal::new(egui::Id::unique(title)).frame(frame).backdrop_color(shade);
    let modal = modal.show(ui.ctx(), |ui| {
        let room = ui.ctx().content_rect().shrink(MARGIN + PADDING).size();
        ui.set_width(width.min(room.x));
        let (_, is_closed) = Sides::new().height(CONTROL).shrink_left().truncate().show(
            ui,
            |ui| ui.label(Text::Title.of(title)),
            |ui| Button::symbol(Icon::X, "Close").weak().clicked(ui),
        );
        // A fade at the lower edge would fall on the footer.
        ui.spacing_mut().scroll.fade.strength = 0.0;
        // It scrolls only where the window is too low for it.
        let height = (room.y - CONTROL).max(CONTROL);
        let scroll = egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height);
        scroll.auto_shrink([false, true]).show(ui, content).inner || is_closed
    });
    let has_keys = modal.is_top_modal && !ui.ctx().any_popup_open();
    modal.inner || has_keys && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape))
}

/// A dialog's filled button, which Ctrl+Enter presses too.
pub fn confirm_button(ui: &mut Ui, text: &str, is_enabled: bool) -> bool {
    let keys = egui::KeyboardShortcut::new(Modifiers::COMMAND, Key::Enter);
    let button = Button::filled(text).enabled(is_enabled).tip(ui.ctx().format_shortcut(&keys));
    let response = button.show(ui);
    let has_keys = ui.memory(|memory| memory.top_modal_layer()) == Some(ui.layer_id());
    response.clicked()
        || response.enabled() && has_keys && ui.input_mut(|input| input.consume_shortcut(&keys))
}

/// The row of buttons at a dialog's foot, which stays in view while the rest scrolls. They are
/// added from right to left.
pub fn footer<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(4.0);
    let (_, own) = ui.allocate_space(vec2(ui.available_width(), CONTROL));
    let hidden = (own.bottom() - ui.clip_rect().bottom()).max(0.0);
    let row = own.translate(vec2(0.0, -hidden));
    if hidden > 0.0 {
        let (ground, palette) = (row.expand(GAP), Palette::of(ui));
        ui.painter().rect_filled(ground, 0, palette.panel);
        ui.painter().hline(ground.x_range(), ground.top(), (1.0, palette.line));
        ui.interact(ground, ui.make_persistent_id("footer"), Sense::CLICK)
            .accessible_name("Buttons");
    }
    buttons(
        &mut ui
            .new_child(UiBuilder::new().max_rect(row).layout(Layout::right_to_left(Align::Center))),
    )
}

/// Asks a question. `Some` once it is answered, with whether the answer is yes.
pub fn confirm(ui: &Ui, title: &str, question: &str, yes: &str) -> Option<bool> {
    let mut is_confirmed = false;
    let is_closed = dialog(ui, title, 400.0, |ui| {
        ui.label(question);
        footer(ui, |ui| {
            is_confirmed = confirm_button(ui, yes, true);
            Button::outlined("Cancel").clicked(ui) || is_confirmed
        })
    });
    is_closed.then_some(is_confirmed)
}
