//! A block puzzle as a graph of keys.

use super::kinds::{Image, Kinds, MAX_CELLS};
use super::word::Word;
use crate::puzzle::{Axis, BlockPuzzle, Direction, Metric, Piece};
use crate::solver::state_space::BlockLayout;

/// A kind with more sets than this has its anchors worked out, not looked up.
const MAX_LISTED_SETS: u64 = 1 << 16;

/// The anchor of each slot. A byte indexes it without a check.
pub(super) type Anchors = [u8; 256];

/// A piece at one anchor. Walls, edges, axes and reserved cells all end up in `enters`.
#[derive(Clone, Copy)]
struct Place<B> {
    covers: B,
    /// The cells that a step in each direction newly takes; all of them if it is never legal.
    enters: [B; 4],
}

struct Slot<K> {
    kind: usize,
    /// Where its kind's places begin.
    places: usize,
    /// Its kind's field in a key.
    shift: usize,
    field: K,
    /// Its anchor is in `listed` at `first + rank * stride`. The stride is 0 if it is not listed.
    first: usize,
    stride: usize,
    /// The anchors on which it may fill a goal.
    goals: [bool; MAX_CELLS],
}

/// A slot, and a direction in which it moves straight on.
#[derive(Clone, Copy, Default)]
struct Ray {
    slot: u8,
    direction: u8,
}

/// A position laid out, with room to list what can move.
pub(super) struct Scratch<B, K> {
    pub anchors: Anchors,
    key: K,
    /// The mirror image's key, and its anchors by kind.
    image: K,
    image_sets: [B; MAX_CELLS],
    rays: [Ray; 4 * MAX_CELLS],
    roamers: [u8; 256],
}

impl<B: Word, K: Word> Scratch<B, K> {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            anchors: [0; 256],
            key: K::ZERO,
            image: K::ZERO,
            image_sets: [B::ZERO; MAX_CELLS],
            rays: [Ray::default(); 4 * MAX_CELLS],
            roamers: [0; 256],
        })
    }
}

/// `B` is a set of cells, and `K` a key.
pub(super) struct Graph<'a, B, K> {
    layout: &'a BlockLayout,
    pub kinds: &'a Kinds,
    mirror: Option<Vec<Image>>,
    slots: Vec<Slot<K>>,
    places: Vec<Place<B>>,
    listed: Vec<u8>,
    unlisted: Vec<usize>,
    rays: Vec<Ray>,
    /// The slots that may turn corners within a move.
    roamers: Vec<u8>,
    goes_on: bool,
    width: usize,
}

fn places_of<B: Word>(puzzle: &BlockPuzzle, piece: &Piece, anchors: &[u8]) -> Vec<Place<B>> {
    let mut places = vec![Place { covers: B::ZERO, enters: [!B::ZERO; 4] }; puzzle.size.cells()];
    let shape = piece.cells(puzzle.size).fold(B::ZERO, |set, cell| set | B::ONE << (cell - piece.anchor));
    anchors.iter().map(|&at| usize::from(at)).for_each(|at| places[at].covers = shape << at);
    for at in anchors.iter().map(|&at| usize::from(at)) {
        for way in Direction::ALL.into_iter().filter(|&way| piece.axis.allows(way)) {
            let next = puzzle.size.neighbour(at, way).map_or(B::ZERO, |next| places[next].covers);
            if next != B::ZERO {
                places[at].enters[way as usize] = next & !places[at].covers;
            }
        }
    }
    places
}

impl<'a, B: Word, K: Word> Graph<'a, B, K> {
    pub fn new(puzzle: &BlockPuzzle, layout: &'a BlockLayout, kinds: &'a Kinds, metric: Metric) -> Self {
        let (slots, places, listed, unlisted, rays, roamers) = Default::default();
        let mut graph = Self {
            layout,
            kinds,
            mirror: kinds.mirror(puzzle, layout),
            slots,
            places,
            listed,
            unlisted,
            rays,
            roamers,
            goes_on: metric != Metric::Steps,
            width: puzzle.size.width(),
        };
        for (number, kind) in kinds.all.iter().enumerate() {
            let (piece, is_listed) = (&layout.pieces[kind.slots.start], kind.sets <= MAX_LISTED_SETS);
            for (nth, slot) in kind.slots.clone().enumerate() {
                let mut goals = [false; MAX_CELLS];
                let groups = layout.groups.iter().filter(|group| group.slots.contains(&slot));
                groups.flat_map(|group| &group.anchors).for_each(|&anchor| goals[anchor] = true);
                graph.slots.push(Slot {
                    kind: number,
                    places: graph.places.len(),
                    shift: kind.shift,
                    field: K::from((1 << kind.bits) - 1) << kind.shift,
                    first: graph.listed.len() + if is_listed { nth } else { 0 },
                    stride: if is_listed { kind.slots.len() } else { 0 },
                    goals,
                });
                let ways = Direction::ALL.into_iter().filter(|&way| piece.axis.allows(way));
                match (metric, piece.axis) {
                    (Metric::Moves, Axis::Free) => graph.roamers.push(slot as u8),
                    _ => graph.rays.extend(ways.map(|way| Ray { slot: slot as u8, direction: way as u8 })),
                }
            }
            graph.places.extend(places_of(puzzle, piece, &kind.places));
            graph.listed.extend(if is_listed { kind.all_sets() } else { vec![0] });
            graph.unlisted.extend((!is_listed).then_some(number));
        }
        graph
    }

    pub fn pieces(&self) -> usize {
        self.slots.len()
    }

    /// The start's own key, which need not be the lesser of it and its image.
    pub fn start(&self) -> K {
        let anchors = self.layout.start();
        self.kinds.all.iter().enumerate().fold(K::ZERO, |key, (number, kind)| {
            let set = anchors[kind.slots.clone()].iter().fold(B::ZERO, |set, &at| set | B::ONE << at);
            key | self.field(number, set)
        })
    }

    /// A kind's part of a key, from its anchors.
    #[inline(always)]
    fn field(&self, kind: usize, mut anchors: B) -> K {
        let kind = &self.kinds.all[kind];
        let rank: u64 = kind.terms.iter().map(|terms| terms[anchors.pop_lowest() % MAX_CELLS]).sum();
        K::from(rank) << kind.shift
    }

    #[inline(always)]
    fn unpack(&self, key: K, anchors: &mut Anchors) {
        for (slot, anchor) in self.slots.iter().zip(anchors.iter_mut()) {
            let rank = ((key & slot.field) >> slot.shift).low_half() as usize;
            *anchor = self.listed[slot.first + rank * slot.stride];
        }
        for kind in self.unlisted.iter().map(|&number| &self.kinds.all[number]) {
            let rank = (key >> kind.shift).low_half() & ((1 << kind.bits) - 1);
            kind.unrank(rank, &mut anchors[kind.slots.clone()]);
        }
    }

    /// Lays a position out, for the methods below.
    #[inline(always)]
    pub fn load(&self, key: K, scratch: &mut Scratch<B, K>) {
        self.unpack(key, &mut scratch.anchors);
        (scratch.key, scratch.image) = (key, key);
        let Some(mirror) = &self.mirror else { return };
        scratch.image = K::ZERO;
        for (kind, image) in self.kinds.all.iter().zip(mirror) {
            let anchors = scratch.anchors[kind.slots.clone()].iter();
            let set = anchors.fold(B::ZERO, |set, &at| set | B::ONE << image.anchors[usize::from(at)].into());
            scratch.image_sets[image.kind] = set;
            scratch.image = scratch.image | self.field(image.kind, set);
        }
    }

    /// The key that stands for it and its mirror image.
    pub fn canonical(scratch: &Scratch<B, K>) -> K {
        scratch.key.min(scratch.image)
    }

    /// How many positions that key stands for.
    #[inline(always)]
    pub fn positions(scratch: &Scratch<B, K>) -> u64 {
        1 + u64::from(scratch.key != scratch.image)
    }

    #[cold]
    pub fn is_goal(&self, key: K) -> bool {
        let mut anchors = [0; 256];
        self.unpack(key, &mut anchors);
        self.layout.groups.iter().all(|group| {
            group.anchors.iter().all(|&goal| anchors[group.slots.clone()].contains(&(goal as u8)))
        })
    }

    /// Visits each position one move on.
    #[inline(always)]
    pub fn expand(&self, scratch: &mut Scratch<B, K>, mut visit: impl FnMut(Child<K>)) {
        let anchors = &scratch.anchors;
        let place = |slot: u8| {
            &self.places[self.slots[usize::from(slot)].places + usize::from(anchors[usize::from(slot)])]
        };
        let covers = self.slots.iter().zip(anchors).map(|(s, &at)| self.places[s.places + usize::from(at)].covers);
        let taken = covers.fold(B::ZERO, |all, own| all | own);

        // Few pieces can move, so they are listed without a branch.
        let (mut rays, mut roamers) = (0, 0_u8);
        for &ray in &self.rays {
            scratch.rays[rays % (4 * MAX_CELLS)] = ray;
            rays += usize::from(place(ray.slot).enters[usize::from(ray.direction % 4)] & taken == B::ZERO);
        }
        for &slot in &self.roamers {
            scratch.roamers[usize::from(roamers)] = slot;
            roamers += u8::from(place(slot).enters.iter().fold(false, |any, &e| any | (e & taken == B::ZERO)));
        }

        let strides = [self.width.wrapping_neg(), usize::MAX, 1, self.width];
        for ray in &scratch.rays[..rays] {
            let (mover, direction) = (self.lift(ray.slot, taken, scratch), usize::from(ray.direction % 4));
            let mut to = mover.from;
            loop {
                to = to.wrapping_add(strides[direction]);
                visit(self.put_down(&mover, to, scratch));
                let place = &mover.places[to];
                if !self.goes_on | (place.enters[direction] & (mover.others | place.covers) != B::ZERO) {
                    break;
                }
            }
        }
        for &slot in &scratch.roamers[..roamers.into()] {
            let mover = self.lift(slot, taken, scratch);
            let (mut at, mut seen, mut waiting) = (mover.from, B::ONE << mover.from, B::ZERO);
            loop {
                let (place, bit) = (&mover.places[at], B::ONE << at);
                let neighbours = [bit >> self.width, bit >> 1, bit << 1, bit << self.width];
                for (&enters, next) in place.enters.iter().zip(neighbours) {
                    let is_open = enters & (mover.others | place.covers) == B::ZERO;
                    waiting = waiting | std::hint::select_unpredictable(is_open, next, B::ZERO);
                }
                waiting = waiting & !seen;
                if waiting == B::ZERO {
                    break;
                }
                at = waiting.pop_lowest();
                seen = seen | B::ONE << at;
                visit(self.put_down(&mover, at, scratch));
            }
        }
    }

    #[inline(always)]
    fn lift(&self, slot: u8, taken: B, scratch: &Scratch<B, K>) -> Mover<'_, B, K> {
        let (from, slot) = (usize::from(scratch.anchors[usize::from(slot)]), &self.slots[usize::from(slot)]);
        let (places, kind) = (&self.places[slot.places..], &self.kinds.all[slot.kind]);
        let mut fellows = B::ZERO;
        if kind.slots.len() > 1 {
            let anchors = scratch.anchors[kind.slots.clone()].iter();
            fellows = anchors.fold(B::ONE << from, |set, &at| set ^ B::ONE << at.into());
        }
        let (others, rest) = (taken ^ places[from].covers, scratch.key & !slot.field);
        Mover { slot, places, terms: &kind.terms, from, fellows, others, rest }
    }

    #[inline(always)]
    fn put_down(&self, mover: &Mover<B, K>, to: usize, scratch: &Scratch<B, K>) -> Child<K> {
        let (slot, to) = (mover.slot, to % MAX_CELLS);
        let key = mover.rest
            | match mover.terms {
                [terms] => K::from(terms[to]) << slot.shift,
                _ => self.field(slot.kind, mover.fellows | B::ONE << to),
            };
        let mut canonical = key;
        if let Some(mirror) = &self.mirror {
            let Image { kind, anchors } = &mirror[slot.kind];
            let moved = B::ONE << anchors[mover.from].into() | B::ONE << anchors[to].into();
            let rest = scratch.image & !self.slots[self.kinds.all[*kind].slots.start].field;
            canonical = key.min(rest | self.field(*kind, scratch.image_sets[*kind] ^ moved));
        }
        Child { key, canonical, is_goal: slot.goals[to] && self.is_goal(key) }
    }
}

/// A piece that is lifted off the board.
struct Mover<'a, B, K> {
    slot: &'a Slot<K>,
    places: &'a [Place<B>],
    terms: &'a [[u64; MAX_CELLS]],
    from: usize,
    /// The other anchors of its kind, the cells of all other pieces, and the key without its kind.
    fellows: B,
    others: B,
    rest: K,
}

pub(super) struct Child<K> {
    pub key: K,
    /// The lesser of its key and its mirror image's.
    pub canonical: K,
    /// Valid if its parent is no goal.
    pub is_goal: bool,
}
