//! A best-first search that drops every position that shows nothing new.
//!
//! A position is *novel* if the piece that just moved and some other piece stand as they have seldom
//! stood together, among the positions with the same estimate. That skips the endless shuffling of
//! pieces that do not matter, and still tries each thing that might (N. Lipovetzky and H. Geffner,
//! "Best-First Width Search", AAAI 2017).

use crate::solver::limits::Halt;
use crate::solver::machine::Packed;
use crate::solver::run::Run;
use crate::solver::search::textbook::{Buckets, Membership, Store};
use crate::solver::space::{Anchor, Bitboard, BlockSpace, HeuristicFn, StateSpace};

/// Pairs share their counts by hashing, which can only cost a solution.
const MAX_COUNTS: usize = 1 << 25;

pub(super) struct WidthSearch {
    /// On the estimate, against the depth.
    pub weight: u32,
    /// How often a pair counts as new.
    pub allowance: u8,
    /// The count of generated positions at which to give up.
    pub last_generated: u64,
    pub bytes: usize,
}

impl WidthSearch {
    pub fn run<'a, B: Bitboard, const N: usize>(
        &self,
        space: &BlockSpace<'a, B, N>,
        heuristic: &impl HeuristicFn<BlockSpace<'a, B, N>>,
        run: &mut Run,
    ) -> Result<Option<Vec<[B::Anchor; N]>>, Halt> {
        let (layout, cells) = (&space.layout, space.puzzle.size.cells());
        let class_of = |slot| layout.classes.partition_point(|class| class.end <= slot);
        let firsts: Vec<_> = (0..layout.pieces.len()).map(|slot| class_of(slot) * cells).collect();
        let mut counts = vec![0_u8; 1 << (self.bytes / 4).clamp(1, MAX_COUNTS).ilog2()];
        let (mut store, mut open, mask) =
            (Store::new(space.start()), Buckets::new(), counts.len() - 1);
        let mut children = Vec::new();
        open.push(0, (0, 0));
        while let Some((_, (id, pruning))) = open.pop() {
            let (state, depth) = (store.state(id), store.g(id) + 1);
            run.expand_aside()?;
            children.clear();
            space.expand(&state, pruning, |child, pruning, ()| children.push((child, pruning)));
            run.meter.add_generated(children.len());
            if run.meter.counts().generated >= self.last_generated
                || counts.len() + 2 * (store.bytes() + size_of_val(&children[..])) > self.bytes
            {
                break;
            }
            store.make_room(children.len(), || 0, &run.meter)?;
            for &(child, pruning) in &children {
                let Membership::New(vacancy) = store.find(&child, child.hashed()) else { continue };
                if space.is_goal(&child) {
                    let goal = store.add(vacancy, child, id, depth);
                    return store.into_path(goal, &run.meter).map(Some);
                }
                let estimate = heuristic.estimate(&child);
                let atoms = firsts.iter().zip(&child).map(|(first, anchor)| first + anchor.cell());
                let moved = BlockSpace::<B, N>::last_anchor(pruning);
                let own = atoms.clone().zip(&child).find(|(_, anchor)| anchor.cell() == moved);
                let own = own.map_or(0, |(atom, _)| atom);
                let traveller = child[layout.groups[0].slots.start].cell();
                let row = (u64::from(estimate) << 40 | (traveller as u64) << 20 | own as u64)
                    .hashed() as usize;
                let slots = atoms.map(|atom| row.wrapping_add(atom) & mask);
                if slots.clone().any(|slot| counts[slot] < self.allowance) {
                    slots.for_each(|slot| counts[slot] = counts[slot].saturating_add(1));
                    let new = store.add(vacancy, child, id, depth);
                    open.push(depth + self.weight * estimate, (new, pruning));
                }
            }
        }
        Ok(None)
    }
}
