//! What stays the same throughout a search, laid out for the inner loop.

use super::node::{LOW_BITS, Lanes, Node, zero_bytes};
use crate::puzzle::Size;
use crate::solver::tables::{Automaton, IndexView, PatternSet};

#[derive(Clone, Copy)]
pub(super) struct FlatLookup<'a, const WORDS: usize> {
    pub index: IndexView<'a>,
    pub words: &'a [u64],
    pub cell_map: [u8; 64],
    /// What a step downhill and a step uphill add to the totals: 0, and 2 in its own partitions.
    pub rises: [Lanes<WORDS>; 2],
}

/// Padded to 64, so that a six-bit number needs no check.
pub(super) struct FlatLookups<'a, const WORDS: usize>(Box<[FlatLookup<'a, WORDS>; 64]>);

impl<'a, const WORDS: usize> FlatLookups<'a, WORDS> {
    #[inline(always)]
    pub fn get(&self, number: u8) -> &FlatLookup<'a, WORDS> {
        &self.0[usize::from(number) % 64]
    }
}

#[derive(Clone, Copy)]
pub(super) struct TileRole<const WORDS: usize> {
    pub lookups: u64,
    /// 1 in the partitions that leave the tile out, whose totals any move of it raises.
    pub uncounted: Lanes<WORDS>,
}

pub(super) struct Lookups<'a, const LOOKUPS: usize, const WORDS: usize> {
    pub size: Size,
    pub set: &'a PatternSet,
    pub automaton: &'a Automaton,
    pub lookups: FlatLookups<'a, WORDS>,
    /// 2 in each partition.
    pub twos: Lanes<WORDS>,
    /// By goal cell.
    pub roles: [TileRole<WORDS>; 64],
    /// For each word of partitions and each choice among its eight, their lookups.
    pub members: [[u64; 256]; WORDS],
}

pub(super) fn lanes<const WORDS: usize>(
    bytes: impl Iterator<Item = u8>,
    padding: u8,
) -> Lanes<WORDS> {
    let mut bytes = bytes.fuse();
    [(); WORDS].map(|()| u64::from_le_bytes([(); 8].map(|()| bytes.next().unwrap_or(padding))))
}

impl<'a, const LOOKUPS: usize, const WORDS: usize> Lookups<'a, LOOKUPS, WORDS> {
    pub fn new(size: Size, set: &'a PatternSet, automaton: &'a Automaton) -> Self {
        let lookup = |number: usize| {
            let lookup = &set.lookups[number % set.lookups.len()];
            let uphill = set.partitions.iter().map(|members| 2 * (members >> number & 1) as u8);
            let (index, words) = (lookup.table.layout.index(), &lookup.table.words[..]);
            let rises = [[0; WORDS], lanes(uphill, 0)];
            FlatLookup { index, words, cell_map: lookup.cell_map, rises }
        };
        let role = |home: usize| {
            let lookups = set.affected.get(home).copied().unwrap_or(0);
            let uncounted = set.partitions.iter().map(|members| u8::from(members & lookups == 0));
            TileRole { lookups, uncounted: lanes(uncounted, 0) }
        };
        let members = |word: usize| {
            let mut members = [0; 256];
            for (bit, lookups) in set.partitions.iter().skip(8 * word).take(8).enumerate() {
                (0..1 << bit)
                    .for_each(|choice| members[1 << bit | choice] = members[choice] | lookups);
            }
            members
        };
        Self {
            size,
            set,
            automaton,
            lookups: FlatLookups(Box::new(std::array::from_fn(lookup))),
            twos: lanes(set.partitions.iter().map(|_| 2), 0),
            roles: std::array::from_fn(role),
            members: std::array::from_fn(members),
        }
    }

    pub fn is_goal(&self, node: &Node<LOOKUPS, WORDS>) -> bool {
        let is_home = |cell: usize| cell == self.set.blank || usize::from(node.homes[cell]) == cell;
        usize::from(node.place.blank) == self.set.blank && (0..self.size.cells()).all(is_home)
    }

    #[inline(always)]
    pub fn role(&self, home: u8) -> &TileRole<WORDS> {
        &self.roles[usize::from(home) % 64]
    }

    /// The lookups of the partitions that one step uphill would take past the bound.
    #[inline(always)]
    pub fn at_bound(&self, node: &Node<LOOKUPS, WORDS>) -> u64 {
        node.slack.iter().zip(&self.members).fold(0, |lookups, (&slack, members)| {
            // The product gathers the low bit of each byte into the top byte.
            let tight = zero_bytes(slack & !LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            lookups | members[tight as usize]
        })
    }
}
