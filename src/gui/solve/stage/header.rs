//! The puzzle's name, and the tools above the board.

use egui::{Sides, Ui};

use super::shuffle::Shuffle;
use crate::gui::action::SolveAction;
use crate::gui::action_button::{action_button, symbol};
use crate::gui::board::Pictures;
use crate::gui::document::Document;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, GAP, INSET};
use crate::gui::widgets::{self, Button, Icon, Segment};

/// A narrower header has icons without their words.
const WIDTH_FOR_WORDS: f32 = 740.0;

pub struct Header<'a> {
    pub is_editing: bool,
    pub has_hints: bool,
    pub shuffle: &'a mut Shuffle,
    pub pictures: &'a mut Pictures,
}

impl Header<'_> {
    pub fn show(self, ui: &mut Ui, document: &Document, shared: &mut Shared) {
        let is_compact = ui.available_width() < WIDTH_FOR_WORDS;
        Sides::new().height(CONTROL + INSET).shrink_left().show(
            ui,
            |ui| widgets::title(ui, document.name(), &names::kind(document.start())),
            |ui| self.tools(ui, is_compact, document, shared),
        );
    }

    /// From right to left.
    fn tools(self, ui: &mut Ui, is_compact: bool, document: &Document, shared: &mut Shared) {
        use SolveAction::{Edit, Export, Hint, Redo, Save, Shuffle, Undo};
        ui.spacing_mut().item_spacing.x = if is_compact { 0.0 } else { 4.0 };
        for action in [Export, Save, Redo, Undo] {
            action_button(ui, action, document, shared, symbol);
        }
        if document.position().tiles().is_some() {
            self.pictures.menu(ui, shared);
        }
        let worded = |title: &str| Button::plain(title).compact(is_compact);
        action_button(ui, Hint, document, shared, |title| worded(title).selected(self.has_hints));
        self.shuffle.options(ui, document);
        action_button(ui, Shuffle, document, shared, worded);
        ui.add_space(GAP);
        let modes = [
            (false, "Move", Icon::Hand, "Slide the pieces by the rules"),
            (true, "Edit", Icon::Pencil, "Change the start or the goal"),
        ];
        let modes = modes.map(|(is_editing, text, icon, tip)| {
            match Segment::new(is_editing, text).tip(tip) {
                segment if is_compact => segment,
                segment => segment.icon(icon),
            }
        });
        if widgets::segments(ui, &mut self.is_editing.clone(), modes) {
            shared.send(Edit);
        }
    }
}
