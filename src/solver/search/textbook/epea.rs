//! EPEA*, of M. Goldenberg and others, "Enhanced Partial Expansion A*" (JAIR 50, 2014).
//!
//! An expansion makes only the children whose total is the node's own priority. The node then waits
//! again, under the least total among the rest. So children that A* would store and never expand are
//! not made at all. Moves are picked by asking the heuristic what each would do to the estimate,
//! which the paper calls a full-checking operator selection function.

use super::open_list::OpenList;
use super::store::{Child, NodeId, ShortPruningState, Store, shorten};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate, Rank};
use crate::solver::ordering::Ties;
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, Packed, StateSpace};

struct Open<M> {
    id: NodeId,
    depth: u32,
    /// Its children with lower totals have been made.
    made_below: u32,
    pruning: ShortPruningState,
    memo: M,
}

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    ties: Ties,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let rank = |total: u32, depth: u32| Rank { priority: total, tie: ties.key(total - depth) };
    let start = space.start();
    let (memo, pruning) = (heuristic.measure(&start), shorten(space.no_pruning(&start)));
    let (mut store, mut open, mut children) = (Store::new(start), OpenList::new(ties), Vec::new());
    open.push(
        rank(heuristic.value(memo), 0),
        Open { id: 0, depth: 0, made_below: 0, pruning, memo },
    );
    space.tell(|| Event::root(start, counter.lower_bound, rank(heuristic.value(memo), 0)));

    while let Some((priority, node)) = open.pop() {
        let (state, depth) = (store.state(node.id), node.depth + 1);
        if store.depth(node.id) < node.depth {
            continue;
        }
        counter.prove(priority)?;
        if space.is_goal(&state) {
            return store.into_path(node.id, counter);
        }
        counter.expand(node.depth, Side::Forward)?;
        space.tell(|| Event::expand(state, node.depth, counter.lower_bound));
        let mut later = u32::MAX;
        children.clear();
        space.expand(&state, node.pruning.into(), |state, pruning, change| {
            let memo = heuristic.update(node.memo, &state, change);
            let total = depth + heuristic.value(memo);
            if total > priority {
                later = later.min(total);
            } else if total >= node.made_below {
                let (hash, pruning) = (state.hashed(), shorten(pruning));
                children.push((
                    memo,
                    Child::<S, ()> {
                        state,
                        hash,
                        parent: node.id,
                        parent_memo: (),
                        pruning,
                        change,
                    },
                ));
            }
        });
        counter.counts.generated += children.len() as u64;
        store.make_room(children.len(), || open.bytes(), counter)?;
        for &(memo, ref child) in &children {
            let Some(id) = store.admit(space, child, Side::Forward) else { continue };
            let rank = rank(depth + heuristic.value(memo), depth);
            space.tell(|| Event::child(state, child.state, depth, Fate::Open(rank)));
            open.push(rank, Open { id, depth, made_below: 0, pruning: child.pruning, memo });
        }
        if later != u32::MAX {
            space.tell(|| Event::new(Act::Requeue(rank(later, node.depth)), state, node.depth));
            open.push(rank(later, node.depth), Open { made_below: later, ..node });
        }
        counter.hold(store.len());
    }
    Err(Halt::Unsolvable)
}
