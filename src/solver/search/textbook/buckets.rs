//! A priority queue for small whole numbers. Among equals the newest comes first.

/// What the allocator keeps beside each block, roughly.
const BLOCK_OVERHEAD: usize = 16;
/// A bucket with room for more than this gives its memory back once it is empty.
const SMALL: usize = 256;

pub(crate) struct Buckets<T> {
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

    pub fn is_empty(&self) -> bool {
        self.len == 0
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
