//! Near-optimal bidirectional search (Chen, Holte, Zilles and Sturtevant, 2017).
//!
//! A pair of open nodes, one from each end, bounds any solution through them from below by both
//! totals, and by their depths and the move between. Nodes wait by total until the bound reaches
//! them, and are then ready by depth; so the best pair is at the front of the two ready queues.

use super::buckets::Buckets;
use super::store::{Child, Membership, NodeId, ShortPruningState, Store, shorten};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate};
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, StateSpace};

struct Open<M> {
    id: NodeId,
    depth: u32,
    pruning: ShortPruningState,
    memo: M,
}

struct Front<'a, S: StateSpace, E: HeuristicFn<S>> {
    side: Side,
    heuristic: &'a E,
    store: Store<S::State>,
    waiting: Buckets<Open<E::Memo>>,
    ready: Buckets<Open<E::Memo>>,
    batch: Vec<Open<E::Memo>>,
    children: Vec<Child<S, E::Memo>>,
}

/// The shortest solution so far.
struct Meeting {
    length: u32,
    /// Its node on each [`Side`].
    nodes: [NodeId; 2],
}

/// The space must have a single goal state.
pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    [to_goal, to_start]: [&E; 2],
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let (start, goal) = (space.start(), space.goal().expect("nbs was checked to fit"));
    for (root, heuristic, side) in
        [(start, to_goal, Side::Forward), (goal, to_start, Side::Backward)]
    {
        space.tell(|| Event::root(root, 0, heuristic.value(heuristic.measure(&root))).on(side));
    }
    if start == goal {
        return Ok(vec![start]);
    }
    let mut forward = Front::new(space, start, to_goal, Side::Forward);
    let mut backward = Front::new(space, goal, to_start, Side::Backward);
    let mut best = Meeting { length: u32::MAX, nodes: [0; 2] };
    let mut bound = 0;
    while bound < best.length {
        let depths = forward.ready_depth(bound).zip(backward.ready_depth(bound));
        let pair = depths.map(|(forward, backward)| forward + backward + 1);
        if pair.is_some_and(|pair| pair <= bound) {
            // Further pairs at the same depths have the same bound.
            let pairs =
                forward.store.batch_size().min(forward.ready.equals()).min(backward.ready.equals());
            forward.take(pairs, space, counter)?;
            backward.take(pairs, space, counter)?;
            forward.admit(space, &backward, &mut best, counter)?;
            backward.admit(space, &forward, &mut best, counter)?;
            counter.hold(forward.store.len() + backward.store.len());
        } else if forward.is_spent() || backward.is_spent() {
            break;
        } else if !(forward.promote(bound) | backward.promote(bound)) {
            let totals = [&mut forward, &mut backward].map(|f| f.waiting.peek().map(|top| top.0));
            bound = totals.into_iter().chain([pair]).flatten().min().unwrap_or(u32::MAX);
            counter.prove(bound.min(best.length))?;
        }
    }
    if best.length == u32::MAX {
        return Err(Halt::Unsolvable);
    }
    counter.prove(best.length)?;
    let [forward, backward] = [forward, backward].map(|front| front.store);
    let mut path = forward.into_path(best.nodes[0], counter)?;
    path.extend(backward.into_path(best.nodes[1], counter)?.into_iter().rev().skip(1));
    Ok(path)
}

impl<'a, S: StateSpace, E: HeuristicFn<S>> Front<'a, S, E> {
    fn new(space: &S, root: S::State, heuristic: &'a E, side: Side) -> Self {
        let (memo, pruning) = (heuristic.measure(&root), shorten(space.no_pruning(&root)));
        let mut waiting = Buckets::new();
        waiting.push(heuristic.value(memo), Open { id: 0, depth: 0, pruning, memo });
        let (store, ready) = (Store::new(root), Buckets::new());
        Self { side, heuristic, store, waiting, ready, batch: Vec::new(), children: Vec::new() }
    }

    fn is_spent(&mut self) -> bool {
        self.ready.peek().is_none() && self.waiting.peek().is_none()
    }

    /// Makes one waiting node ready, if its total is at most `total`.
    #[inline(always)]
    fn promote(&mut self, total: u32) -> bool {
        let is_due = self.waiting.peek().is_some_and(|(lowest, _)| lowest <= total);
        if is_due && let Some((_, node)) = self.waiting.pop() {
            self.ready.push(node.depth, node);
        }
        is_due
    }

    /// The least depth among the nodes whose total is below the bound, or that were promoted.
    #[inline(always)]
    fn ready_depth(&mut self, bound: u32) -> Option<u32> {
        while bound > 0 && self.promote(bound - 1) {}
        loop {
            let (depth, node) = self.ready.peek()?;
            if self.store.depth(node.id) == depth {
                return Some(depth);
            }
            // A shorter way to it has been found since.
            self.ready.pop();
        }
    }

    /// Takes the best ready nodes and lists their children.
    #[inline(never)]
    fn take(&mut self, count: usize, space: &S, counter: &mut Counter) -> Result<(), Halt> {
        self.batch.clear();
        self.batch.extend(std::iter::from_fn(|| Some(self.ready.pop()?.1)).take(count));
        self.batch.iter().for_each(|node| self.store.prefetch_node(node.id));
        self.children.clear();
        for node in self.batch.iter().filter(|node| self.store.depth(node.id) == node.depth) {
            counter.expand(node.depth, self.side)?;
            space.tell(|| {
                Event::expand(self.store.state(node.id), node.depth, counter.lower_bound)
                    .on(self.side)
            });
            self.store.expand(space, node.id, node.pruning, node.memo, &mut self.children);
        }
        counter.counts.generated += self.children.len() as u64;
        Ok(())
    }

    /// Queues the listed children, and notes where they meet the other side.
    #[inline(never)]
    fn admit(
        &mut self,
        space: &S,
        other: &Self,
        best: &mut Meeting,
        counter: &Counter,
    ) -> Result<(), Halt> {
        self.children.iter().for_each(|child| other.store.prefetch_slot(child.hash));
        let queues = [&self.waiting, &self.ready, &other.waiting, &other.ready];
        let beside = || queues.map(Buckets::bytes).iter().sum::<usize>() + other.store.bytes();
        self.store.make_room(self.children.len(), beside, counter)?;
        for child in &self.children {
            let depth = self.store.depth(child.parent) + 1;
            let Some(id) = self.store.admit(space, child, self.side) else {
                continue;
            };
            if let Membership::Known(twin) = other.store.find(&child.state, child.hash)
                && depth + other.store.depth(twin) < best.length
            {
                let nodes = if self.side == Side::Forward { [id, twin] } else { [twin, id] };
                *best = Meeting { length: depth + other.store.depth(twin), nodes };
            }
            let memo = self.heuristic.update(child.parent_memo, &child.state, child.change);
            let total = depth + self.heuristic.value(memo);
            space.tell(|| {
                Event::child(
                    self.store.state(child.parent),
                    child.state,
                    depth,
                    Fate::Open(total.into()),
                )
                .on(self.side)
            });
            if total >= best.length {
                space.tell(|| Event::new(Act::Drop, child.state, depth).on(self.side));
            } else {
                self.waiting.push(total, Open { id, depth, pruning: child.pruning, memo });
            }
        }
        Ok(())
    }
}
