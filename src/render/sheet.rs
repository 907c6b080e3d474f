//! Scenes laid out on white paper, ready to be written.

use super::colours::Colours;
use super::scene::{Figure, Point, Scene, Shape, point};
use crate::puzzle::Puzzle;

const MARGIN: f32 = 0.18;

/// Of one scene, the figures are its ground, its pieces and then its marks.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sheet {
    pub size: Point,
    pub figures: Vec<Figure>,
}

impl From<Scene> for Sheet {
    fn from(Scene { bounds, ground, pieces, marks }: Scene) -> Self {
        let (bounds, fixed) = (bounds.grown(MARGIN), |shapes| Figure { at: Point::ZERO, shapes });
        let figures = std::iter::once(fixed(ground)).chain(pieces).chain([fixed(marks)]);
        let placed = |figure: Figure| Figure { at: figure.at - bounds.corner, ..figure };
        Self { size: bounds.size, figures: figures.map(placed).collect() }
    }
}

impl Sheet {
    pub fn of(puzzle: &Puzzle) -> Self {
        Scene::of(puzzle, &Colours::LIGHT).into()
    }

    /// The frames in rows, each above its caption.
    pub fn filmstrip(frames: Vec<(Self, String)>) -> Self {
        let Point { x: width, y: height } = frames[0].0.size;
        let text = 0.085 * width.max(height);
        let pitch = point(width, height + 1.6 * text);
        let columns = (1.6 * frames.len() as f32 * pitch.y / pitch.x).sqrt().ceil() as usize;
        let columns = columns.clamp(1, frames.len());
        let corner =
            |column: usize, row: usize| point(column as f32 * pitch.x, row as f32 * pitch.y);
        let (size, mut figures) = (corner(columns, frames.len().div_ceil(columns)), Vec::new());
        for (index, (frame, caption)) in frames.into_iter().enumerate() {
            let at = corner(index % columns, index / columns);
            figures.extend(frame.figures.into_iter().map(|own| Figure { at: own.at + at, ..own }));
            let under = point(width / 2.0, height + 0.4 * text);
            figures.push(Figure {
                at,
                shapes: vec![Shape::label(caption, under, text, Colours::LIGHT.ink)],
            });
        }
        Self { size, figures }
    }
}
