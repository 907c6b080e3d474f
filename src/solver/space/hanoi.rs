//! Hanoi, at two bits a disc. The pruning state is one more than the peg that a disc just reached.

use super::graph::{PruningState, StateSpace};
use crate::puzzle::{HanoiPuzzle, Peg, Step};

const LOW_BITS: u64 = 0x5555_5555_5555_5555;

pub(crate) struct HanoiSpace {
    pegs: u64,
    /// The low bit of each disc.
    discs: u64,
    start: u64,
    goal: u64,
}

impl HanoiSpace {
    pub fn new(puzzle: &HanoiPuzzle) -> Self {
        Self {
            pegs: puzzle.pegs.into(),
            discs: LOW_BITS >> (64 - 2 * puzzle.discs.len()),
            start: Self::pack(&puzzle.discs),
            goal: Self::pack(&puzzle.goal),
        }
    }

    pub fn pack(pegs: &[Peg]) -> u64 {
        pegs.iter().rev().fold(0, |packed, &peg| packed << 2 | u64::from(peg))
    }
}

impl StateSpace for HanoiSpace {
    type State = u64;
    type Change = ();
    type Move = Step;

    fn start(&self) -> u64 {
        self.start
    }

    fn goal(&self) -> Option<u64> {
        Some(self.goal)
    }

    fn is_goal(&self, state: &u64) -> bool {
        *state == self.goal
    }

    fn max_children(&self) -> usize {
        6
    }

    #[inline(always)]
    fn expand(
        &self,
        &state: &u64,
        pruning: PruningState,
        mut visit: impl FnMut(u64, PruningState, ()),
    ) {
        // The bit of each peg's top disc, or 64 for an empty peg.
        let tops = [0, 1, 2, 3].map(|peg| {
            let differs = state ^ (peg * LOW_BITS);
            (!(differs | differs >> 1) & self.discs).trailing_zeros()
        });
        for a in 0..self.pegs {
            for b in a + 1..self.pegs {
                let (from, to) = if tops[a as usize] < tops[b as usize] { (a, b) } else { (b, a) };
                let top = tops[from as usize];
                // Moving one disc twice in a row never pays.
                if top < 64 && from as PruningState + 1 != pruning {
                    visit(state ^ (a ^ b) << top, to as PruningState + 1, ());
                }
            }
        }
    }

    fn steps(&self, path: &[u64]) -> Vec<Step> {
        let step = |pair: &[u64]| {
            let disc = (pair[0] ^ pair[1]).trailing_zeros() & !1;
            Step::Disc { from: (pair[0] >> disc & 3) as Peg, to: (pair[1] >> disc & 3) as Peg }
        };
        path.windows(2).map(step).collect()
    }
}
