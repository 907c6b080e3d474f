//! Hands out databases: from memory, else from disk, else newly built.

use std::sync::Arc;

use super::database::PatternDatabase;
use super::index::{Layout, Shape};
use super::spec::DatabaseSpec;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::tables::cache::{CacheFile, FileVersion, TableCache, TableKey};

impl TableKey for DatabaseSpec {
    type Table = PatternDatabase;

    fn bytes(database: &PatternDatabase) -> u64 {
        size_of_val(&database.words[..]) as u64
    }
}

impl TableKey for Shape {
    type Table = Layout;

    fn bytes(layout: &Layout) -> u64 {
        layout.bytes()
    }
}

impl DatabaseSpec {
    pub(crate) fn file(&self) -> CacheFile {
        CacheFile { name: self.name(), version: FileVersion::One }
    }

    /// Whether the database is in memory or seems to be on disk.
    pub fn is_built(&self, cache: &TableCache) -> bool {
        cache.in_memory(*self).is_some() || self.file().path(cache.folder()).exists()
    }

    fn layout(&self, cache: &TableCache, limiter: &Limiter) -> Result<Arc<Layout>, Halt> {
        cache.obtain(self.shape(), limiter, || Layout::new(self.shape(), limiter))
    }
}

impl PatternDatabase {
    /// The databases, in the order of `specs`.
    pub(crate) fn load_all(
        specs: &[DatabaseSpec],
        cache: &TableCache,
        limiter: &Limiter,
    ) -> Result<Vec<Arc<Self>>, Halt> {
        let mut held: Vec<_> = specs.iter().map(|&spec| cache.in_memory(spec)).collect();
        let mut missing: Vec<_> = (0..specs.len()).filter(|&index| held[index].is_none()).collect();
        // The largest comes first, while its scratch memory need not fit beside the others.
        missing.sort_by_key(|&index| std::cmp::Reverse(specs[index].tiles()));
        if !missing.is_empty() {
            cache.afford(missing.iter().map(|&index| specs[index].cost().bytes).sum(), limiter)?;
        }
        for (&index, number) in missing.iter().zip(1..) {
            let label = format!("table {number} of {}", missing.len());
            held[index] = Some(Self::load(&specs[index], &label, cache, limiter)?);
        }
        Ok(held.into_iter().flatten().collect())
    }

    fn load(
        spec: &DatabaseSpec,
        label: &str,
        cache: &TableCache,
        limiter: &Limiter,
    ) -> Result<Arc<Self>, Halt> {
        cache.obtain(*spec, limiter, || {
            limiter.begin_build(format!("Loading {label}"));
            let (layout, cost) = (spec.layout(cache, limiter)?, spec.cost());
            let expected = Some(Self::word_count(spec, &layout));
            let words = cache.load_or(&spec.file(), expected, limiter, || {
                cache.afford(cost.bytes + cost.scratch, limiter)?;
                limiter.begin_build(format!("Building {label}"));
                Self::compute(spec, &layout, limiter)
            })?;
            Ok(Self { spec: *spec, layout, words })
        })
    }

    /// The database as it is on disk, and its words as a fresh build gives them.
    /// `None` if the checksum fails.
    pub(crate) fn stored_and_rebuilt(
        spec: &DatabaseSpec,
        cache: &TableCache,
        limiter: &Limiter,
    ) -> Result<Option<(Self, Vec<u64>)>, Halt> {
        let cost = spec.cost();
        cache.afford(cost.bytes.saturating_mul(2).saturating_add(cost.scratch), limiter)?;
        let layout = spec.layout(cache, limiter)?;
        let expected = Some(Self::word_count(spec, &layout));
        let Some(words) = spec.file().load(cache.folder(), expected, limiter)? else {
            return Ok(None);
        };
        let rebuilt = Self::compute(spec, &layout, limiter)?;
        Ok(Some((Self { spec: *spec, layout, words }, rebuilt)))
    }
}
