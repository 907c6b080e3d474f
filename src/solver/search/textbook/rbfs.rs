//! Recursive best-first search, of R. E. Korf, "Linear-Space Best-First Search" (Artificial
//! Intelligence 62, 1993), with a stack in place of the recursion.
//!
//! It goes on below a node while the best child is as good as any node beside the path. Else it
//! forgets the children, and the node takes the best one's value. In a space with short cycles, a
//! table gives each state to the one parent that reached it soonest.

use super::store::{Membership, NodeId, Store};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate};
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, Packed, PruningState, StateSpace};

const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node<T, M> {
    state: T,
    memo: M,
    pruning: PruningState,
    /// Its total, or the value that was backed up from below it.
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
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let state = space.start();
    let (memo, mut table) = (heuristic.measure(&state), Store::new(state));
    let mut nodes = vec![Node {
        state,
        memo,
        pruning: space.no_pruning(&state),
        value: heuristic.value(memo),
        id: 0,
    }];
    let mut levels = vec![Level { first: 0, limit: NEVER - 1, chosen: 0 }];
    space.tell(|| Event::root(state, counter.lower_bound, nodes[0].value));

    loop {
        let depth = levels.len() as u32 - 1;
        let Level { first, limit, .. } = levels[depth as usize];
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
                .for_each(|node| space.tell(|| Event::new(Act::Drop, node.state, depth)));
            levels.pop();
            let parent = &mut nodes[levels.last().ok_or(Halt::Unsolvable)?.chosen];
            parent.value = best;
            if best != NEVER {
                space.tell(|| Event::new(Act::Requeue(best.into()), parent.state, depth - 1));
            }
            continue;
        }
        levels[depth as usize].chosen = chosen;
        let node = nodes[chosen];
        counter.prove(best)?;
        if space.is_goal(&node.state) {
            return Ok(levels.iter().map(|level| nodes[level.chosen].state).collect());
        }
        counter.expand(depth, Side::Forward)?;
        space.tell(|| Event::expand(node.state, depth, counter.lower_bound));
        levels.push(Level { first: nodes.len(), limit: limit.min(second), chosen: 0 });
        let held = 2 * size_of_val(&nodes[..]);
        if space.has_short_cycles() {
            table.make_room(space.max_children(), || held, counter)?;
        } else if nodes.len() + space.max_children() > nodes.capacity() {
            counter.afford(held)?;
            nodes.reserve(space.max_children());
        }
        // A node that was expanded before hands its value down.
        let floor = if node.value > depth + heuristic.value(node.memo) { node.value } else { 0 };
        space.expand(&node.state, node.pruning, |state, pruning, change| {
            counter.counts.generated += 1;
            let tell = |fate| space.tell(|| Event::child(node.state, state, depth + 1, fate));
            let id = if space.has_short_cycles() {
                claim(&mut table, state, node.id, depth + 1)
            } else {
                Some(0)
            };
            let Some(id) = id else { return tell(Fate::Repeated) };
            let memo = heuristic.update(node.memo, &state, change);
            let value = floor.max(depth + 1 + heuristic.value(memo));
            tell(Fate::Open(value.into()));
            nodes.push(Node { state, memo, pruning, value, id });
        });
        counter.hold(nodes.len() + table.len() - 1);
    }
}

/// `None` if the state belongs to another parent.
fn claim<T: Packed>(table: &mut Store<T>, state: T, parent: NodeId, depth: u32) -> Option<NodeId> {
    match table.find(&state, state.hashed()) {
        Membership::New(vacancy) => Some(table.add(vacancy, state, parent, depth)),
        Membership::Known(id) if depth < table.depth(id) => {
            table.reopen(id, parent, depth);
            Some(id)
        }
        Membership::Known(id) => {
            (depth == table.depth(id) && parent == table.parent(id)).then_some(id)
        }
    }
}
