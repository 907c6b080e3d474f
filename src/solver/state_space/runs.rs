//! Tile boards in multi-tile moves, where a *run* of tiles in a line slides as one. The pruning
//! state is the axis of the last move: a second one along it would add nothing.

use super::packing::PackedTiles;
use super::{PruningState, StateSpace};
use crate::puzzle::{Direction, Size, Step, TilePuzzle};

pub(crate) struct RunSpace<P> {
    pub size: Size,
    start: P,
    goal: P,
}

impl<P: PackedTiles> RunSpace<P> {
    pub fn new(puzzle: &TilePuzzle) -> Self {
        let (start, goal) = (P::pack(puzzle.board.tiles()), P::pack(puzzle.goal.tiles()));
        Self { size: puzzle.size(), start, goal }
    }

    fn blank(&self, state: &P) -> usize {
        (0..self.size.cells()).find(|&cell| state.tile(cell) == 0).expect("a board has a blank")
    }
}

impl<P: PackedTiles> StateSpace for RunSpace<P> {
    type State = P;
    type Change = ();
    type Move = Step;

    #[inline(always)]
    fn has_short_cycles(&self) -> bool {
        false
    }

    fn start(&self) -> P {
        self.start
    }

    fn goal(&self) -> Option<P> {
        Some(self.goal)
    }

    fn is_goal(&self, state: &P) -> bool {
        *state == self.goal
    }

    fn no_pruning(&self, _: &P) -> PruningState {
        0
    }

    fn max_children(&self) -> usize {
        self.size.width() + self.size.height() - 2
    }

    fn expand(&self, state: &P, pruning: PruningState, mut visit: impl FnMut(P, PruningState, ())) {
        let blank = self.blank(state);
        for direction in Direction::ALL.into_iter().rev() {
            let axis = 1 + PruningState::from(direction.is_horizontal());
            let (mut child, mut to) = (*state, blank);
            while let Some(from) = self.size.neighbour(to, direction).filter(|_| axis != pruning) {
                let tile = child.tile(from);
                child.toggle(from, tile);
                child.toggle(to, tile);
                visit(child, axis, ());
                to = from;
            }
        }
    }

    fn steps(&self, path: &[P]) -> Vec<Step> {
        let blanks: Vec<_> = path.iter().map(|state| self.blank(state)).collect();
        Step::along(self.size, &blanks)
    }
}
