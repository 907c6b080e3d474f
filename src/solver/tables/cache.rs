//! Hands out tables: from memory, else from disk, else newly built.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::automaton::Automaton;
use super::discs::{DiscTable, Discs};
use super::files::{self, CachedFile, Contents};
use super::layout::{Layout, Shape};
use super::shelf::Shelf;
use super::spec::TableSpec;
use super::table::Table;
use super::walking::{Lines, WalkingTable};
use crate::error::{Error, Result};
use crate::puzzle::Size;
use crate::solver::watch::{Halt, Watch, lock};

pub(crate) struct TableCache {
    folder: PathBuf,
    tables: Shelf<TableSpec, Table>,
    layouts: Shelf<Shape, Layout>,
    automata: Shelf<(Size, u32), Automaton>,
    walking: Shelf<Lines, WalkingTable>,
    discs: Shelf<Discs, DiscTable>,
    /// Nodes that `auto` has expanded for want of larger tables, by size and the blank's goal.
    pub(in crate::solver) effort: Mutex<HashMap<(Size, usize), u64>>,
    /// Why the last table could not be saved. That costs only time, so searches go on.
    save_error: Mutex<Option<Error>>,
}

impl TableCache {
    pub fn new(folder: PathBuf) -> Self {
        Self {
            folder,
            tables: Shelf::default(),
            layouts: Shelf::default(),
            automata: Shelf::default(),
            walking: Shelf::default(),
            discs: Shelf::default(),
            effort: Mutex::default(),
            save_error: Mutex::default(),
        }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn files(&self) -> Vec<CachedFile> {
        files::list(&self.folder)
    }

    pub fn remove(&self, contents: &Contents) -> Result<()> {
        self.release_unused();
        let path = contents.path(&self.folder);
        std::fs::remove_file(&path).map_err(|cause| Error::file("remove", &path, cause))
    }

    pub fn take_save_error(&self) -> Option<Error> {
        lock(&self.save_error).take()
    }

    /// Whether the table is in memory or seems to be on disk.
    pub fn has(&self, spec: &TableSpec) -> bool {
        self.tables.get(*spec).is_some() || Contents::Table(*spec).path(&self.folder).exists()
    }

    fn bytes(&self) -> u64 {
        let patterns = self.tables.bytes() + self.layouts.bytes() + self.automata.bytes();
        patterns + self.walking.bytes() + self.discs.bytes()
    }

    pub(in crate::solver) fn release_unused(&self) {
        self.tables.release_unused();
        self.layouts.release_unused();
        self.automata.release_unused();
        self.walking.release_unused();
        self.discs.release_unused();
    }

    /// Whether `more` bytes fit beside the tables, if need be after dropping the idle ones.
    pub(in crate::solver) fn afford(&self, more: u64, watch: &Watch) -> Result<(), Halt> {
        watch.afford(self.bytes().saturating_add(more)).or_else(|_| {
            self.release_unused();
            watch.afford(self.bytes().saturating_add(more))
        })
    }

    /// The tables, in the order of `specs`.
    pub(in crate::solver) fn tables(
        &self,
        specs: &[TableSpec],
        watch: &Watch,
    ) -> Result<Vec<Arc<Table>>, Halt> {
        let held: Vec<_> = specs.iter().map(|&spec| self.tables.get(spec)).collect();
        let mut missing: Vec<_> =
            specs.iter().zip(&held).filter(|(_, t)| t.is_none()).map(|(s, _)| s).collect();
        // The largest comes first, while its scratch memory need not fit beside the others.
        missing.sort_by_key(|spec| std::cmp::Reverse(spec.tiles()));
        if !missing.is_empty() {
            self.afford(missing.iter().map(|spec| spec.cost().bytes).sum(), watch)?;
        }
        let fetch = |(spec, number): (&&TableSpec, usize)| {
            self.table(spec, &format!("table {number} of {}", missing.len()), watch)
        };
        let _fetched: Vec<_> = missing.iter().zip(1..).map(fetch).collect::<Result<_, _>>()?;
        specs.iter().map(|spec| self.table(spec, "a table", watch)).collect()
    }

    fn table(&self, spec: &TableSpec, label: &str, watch: &Watch) -> Result<Arc<Table>, Halt> {
        self.tables.obtain(*spec, watch, || {
            watch.begin_chore(format!("Loading {label}"));
            let layout = self.layout(spec, watch)?;
            let (contents, cost) = (Contents::Table(*spec), spec.cost());
            let words =
                self.load_or(contents, Some(Table::word_count(spec, &layout)), watch, || {
                    self.afford(cost.bytes + cost.scratch, watch)?;
                    watch.begin_chore(format!("Building {label}"));
                    Table::compute(spec, &layout, watch)
                })?;
            Ok((Table { spec: *spec, layout, words }, cost.bytes))
        })
    }

    fn layout(&self, spec: &TableSpec, watch: &Watch) -> Result<Arc<Layout>, Halt> {
        self.layouts.obtain(spec.shape(), watch, || {
            let layout = Layout::new(spec.shape(), watch)?;
            let bytes = layout.bytes();
            Ok((layout, bytes))
        })
    }

    fn load_or(
        &self,
        contents: Contents,
        expected: Option<usize>,
        watch: &Watch,
        compute: impl FnOnce() -> Result<Vec<u64>, Halt>,
    ) -> Result<Vec<u64>, Halt> {
        if let Some(words) = contents.load(&self.folder, expected, watch)? {
            return Ok(words);
        }
        let words = compute()?;
        if let Err(error) = contents.save(&self.folder, &words, watch) {
            watch.check()?;
            *lock(&self.save_error) = Some(error);
        }
        Ok(words)
    }

    pub(in crate::solver) fn automaton(
        &self,
        size: Size,
        depth: u32,
        watch: &Watch,
    ) -> Result<Arc<Automaton>, Halt> {
        self.automata.obtain((size, depth), watch, || {
            let compute = || {
                self.afford(Automaton::bytes_to_build(size, depth), watch)?;
                watch.begin_chore("Building the move automaton".to_owned());
                Automaton::compute(size, depth, watch)
            };
            let words = match depth {
                Automaton::NO_UNDO => compute()?,
                _ => self.load_or(Contents::Automaton { size, depth }, None, watch, compute)?,
            };
            let automaton = Automaton::from_words(size, &words).expect("the checksum held");
            let bytes = automaton.bytes();
            Ok((automaton, bytes))
        })
    }

    pub(in crate::solver) fn walking(
        &self,
        lines: Lines,
        watch: &Watch,
    ) -> Result<Arc<WalkingTable>, Halt> {
        self.walking.obtain(lines, watch, || {
            let table = WalkingTable::build(lines, watch)?;
            let bytes = table.bytes();
            Ok((table, bytes))
        })
    }

    pub(in crate::solver) fn discs(
        &self,
        discs: Discs,
        watch: &Watch,
    ) -> Result<Arc<DiscTable>, Halt> {
        self.discs.obtain(discs, watch, || {
            self.afford(discs.bytes_to_build(), watch)?;
            watch.begin_chore(format!("Building the table of {} discs", discs.count));
            let table = DiscTable::build(discs, watch)?;
            let bytes = table.distances.len() as u64;
            Ok((table, bytes))
        })
    }

    /// A file's table as it is on disk, and its words as a fresh sweep from the goal gives them.
    /// `None` if the checksum fails.
    pub(in crate::solver) fn stored_and_swept(
        &self,
        spec: &TableSpec,
        watch: &Watch,
    ) -> Result<Option<(Table, Vec<u64>)>, Halt> {
        let cost = spec.cost();
        self.afford(cost.bytes.saturating_mul(2).saturating_add(cost.scratch), watch)?;
        let layout = self.layout(spec, watch)?;
        let expected = Some(Table::word_count(spec, &layout));
        let Some(words) = Contents::Table(*spec).load(&self.folder, expected, watch)? else {
            return Ok(None);
        };
        let swept = Table::compute(spec, &layout, watch)?;
        Ok(Some((Table { spec: *spec, layout, words }, swept)))
    }

    pub(in crate::solver) fn is_intact(
        &self,
        contents: &Contents,
        watch: &Watch,
    ) -> Result<bool, Halt> {
        Ok(contents.load(&self.folder, None, watch)?.is_some())
    }
}
