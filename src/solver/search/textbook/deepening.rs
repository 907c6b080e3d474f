//! IDA*, and with no heuristic iterative deepening and depth-limited search.
//!
//! On tiles the counts are the textbook's. Spaces with short cycles get a transposition table,
//! which stops growing at the memory limit while the search goes on.

use super::store::{Membership, Store};
use crate::puzzle::Step;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Act, Event, Fate};
use crate::solver::progress::Side;
use crate::solver::state_space::{HeuristicFn, Packed, PruningState, StateSpace};

/// What a bound limits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bounded {
    /// A node at the bound is a leaf.
    Depth,
    /// Depth plus estimate. A node at the bound whose estimate is 0 may be no goal, and is
    /// expanded like any other, since only its children's totals tell the next bound.
    Total,
}

pub(super) fn iterate<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    bounded: Bounded,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    let mut search = DepthFirst::new(space, heuristic, bounded);
    let mut bound = counter.lower_bound;
    loop {
        counter.prove(bound)?;
        match search.pass(bound, counter)? {
            Pass::Found(path) => return Ok(path),
            Pass::CutAt(next) => bound = next,
            Pass::Exhausted => return Err(Halt::Unsolvable),
        }
    }
}

pub(super) fn to_limit<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    counter: &mut Counter,
) -> Result<Vec<S::State>, Halt> {
    match DepthFirst::new(space, heuristic, Bounded::Depth).pass(counter.max_length, counter)? {
        Pass::Found(path) => Ok(path),
        pass => Err(counter.exhausted(matches!(pass, Pass::CutAt(_)))),
    }
}

/// One iteration of IDA* below the nodes that `paths` lead to. If it is stopped, they lead to what
/// is left.
pub(in crate::solver) fn iterate_below<S: StateSpace<Move = Step>, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    bound: u32,
    paths: &mut Vec<Vec<Step>>,
    counter: &mut Counter,
) -> Result<Pass<Step>, Halt> {
    counter.node_bytes = Store::<S::State>::NODE_BYTES;
    let (mut search, mut least_cut) = (DepthFirst::new(space, heuristic, Bounded::Total), u32::MAX);
    while let Some(steps) = paths.pop() {
        let Some(first) = search.follow(&steps, bound) else { continue };
        match search.pass_below(first, bound, counter) {
            Ok(Pass::Found(path)) => return Ok(Pass::Found(space.steps(&path))),
            Ok(Pass::CutAt(total)) => least_cut = least_cut.min(total),
            Ok(Pass::Exhausted) => {}
            Err(halt) => {
                let way = |frame: &Frame<_, _>| {
                    [&search.path[..frame.depth as usize], &[frame.state]].concat()
                };
                let waiting = search.stack[..search.waiting].iter();
                let waiting = waiting.take_while(|_| counter.checkpoint.is_some());
                paths.extend(waiting.map(|frame| space.steps(&way(frame))));
                return Err(halt);
            }
        }
    }
    Ok(Pass::ended(least_cut))
}

pub(in crate::solver) enum Pass<T> {
    Found(Vec<T>),
    /// The least total that the bound cut off.
    CutAt(u32),
    Exhausted,
}

impl<T> Pass<T> {
    fn ended(least_cut: u32) -> Self {
        if least_cut == u32::MAX { Self::Exhausted } else { Self::CutAt(least_cut) }
    }
}

#[derive(Clone, Copy)]
struct Frame<T, M> {
    state: T,
    memo: M,
    pruning: PruningState,
    depth: u32,
}

struct DepthFirst<'a, S: StateSpace, E: HeuristicFn<S>> {
    space: &'a S,
    heuristic: &'a E,
    bounded: Bounded,
    root: Frame<S::State, E::Memo>,
    /// Always filled to its length, so that a child is written first and kept or not after.
    stack: Vec<Frame<S::State, E::Memo>>,
    /// After a stop, how many frames were yet to be expanded.
    waiting: usize,
    path: Vec<S::State>,
    table: Transpositions<S::State>,
}

impl<'a, S: StateSpace, E: HeuristicFn<S>> DepthFirst<'a, S, E> {
    fn new(space: &'a S, heuristic: &'a E, bounded: Bounded) -> Self {
        let state = space.start();
        let (memo, pruning) = (heuristic.measure(&state), space.no_pruning(&state));
        let root = Frame { state, memo, pruning, depth: 0 };
        let table = Transpositions { store: Store::new(state), pass: 0, is_full: false };
        Self {
            space,
            heuristic,
            bounded,
            root,
            stack: vec![root],
            waiting: 0,
            path: vec![state],
            table,
        }
    }

    fn pass(&mut self, bound: u32, counter: &mut Counter) -> Result<Pass<S::State>, Halt> {
        self.space.tell(|| Event::root(self.root.state, bound, 0));
        self.pass_below(self.root, bound, counter)
    }

    /// The node that some steps lead to, unless one of them is pruned. It becomes the path's end.
    fn follow(&mut self, steps: &[Step], bound: u32) -> Option<Frame<S::State, E::Memo>>
    where
        S: StateSpace<Move = Step>,
    {
        let mut node = self.root;
        self.path.clear();
        for &step in steps {
            let mut next = None;
            self.space.expand(&node.state, node.pruning, |state, pruning, change| {
                if self.space.steps(&[node.state, state]) == [step] {
                    let memo = self.heuristic.update(node.memo, &state, change);
                    next = Some(Frame { state, memo, pruning, depth: node.depth + 1 });
                }
            });
            self.path.push(node.state);
            node = next.filter(|next| next.depth + self.heuristic.value(next.memo) <= bound)?;
        }
        Some(node)
    }

    #[inline(never)]
    fn pass_below(
        &mut self,
        first: Frame<S::State, E::Memo>,
        bound: u32,
        counter: &mut Counter,
    ) -> Result<Pass<S::State>, Halt> {
        let (space, heuristic, most) = (self.space, self.heuristic, self.space.max_children());
        let has_table = space.has_short_cycles();
        self.table.pass += 1;
        self.stack[0] = first;
        let (mut top, mut next_bound) = (1, u32::MAX);
        while top > 0 {
            top -= 1;
            let node = self.stack[top];
            let depth = node.depth as usize;
            if top + most >= self.stack.len() || depth >= self.path.len() {
                self.waiting = top + 1;
                self.grow(top + most + 1, depth + 1, counter)?;
            }
            self.path[depth] = node.state;
            counter.hold(top + depth + if has_table { self.table.store.len() } else { 1 });
            if space.is_goal(&node.state) {
                let path = self.path[..=depth].to_vec();
                counter.counts.generated -=
                    self.unreached_siblings(&path[first.depth as usize..], first.pruning);
                return Ok(Pass::Found(path));
            } else if node.depth == bound && self.bounded == Bounded::Depth {
                next_bound = bound + 1;
                space.tell(|| Event::new(Act::Drop, node.state, node.depth));
                continue;
            }
            counter.expand(node.depth, Side::Forward).inspect_err(|_| self.waiting = top + 1)?;
            space.tell(|| Event::expand(node.state, node.depth, bound));
            if has_table {
                let beside = size_of_val(&self.stack[..]) + 2 * size_of_val(&self.path[..]);
                self.table.make_room(most, beside, counter)?;
            }
            let (stack, table, depth) = (&mut self.stack[..], &mut self.table, node.depth + 1);
            let mut generated = 0;
            space.expand(&node.state, node.pruning, |state, pruning, change| {
                generated += 1;
                if has_table && table.is_covered(&state, depth) {
                    return space.tell(|| Event::child(node.state, state, depth, Fate::Repeated));
                }
                let memo = heuristic.update(node.memo, &state, change);
                let total = depth + heuristic.value(memo);
                space.tell(|| {
                    let fate = if total <= bound { Fate::Open(0.into()) } else { Fate::Pruned };
                    Event::child(node.state, state, depth, fate)
                });
                stack[top] = Frame { state, memo, pruning, depth };
                top += usize::from(total <= bound);
                let cut = std::hint::select_unpredictable(total <= bound, u32::MAX, total);
                next_bound = next_bound.min(cut);
                if has_table && total <= bound {
                    table.record(state, depth);
                }
            });
            counter.counts.generated += generated;
        }
        Ok(Pass::ended(next_bound))
    }

    #[cold]
    fn grow(&mut self, frames: usize, depths: usize, counter: &Counter) -> Result<(), Halt> {
        let frames = self.stack.len().max(frames + frames / 8 + 16);
        let depths = self.path.len().max(depths + depths / 8 + 16);
        let own = frames * size_of_val(&self.root) + 2 * depths * size_of::<S::State>();
        if counter.afford(own + self.table.store.bytes()).is_err() {
            // The table only saves time, so it gives way.
            (self.table.store, self.table.is_full) = (Store::new(self.root.state), true);
            counter.afford(own)?;
        }
        self.stack.resize(frames, self.root);
        self.path.resize(depths, self.root.state);
        Ok(())
    }

    /// We make all of a node's children at once; the textbook makes each when its turn comes.
    /// The difference is the younger siblings along the solution.
    fn unreached_siblings(&self, path: &[S::State], mut pruning: PruningState) -> u64 {
        let mut count = 0;
        for pair in path.windows(2) {
            let mut is_passed = false;
            self.space.expand(&pair[0], pruning, |child, next, _| {
                if child == pair[1] {
                    (is_passed, pruning) = (true, next);
                }
                count += u64::from(!is_passed);
            });
        }
        count
    }
}

/// The least depth at which each state was reached. A node's parent field holds the pass.
struct Transpositions<T> {
    store: Store<T>,
    pass: u32,
    is_full: bool,
}

impl<T: Packed> Transpositions<T> {
    fn make_room(&mut self, more: usize, beside: usize, counter: &Counter) -> Result<(), Halt> {
        match if self.is_full { Ok(()) } else { self.store.make_room(more, || beside, counter) } {
            Err(Halt::Memory(_)) => self.is_full = true,
            other => other?,
        }
        Ok(())
    }

    /// Whether a shorter way is known, or this pass has taken one as short.
    #[inline(always)]
    fn is_covered(&self, state: &T, depth: u32) -> bool {
        let Membership::Known(id) = self.store.find(state, state.hashed()) else { return false };
        let known = self.store.depth(id);
        known < depth || (known == depth && self.store.parent(id) == self.pass)
    }

    #[inline(always)]
    fn record(&mut self, state: T, depth: u32) {
        match self.store.find(&state, state.hashed()) {
            Membership::Known(id) => self.store.reopen(id, self.pass, depth),
            Membership::New(_) if self.is_full => {}
            Membership::New(vacancy) => _ = self.store.add(vacancy, state, self.pass, depth),
        }
    }
}
