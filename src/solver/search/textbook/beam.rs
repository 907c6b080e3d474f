//! Beam search (R. Bisiani, "Beam Search", Encyclopedia of Artificial Intelligence, 1987):
//! breadth-first, but only the nodes with the lowest h go on from each depth.
//!
//! - **Needs** any h, and memory for all the nodes that it makes. It may drop every way to the goal.
//! - **Ties:** the oldest node stays.

use super::store::{Membership, Store, shorten};
use crate::solver::limits::Side;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{ChildOutcome, Event, HeuristicFn, StateEvent, StateSpace};

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    width: usize,
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let start = space.start();
    let (mut store, mut children) = (Store::new(start), Vec::new());
    let mut layer = vec![(0, shorten(space.no_pruning(&start)), heuristic.measure(&start))];
    space.emit(|| StateEvent::root(start, 0, heuristic.value(layer[0].2)));
    if space.is_goal(&start) {
        return Ok(Ending::Solved(vec![start]));
    }
    let (mut g, mut has_dropped) = (0, false);
    while !layer.is_empty() && g < run.bounds.max_length() {
        g += 1;
        // Until it drops a node it is breadth-first search.
        if !has_dropped {
            run.prove(g)?;
        }
        let mut next = Vec::new();
        for &(id, pruning, memo) in &layer {
            run.expand(g - 1, Side::Forward)?;
            space.emit(|| StateEvent::expand(store.state(id), g - 1, g - 1));
            children.clear();
            store.expand(space, id, pruning, memo, &mut children);
            run.meter.add_generated(children.len());
            let layers = || size_of_val(&layer[..]) + 2 * size_of_val(&next[..]);
            store.make_room(children.len(), layers, &run.meter)?;
            for child in &children {
                let emit = |outcome| space.emit(|| child.event(&store, outcome));
                let Membership::New(vacancy) = store.find(&child.state, child.hash) else {
                    emit(ChildOutcome::Repeated);
                    continue;
                };
                let memo = heuristic.update(memo, &child.state, child.change);
                emit(ChildOutcome::Open(heuristic.value(memo).into()));
                let new = store.add(vacancy, child.state, id, g);
                store.note_peak(0, &mut run.meter);
                if space.is_goal(&child.state) {
                    return Ok(Ending::Solved(store.into_path(new, &run.meter)?));
                }
                next.push((new, child.pruning, memo));
            }
        }
        next.sort_by_key(|&(.., memo)| heuristic.value(memo));
        has_dropped |= next.len() > width;
        for (id, ..) in next.drain(width.min(next.len())..) {
            space.emit(|| StateEvent::new(Event::Drop, store.state(id), g));
        }
        layer = next;
    }
    if has_dropped { Ok(Ending::Inconclusive) } else { run.exhausted(!layer.is_empty()) }
}
