//! Who may take a key.

use egui::{Key, Modifiers, Ui};

/// Whether the keys were pressed while no dialog or text field has them.
pub fn shortcut(ui: &Ui, modifiers: Modifiers, key: Key) -> bool {
    is_free(ui, key) && ui.input_mut(|input| input.consume_key(modifiers, key))
}

pub fn is_free(ui: &Ui, key: Key) -> bool {
    keys_are_free(ui) && !(key == Key::Escape && super::menu::is_popover_open(ui))
}

pub fn keys_are_free(ui: &Ui) -> bool {
    !ui.ctx().text_edit_focused()
        && !egui::Popup::is_any_open(ui.ctx())
        && ui.memory(|memory| memory.top_modal_layer().is_none())
}
