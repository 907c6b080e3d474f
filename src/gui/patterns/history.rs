//! Undo and redo for the design.

use egui::{Key, Modifiers, Ui};

use super::design::Design;
use crate::gui::widgets::{self, Button, Icon};

#[derive(Default)]
pub struct History {
    /// The design as it last stood at rest.
    settled: Option<Design>,
    earlier: Vec<Design>,
    later: Vec<Design>,
}

impl History {
    /// Its buttons, from right to left. A stroke counts as one change, and so does a design that
    /// took this one's place.
    pub fn show(&mut self, ui: &mut Ui, design: &mut Design) {
        if !ui.input(|input| input.pointer.any_down()) && self.settled.as_ref() != Some(design) {
            self.earlier.extend(self.settled.replace(design.clone()));
            self.later.clear();
        }
        let redo = Button::symbol(Icon::Redo2, "Redo").enabled(!self.later.is_empty()).clicked(ui)
            || widgets::shortcut(ui, Modifiers::COMMAND, Key::Y)
            || widgets::shortcut(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
        let undo =
            Button::symbol(Icon::Undo2, "Undo").enabled(!self.earlier.is_empty()).clicked(ui)
                || widgets::shortcut(ui, Modifiers::COMMAND, Key::Z);
        let Self { settled, earlier, later } = self;
        let (from, to) = if undo { (earlier, later) } else { (later, earlier) };
        if let Some(other) = from.pop_if(|_| undo || redo) {
            *settled = Some(other.clone());
            to.push(std::mem::replace(design, other));
        }
    }
}
