//! Breadth-first search from both ends (I. Pohl, "Bi-directional Search", 1971). Each turn is a whole
//! layer of the side with the smaller frontier, which is Pohl's cardinality rule.
//!
//! - **Needs** a single goal, an inverse for every move, and no heuristic. Its solution is a shortest.
//! - **Ties:** the forward side, and then the oldest node.

use super::two_ended::{Outlook, Policy, Values};
use crate::solver::limits::Side;

#[derive(Default)]
pub(super) struct Bidirectional {
    /// The side and the depth of the layer that is being expanded.
    layer: Option<(Side, u32)>,
}

impl Policy for Bidirectional {
    fn priority(&self, node: Values) -> u32 {
        node.g
    }

    fn side(&mut self, sides: [Outlook; 2]) -> Side {
        let unfinished = self.layer.filter(|&(side, g)| sides[side as usize].priority == g);
        let smaller = if sides[0].open <= sides[1].open { Side::Forward } else { Side::Backward };
        self.layer.insert(unfinished.unwrap_or((smaller, sides[smaller as usize].priority))).0
    }

    fn bound(&self, [forward, backward]: [Outlook; 2]) -> u32 {
        forward.priority + backward.priority + 1
    }
}
