//! The nodes that a search holds: an array in order of arrival, and a hash index into it.
//!
//! The index is our own because it must be prefetched, take four bytes a slot, and grow without
//! holding the old and the new at once, so that the memory limit bounds the real process.

use crate::solver::limits::{Halt, Side};
use crate::solver::machine::{Packed, memory, prefetch};
use crate::solver::run::Meter;
use crate::solver::space::{ChildOutcome, Event, PruningState, StateEvent, StateSpace};

pub(crate) type NodeId = u32;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Node<T> {
    state: T,
    /// A root is its own parent.
    parent: NodeId,
    g: u32,
}

/// The top bit of a node's depth.
const CLOSED: u32 = 1 << 31;

pub(crate) enum Membership {
    Known(NodeId),
    New(Vacancy),
}

pub(crate) struct Vacancy {
    slot: usize,
    tag: u32,
}

pub(crate) struct Store<T> {
    nodes: Vec<Node<T>>,
    /// 0 if free; else one more than a node's id, under as many hash bits as are left.
    slots: Vec<u32>,
    bits: u32,
    /// How many nodes are known to fit, in the index and in memory.
    room: usize,
}

impl<T: Packed> Store<T> {
    /// A node, and its share of an index that is two thirds full.
    const NODE_BYTES: usize = size_of::<Node<T>>() + 6;

    pub fn new(root: T) -> Self {
        let bits = 11;
        let mut store =
            Self { nodes: Vec::with_capacity(1024), slots: vec![0; 1 << bits], bits, room: 0 };
        store.add_new(root, 0, 0);
        store
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// How many nodes to expand before any child is looked up, so that cache misses overlap.
    /// Small searches, which fit the cache, keep the textbook's one at a time.
    pub fn batch_size(&self, space: &impl StateSpace) -> usize {
        if self.len() < 20_000 { 1 } else { largest_batch(space) }
    }

    /// Tells the meter of its nodes, and of so many `others` that the search holds.
    #[inline(always)]
    pub fn note_peak(&self, others: usize, meter: &mut Meter) {
        meter.hold(self.len() + others, Self::NODE_BYTES);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.slots[..])
    }

    #[inline(always)]
    pub fn state(&self, id: NodeId) -> T {
        self.nodes[id as usize].state
    }

    #[inline(always)]
    pub fn parent(&self, id: NodeId) -> NodeId {
        self.nodes[id as usize].parent
    }

    #[inline(always)]
    pub fn g(&self, id: NodeId) -> u32 {
        self.nodes[id as usize].g & !CLOSED
    }

    #[inline(always)]
    pub fn is_closed(&self, id: NodeId) -> bool {
        self.nodes[id as usize].g & CLOSED != 0
    }

    #[inline(always)]
    pub fn close(&mut self, id: NodeId) {
        self.nodes[id as usize].g |= CLOSED;
    }

    /// Gives a node a better way to it, and opens it again.
    #[inline(always)]
    pub fn reopen(&mut self, id: NodeId, parent: NodeId, g: u32) {
        let node = &mut self.nodes[id as usize];
        (node.parent, node.g) = (parent, g);
    }

    #[inline(always)]
    pub fn prefetch_node(&self, id: NodeId) {
        prefetch(&self.nodes, id as usize);
    }

    #[inline(always)]
    pub fn prefetch_slot(&self, hash: u64) {
        prefetch(&self.slots, self.home(hash));
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> (64 - self.bits)) as usize
    }

    #[inline(always)]
    fn tag(&self, hash: u64) -> u32 {
        (hash >> 16 << self.bits) as u32
    }

    #[inline(always)]
    pub fn find(&self, state: &T, hash: u64) -> Membership {
        let (mask, tag) = (self.slots.len() - 1, self.tag(hash));
        let mut slot = self.home(hash);
        loop {
            let entry = self.slots[slot & mask];
            if entry == 0 {
                return Membership::New(Vacancy { slot: slot & mask, tag });
            }
            let untagged = entry ^ tag;
            if untagged as usize <= mask && self.state(untagged - 1) == *state {
                return Membership::Known(untagged - 1);
            }
            slot += 1;
        }
    }

    #[inline(always)]
    pub fn id_of(&self, state: &T) -> Option<NodeId> {
        if let Membership::Known(id) = self.find(state, state.hashed()) { Some(id) } else { None }
    }

    /// There must be room: see [`Self::make_room`].
    #[inline(always)]
    pub fn add(&mut self, vacancy: Vacancy, state: T, parent: NodeId, g: u32) -> NodeId {
        let id = self.nodes.len() as NodeId;
        self.nodes.push(Node { state, parent, g });
        self.slots[vacancy.slot] = vacancy.tag | (id + 1);
        id
    }

    /// Adds the state unless it is known.
    #[inline(always)]
    pub fn add_new(&mut self, state: T, parent: NodeId, g: u32) -> Option<NodeId> {
        match self.find(&state, state.hashed()) {
            Membership::New(vacancy) => Some(self.add(vacancy, state, parent, g)),
            Membership::Known(_) => None,
        }
    }

    /// Adds or reopens a child, if it is new or its way is shorter. Else it is reported as repeated.
    #[inline(always)]
    pub fn admit<S: StateSpace<State = T>, M>(
        &mut self,
        space: &S,
        child: &Child<S, M>,
        side: Side,
    ) -> Option<NodeId> {
        let Child { state, hash, parent, .. } = *child;
        let g = self.g(parent) + 1;
        match self.find(&state, hash) {
            Membership::New(vacancy) => Some(self.add(vacancy, state, parent, g)),
            Membership::Known(id) if g < self.g(id) => {
                space.emit(|| StateEvent::new(Event::Drop, state, self.g(id)).on(side));
                self.reopen(id, parent, g);
                Some(id)
            }
            Membership::Known(_) => {
                space.emit(|| child.event(self, ChildOutcome::Repeated).on(side));
                None
            }
        }
    }

    /// Makes room for `more` nodes, while the search holds `beside` other bytes.
    #[inline(always)]
    pub fn make_room(
        &mut self,
        more: usize,
        beside: impl FnOnce() -> usize,
        meter: &Meter,
    ) -> Result<(), Halt> {
        if self.len() + more <= self.room { Ok(()) } else { self.grow(more, beside(), meter) }
    }

    #[cold]
    fn grow(&mut self, more: usize, beside: usize, meter: &Meter) -> Result<(), Halt> {
        // A small index stays sparse for speed; a large one fills up to save memory.
        let capacity = |bits: u32| if bits < 19 { 1 << (bits - 1) } else { 3_usize << (bits - 2) };
        let (needed, mut bits) = (self.len() + more, self.bits);
        while capacity(bits) < needed {
            bits += if bits < 17 { 2 } else { 1 };
        }
        let room = capacity(bits).min(needed + needed / 32 + (256 << 10) / size_of::<Node<T>>());
        let bytes = room * size_of::<Node<T>>() + (4 << bits) + beside + beside / 32;
        let full = Halt::Memory(bytes as u64);
        // Huge pages round up, and the allocator keeps some of what the growing lists have left.
        let rounding = if bytes >= memory::HUGE_PAGE { memory::HUGE_PAGE } else { 0 };
        meter.afford(bytes + rounding + bytes / 16)?;
        if bits > 32 {
            return Err(full);
        }
        if room > self.nodes.capacity() {
            self.nodes.try_reserve(room - self.len()).map_err(|_| full)?;
            memory::prefer_huge_pages(&self.nodes);
        }
        if bits > self.bits {
            // Untouched zeros take no memory, so the old index is gone before the new one fills.
            (self.slots, self.bits) = (memory::zeroed(1 << bits).ok_or(full)?, bits);
            self.reindex(meter)?;
        }
        self.room = room;
        Ok(())
    }

    fn reindex(&mut self, meter: &Meter) -> Result<(), Halt> {
        let mask = self.slots.len() - 1;
        let mut hashes = [0; 32];
        for first in (0..self.len()).step_by(hashes.len()) {
            if first % (1 << 10) == 0 {
                meter.limiter.check()?;
            }
            let ids = first..self.len().min(first + hashes.len());
            for (hash, id) in hashes.iter_mut().zip(ids.clone()) {
                *hash = self.state(id as NodeId).hashed();
                self.prefetch_slot(*hash);
            }
            for (&hash, id) in hashes.iter().zip(ids) {
                let mut slot = self.home(hash);
                while self.slots[slot] != 0 {
                    slot = (slot + 1) & mask;
                }
                self.slots[slot] = self.tag(hash) | (id as u32 + 1);
            }
        }
        Ok(())
    }

    /// The states from the root to a node. A depth-first path can be as large as the store, so
    /// the index makes way for it.
    pub fn into_path(mut self, id: NodeId, meter: &Meter) -> Result<Vec<T>, Halt> {
        self.slots = Vec::new();
        meter.afford(self.bytes() + (self.g(id) as usize + 1) * size_of::<T>())?;
        Ok(self.path(id))
    }

    pub fn path(&self, mut id: NodeId) -> Vec<T> {
        let mut path = Vec::with_capacity(self.g(id) as usize + 1);
        path.push(self.state(id));
        while self.parent(id) != id {
            id = self.parent(id);
            path.push(self.state(id));
        }
        path.reverse();
        path
    }

    /// The states from the root to where it meets a tree from the goal, and on to that one's root.
    pub fn joined(self, backward: Self, ids: [NodeId; 2], meter: &Meter) -> Result<Vec<T>, Halt> {
        let mut path = self.into_path(ids[0], meter)?;
        path.extend(backward.into_path(ids[1], meter)?.into_iter().rev().skip(1));
        Ok(path)
    }

    /// Appends a node's successors to `children`, and starts to fetch their slots.
    #[inline(always)]
    pub fn expand<S: StateSpace<State = T>, M: Copy>(
        &self,
        space: &S,
        parent: NodeId,
        pruning: ShortPruningState,
        parent_memo: M,
        children: &mut Vec<Child<S, M>>,
    ) {
        space.expand(
            &self.state(parent),
            pruning.into(),
            #[inline(always)]
            |state, pruning, change| {
                let (hash, pruning) = (state.hashed(), shorten(pruning));
                self.prefetch_slot(hash);
                children.push(Child { state, hash, parent, parent_memo, pruning, change });
            },
        );
    }
}

/// The most nodes to expand at a time. One is enough where it can have thousands of children.
pub(super) fn largest_batch(space: &impl StateSpace) -> usize {
    if space.max_children() > 2_048 { 1 } else { 16 }
}

/// What the children of such a batch take.
pub(crate) fn batch_bytes<S: StateSpace>(space: &S) -> usize {
    largest_batch(space) * space.max_children() * size_of::<Child<S, u32>>()
}

/// A move as text, which the report, the output and its JSON each hold.
pub(super) const TEXT_BYTES_A_MOVE: usize = 12;

/// Searches that hold nodes remember only the last move, which fits here.
pub(crate) type ShortPruningState = u16;

pub(super) fn shorten(pruning: PruningState) -> ShortPruningState {
    debug_assert!(pruning <= ShortPruningState::MAX.into());
    pruning as ShortPruningState
}

pub(crate) struct Child<S: StateSpace, M> {
    pub state: S::State,
    pub hash: u64,
    pub parent: NodeId,
    pub parent_memo: M,
    pub pruning: ShortPruningState,
    pub change: S::Change,
}

impl<S: StateSpace, M> Child<S, M> {
    pub fn event(&self, store: &Store<S::State>, outcome: ChildOutcome) -> StateEvent<S::State> {
        StateEvent::child(store.state(self.parent), self.state, store.g(self.parent) + 1, outcome)
    }
}
