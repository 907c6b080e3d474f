//! Takes out the slope that would trap the blank on a large board.
//!
//! Tiles near an edge mostly belong further in, so the blank gains by going outward, and then
//! sits in a corner, from which every way leads uphill for longer than a beam looks ahead. That
//! gain is no progress, since it depends only on where the blank is: what sorts a board is the
//! gain around closed loops. So we fit a potential to the gains along all edges, by least
//! squares, and charge it to the blank. The fit is Poisson's equation, solved by over-relaxation.

use crate::puzzle::{Direction, Size};

const SWEEPS: usize = 40;
const OVER_RELAXATION: f32 = 1.8;

/// By cell. `slope` is the change in the measure if the blank came to a cell going in a direction.
pub(super) fn potential(size: Size, slope: impl Fn(usize, Direction) -> f32) -> Vec<f32> {
    let edges = |cell| {
        Direction::ALL.into_iter().filter_map(move |way| Some((way, size.neighbour(cell, way)?)))
    };
    let outflow = |cell| -> f32 {
        edges(cell).map(|(way, next)| (slope(next, way) - slope(cell, way.opposite())) / 2.0).sum()
    };
    let neighbours = |cell| edges(cell).map(|(_, next)| next).collect();
    let cells: Vec<(f32, Vec<usize>)> =
        (0..size.cells()).map(|cell| (outflow(cell), neighbours(cell))).collect();
    let mut potential = vec![0.0_f32; size.cells()];
    for _ in 0..SWEEPS {
        for (cell, (outflow, neighbours)) in cells.iter().enumerate() {
            let sum = neighbours.iter().fold(*outflow, |sum, &next| sum + potential[next]);
            potential[cell] += OVER_RELAXATION * (sum / neighbours.len() as f32 - potential[cell]);
        }
    }
    potential
}
