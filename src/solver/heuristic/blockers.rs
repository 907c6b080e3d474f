//! Rush Hour: the fewest cars that must move, counting blockers of blockers.
//!
//! A car in the red one's way must clear a cell, by driving one way or the other. Each car on the
//! cells that it would sweep must then move too, and so on. Whichever ways a solution takes, it
//! moves at least as many cars as the cheapest choice of ways names.

use smallvec::SmallVec;

use crate::puzzle::{Axis, BlockPuzzle, Piece};
use crate::solver::space::{BlockLayout, Group};

/// The red car's blockers are level 1. Deeper ones are counted, but not followed.
const LEVELS: u8 = 4;
/// The search over the choices ends with this many cars beyond the first level.
const MAX_FURTHER: u16 = 12;
const MAX_CARS: usize = 128;
const NO_CAR: u8 = u8::MAX;

struct Car {
    /// From one of its cells to the next.
    stride: usize,
    length: usize,
    /// By anchor, the least and the greatest anchor that it could reach on an empty board.
    ranges: Vec<[u16; 2]>,
}

pub(super) struct Blockers {
    cars: Vec<Car>,
    red: usize,
    exit: usize,
}

/// A car must get off a cell.
#[derive(Clone, Copy)]
struct Duty {
    car: u8,
    cell: u16,
    /// Whether it may do so by driving toward lower cells, and toward higher ones.
    ways: [bool; 2],
    level: u8,
}

struct Traffic<'a> {
    cars: &'a [Car],
    anchors: SmallVec<[u16; 64]>,
    owners: [u8; 576],
    duties: SmallVec<[Duty; 64]>,
    least: u16,
}

impl Car {
    fn new(puzzle: &BlockPuzzle, piece: &Piece) -> Option<Self> {
        let (size, length, is_row) =
            (puzzle.size, piece.shape.len(), piece.axis == Axis::Horizontal);
        let stride = if is_row { 1 } else { size.width() };
        let is_straight = piece.shape.iter().all(|at| if is_row { at.y == 0 } else { at.x == 0 });
        let next = |cell: usize| {
            let next = cell + stride;
            let is_joined = next < size.cells() && size.distance(cell, next) == 1;
            Some(next)
                .filter(|_| is_joined && puzzle.admits(piece, cell) && puzzle.admits(piece, next))
        };
        let mut ranges: Vec<_> = (0..size.cells() as u16).map(|cell| [cell; 2]).collect();
        let links: Vec<_> =
            (0..size.cells()).filter_map(|cell| Some((cell, next(cell)?))).collect();
        links.iter().for_each(|&(cell, next)| ranges[next][0] = ranges[cell][0]);
        links.iter().rev().for_each(|&(cell, next)| ranges[cell][1] = ranges[next][1]);
        (piece.axis != Axis::Free && is_straight).then_some(Self { stride, length, ranges })
    }
}

impl Blockers {
    /// `None` unless all pieces are straight cars, and one of them has the one goal.
    pub fn new(puzzle: &BlockPuzzle, layout: &BlockLayout, groups: &[Group]) -> Option<Self> {
        let [Group { slots, anchors }] = groups else { return None };
        let cars = layout.pieces.iter().map(|piece| Car::new(puzzle, piece));
        let (cars, red, exit) = (cars.collect::<Option<Vec<_>>>()?, slots.start, anchors[0]);
        let is_in_lane = cars[red].ranges[layout.pieces[red].anchor] == cars[red].ranges[exit];
        let is_served = slots.len() == 1 && cars.len() <= MAX_CARS && is_in_lane;
        is_served.then_some(Self { cars, red, exit })
    }

    /// The cars other than the red one.
    pub fn count(&self, anchors: impl Iterator<Item = usize>) -> u16 {
        let anchors = anchors.take(self.cars.len()).map(|anchor| anchor as u16).collect();
        let mut traffic = Traffic {
            cars: &self.cars,
            anchors,
            owners: [NO_CAR; 576],
            duties: SmallVec::new(),
            least: 0,
        };
        for ((car, &anchor), number) in self.cars.iter().zip(&traffic.anchors).zip(0..) {
            (0..car.length)
                .for_each(|nth| traffic.owners[usize::from(anchor) + nth * car.stride] = number);
        }
        let (moved, count) = traffic.drive(self.red, self.exit, 1 << self.red, 1);
        traffic.least = count + MAX_FURTHER;
        traffic.choose(0, moved, count);
        traffic.least
    }
}

impl Traffic<'_> {
    /// Gives a duty to each car that is in the way and not among `moved`. Returns that set with
    /// them, and their number.
    fn drive(&mut self, driver: usize, to: usize, mut moved: u128, level: u8) -> (u128, u16) {
        let (Car { stride, length, .. }, from) =
            (&self.cars[driver], usize::from(self.anchors[driver]));
        let (first, end) =
            if to < from { (to, from) } else { (from + length * stride, to + length * stride) };
        let mut count = 0;
        for cell in (first..end).step_by(*stride) {
            let car = self.owners[cell];
            if car == NO_CAR || moved >> car & 1 == 1 {
                continue;
            }
            (moved, count) = (moved | 1 << car, count + 1);
            // A car in the same lane must get ahead, past the farthest cell.
            let (cell, ways) = match self.cars[usize::from(car)].stride == *stride {
                true if to < from => (first, [true, false]),
                true => (end - stride, [false, true]),
                false => (cell, [true; 2]),
            };
            if level <= LEVELS {
                self.duties.push(Duty { car, cell: cell as u16, ways, level });
            }
        }
        (moved, count)
    }

    /// Tries both ways for each duty from `next` on. It recurses once a duty.
    fn choose(&mut self, next: usize, moved: u128, count: u16) {
        let Some(&Duty { car, cell, ways, level }) =
            self.duties.get(next).filter(|_| count < self.least)
        else {
            return self.least = self.least.min(count);
        };
        let (number, cell, listed) = (usize::from(car), usize::from(cell), self.duties.len());
        let car = &self.cars[number];
        let [lowest, highest] = car.ranges[usize::from(self.anchors[number])].map(usize::from);
        let lower = cell.checked_sub(car.length * car.stride).filter(|&to| ways[0] && to >= lowest);
        let higher = Some(cell + car.stride).filter(|&to| ways[1] && to <= highest);
        for to in lower.into_iter().chain(higher) {
            let (moved, more) = self.drive(number, to, moved, level + 1);
            self.choose(next + 1, moved, count + more);
            self.duties.truncate(listed);
        }
    }
}
