//! A board's cells on the screen.

use egui::{Color32, Pos2, Rect, Ui, Vec2, vec2};

use super::view::View;
use crate::gui::theme::{self, Palette};
use crate::puzzle::{Direction, Size};
use crate::render::scene::{self, Area, Figure, Point, Scene};

#[derive(Clone, Copy)]
pub struct Cells {
    pub size: Size,
    origin: Pos2,
    /// From one cell to the next.
    pub pitch: f32,
}

impl Cells {
    pub fn fit(area: Rect, size: Size) -> Self {
        let View { origin, pitch } = View::fit(area, scene::tray_area(size));
        Self { size, origin, pitch }
    }

    /// That of a board of this size that is so wide.
    pub fn height_at(size: Size, width: f32) -> f32 {
        let tray = scene::tray_area(size).size;
        width * tray.y / tray.x
    }

    pub(super) fn view(&self) -> View {
        View { origin: self.origin, pitch: self.pitch }
    }

    pub fn rect(&self, cell: usize) -> Rect {
        self.view().rect(Area::CELL.moved(Point::of_cell(self.size, cell)))
    }

    pub fn at(&self, point: Pos2) -> Option<usize> {
        (0..self.size.cells()).find(|&cell| self.rect(cell).contains(point))
    }

    pub fn toward(&self, direction: Direction) -> Vec2 {
        vec2(direction.offset().x as f32, direction.offset().y as f32) * self.pitch
    }

    pub fn paint_tray(&self, ui: &Ui) {
        self.view().paint(ui, &Scene::empty_tray(self.size, &Palette::of(ui).board));
    }

    /// A tile like the board's own, anywhere.
    pub fn paint_tile(&self, ui: &Ui, centre: Pos2, text: impl ToString, fill: Color32) {
        let label = scene::tile_label(text, self.size, Palette::of(ui).board.on_piece);
        let shapes = vec![scene::tile_box(theme::opaque(fill)), label];
        self.view()
            .paint_figure(ui, &Figure { at: self.view().to_scene(centre) - Point::HALF, shapes });
    }

    /// `height` is in cells. It is skipped where it would be too small to read.
    pub fn paint_text(&self, ui: &Ui, at: Pos2, text: impl ToString, height: f32, colour: Color32) {
        self.view().paint_text(ui.painter(), at, &text.to_string(), height, colour);
    }
}
