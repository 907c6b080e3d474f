//! Puzzles as graphs of packed states: all that a search knows of them.

mod automaton;
mod bitboard;
mod block_layout;
mod blocks;
mod hanoi;
mod packing;
mod partial;
mod runs;
mod tiles;

pub(super) use automaton::{Automaton, AutomatonSpec, Edge};
pub(super) use bitboard::{Anchor, Bitboard, HugeBoard, WideBoard};
pub(super) use block_layout::{BlockLayout, Group};
pub(super) use blocks::BlockSpace;
pub(super) use hanoi::HanoiSpace;
pub(super) use packing::{Packed, PackedTiles};
pub(super) use partial::{Classes, PartialSpace};
pub(super) use runs::RunSpace;
pub(super) use tiles::{Slide, TileSpace};

use super::observer::Event;
use crate::puzzle::Puzzle;

/// Whether just one state counts as solved, so that a search can begin there.
pub(super) fn has_single_goal(puzzle: &Puzzle) -> bool {
    match puzzle {
        Puzzle::Tiles(_) | Puzzle::Hanoi(_) => true,
        Puzzle::Partial(_) => false,
        Puzzle::Blocks(blocks) => BlockLayout::new(blocks).goal().is_some(),
    }
}

/// What a space remembers of the path to a state, so as not to make pointless moves.
pub(super) type PruningState = u32;

/// Every move costs one. A search from the goal also needs every move to have an inverse.
pub(super) trait StateSpace {
    type State: Packed;
    /// What a [`HeuristicFn`] needs to know of a move.
    type Change: Copy;
    /// What a solution is made of.
    type Move;

    /// Whether paths meet so often that depth-first search needs a transposition table.
    fn has_short_cycles(&self) -> bool;

    fn start(&self) -> Self::State;

    /// The goal, if it is a single state.
    fn goal(&self) -> Option<Self::State>;

    fn is_goal(&self, state: &Self::State) -> bool;

    /// The pruning state that allows every move.
    fn no_pruning(&self, state: &Self::State) -> PruningState;

    /// No state has more successors than this.
    fn max_children(&self) -> usize;

    /// Visits each successor that the pruning state allows. Depth-first searches take the last first.
    fn expand(
        &self,
        state: &Self::State,
        pruning: PruningState,
        visit: impl FnMut(Self::State, PruningState, Self::Change),
    );

    /// The steps along a path that begins at the start.
    fn steps(&self, path: &[Self::State]) -> Vec<Self::Move>;

    /// For blocks, the anchors from which and to which the move between two neighbours goes.
    fn anchors_of_move(&self, _: &[Self::State; 2]) -> Option<[usize; 2]> {
        None
    }

    /// A search tells here what it does. Only a watched space listens.
    #[inline(always)]
    fn tell(&self, _: impl FnOnce() -> Event<Self::State>) {}
}

/// A lower bound on the distance to a goal.
pub(super) trait HeuristicFn<S: StateSpace> {
    /// The estimate, and whatever makes the next one cheap.
    type Memo: Copy;

    fn measure(&self, state: &S::State) -> Self::Memo;

    /// Must equal `measure(child)`.
    #[inline]
    fn update(&self, _parent: Self::Memo, child: &S::State, _change: S::Change) -> Self::Memo {
        self.measure(child)
    }

    fn value(&self, memo: Self::Memo) -> u32;
}
