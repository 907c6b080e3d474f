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
            // Small buckets fill again soon; large ones must give their memory back.
            if self.buckets[self.lowest].capacity() > 256 {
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

/// Buckets within buckets, for a second key that breaks ties.
pub(super) struct TieBreaking<T> {
    /// The priorities whose ties are in use.
    levels: Buckets<()>,
    ties: Vec<Buckets<T>>,
    len: usize,
}

impl<T> TieBreaking<T> {
    pub fn new() -> Self {
        Self { levels: Buckets::new(), ties: Vec::new(), len: 0 }
    }

    pub fn bytes(&self) -> usize {
        self.len * size_of::<T>() + size_of_val(&self.ties[..]) + self.levels.bytes()
    }

    #[inline(always)]
    pub fn push(&mut self, priority: u32, tie: u8, item: T) {
        if priority as usize >= self.ties.len() {
            self.ties.resize_with(priority as usize + 1, Buckets::new);
        }
        let ties = &mut self.ties[priority as usize];
        if ties.buckets.is_empty() {
            self.levels.push(priority, ());
        }
        ties.push(tie.into(), item);
        self.len += 1;
    }

    #[inline(always)]
    pub fn lowest(&mut self) -> Option<u32> {
        loop {
            let (priority, ()) = self.levels.peek()?;
            if self.ties[priority as usize].len > 0 {
                return Some(priority);
            }
            self.ties[priority as usize] = Buckets::new();
            self.levels.pop();
        }
    }

    #[inline(always)]
    pub fn pop_at(&mut self, priority: u32) -> Option<T> {
        let (_, item) = self.ties[priority as usize].pop()?;
        self.len -= 1;
        Some(item)
    }
}
