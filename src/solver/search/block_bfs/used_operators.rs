//! Used-operator bits: the spare bits of a key *mark* how it was reached, to spare moves that can
//! find nothing new. A lost mark costs only time.
//!
//! **Blocks.** Where a move takes a piece as far as it likes, moving the same piece twice running
//! finds nothing new. A bit for each slot marks the pieces that moved last, on any shortest way, and
//! these rest. That saves over half of the children.
//!
//! **Cars.** The mark is the number of one car that moved last, the highest that is known. A lower
//! car then moves only if it drives onto that car's lane. Otherwise the two moves could be swapped,
//! so the child has a shortest way whose last car is higher. The way with the highest last car of
//! all is never spared, and so every position is still found at its depth.

use super::kinds::{MAX_CELLS, PieceKinds};
use super::lane::Lane;
use super::word::{Bits, Word};
use crate::puzzle::Metric;

pub(super) struct UsedOperators<B, K> {
    /// By slot, its mark, or 0 if there is no room for one.
    pub by_slot: [K; MAX_CELLS],
    /// The bits that they take, and the first of those.
    pub all: K,
    pub shift: usize,
    /// By a car's mark, the slots that rest altogether. Empty for blocks.
    pub resting: Vec<B>,
    /// By slot, mark and place, where a car may go.
    leeways: Vec<B>,
    places: usize,
}

impl<B: Bits, K: Word> UsedOperators<B, K> {
    pub fn new(kinds: &PieceKinds, metric: Metric) -> Self {
        let (spare, pieces) = (K::COUNT - kinds.key_bits, kinds.layout.pieces.len());
        let mut used = Self {
            by_slot: [K::ZERO; MAX_CELLS],
            all: K::ZERO,
            shift: if spare > 0 { kinds.key_bits } else { 0 },
            resting: Vec::new(),
            leeways: Vec::new(),
            places: 0,
        };
        match &kinds.lanes {
            Some(lanes) => used.number_cars(lanes, spare, metric != Metric::Steps),
            None if metric == Metric::Moves => {
                let marked = &mut used.by_slot[..pieces.min(spare).min(B::COUNT).min(64)];
                marked.iter_mut().zip(used.shift..).for_each(|(mark, bit)| *mark = K::ONE << bit);
            }
            None => {}
        }
        used.all = used.by_slot.iter().fold(K::ZERO, |all, &mark| all | mark);
        used
    }

    /// With few spare bits, only the highest cars get a number.
    fn number_cars(&mut self, lanes: &[Lane], spare: usize, is_transitive: bool) {
        let numbered = lanes.len().saturating_sub((1 << spare.min(8)) - 1)..lanes.len();
        for (slot, number) in numbered.clone().zip(1..) {
            self.by_slot[slot] = K::from(number) << self.shift;
        }
        self.places = lanes.iter().map(|lane| lane.positions.end).max().unwrap_or(0);
        self.resting = vec![B::ZERO; numbered.len() + 1];
        for (slot, own) in lanes.iter().enumerate() {
            self.leeways.extend(std::iter::repeat_n(!B::ZERO, self.places));
            for (last, resting) in numbered.clone().zip(&mut self.resting[1..]) {
                let leeways = (0..self.places).map(|at| match slot.cmp(&last) {
                    std::cmp::Ordering::Less => onto(own, at, &lanes[last]),
                    std::cmp::Ordering::Equal if is_transitive => B::ZERO,
                    _ => !B::ZERO,
                });
                let first = self.leeways.len();
                self.leeways.extend(leeways);
                if slot < B::COUNT && self.leeways[first..].iter().all(|&to| to == B::ZERO) {
                    *resting = *resting | B::ONE << slot;
                }
            }
        }
    }

    pub fn are_numbers(&self) -> bool {
        !self.resting.is_empty()
    }

    /// Reads a key's marks.
    #[inline(always)]
    pub fn reader(&self) -> impl Fn(K) -> u64 + use<B, K> {
        let (all, shift) = (self.all, self.shift);
        move |key| ((key & all) >> shift).low_half()
    }

    /// Where a car may go, by its position's mark and its place.
    #[inline(always)]
    pub fn leeway(&self, slot: usize) -> impl Fn(usize, usize) -> B {
        let (places, leeways) =
            (self.places, &self.leeways[slot * self.resting.len() * self.places..]);
        move |mark, at| leeways[mark * places + at]
    }
}

/// The places on the way to which a car at `at` drives onto another's lane.
fn onto<B: Bits>(own: &Lane, at: usize, other: &Lane) -> B {
    let before = |place: usize| !(!B::ZERO << place);
    if own.is_in_line_with(other) {
        !B::ZERO
    } else if !own.crosses(other) || (at..at + own.length).contains(&other.line) {
        B::ZERO
    } else if other.line < at {
        before(other.line + 1)
    } else {
        !before(other.line + 1 - own.length)
    }
}
