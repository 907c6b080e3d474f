//! A plan with its tables in memory.

use std::sync::Arc;

use smallvec::SmallVec;

use super::cells::CellSet;
use super::database::PatternDatabase;
use super::permutation;
use super::plan::{LookupPlan, PlannedLookup};
use crate::puzzle::{Catalogue, DatabaseKind, Symmetry, Tile};
use crate::solver::limits::Halt;
use crate::solver::machine::{bits, prefetch};
use crate::solver::tables::cache::Loader;

/// For each goal cell, the cell where its tile, or the blank, stands now.
pub(crate) type Places = [u8; Catalogue::MAX_CELLS];

#[derive(Clone)]
pub(crate) struct Lookup {
    pub table: Arc<PatternDatabase>,
    /// The table's cell for each of the board's.
    pub cell_map: [u8; 64],
    /// The goal cells of its tiles, in the table's order.
    pattern: Vec<usize>,
}

impl Lookup {
    pub(super) fn new(
        table: Arc<PatternDatabase>,
        symmetry: Symmetry,
        mut pattern: Vec<usize>,
    ) -> Self {
        let mut cell_map = [0; 64];
        (0..table.spec.size.cells()).for_each(|cell| cell_map[cell] = symmetry.apply(cell) as u8);
        pattern.sort_by_key(|&home| cell_map[home]);
        Self { table, cell_map, pattern }
    }

    pub fn covers(&self) -> CellSet {
        self.pattern.iter().fold(0, |set, home| set | 1 << home)
    }

    /// For each of its tiles, the goal cell and what the permutation's rank gains when the tile of
    /// the goal cell `mover` moves forward past it.
    pub fn passings(&self, mover: usize) -> impl Iterator<Item = (usize, isize)> {
        let mover = self.pattern.iter().position(|&home| home == mover);
        self.pattern.iter().enumerate().filter_map(move |(passed, &home)| {
            Some((home, permutation::passing(self.pattern.len(), mover?, passed)))
        })
    }

    /// Where its tiles stand, as the table sees them.
    #[inline]
    fn cells(&self, places: &Places) -> SmallVec<[u8; 16]> {
        let mut cells = [0; 16];
        for (cell, &home) in cells.iter_mut().zip(&self.pattern) {
            *cell = self.cell_map[usize::from(places[home]) % 64];
        }
        SmallVec::from_buf_and_len(cells, self.pattern.len())
    }

    /// The occupied cells and the permutation's rank.
    pub fn locate(&self, places: &Places) -> (CellSet, usize) {
        permutation::rank(self.cells(places))
    }

    /// Its value for a solvable board; `blank` is the blank's goal cell.
    pub fn distance(&self, places: &Places, blank: usize) -> u16 {
        let blank = self.cell_map[usize::from(places[blank])].into();
        let distance = self.table.distance(&self.cells(places), blank);
        distance.expect("a solvable board has a way downhill") as u16
    }

    /// The number of its one-bit entry, which it starts to fetch.
    #[inline(always)]
    pub fn fetch(&self, places: &Places, blank: usize) -> usize {
        let cell = |&home: &usize| self.cell_map[usize::from(places[home]) % 64];
        let entry = self.table.entry(self.pattern.iter().map(cell), cell(&blank).into());
        prefetch(&self.table.words, entry / 64);
        entry
    }

    /// Its value one move after it was `before`.
    #[inline]
    pub fn next_to(&self, before: u16, places: &Places, blank: usize) -> u16 {
        let blank = self.cell_map[usize::from(places[blank])].into();
        self.table.next_to(before.into(), &self.cells(places), blank) as u16
    }
}

pub(crate) struct PatternSet {
    pub lookups: Vec<Lookup>,
    /// A bit for each lookup.
    pub partitions: Vec<u64>,
    /// For each goal cell, the lookups that change when its tile moves.
    pub affected: Vec<u64>,
    /// The blank's goal cell.
    pub blank: usize,
    /// The databases of a plan that has candidates, to form other partitions from.
    pub candidates: Vec<Arc<PatternDatabase>>,
}

impl PatternSet {
    pub(super) fn new(lookups: Vec<Lookup>, partitions: Vec<u64>, blank: usize) -> Self {
        let mut affected = vec![0; lookups[0].table.spec.size.cells()];
        for (index, lookup) in lookups.iter().enumerate() {
            let counts_all = lookup.table.spec.kind == DatabaseKind::WithBlank;
            for (cell, affected) in affected.iter_mut().enumerate() {
                *affected |= u64::from(counts_all || lookup.pattern.contains(&cell)) << index;
            }
        }
        Self { lookups, partitions, affected, blank, candidates: Vec::new() }
    }

    pub(crate) fn load(plan: &LookupPlan, loader: Loader) -> Result<Self, Halt> {
        let specs = plan.specs();
        let tables = PatternDatabase::load_all(&specs, loader)?;
        let lookup = |planned: &PlannedLookup| {
            let table = &tables[specs.partition_point(|spec| *spec < planned.spec)];
            Lookup::new(Arc::clone(table), planned.symmetry, planned.set.members.clone())
        };
        let lookups = plan.lookups.iter().map(lookup).collect();
        let set = Self::new(lookups, plan.partitions.clone(), plan.catalogue.blank);
        Ok(if plan.candidates.is_empty() { set } else { Self { candidates: tables, ..set } })
    }

    /// From [`crate::puzzle::TilePuzzle::homes`].
    pub fn places(homes: &[Tile]) -> Places {
        let mut places = [0; Catalogue::MAX_CELLS];
        homes.iter().enumerate().for_each(|(cell, &home)| places[usize::from(home)] = cell as u8);
        places
    }

    /// Each lookup's value for a solvable board.
    pub fn distances(&self, places: &Places) -> Vec<u16> {
        self.lookups.iter().map(|lookup| lookup.distance(places, self.blank)).collect()
    }

    /// Each partition's estimate.
    #[inline]
    pub fn sums(&self, distances: &[u16]) -> impl Iterator<Item = u32> {
        self.partitions.iter().map(|&members| bits(members).map(|l| u32::from(distances[l])).sum())
    }
}
