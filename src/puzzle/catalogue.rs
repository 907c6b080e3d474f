//! Which tiles a pattern heuristic groups together. The tables themselves live in `solver`.

use super::{Board, Size};
use crate::error::{Result, bail};
use crate::named::named_enum;

named_enum! {
    /// What a pattern database knows of the blank.
    pub(crate) enum DatabaseKind as "kind of table" {
        /// The region that the blank is in. Additive and consistent.
        ZeroAware = "zero-aware",
        /// Nothing: the minimum over the regions. Additive but inconsistent.
        Classic = "classic",
        /// Its very cell, and every move counts. Not additive.
        WithBlank = "with-blank",
    }
}

/// Tiles that share a table, as tile numbers or as goal cells.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TileSet {
    pub kind: DatabaseKind,
    pub members: Vec<usize>,
}

/// Disjoint sets, whose distances add up.
pub(crate) type Partition = Vec<TileSet>;

/// Partitions of goal cells, of which the largest sum counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Catalogue {
    pub size: Size,
    /// The blank's goal cell.
    pub blank: usize,
    pub partitions: Vec<Partition>,
}

impl Catalogue {
    /// With their mirror images, these fill the widest node of the tuned search.
    pub const MAX_PARTITIONS: usize = 32;
    /// Cells are bits of a word that also holds a permutation.
    pub const MAX_CELLS: usize = 40;

    pub fn new(size: Size, blank: usize, partitions: Vec<Partition>) -> Result<Self> {
        check_partitions(size, blank, &partitions)?;
        Ok(Self { size, blank, partitions })
    }

    pub fn check_size(size: Size) -> Result<()> {
        let (cells, most) = (size.cells(), Self::MAX_CELLS);
        if cells > most {
            bail!("pattern databases take up to {most} cells, and {size} has {cells}");
        }
        Ok(())
    }

    /// The catalogue whose members are the numbers of tiles in `goal`.
    pub fn of_tiles(goal: &Board, partitions: Vec<Partition>) -> Result<Self> {
        let places = goal.places();
        let numbered = Self::new(goal.size(), 0, partitions)?;
        Ok(Self { blank: goal.blank(), ..numbered.mapped(|tile| places[tile]) })
    }

    /// The partitions as the numbers of tiles in `goal`.
    pub fn tiles(&self, goal: &Board) -> Vec<Partition> {
        self.with_blank_at(goal.blank()).mapped(|cell| goal.tiles()[cell].into()).partitions
    }

    pub fn mapped(&self, map: impl Fn(usize) -> usize) -> Self {
        let mut mapped = Self { blank: map(self.blank), ..self.clone() };
        for set in mapped.partitions.iter_mut().flatten() {
            set.members.iter_mut().for_each(|member| *member = map(*member));
            set.members.sort_unstable();
        }
        mapped
    }

    /// Follows another goal: maps the board by a symmetry to bring the blanks together, and where they still
    /// differ, hands the displaced tile's place in its set to the freed cell.
    pub fn with_blank_at(&self, blank: usize) -> Self {
        let apart =
            |symmetry: &super::Symmetry| self.size.distance(symmetry.apply(self.blank), blank);
        let symmetry =
            self.size.symmetries().min_by_key(apart).expect("the identity is a symmetry");
        let freed = symmetry.apply(self.blank);
        let image = self.mapped(|cell| match symmetry.apply(cell) {
            image if image == blank => freed,
            image => image,
        });
        Self { blank, ..image }
    }
}

fn check_partitions(size: Size, blank: usize, partitions: &[Partition]) -> Result<()> {
    let cells = size.cells();
    Catalogue::check_size(size)?;
    if blank >= cells {
        bail!("the blank's cell {blank} is off the {size} board");
    } else if !(1..=Catalogue::MAX_PARTITIONS).contains(&partitions.len()) {
        let most = Catalogue::MAX_PARTITIONS;
        bail!("a catalogue takes 1 to {most} partitions, not {}", partitions.len());
    }
    for (partition, number) in partitions.iter().zip(1..) {
        if partition.is_empty() || partition.iter().any(|set| set.members.is_empty()) {
            bail!("partition {number} has a set without tiles");
        }
        if partition.len() > 1 && partition.iter().any(|set| set.kind == DatabaseKind::WithBlank) {
            bail!("partition {number}: a set with the blank is not additive and must stand alone");
        }
        let mut used = vec![false; cells];
        for &tile in partition.iter().flat_map(|set| &set.members) {
            if tile >= cells || tile == blank {
                bail!("tile {tile} is not on the {size} board, which has {} tiles", cells - 1);
            } else if std::mem::replace(&mut used[tile], true) {
                bail!("the sets of partition {number} overlap: tile {tile} appears twice");
            }
        }
    }
    Ok(())
}
