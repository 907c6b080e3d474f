//! A priority queue for small whole numbers. Among equals the newest comes first.

use std::collections::BTreeMap;

/// What the allocator keeps beside each block, roughly.
const BLOCK_OVERHEAD: usize = 16;
/// A bucket with room for more than this gives its memory back once it is empty.
const SMALL: usize = 256;

pub(in crate::solver) struct Buckets<T> {
    buckets: Vec<Vec<T>>,
    /// No bucket below this holds anything.
    lowest: usize,
    len: usize,
}

impl<T> Buckets<T> {
    pub fn new() -> Self {
        Self { buckets: Vec::new(), lowest: 0, len: 0 }
    }

    pub fn bytes(&self) -> usize {
        // Of a large block, only the pages in use are backed.
        let held = |bucket: &Vec<T>| match bucket.capacity() {
            0 => 0,
            room => bucket.len().max(room.min(SMALL)) * size_of::<T>() + BLOCK_OVERHEAD,
        };
        let list = self.buckets.capacity() * size_of::<Vec<T>>() + BLOCK_OVERHEAD;
        list + self.buckets.iter().map(held).sum::<usize>()
    }

    #[inline(always)]
    pub fn push(&mut self, priority: u32, item: T) {
        let priority = priority as usize;
        if priority >= self.buckets.len() {
            self.buckets.resize_with(priority + 1, Vec::new);
        }
        self.buckets[priority].push(item);
        self.lowest = if self.len == 0 { priority } else { self.lowest.min(priority) };
        self.len += 1;
    }

    /// The lowest priority and its newest item.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<(u32, &T)> {
        if self.len == 0 {
            return None;
        }
        while self.buckets[self.lowest].is_empty() {
            if self.buckets[self.lowest].capacity() > SMALL {
                self.buckets[self.lowest] = Vec::new();
            }
            self.lowest += 1;
        }
        self.buckets[self.lowest].last().map(|item| (self.lowest as u32, item))
    }

    /// How many items share the priority that [`Self::peek`] last gave.
    pub fn equals(&self) -> usize {
        self.buckets[self.lowest].len()
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u32, T)> {
        let (priority, _) = self.peek()?;
        self.len -= 1;
        self.buckets[self.lowest].pop().map(|item| (priority, item))
    }
}

/// Buckets for a second key that breaks ties. The first key may be large and sparse, as a
/// weighted estimate is, so only the priorities in use take room.
pub(super) struct TieBreaking<T>(BTreeMap<u32, Buckets<T>>);

impl<T> TieBreaking<T> {
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    pub fn bytes(&self) -> usize {
        // The map's nodes are at least half full.
        self.0.values().map(|ties| ties.bytes() + 2 * size_of::<(u32, Buckets<T>)>()).sum()
    }

    #[inline(always)]
    pub fn push(&mut self, priority: u32, tie: u8, item: T) {
        self.0.entry(priority).or_insert_with(Buckets::new).push(tie.into(), item);
    }

    #[inline(always)]
    pub fn lowest(&mut self) -> Option<u32> {
        loop {
            let level = self.0.first_entry()?;
            if level.get().len > 0 {
                return Some(*level.key());
            }
            level.remove();
        }
    }

    /// Takes the items of the priority that [`Self::lowest`] last gave, best first.
    #[inline(always)]
    pub fn drain_lowest(&mut self) -> impl Iterator<Item = T> {
        let mut ties = self.0.values_mut().next();
        std::iter::from_fn(move || Some(ties.as_mut()?.pop()?.1))
    }
}
