//! Tile boards.

use egui::epaint::RectShape;
use egui::{Color32, Rect, Ui, Vec2, pos2, vec2};

use super::view::View;
use super::{Cells, Look, Surface};
use crate::gui::theme::{self, Palette};
use crate::puzzle::{Board, Puzzle, Size, Step};
use crate::render::colours::Colours;
use crate::render::scene::{self, Area, Point, Region, Scene, Shape, point};

/// On smaller tiles a number would hide too much of the picture.
const LEAST_NUMBERED_PITCH: f32 = 60.0;

/// `board` is that of `puzzle`.
pub(super) fn paint(ui: &Ui, view: View, puzzle: &Puzzle, board: &Board, look: &Look) {
    let (size, colours) = (board.size(), &Palette::of(ui).board);
    let mut scene = Scene::of(puzzle, colours);
    // The tiles on their way lie in a line that ends at the blank.
    let mut cell = board.blank();
    for step in look.motion.steps.iter().rev() {
        let Step::Tile(direction) = *step else { continue };
        cell = size.neighbour(cell, direction).unwrap_or(cell);
        if let Some(index) = usize::from(board.tiles()[cell]).checked_sub(1) {
            scene.pieces[index].at =
                Point::of_cell(size, cell) - Point::from(direction) * look.motion.left;
        }
    }
    scene.marks.extend(selection(size, look, colours));

    // Only where each tile has one home can a colour or a picture show it.
    let homes = puzzle.tiles().map(|tiles| tiles.goal.places()).unwrap_or_default();
    view.paint_shapes(ui.painter(), &scene.ground);
    for (mut piece, tile) in scene.pieces.into_iter().zip(1..) {
        match (homes.get(tile), look.picture) {
            (Some(&home), Some(picture)) => {
                let part = part_of(picture.size_vec2(), size, home);
                paint_pictured(ui, view, piece.at, tile, picture.id(), part);
                continue;
            }
            (Some(&home), None) if let Some(fill) = look.colouring.colour(size, home) => {
                piece.shapes[0] = scene::tile_box(theme::opaque(fill));
            }
            (Some(_) | None, _) => {}
        }
        view.paint_figure(ui, &piece);
    }
    view.paint_shapes(ui.painter(), &scene.marks);
}

pub(super) fn selection(size: Size, look: &Look, colours: &Colours) -> Vec<Shape> {
    Region::new(size, 0, look.selected).outlined(Look::SELECTION, None, colours.ink)
}

fn paint_pictured(
    ui: &Ui,
    view: View,
    at: Point,
    tile: usize,
    picture: egui::TextureId,
    part: Rect,
) {
    let rect = view.rect(Area::CELL.moved(at).grown(-scene::INSET));
    let shape = RectShape::filled(rect, scene::RADIUS * view.pitch, Color32::WHITE);
    ui.painter().add(shape.with_texture(picture, part));
    if view.pitch > LEAST_NUMBERED_PITCH {
        let badge = view.to_screen(at + point(0.21, 0.21));
        ui.painter().circle_filled(badge, view.pitch * 0.115, Color32::from_black_alpha(140));
        view.paint_text(ui.painter(), badge, &tile.to_string(), 0.13, Color32::WHITE);
    }
}

/// A goal cell's part of a picture that is cropped to the board's proportions.
fn part_of(picture: Vec2, size: Size, home: usize) -> Rect {
    let cells = vec2(size.width() as f32, size.height() as f32);
    let cell = Vec2::splat((picture / cells).min_elem()) / picture;
    let corner = pos2(0.5, 0.5)
        + cell * (vec2(size.column(home) as f32, size.row(home) as f32) - cells / 2.0);
    Rect::from_min_size(corner, cell).shrink2(cell * scene::INSET)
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
