//! A pattern table of any kind.
//!
//! Neighbouring entries of a zero-aware table, or of one with the blank, differ by exactly 1, so
//! bit 1 of the distance tells up from down and is all that is stored. A classic table has no
//! such rule and takes a byte an entry.

use std::sync::Arc;

use super::build::{Level, sweep};
use super::cells::{CellSet, bits};
use super::layout::{Index, Layout};
use super::order;
use super::spec::TableSpec;
use super::transpose::by_order;
use crate::puzzle::TableKind;
use crate::solver::memory;
use crate::solver::watch::{Halt, Watch};

pub(crate) struct Table {
    pub spec: TableSpec,
    pub(super) layout: Arc<Layout>,
    pub words: Vec<u64>,
}

impl Table {
    pub(super) fn word_count(spec: &TableSpec, layout: &Layout) -> usize {
        match spec.kind {
            TableKind::Classic => (spec.cost().entries as usize).div_ceil(8),
            _ => layout.orders * layout.stride() / 64,
        }
    }

    pub(super) fn compute(
        spec: &TableSpec,
        layout: &Layout,
        watch: &Watch,
    ) -> Result<Vec<u64>, Halt> {
        if spec.kind != TableKind::Classic {
            let by_cohort = sweep(spec, layout, watch, |_| Ok(()))?;
            return by_order(&by_cohort, layout, watch);
        }
        let full = Halt::Memory(spec.cost().bytes);
        let mut words: Vec<u64> = memory::zeroed(Self::word_count(spec, layout)).ok_or(full)?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut words);
        // The first level to reach an entry, in any region, is its minimum. 0 stands for unseen.
        sweep(spec, layout, watch, |Level { depth, first, frontier }| {
            let value = (depth + 1).min(255) as u8;
            for (cohort, frontier) in (first..).zip(frontier.chunks(layout.words)) {
                if cohort % 64 == 0 {
                    watch.check()?;
                }
                let entries =
                    &mut bytes[layout.rank(layout.cohorts[cohort].tiles) * layout.orders..];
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

    pub fn index(&self) -> Index<'_> {
        self.layout.index()
    }

    /// The occupied cells and the order, from the cell of each of its tiles.
    pub fn locate(cells: &[u8]) -> (CellSet, usize) {
        order::rank(cells)
    }

    #[inline]
    fn bit(&self, cells: &[u8], blank: usize) -> u32 {
        let (tiles, order) = order::rank(cells);
        let bit = order * self.layout.stride() + self.layout.cohort(tiles, blank);
        (self.words[bit / 64] >> (bit % 64) & 1) as u32
    }

    fn byte(&self, cells: &[u8]) -> u32 {
        let (tiles, order) = order::rank(cells);
        let bytes: &[u8] = bytemuck::cast_slice(&self.words);
        bytes[self.layout.rank(tiles) * self.layout.orders + order].saturating_sub(1).into()
    }

    /// The distance of an entry that lies one move from an entry at `before`.
    #[inline]
    pub fn next_to(&self, before: u32, cells: &[u8], blank: usize) -> u32 {
        match self.spec.kind {
            TableKind::Classic => self.byte(cells),
            _ if self.bit(cells, blank) == (before + 1) >> 1 & 1 => before + 1,
            _ => before.saturating_sub(1),
        }
    }

    /// The distance of any entry. With one bit each it comes from walking downhill, which fails
    /// only if the table is damaged or the entry cannot be reached.
    pub fn distance(&self, start: &[u8], mut blank: usize) -> Option<u32> {
        if self.spec.kind == TableKind::Classic {
            return Some(self.byte(start));
        }
        let layout = &self.layout;
        let mut cells = smallvec::SmallVec::<[u8; order::MOST_TILES]>::from_slice(start);
        let goal = layout.cohort(self.spec.cells, self.spec.blank);
        let parity =
            layout.parity(layout.cohort(order::rank(start).0, blank)) ^ layout.parity(goal);
        let mut phase = parity + 2 * self.bit(start, blank);
        for distance in 0..u32::from(u16::MAX) {
            let (tiles, order) = order::rank(&cells);
            let cohort = layout.cohort(tiles, blank);
            if cohort == goal && order == 0 {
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
