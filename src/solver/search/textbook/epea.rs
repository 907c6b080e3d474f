//! EPEA* (M. Goldenberg and others, "Enhanced Partial Expansion A*", 2014). An expansion makes only
//! the children whose f is the node's own priority. The node then waits again, under the least f
//! among the rest. So children that A* would store and never expand are not made at all.
//!
//! - **Needs** an admissible h for a shortest solution. Moves are picked by asking it what each
//!   would do, which the paper calls a full-checking operator selection function.
//! - **Ties** go by the given rule; unless set, to the lowest h.

use super::open_list::OpenList;
use super::store::{Child, NodeId, ShortPruningState, Store, shorten};
use crate::solver::limits::Side;
use crate::solver::machine::Packed;
use crate::solver::request::Ties;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{ChildOutcome, Event, HeuristicFn, Rank, StateEvent, StateSpace};

struct Open<M> {
    id: NodeId,
    g: u32,
    /// Its children with lower values of f have been made.
    made_below: u32,
    pruning: ShortPruningState,
    memo: M,
}

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    ties: Ties,
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let rank = |f: u32, g: u32| Rank { priority: f, tie: ties.key(f - g) };
    let start = space.start();
    let (memo, pruning) = (heuristic.measure(&start), shorten(space.no_pruning(&start)));
    let (mut store, mut open, mut children) = (Store::new(start), OpenList::new(ties), Vec::new());
    open.push(rank(heuristic.value(memo), 0), Open { id: 0, g: 0, made_below: 0, pruning, memo });
    space.emit(|| StateEvent::root(start, run.bounds.lower(), rank(heuristic.value(memo), 0)));

    while let Some((priority, node)) = open.pop() {
        let (state, g) = (store.state(node.id), node.g + 1);
        if store.g(node.id) < node.g {
            continue;
        }
        run.prove(priority)?;
        if space.is_goal(&state) {
            return Ok(Ending::Solved(store.into_path(node.id, &run.meter)?));
        }
        run.expand(node.g, Side::Forward)?;
        space.emit(|| StateEvent::expand(state, node.g, run.bounds.lower()));
        let mut later = u32::MAX;
        children.clear();
        space.expand(&state, node.pruning.into(), |state, pruning, change| {
            let memo = heuristic.update(node.memo, &state, change);
            let f = g + heuristic.value(memo);
            if f > priority {
                later = later.min(f);
            } else if f >= node.made_below {
                let (hash, pruning, parent) = (state.hashed(), shorten(pruning), node.id);
                let child = Child { state, hash, parent, parent_memo: (), pruning, change };
                children.push((memo, child));
            }
        });
        run.meter.add_generated(children.len());
        store.make_room(children.len(), || open.bytes(), &run.meter)?;
        for &(memo, ref child) in &children {
            let Some(id) = store.admit(space, child, Side::Forward) else { continue };
            let rank = rank(g + heuristic.value(memo), g);
            space.emit(|| StateEvent::child(state, child.state, g, ChildOutcome::Open(rank)));
            open.push(rank, Open { id, g, made_below: 0, pruning: child.pruning, memo });
        }
        if later != u32::MAX {
            space.emit(|| StateEvent::new(Event::Requeue(rank(later, node.g)), state, node.g));
            open.push(rank(later, node.g), Open { made_below: later, ..node });
        }
        store.note_peak(0, &mut run.meter);
    }
    Ok(Ending::Unsolvable)
}
