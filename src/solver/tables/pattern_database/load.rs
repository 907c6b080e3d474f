//! Hands out databases: from memory, else from disk, else newly built.

use std::sync::Arc;

use rayon::prelude::*;

use super::database::PatternDatabase;
use super::index::Layout;
use super::spec::DatabaseSpec;
use crate::solver::limits::Halt;
use crate::solver::tables::cache::{CacheFile, Loader, TableKey};

impl TableKey for DatabaseSpec {
    type Table = PatternDatabase;

    fn bytes(database: &PatternDatabase) -> u64 {
        size_of_val(&database.words[..]) as u64
    }
}

impl DatabaseSpec {
    pub(crate) fn file(&self) -> CacheFile {
        CacheFile { name: self.name(), version: 1 }
    }

    fn layout(&self, loader: Loader) -> Result<Arc<Layout>, Halt> {
        loader.obtain(self.shape(), || Layout::new(self.shape(), loader.limiter))
    }
}

impl PatternDatabase {
    /// The databases, in the order of `specs`.
    pub(crate) fn load_all(specs: &[DatabaseSpec], loader: Loader) -> Result<Vec<Arc<Self>>, Halt> {
        let mut held: Vec<_> = specs.iter().map(|&spec| loader.cache.in_memory(spec)).collect();
        let mut missing: Vec<_> = (0..specs.len()).filter(|&index| held[index].is_none()).collect();
        // The largest comes first, while its scratch memory need not fit beside the others.
        missing.sort_by_key(|&index| std::cmp::Reverse(specs[index].tiles()));
        if !missing.is_empty() {
            loader.afford(missing.iter().map(|&index| specs[index].cost().bytes).sum())?;
        }
        // Held, so that making room for a build does not drop them.
        let _read = Self::read_together(missing.iter().map(|&index| &specs[index]), loader)?;
        for (&index, number) in missing.iter().zip(1..) {
            let label = format!("table {number} of {}", missing.len());
            held[index] = Some(Self::load(&specs[index], &label, loader)?);
        }
        Ok(held.into_iter().flatten().collect())
    }

    /// Brings them into memory on all threads, if all are on disk. Else a build needs the room first.
    fn read_together<'a>(
        specs: impl Iterator<Item = &'a DatabaseSpec>,
        loader: Loader,
    ) -> Result<Vec<Arc<Self>>, Halt> {
        let stored: Vec<_> = specs.collect();
        if stored.len() < 2 || !stored.iter().all(|spec| loader.cache.has(**spec, &spec.file())) {
            return Ok(Vec::new());
        }
        loader.limiter.begin_build(format!("Loading {} tables", stored.len()));
        let layouts: Vec<_> =
            stored.iter().map(|spec| spec.layout(loader)).collect::<Result<_, _>>()?;
        let read = |(spec, layout): (&DatabaseSpec, Arc<Layout>)| {
            loader.obtain_if_possible(*spec, || Self::read(spec, layout, loader)).transpose()
        };
        loader.limiter.on_threads(|| stored.into_par_iter().zip(layouts).filter_map(read).collect())
    }

    /// `None` if its file is missing or damaged.
    fn read(
        spec: &DatabaseSpec,
        layout: Arc<Layout>,
        loader: Loader,
    ) -> Result<Option<Self>, Halt> {
        let expected = Some(Self::word_count(spec, &layout));
        let stored = spec.file().load(loader.cache.folder(), expected, loader.limiter)?;
        Ok(stored.words().map(|words| Self { spec: *spec, layout, words }))
    }

    fn load(spec: &DatabaseSpec, label: &str, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(*spec, || {
            loader.limiter.begin_build(format!("Loading {label}"));
            let (layout, cost) = (spec.layout(loader)?, spec.cost());
            let expected = Some(Self::word_count(spec, &layout));
            let words = loader.load_or(&spec.file(), expected, || {
                loader.afford(cost.bytes + cost.scratch)?;
                loader.limiter.begin_build(format!("Building {label}"));
                Self::compute(spec, &layout, loader.limiter)
            })?;
            Ok(Self { spec: *spec, layout, words })
        })
    }

    /// The database as it is on disk, and its words as a fresh build gives them.
    /// `None` if the checksum fails.
    pub(crate) fn stored_and_rebuilt(
        spec: &DatabaseSpec,
        loader: Loader,
    ) -> Result<Option<(Self, Vec<u64>)>, Halt> {
        let cost = spec.cost();
        loader.afford(cost.bytes.saturating_mul(2).saturating_add(cost.scratch))?;
        let Some(stored) = Self::read(spec, spec.layout(loader)?, loader)? else { return Ok(None) };
        let rebuilt = Self::compute(spec, &stored.layout, loader.limiter)?;
        Ok(Some((stored, rebuilt)))
    }
}
