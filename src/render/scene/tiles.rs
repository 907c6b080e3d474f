//! Tile boards.

use std::collections::BTreeSet;

use super::{Area, Figure, INSET, Point, RADIUS, Scene, Shape};
use crate::puzzle::{Face, PartialPuzzle, Size};
use crate::render::colours::{Colour, Colours};

pub(crate) fn tile_box(colour: Colour) -> Shape {
    Shape::Box { area: Area::CELL.grown(-INSET), radius: RADIUS, colour }
}

/// All numbers on a board of this size are equally high.
pub(crate) fn tile_label(text: impl ToString, size: Size, colour: Colour) -> Shape {
    let height = match size.cells() {
        ..=100 => 0.4,
        101..=1_000 => 0.36,
        _ => 0.3,
    };
    Shape::label(text, Point::HALF, height, colour)
}

fn tile(text: impl ToString, size: Size, cell: usize, fill: Colour, colours: &Colours) -> Figure {
    let shapes = vec![tile_box(fill), tile_label(text, size, colours.on_piece)];
    Figure { at: Point::of_cell(size, cell), shapes }
}

pub(super) fn position(puzzle: &PartialPuzzle, colours: &Colours) -> Scene {
    let wanted: BTreeSet<_> = puzzle.goal.iter().flatten().collect();
    let figure = |(face, cell): (&Face, usize)| {
        let fill = match puzzle.goal[cell] == Some(*face) {
            true => colours.at_home,
            false if wanted.contains(face) => colours.tile,
            false => colours.wall,
        };
        tile(face, puzzle.size(), cell, fill, colours)
    };
    let pieces = puzzle.faces.iter().zip(puzzle.board.places()).skip(1).map(figure).collect();
    Scene { pieces, ..Scene::empty_tray(puzzle.size(), colours) }
}

pub(super) fn goal(puzzle: &PartialPuzzle, colours: &Colours) -> Scene {
    let figure = |(cell, wanted): (usize, &Option<Face>)| match wanted {
        Some(Face::Blank) => None,
        Some(face) => Some(tile(face, puzzle.size(), cell, colours.at_home, colours)),
        None => Some(tile('?', puzzle.size(), cell, colours.wall, colours)),
    };
    let pieces = puzzle.goal.iter().enumerate().filter_map(figure).collect();
    Scene { pieces, ..Scene::empty_tray(puzzle.size(), colours) }
}
