//! Painting tile sets on the goal board.

use egui::{Align2, Color32, Panel, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::design::{Design, Layer};
use crate::gui::board::{Cells, Surface};
use crate::gui::names;
use crate::gui::theme::{self, CONTROL, GAP, INSET, Palette, Text};
use crate::gui::widgets::{self, Button, Entry, Icon, Menu, Segment};
use crate::puzzle::{Board, Catalogue, DatabaseKind, NamedGoal, Size};
use crate::render::colours::Colours;
use crate::units;

/// Brushes on offer at the least; there is always one more than is used.
const BRUSHES: usize = 4;
const BRUSHES_WIDTH: f32 = 188.0;

pub struct Canvas {
    layer: usize,
    /// The set that is painted; `None` erases.
    brush: Option<usize>,
    key_cursor: Option<usize>,
}

impl Default for Canvas {
    fn default() -> Self {
        Self { layer: 0, brush: Some(0), key_cursor: None }
    }
}

fn letter(set: usize) -> char {
    ('A'..='Z').chain('a'..='z').nth(set).unwrap_or('?')
}

/// The pieces' colours, in an order that keeps neighbours unlike.
fn colour(set: usize) -> Color32 {
    const ORDER: [usize; 8] = [0, 1, 4, 6, 2, 5, 3, 7];
    Colours::piece(ORDER[set % ORDER.len()]).into()
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, design: &mut Design) {
        let size = design.goal.size();
        self.brush = self.brush.map(|brush| brush.min(size.cells() - 1));
        ui.horizontal(|ui| self.partitions(ui, &mut design.layers, size));
        let layer = &mut design.layers[self.layer];
        let beside = Panel::right("brushes").exact_size(BRUSHES_WIDTH).resizable(false);
        beside.frame(egui::Frame::NONE).show_separator_line(false).show(ui, |ui| {
            theme::card_frame(ui).inner_margin(GAP).show(ui, |ui| {
                egui::ScrollArea::vertical()
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| self.brushes(ui, layer));
            });
        });

        let area = ui.available_rect_before_wrap();
        let area = area.with_max_x(area.right() - INSET);
        let area =
            area.with_max_y(area.bottom().min(area.top() + Cells::height_at(size, area.width())));
        let (surface, cells) = (Surface::new(ui, area, "Goal board"), Cells::fit(area, size));
        paint(ui, &cells, &design.goal, layer);
        let picked = surface.pick(ui, &cells, &mut self.key_cursor, true);
        if let Some(cell) = picked.filter(|&cell| cell != design.goal.blank()) {
            layer.sets[cell] = self.brush;
            ui.ctx().request_repaint();
        }
    }

    fn partitions(&mut self, ui: &mut Ui, layers: &mut Vec<Layer>, size: Size) {
        /// More of them would not fit as segments.
        const MOST_SEGMENTS: usize = 4;
        self.layer = self.layer.min(layers.len() - 1);
        let name = |index: usize| format!("Partition {}", index + 1);
        if layers.len() <= MOST_SEGMENTS {
            let tip = "Within a partition, sets add up; the largest partition counts";
            let segment = |index: usize| Segment::new(index, name(index)).tip(tip);
            widgets::segments(ui, &mut self.layer, (0..layers.len()).map(segment));
        } else {
            let entries =
                || (0..layers.len()).map(|index| Entry::new(index, name(index))).collect();
            self.layer = Menu::new("Partition", name(self.layer), 140.0)
                .show(ui, entries)
                .unwrap_or(self.layer);
        }
        ui.spacing_mut().item_spacing.x = 0.0;
        let add = Button::symbol(Icon::Plus, "Add a partition");
        if add.enabled(layers.len() < Catalogue::MAX_PARTITIONS).clicked(ui) {
            self.layer = layers.len();
            layers.push(Layer::empty(size));
        }
        if Button::symbol(Icon::Trash2, "Remove this partition")
            .enabled(layers.len() > 1)
            .clicked(ui)
        {
            layers.remove(self.layer);
            self.layer = self.layer.min(layers.len() - 1);
        }
    }

    fn brushes(&mut self, ui: &mut Ui, layer: &mut Layer) {
        let used = layer.sets.iter().flatten().max().map_or(0, |last| last + 1);
        ui.spacing_mut().item_spacing.y = 0.0;
        let sets = 0..(used + 1).max(BRUSHES).min(layer.kinds.len());
        for brush in sets.map(Some).chain([None]) {
            if brush_row(ui, brush, layer, self.brush == brush) {
                self.brush = brush;
            }
        }
        let Some(set) = self.brush else { return };
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.add_space(GAP);
        widgets::caption(ui, format!("Table of set {}", letter(set)));
        widgets::choice(
            ui,
            "Kind of table",
            &mut layer.kinds[set],
            DatabaseKind::ALL,
            ui.available_width(),
        );
        let meaning = match layer.kinds[set] {
            DatabaseKind::ZeroAware => "Knows the blank's region.",
            DatabaseKind::Classic => "Ignores the blank.",
            DatabaseKind::WithBlank => "Counts every move, so it must stand alone.",
        };
        widgets::caption(ui, meaning);
    }
}

/// Returns whether it was clicked.
fn brush_row(ui: &mut Ui, brush: Option<usize>, layer: &Layer, is_chosen: bool) -> bool {
    let name = brush.map_or("Erase".to_owned(), |set| format!("Set {}", letter(set)));
    let count = brush.map(|set| units::counted(layer.members(set).len(), "tile"));
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), CONTROL), Sense::click());
    let label = count.as_ref().map_or(name.clone(), |count| format!("{name}: {count}"));
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_chosen, &label));
    widgets::paint_row(ui, &response, is_chosen);
    let (palette, painter) = (Palette::of(ui), ui.painter());
    let swatch =
        Rect::from_center_size(rect.left_center() + vec2(16.0, 0.0), Vec2::splat(theme::ICON));
    match brush {
        Some(set) => _ = painter.rect_filled(swatch, 4, colour(set)),
        None => widgets::paint_icon(ui, swatch.center(), Icon::Eraser, theme::ICON, palette.weak),
    }
    let (left, right) =
        (swatch.right_center() + vec2(GAP, 0.0), rect.right_center() - vec2(GAP, 0.0));
    painter.text(left, Align2::LEFT_CENTER, name, Text::Label.font(), palette.text);
    painter.text(
        right,
        Align2::RIGHT_CENTER,
        count.unwrap_or_default(),
        Text::Small.font(),
        palette.weak,
    );
    response.clicked()
}

/// The goal, with each tile in the colour of its set.
pub fn paint(ui: &Ui, cells: &Cells, goal: &Board, layer: &Layer) {
    let palette = Palette::of(ui);
    cells.paint_tray(ui);
    for (cell, &tile) in goal.tiles().iter().enumerate().filter(|(_, tile)| **tile != 0) {
        let rect = cells.rect(cell);
        if let Some(set) = layer.sets[cell] {
            cells.paint_tile(ui, rect.center(), tile, colour(set));
            if cells.pitch > 48.0 {
                cells.paint_text(
                    ui,
                    rect.min + rect.size() * 0.19,
                    letter(set),
                    0.15,
                    Color32::WHITE,
                );
            }
        } else {
            cells.paint_tile(ui, rect.center(), "", palette.field);
            cells.paint_text(ui, rect.center(), tile, 0.4, palette.weak);
        }
    }
}

/// The size and the goal that the design is for.
pub fn board_form(ui: &mut Ui, design: &mut Design) {
    let (size, goal) = (design.goal.size(), design.named_goal());
    let (mut width, mut height) = (size.width(), size.height());
    let picked = widgets::form(ui, "board", |ui| {
        widgets::row(ui, "Board", |ui| {
            let tip =
                format!("Up to {} cells. Changing the size starts afresh", Catalogue::MAX_CELLS);
            widgets::settled_number(ui, "Width", &mut width, 2..=Catalogue::MAX_CELLS / height)
                .on_hover_text(&tip);
            ui.weak("×");
            widgets::settled_number(ui, "Height", &mut height, 2..=Catalogue::MAX_CELLS / width)
                .on_hover_text(tip);
        });
        widgets::row(ui, "Goal", |ui| {
            let entries =
                || NamedGoal::ALL.iter().map(|&own| Entry::new(own, names::goal(own))).collect();
            Menu::new("Goal to paint on", names::goal(goal), ui.available_width()).show(ui, entries)
        })
    });
    if let Some(picked) = picked.filter(|&picked| picked != goal) {
        *design = design.with_goal(picked);
    } else if let Some(new) = Size::new(width, height).ok().filter(|&new| new != size) {
        *design = Design::empty(goal.board(new));
    }
}
