//! The memory that jobs hold side by side, so that together they keep the limit that each has alone.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The sum of all claims.
pub(crate) type Ledger = Arc<AtomicU64>;

/// One job's bytes, which are given back when it ends.
pub(crate) struct Claim {
    ledger: Ledger,
    bytes: AtomicU64,
}

impl Claim {
    pub fn new(ledger: &Ledger) -> Self {
        Self { ledger: Arc::clone(ledger), bytes: AtomicU64::new(0) }
    }

    /// Returns what it was.
    pub fn set(&self, bytes: u64) -> u64 {
        let before = self.bytes.swap(bytes, Relaxed);
        self.ledger.fetch_add(bytes.wrapping_sub(before), Relaxed);
        before
    }

    pub fn of_others(&self) -> u64 {
        self.ledger.load(Relaxed).saturating_sub(self.bytes.load(Relaxed))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.set(0);
    }
}
