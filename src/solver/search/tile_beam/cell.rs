//! What the scorer looks up about each cell of one puzzle.

use rand::{Rng, RngExt};

use super::features::{self, Feature};
use super::layout::{CELLS, Layout, offset_number};
use super::target::Target;
use super::weights::{Weights, scaled};
use crate::puzzle::Direction;

/// Remoteness is a whole number, with this many bits after the point.
pub(super) const REMOTENESS_BITS: u32 = 6;

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// What the tile that belongs here adds to a hash for each cell of its displacement.
    pub key: u64,
    /// The score of the blank standing here.
    pub blank: i32,
    /// The [`offset_number`] from the first cell.
    pub number: i16,
    pub remoteness: i16,
    /// Where a position has the class of the tile that belongs here, and the home of the one on it.
    pub in_the_goal: u16,
    pub home: u16,
    pub column: u8,
    pub row: u8,
    /// A bit for each direction in which it has a neighbour.
    pub exits: u8,
}

impl Cell {
    /// By their places in the frame. The last is the home of all loose tiles.
    pub fn all(target: &Target, weights: &Weights, random: &mut impl Rng) -> Box<[Self; CELLS]> {
        let (size, blank_goal) = (target.puzzle.size(), target.puzzle.goal.blank());
        let (layout, mut cells) = (Layout::of(size), Box::new([Self::default(); CELLS]));
        for own in 0..size.cells() {
            let (column, row) = (size.column(own), size.row(own));
            let key = if target.open[own] { 0 } else { random.random::<u64>() };
            let blank = weights.of(Feature::BlankDistance) * size.distance(own, blank_goal) as f32;
            let remoteness = features::remoteness(size, own, blank_goal);
            let is_exit = |way: &Direction| size.neighbour(own, *way).is_some();
            cells[layout.cell(own)] = Self {
                key: key.wrapping_mul(CELLS as u64),
                blank: scaled(blank),
                number: offset_number(size, size.offset(0, own)) as i16,
                remoteness: (remoteness * (1 << REMOTENESS_BITS) as f32).round() as i16,
                in_the_goal: (layout.goal_frame + layout.cell(own)) as u16,
                home: layout.home(column, row) as u16,
                column: column as u8,
                row: row as u8,
                exits: Direction::ALL.into_iter().filter(is_exit).map(|way| 1 << way as u8).sum(),
            };
        }
        if let Some(open) = (0..size.cells()).find(|&own| target.open[own] && own != blank_goal) {
            cells[CELLS - 1] = Self { number: i16::MAX, ..cells[layout.cell(open)] };
        }
        cells
    }
}
