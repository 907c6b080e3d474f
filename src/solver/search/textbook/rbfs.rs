//! Recursive best-first search (R. E. Korf, "Linear-Space Best-First Search", 1993), with a stack in
//! place of the recursion. It goes on below a node while the best child is as good as any node
//! beside the path. Else it forgets the children, and the node takes the best one's value.
//!
//! - **Needs** memory for one path and its siblings, and an admissible h for a shortest solution.
//!   In a space with short cycles, a table gives each state to the one parent that reached it soonest,
//!   or else a child is dropped if it is on the path.
//! - **Ties:** the child that the space lists last.

use super::store::NodeId;
use super::transpositions::{Transpositions, UNLISTED};
use crate::solver::limits::Side;
use crate::solver::request::CycleCheck;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{
    ChildOutcome, Event, HeuristicFn, PruningState, StateEvent, StateSpace,
};

const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node<T, M> {
    state: T,
    memo: M,
    pruning: PruningState,
    /// Its f, or the value that was backed up from below it.
    value: u32,
    /// In the table.
    id: NodeId,
}

/// The siblings at one depth, which lie from `first` on among all nodes.
#[derive(Clone, Copy)]
struct Level {
    first: usize,
    /// The best value beside the path above them.
    limit: u32,
    /// The one that the path goes through.
    chosen: usize,
}

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    cycles: CycleCheck,
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let state = space.start();
    let (memo, mut table) = (heuristic.measure(&state), Transpositions::new(state));
    let (pruning, value) = (space.no_pruning(&state), heuristic.value(memo));
    let mut nodes = vec![Node { state, memo, pruning, value, id: 0 }];
    let mut levels = vec![Level { first: 0, limit: NEVER - 1, chosen: 0 }];
    space.emit(|| StateEvent::root(state, run.bounds.lower(), value));

    loop {
        let g = levels.len() as u32 - 1;
        let Level { first, limit, .. } = levels[g as usize];
        let (mut chosen, mut best, mut second) = (first, NEVER, NEVER);
        for (index, node) in (first..).zip(&nodes[first..]) {
            second = second.min(node.value.max(best));
            if node.value <= best {
                (chosen, best) = (index, node.value);
            }
        }
        if best > limit {
            nodes
                .drain(first..)
                .for_each(|node| space.emit(|| StateEvent::new(Event::Drop, node.state, g)));
            levels.pop();
            let Some(above) = levels.last() else { return Ok(Ending::Unsolvable) };
            let parent = &mut nodes[above.chosen];
            parent.value = best;
            if best != NEVER {
                space.emit(|| StateEvent::new(Event::Requeue(best.into()), parent.state, g - 1));
            }
            continue;
        }
        levels[g as usize].chosen = chosen;
        let node = nodes[chosen];
        run.prove(best)?;
        if space.is_goal(&node.state) {
            let path = levels.iter().map(|level| nodes[level.chosen].state);
            return Ok(Ending::Solved(path.collect()));
        }
        run.expand(g, Side::Forward)?;
        space.emit(|| StateEvent::expand(node.state, g, run.bounds.lower()));
        levels.push(Level { first: nodes.len(), limit: limit.min(second), chosen: 0 });
        let held = 2 * (size_of_val(&nodes[..]) + size_of_val(&levels[..]));
        if nodes.len() + space.max_children() > nodes.capacity() {
            table.give_way(held, &run.meter)?;
            nodes.reserve(space.max_children());
        }
        let has_table = space.has_short_cycles() && cycles == CycleCheck::Table;
        if has_table {
            table.make_room(space.max_children(), held, &run.meter)?;
        }
        // A node that was expanded before hands its value down.
        let floor = if node.value > g + heuristic.value(node.memo) { node.value } else { 0 };
        space.expand(&node.state, node.pruning, |state, pruning, change| {
            run.meter.add_generated(1);
            let emit =
                |outcome| space.emit(|| StateEvent::child(node.state, state, g + 1, outcome));
            let is_on_path =
                || levels[..=g as usize].iter().any(|own| nodes[own.chosen].state == state);
            let id = match has_table {
                true => table.claim(state, node.id, g + 1),
                false => (!space.has_short_cycles() || !is_on_path()).then_some(UNLISTED),
            };
            let Some(id) = id else { return emit(ChildOutcome::Repeated) };
            let memo = heuristic.update(node.memo, &state, change);
            let value = floor.max(g + 1 + heuristic.value(memo));
            emit(ChildOutcome::Open(value.into()));
            nodes.push(Node { state, memo, pruning, value, id });
        });
        table.store.note_peak(nodes.len() - 1, &mut run.meter);
    }
}
