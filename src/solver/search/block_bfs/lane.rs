//! A car's row or column, as a line of its own.

use std::cmp::Ordering;
use std::ops::Range;

use crate::puzzle::{Axis, BlockPuzzle, Piece};

pub(super) struct Lane {
    pub is_row: bool,
    /// Which row or column it is.
    pub line: usize,
    pub length: usize,
    /// Where along it the car may begin: not past a wall, nor where another in it would find no room.
    pub positions: Range<usize>,
    /// The slots of the cars in line with it, itself included, and of those that cross it.
    pub in_line: Vec<usize>,
    pub crossing: Vec<usize>,
}

impl Lane {
    /// One for each piece; `None` unless all are straight and keep to their own line.
    pub fn of_all(puzzle: &BlockPuzzle, pieces: &[Piece]) -> Option<Vec<Self>> {
        let size = puzzle.size;
        let at_start = |piece: &Piece| {
            let is_row = piece.axis == Axis::Horizontal;
            let is_straight = piece.axis != Axis::Free
                && piece.shape.iter().all(|at| if is_row { at.y == 0 } else { at.x == 0 });
            let (row, column) = (size.row(piece.anchor), size.column(piece.anchor));
            let (line, at) = if is_row { (row, column) } else { (column, row) };
            is_straight.then(|| Self {
                is_row,
                line,
                length: piece.shape.len(),
                positions: at..at + 1,
                in_line: Vec::new(),
                crossing: Vec::new(),
            })
        };
        let mut lanes: Vec<_> = pieces.iter().map(at_start).collect::<Option<_>>()?;
        let range = |(own, piece): (&Self, &Piece)| {
            let (at, side) =
                (own.positions.start, if own.is_row { size.width() } else { size.height() });
            let admits = |&position: &usize| puzzle.admits(piece, own.cell(position, puzzle));
            let mates = lanes.iter().filter(|other| other.is_in_line_with(own));
            let room = |order: Ordering| -> usize {
                let beside = mates.clone().filter(|mate| mate.positions.start.cmp(&at) == order);
                beside.map(|mate| mate.length).sum()
            };
            let first = at - (room(Ordering::Less)..at).rev().take_while(admits).count();
            let end =
                at + (at..=side - own.length - room(Ordering::Greater)).take_while(admits).count();
            first..end
        };
        let ranges: Vec<_> = lanes.iter().zip(pieces).map(range).collect();
        lanes.iter_mut().zip(ranges).for_each(|(lane, range)| lane.positions = range);
        for own in 0..lanes.len() {
            let slots = |meets: fn(&Self, &Self) -> bool| {
                (0..lanes.len()).filter(|&slot| meets(&lanes[own], &lanes[slot])).collect()
            };
            (lanes[own].in_line, lanes[own].crossing) =
                (slots(Self::is_in_line_with), slots(Self::crosses));
        }
        Some(lanes)
    }

    pub fn cell(&self, position: usize, puzzle: &BlockPuzzle) -> usize {
        let (column, row) = if self.is_row { (position, self.line) } else { (self.line, position) };
        puzzle.size.cell(column, row)
    }

    pub fn is_in_line_with(&self, other: &Self) -> bool {
        (self.is_row, self.line) == (other.is_row, other.line)
    }

    /// Whether the two run at right angles, over a cell that both can cover.
    pub fn crosses(&self, other: &Self) -> bool {
        self.is_row != other.is_row && self.reaches(other.line) && other.reaches(self.line)
    }

    fn reaches(&self, position: usize) -> bool {
        (self.positions.start..self.positions.end + self.length - 1).contains(&position)
    }
}
