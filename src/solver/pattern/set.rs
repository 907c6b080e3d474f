//! A plan with its tables in memory.

use std::sync::Arc;

use smallvec::SmallVec;

use super::Plan;
use crate::puzzle::{Catalogue, TableKind, Tile};
use crate::solver::tables::{Table, TableCache, bits};
use crate::solver::watch::{Halt, Watch};

/// For each goal cell, the cell where its tile, or the blank, stands now.
pub(crate) type Places = [u8; Catalogue::MOST_CELLS];

pub(crate) struct Lookup {
    pub table: Arc<Table>,
    /// The table's cell for each of the board's.
    pub turn: [u8; 64],
    /// The goal cells of its tiles, in the table's order.
    homes: Vec<usize>,
}

impl Lookup {
    /// Where its tiles stand, as the table sees them.
    #[inline]
    pub fn cells(&self, places: &Places) -> SmallVec<[u8; 16]> {
        self.homes.iter().map(|&home| self.turn[usize::from(places[home])]).collect()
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
}

impl PatternSet {
    pub(in crate::solver) fn load(
        plan: &Plan,
        cache: &TableCache,
        watch: &Watch,
    ) -> Result<Self, Halt> {
        let (cells, specs) = (plan.size().cells(), plan.specs());
        let tables = cache.tables(&specs, watch)?;
        let (mut lookups, mut affected) = (Vec::new(), vec![0; cells]);
        for (index, planned) in plan.lookups.iter().enumerate() {
            let (mut turn, mut homes) = ([0; 64], planned.set.members.clone());
            (0..cells).for_each(|cell| turn[cell] = planned.turn.apply(cell) as u8);
            homes.sort_by_key(|&home| turn[home]);
            for (cell, affected) in affected.iter_mut().enumerate() {
                let counts = planned.set.kind == TableKind::WithBlank || homes.contains(&cell);
                *affected |= u64::from(counts) << index;
            }
            let table = Arc::clone(&tables[specs.partition_point(|spec| *spec < planned.spec)]);
            lookups.push(Lookup { table, turn, homes });
        }
        Ok(Self {
            lookups,
            partitions: plan.partitions.clone(),
            affected,
            blank: plan.catalogue.blank,
        })
    }

    /// From [`crate::puzzle::TilePuzzle::homes`].
    pub fn places(homes: &[Tile]) -> Places {
        let mut places = [0; Catalogue::MOST_CELLS];
        homes.iter().enumerate().for_each(|(cell, &home)| places[usize::from(home)] = cell as u8);
        places
    }

    fn blank_for(&self, lookup: &Lookup, places: &Places) -> usize {
        lookup.turn[usize::from(places[self.blank])].into()
    }

    /// Each lookup's value for a solvable board.
    pub fn distances(&self, places: &Places) -> Vec<u16> {
        let distance = |lookup: &Lookup| {
            let distance =
                lookup.table.distance(&lookup.cells(places), self.blank_for(lookup, places));
            distance.expect("a solvable board has a way downhill") as u16
        };
        self.lookups.iter().map(distance).collect()
    }

    /// One lookup's value, one move after it was `before`.
    #[inline]
    pub fn next_to(&self, lookup: usize, before: u16, places: &Places) -> u16 {
        let lookup = &self.lookups[lookup];
        lookup.table.next_to(before.into(), &lookup.cells(places), self.blank_for(lookup, places))
            as u16
    }

    /// Each partition's estimate.
    #[inline]
    pub fn sums(&self, distances: &[u16]) -> impl Iterator<Item = u32> {
        self.partitions.iter().map(|&members| bits(members).map(|l| u32::from(distances[l])).sum())
    }
}
