//! A*, weighted A*, greedy and depth-first search, which differ only in the node they take next.

use std::collections::HashMap;

use super::open_list::OpenList;
use super::store::{Membership, NodeId, ShortPruningState, Store, shorten};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate, Rank};
use crate::solver::ordering::Ties;
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, StateSpace};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ranking {
    /// Depth-first search.
    Newest,
    /// Greedy search.
    Estimate,
    /// Weighted A*. Rounding the product down keeps its bound.
    Weighted(f64),
    /// A*.
    Total,
}

impl Ranking {
    #[inline(always)]
    fn priority(self, depth: u32, estimate: u32) -> u32 {
        match self {
            Self::Total => depth + estimate,
            Self::Weighted(weight) => depth + (weight * f64::from(estimate)) as u32,
            Self::Estimate => estimate,
            Self::Newest => 0,
        }
    }
}

struct Open<M> {
    id: NodeId,
    pruning: ShortPruningState,
    memo: M,
}

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    ranking: Ranking,
    ties: Ties,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    // Reopening keeps A* exact under an inconsistent heuristic, and a length limit complete.
    let reopens = matches!(ranking, Ranking::Total | Ranking::Weighted(_))
        || counter.control.limits.max_length.is_some();
    let start = space.start();
    let (mut store, mut open) = (Store::new(start), OpenList::new(ties));
    let (mut batch, mut children) = (Vec::new(), Vec::new());
    let memo = heuristic.measure(&start);
    let root = Open { id: 0, pruning: shorten(space.no_pruning(&start)), memo };
    let rank = |depth, estimate| Rank {
        priority: ranking.priority(depth, estimate),
        tie: ties.key(estimate),
    };
    open.push(rank(0, heuristic.value(memo)), root);
    space.tell(|| Event::root(start, counter.lower_bound, rank(0, heuristic.value(memo))));
    let (mut highest, mut cut) = (None, false);
    // A node that is reached by a shorter path is queued again. Its new entry usually comes first
    // and closes it. Where the old ones do, they are counted, to be passed over.
    let old_entries_lead = ranking == Ranking::Estimate && ties == Ties::Oldest;
    let mut superseded = HashMap::<NodeId, u32>::new();

    while let Some(priority) = open.lowest() {
        if highest < Some(priority) {
            highest = Some(priority);
            match ranking {
                Ranking::Total => counter.prove(priority)?,
                // Some open node lies on a shortest path, at no more than weight × its length.
                Ranking::Weighted(weight) => {
                    counter.prove((f64::from(priority) / weight) as u32)?
                }
                Ranking::Estimate | Ranking::Newest => {}
            }
        }
        // Any node of the lowest total may come next in A*, so it takes several at a time.
        let size = if ranking == Ranking::Total && ties == Ties::LowEstimate {
            store.batch_size()
        } else {
            1
        };
        batch.clear();
        batch.extend(open.drain_lowest().take(size));
        batch.iter().for_each(|node| store.prefetch_node(node.id));
        counter.hold(store.len());

        children.clear();
        for node in &batch {
            if old_entries_lead && let Some(count @ 1..) = superseded.get_mut(&node.id) {
                *count -= 1;
                continue;
            } else if store.is_closed(node.id) {
                continue;
            } else if space.is_goal(&store.state(node.id)) {
                drop(open);
                return store.into_path(node.id, counter);
            }
            store.close(node.id);
            counter.expand(store.depth(node.id), Side::Forward)?;
            space.tell(|| {
                Event::expand(store.state(node.id), store.depth(node.id), counter.lower_bound)
            });
            store.expand(space, node.id, node.pruning, node.memo, &mut children);
        }
        counter.counts.generated += children.len() as u64;
        store.make_room(children.len(), || open.bytes(), counter)?;

        for child in &children {
            let (find, depth) =
                (store.find(&child.state, child.hash), store.depth(child.parent) + 1);
            let tell = |fate| {
                space.tell(|| Event::child(store.state(child.parent), child.state, depth, fate))
            };
            if matches!(find, Membership::Known(id) if !reopens || store.depth(id) <= depth) {
                tell(Fate::Repeated);
                continue;
            }
            let memo = heuristic.update(child.parent_memo, &child.state, child.change);
            let estimate = heuristic.value(memo);
            if depth + estimate > counter.max_length {
                cut = true;
                tell(Fate::Pruned);
                continue;
            }
            tell(Fate::Open(rank(depth, estimate)));
            let id = match find {
                Membership::New(vacancy) => store.add(vacancy, child.state, child.parent, depth),
                Membership::Known(id) => {
                    if !store.is_closed(id) {
                        space.tell(|| Event::new(Act::Drop, child.state, store.depth(id)));
                        if old_entries_lead {
                            *superseded.entry(id).or_default() += 1;
                        }
                    }
                    store.reopen(id, child.parent, depth);
                    id
                }
            };
            open.push(rank(depth, estimate), Open { id, pruning: child.pruning, memo });
        }
    }
    Err(counter.exhausted(cut))
}
