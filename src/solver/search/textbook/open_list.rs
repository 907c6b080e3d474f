//! The frontier of a best-first search.

use std::collections::{BTreeMap, VecDeque};

use super::buckets::Buckets;
use crate::solver::request::Ties;
use crate::solver::space::Rank;

/// A priority may be large and sparse, as a weighted estimate is, so only those in use take room.
pub(super) enum OpenList<T> {
    /// By priority, and then by the key for ties.
    NewestFirst(BTreeMap<u32, Buckets<T>>),
    OldestFirst(BTreeMap<u32, VecDeque<T>>),
}

impl<T> OpenList<T> {
    pub fn new(ties: Ties) -> Self {
        if ties == Ties::Oldest {
            Self::OldestFirst(BTreeMap::new())
        } else {
            Self::NewestFirst(BTreeMap::new())
        }
    }

    pub fn bytes(&self) -> usize {
        // The map's nodes are at least half full.
        let entry = 2 * size_of::<(u32, Buckets<T>)>();
        match self {
            Self::NewestFirst(levels) => levels.values().map(|ties| ties.bytes() + entry).sum(),
            Self::OldestFirst(levels) => {
                levels.values().map(|ties| ties.capacity() * size_of::<T>() + entry).sum()
            }
        }
    }

    #[inline(always)]
    pub fn push(&mut self, Rank { priority, tie }: Rank, item: T) {
        match self {
            Self::NewestFirst(levels) => {
                levels.entry(priority).or_insert_with(Buckets::new).push(tie.into(), item)
            }
            Self::OldestFirst(levels) => push_back(levels, priority, item),
        }
    }

    /// The lowest priority, and the item that is next.
    pub fn peek(&mut self) -> Option<(u32, &T)> {
        let priority = self.lowest()?;
        let item = match self {
            Self::NewestFirst(levels) => levels.values_mut().next()?.peek()?.1,
            Self::OldestFirst(levels) => levels.values().next()?.front()?,
        };
        Some((priority, item))
    }

    pub fn lowest(&mut self) -> Option<u32> {
        match self {
            Self::NewestFirst(levels) => first_in_use(levels, Buckets::is_empty),
            Self::OldestFirst(levels) => first_in_use(levels, VecDeque::is_empty),
        }
    }

    pub fn pop(&mut self) -> Option<(u32, T)> {
        Some((self.lowest()?, self.drain_lowest().next()?))
    }

    /// Takes the items of the priority that [`Self::lowest`] last gave, best first.
    #[inline(always)]
    pub fn drain_lowest(&mut self) -> impl Iterator<Item = T> {
        let (mut stack, mut queue) = match self {
            Self::NewestFirst(levels) => (levels.values_mut().next(), None),
            Self::OldestFirst(levels) => (None, levels.values_mut().next()),
        };
        std::iter::from_fn(move || match &mut stack {
            Some(stack) => Some(stack.pop()?.1),
            None => queue.as_mut()?.pop_front(),
        })
    }
}

/// Out of line, to keep the usual case small.
#[inline(never)]
fn push_back<T>(levels: &mut BTreeMap<u32, VecDeque<T>>, priority: u32, item: T) {
    levels.entry(priority).or_default().push_back(item);
}

#[inline(always)]
fn first_in_use<L>(levels: &mut BTreeMap<u32, L>, is_empty: impl Fn(&L) -> bool) -> Option<u32> {
    loop {
        let level = levels.first_entry()?;
        if !is_empty(level.get()) {
            return Some(*level.key());
        }
        level.remove();
    }
}
