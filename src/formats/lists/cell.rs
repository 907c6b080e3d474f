//! What the text of a table's cell looks like.

use crate::formats::blocks::rules;
use crate::formats::blocks::rush::is_exit;
use crate::formats::blocks::symbols::squares;
use crate::formats::hanoi::stacks::Stacks;
use crate::formats::resemblance::is_board;
use crate::puzzle::NamedGoal;

/// Whether a cell could be a start or a goal, as `true`, a date or a car's name could not.
pub(super) fn holds_position(cell: &str) -> bool {
    let is_pegs = cell.len() > 1 && cell.bytes().all(|letter| (b'A'..=b'D').contains(&letter));
    is_board(cell)
        || is_drawn(cell)
        || is_exit(cell)
        || is_pegs
        || cell.parse::<NamedGoal>().is_ok()
        || Stacks::parse(cell).is_some()
        || (cell.contains('/') && cell.contains([' ', '?']) && !cell.contains(':'))
}

/// Whether the cell is a grid of blocks, so that a `#` in it is a wall.
pub(super) fn is_drawn(cell: &str) -> bool {
    let grid = rules::split(cell).0;
    let mut rows = grid.split(['/', '\n']).filter(|row| !row.trim().is_empty());
    let is_number = grid.trim().parse::<f64>().is_ok();
    grid.contains(['.', '?']) && !is_number && rows.all(|row| squares(row).is_some())
}
