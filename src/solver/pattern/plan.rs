//! From a catalogue to the lookups that evaluate it, before any table is touched.

use crate::error::{Result, bail};
use crate::puzzle::{Board, Catalogue, Size, Symmetry, TableKind, TileSet};
use crate::solver::tables::{Cost, TableCache, TableSpec};

/// A tile set, seen as a table through a turn of the board.
#[derive(Clone, Debug)]
pub(super) struct PlannedLookup {
    pub set: TileSet,
    pub spec: TableSpec,
    pub turn: Symmetry,
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(super) catalogue: Catalogue,
    mirror: bool,
    pub(super) lookups: Vec<PlannedLookup>,
    /// A bit for each lookup; the catalogue's partitions, then their mirror images.
    pub(super) partitions: Vec<u64>,
    /// Further tables, from which the tuned search forms partitions to suit each board.
    pub(super) spares: Vec<TableSpec>,
}

impl Plan {
    pub const MOST_EXACT_CELLS: usize = 12;
    pub const MOST_LOOKUPS: usize = 64;
    const MOST_TILES: usize = 8;

    pub fn new(catalogue: Catalogue, mirror: bool) -> Result<Self> {
        let size = catalogue.size;
        let mut plan = Self {
            catalogue: catalogue.clone(),
            mirror,
            lookups: vec![],
            partitions: vec![],
            spares: vec![],
        };
        let turns = size.symmetries().filter(|turn| turn.apply(catalogue.blank) == catalogue.blank);
        for turn in turns.take(if mirror { 2 } else { 1 }) {
            for partition in catalogue.mapped(|cell| turn.apply(cell)).partitions {
                let add = |members: u64, set| plan.lookup(set).map(|lookup| members | 1 << lookup);
                let members = partition.into_iter().try_fold(0_u64, add);
                plan.partitions.push(members?);
            }
        }
        Ok(plan)
    }

    /// Adds the tables of further sets, which must be laid out for the same goal.
    pub fn with_spares(mut self, spares: &Catalogue) -> Self {
        let spec = |set: &TileSet| {
            TableSpec::canonical(spares.size, set.kind, &set.members, spares.blank).0
        };
        self.spares = spares.partitions.iter().flatten().map(spec).collect();
        self
    }

    /// With the blank and all tiles but two, solvability settles the last two.
    pub fn exact(goal: &Board) -> Result<Self> {
        let (size, blank) = (goal.size(), goal.blank());
        if size.cells() > Self::MOST_EXACT_CELLS {
            bail!("exact takes up to {} cells, and {size} has more", Self::MOST_EXACT_CELLS);
        }
        let members = (0..size.cells()).filter(|&cell| cell != blank).skip(2).collect();
        let set = TileSet { kind: TableKind::WithBlank, members };
        Self::new(Catalogue::new(size, blank, vec![vec![set]])?, false)
    }

    fn lookup(&mut self, set: TileSet) -> Result<usize> {
        if let Some(known) = self.lookups.iter().position(|lookup| lookup.set == set) {
            return Ok(known);
        }
        let Catalogue { size, blank, .. } = self.catalogue;
        let (spec, turn) = TableSpec::canonical(size, set.kind, &set.members, blank);
        let is_exact = size.cells() <= Self::MOST_EXACT_CELLS && set.kind == TableKind::WithBlank;
        if !spec.is_indexable() || (spec.tiles() > Self::MOST_TILES && !is_exact) {
            let entries: f64 = (0..spec.tiles()).map(|tile| (size.cells() - tile) as f64).product();
            bail!(
                "a set of {} tiles on {size} would have over {entries:.1e} entries and take over \
                 {}; a table takes at most {} tiles, and 7 above 32 cells",
                spec.tiles(),
                crate::units::bytes((entries / 8.0) as u64),
                Self::MOST_TILES,
            );
        } else if self.lookups.len() == Self::MOST_LOOKUPS {
            bail!("more than {} different tile sets, mirror images included", Self::MOST_LOOKUPS);
        }
        self.lookups.push(PlannedLookup { set, spec, turn });
        Ok(self.lookups.len() - 1)
    }

    /// The same heuristic toward a goal with the blank elsewhere.
    pub(in crate::solver) fn with_blank_at(&self, blank: usize) -> Self {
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
    pub(in crate::solver) fn most_lookups(&self) -> usize {
        self.catalogue.partitions.iter().map(Vec::len).sum::<usize>()
            * (1 + usize::from(self.mirror))
    }

    pub fn is_zero_aware(&self) -> bool {
        self.lookups.iter().all(|lookup| lookup.spec.kind == TableKind::ZeroAware)
    }

    /// A deep automaton takes a moment to build, which only large tables are worth.
    pub(in crate::solver) fn automaton_depth(&self) -> u32 {
        match self.cost().entries {
            500_000_000.. if self.size().cells() <= 25 => 14,
            100_000_000.. => 12,
            _ => 10,
        }
    }

    /// Its tables, each once.
    pub fn specs(&self) -> Vec<TableSpec> {
        let mut specs: Vec<_> = self.lookups.iter().map(|lookup| lookup.spec).collect();
        specs.extend(&self.spares);
        specs.sort_unstable();
        specs.dedup();
        specs
    }

    pub fn cost(&self) -> Cost {
        total(self.specs().iter())
    }

    /// The cost of the tables that are yet to be built.
    pub fn missing(&self, cache: &TableCache) -> Cost {
        total(self.specs().iter().filter(|spec| !cache.has(spec)))
    }
}

/// Tables are built one after another, so only the largest scratch counts.
fn total<'a>(specs: impl Iterator<Item = &'a TableSpec>) -> Cost {
    specs.map(TableSpec::cost).fold(Cost::default(), |sum, cost| Cost {
        entries: sum.entries.saturating_add(cost.entries),
        bytes: sum.bytes.saturating_add(cost.bytes),
        scratch: sum.scratch.max(cost.scratch),
        core_seconds: sum.core_seconds + cost.core_seconds,
    })
}
