//! Tile boards. The pruning state is a state of the move automaton, which also knows the blank's cell.

use std::sync::Arc;

use super::graph::{PruningState, StateSpace};
use super::packing::PackedTiles;
use crate::puzzle::{Size, Step, TilePuzzle};
use crate::solver::tables::Automaton;

/// A tile's move between two cells.
#[derive(Clone, Copy)]
pub(crate) struct Slide {
    pub tile: usize,
    pub from: usize,
    pub to: usize,
}

pub(crate) struct TileSpace<P> {
    size: Size,
    start: P,
    goal: P,
    automaton: Arc<Automaton>,
}

impl<P: PackedTiles> TileSpace<P> {
    pub fn new(puzzle: &TilePuzzle, automaton: Arc<Automaton>) -> Self {
        let (start, goal) = (P::pack(puzzle.board.tiles()), P::pack(puzzle.goal.tiles()));
        Self { size: puzzle.size(), start, goal, automaton }
    }
}

impl<P: PackedTiles> StateSpace for TileSpace<P> {
    type State = P;
    type Change = Slide;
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

    #[inline(always)]
    fn is_goal(&self, state: &P) -> bool {
        *state == self.goal
    }

    fn no_pruning(&self, state: &P) -> PruningState {
        state.blank(self.size) as PruningState
    }

    fn max_children(&self) -> usize {
        4
    }

    #[inline(always)]
    fn expand(
        &self,
        state: &P,
        pruning: PruningState,
        mut visit: impl FnMut(P, PruningState, Slide),
    ) {
        let to = self.automaton.blank(pruning);
        for edge in self.automaton.edges(pruning) {
            let (from, mut child) = (edge.cell(), *state);
            let tile = child.slide(from, to);
            visit(child, edge.state(), Slide { tile, from, to });
        }
    }

    fn steps(&self, path: &[P]) -> Vec<Step> {
        P::steps(path, self.size)
    }
}
