//! Hanoi: the sum of the true distances of groups of discs, each as if it were alone.

use std::sync::Arc;

use crate::puzzle::Peg;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::space::{HanoiSpace, HeuristicFn};
use crate::solver::tables::{DiscTable, Discs, Loader};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DiscMethod {
    Zero,
    Misplaced,
    Groups,
}

struct Group {
    first_disc: usize,
    mask: u64,
    table: Arc<DiscTable>,
}

/// The larger of two sums: with the full groups at the large end, and at the small end.
#[derive(Default)]
pub(crate) struct DiscGroups([Vec<Group>; 2]);

impl DiscGroups {
    /// The largest groups that fit half the memory, but never all the discs: the search stays one.
    pub(crate) fn best_size(pegs: Peg, discs: usize, limiter: &Limiter) -> usize {
        let most = DiscTable::max_discs(pegs.into()).min(discs - 1);
        // Up to four tables: two ends of the tower, and two directions of search.
        let bytes = |count| 4 * Discs { pegs: pegs.into(), count, goal: 0 }.bytes_to_build();
        (1..=most).rfind(|&count| bytes(count) <= limiter.usable_memory()).unwrap_or(1)
    }

    pub(crate) fn new(pegs: Peg, goal: &[Peg], size: usize, loader: Loader) -> Result<Self, Halt> {
        let groups = |chunks: Vec<&[Peg]>| {
            let mut first_disc = 0;
            let group = |discs: &[Peg]| {
                let key =
                    Discs { pegs: pegs.into(), count: discs.len(), goal: HanoiSpace::pack(discs) };
                let table = DiscTable::load(key, loader)?;
                let mask = (1 << (2 * discs.len())) - 1;
                let group = Group { first_disc, mask, table };
                first_disc += discs.len();
                Ok(group)
            };
            chunks.into_iter().map(group).collect::<Result<Vec<_>, Halt>>()
        };
        Ok(Self([
            groups(goal.rchunks(size).rev().collect())?,
            groups(goal.chunks(size).collect())?,
        ]))
    }
}

impl HeuristicFn<HanoiSpace> for DiscGroups {
    type Memo = u16;

    #[inline]
    fn measure(&self, state: &u64) -> u16 {
        let distance = |group: &Group| {
            let position = state >> (2 * group.first_disc) & group.mask;
            u16::from(group.table.distances[position as usize])
        };
        self.0.iter().map(|groups| groups.iter().map(distance).sum()).max().unwrap_or(0)
    }
}
