//! Lookups in bulk: ask for many, then resolve them together.
//!
//! A *probe* is one pattern's step from a parent to a child. It takes two dependent cache misses:
//! the index's row for the occupied cells, then the database's word. One at a time, the processor
//! would idle through both. So each stage is a loop over all probes that prefetches what the next
//! stage reads, and the misses overlap: group prefetching, as Chen, Ailamaki, Gibbons and Mowry did
//! for hash joins (ICDE 2004).
//!
//! Probes are kept as columns, so that the stages that only reckon compile to vector instructions.

use wide::u8x16;

use super::node::Entry;
use super::problem::{Group, LANES, Table};
use crate::solver::machine::prefetch;
use crate::solver::tables::IndexView;

pub(super) const MAX_PROBES: usize = 2048;
/// The probes that a stage takes at a time, and how many chunks each stage runs behind the first.
pub(super) const CHUNK: usize = 16;
const LAGS: [usize; 3] = [1, 3, 6];
const IN_FLIGHT: usize = (LAGS[2] + 1).next_power_of_two();

/// A group is written and read whole, so the last one may reach past the end.
type Column<T> = [T; MAX_PROBES + CHUNK];

#[inline(always)]
fn lanes<T>(column: &mut Column<T>, chunk: usize) -> &mut [T; CHUNK] {
    &mut column.as_chunks_mut().0[chunk % (MAX_PROBES / CHUNK)]
}

/// A tile's move between two of the board's cells.
#[derive(Clone, Copy)]
pub(super) struct Slide {
    pub from: u8,
    pub to: u8,
    /// Whether it leads away from the tile's home.
    pub is_retreat: bool,
}

/// What became of a group's probes: a bit for each lane.
pub(super) struct Outcome {
    pub rose: u8,
    pub without_excess: u8,
}

/// Where the index has the new cells and the new permutation.
#[derive(Clone, Copy, Default)]
struct Keys {
    low: [u32; CHUNK],
    high: [u32; CHUNK],
    transitions: [u32; CHUNK],
}

/// What the stages hand on for one chunk.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Work<'a> {
    keys: Keys,
    rows: [u32; CHUNK],
    /// Where the table has the entry.
    places: [&'a u64; CHUNK],
    permutations: [u16; CHUNK],
    shifts: [u8; CHUNK],
}

/// The probes of the lookups that share an index.
pub(super) struct Probes<'a> {
    index: IndexView<'a>,
    count: usize,
    /// How many of those are answered.
    resolved: usize,
    /// The parent's at first, and the child's once resolved.
    entries: Column<Entry>,
    lookups: Column<u8>,
    /// As the table sees them.
    from: Column<u8>,
    to: Column<u8>,
    retreats: Column<u8>,
    /// Bit 7 for a step uphill, and bit 6 for an entry without excess.
    flags: Column<u8>,
    work: [Work<'a>; IN_FLIGHT],
}

impl<'a> Probes<'a> {
    pub fn new(index: IndexView<'a>) -> Self {
        Self {
            index,
            count: 0,
            resolved: 0,
            entries: [Entry::default(); _],
            lookups: [0; _],
            from: [0; _],
            to: [0; _],
            retreats: [0; _],
            flags: [0; _],
            work: [Work {
                keys: Keys::default(),
                rows: [0; _],
                places: [&0; _],
                permutations: [0; _],
                shifts: [0; _],
            }; _],
        }
    }

    /// Adds a probe for each of a group's lookups, and returns the number of the first.
    #[inline(always)]
    pub fn ask<const LOOKUPS: usize, const VECTORS: usize>(
        &mut self,
        group: &Group<VECTORS>,
        parent: &[Entry; LOOKUPS],
        slide: Slide,
    ) -> u16 {
        let first = self.count % MAX_PROBES;
        let lanes = first..first + LANES;
        for (entry, &lookup) in self.entries[lanes.clone()].iter_mut().zip(&group.lookups) {
            *entry = parent[usize::from(lookup) % LOOKUPS];
        }
        self.lookups[lanes.clone()].copy_from_slice(&group.lookups);
        self.from[lanes.clone()].copy_from_slice(&group.cells[usize::from(slide.from) % 64]);
        self.to[lanes.clone()].copy_from_slice(&group.cells[usize::from(slide.to) % 64]);
        self.retreats[lanes].fill(slide.is_retreat.into());
        self.count = first + group.count;
        first as u16
    }

    /// Adds a probe for one lookup, and returns its number.
    #[inline(always)]
    pub fn ask_one(&mut self, lookup: u8, table: &Table, parent: Entry, slide: Slide) -> u16 {
        let probe = self.count % MAX_PROBES;
        (self.entries[probe], self.lookups[probe]) = (parent, lookup);
        self.from[probe] = table.cell_map[usize::from(slide.from) % 64];
        self.to[probe] = table.cell_map[usize::from(slide.to) % 64];
        self.count += 1;
        probe as u16
    }

    pub fn clear(&mut self) {
        (self.count, self.resolved) = (0, 0);
    }

    /// Answers all that was asked since the last time.
    #[inline(always)]
    pub fn resolve(&mut self, tables: &[Table<'a>; 64]) {
        let (start, end) = (self.resolved, self.count.next_multiple_of(CHUNK));
        assert!(start <= end && end <= MAX_PROBES);
        for spare in self.count..end {
            (self.entries[spare], self.lookups[spare]) = (self.entries[start], self.lookups[start]);
            (self.from[spare], self.to[spare]) = (self.from[start], self.to[start]);
        }
        (self.count, self.resolved) = (end, end);
        let (index, chunks) = (self.index, start / CHUNK..end / CHUNK);
        for turn in chunks.start..chunks.end + LAGS[2] {
            let chunk = |lag: usize| turn.checked_sub(lag).filter(|own| chunks.contains(own));
            if let Some(chunk) = chunk(0) {
                self.step(chunk, index);
            }
            if let Some(chunk) = chunk(LAGS[0]) {
                self.fetch_rows(chunk, index);
            }
            if let Some(chunk) = chunk(LAGS[1]) {
                self.fetch_words(chunk, index, tables);
            }
            if let Some(chunk) = chunk(LAGS[2]) {
                self.settle(chunk);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, chunk: usize, index: IndexView) {
        let (from, to) = (*lanes(&mut self.from, chunk), *lanes(&mut self.to, chunk));
        let (mut entries, mut keys) = (*lanes(&mut self.entries, chunk), Keys::default());
        for lane in 0..CHUNK {
            let entry = entries[lane];
            let (tiles, transition) =
                index.step(entry.tiles(), entry.permutation(), from[lane], to[lane]);
            (entries[lane], keys.transitions[lane]) = (entry.on_cells(tiles), transition);
            [keys.low[lane], keys.high[lane]] = index.halves(tiles);
        }
        *lanes(&mut self.entries, chunk) = entries;
        self.work[chunk % IN_FLIGHT].keys = keys;
    }

    #[inline(always)]
    fn fetch_rows(&mut self, chunk: usize, index: IndexView) {
        let Work { keys, rows, permutations, .. } = &mut self.work[chunk % IN_FLIGHT];
        for (lane, row) in rows.iter_mut().enumerate() {
            *row = index.row([keys.low[lane], keys.high[lane]]) as u32;
            index.prefetch(*row as usize);
        }
        for (permutation, &transition) in permutations.iter_mut().zip(&keys.transitions) {
            *permutation = index.permutation(transition);
        }
    }

    #[inline(always)]
    fn fetch_words(&mut self, chunk: usize, index: IndexView, tables: &[Table<'a>; 64]) {
        let Work { rows, places, permutations, shifts, .. } = &mut self.work[chunk % IN_FLIGHT];
        let (lookups, blanks) = (lanes(&mut self.lookups, chunk), lanes(&mut self.from, chunk));
        for lane in 0..CHUNK {
            let bit = index.bit(rows[lane], blanks[lane], permutations[lane]);
            places[lane] = &tables[usize::from(lookups[lane]) % 64].words[bit / 64];
            shifts[lane] = bit as u8;
            prefetch(std::slice::from_ref(places[lane]), 0);
        }
    }

    #[inline(always)]
    fn settle(&mut self, chunk: usize) {
        let Work { places, permutations, shifts, .. } = self.work[chunk % IN_FLIGHT];
        let (words, retreats) = (places.map(|word| *word), *lanes(&mut self.retreats, chunk));
        let (mut entries, mut flags) = (*lanes(&mut self.entries, chunk), [0; CHUNK]);
        for lane in 0..CHUNK {
            let entry = entries[lane].with_permutation(permutations[lane].into());
            let rise = entry.rise(words[lane] >> (shifts[lane] % 64));
            entries[lane] = entry.stepped(rise, retreats[lane].into());
            flags[lane] = (rise << 7 | entries[lane].lacks_excess() << 6) as u8;
        }
        (*lanes(&mut self.entries, chunk), *lanes(&mut self.flags, chunk)) = (entries, flags);
    }

    #[inline(always)]
    pub fn outcome(&self, first: u16) -> Outcome {
        let first = usize::from(first) % MAX_PROBES;
        let flags =
            u8x16::from_array(*self.flags[first..].first_chunk().expect("the column has room"));
        Outcome {
            rose: flags.to_bitmask() as u8,
            without_excess: (flags + flags).to_bitmask() as u8,
        }
    }

    /// Writes a group's new entries. The spare lanes go first, and the first lane overwrites them.
    #[inline(always)]
    pub fn store<const LOOKUPS: usize, const VECTORS: usize>(
        &self,
        group: &Group<VECTORS>,
        first: u16,
        child: &mut [Entry; LOOKUPS],
    ) {
        let entries = &self.entries[usize::from(first) % MAX_PROBES..][..LANES];
        for (&entry, &lookup) in entries.iter().zip(&group.lookups).rev() {
            child[usize::from(lookup) % LOOKUPS] = entry;
        }
    }
}
