//! Beam search: breadth-first, but only the nodes with the lowest estimates go on from each depth
//! (R. Bisiani, "Beam Search", Encyclopedia of Artificial Intelligence, 1987).

use super::store::{Membership, Store, shorten};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate};
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, StateSpace};

/// Ends with [`Halt::TooLong`] if it dropped every way to the goal.
pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    width: usize,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let start = space.start();
    let (mut store, mut children) = (Store::new(start), Vec::new());
    let mut layer = vec![(0, shorten(space.no_pruning(&start)), heuristic.measure(&start))];
    space.tell(|| Event::root(start, 0, heuristic.value(layer[0].2)));
    if space.is_goal(&start) {
        return Ok(vec![start]);
    }
    let (mut depth, mut has_dropped) = (0, false);
    while !layer.is_empty() && depth < counter.max_length {
        depth += 1;
        // Until it drops a node it is breadth-first search.
        if !has_dropped {
            counter.prove(depth)?;
        }
        let mut next = Vec::new();
        for &(id, pruning, memo) in &layer {
            counter.expand(depth - 1, Side::Forward)?;
            space.tell(|| Event::expand(store.state(id), depth - 1, depth - 1));
            children.clear();
            store.expand(space, id, pruning, memo, &mut children);
            counter.counts.generated += children.len() as u64;
            store.make_room(
                children.len(),
                || size_of_val(&layer[..]) + 2 * size_of_val(&next[..]),
                counter,
            )?;
            for child in &children {
                let tell =
                    |fate| space.tell(|| Event::child(store.state(id), child.state, depth, fate));
                let Membership::New(vacancy) = store.find(&child.state, child.hash) else {
                    tell(Fate::Repeated);
                    continue;
                };
                let memo = heuristic.update(memo, &child.state, child.change);
                tell(Fate::Open(heuristic.value(memo).into()));
                let new = store.add(vacancy, child.state, id, depth);
                counter.hold(store.len());
                if space.is_goal(&child.state) {
                    return store.into_path(new, counter);
                }
                next.push((new, child.pruning, memo));
            }
        }
        next.sort_by_key(|&(.., memo)| heuristic.value(memo));
        has_dropped |= next.len() > width;
        for (id, ..) in next.drain(width.min(next.len())..) {
            space.tell(|| Event::new(Act::Drop, store.state(id), depth));
        }
        layer = next;
    }
    Err(if has_dropped { Halt::TooLong } else { counter.exhausted(!layer.is_empty()) })
}
