//! The caller's heuristic, as the searches take it.

use crate::solver::space::{HeuristicFn, StateSpace};

/// Queues keep a bucket for each estimate. Lowering one never makes it overestimate.
const MAX_ESTIMATE: u32 = u16::MAX as u32;

/// A heuristic that is measured afresh at each state.
pub(super) struct Plain<F>(pub F);

impl<S: StateSpace, F: Fn(&S::State) -> u32> HeuristicFn<S> for Plain<F> {
    type Memo = u32;

    fn measure(&self, state: &S::State) -> u32 {
        self.0(state).min(MAX_ESTIMATE)
    }

    fn value(&self, memo: u32) -> u32 {
        memo
    }
}
