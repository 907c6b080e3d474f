//! Puzzles as graphs of packed states: all that a search knows of them.

mod block_layout;
mod blocks;
mod hanoi;
mod tiles;

pub(super) use super::packing::{Packed, PackedTiles};
pub(super) use block_layout::{BlockLayout, Group};
pub(super) use blocks::{Bitboard, BlockSpace, WideBoard};
pub(super) use hanoi::HanoiSpace;
pub(super) use tiles::{Slide, TileSpace};

use crate::puzzle::Step;

/// What a space remembers of the way to a state, so as not to make pointless moves.
pub(super) type Trail = u32;

/// Every move costs one and can be undone.
pub(super) trait Space {
    type State: Packed;
    /// What an [`Estimator`] needs to know of a move.
    type Change: Copy;

    /// Whether paths meet so often that depth-first search needs a transposition table.
    const HAS_SHORT_CYCLES: bool;

    fn start(&self) -> Self::State;

    /// The goal, if it is a single state.
    fn goal(&self) -> Option<Self::State>;

    fn is_goal(&self, state: &Self::State) -> bool;

    /// The trail that allows every move.
    fn fresh_trail(&self, state: &Self::State) -> Trail;

    /// No state has more successors than this.
    fn most_children(&self) -> usize;

    /// Visits each successor that the trail allows. Depth-first searches take the last first.
    fn expand(
        &self,
        state: &Self::State,
        trail: Trail,
        visit: impl FnMut(Self::State, Trail, Self::Change),
    );

    /// The steps along a path that begins at the start.
    fn steps(&self, path: &[Self::State]) -> Vec<Step>;
}

/// A lower bound on the distance to a goal.
pub(super) trait Estimator<S: Space> {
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
