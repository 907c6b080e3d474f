//! What the beam's measure looks at. Each feature has a learned weight, and the measure is their sum.
//!
//! Manhattan distance says how far the tiles must go, but not how many moves will be wasted on the
//! way. That shows in small *windows*: tiles that stand together are cheap to move if the blank can
//! go round them and help each, and so are tiles that belong together and have kept together. It
//! also shows in *crossings*: two tiles that lie one way to each other and must end up the other way
//! get in each other's path, of which a linear conflict is the extreme case.
//!
//! All features are of offsets, such as the *displacement* from a tile's cell to its goal. So one
//! set of weights serves every size and goal.

use super::occupant::{Grain, Occupant};
use super::turn::{Turn, at};
use crate::puzzle::{Offset, Size};

/// Where a window looks: at the tiles as they stand, or at each in the cell where it belongs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grid {
    Board,
    Goal,
}

#[derive(Clone, Copy)]
pub(super) enum Feature {
    /// A tile's taxicab distance, and the square of its straight one.
    Distance,
    SquaredDistance,
    BlankDistance,
    /// A tile this far from home, times the [`remoteness`] of its goal, or of its cell.
    RemoteGoal(usize),
    RemoteCell(usize),
    Displacement(Offset),
    /// Two cells side by side, the left one first.
    Pair(Grid, [Occupant; 2]),
    /// Two cells by two, in reading order.
    Square(Grid, [Occupant; 4]),
    /// From one tile to another.
    Crossing {
        cells: Offset,
        homes: Offset,
    },
}

impl Feature {
    const FAR: usize = Grain::FINE.0 as usize;
    const PAIRS: usize = Grain::PAIRS.classes().pow(2);
    const SQUARES: usize = Grain::SQUARES.classes().pow(4);

    const FIRST_DISPLACEMENT: usize = 3 + 2 * (Self::FAR + 1);
    const FIRST_PAIR: usize = Self::FIRST_DISPLACEMENT + Grain::FINE.offset_classes();
    const FIRST_SQUARE: usize = Self::FIRST_PAIR + 2 * Self::PAIRS;
    const FIRST_CROSSING: usize = Self::FIRST_SQUARE + 2 * Self::SQUARES;
    pub const COUNT: usize =
        Self::FIRST_CROSSING + Grain::CROSSINGS.offset_classes() * Grain::FINE.offset_classes();

    /// Of two or four cells in reading order.
    #[inline(always)]
    pub fn of_window(grid: Grid, cells: &[Offset], occupant: impl Fn(Offset) -> Occupant) -> Self {
        match *cells {
            [first, second] => {
                let turn = Turn::toward(at(second.x - first.x, second.y - first.y));
                Self::Pair(grid, [first, second].map(|cell| occupant(cell).turned(turn)))
            }
            _ => Self::Square(grid, std::array::from_fn(|corner| occupant(cells[corner]))),
        }
    }

    /// In the order of their numbers.
    pub fn all() -> impl Iterator<Item = Self> {
        fn tuples<const N: usize>(grain: Grain) -> impl Iterator<Item = [Occupant; N]> {
            let (all, base) = (Vec::from_iter(grain.occupants()), grain.classes());
            let digit = move |number: usize, place: usize| number / base.pow(place as u32) % base;
            (0..base.pow(N as u32))
                .map(move |number| std::array::from_fn(|own| all[digit(number, N - 1 - own)]))
        }
        let grids = [Grid::Board, Grid::Goal].into_iter();
        let pairs = |grid| tuples(Grain::PAIRS).map(move |own| Self::Pair(grid, own));
        let squares = |grid| tuples(Grain::SQUARES).map(move |own| Self::Square(grid, own));
        let crossings =
            |cells| Grain::FINE.offsets().map(move |homes| Self::Crossing { cells, homes });
        [Self::Distance, Self::SquaredDistance, Self::BlankDistance]
            .into_iter()
            .chain((0..=Self::FAR).map(Self::RemoteGoal))
            .chain((0..=Self::FAR).map(Self::RemoteCell))
            .chain(Grain::FINE.offsets().map(Self::Displacement))
            .chain(grids.clone().flat_map(pairs))
            .chain(grids.flat_map(squares))
            .chain(Grain::CROSSINGS.offsets().flat_map(crossings))
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        let class = |grain: Grain, offset| grain.class(Occupant::Tile(offset));
        let digits = |grid: Grid, grain: Grain, all: &[Occupant]| {
            all.iter().fold(grid as usize, |high, &own| high * grain.classes() + grain.class(own))
        };
        match self {
            Self::Distance => 0,
            Self::SquaredDistance => 1,
            Self::BlankDistance => 2,
            Self::RemoteGoal(distance) => 3 + distance.min(Self::FAR),
            Self::RemoteCell(distance) => 4 + Self::FAR + distance.min(Self::FAR),
            Self::Displacement(own) => Self::FIRST_DISPLACEMENT + class(Grain::FINE, own),
            Self::Pair(grid, all) => Self::FIRST_PAIR + digits(grid, Grain::PAIRS, &all),
            Self::Square(grid, all) => Self::FIRST_SQUARE + digits(grid, Grain::SQUARES, &all),
            Self::Crossing { cells, homes } => {
                let row = class(Grain::CROSSINGS, cells) * Grain::FINE.offset_classes();
                Self::FIRST_CROSSING + row + class(Grain::FINE, homes)
            }
        }
    }

    /// What it becomes when the whole puzzle is turned.
    pub fn turned(self, turn: Turn) -> Self {
        match self {
            Self::Distance | Self::SquaredDistance | Self::BlankDistance => self,
            Self::RemoteGoal(_) | Self::RemoteCell(_) => self,
            Self::Displacement(own) => Self::Displacement(turn.apply(own)),
            Self::Pair(grid, [left, right]) => {
                let (step, mut both) = (turn.apply(at(1, 0)), [left, right]);
                if step.x + step.y < 0 {
                    both.reverse();
                }
                let rightward = Turn::toward(at(step.x.abs(), step.y.abs()));
                Self::Pair(grid, both.map(|own| own.turned(turn).turned(rightward)))
            }
            Self::Square(grid, all) => {
                let mut turned = all;
                for (corner, own) in
                    [at(-1, -1), at(1, -1), at(-1, 1), at(1, 1)].into_iter().zip(all)
                {
                    let Offset { x, y } = turn.apply(corner);
                    turned[2 * usize::from(y > 0) + usize::from(x > 0)] = own.turned(turn);
                }
                Self::Square(grid, turned)
            }
            Self::Crossing { cells, homes } => {
                Self::Crossing { cells: turn.apply(cells), homes: turn.apply(homes) }
            }
        }
    }
}

/// The features of a tile by itself, with their values, but for the remote ones.
pub(super) fn of_tile(displacement: Offset) -> [(Feature, f32); 3] {
    let Offset { x, y } = displacement;
    [
        (Feature::Distance, (x.abs() + y.abs()) as f32),
        (Feature::SquaredDistance, (x * x + y * y) as f32 / 10.0),
        (Feature::Displacement(displacement), 1.0),
    ]
}

/// How far a cell is from the blank's goal, from -1/2 to 1/2. What is remote should be done first.
pub(super) fn remoteness(size: Size, cell: usize, blank_goal: usize) -> f32 {
    size.distance(cell, blank_goal) as f32 / (size.width() + size.height() - 2) as f32 - 0.5
}
