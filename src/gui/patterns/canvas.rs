//! Painting tile sets on the goal board.

use egui::{Button, Color32, Key, Modifiers, RichText, Ui};

use super::design::{Design, Layer};
use crate::gui::board::{Cells, Surface};
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::{Catalogue, DatabaseKind, NamedGoal, Size};
use crate::render::colours::Colours;
use crate::solver::Heuristic;

/// Brushes on offer at the least; there is always one more than is used.
const BRUSHES: usize = 4;

pub struct Canvas {
    pub design: Design,
    layer: usize,
    /// The set that is painted; `None` erases.
    brush: Option<usize>,
    key_cursor: Option<usize>,
    /// The design as it last stood at rest, and those before and after.
    settled: Option<Design>,
    earlier: Vec<Design>,
    later: Vec<Design>,
}

impl Default for Canvas {
    fn default() -> Self {
        let example = "6-6-3"
            .parse::<Heuristic>()
            .ok()
            .and_then(|preset| Design::of(&preset, NamedGoal::Last));
        Self {
            design: example.expect("the preset is built in"),
            layer: 0,
            brush: Some(0),
            key_cursor: None,
            settled: None,
            earlier: Vec::new(),
            later: Vec::new(),
        }
    }
}

fn letter(set: usize) -> char {
    ('A'..='Z').chain('a'..='z').nth(set).unwrap_or('?')
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            self.history(ui);
            self.board_row(ui);
        });
        ui.horizontal_wrapped(|ui| self.partition_row(ui));
        let size = self.design.goal.size();
        self.brush = self.brush.map(|brush| brush.min(size.cells() - 1));
        egui::Panel::right("brushes")
            .exact_size(150.0)
            .resizable(false)
            .frame(egui::Frame::NONE)
            .show_separator_line(false)
            .show(ui, |ui| {
                egui::ScrollArea::vertical().show(ui, |ui| self.brushes(ui));
            });

        let area = ui.available_rect_before_wrap().shrink(4.0);
        let (surface, cells, palette) =
            (Surface::new(ui, area, "Goal board"), Cells::fit(area, size), Palette::of(ui));
        let (goal, layer) = (&self.design.goal, &mut self.design.layers[self.layer]);
        cells.paint_tray(ui);
        for (cell, &tile) in goal.tiles().iter().enumerate().filter(|(_, tile)| **tile != 0) {
            let (rect, set) = (cells.rect(cell).shrink(cells.pitch * 0.04), layer.sets[cell]);
            let ink = palette.board.on_piece.into();
            cells.paint_tile(
                ui,
                rect.center(),
                tile,
                set.map_or(palette.board.wall, Colours::piece).into(),
            );
            set.into_iter().for_each(|set| {
                cells.paint_text(ui, rect.min + rect.size() * 0.17, letter(set), 0.19, ink)
            });
        }
        if let Some(cell) = surface
            .pick(ui, &cells, &mut self.key_cursor, true)
            .filter(|&cell| cell != goal.blank())
        {
            layer.sets[cell] = self.brush;
            ui.ctx().request_repaint();
        }
    }

    /// A stroke counts as one change, and so does a design that took this one's place.
    fn history(&mut self, ui: &mut Ui) {
        if !ui.input(|input| input.pointer.any_down())
            && self.settled.as_ref() != Some(&self.design)
        {
            self.earlier.extend(self.settled.replace(self.design.clone()));
            self.later.clear();
        }
        let redo = widgets::shortcut(ui, Modifiers::COMMAND, Key::Y)
            || widgets::shortcut(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
        let undo = ui.add_enabled(!self.earlier.is_empty(), Button::new("Undo")).clicked()
            || widgets::shortcut(ui, Modifiers::COMMAND, Key::Z);
        let redo = ui.add_enabled(!self.later.is_empty(), Button::new("Redo")).clicked() || redo;
        let (from, to) = if undo {
            (&mut self.earlier, &mut self.later)
        } else {
            (&mut self.later, &mut self.earlier)
        };
        if let Some(design) = from.pop_if(|_| undo || redo) {
            to.push(std::mem::replace(&mut self.design, design.clone()));
            self.settled = Some(design);
        }
    }

    fn board_row(&mut self, ui: &mut Ui) {
        let (size, mut goal) = (self.design.goal.size(), self.design.named_goal());
        let (mut width, mut height) = (size.width(), size.height());
        ui.weak("Board");
        widgets::number(ui, "Width", &mut width, 2..=Catalogue::MAX_CELLS / height)
            .on_hover_text("Up to 40 cells. Changing the size starts afresh");
        widgets::number(ui, "Height", &mut height, 2..=Catalogue::MAX_CELLS / width);
        ui.weak("Goal");
        if widgets::choice(ui, "Goal to paint on", &mut goal, NamedGoal::ALL, 64.0) {
            let followed =
                self.design.heuristic().ok().and_then(|heuristic| Design::of(&heuristic, goal));
            let name = std::mem::take(&mut self.design.name);
            self.design = followed.unwrap_or(Design::empty(goal.board(size)));
            self.design.name = name;
        }
        let is_cleared = ui.button("Start afresh").clicked();
        if let Some(size) = Size::new(width, height).ok().filter(|&new| new != size || is_cleared) {
            self.design = Design::empty(goal.board(size));
        }
        ui.add(egui::Label::new(&self.design.name).truncate());
    }

    fn partition_row(&mut self, ui: &mut Ui) {
        let layers = &mut self.design.layers;
        ui.weak("Partition")
            .on_hover_text("Within a partition, sets add up; the largest partition counts");
        ui.spacing_mut().item_spacing.x = 3.0;
        for index in 0..layers.len() {
            let name = format!("Partition {}", index + 1);
            ui.selectable_value(&mut self.layer, index, (index + 1).to_string())
                .accessible_name(name);
        }
        if ui
            .add_enabled(layers.len() < Catalogue::MAX_PARTITIONS, Button::new("Add"))
            .on_hover_text("Stack another partition")
            .clicked()
        {
            self.layer = layers.len();
            layers.push(Layer::empty(self.design.goal.size()));
        }
        if ui.add_enabled(layers.len() > 1, Button::new("Remove")).clicked() {
            layers.remove(self.layer.min(layers.len() - 1));
        }
        self.layer = self.layer.min(layers.len() - 1);
    }

    fn brushes(&mut self, ui: &mut Ui) {
        let layer = &mut self.design.layers[self.layer];
        let used = layer.sets.iter().flatten().max().map_or(0, |last| last + 1);
        ui.spacing_mut().item_spacing.y = 3.0;
        for set in 0..(used + 1).max(BRUSHES).min(layer.kinds.len()) {
            let text = format!(
                "Set {}: {}",
                letter(set),
                crate::units::counted(layer.members(set).len(), "tile")
            );
            let edge =
                if self.brush == Some(set) { Palette::of(ui).text } else { Color32::TRANSPARENT };
            let button = Button::new(RichText::new(text).color(Palette::of(ui).board.on_piece))
                .fill(Colours::piece(set));
            if ui.add_sized([138.0, 24.0], button.stroke((2.0, edge))).clicked() {
                self.brush = Some(set);
            }
        }
        if ui
            .add_sized([138.0, 24.0], Button::new("Erase").selected(self.brush.is_none()))
            .clicked()
        {
            self.brush = None;
        }
        if let Some(set) = self.brush {
            widgets::caption(ui, format!("Table of set {}", letter(set)));
            widgets::choice(ui, "Kind of table", &mut layer.kinds[set], DatabaseKind::ALL, 138.0);
            widgets::caption(
                ui,
                match layer.kinds[set] {
                    DatabaseKind::ZeroAware => "Knows the blank's region.",
                    DatabaseKind::Classic => "Ignores the blank.",
                    DatabaseKind::WithBlank => "Counts every move, so it must stand alone.",
                },
            );
        }
    }
}
