//! Pegs and discs. The origin is at the left end, as high as the tops of the pegs.

use super::{Area, Figure, Point, Scene, Shape, point};
use crate::puzzle::{HanoiPuzzle, Peg, peg_letter};
use crate::render::colours::Colours;

pub(crate) const PEG_PITCH: f32 = 2.4;
pub(crate) const DISC_HEIGHT: f32 = 0.4;
/// Above the pegs, for a lifted disc and for arrows.
pub(crate) const HEADROOM: f32 = 0.9;
/// Under the pegs, for the base and their letters.
const FOOTROOM: f32 = 0.7;

fn floor(puzzle: &HanoiPuzzle) -> f32 {
    (puzzle.discs.len() + 1) as f32 * DISC_HEIGHT
}

pub(super) fn bounds(puzzle: &HanoiPuzzle) -> Area {
    let size = point(f32::from(puzzle.pegs) * PEG_PITCH, HEADROOM + floor(puzzle) + FOOTROOM);
    Area::new(point(0.0, -HEADROOM), size)
}

/// The centre of a disc with so many others under it.
pub(crate) fn place(puzzle: &HanoiPuzzle, peg: Peg, under: usize) -> Point {
    point((f32::from(peg) + 0.5) * PEG_PITCH, floor(puzzle) - (under as f32 + 0.5) * DISC_HEIGHT)
}

/// The centre of `disc` if it is on `peg`, and the larger ones are as in `pegs`.
pub(crate) fn place_among(puzzle: &HanoiPuzzle, pegs: &[Peg], disc: usize, peg: Peg) -> Point {
    place(puzzle, peg, pegs[disc + 1..].iter().filter(|&&other| other == peg).count())
}

/// Round the origin.
pub(crate) fn disc_area(puzzle: &HanoiPuzzle, disc: usize) -> Area {
    let breadth = 0.5 + (PEG_PITCH - 0.7) * (disc + 1) as f32 / puzzle.discs.len() as f32;
    Area::around(Point::ZERO, point(breadth, DISC_HEIGHT - 0.04))
}

pub(crate) const DISC_RADIUS: f32 = 0.14;

pub(super) fn position(puzzle: &HanoiPuzzle, colours: &Colours) -> Scene {
    let (bounds, floor, mut ground) = (bounds(puzzle), floor(puzzle), Vec::new());
    for peg in 0..puzzle.pegs {
        let x = place(puzzle, peg, 0).x;
        let area = Area::new(point(x - 0.06, 0.0), point(0.12, floor + 0.1));
        ground.push(Shape::Box { area, radius: 0.06, colour: colours.tray.mix(colours.wall, 0.4) });
        ground.push(Shape::label(peg_letter(peg), point(x, floor + 0.44), 0.28, colours.weak_ink));
    }
    let base = Area::new(point(0.0, floor + 0.02), point(bounds.size.x, 0.14));
    ground.push(Shape::Box { area: base, radius: 0.07, colour: colours.wall });
    for (disc, &peg) in puzzle.goal.iter().enumerate() {
        let area = disc_area(puzzle, disc).moved(place_among(puzzle, &puzzle.goal, disc, peg));
        let points = area.grown(-0.02).outline(DISC_RADIUS);
        ground.push(Shape::Loop {
            points,
            width: 0.014,
            dash: Some(0.06),
            colour: colours.weak_ink,
        });
    }
    let figure = |(disc, &peg): (usize, &Peg)| Figure {
        at: place_among(puzzle, &puzzle.discs, disc, peg),
        shapes: vec![
            Shape::Box {
                area: disc_area(puzzle, disc),
                radius: DISC_RADIUS,
                colour: Colours::piece(disc),
            },
            Shape::label(disc + 1, Point::ZERO, 0.22, colours.on_piece),
        ],
    };
    Scene {
        bounds,
        ground,
        pieces: puzzle.discs.iter().enumerate().map(figure).collect(),
        marks: Vec::new(),
    }
}
