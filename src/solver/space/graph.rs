//! The two traits that a textbook search is written over.

use super::event::StateEvent;
use crate::solver::machine::Packed;

/// What a space remembers of the path to a state, so as not to make pointless moves.
pub(crate) type PruningState = u32;

/// Every move costs one. A search from the goal also needs every move to have an inverse.
pub(crate) trait StateSpace {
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

    /// A search reports here what it does. Only a watched space listens.
    #[inline(always)]
    fn emit(&self, _: impl FnOnce() -> StateEvent<Self::State>) {}
}

/// A lower bound on the distance to a goal.
pub(crate) trait HeuristicFn<S: StateSpace> {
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
