//! What stays the same throughout a search, laid out for the inner loop.

use super::node::Node;
use super::packing::Packing;
use super::seed::PassSetup;
use super::slack::{Bytes, ESTIMATES_A_VECTOR, Marks};
use crate::puzzle::Size;
use crate::solver::machine::bits;
use crate::solver::tables::{Automaton, IndexView, Lookup, PatternSet};

/// The most lookups in a group.
pub(super) const LANES: usize = 8;

/// What one lookup reads.
pub(super) struct Table<'a> {
    pub half_words: &'a [u32],
    /// The table's cell for each of the board's.
    pub cell_map: &'a [u8; 64],
    /// Which of the problem's indexes.
    pub index: usize,
}

/// Lookups that hold the same tile and share an index, and so are asked for together.
pub(super) struct Group<const VECTORS: usize> {
    pub count: usize,
    /// Spare lanes repeat the first.
    pub lookups: [u8; LANES],
    /// For each of the board's cells, that of each lookup's table.
    pub cells: [[u8; LANES]; 64],
    /// For four lanes at a time, by a bit for each: their lookups, and what a step uphill in all of
    /// them adds to the totals, which is twice their weights.
    members: [[u64; 16]; 2],
    rises: [[Bytes<VECTORS>; 16]; 2],
}

impl<const VECTORS: usize> Group<VECTORS> {
    fn new(all: &[usize], set: &PatternSet, weights: &[Packing]) -> Self {
        let lanes: [usize; LANES] =
            std::array::from_fn(|lane| *all.get(lane).or(all.first()).unwrap_or(&0));
        let (mut members, mut rises) = ([[0; 16]; 2], [[Bytes::ZERO; 16]; 2]);
        for lane in 0..LANES {
            let (own, bit) = (all.get(lane).map_or(0, |lookup| 1 << lookup), 1 << (lane % 4));
            let uphill = Bytes::new(weights.iter().map(|weights| weights.halves(own)), 0);
            for below in 0..bit {
                members[lane / 4][bit | below] = members[lane / 4][below] | own;
                rises[lane / 4][bit | below] = rises[lane / 4][below] + uphill;
            }
        }
        let cells = std::array::from_fn(|cell| lanes.map(|own| set.lookups[own].cell_map[cell]));
        Self { count: all.len(), lookups: lanes.map(|own| own as u8), cells, members, rises }
    }

    /// By a bit for each lane.
    #[inline(always)]
    pub fn members(&self, lanes: u8) -> u64 {
        self.members[0][usize::from(lanes % 16)] | self.members[1][usize::from(lanes / 16)]
    }

    #[inline(always)]
    pub fn rises(&self, lanes: u8) -> Bytes<VECTORS> {
        self.rises[0][usize::from(lanes % 16)] + self.rises[1][usize::from(lanes / 16)]
    }
}

/// A group for each tile, all of one index. Most problems need only one layer.
pub(super) struct Layer<const VECTORS: usize> {
    /// Which of the problem's indexes.
    pub index: usize,
    /// By goal cell.
    pub groups: Vec<Group<VECTORS>>,
}

/// A tile's move toward its home, or its retreat.
#[derive(Clone, Copy)]
pub(super) struct Role<const VECTORS: usize> {
    /// What it adds to the totals whatever the lookups say.
    pub sure_costs: Bytes<VECTORS>,
    pub charged: Marks<VECTORS>,
    /// Those that hold the tile, and the same again if it retreats.
    pub lookups: u64,
    pub retreats_in: u64,
}

/// Twice a tile's goal cell, and 1 more if it retreats.
#[derive(Clone, Copy, Default)]
pub(super) struct Mover(u8);

impl Mover {
    #[inline(always)]
    pub fn home(self) -> usize {
        usize::from(self.0 / 2)
    }

    #[inline(always)]
    pub fn is_retreat(self) -> bool {
        self.0 % 2 == 1
    }
}

pub(super) struct Problem<'a, const VECTORS: usize> {
    pub size: Size,
    pub set: &'a PatternSet,
    pub automaton: &'a Automaton,
    /// One for each size of pattern.
    pub indexes: Vec<IndexView<'a>>,
    pub layers: Vec<Layer<VECTORS>>,
    /// By lookup. Like what follows, they are padded so that a number needs no check.
    pub tables: [Table<'a>; 64],
    /// 2 in each estimate.
    pub twos: Bytes<VECTORS>,
    /// By mover.
    roles: [Role<VECTORS>; 128],
    distances: [[u8; 64]; 64],
    /// By each byte of some [`Marks`], the lookups whose step uphill has the marked cost.
    weighted: [[[u64; 256]; 4]; VECTORS],
}

impl<'a, const VECTORS: usize> Problem<'a, VECTORS> {
    pub fn new(setup: &PassSetup<'a>) -> Self {
        let (PassSetup { set, packings, automaton, .. }, size) = (*setup, setup.root.size);
        let partitions = set.partitions.iter().map(|&whole| Packing { whole, half: 0 });
        let weights: Vec<_> = partitions.chain(packings.iter().copied()).collect();
        let mut layouts: Vec<_> = set.lookups.iter().map(|lookup| &lookup.table.layout).collect();
        layouts.sort_by_key(|layout| layout.shape.tiles);
        layouts.dedup_by_key(|layout| layout.shape);
        let table = |number: usize| {
            let Lookup { table, cell_map, .. } = &set.lookups[number % set.lookups.len()];
            let index = layouts.partition_point(|own| own.shape.tiles < table.layout.shape.tiles);
            Table { half_words: bytemuck::cast_slice(&table.words), cell_map, index }
        };
        let tables = std::array::from_fn(table);
        let layers =
            (0..layouts.len()).flat_map(|index| layers(index, &tables, set, &weights)).collect();
        let role = |mover: usize| {
            let (lookups, retreats) =
                (set.affected.get(mover / 2).copied().unwrap_or(0), mover as u8 % 2);
            // A partition counts each move of a tile that it leaves out. To a packing, as much of a
            // retreat as its weights leave out costs 2, and the way back nothing.
            let left_out = set.partitions.iter().map(|members| u8::from(members & lookups == 0));
            let unweighted = packings.iter().map(|own| retreats * (2 - own.halves(lookups)));
            let sure_costs = Bytes::new(left_out.chain(unweighted), 0);
            Role {
                sure_costs,
                charged: sure_costs.charged(),
                lookups,
                retreats_in: lookups * u64::from(retreats),
            }
        };
        let mut distances = [[0; 64]; 64];
        for (one, other) in
            (0..size.cells()).flat_map(|one| (0..size.cells()).map(move |other| (one, other)))
        {
            distances[one][other] = size.distance(one, other) as u8;
        }
        let weighted = |vector: usize, byte: usize| {
            let mut lookups = [0; 256];
            let estimates =
                weights.iter().skip(ESTIMATES_A_VECTOR * vector + 8 * (byte % 2)).take(8);
            for (bit, own) in estimates.enumerate() {
                for below in 0..1 << bit {
                    lookups[1 << bit | below] =
                        lookups[below] | if byte < 2 { own.half } else { own.whole };
                }
            }
            lookups
        };
        Self {
            size,
            set,
            automaton,
            indexes: layouts.iter().map(|layout| layout.index()).collect(),
            layers,
            tables,
            twos: Bytes::new(weights.iter().map(|_| 2), 0),
            roles: std::array::from_fn(role),
            distances,
            weighted: std::array::from_fn(|vector| {
                std::array::from_fn(|byte| weighted(vector, byte))
            }),
        }
    }

    pub fn is_goal<const LOOKUPS: usize>(&self, node: &Node<LOOKUPS, VECTORS>) -> bool {
        let is_home = |cell: usize| cell == self.set.blank || usize::from(node.homes[cell]) == cell;
        usize::from(node.blank) == self.set.blank && (0..self.size.cells()).all(is_home)
    }

    #[inline(always)]
    pub fn mover(&self, home: u8, from: u8, to: u8) -> Mover {
        let distance = |cell: u8| self.distances[usize::from(home) % 64][usize::from(cell) % 64];
        Mover(2 * (home % 64) + u8::from(distance(to) > distance(from)))
    }

    #[inline(always)]
    pub fn role(&self, mover: Mover) -> &Role<VECTORS> {
        &self.roles[usize::from(mover.0) % 128]
    }

    /// The lookups whose one step uphill would take some estimate past the bound.
    #[inline(always)]
    pub fn critical(&self, tight: Marks<VECTORS>) -> u64 {
        let mut lookups = 0;
        for (marks, tables) in tight.0.iter().zip(&self.weighted) {
            for (byte, table) in marks.to_le_bytes().into_iter().zip(tables) {
                lookups |= table[usize::from(byte)];
            }
        }
        lookups
    }
}

/// As many as the lookups of one index need.
fn layers<const VECTORS: usize>(
    index: usize,
    tables: &[Table],
    set: &PatternSet,
    weights: &[Packing],
) -> Vec<Layer<VECTORS>> {
    let sharing =
        |&lookups: &u64| Vec::from_iter(bits(lookups).filter(|&own| tables[own].index == index));
    let by_home = Vec::from_iter(set.affected.iter().map(sharing));
    let layer = |depth: usize| {
        let group = |all: &Vec<usize>| {
            Group::new(all.chunks(LANES).nth(depth).unwrap_or(&[]), set, weights)
        };
        Layer { index, groups: by_home.iter().map(group).collect() }
    };
    (0..by_home.iter().map(|all| all.len().div_ceil(LANES)).max().unwrap_or(0)).map(layer).collect()
}
