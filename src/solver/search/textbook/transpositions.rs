//! The states that a search in linear space has met, so that short cycles do not swamp it. The
//! table only saves time: at the memory limit it stops growing, and the search goes on.

use super::store::{NodeId, Store, Vacancy};
use crate::solver::limits::Halt;
use crate::solver::machine::Packed;
use crate::solver::run::Meter;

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

    /// `None` if it is full.
    #[inline(always)]
    pub fn add(&mut self, vacancy: Vacancy, state: T, parent: NodeId, g: u32) -> Option<NodeId> {
        (!self.is_full).then(|| self.store.add(vacancy, state, parent, g))
    }
}
