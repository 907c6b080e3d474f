//! Tile boards with a partial goal or like tiles. Tiles that the goal does not ask for are grey.

use egui::Ui;

use super::tiles::{lags, paint_hints, paint_raised, paint_selection};
use super::{Cells, Look};
use crate::gui::theme::Palette;
use crate::puzzle::{Face, PartialPuzzle};

pub fn paint(ui: &Ui, cells: &Cells, puzzle: &PartialPuzzle, look: &Look) {
    let (palette, lags) = (Palette::of(ui), lags(cells, &puzzle.board, look));
    cells.paint_tray(ui);
    for (cell, face) in puzzle.shown().enumerate().filter(|&(_, face)| face != Face::Blank) {
        let fill = match puzzle.goal[cell] == Some(face) {
            true => palette.tile_at_home,
            false if puzzle.goal.contains(&Some(face)) => palette.tile,
            false => palette.wall,
        };
        paint_tile(ui, cells, cell, lags[cell], face, fill);
    }
    paint_selection(ui, cells, look);
    paint_hints(ui, cells, &puzzle.board, look);
}

pub fn paint_goal(ui: &Ui, cells: &Cells, goal: &[Option<Face>], look: &Look) {
    let palette = Palette::of(ui);
    cells.paint_tray(ui);
    for (cell, wanted) in goal.iter().enumerate() {
        match wanted {
            Some(Face::Blank) => {}
            Some(face) => paint_tile(ui, cells, cell, egui::Vec2::ZERO, face, palette.tile_at_home),
            None => paint_tile(ui, cells, cell, egui::Vec2::ZERO, '?', palette.wall),
        }
    }
    paint_selection(ui, cells, look);
}

fn paint_tile(
    ui: &Ui,
    cells: &Cells,
    cell: usize,
    lag: egui::Vec2,
    text: impl ToString,
    fill: egui::Color32,
) {
    let rect = cells.rect(cell).shrink(cells.pitch * 0.04).translate(lag);
    paint_raised(ui, rect, cells.pitch * 0.14, fill);
    cells.paint_text(ui, rect.center(), text, 0.4, Palette::of(ui).on_tile);
}
