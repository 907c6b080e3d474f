//! MM (R. C. Holte, A. Felner, G. Sharon and N. R. Sturtevant, "Bidirectional Search That Is
//! Guaranteed to Meet in the Middle", 2016). A node's priority is at least 2g, so none past the middle
//! of a shortest solution is expanded. Since every move costs 1, we add that, as their later MMε does.
//!
//! - **Needs** a single goal, an inverse for every move, and an admissible h toward each end.
//! - **Ties:** the forward side, and then the given rule; unless set, the newest node.

use super::two_ended::{Outlook, Policy, Values};
use crate::solver::limits::Side;

pub(super) struct Mm;

impl Policy for Mm {
    fn priority(&self, Values { g, ahead, .. }: Values) -> u32 {
        (g + ahead).max(2 * g + 1)
    }

    fn side(&mut self, [forward, backward]: [Outlook; 2]) -> Side {
        if forward.priority <= backward.priority { Side::Forward } else { Side::Backward }
    }

    fn bound(&self, [forward, backward]: [Outlook; 2]) -> u32 {
        forward.priority.min(backward.priority)
    }
}
