//! What the scorer looks up about a step in each direction, on a board of one size.

use super::cell::{Cell, REMOTENESS_BITS};
use super::features::{self, Feature};
use super::layout::{Layout, class, offset_number};
use super::model::{AROUND, Classes};
use super::occupant::{Grain, Occupant};
use super::turn::{Turn, at};
use super::weights::{Weights, scaled};
use crate::puzzle::{Direction, Offset, Size};

/// All that a board has room for, in the order of their numbers.
fn displacements(size: Size) -> impl Iterator<Item = Offset> {
    let (width, height) = (size.width() as isize, size.height() as isize);
    (1 - height..height).flat_map(move |y| (1 - width..width).map(move |x| at(x, y)))
}

/// The place of the displacement of 0 among the [`displacements`].
pub(super) fn at_home(size: Size) -> isize {
    offset_number(size, size.offset(0, size.cells() - 1))
}

/// A tile's weights by itself.
#[derive(Clone, Copy, Default)]
pub(super) struct Worth {
    pub score: i32,
    remote_goal: i16,
    remote_cell: i16,
}

impl Worth {
    /// By displacement, each with some `noise` in its score.
    pub fn all(size: Size, weights: &Weights, mut noise: impl FnMut() -> i32) -> Vec<Self> {
        let worth = |displacement: Offset| {
            let distance = displacement.x.unsigned_abs() + displacement.y.unsigned_abs();
            let own = features::of_tile(displacement).map(|(own, value)| weights.of(own) * value);
            Self {
                score: scaled(own.iter().sum()) + noise(),
                remote_goal: weights.score(Feature::RemoteGoal(distance)),
                remote_cell: weights.score(Feature::RemoteCell(distance)),
            }
        };
        displacements(size).map(worth).collect()
    }

    #[inline(always)]
    pub fn on(self, cell: &Cell, home: &Cell) -> i32 {
        let remote = i32::from(self.remote_goal) * i32::from(home.remoteness)
            + i32::from(self.remote_cell) * i32::from(cell.remoteness);
        self.score + (remote >> REMOTENESS_BITS)
    }
}

/// What a step in one direction does to a tile with one displacement.
#[derive(Clone, Copy, Default)]
pub(super) struct Slide {
    pub before: Worth,
    pub after: Worth,
    pub passages: Classes,
    pub class_after: u8,
}

impl Slide {
    /// By displacement, and last for a loose tile. `turn` takes their step rightward.
    fn all(size: Size, turn: Turn, worths: &[Worth]) -> Vec<Self> {
        let slide = |(before, &worth): (Offset, &Worth)| {
            let after = at(before.x - turn.along.x, before.y - turn.along.y);
            let place = at_home(size) + offset_number(size, after);
            Self {
                before: worth,
                after: *worths.get(place as usize).unwrap_or(&worth),
                passages: Classes::passages(Occupant::Tile(turn.apply(before))),
                class_after: class(Occupant::Tile(after)),
            }
        };
        let (passages, class_after) = (Classes::passages(Occupant::Loose), class(Occupant::Loose));
        let loose = Self { passages, class_after, ..Self::default() };
        displacements(size).zip(worths).map(slide).chain([loose]).collect()
    }
}

/// A step of the blank, seen from the tile that goes the other way.
pub(super) struct Heading {
    pub is_vertical: bool,
    /// In a frame: to the tile's new cell, and to the first of the cells around the step.
    pub along: isize,
    pub corner: isize,
    /// Those cells, from the first.
    pub around: [u8; AROUND.len()],
    /// By the class that a position holds, the classes once the tile's step is turned rightward.
    pub turned: [Classes; 256],
    pub slides: Vec<Slide>,
}

impl Heading {
    pub fn new(layout: Layout, way: Direction, worths: &[Worth]) -> Self {
        let (turn, mut turned) = (Turn::toward(way.opposite().offset()), [Classes::default(); _]);
        for (classes, occupant) in turned.iter_mut().zip(Grain::PAIRS.occupants()) {
            *classes = Classes::of(occupant.turned(turn));
        }
        let [along, across] = [turn.along, turn.across].map(|own| layout.shift(own));
        let around = AROUND.map(|Offset { x, y }| x * along + y * across);
        let corner = around.into_iter().fold(0, isize::min);
        Self {
            is_vertical: !way.is_horizontal(),
            along,
            corner,
            around: around.map(|own| (own - corner) as u8),
            turned,
            slides: Slide::all(layout.size, turn, worths),
        }
    }
}
