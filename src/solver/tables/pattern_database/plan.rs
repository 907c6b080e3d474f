//! From a catalogue to the lookups that evaluate it, before any table is touched.

use super::spec::{Cost, DatabaseSpec};
use crate::error::{Result, bail};
use crate::puzzle::{Board, Catalogue, DatabaseKind, Size, Symmetry, TileSet};
use crate::solver::tables::automaton::Automaton;
use crate::solver::tables::cache::TableCache;

/// A tile set, seen as a table through a symmetry of the board.
#[derive(Clone, Debug)]
pub(super) struct PlannedLookup {
    pub set: TileSet,
    pub spec: DatabaseSpec,
    pub symmetry: Symmetry,
}

#[derive(Clone, Debug)]
pub(crate) struct LookupPlan {
    pub(super) catalogue: Catalogue,
    mirror: bool,
    pub(super) lookups: Vec<PlannedLookup>,
    /// A bit for each lookup; the catalogue's partitions, then their mirror images.
    pub(super) partitions: Vec<u64>,
    /// Further tables, from which the tuned search forms partitions to suit each board.
    pub(super) candidates: Vec<DatabaseSpec>,
}

impl LookupPlan {
    pub const MAX_EXACT_CELLS: usize = 12;
    pub const MAX_LOOKUPS: usize = 64;
    const MAX_TILES: usize = 8;

    pub fn new(catalogue: Catalogue, mirror: bool) -> Result<Self> {
        let size = catalogue.size;
        let mut plan = Self {
            catalogue: catalogue.clone(),
            mirror,
            lookups: vec![],
            partitions: vec![],
            candidates: vec![],
        };
        let symmetries =
            size.symmetries().filter(|symmetry| symmetry.apply(catalogue.blank) == catalogue.blank);
        for symmetry in symmetries.take(if mirror { 2 } else { 1 }) {
            for partition in catalogue.mapped(|cell| symmetry.apply(cell)).partitions {
                let add = |members: u64, set| plan.lookup(set).map(|lookup| members | 1 << lookup);
                let members = partition.into_iter().try_fold(0_u64, add);
                plan.partitions.push(members?);
            }
        }
        Ok(plan)
    }

    pub fn with_candidates(self, candidates: &[DatabaseSpec]) -> Self {
        Self { candidates: candidates.to_vec(), ..self }
    }

    /// With the blank and all tiles but two, solvability settles the last two.
    pub fn exact(goal: &Board) -> Result<Self> {
        let (size, blank) = (goal.size(), goal.blank());
        if size.cells() > Self::MAX_EXACT_CELLS {
            bail!("exact takes up to {} cells, and {size} has more", Self::MAX_EXACT_CELLS);
        }
        let members = (0..size.cells()).filter(|&cell| cell != blank).skip(2).collect();
        let set = TileSet { kind: DatabaseKind::WithBlank, members };
        Self::new(Catalogue::new(size, blank, vec![vec![set]])?, false)
    }

    fn lookup(&mut self, set: TileSet) -> Result<usize> {
        if let Some(known) = self.lookups.iter().position(|lookup| lookup.set == set) {
            return Ok(known);
        }
        let Catalogue { size, blank, .. } = self.catalogue;
        let (spec, symmetry) = DatabaseSpec::canonical(size, set.kind, &set.members, blank);
        let is_exact = size.cells() <= Self::MAX_EXACT_CELLS && set.kind == DatabaseKind::WithBlank;
        if !spec.is_indexable() || (spec.tiles() > Self::MAX_TILES && !is_exact) {
            let entries: f64 = (0..spec.tiles()).map(|tile| (size.cells() - tile) as f64).product();
            bail!(
                "a set of {} tiles on {size} would have over {entries:.1e} entries and take over \
                 {}; a table takes at most {} tiles, and 7 above 32 cells",
                spec.tiles(),
                crate::units::bytes((entries / 8.0) as u64),
                Self::MAX_TILES,
            );
        } else if self.lookups.len() == Self::MAX_LOOKUPS {
            bail!("more than {} different tile sets, mirror images included", Self::MAX_LOOKUPS);
        }
        self.lookups.push(PlannedLookup { set, spec, symmetry });
        Ok(self.lookups.len() - 1)
    }

    /// The same heuristic toward a goal with the blank elsewhere.
    pub(crate) fn with_blank_at(&self, blank: usize) -> Self {
        let catalogue = self.catalogue.with_blank_at(blank);
        // Mirror images that are new there may pass the limit on lookups; the sets alone cannot.
        let plan =
            Self::new(catalogue.clone(), self.mirror).or_else(|_| Self::new(catalogue, false));
        plan.expect("as many sets as before")
    }

    pub fn size(&self) -> Size {
        self.catalogue.size
    }

    /// Without the mirror images.
    pub fn partition_count(&self) -> usize {
        self.catalogue.partitions.len()
    }

    /// How many lookups it can take toward any goal.
    pub(crate) fn max_lookups(&self) -> usize {
        self.catalogue.partitions.iter().map(Vec::len).sum::<usize>()
            * (1 + usize::from(self.mirror))
    }

    pub fn is_zero_aware(&self) -> bool {
        self.lookups.iter().all(|lookup| lookup.spec.kind == DatabaseKind::ZeroAware)
    }

    /// A deep automaton takes a moment to build, which only large tables are worth.
    pub(crate) fn automaton_depth(&self) -> u32 {
        let (size, entries) = (self.size(), self.cost().entries);
        match entries {
            // On a narrow board most paths are duplicates, and there are few to tell apart.
            _ if !self.candidates.is_empty() && size.width().min(size.height()) <= 3 => {
                Automaton::depth_for(size, (entries as f64 / 200.0).clamp(1e4, 6e6))
            }
            500_000_000.. if size.cells() <= 25 => 14,
            100_000_000.. => 12,
            _ => 10,
        }
    }

    /// Its tables, each once.
    pub fn specs(&self) -> Vec<DatabaseSpec> {
        let mut specs: Vec<_> = self.lookups.iter().map(|lookup| lookup.spec).collect();
        specs.extend(&self.candidates);
        specs.sort_unstable();
        specs.dedup();
        specs
    }

    pub fn cost(&self) -> Cost {
        total(self.specs().iter())
    }

    pub fn is_built(&self, cache: &TableCache) -> bool {
        self.specs().iter().all(|spec| cache.has(*spec, &spec.file()))
    }

    /// The cost of the tables that are not in memory.
    pub fn unloaded(&self, cache: &TableCache) -> Cost {
        total(self.specs().iter().filter(|&&spec| cache.in_memory(spec).is_none()))
    }

    /// The cost of the tables that are yet to be built.
    pub fn missing(&self, cache: &TableCache) -> Cost {
        total(self.specs().iter().filter(|spec| !cache.has(**spec, &spec.file())))
    }
}

/// Tables are built one after another, so only the largest scratch counts.
fn total<'a>(specs: impl Iterator<Item = &'a DatabaseSpec>) -> Cost {
    specs.map(DatabaseSpec::cost).fold(Cost::default(), |sum, cost| Cost {
        entries: sum.entries.saturating_add(cost.entries),
        bytes: sum.bytes.saturating_add(cost.bytes),
        scratch: sum.scratch.max(cost.scratch),
        core_seconds: sum.core_seconds + cost.core_seconds,
    })
}
