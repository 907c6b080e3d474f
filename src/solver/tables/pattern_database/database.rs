//! A pattern database of any kind, and its one-bit entries.
//!
//! A move of one of the pattern's tiles changes a zero-aware distance by exactly 1: it can be
//! undone, so by at most 1, and it takes the tile to a cell of the other colour, so not by 0. The
//! same holds for every move in a database with the blank. A search knows the parent's distance
//! `d`, so it need only tell `d + 1` from `d - 1`. These differ by 2, and therefore in bit 1, which
//! is all that an entry stores:
//!
//! | Parent's `d` mod 4 | Child's bit is 0 | Child's bit is 1 |
//! | --- | --- | --- |
//! | `00` | up to `01` | down to `11` |
//! | `01` | down to `00` | up to `10` |
//! | `10` | down to `01` | up to `11` |
//! | `11` | up to `00` | down to `10` |
//!
//! So the distance rises just if the child's bit equals bit 1 of `d + 1`. The root has no parent:
//! its bit 0 is the parity of its cohort, and its distance comes from walking downhill to the goal.
//! This is R. Clausecker's encoding ("Notes on the Construction of Pattern Databases", 2017).
//!
//! A classic database, the minimum over the blank's regions, can jump, and takes a byte an entry.

use std::sync::Arc;

use super::build::fill;
use super::cells::CellSet;
use super::index::Layout;
use super::permutation;
use super::spec::DatabaseSpec;
use super::transpose::by_permutation;
use crate::puzzle::DatabaseKind;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory};

pub(crate) struct PatternDatabase {
    pub spec: DatabaseSpec,
    pub layout: Arc<Layout>,
    pub words: Vec<u64>,
}

impl PatternDatabase {
    pub(super) fn word_count(spec: &DatabaseSpec, layout: &Layout) -> usize {
        match spec.kind {
            DatabaseKind::Classic => (spec.cost().entries as usize).div_ceil(8),
            DatabaseKind::ZeroAware | DatabaseKind::WithBlank => {
                layout.permutations * layout.stride() / 64
            }
        }
    }

    pub(super) fn compute(
        spec: &DatabaseSpec,
        layout: &Layout,
        limiter: &Limiter,
    ) -> Result<Vec<u64>, Halt> {
        if spec.kind != DatabaseKind::Classic {
            let by_cohort = fill(spec, layout, limiter, |_| Ok(()))?;
            return by_permutation(&by_cohort, layout, limiter);
        }
        let full = Halt::Memory(spec.cost().bytes);
        let mut words: Vec<u64> = memory::zeroed(Self::word_count(spec, layout)).ok_or(full)?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
        // The first level to reach an entry, in any region, is its minimum. 0 stands for unseen.
        fill(spec, layout, limiter, |level| {
            let value = (level.depth + 1).min(255) as u8;
            for (number, (cohort, frontier)) in level.cohorts(layout).enumerate() {
                if number % 64 == 0 {
                    limiter.check()?;
                }
                let entries =
                    &mut bytes[layout.rank(layout.cohorts[cohort].tiles) * layout.permutations..];
                for (&word, base) in frontier.iter().zip((0..).step_by(64)) {
                    for entry in bits(word).map(|bit| base + bit) {
                        entries[entry] = if entries[entry] == 0 { value } else { entries[entry] };
                    }
                }
            }
            Ok(())
        })?;
        Ok(words)
    }

    /// The number of a one-bit entry.
    #[inline(always)]
    pub fn entry(&self, cells: impl IntoIterator<Item = u8>, blank: usize) -> usize {
        let (tiles, permutation) = permutation::rank(cells);
        permutation * self.layout.stride() + self.layout.cohort(tiles, blank)
    }

    #[inline]
    fn bit_of(&self, entry: usize) -> u32 {
        (self.words[entry / 64] >> (entry % 64) & 1) as u32
    }

    fn bit(&self, cells: &[u8], blank: usize) -> u32 {
        self.bit_of(self.entry(cells.iter().copied(), blank))
    }

    /// The distance of a one-bit entry that lies one move from an entry at `before`.
    #[inline]
    pub fn step_to(&self, before: u32, entry: usize) -> u32 {
        let rises = self.bit_of(entry) == (before + 1) >> 1 & 1;
        (before + 2 * u32::from(rises)).saturating_sub(1)
    }

    fn byte(&self, cells: &[u8]) -> u32 {
        let (tiles, permutation) = permutation::rank(cells.iter().copied());
        let bytes: &[u8] = bytemuck::cast_slice(&self.words);
        let entry = self.layout.rank(tiles) * self.layout.permutations + permutation;
        bytes[entry].saturating_sub(1).into()
    }

    /// The distance of an entry that lies one move from an entry at `before`.
    #[inline]
    pub fn next_to(&self, before: u32, cells: &[u8], blank: usize) -> u32 {
        match self.spec.kind {
            DatabaseKind::Classic => self.byte(cells),
            DatabaseKind::ZeroAware | DatabaseKind::WithBlank => {
                self.step_to(before, self.entry(cells.iter().copied(), blank))
            }
        }
    }

    /// The distance of any entry. With one bit each it comes from walking downhill, which fails
    /// only if the table is damaged or the entry cannot be reached.
    pub fn distance(&self, start: &[u8], mut blank: usize) -> Option<u32> {
        if self.spec.kind == DatabaseKind::Classic {
            return Some(self.byte(start));
        }
        let layout = &self.layout;
        let mut cells = smallvec::SmallVec::<[u8; permutation::MAX_TILES]>::from_slice(start);
        let goal = layout.cohort(self.spec.cells, self.spec.blank);
        let parity = layout
            .parity(layout.cohort(permutation::rank(start.iter().copied()).0, blank))
            ^ layout.parity(goal);
        let mut phase = parity + 2 * self.bit(start, blank);
        for distance in 0..u32::from(u16::MAX) {
            let (tiles, permutation) = permutation::rank(cells.iter().copied());
            let cohort = layout.cohort(tiles, blank);
            if cohort == goal && permutation == 0 {
                return (phase == 0).then_some(distance);
            }
            phase = (phase + 3) % 4;
            blank = self.descend(&mut cells, tiles, layout.cohorts[cohort].blank, phase >> 1)?;
        }
        None
    }

    /// Makes a move to an entry whose bit is `wanted`, and returns the blank's new cell.
    fn descend(
        &self,
        cells: &mut [u8],
        tiles: CellSet,
        blank: CellSet,
        wanted: u32,
    ) -> Option<usize> {
        let geometry = &self.layout.geometry;
        for tile in 0..cells.len() {
            let from = cells[tile];
            for to in bits(geometry.around(1 << from) & blank) {
                cells[tile] = to as u8;
                if self.bit(cells, from.into()) == wanted {
                    return Some(from.into());
                }
            }
            cells[tile] = from;
        }
        bits(geometry.around(blank) & !blank & !tiles).find(|&cell| self.bit(cells, cell) == wanted)
    }
}
