//! The states that a search in linear space has met, so that short cycles do not swamp it. The
//! table only saves time: at the memory limit it stops growing, and the search goes on.

use super::store::{Membership, NodeId, Store};
use crate::solver::limits::Halt;
use crate::solver::machine::Packed;
use crate::solver::run::Meter;

/// Nodes that are not in the table pass for one parent, which costs only repeated work.
pub(super) const UNLISTED: NodeId = NodeId::MAX;

pub(super) struct Transpositions<T> {
    pub store: Store<T>,
    is_full: bool,
}

impl<T: Packed> Transpositions<T> {
    pub fn new(root: T) -> Self {
        Self { store: Store::new(root), is_full: false }
    }

    pub fn make_room(&mut self, more: usize, beside: usize, meter: &Meter) -> Result<(), Halt> {
        match if self.is_full { Ok(()) } else { self.store.make_room(more, || beside, meter) } {
            Err(Halt::Memory(_)) => self.is_full = true,
            other => other?,
        }
        Ok(())
    }

    /// Whether the search may hold `bytes` of its own, if need be in the table's place.
    pub fn give_way(&mut self, bytes: usize, meter: &Meter) -> Result<(), Halt> {
        meter.afford(bytes + self.store.bytes()).or_else(|_| {
            *self = Self { is_full: true, ..Self::new(self.store.state(0)) };
            meter.afford(bytes)
        })
    }

    /// For depth-first passes, whose number a node's parent field holds: whether a shorter way is
    /// known, or this pass has taken one as short.
    #[inline(always)]
    pub fn is_covered(&self, state: &T, g: u32, pass: u32) -> bool {
        let Some(id) = self.store.id_of(state) else { return false };
        let known = self.store.g(id);
        known < g || (known == g && self.store.parent(id) == pass)
    }

    #[inline(always)]
    pub fn record(&mut self, state: T, g: u32, pass: u32) {
        match self.store.find(&state, state.hashed()) {
            Membership::Known(id) => self.store.reopen(id, pass, g),
            Membership::New(_) if self.is_full => {}
            Membership::New(vacancy) => _ = self.store.add(vacancy, state, pass, g),
        }
    }

    /// Gives a state to the parent that reaches it soonest. `None` if that is another.
    pub fn claim(&mut self, state: T, parent: NodeId, g: u32) -> Option<NodeId> {
        let store = &mut self.store;
        match store.find(&state, state.hashed()) {
            Membership::New(_) if self.is_full => Some(UNLISTED),
            Membership::New(vacancy) => Some(store.add(vacancy, state, parent, g)),
            Membership::Known(id) if g < store.g(id) => {
                store.reopen(id, parent, g);
                Some(id)
            }
            Membership::Known(id) => (g == store.g(id) && parent == store.parent(id)).then_some(id),
        }
    }
}
