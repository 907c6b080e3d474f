//! Best-first search from both ends, which `bidirectional`, `mm` and `bae` steer each in its own way.
//!
//! Until a shortest solution is found, an open node of each side lies on one, at its true depth. So
//! no solution is shorter than either side's least f, nor than their least depths and one move.

use super::open_list::OpenList;
use super::store::{Child, Membership, NodeId, ShortPruningState, Store, shorten};
use crate::solver::limits::Side;
use crate::solver::machine::Packed;
use crate::solver::request::Ties;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{ChildOutcome, Event, HeuristicFn, Rank, StateEvent, StateSpace};

/// What a policy knows of a node.
#[derive(Clone, Copy)]
pub(super) struct Values {
    pub g: u32,
    /// The estimates toward the other end, and back toward its own.
    pub ahead: u32,
    pub behind: u32,
}

/// What it knows of a side.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    pub priority: u32,
    pub open: usize,
}

pub(super) trait Policy {
    /// If not, [`Values::behind`] is always 0.
    fn looks_behind(&self) -> bool {
        false
    }

    fn priority(&self, node: Values) -> u32;

    /// The side to expand next.
    fn side(&mut self, sides: [Outlook; 2]) -> Side;

    /// No solution that is yet to be found is shorter than this.
    fn bound(&self, sides: [Outlook; 2]) -> u32;
}

#[derive(Clone, Copy)]
struct Open<M> {
    id: NodeId,
    g: u32,
    f: u32,
    pruning: ShortPruningState,
    /// Ahead and behind.
    memos: [M; 2],
}

/// How many open nodes have each value.
#[derive(Default)]
struct Census {
    counts: Vec<usize>,
    least: usize,
}

impl Census {
    fn add(&mut self, value: u32) {
        self.counts.resize(self.counts.len().max(value as usize + 1), 0);
        self.counts[value as usize] += 1;
        self.least = self.least.min(value as usize);
    }

    /// There must be a node.
    fn least(&mut self) -> u32 {
        while self.counts[self.least] == 0 {
            self.least += 1;
        }
        self.least as u32
    }
}

struct Front<T, M> {
    store: Store<T>,
    open: OpenList<Open<M>>,
    len: usize,
    depths: Census,
    totals: Census,
}

impl<T: Packed, M> Front<T, M> {
    fn push(&mut self, rank: Rank, node: Open<M>) {
        self.depths.add(node.g);
        self.totals.add(node.f);
        self.len += 1;
        self.open.push(rank, node);
    }

    fn pop(&mut self) -> Open<M> {
        let (_, node) = self.open.pop().expect("it has an outlook");
        self.depths.counts[node.g as usize] -= 1;
        self.totals.counts[node.f as usize] -= 1;
        self.len -= 1;
        node
    }

    /// `None` once it has no open node.
    fn outlook(&mut self) -> Option<Outlook> {
        loop {
            let (priority, node) = self.open.peek()?;
            if self.store.g(node.id) == node.g {
                return Some(Outlook { priority, open: self.len });
            }
            // A shorter way to it has been found since.
            self.pop();
        }
    }
}

/// The space must have a single goal state. The heuristics are those of each [`Side`].
pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristics: [&E; 2],
    policy: &mut dyn Policy,
    ties: Ties,
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let ends = [space.start(), space.goal().expect("the search was checked to fit")];
    let looks_behind = policy.looks_behind();
    let open = |policy: &dyn Policy, own: usize, id, g, pruning, memos: [E::Memo; 2]| {
        let ahead = heuristics[own].value(memos[0]);
        let behind = if looks_behind { heuristics[1 - own].value(memos[1]) } else { 0 };
        let rank =
            Rank { priority: policy.priority(Values { g, ahead, behind }), tie: ties.key(ahead) };
        (rank, Open { id, g, f: g + ahead, pruning, memos })
    };
    let mut fronts = [Side::Forward, Side::Backward].map(|side| {
        let (own, root) = (side as usize, ends[side as usize]);
        let memos = [own, 1 - own].map(|toward| heuristics[toward].measure(&root));
        let (rank, node) = open(policy, own, 0, 0, shorten(space.no_pruning(&root)), memos);
        space.emit(|| StateEvent::root(root, 0, rank).on(side));
        let (depths, totals) = Default::default();
        let mut front =
            Front { store: Store::new(root), open: OpenList::new(ties), len: 0, depths, totals };
        front.push(rank, node);
        front
    });
    // The shortest solution so far, and its node on each side.
    let (mut best, mut meeting) = (if ends[0] == ends[1] { 0 } else { u32::MAX }, [0; 2]);
    let mut children: Vec<Child<S, [E::Memo; 2]>> = Vec::new();

    while let [Some(forward), Some(backward)] = fronts.each_mut().map(Front::outlook) {
        let [a, b] = &mut fronts;
        let by_nodes =
            (a.depths.least() + b.depths.least() + 1).max(a.totals.least()).max(b.totals.least());
        let bound = by_nodes.max(policy.bound([forward, backward]));
        if bound >= best {
            break;
        }
        run.prove(bound)?;
        let side = policy.side([forward, backward]);
        let (own, (front, other)) =
            (side as usize, if side == Side::Forward { (a, b) } else { (b, a) });
        let node = front.pop();
        run.expand(node.g, side)?;
        space.emit(|| {
            StateEvent::expand(front.store.state(node.id), node.g, run.bounds.lower()).on(side)
        });
        children.clear();
        front.store.expand(space, node.id, node.pruning, node.memos, &mut children);
        children.iter().for_each(|child| other.store.prefetch_slot(child.hash));
        run.meter.add_generated(children.len());
        let beside = || front.open.bytes() + other.open.bytes() + other.store.bytes();
        front.store.make_room(children.len(), beside, &run.meter)?;

        for child in &children {
            let Some(id) = front.store.admit(space, child, side) else { continue };
            let g = node.g + 1;
            if let Membership::Known(twin) = other.store.find(&child.state, child.hash)
                && g + other.store.g(twin) < best
            {
                (best, meeting[own], meeting[1 - own]) = (g + other.store.g(twin), id, twin);
            }
            let mut memos = node.memos;
            for (memo, toward) in
                memos.iter_mut().zip([own, 1 - own]).take(1 + usize::from(looks_behind))
            {
                *memo = heuristics[toward].update(*memo, &child.state, child.change);
            }
            let (rank, new) = open(policy, own, id, g, child.pruning, memos);
            space.emit(|| child.event(&front.store, ChildOutcome::Open(rank)).on(side));
            if new.f < best {
                front.push(rank, new);
            } else {
                space.emit(|| StateEvent::new(Event::Drop, child.state, g).on(side));
            }
        }
        front.store.note_peak(other.store.len(), &mut run.meter);
    }
    if best == u32::MAX {
        return Ok(Ending::Unsolvable);
    }
    run.prove(best)?;
    let [forward, backward] = fronts.map(|front| front.store);
    Ok(Ending::Solved(forward.joined(backward, meeting, &run.meter)?))
}
