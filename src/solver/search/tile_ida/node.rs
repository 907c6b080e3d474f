//! A node of the tuned search, which carries all that its children's lookups need.

use super::slack::Bytes;
use crate::puzzle::Catalogue;
use crate::solver::tables::Edge;

/// One lookup's entry. It is in halves, so that most of the work takes vector lanes of 32 bits.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub(super) struct Entry {
    /// The occupied cells, as far as the 32nd.
    pub first_cells: u32,
    /// | Bits | Hold |
    /// | --- | --- |
    /// | 0 to 7 | The other cells |
    /// | 8 to 23 | The rank of the tiles' permutation |
    /// | 24 to 29 | Half the *excess*: the distance less the tiles' Manhattan distances, which is even |
    /// | 30 and 31 | The *phase*: the distance modulo 4, which is all that reading a child's bit takes |
    pub rest: u32,
}

impl Entry {
    const PERMUTATION: usize = Catalogue::MAX_CELLS - 32;
    const EXCESS: usize = 24;
    const PHASE: usize = 30;
    /// Half an excess that has outgrown its bits. It stays so, since a false 0 would prune wrongly.
    const UNKNOWN: u32 = 63;

    pub fn new(tiles: u64, permutation: usize, distance: u32, manhattan: u32) -> Self {
        let half_excess = ((distance - manhattan) / 2).min(Self::UNKNOWN);
        Self { first_cells: 0, rest: half_excess << Self::EXCESS | distance << Self::PHASE }
            .on_cells(tiles)
            .with_permutation(permutation as u32)
    }

    #[inline(always)]
    pub fn tiles(self) -> u64 {
        u64::from(self.rest % (1 << Self::PERMUTATION)) << 32 | u64::from(self.first_cells)
    }

    #[inline(always)]
    pub fn permutation(self) -> u32 {
        self.rest >> Self::PERMUTATION & u32::from(u16::MAX)
    }

    #[inline(always)]
    fn half_excess(self) -> u32 {
        self.rest >> Self::EXCESS & Self::UNKNOWN
    }

    /// 1 if it has no excess, else 0.
    #[inline(always)]
    pub fn lacks_excess(self) -> u32 {
        self.half_excess().wrapping_sub(1) >> 31
    }

    /// The same distance on other cells, as yet without a permutation.
    #[inline(always)]
    pub fn on_cells(self, tiles: u64) -> Self {
        let rest = self.rest >> Self::EXCESS << Self::EXCESS | (tiles >> 32) as u32;
        Self { first_cells: tiles as u32, rest }
    }

    #[inline(always)]
    pub fn with_permutation(self, permutation: u32) -> Self {
        Self { rest: self.rest | permutation << Self::PERMUTATION, ..self }
    }

    /// For an entry that still has its parent's distance: 1 if the database's bit says that the
    /// step was uphill, else 0.
    #[inline(always)]
    pub fn rise(self, bit: u32) -> u32 {
        !(bit ^ ((self.rest >> Self::PHASE) + 1) >> 1) & 1
    }

    /// Takes that step. `retreat` is 1 if the tile moved away from its home, else 0.
    /// A step down is 3 steps up, modulo 4.
    #[inline(always)]
    pub fn stepped(self, rise: u32, retreat: u32) -> Self {
        let if_known = ((self.half_excess() + 1) / (Self::UNKNOWN + 1)).wrapping_sub(1);
        let growth = (rise.wrapping_sub(retreat) & if_known) << Self::EXCESS;
        let rest = self.rest.wrapping_add(growth).wrapping_add((3 - 2 * rise) << Self::PHASE);
        Self { rest, ..self }
    }
}

/// It has room for `LOOKUPS` lookups, and for `VECTORS` vectors of estimates.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Node<const LOOKUPS: usize, const VECTORS: usize> {
    /// The goal cell of the tile on each cell; the blank's cell holds a stale value.
    pub homes: [u8; Catalogue::MAX_CELLS],
    /// In the move automaton.
    pub state: u32,
    pub blank: u8,
    pub depth: u8,
    pub margins: Margins<VECTORS>,
    pub entries: [Entry; LOOKUPS],
    /// For each move from the root, two bits: which of the automaton's edges it took.
    pub path: [u8; 64],
}

/// What decides which of a node's children are pruned.
#[derive(Clone, Copy)]
pub(super) struct Margins<const VECTORS: usize> {
    /// How far each estimate's total lies below the bound.
    pub slack: Bytes<VECTORS>,
    /// A bit for each lookup whose distance is just its tiles' Manhattan distance.
    pub without_excess: u64,
}

impl<const LOOKUPS: usize, const VECTORS: usize> Node<LOOKUPS, VECTORS> {
    pub const EMPTY: Self = Self {
        homes: [0; Catalogue::MAX_CELLS],
        state: 0,
        blank: 0,
        depth: 0,
        margins: Margins { slack: Bytes::ZERO, without_excess: 0 },
        path: [0; 64],
        entries: [Entry { first_cells: 0, rest: 0 }; LOOKUPS],
    };

    /// Becomes its child, but for the margins and the entries. `edge` is the automaton's `choice`.
    #[inline(always)]
    pub fn follow(&mut self, edge: Edge, choice: u8) {
        self.path[usize::from(self.depth / 4)] |= choice << (self.depth % 4 * 2);
        self.homes[usize::from(self.blank)] = self.homes[edge.cell()];
        (self.state, self.blank, self.depth) = (edge.state(), edge.cell() as u8, self.depth + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excess_that_outgrows_its_bits_is_never_taken_for_none() {
        let mut entry = Entry::new(0b111, 5, 130, 10);
        // Up to an excess of 140 by steps uphill toward home, and back to 2 by retreats downhill.
        for (rise, retreat) in [(1, 0); 10].into_iter().chain([(0, 1); 69]) {
            entry = entry.stepped(rise, retreat);
            assert_eq!((entry.lacks_excess(), entry.tiles(), entry.permutation()), (0, 0b111, 5));
        }
        assert_eq!(Entry::new(0b111, 5, 12, 10).stepped(0, 1).lacks_excess(), 1);
    }
}
