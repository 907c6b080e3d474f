//! Linear conflict: Manhattan distance, and 2 for each tile that must leave its line.

use super::tile_costs::{TileCost, TileCosts};
use crate::puzzle::{Board, Size};
use crate::solver::space::{PackedTiles, Slide};

/// The rows of a board, or its columns.
struct Lines {
    lines: usize,
    length: usize,
    /// From one line to the next, and from one cell to the next within a line.
    line_stride: usize,
    cell_stride: usize,
    line_of_cell: Vec<u8>,
    /// For each tile, the line that it belongs in and its place there.
    goal_places: Vec<GoalPlace>,
}

#[derive(Clone, Copy)]
struct GoalPlace {
    line: u8,
    place: u8,
}

impl Lines {
    fn new(goal: &Board, is_rows: bool) -> Self {
        let size = goal.size();
        let [line, place]: [fn(Size, usize) -> usize; 2] =
            if is_rows { [Size::row, Size::column] } else { [Size::column, Size::row] };
        let home = |&cell: &usize| GoalPlace {
            line: line(size, cell) as u8,
            place: place(size, cell) as u8,
        };
        let mut goal_places: Vec<_> = goal.places().iter().map(home).collect();
        goal_places[0].line = u8::MAX;
        let last = size.cells() - 1;
        Self {
            lines: line(size, last) + 1,
            length: place(size, last) + 1,
            line_stride: if is_rows { size.width() } else { 1 },
            cell_stride: if is_rows { 1 } else { size.width() },
            line_of_cell: (0..size.cells()).map(|cell| line(size, cell) as u8).collect(),
            goal_places,
        }
    }

    /// The tiles that belong in the line, less their longest increasing subsequence.
    /// Counting pairs instead would overestimate.
    #[inline]
    fn leavers(&self, line: usize, tile_on: impl Fn(usize) -> usize) -> u16 {
        // Bit p is set if an increasing run of some length can end no lower than place p.
        let (mut members, mut ends) = (0, 0_u32);
        for index in 0..self.length {
            let home =
                self.goal_places[tile_on(line * self.line_stride + index * self.cell_stride)];
            if usize::from(home.line) == line {
                let above = ends >> home.place << home.place;
                ends ^= above & above.wrapping_neg() | 1 << home.place;
                members += 1;
            }
        }
        members - ends.count_ones() as u16
    }
}

pub(crate) struct LinearConflict {
    manhattan: TileCosts,
    rows_and_columns: [Lines; 2],
}

impl LinearConflict {
    pub fn new(goal: &Board) -> Self {
        let rows_and_columns = [true, false].map(|is_rows| Lines::new(goal, is_rows));
        Self { manhattan: TileCost::Manhattan.table(goal), rows_and_columns }
    }

    pub fn total(&self, state: &impl PackedTiles) -> u16 {
        let leavers = |lines: &Lines| -> u16 {
            (0..lines.lines).map(|line| lines.leavers(line, |cell| state.tile(cell))).sum()
        };
        self.manhattan.total::<u16>(state)
            + 2 * self.rows_and_columns.iter().map(leavers).sum::<u16>()
    }

    /// Only the tile's own line can change, and only if the tile enters or leaves it.
    #[inline]
    pub fn after(&self, total: u16, child: &impl PackedTiles, slide: Slide) -> u16 {
        let lines = &self.rows_and_columns[usize::from(slide.from.abs_diff(slide.to) == 1)];
        let line = lines.goal_places[slide.tile].line;
        let total = self.manhattan.after(total, slide);
        if lines.line_of_cell[slide.from] != line && lines.line_of_cell[slide.to] != line {
            return total;
        }
        let in_parent = |cell| match cell {
            _ if cell == slide.from => slide.tile,
            _ if cell == slide.to => 0,
            _ => child.tile(cell),
        };
        total + 2 * lines.leavers(line.into(), |cell| child.tile(cell))
            - 2 * lines.leavers(line.into(), in_parent)
    }
}
