//! Tile boards.

use egui::epaint::RectShape;
use egui::{Color32, Rect, Stroke, StrokeKind, Ui, Vec2, pos2, vec2};

use super::{Cells, Look, Surface};
use crate::gui::theme::Palette;
use crate::puzzle::{Board, Size, Step, TilePuzzle};

pub fn paint(ui: &Ui, cells: &Cells, puzzle: &TilePuzzle, look: &Look) {
    let (palette, board, homes) = (Palette::of(ui), &puzzle.board, puzzle.homes());
    let (size, pitch) = (cells.size, cells.pitch);
    cells.paint_tray(ui);
    let lags = lags(cells, board, look);
    let digits = (size.cells() - 1).ilog10() as usize;
    for (cell, &tile) in board.tiles().iter().enumerate().filter(|(_, tile)| **tile != 0) {
        let (rect, home) = (
            cells
                .rect(cell)
                .shrink((pitch * 0.04).max(0.6_f32.min(pitch * 0.1)))
                .translate(lags[cell]),
            usize::from(homes[cell]),
        );
        let radius = pitch * 0.14;
        if let Some(picture) = look.picture {
            let part = part_of(picture.size_vec2(), size, home);
            ui.painter().add(
                RectShape::filled(rect, radius, Color32::WHITE).with_texture(picture.id(), part),
            );
            let badge = rect.min + Vec2::splat(pitch * 0.17);
            if pitch > 60.0 {
                ui.painter().circle_filled(badge, pitch * 0.115, Color32::from_black_alpha(140));
                cells.paint_text(ui, badge, tile, 0.14, Color32::WHITE);
            }
        } else {
            let plain = if home == cell { palette.tile_at_home } else { palette.tile };
            let fill = look.colouring.colour(size, home).unwrap_or(plain);
            paint_raised(ui, rect, radius, fill);
            cells.paint_text(
                ui,
                rect.center(),
                tile,
                [0.44, 0.4, 0.38, 0.32][digits],
                palette.on_tile,
            );
        }
    }
    paint_selection(ui, cells, look);
    paint_hints(ui, cells, board, look);
}

pub fn paint_selection(ui: &Ui, cells: &Cells, look: &Look) {
    if let Some(cell) = look.selected {
        let (rect, pitch) = (cells.rect(cell), cells.pitch);
        let stroke = Stroke::new(3.5, Palette::of(ui).warning);
        ui.painter().rect_stroke(
            rect.shrink(pitch * 0.04),
            pitch * 0.14,
            stroke,
            StrokeKind::Middle,
        );
    }
}

/// By cell, how far behind its place a moving tile is drawn.
pub fn lags(cells: &Cells, board: &Board, look: &Look) -> Vec<Vec2> {
    let size = cells.size;
    // The tiles on their way lie in a line that ends at the blank.
    let mut lags = vec![Vec2::ZERO; size.cells()];
    let mut cell = board.blank();
    for step in look.motion.steps.iter().rev() {
        let Step::Tile(direction) = *step else { continue };
        cell = size.neighbour(cell, direction).unwrap_or(cell);
        lags[cell] = -cells.toward(direction) * look.motion.left;
    }
    lags
}

pub fn paint_hints(ui: &Ui, cells: &Cells, board: &Board, look: &Look) {
    for hint in look.shown_hints() {
        let [Step::Tile(direction), ..] = *hint else { continue };
        cells.paint_arrow(
            ui,
            cells.rect(board.blank()).center() - cells.toward(direction) / 2.0,
            direction,
        );
    }
}

/// A rounded tile with a darker lower edge.
pub fn paint_raised(ui: &Ui, rect: Rect, radius: f32, fill: Color32) {
    if rect.height() > 24.0 {
        ui.painter().rect_filled(rect, radius, fill.lerp_to_gamma(Color32::BLACK, 0.28));
    }
    ui.painter().rect_filled(
        rect.with_max_y(rect.max.y - (rect.height() * 0.04).floor()),
        radius,
        fill,
    );
}

/// A goal cell's part of a picture that is cropped to the board's proportions.
fn part_of(picture: Vec2, size: Size, home: usize) -> Rect {
    let cells = vec2(size.width() as f32, size.height() as f32);
    let cell = Vec2::splat((picture / cells).min_elem()) / picture;
    let corner = pos2(0.5, 0.5)
        + cell * (vec2(size.column(home) as f32, size.row(home) as f32) - cells / 2.0);
    Rect::from_min_size(corner, cell).shrink2(cell * 0.04)
}

/// The moves that the user made in this frame. A click slides the whole run up to the blank.
pub fn play(ui: &Ui, surface: &Surface, cells: &Cells, board: &Board) -> Vec<Vec<Step>> {
    let run = |cell: usize| {
        let direction = cells.size.direction(cell, board.blank())?;
        Some(vec![Step::Tile(direction); cells.size.distance(cell, board.blank())])
    };
    if surface.response.hover_pos().and_then(|point| run(cells.at(point)?)).is_some() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
    }
    // A tile that is dragged goes as if it were clicked.
    let grabbed =
        ui.input(|input| input.pointer.press_origin()).filter(|_| surface.response.drag_started());
    let clicked = surface.clicked_at().or(grabbed).and_then(|point| run(cells.at(point)?));
    surface
        .arrows(ui)
        .into_iter()
        .map(|direction| vec![Step::Tile(direction)])
        .chain(clicked)
        .collect()
}
