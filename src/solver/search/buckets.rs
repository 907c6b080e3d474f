//! A priority queue for small whole numbers. Among equals the newest comes first.

pub(super) struct Buckets<T> {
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
        self.len * size_of::<T>() + size_of_val(&self.buckets[..])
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
            self.buckets[self.lowest] = Vec::new();
            self.lowest += 1;
        }
        self.buckets[self.lowest].last().map(|item| (self.lowest as u32, item))
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u32, T)> {
        let (priority, _) = self.peek()?;
        self.len -= 1;
        self.buckets[self.lowest].pop().map(|item| (priority, item))
    }
}
