//! Manhattan distance with its tail database. A board that is not in it takes at least 2 more,
//! since every solution has the parity of the Manhattan distance.

use std::sync::Arc;

use super::tile_costs::{TileCost, TileCosts};
use crate::puzzle::Board;
use crate::solver::limits::Halt;
use crate::solver::space::{PackedTiles, Slide};
use crate::solver::tables::{Loader, TailSpec, TailTable};

pub(crate) struct Tail {
    manhattan: TileCosts,
    table: Arc<TailTable>,
    goal_cells: Vec<usize>,
}

impl Tail {
    pub fn load(goal: &Board, loader: Loader) -> Result<Self, Halt> {
        let table = TailTable::load(TailSpec::of(goal), loader)?;
        Ok(Self { manhattan: TileCost::Manhattan.table(goal), table, goal_cells: goal.places() })
    }

    /// The value, and the Manhattan distance.
    pub fn total(&self, state: &impl PackedTiles) -> [u16; 2] {
        let manhattan = self.manhattan.total(state);
        [self.value(manhattan, state), manhattan]
    }

    #[inline(never)]
    fn value(&self, manhattan: u16, state: &impl PackedTiles) -> u16 {
        let is_exact = self.table.holds(manhattan.into(), |cell| self.goal_cells[state.tile(cell)]);
        manhattan + if is_exact { 0 } else { 2 }
    }

    /// A move away from home stays in the database, and one toward home stays out of it, so these
    /// need no lookup.
    #[inline]
    pub fn after(
        &self,
        [value, before]: [u16; 2],
        child: &impl PackedTiles,
        slide: Slide,
    ) -> [u16; 2] {
        let manhattan = self.manhattan.after(before, slide);
        let is_as_parent = (value == before) == (manhattan > before);
        [
            if is_as_parent { manhattan + (value - before) } else { self.value(manhattan, child) },
            manhattan,
        ]
    }
}
