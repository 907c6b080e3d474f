//! Breadth-first search (E. F. Moore, "The Shortest Path Through a Maze", 1959).
//!
//! - **Needs** no heuristic, and memory for every state nearer than the goal. Its solution is a shortest.
//! - **Ties:** the oldest node first; the store's order of arrival is the queue. A state is tested
//!   for the goal as it is made.

use super::store::{Membership, NodeId, Store, largest_batch, shorten};
use crate::solver::limits::Side;
use crate::solver::run::{Ending, Interrupt, Run, Searched};
use crate::solver::space::{ChildOutcome, StateEvent, StateSpace};

pub(super) fn search<S: StateSpace>(space: &S, run: &mut Run) -> Searched<Vec<S::State>> {
    let mut store = Store::new(space.start());
    let goal = breadth_first(space, &mut store, |state| space.is_goal(state), run);
    store.note_peak(0, &mut run.meter);
    let Some(goal) = goal? else { return Ok(Ending::Unsolvable) };
    Ok(Ending::Solved(store.into_path(goal, &run.meter)?))
}

/// Adds all that the root can reach, nearest first, up to the first state that is `wanted`.
pub(super) fn breadth_first<S: StateSpace>(
    space: &S,
    store: &mut Store<S::State>,
    wanted: impl Fn(&S::State) -> bool,
    run: &mut Run,
) -> Result<Option<NodeId>, Interrupt> {
    space.emit(|| StateEvent::root(store.state(0), 0, 0));
    if wanted(&store.state(0)) {
        return Ok(Some(0));
    }
    let mut layer = vec![shorten(space.no_pruning(&store.state(0)))];
    let (mut next_layer, mut children) = (Vec::new(), Vec::new());
    let (mut parent, mut g) = (0, 0);
    while !layer.is_empty() {
        run.prove(g + 1)?;
        for prunings in layer.chunks(largest_batch(space)) {
            children.clear();
            (parent..)
                .zip(prunings)
                .for_each(|(id, &pruning)| store.expand(space, id, pruning, (), &mut children));
            store.make_room(children.len(), || 2 * (layer.len() + next_layer.len()), &run.meter)?;
            let mut children = children.iter().peekable();
            for _ in prunings {
                run.expand(g, Side::Forward)?;
                space.emit(|| StateEvent::expand(store.state(parent), g, g + 1));
                while let Some(child) = children.next_if(|child| child.parent == parent) {
                    run.meter.add_generated(1);
                    let emit = |outcome| space.emit(|| child.event(store, outcome));
                    let Membership::New(vacancy) = store.find(&child.state, child.hash) else {
                        emit(ChildOutcome::Repeated);
                        continue;
                    };
                    emit(ChildOutcome::Open((g + 1).into()));
                    let id = store.add(vacancy, child.state, parent, g + 1);
                    if wanted(&child.state) {
                        return Ok(Some(id));
                    }
                    next_layer.push(child.pruning);
                }
                parent += 1;
            }
            store.note_peak(0, &mut run.meter);
        }
        std::mem::swap(&mut layer, &mut next_layer);
        next_layer.clear();
        g += 1;
    }
    Ok(None)
}
