//! A node of the tuned search, which carries all that its children's lookups need.

use crate::puzzle::Catalogue;

/// One lookup's entry, in a word:
///
/// | Bits | Hold |
/// | --- | --- |
/// | 0 to 39 | The occupied cells. On up to 28 cells, the memo's key has the move in 28 to 39 |
/// | 40 to 55 | The rank of the tiles' permutation |
/// | 56 to 61 | Nothing; in the memo's key, the lookup's number |
/// | 62 and 63 | The *phase*: the distance modulo 4, which is all that reading a child's bit takes |
#[derive(Clone, Copy, Default)]
pub(super) struct Entry(u64);

impl Entry {
    const PERMUTATION: usize = Catalogue::MAX_CELLS;
    const PHASE: usize = 62;
    pub const TAGGABLE_CELLS: usize = Self::PERMUTATION - 12;

    #[inline(always)]
    pub fn new(tiles: u64, permutation: usize, distance: u64) -> Self {
        Self(tiles | (permutation as u64) << Self::PERMUTATION | distance << Self::PHASE)
    }

    #[inline(always)]
    pub fn tiles(self) -> u64 {
        self.0 % (1 << Self::PERMUTATION)
    }

    #[inline(always)]
    pub fn permutation(self) -> usize {
        usize::from((self.0 >> Self::PERMUTATION) as u16)
    }

    #[inline(always)]
    pub fn phase(self) -> u64 {
        self.0 >> Self::PHASE
    }

    #[inline(always)]
    pub fn with_permutation(self, permutation: usize) -> Self {
        Self(self.0 | (permutation as u64) << Self::PERMUTATION)
    }

    /// For an entry that still has its parent's phase: one step up or down, as the database's bit says.
    /// A step down is 3 steps up, modulo 4.
    #[inline(always)]
    pub fn settled(self, bit: u64) -> Self {
        Self(self.0.wrapping_add((2 * self.falls(bit) + 1) << Self::PHASE))
    }

    /// 1 if that step is down, else 0.
    #[inline(always)]
    fn falls(self, bit: u64) -> u64 {
        (bit ^ (self.phase() + 1) >> 1) & 1
    }

    /// 1 if it lies a step above `before`, 0 if a step below.
    #[inline(always)]
    pub fn rise_from(self, before: Self) -> u64 {
        before.phase().wrapping_sub(self.phase()) >> 1 & 1
    }

    /// The entry with twelve and six more bits in its gaps. No entry is 0.
    #[inline(always)]
    pub fn tagged(self, twelve: u64, six: u8) -> u64 {
        self.0 | twelve << Self::TAGGABLE_CELLS | u64::from(six) << (Self::PERMUTATION + 16)
    }
}

/// A byte for each partition, eight to a word.
pub(super) type Lanes<const WORDS: usize> = [u64; WORDS];

pub(super) const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// 1 in each byte that is 0, else 0.
#[inline(always)]
pub(super) fn zero_bytes(word: u64) -> u64 {
    !(((word & (0x7f * LOW_BITS)) + 0x7f * LOW_BITS) | word) >> 7 & LOW_BITS
}

/// It has room for `LOOKUPS` lookups, and for `WORDS` words of partitions.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(super) struct Node<const LOOKUPS: usize, const WORDS: usize> {
    pub entries: [Entry; LOOKUPS],
    /// The goal cell of the tile on each cell; the blank's cell holds a stale value.
    pub homes: [u8; Catalogue::MAX_CELLS],
    /// How far each partition's total lies below the bound.
    pub slack: Lanes<WORDS>,
    pub place: Place,
    /// For each move from the root, two bits: which of the automaton's edges it took.
    pub path: [u8; 64],
}

impl<const LOOKUPS: usize, const WORDS: usize> Node<LOOKUPS, WORDS> {
    pub const EMPTY: Self = Self {
        entries: [Entry(0); LOOKUPS],
        homes: [0; Catalogue::MAX_CELLS],
        slack: [0; WORDS],
        place: Place { state: 0, blank: 0, depth: 0 },
        path: [0; 64],
    };

    /// Becomes the child that the automaton's edge `choice` leads to, with its parent's entries.
    #[inline(always)]
    pub fn follow(&mut self, parent: &Self, place: Place, choice: u8) {
        // Field by field: as a whole it would be a call to `memcpy`.
        self.entries.iter_mut().zip(&parent.entries).for_each(|(to, from)| *to = *from);
        (self.homes, self.path, self.place) = (parent.homes, parent.path, place);
        let depth = usize::from(parent.place.depth);
        self.path[depth / 4] = parent.path[depth / 4] | choice << (depth % 4 * 2);
        self.homes[usize::from(parent.place.blank)] = parent.homes[usize::from(place.blank)];
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// In the move automaton.
    pub state: u32,
    pub blank: u8,
    pub depth: u8,
}
