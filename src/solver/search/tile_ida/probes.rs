//! Lookups in bulk: ask for many, then resolve them together.
//!
//! A lookup is two dependent cache misses: the index's row for the occupied cells, then the
//! database's word. One at a time, the processor would idle through both. So each stage is a loop
//! over all open lookups that prefetches what the next stage reads, and the misses overlap: group
//! prefetching, as Chen, Ailamaki, Gibbons and Mowry did for hash joins (ICDE 2004).
//!
//! A pattern meets the same step over and over while other tiles move, so a memo of recent steps
//! answers many lookups before the databases do.

use super::node::Entry;
use super::problem::FlatLookups;
use crate::solver::machine::prefetch;

/// The memo starts small, since most passes end before a large one would pay.
const SMALL_MEMO: usize = 1 << 9;
const LARGE_MEMO: usize = 1 << 13;

/// One pattern's step from a parent to a child.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe {
    pub before: Entry,
    /// Valid once resolved.
    pub after: Entry,
    pub lookup: u8,
    /// The cells between which the tile moves.
    pub from: u8,
    pub to: u8,
    pub child: u8,
}

impl Probe {
    /// The step as one word, which has room for it on boards of up to [`Entry::TAGGABLE_CELLS`] cells.
    #[inline(always)]
    fn key(&self) -> u64 {
        let cells = u64::from(self.from) << 6 | u64::from(self.to);
        self.before.tagged(cells, self.lookup)
    }
}

/// A probe that the memo could not answer. Each field is written by one stage.
#[derive(Clone, Copy, Default)]
struct Miss {
    probe: u16,
    /// The blank's cell as the database sees it, and where the index has the rest.
    blank: u8,
    row: u32,
    transition: u32,
    /// The number of the entry.
    bit: usize,
}

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Recent {
    key: u64,
    after: Entry,
}

/// Answers probes.
pub(super) struct Resolver {
    misses: Vec<Miss>,
    /// Empty if there is none.
    memo: Vec<Recent>,
}

impl Resolver {
    pub fn new(max_probes: usize, cells: usize) -> Self {
        // On larger boards a step does not fit the one word that is its key.
        let has_memo = cells <= Entry::TAGGABLE_CELLS;
        let memo = vec![Recent::default(); if has_memo { SMALL_MEMO } else { 0 }];
        Self { misses: vec![Miss::default(); max_probes], memo }
    }

    pub fn enlarge_memo(&mut self) {
        if !self.memo.is_empty() {
            self.memo = vec![Recent::default(); LARGE_MEMO];
        }
    }

    /// Fills in each probe's `after`.
    #[inline(always)]
    pub fn resolve<const WORDS: usize>(
        &mut self,
        probes: &mut [Probe],
        lookups: &FlatLookups<WORDS>,
    ) {
        let count = self.recall(probes);
        let misses = &mut self.misses[..count];
        fetch_rows(misses, probes, lookups);
        fetch_words(misses, probes, lookups);
        for miss in &*misses {
            let probe = &mut probes[usize::from(miss.probe)];
            let word = lookups.get(probe.lookup).words[miss.bit / 64];
            probe.after = probe.after.settled(word >> (miss.bit % 64));
            let slot = memo_slot(probe.key(), self.memo.len());
            if let Some(recent) = self.memo.get_mut(slot) {
                *recent = Recent { key: probe.key(), after: probe.after };
            }
        }
    }

    /// Answers what the memo can, lists the rest as misses, and returns their number. The loop has
    /// no unpredictable branch, so its loads overlap.
    #[inline(always)]
    fn recall(&mut self, probes: &mut [Probe]) -> usize {
        let mut count = 0;
        for (probe, number) in probes.iter_mut().zip(0..) {
            let recent = self.memo.get(memo_slot(probe.key(), self.memo.len()));
            let recent = recent.copied().unwrap_or_default();
            probe.after = recent.after;
            self.misses[count].probe = number;
            count += usize::from(recent.key != probe.key());
        }
        count
    }
}

#[inline(always)]
fn fetch_rows<const WORDS: usize>(
    misses: &mut [Miss],
    probes: &mut [Probe],
    lookups: &FlatLookups<WORDS>,
) {
    for miss in misses {
        let probe = &mut probes[usize::from(miss.probe)];
        let (lookup, before) = (lookups.get(probe.lookup), probe.before);
        let [from, to] = [probe.from, probe.to].map(|cell| lookup.cell_map[usize::from(cell) % 64]);
        let (tiles, transition) =
            lookup.index.step(before.tiles(), before.permutation(), from.into(), to.into());
        let row = lookup.index.row(tiles);
        lookup.index.prefetch(row, transition);
        probe.after = Entry::new(tiles, 0, before.phase());
        (miss.blank, miss.row, miss.transition) = (from, row as u32, transition as u32);
    }
}

#[inline(always)]
fn fetch_words<const WORDS: usize>(
    misses: &mut [Miss],
    probes: &mut [Probe],
    lookups: &FlatLookups<WORDS>,
) {
    for miss in misses {
        let probe = &mut probes[usize::from(miss.probe)];
        let lookup = lookups.get(probe.lookup);
        let permutation = lookup.index.permutation(miss.transition as usize);
        miss.bit = lookup.index.bit(miss.row as usize, miss.blank.into(), permutation);
        prefetch(lookup.words, miss.bit / 64);
        probe.after = probe.after.with_permutation(permutation);
    }
}

#[inline(always)]
fn memo_slot(key: u64, slots: usize) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 44) as usize & slots.wrapping_sub(1)
}
