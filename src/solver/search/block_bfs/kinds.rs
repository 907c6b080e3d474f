//! Which pieces are interchangeable, and how their places are numbered in a key.
//!
//! A key has a field for each *kind* of piece. It holds the rank of the kind's set of anchors in the
//! combinatorial number system: if the anchors are the places p₁ < p₂ < …, the sum of C(pᵢ, i).
//! Pieces that keep to a lane never pass each other, so each is a kind of its own.

use std::ops::Range;

use super::lane::Lane;
use super::word::{Bits, Word};
use crate::puzzle::{Axis, BlockPuzzle, Piece, Symmetry};
use crate::solver::space::BlockLayout;

pub(super) const MAX_CELLS: usize = 128;
/// As a number of pieces: however many there are.
pub(super) const ANY: usize = 0;
const MAX_KEY_BITS: usize = 128;

pub(super) struct PieceKind {
    pub slots: Range<usize>,
    /// The anchors that a piece of it can have, ascending.
    pub places: Vec<u8>,
    /// For the first, second, … anchor of a set, by its cell: what it adds to the rank.
    pub terms: Vec<[u64; MAX_CELLS]>,
    /// How many sets there are.
    pub sets: u64,
    /// Where its field lies in a key.
    pub shift: usize,
    pub bits: usize,
}

impl PieceKind {
    /// `None` if its rank passes 63 bits.
    fn new(
        puzzle: &BlockPuzzle,
        piece: &Piece,
        lane: Option<&Lane>,
        slots: Range<usize>,
        shift: usize,
    ) -> Option<Self> {
        let size = puzzle.size;
        let is_in_lane = |cell: usize| match (lane, piece.axis) {
            (Some(lane), _) => lane.positions.clone().any(|at| lane.cell(at, puzzle) == cell),
            (None, Axis::Free) => true,
            (None, Axis::Horizontal) => size.row(cell) == size.row(piece.anchor),
            (None, Axis::Vertical) => size.column(cell) == size.column(piece.anchor),
        };
        let places =
            (0..size.cells()).filter(|&cell| is_in_lane(cell) && puzzle.admits(piece, cell));
        let places: Vec<_> = places.map(|cell| cell as u8).collect();
        // A row of Pascal's triangle, which moves on with each place.
        let mut binomials = vec![0_u64; slots.len() + 1];
        binomials[0] = 1;
        let mut terms = vec![[0; MAX_CELLS]; slots.len()];
        for &cell in &places {
            for nth in (0..slots.len()).rev() {
                terms[nth][usize::from(cell)] = binomials[nth + 1];
                binomials[nth + 1] = binomials[nth + 1].saturating_add(binomials[nth]);
            }
        }
        let sets = Some(binomials[slots.len()]).filter(|&sets| sets < 1 << 63)?;
        let bits = sets.next_power_of_two().ilog2() as usize;
        // A field of no bits may lie anywhere, but a shift must stay within the word.
        Some(Self { slots, places, terms, sets, shift: if bits == 0 { 0 } else { shift }, bits })
    }

    /// Its field, from its anchors.
    #[inline(always)]
    pub fn encode<B: Bits, K: Word>(&self, anchors: B) -> K {
        match self.slots.len() {
            2 => self.encode_just::<2, B, K>(anchors),
            3 => self.encode_just::<3, B, K>(anchors),
            4 => self.encode_just::<4, B, K>(anchors),
            _ => self.encode_just::<ANY, B, K>(anchors),
        }
    }

    /// The same without a loop, if it is known to have `PIECES`.
    #[inline(always)]
    pub fn encode_just<const PIECES: usize, B: Bits, K: Word>(&self, mut anchors: B) -> K {
        let terms = if PIECES == ANY { &self.terms } else { &self.terms[..PIECES] };
        K::from(terms.iter().map(|terms| terms[anchors.pop_lowest() % MAX_CELLS]).sum())
            << self.shift
    }

    /// Reads its field from a key.
    #[inline(always)]
    pub fn ranker<K: Word>(&self) -> impl Fn(K) -> usize + Copy + use<K> {
        let (shift, mask) = (self.shift, (1 << self.bits) - 1);
        move |key| ((key >> shift).low_half() & mask) as usize
    }

    /// The anchors of the set with this rank, ascending.
    pub fn unrank(&self, mut rank: u64, anchors: &mut [u8]) {
        for (anchor, terms) in anchors.iter_mut().zip(&self.terms).rev() {
            let fitting = self.places.partition_point(|&cell| terms[usize::from(cell)] <= rank);
            *anchor = self.places[fitting - 1];
            rank -= terms[usize::from(*anchor)];
        }
    }

    /// Every set in the order of their ranks, with these numbers for its places.
    pub fn all_sets<B: Bits>(&self, places: &[usize]) -> Vec<B> {
        let (mut chosen, mut all): (Vec<usize>, _) = ((0..self.slots.len()).collect(), Vec::new());
        for _ in 0..self.sets {
            all.push(B::of(chosen.iter().map(|&place| places[place])));
            // The next set raises the lowest member that has room, and resets those below it.
            let raised = chosen.windows(2).take_while(|pair| pair[0] + 1 == pair[1]).count();
            chosen[raised] += 1;
            (0..raised).for_each(|nth| chosen[nth] = nth);
        }
        all
    }
}

pub(super) struct PieceKinds<'a> {
    pub puzzle: &'a BlockPuzzle,
    pub layout: &'a BlockLayout,
    pub all: Vec<PieceKind>,
    /// By slot, if all pieces are cars.
    pub lanes: Option<Vec<Lane>>,
    /// No key has all of these set, so that such a word can mark a free slot.
    pub key_bits: usize,
}

/// For one kind, the kind of its mirror image and each anchor's image.
pub(super) struct Image {
    pub kind: usize,
    pub anchors: [u8; MAX_CELLS],
}

impl<'a> PieceKinds<'a> {
    /// `None` if the board or its keys are too large.
    pub fn new(puzzle: &'a BlockPuzzle, layout: &'a BlockLayout) -> Option<Self> {
        let (mut all, mut key_bits) = (Vec::new(), 0);
        if puzzle.size.cells() > MAX_CELLS {
            return None;
        }
        let lanes = Lane::of_all(puzzle, &layout.pieces);
        for class in &layout.classes {
            let members =
                if layout.pieces[class.start].axis == Axis::Free { class.len() } else { 1 };
            for first in class.clone().step_by(members) {
                let (piece, lane) = (&layout.pieces[first], lanes.as_ref().map(|all| &all[first]));
                let kind = PieceKind::new(puzzle, piece, lane, first..first + members, key_bits)?;
                key_bits += kind.bits;
                all.push(kind);
            }
        }
        key_bits += usize::from(all.iter().all(|kind| kind.sets.is_power_of_two()));
        (key_bits <= MAX_KEY_BITS).then_some(Self { puzzle, layout, all, lanes, key_bits })
    }

    /// The images under the first reflection that maps the walls, the pieces and the goal onto
    /// themselves. The start need not be symmetric: a position and its image are as far from the goal.
    pub fn mirror(&self) -> Option<Vec<Image>> {
        let are_free = self.layout.pieces.iter().all(|piece| piece.axis == Axis::Free);
        let mut reflections =
            self.puzzle.size.symmetries().skip(1).filter(|s| are_free && s.inverse() == *s);
        reflections.find_map(|mirror| {
            let images = self.all.iter().map(|kind| self.image(kind, mirror));
            let images: Vec<_> = images.collect::<Option<_>>()?;
            let is_mutual =
                images.iter().enumerate().all(|(own, image)| images[image.kind].kind == own);
            is_mutual.then_some(images)
        })
    }

    fn image(&self, kind: &PieceKind, mirror: Symmetry) -> Option<Image> {
        let Self { puzzle, layout, .. } = self;
        let cells = |kind: &PieceKind, anchor: u8| {
            let shape = layout.pieces[kind.slots.start].shape.iter();
            shape.filter_map(move |&offset| puzzle.size.shifted(anchor.into(), offset))
        };
        let mirrored = |anchor: u8| {
            let mut image: Vec<_> = cells(kind, anchor).map(|cell| mirror.apply(cell)).collect();
            image.sort_unstable();
            image
        };
        let goals = |kind: &PieceKind| {
            // A goal that several kinds may fill is not worth the trouble.
            match layout.groups.iter().find(|group| group.slots.contains(&kind.slots.start)) {
                Some(group) => (group.slots == kind.slots).then_some(&group.anchors[..]),
                None => Some(&[][..]),
            }
        };
        let (mut anchors, own_goals) = ([0; MAX_CELLS], goals(kind)?);
        kind.places
            .iter()
            .for_each(|&anchor| anchors[usize::from(anchor)] = mirrored(anchor)[0] as u8);
        let is_image = |other: &PieceKind| {
            let (first, image) = (kind.places[0], |anchor: usize| anchors[anchor]);
            (other.slots.len(), other.places.len()) == (kind.slots.len(), kind.places.len())
                && kind.places.iter().all(|&anchor| other.places.contains(&image(anchor.into())))
                && cells(other, image(first.into())).eq(mirrored(first))
                && goals(other).is_some_and(|goals| {
                    goals.len() == own_goals.len()
                        && own_goals.iter().all(|&goal| goals.contains(&image(goal).into()))
                })
        };
        Some(Image { kind: self.all.iter().position(is_image)?, anchors })
    }
}
