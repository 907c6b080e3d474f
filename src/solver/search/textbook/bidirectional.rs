//! Breadth-first search from both ends. Each turn is a whole layer of the side with the smaller
//! frontier: the cardinality rule of I. Pohl, "Bi-directional Search" (Machine Intelligence 6, 1971).

use super::two_ended::{Outlook, Strategy, Values};
use crate::solver::progress::Side;

#[derive(Default)]
pub(super) struct Bidirectional {
    /// The side and the depth of the layer that is being expanded.
    layer: Option<(Side, u32)>,
}

impl Strategy for Bidirectional {
    fn priority(&self, node: Values) -> u32 {
        node.depth
    }

    fn side(&mut self, sides: [Outlook; 2]) -> Side {
        let unfinished = self.layer.filter(|&(side, depth)| sides[side as usize].priority == depth);
        let smaller = if sides[0].open <= sides[1].open { Side::Forward } else { Side::Backward };
        self.layer.insert(unfinished.unwrap_or((smaller, sides[smaller as usize].priority))).0
    }

    fn bound(&self, [forward, backward]: [Outlook; 2]) -> u32 {
        forward.priority + backward.priority + 1
    }
}
