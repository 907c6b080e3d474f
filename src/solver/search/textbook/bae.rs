//! BAE* (S. K. Sadhukhan, "Bidirectional Heuristic Search Based on Error Estimate", 2013). A node's
//! g is its true distance from its own end, so it shows by how much the estimate back to that end
//! falls short. The priority is f plus that error. With consistent heuristics, the priorities of two
//! nodes from opposite ends add up to at most twice a solution through both.
//!
//! - **Needs** a single goal, an inverse for every move, and an admissible h toward each end.
//! - **Ties:** the sides take turns; within one the given rule holds, or unless set the lowest h.

use super::two_ended::{Outlook, Policy, Values};
use crate::solver::limits::Side;

pub(super) struct Bae {
    /// Without that the priorities only guide the search, and the proof takes longer.
    is_consistent: bool,
    last: Side,
}

impl Bae {
    pub fn new(is_consistent: bool) -> Self {
        Self { is_consistent, last: Side::Backward }
    }
}

impl Policy for Bae {
    fn looks_behind(&self) -> bool {
        true
    }

    fn priority(&self, Values { g, ahead, behind }: Values) -> u32 {
        g + ahead + g.saturating_sub(behind)
    }

    fn side(&mut self, _: [Outlook; 2]) -> Side {
        self.last = if self.last == Side::Forward { Side::Backward } else { Side::Forward };
        self.last
    }

    fn bound(&self, [forward, backward]: [Outlook; 2]) -> u32 {
        if self.is_consistent { (forward.priority + backward.priority).div_ceil(2) } else { 0 }
    }
}
