//! Breadth-first search. The store's order of arrival is the queue.

use super::store::{Membership, NodeId, Store, shorten};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Event, Fate};
use crate::solver::progress::Side;
use crate::solver::state_space::StateSpace;

/// Nodes whose children are made before any is looked up, so that the cache misses overlap.
const BATCH: usize = 16;

pub(super) fn search<S: StateSpace>(
    space: &S,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let mut store = Store::new(space.start());
    let goal = sweep(space, &mut store, |state| space.is_goal(state), counter);
    counter.hold(store.len());
    store.into_path(goal?.ok_or(Halt::Unsolvable)?, counter)
}

/// Adds all that the root can reach, nearest first, up to the first state that is `wanted`.
pub(super) fn sweep<S: StateSpace>(
    space: &S,
    store: &mut Store<S::State>,
    wanted: impl Fn(&S::State) -> bool,
    counter: &mut Counter,
) -> Result<Option<NodeId>, Halt> {
    space.tell(|| Event::root(store.state(0), 0, 0));
    if wanted(&store.state(0)) {
        return Ok(Some(0));
    }
    let mut layer = vec![shorten(space.no_pruning(&store.state(0)))];
    let (mut next_layer, mut children) = (Vec::new(), Vec::new());
    let (mut parent, mut depth) = (0, 0);
    while !layer.is_empty() {
        counter.prove(depth + 1)?;
        for prunings in layer.chunks(BATCH) {
            children.clear();
            (parent..)
                .zip(prunings)
                .for_each(|(id, &pruning)| store.expand(space, id, pruning, (), &mut children));
            store.make_room(children.len(), || 2 * (layer.len() + next_layer.len()), counter)?;
            let mut children = children.iter().peekable();
            for _ in prunings {
                counter.expand(depth, Side::Forward)?;
                space.tell(|| Event::expand(store.state(parent), depth, depth + 1));
                while let Some(child) = children.next_if(|child| child.parent == parent) {
                    counter.counts.generated += 1;
                    let tell = |fate| {
                        space.tell(|| {
                            Event::child(store.state(parent), child.state, depth + 1, fate)
                        })
                    };
                    let Membership::New(vacancy) = store.find(&child.state, child.hash) else {
                        tell(Fate::Repeated);
                        continue;
                    };
                    tell(Fate::Open((depth + 1).into()));
                    let id = store.add(vacancy, child.state, parent, depth + 1);
                    if wanted(&child.state) {
                        return Ok(Some(id));
                    }
                    next_layer.push(child.pruning);
                }
                parent += 1;
            }
            counter.hold(store.len());
        }
        std::mem::swap(&mut layer, &mut next_layer);
        next_layer.clear();
        depth += 1;
    }
    Ok(None)
}
