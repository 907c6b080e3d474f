//! The features of a whole board, found the slow way: for training, and to check the scorer.

use super::features::{Feature, Grid, of_tile, remoteness};
use super::occupant::{Grain, Occupant};
use super::target::Target;
use super::turn::at;
use crate::puzzle::Offset;

/// Every feature of a target's board, with its value. A search sees only the changes in their sum.
pub(super) fn list_features(target: &Target, mut found: impl FnMut(Feature, f32)) {
    let (size, blank_goal) = (target.puzzle.size(), target.puzzle.goal.blank());
    let (width, height) = (size.width() as isize, size.height() as isize);
    let (mut grids, mut tiles) = ([(); 2].map(|()| vec![Occupant::Wall; size.cells()]), Vec::new());
    for (cell, home) in target.puzzle.homes().into_iter().map(usize::from).enumerate() {
        let (occupant, distance) = (target.occupant(cell, home), size.distance(cell, home));
        (grids[Grid::Board as usize][cell], grids[Grid::Goal as usize][home]) =
            (occupant, occupant);
        match occupant {
            Occupant::Tile(displacement) => {
                of_tile(displacement).into_iter().for_each(|(own, value)| found(own, value));
                found(Feature::RemoteGoal(distance), remoteness(size, home, blank_goal));
                found(Feature::RemoteCell(distance), remoteness(size, cell, blank_goal));
                tiles.push([cell, home].map(|own| size.offset(0, own)));
            }
            Occupant::Blank => found(Feature::BlankDistance, distance as f32),
            Occupant::Wall | Occupant::Loose => {}
        }
    }
    for grid in [Grid::Board, Grid::Goal] {
        let occupant = |Offset { x, y }| {
            let is_inside = (0..width).contains(&x) && (0..height).contains(&y);
            if is_inside { grids[grid as usize][(y * width + x) as usize] } else { Occupant::Wall }
        };
        for (x, y) in (-1..height).flat_map(|y| (-1..width).map(move |x| (x, y))) {
            let [own, right, below] = [at(x, y), at(x + 1, y), at(x, y + 1)];
            for window in [&[own, right][..], &[own, below], &[own, right, below, at(x + 1, y + 1)]]
            {
                found(Feature::of_window(grid, window, occupant), 1.0);
            }
        }
    }
    for (index, one) in tiles.iter().enumerate() {
        for other in &tiles[..index] {
            let [cells, homes] =
                [0, 1].map(|end| at(other[end].x - one[end].x, other[end].y - one[end].y));
            if cells.x.abs().max(cells.y.abs()) <= Grain::CROSSINGS.0 {
                found(Feature::Crossing { cells, homes }, 1.0);
            }
        }
    }
}
