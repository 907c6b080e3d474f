//! Which panels are folded away.

use egui::Ui;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    Left,
    Bottom,
    Right,
}

#[derive(Clone, Copy, Default)]
struct Fold {
    /// Until the user chooses, a panel is open if there is room for it.
    chosen: Option<bool>,
    /// Whether it was open when last shown; `None` if the tab has no panel there.
    shown: Option<bool>,
}

#[derive(Default)]
pub(super) struct Folds {
    /// Nothing is shown but the board or the tree.
    pub is_presenting: bool,
    /// The number of the tab that is showing.
    pub tab: usize,
    /// By tab and edge.
    panels: [[Fold; 3]; 4],
}

impl Folds {
    pub fn is_open(&mut self, edge: Edge, has_room: bool) -> bool {
        let fold = &mut self.panels[self.tab][edge as usize];
        *fold.shown.insert(fold.chosen.unwrap_or(has_room)) && !self.is_presenting
    }

    /// For a side panel that gives way to the other one, where both would leave too little between.
    pub fn sides(&mut self, ui: &Ui, both_from: f32) -> [bool; 2] {
        let has_room = ui.available_width() >= both_from;
        let left = self.is_open(Edge::Left, has_room);
        [left, self.is_open(Edge::Right, has_room || !left)]
    }

    /// Whether the panel was open when last shown; `None` if this tab has none there.
    pub fn shown(&self, edge: Edge) -> Option<bool> {
        self.panels[self.tab][edge as usize].shown
    }

    pub fn set(&mut self, edge: Edge, is_open: bool) {
        self.panels[self.tab][edge as usize].chosen = Some(is_open);
    }

    pub fn toggle(&mut self, edge: Edge) {
        self.set(edge, self.shown(edge) != Some(true));
    }
}
