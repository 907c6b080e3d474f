//! Drawing positions, and turning clicks and keys on them into steps.

pub(super) mod blocks;
mod cells;
mod colouring;
mod goal_map;
pub(super) mod hanoi;
mod look;
mod manner;
pub(super) mod partial;
mod picture;
pub(super) mod tiles;

pub(super) use cells::{Cells, Drag, Grip, Surface};
pub(super) use goal_map::paint_tile_goal;
pub(super) use look::{Look, Motion};
pub(super) use manner::Manner;
pub(super) use picture::Pictures;

use crate::puzzle::Puzzle;

/// Fills as much of `area` as the puzzle's proportions allow.
pub(super) fn paint(ui: &egui::Ui, area: egui::Rect, puzzle: &Puzzle, look: &Look) {
    match puzzle {
        Puzzle::Tiles(tiles) => tiles::paint(ui, &Cells::fit(area, tiles.size()), tiles, look),
        Puzzle::Partial(tiles) => partial::paint(ui, &Cells::fit(area, tiles.size()), tiles, look),
        Puzzle::Blocks(blocks) => {
            let (cells, mut draft) = (Cells::fit(area, blocks.size), blocks.draft());
            goal_map::paint_aside(ui, area, &cells, &mut draft);
            blocks::paint(ui, &cells, &draft, blocks.exit(), look);
        }
        Puzzle::Hanoi(hanoi) => hanoi::paint(ui, area, hanoi, look),
    }
}

pub(super) fn thumbnail(ui: &mut egui::Ui, side: f32, puzzle: &Puzzle) {
    let (area, _) = ui.allocate_exact_size(egui::Vec2::splat(side), egui::Sense::hover());
    if ui.is_rect_visible(area) {
        paint(ui, area, puzzle, &Look::default());
    }
}
