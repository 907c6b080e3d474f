//! MM, of R. C. Holte, A. Felner, G. Sharon and N. R. Sturtevant, "Bidirectional Search That Is
//! Guaranteed to Meet in the Middle" (AAAI 2016).
//!
//! A node's priority is at least twice its depth, so none past the middle of a shortest solution is
//! expanded. Since every move costs 1, we add that, as their later MMε does.

use super::two_ended::{Outlook, Strategy, Values};
use crate::solver::progress::Side;

pub(super) struct Mm;

impl Strategy for Mm {
    fn priority(&self, Values { depth, ahead, .. }: Values) -> u32 {
        (depth + ahead).max(2 * depth + 1)
    }

    fn side(&mut self, [forward, backward]: [Outlook; 2]) -> Side {
        if forward.priority <= backward.priority { Side::Forward } else { Side::Backward }
    }

    fn bound(&self, [forward, backward]: [Outlook; 2]) -> u32 {
        forward.priority.min(backward.priority)
    }
}
