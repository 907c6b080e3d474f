//! Which panels are folded away.

use egui::{Key, Modifiers, Ui};

use super::widgets::{self, Icon};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    Left,
    Bottom,
    Right,
}

#[derive(Default)]
pub(super) struct Folds {
    /// Nothing is shown but the board or the tree.
    pub is_presenting: bool,
    /// The number of the tab that is showing.
    pub tab: usize,
    /// By tab and edge. Until the user chooses, a panel is open if there is room for it.
    chosen: [[Option<bool>; 3]; 4],
    /// By edge, as it was last shown; `None` if the tab has no panel there.
    shown: [Option<bool>; 3],
}

impl Folds {
    pub fn is_open(&mut self, edge: Edge, has_room: bool) -> bool {
        let is_open =
            self.chosen[self.tab][edge as usize].unwrap_or(has_room) && !self.is_presenting;
        *self.shown[edge as usize].insert(is_open)
    }

    /// For a side panel that gives way to the other one, where both would leave too little between.
    pub fn sides(&mut self, ui: &Ui, both_from: f32) -> [bool; 2] {
        let has_room = ui.available_width() >= both_from;
        let left = self.is_open(Edge::Left, has_room);
        [left, self.is_open(Edge::Right, has_room || !left)]
    }

    /// From right to left.
    pub fn buttons(&mut self, ui: &mut Ui) {
        for (edge, name, key) in [
            (Edge::Right, "right", Key::F8),
            (Edge::Bottom, "lower", Key::F7),
            (Edge::Left, "left", Key::F6),
        ] {
            let Some(is_open) = self.shown[edge as usize].take() else { continue };
            let label = format!("{} the {name} panel", if is_open { "Fold" } else { "Unfold" });
            if widgets::icon_button(
                ui,
                [Icon::PanelLeft, Icon::PanelBottom, Icon::PanelRight][edge as usize],
                &label,
            )
            .clicked()
                || widgets::shortcut(ui, Modifiers::NONE, key)
            {
                self.chosen[self.tab][edge as usize] = Some(!is_open);
            }
        }
    }

    pub fn present(&mut self, ui: &Ui, is_presenting: bool) {
        self.is_presenting = is_presenting;
        ui.ctx().send_viewport_cmd(egui::ViewportCommand::Fullscreen(is_presenting));
    }
}
