//! NBS (J. Chen, R. C. Holte, S. Zilles and N. R. Sturtevant, "Front-to-End Bidirectional Heuristic
//! Search with Near-Optimal Node Expansions", 2017). A pair of open nodes, one from each end, bounds
//! any solution through them by each one's f, and by their g and the move between. Nodes wait by f
//! until the bound reaches them, and are then ready by g; so the best pair heads the ready queues.
//!
//! - **Needs** a single goal, an inverse for every move, and an admissible h toward each end.
//! - **Ties:** the lowest g among the ready nodes, and then the newest.

use super::buckets::Buckets;
use super::store::{Child, Membership, NodeId, ShortPruningState, Store, shorten};
use crate::solver::limits::{Halt, Side};
use crate::solver::run::{Ending, Interrupt, Run, Searched};
use crate::solver::space::{ChildOutcome, Event, HeuristicFn, StateEvent, StateSpace};

struct Open<M> {
    id: NodeId,
    g: u32,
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

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    [to_goal, to_start]: [&E; 2],
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let (start, goal) = (space.start(), space.goal().expect("nbs was checked to fit"));
    space.emit(|| StateEvent::root(start, 0, to_goal.estimate(&start)));
    space.emit(|| StateEvent::root(goal, 0, to_start.estimate(&goal)).on(Side::Backward));
    if start == goal {
        return Ok(Ending::Solved(vec![start]));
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
            let equals = forward.ready.equals().min(backward.ready.equals());
            let pairs = forward.store.batch_size(space).min(equals);
            forward.take(pairs, space, run)?;
            backward.take(pairs, space, run)?;
            forward.admit(space, &backward, &mut best, run)?;
            backward.admit(space, &forward, &mut best, run)?;
            forward.store.note_peak(backward.store.len(), &mut run.meter);
        } else if forward.is_spent() || backward.is_spent() {
            break;
        } else if !(forward.promote(bound) | backward.promote(bound)) {
            let totals = [&mut forward, &mut backward].map(|f| f.waiting.peek().map(|top| top.0));
            bound = totals.into_iter().chain([pair]).flatten().min().unwrap_or(u32::MAX);
            run.prove(bound.min(best.length))?;
        }
    }
    if best.length == u32::MAX {
        return Ok(Ending::Unsolvable);
    }
    run.prove(best.length)?;
    let [forward, backward] = [forward, backward].map(|front| front.store);
    Ok(Ending::Solved(forward.joined(backward, best.nodes, &run.meter)?))
}

impl<'a, S: StateSpace, E: HeuristicFn<S>> Front<'a, S, E> {
    fn new(space: &S, root: S::State, heuristic: &'a E, side: Side) -> Self {
        let (memo, pruning) = (heuristic.measure(&root), shorten(space.no_pruning(&root)));
        let mut waiting = Buckets::new();
        waiting.push(heuristic.value(memo), Open { id: 0, g: 0, pruning, memo });
        let (store, ready) = (Store::new(root), Buckets::new());
        Self { side, heuristic, store, waiting, ready, batch: Vec::new(), children: Vec::new() }
    }

    fn is_spent(&mut self) -> bool {
        self.ready.peek().is_none() && self.waiting.peek().is_none()
    }

    /// Makes one waiting node ready, if its total is at most `f`.
    #[inline(always)]
    fn promote(&mut self, f: u32) -> bool {
        let is_due = self.waiting.peek().is_some_and(|(lowest, _)| lowest <= f);
        if is_due && let Some((_, node)) = self.waiting.pop() {
            self.ready.push(node.g, node);
        }
        is_due
    }

    /// The least depth among the nodes whose f is below the bound, or that were promoted.
    #[inline(always)]
    fn ready_depth(&mut self, bound: u32) -> Option<u32> {
        while bound > 0 && self.promote(bound - 1) {}
        loop {
            let (g, node) = self.ready.peek()?;
            if self.store.g(node.id) == g {
                return Some(g);
            }
            // A shorter way to it has been found since.
            self.ready.pop();
        }
    }

    /// Takes the best ready nodes and lists their children.
    #[inline(never)]
    fn take(&mut self, count: usize, space: &S, run: &mut Run) -> Result<(), Interrupt> {
        self.batch.clear();
        self.batch.extend(std::iter::from_fn(|| Some(self.ready.pop()?.1)).take(count));
        self.batch.iter().for_each(|node| self.store.prefetch_node(node.id));
        self.children.clear();
        for node in self.batch.iter().filter(|node| self.store.g(node.id) == node.g) {
            run.expand(node.g, self.side)?;
            space.emit(|| {
                StateEvent::expand(self.store.state(node.id), node.g, run.bounds.lower())
                    .on(self.side)
            });
            self.store.expand(space, node.id, node.pruning, node.memo, &mut self.children);
        }
        run.meter.add_generated(self.children.len());
        Ok(())
    }

    /// Queues the listed children, and notes where they meet the other side.
    #[inline(never)]
    fn admit(
        &mut self,
        space: &S,
        other: &Self,
        best: &mut Meeting,
        run: &Run,
    ) -> Result<(), Halt> {
        self.children.iter().for_each(|child| other.store.prefetch_slot(child.hash));
        let queues = [&self.waiting, &self.ready, &other.waiting, &other.ready];
        let beside = || queues.map(Buckets::bytes).iter().sum::<usize>() + other.store.bytes();
        self.store.make_room(self.children.len(), beside, &run.meter)?;
        for child in &self.children {
            let g = self.store.g(child.parent) + 1;
            let Some(id) = self.store.admit(space, child, self.side) else { continue };
            if let Membership::Known(twin) = other.store.find(&child.state, child.hash)
                && g + other.store.g(twin) < best.length
            {
                let nodes = if self.side == Side::Forward { [id, twin] } else { [twin, id] };
                *best = Meeting { length: g + other.store.g(twin), nodes };
            }
            let memo = self.heuristic.update(child.parent_memo, &child.state, child.change);
            let f = g + self.heuristic.value(memo);
            space.emit(|| child.event(&self.store, ChildOutcome::Open(f.into())).on(self.side));
            if f >= best.length {
                space.emit(|| StateEvent::new(Event::Drop, child.state, g).on(self.side));
            } else {
                self.waiting.push(f, Open { id, g, pruning: child.pruning, memo });
            }
        }
        Ok(())
    }
}
