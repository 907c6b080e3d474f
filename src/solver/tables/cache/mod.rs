//! Keeps tables of any kind: in memory once made, and on disk if they are slow to make.

mod file;

use std::any::Any;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use self::file::Stored;
pub(crate) use self::file::{CacheFile, file_names};
use crate::error::Error;
use crate::solver::limits::{Halt, Ledger, Limiter};
use crate::solver::machine::lock;

/// What identifies a table. Each kind of table has a type of its own for this.
pub(crate) trait TableKey: Copy + Eq + Send + 'static {
    type Table: Send + Sync + 'static;

    fn bytes(table: &Self::Table) -> u64;
}

struct Item {
    key: Box<dyn Any + Send>,
    /// `None` while some thread makes it.
    table: Option<Arc<dyn Any + Send + Sync>>,
    bytes: u64,
}

impl Item {
    fn is<K: TableKey>(&self, key: K) -> bool {
        self.key.downcast_ref() == Some(&key)
    }

    fn table<K: TableKey>(&self) -> Option<Arc<K::Table>> {
        self.table.clone()?.downcast().ok()
    }
}

#[derive(Default)]
pub(crate) struct TableCache {
    folder: PathBuf,
    items: Mutex<Vec<Item>>,
    /// Why the last table could not be saved. That costs only time, so searches go on.
    save_error: Mutex<Option<Error>>,
    /// What the jobs that use these tables hold beside them.
    pub ledger: Ledger,
}

impl TableCache {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, ..Self::default() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn loader<'a>(&'a self, limiter: &'a Limiter) -> Loader<'a> {
        Loader { cache: self, limiter }
    }

    pub fn take_save_error(&self) -> Option<Error> {
        lock(&self.save_error).take()
    }

    pub(crate) fn in_memory<K: TableKey>(&self, key: K) -> Option<Arc<K::Table>> {
        lock(&self.items).iter().find(|item| item.is(key))?.table::<K>()
    }

    /// Whether the table is in memory or seems to be on disk.
    pub fn has(&self, key: impl TableKey, file: &CacheFile) -> bool {
        self.in_memory(key).is_some() || file.path(&self.folder).exists()
    }

    /// Drops what no search is using.
    pub fn release_unused(&self) {
        let is_used = |item: &Item| item.table.as_ref().is_none_or(|t| Arc::strong_count(t) > 1);
        // Twice, since a table may be the last user of another.
        for _ in 0..2 {
            lock(&self.items).retain(is_used);
        }
    }
}

/// The cache, as one job gets tables from it within its limits.
#[derive(Clone, Copy)]
pub(crate) struct Loader<'a> {
    pub cache: &'a TableCache,
    pub limiter: &'a Limiter,
}

impl Loader<'_> {
    /// The table from memory, or else from `make`, which runs once even if several threads ask.
    pub fn obtain<K: TableKey>(
        self,
        key: K,
        make: impl FnOnce() -> Result<K::Table, Halt>,
    ) -> Result<Arc<K::Table>, Halt> {
        Ok(self.obtain_if_possible(key, || make().map(Some))?.expect("it was made"))
    }

    /// The same for a `make` that may have none to give.
    pub fn obtain_if_possible<K: TableKey>(
        self,
        key: K,
        make: impl FnOnce() -> Result<Option<K::Table>, Halt>,
    ) -> Result<Option<Arc<K::Table>>, Halt> {
        loop {
            let mut items = lock(&self.cache.items);
            match items.iter().find(|item| item.is(key)).map(Item::table::<K>) {
                Some(Some(table)) => return Ok(Some(table)),
                Some(None) => drop(items),
                None => break items.push(Item { key: Box::new(key), table: None, bytes: 0 }),
            }
            self.limiter.check()?;
            std::thread::sleep(Duration::from_millis(2));
        }
        let _reservation = Reservation { cache: self.cache, key };
        let Some(table) = make()?.map(Arc::new) else { return Ok(None) };
        if let Some(item) = lock(&self.cache.items).iter_mut().find(|item| item.is(key)) {
            item.table = Some(table.clone());
            item.bytes = K::bytes(&table);
        }
        Ok(Some(table))
    }

    /// A file's words; if it is missing or damaged, those of `compute`, which are then saved.
    pub fn load_or(
        self,
        file: &CacheFile,
        expected_words: Option<usize>,
        compute: impl FnOnce() -> Result<Vec<u64>, Halt>,
    ) -> Result<Vec<u64>, Halt> {
        match file.load(&self.cache.folder, expected_words, self.limiter)? {
            Stored::Intact(words) => return Ok(words),
            // If this build is cut short, the next search must not count on the file again.
            Stored::Damaged => drop(std::fs::remove_file(file.path(&self.cache.folder))),
            Stored::Unread => {}
        }
        let words = compute()?;
        if let Err(error) = file.save(&self.cache.folder, &words, self.limiter) {
            self.limiter.check()?;
            *lock(&self.cache.save_error) = Some(error);
        }
        Ok(words)
    }

    /// Whether `more` bytes fit beside the tables, if need be after dropping the idle ones.
    pub fn afford(self, more: u64) -> Result<(), Halt> {
        self.afford_each(more, 1)
    }

    /// The same for each of so many `sharers`.
    pub fn afford_each(self, more: u64, sharers: u64) -> Result<(), Halt> {
        let held = || lock(&self.cache.items).iter().map(|item| item.bytes).sum::<u64>();
        self.limiter.afford(more, sharers, held()).or_else(|_| {
            self.cache.release_unused();
            self.limiter.afford(more, sharers, held())
        })
    }
}

/// Lets the next thread try if making a table stops or panics.
struct Reservation<'a, K: TableKey> {
    cache: &'a TableCache,
    key: K,
}

impl<K: TableKey> Drop for Reservation<'_, K> {
    fn drop(&mut self) {
        lock(&self.cache.items).retain(|item| item.table.is_some() || !item.is(self.key));
    }
}
