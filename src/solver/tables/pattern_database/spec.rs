//! What identifies a table, and what it will cost.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use super::cells::{CellSet, Geometry, binomial, subsets};
use super::index::Shape;
use super::permutation::{MAX_TILES, factorial};
use crate::puzzle::{Catalogue, DatabaseKind, Size, Symmetry};
use crate::solver::machine::{bits, lock};

/// A table depends on no tile's number, so goals and mirrored patterns share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct DatabaseSpec {
    pub size: Size,
    pub kind: DatabaseKind,
    /// The goal cells of its tiles.
    pub cells: CellSet,
    /// The blank's goal cell; for additive tables, the first of its region.
    pub blank: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost {
    pub entries: u64,
    /// In memory and on disk.
    pub bytes: u64,
    /// Further memory while building.
    pub scratch: u64,
    /// A rough build time on one core.
    pub core_seconds: f64,
}

impl DatabaseSpec {
    /// The least table among the symmetric ones, and the symmetry of the board that leads to it.
    pub fn canonical(
        size: Size,
        kind: DatabaseKind,
        cells: &[usize],
        blank: usize,
    ) -> (Self, Symmetry) {
        let geometry = Geometry::new(size);
        let image = |symmetry: Symmetry| {
            let cells = cells.iter().fold(0, |set, &cell| set | 1 << symmetry.apply(cell));
            let blank = match kind {
                DatabaseKind::WithBlank => symmetry.apply(blank),
                DatabaseKind::ZeroAware | DatabaseKind::Classic => {
                    geometry.region(symmetry.apply(blank), cells).trailing_zeros() as usize
                }
            };
            (Self { size, kind, cells, blank }, symmetry)
        };
        let least = size.symmetries().map(image).min_by_key(|(spec, _)| *spec);
        least.expect("the identity is a symmetry")
    }

    pub fn tiles(&self) -> usize {
        self.cells.count_ones() as usize
    }

    pub(super) fn shape(&self) -> Shape {
        let with_blank = self.kind == DatabaseKind::WithBlank;
        Shape { size: self.size, tiles: self.tiles(), with_blank }
    }

    /// Whether the index can number its entries at all.
    pub fn is_indexable(&self) -> bool {
        self.tiles() <= MAX_TILES && binomial(self.size.cells(), self.tiles()) <= 20_000_000
    }

    pub fn cost(&self) -> Cost {
        let (cells, tiles) = (self.size.cells(), self.tiles());
        let permutations = (1..=tiles as u64).fold(1, u64::saturating_mul);
        let sets = binomial(cells, tiles);
        let cohorts = match self.kind {
            DatabaseKind::WithBlank => sets * (cells - tiles) as u64,
            DatabaseKind::ZeroAware | DatabaseKind::Classic => region_count(self.shape()),
        };
        let slots = cohorts.saturating_mul(permutations);
        let bit_bytes = (cohorts.div_ceil(64) * 8).saturating_mul(permutations);
        let plane = cohorts.saturating_mul(permutations.div_ceil(64)).saturating_mul(8);
        let wide_transitions = if tiles == 9 { 81 * 4 * factorial(9) as u64 } else { 0 };
        // Three bit planes, of which the table takes one's place, and each cohort's links.
        let planes = plane.saturating_mul(3).saturating_sub(bit_bytes);
        let links = cohorts.saturating_mul(100);
        let scratch = planes.saturating_add(links).saturating_add(wide_transitions);
        let core_seconds = slots as f64 * 1e-8 + cohorts as f64 * 1e-6;
        match self.kind {
            DatabaseKind::Classic => {
                let entries = sets.saturating_mul(permutations);
                let scratch = scratch.saturating_add(bit_bytes);
                Cost { entries, bytes: entries, scratch, core_seconds: 2.0 * core_seconds }
            }
            DatabaseKind::ZeroAware | DatabaseKind::WithBlank => {
                Cost { entries: slots, bytes: bit_bytes, scratch, core_seconds }
            }
        }
    }

    /// The name of its file, without the extension.
    pub fn name(&self) -> String {
        let cells: Vec<_> = bits(self.cells).map(|cell| cell.to_string()).collect();
        format!("{}_{}_{}_{}", self.size, self.kind, cells.join("-"), self.blank)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let [size, kind, cells, blank] = name.split('_').collect::<Vec<_>>()[..] else {
            return None;
        };
        let size: Size = size.parse().ok().filter(|s: &Size| s.cells() <= Catalogue::MAX_CELLS)?;
        let cell = |text: &str| text.parse().ok().filter(|&cell: &usize| cell < size.cells());
        let cells = cells.split('-').try_fold(0, |set, text| Some(set | 1 << cell(text)?))?;
        let spec = Self { size, kind: kind.parse().ok()?, cells, blank: cell(blank)? };
        (spec.is_indexable() && cells >> spec.blank & 1 == 0).then_some(spec)
    }
}

/// The number of zero-aware cohorts.
fn region_count(shape: Shape) -> u64 {
    static COUNTS: LazyLock<Mutex<HashMap<Shape, u64>>> = LazyLock::new(Mutex::default);
    let geometry = Geometry::new(shape.size);
    let regions = |set| geometry.regions(set).count() as u64;
    let count = || subsets(shape.size.cells(), shape.tiles).map(regions).sum();
    *lock(&COUNTS).entry(shape).or_insert_with(count)
}
