//! A block puzzle as a graph of keys: the tables from which [`super::moves`] works.

use super::kinds::{Image, Kind, Kinds, MAX_CELLS};
use super::word::Word;
use crate::puzzle::{BlockPuzzle, Direction, Metric, Piece};
use crate::solver::state_space::BlockLayout;

/// A kind with more sets than this has its anchors worked out, not looked up.
const MAX_LISTED_SETS: u64 = 1 << 16;

/// The anchor of each slot.
pub(super) type Anchors = [u8; MAX_CELLS];

/// A piece at one anchor. Walls, edges, axes and reserved cells all end up in `enters`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Place<B> {
    /// The cells that a step in each direction newly takes; all of them if it is never legal.
    enters: [B; 4],
    pub covers: B,
    /// The other anchors that the metric lets one move from here pass through and go on.
    pub range: B,
    /// What a lone piece of its kind adds to a key here, before the shift.
    pub rank: u32,
    pub may_be_goal: bool,
}

impl<B: Word> Place<B> {
    /// A bit for each direction that is clear. `taken` must not be empty.
    #[inline(always)]
    pub fn open_directions(&self, taken: B) -> usize {
        (0..4).fold(0, |open, way| open | usize::from(self.enters[way] & taken == B::ZERO) << way)
    }
}

/// A kind's field in a key.
#[derive(Clone, Copy)]
pub(super) struct Field<K> {
    pub shift: usize,
    pub mask: K,
}

pub(super) struct KindTables<B, K> {
    pub places: [Place<B>; MAX_CELLS],
    pub field: Field<K>,
    /// [`super::kinds::Kind::terms`], and then zeros: every kind has as many, so that the loop over
    /// them is predictable.
    terms: Vec<[u64; MAX_CELLS]>,
    /// The anchors of each set, in the order of their ranks. Empty if there are too many.
    listed: Vec<u8>,
}

impl<B: Word, K: Word> KindTables<B, K> {
    /// Its part of a key.
    #[inline(always)]
    pub fn encode(&self, mut anchors: B) -> K {
        let mut rank = 0;
        for terms in &self.terms {
            rank += terms[anchors.pop_lowest() % MAX_CELLS];
        }
        K::from(rank) << self.field.shift
    }
}

/// What it takes to find a slot's anchor in a key.
pub(super) struct Slot<'a, B, K> {
    pub tables: &'a KindTables<B, K>,
    pub kind: usize,
    field: Field<K>,
    /// Its anchor is at `rank * stride` here. The stride is 0 if its kind is not listed.
    listed: &'a [u8],
    stride: usize,
}

impl<B: Word, K: Word> Slot<'_, B, K> {
    #[inline(always)]
    fn anchor(&self, key: K) -> u8 {
        self.listed[((key & self.field.mask) >> self.field.shift).low_half() as usize * self.stride]
    }
}

pub(super) fn tables<B: Word, K: Word>(
    puzzle: &BlockPuzzle,
    layout: &BlockLayout,
    kinds: &Kinds,
    metric: Metric,
) -> Vec<KindTables<B, K>> {
    let most_terms = kinds.all.iter().map(|kind| kind.terms.len()).max().unwrap_or(0);
    let of_kind = |kind: &Kind| {
        let mut places = places_of(puzzle, &layout.pieces[kind.slots.start], &kind.places, metric);
        let groups = layout.groups.iter().filter(|group| group.slots.contains(&kind.slots.start));
        groups
            .flat_map(|group| &group.anchors)
            .for_each(|&anchor| places[anchor].may_be_goal = true);
        kind.places
            .iter()
            .zip(0..)
            .for_each(|(&anchor, rank)| places[usize::from(anchor)].rank = rank);
        let mut terms = kind.terms.clone();
        terms.resize(most_terms, [0; MAX_CELLS]);
        let field = Field { shift: kind.shift, mask: K::from((1 << kind.bits) - 1) << kind.shift };
        let listed = if kind.sets <= MAX_LISTED_SETS { kind.all_sets() } else { Vec::new() };
        KindTables { places, field, terms, listed }
    };
    kinds.all.iter().map(of_kind).collect()
}

fn places_of<B: Word>(
    puzzle: &BlockPuzzle,
    piece: &Piece,
    anchors: &[u8],
    metric: Metric,
) -> [Place<B>; MAX_CELLS] {
    let nowhere = Place {
        enters: [!B::ZERO; 4],
        covers: B::ZERO,
        range: B::ZERO,
        rank: 0,
        may_be_goal: false,
    };
    let (size, mut places) = (puzzle.size, [nowhere; MAX_CELLS]);
    let set = |cells: &mut dyn Iterator<Item = usize>| {
        cells.fold(B::ZERO, |set, cell| set | B::ONE << cell)
    };
    let shape = set(&mut piece.cells(size).map(|cell| cell - piece.anchor));
    let (row, column) =
        (set(&mut (0..size.width())), set(&mut (0..size.cells()).step_by(size.width())));
    anchors.iter().map(|&at| usize::from(at)).for_each(|at| places[at].covers = shape << at);
    for at in anchors.iter().map(|&at| usize::from(at)) {
        for way in Direction::ALL.into_iter().filter(|&way| piece.axis.allows(way)) {
            let next = size.neighbour(at, way).map_or(B::ZERO, |next| places[next].covers);
            if next != B::ZERO {
                places[at].enters[way as usize] = next & !places[at].covers;
            }
        }
        places[at].range = !(B::ONE << at)
            & match metric {
                Metric::Steps | Metric::MultiTile => B::ZERO,
                Metric::Slides => row << (at - size.column(at)) | column << size.column(at),
                Metric::Moves => !B::ZERO,
            };
    }
    places
}

/// `B` is a set of cells, and `K` a key.
pub(super) struct Graph<'a, B, K> {
    layout: &'a BlockLayout,
    pub kinds: &'a Kinds,
    pub tables: &'a [KindTables<B, K>],
    pub slots: Vec<Slot<'a, B, K>>,
    pub mirror: Option<Vec<Image>>,
    /// Whether no two pieces are of one kind.
    pub are_lone: bool,
    /// By a set of directions, the neighbours of cell 0; those before it wrap round the word.
    neighbours: [B; 16],
    unlisted: Vec<usize>,
}

impl<'a, B: Word, K: Word> Graph<'a, B, K> {
    pub fn new(
        puzzle: &BlockPuzzle,
        layout: &'a BlockLayout,
        kinds: &'a Kinds,
        tables: &'a [KindTables<B, K>],
    ) -> Self {
        let mut slots = Vec::new();
        for (number, (kind, own)) in kinds.all.iter().zip(tables).enumerate() {
            slots.extend((0..kind.slots.len()).map(|nth| {
                let (listed, stride) = if own.listed.is_empty() {
                    (&[0][..], 0)
                } else {
                    (&own.listed[nth..], kind.slots.len())
                };
                Slot { tables: own, kind: number, field: own.field, listed, stride }
            }));
        }
        let width = puzzle.size.width();
        let steps = [B::BITS - width, B::BITS - 1, 1, width].map(|by| B::ONE.rotated(by));
        let neighbours = |ways: usize| {
            (0..4).filter(|way| ways >> way & 1 == 1).fold(B::ZERO, |set, way| set | steps[way])
        };
        Self {
            layout,
            kinds,
            tables,
            are_lone: slots.len() == tables.len(),
            slots,
            mirror: kinds.mirror(puzzle, layout),
            neighbours: std::array::from_fn(neighbours),
            unlisted: (0..tables.len()).filter(|&kind| tables[kind].listed.is_empty()).collect(),
        }
    }

    /// The start's own key, which need not be the lesser of it and its image.
    pub fn start(&self) -> K {
        let anchors = self.layout.start();
        self.kinds.all.iter().zip(self.tables).fold(K::ZERO, |key, (kind, tables)| {
            key | tables.encode(
                anchors[kind.slots.clone()].iter().fold(B::ZERO, |set, &at| set | B::ONE << at),
            )
        })
    }

    /// The anchors one step from `at`, in these directions.
    #[inline(always)]
    pub fn neighbours(&self, at: usize, directions: usize) -> B {
        self.neighbours[directions % 16].rotated(at)
    }

    #[inline(always)]
    pub fn unpack(&self, key: K, anchors: &mut Anchors) {
        for (slot, anchor) in self.slots.iter().zip(anchors.iter_mut()) {
            *anchor = slot.anchor(key);
        }
        for kind in self.unlisted.iter().map(|&number| &self.kinds.all[number]) {
            let rank = (key >> kind.shift).low_half() & ((1 << kind.bits) - 1);
            kind.unrank(rank, &mut anchors[kind.slots.clone()]);
        }
    }

    /// By slot.
    pub fn anchors(&self, key: K) -> Vec<u8> {
        let mut anchors = [0; MAX_CELLS];
        self.unpack(key, &mut anchors);
        anchors[..self.slots.len()].to_vec()
    }

    /// The key of the mirror image, and the image of each kind's anchors.
    #[inline(always)]
    pub fn reflect(&self, mirror: &[Image], anchors: &Anchors, sets: &mut [B; MAX_CELLS]) -> K {
        let mut key = K::ZERO;
        for ((kind, image), set) in self.kinds.all.iter().zip(mirror).zip(sets) {
            let own = anchors[kind.slots.clone()].iter();
            *set = own.fold(B::ZERO, |set, &at| {
                set | B::ONE << image.anchors[usize::from(at) % MAX_CELLS].into()
            });
            key = key | self.tables[image.kind].encode(*set);
        }
        key
    }

    /// The key that stands for a position and its mirror image.
    pub fn canonical(&self, key: K) -> K {
        let mut anchors = [0; MAX_CELLS];
        self.unpack(key, &mut anchors);
        self.mirror.as_ref().map_or(key, |mirror| {
            key.min(self.reflect(mirror, &anchors, &mut [B::ZERO; MAX_CELLS]))
        })
    }

    #[cold]
    pub fn is_goal(&self, key: K) -> bool {
        let mut anchors = [0; MAX_CELLS];
        self.unpack(key, &mut anchors);
        self.layout.groups.iter().all(|group| {
            group.anchors.iter().all(|&goal| anchors[group.slots.clone()].contains(&(goal as u8)))
        })
    }
}
