//! The sum of the tiles' straight-line distances from home.

use crate::puzzle::{Board, Offset};
use crate::solver::space::{PackedTiles, Slide};

/// Distances are whole numbers of this fraction of a cell. Rounding each down keeps the sum
/// admissible and consistent, and rounding the sum up does too, since lengths are whole.
const UNIT: u32 = 1 << 16;

pub(crate) struct Euclidean {
    cells: usize,
    /// At `tile * cells + cell`. The blank costs nothing.
    distances: Vec<u32>,
}

impl Euclidean {
    pub fn new(goal: &Board) -> Self {
        let (size, cells) = (goal.size(), goal.size().cells());
        let straight = |Offset { x, y }| ((x * x + y * y) as u64 * u64::from(UNIT).pow(2)).isqrt();
        let mut distances = vec![0; cells];
        for &home in &goal.places()[1..] {
            distances.extend((0..cells).map(|cell| straight(size.offset(home, cell)) as u32));
        }
        Self { cells, distances }
    }

    pub fn sum(&self, state: &impl PackedTiles) -> u32 {
        (0..self.cells).map(|cell| self.distances[state.tile(cell) * self.cells + cell]).sum()
    }

    pub fn after(&self, sum: u32, Slide { tile, from, to }: Slide) -> u32 {
        sum + self.distances[tile * self.cells + to] - self.distances[tile * self.cells + from]
    }

    pub fn value(sum: u32) -> u16 {
        sum.div_ceil(UNIT) as u16
    }
}
