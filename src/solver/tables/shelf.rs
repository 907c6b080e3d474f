//! Things kept in memory once made, and made once even if several threads want them.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::solver::watch::{Halt, Watch, lock};

enum Item<V> {
    Underway,
    Ready { value: Arc<V>, bytes: u64 },
}

pub(super) struct Shelf<K, V>(Mutex<HashMap<K, Item<V>>>);

impl<K, V> Default for Shelf<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Copy + Eq + Hash, V> Shelf<K, V> {
    pub fn get(&self, key: K) -> Option<Arc<V>> {
        match lock(&self.0).get(&key) {
            Some(Item::Ready { value, .. }) => Some(Arc::clone(value)),
            _ => None,
        }
    }

    /// `make` returns the value and its size in bytes.
    pub fn obtain(
        &self,
        key: K,
        watch: &Watch,
        make: impl FnOnce() -> Result<(V, u64), Halt>,
    ) -> Result<Arc<V>, Halt> {
        loop {
            let mut items = lock(&self.0);
            match items.get(&key) {
                Some(Item::Ready { value, .. }) => return Ok(Arc::clone(value)),
                Some(Item::Underway) => drop(items),
                None => {
                    items.insert(key, Item::Underway);
                    break;
                }
            }
            watch.check()?;
            std::thread::sleep(Duration::from_millis(2));
        }
        let _claim = Claim { shelf: self, key };
        let (value, bytes) = make()?;
        let value = Arc::new(value);
        lock(&self.0).insert(key, Item::Ready { value: Arc::clone(&value), bytes });
        Ok(value)
    }

    pub fn bytes(&self) -> u64 {
        let bytes = |item: &Item<V>| if let Item::Ready { bytes, .. } = item { *bytes } else { 0 };
        lock(&self.0).values().map(bytes).sum()
    }

    /// Drops what no search is using.
    pub fn release_unused(&self) {
        lock(&self.0).retain(|_, item| match item {
            Item::Ready { value, .. } => Arc::strong_count(value) > 1,
            Item::Underway => true,
        });
    }
}

/// Lets the next thread try if making the value stops or panics.
struct Claim<'a, K: Copy + Eq + Hash, V> {
    shelf: &'a Shelf<K, V>,
    key: K,
}

impl<K: Copy + Eq + Hash, V> Drop for Claim<'_, K, V> {
    fn drop(&mut self) {
        let mut items = lock(&self.shelf.0);
        if matches!(items.get(&self.key), Some(Item::Underway)) {
            items.remove(&self.key);
        }
    }
}
