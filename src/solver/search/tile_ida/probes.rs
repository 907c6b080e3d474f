//! Lookups in bulk: ask for many, then resolve them together.
//!
//! A *probe* is one pattern's step from a parent to a child. It takes two dependent cache misses:
//! the index's row for the occupied cells, then the database's word. One at a time, the processor
//! would idle through both. So each stage is a loop over all probes that prefetches what the next
//! stage reads, and the misses overlap: group prefetching, as Chen, Ailamaki, Gibbons and Mowry did
//! for hash joins (ICDE 2004).
//!
//! Probes are kept as columns, so that the stages that only reckon compile to vector instructions.
//! The compiler does that well only for a loop that loads nothing by an index, and whose results go
//! to columns of their own. A prefetch waits for its page's address, so those have loops to
//! themselves too, in which the waits overlap.

use wide::u8x16;

use super::node::Entry;
use super::problem::{Group, LANES, Table};
use crate::puzzle::Size;
use crate::solver::machine::prefetch;
use crate::solver::tables::{IndexKey, IndexView};

pub(super) const MAX_PROBES: usize = 2048;
/// The probes that a stage takes at a time, and how many chunks each stage runs behind the first.
pub(super) const CHUNK: usize = 16;
const LAGS: [usize; 3] = [1, 4, 7];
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

/// The entries on their new cells, and where the index has those and the new permutation.
#[derive(Clone, Copy, Default)]
struct Moved {
    first_cells: [u32; CHUNK],
    rests: [u32; CHUNK],
    low: [u32; CHUNK],
    high: [u32; CHUNK],
    transitions: [u32; CHUNK],
}

/// What the stages and their loops hand on for one chunk.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Work {
    moved: Moved,
    rows: [u32; CHUNK],
    permutations: [u32; CHUNK],
    /// Of each row: the first word, and that of the blank's region, for which its place stands in.
    first_words: [u32; CHUNK],
    region_words: [u32; CHUNK],
    cohorts: [u32; CHUNK],
    half_words: [usize; CHUNK],
}

/// The probes of the lookups that share an index.
pub(super) struct Probes<'a> {
    index: IndexView<'a>,
    /// Whether an entry's first cells are all of them.
    is_narrow: bool,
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
    work: [Work; IN_FLIGHT],
    /// Where the tables have the entries.
    places: [[&'a u32; CHUNK]; IN_FLIGHT],
}

impl<'a> Probes<'a> {
    pub fn new(index: IndexView<'a>, size: Size) -> Self {
        Self {
            index,
            is_narrow: size.cells() <= u32::BITS as usize,
            count: 0,
            resolved: 0,
            entries: [Entry::default(); _],
            lookups: [0; _],
            from: [0; _],
            to: [0; _],
            retreats: [0; _],
            flags: [0; _],
            work: [Work::default(); _],
            places: [[&0; _]; _],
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
            match chunk(0) {
                Some(chunk) if self.is_narrow => self.step(
                    chunk,
                    #[inline(always)]
                    |entry, from, to| {
                        let (tiles, key) =
                            index.narrow_step(entry.first_cells, entry.permutation(), from, to);
                        (tiles.into(), key)
                    },
                ),
                Some(chunk) => self.step(
                    chunk,
                    #[inline(always)]
                    |entry, from, to| index.step(entry.tiles(), entry.permutation(), from, to),
                ),
                None => {}
            }
            if let Some(chunk) = chunk(LAGS[0]) {
                self.fetch_rows(chunk, index);
            }
            if let Some(chunk) = chunk(LAGS[1]) {
                self.find_entries(chunk, index);
                self.fetch_words(chunk, tables);
            }
            if let Some(chunk) = chunk(LAGS[2]) {
                self.settle(chunk);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, chunk: usize, step: impl Fn(Entry, u8, u8) -> (u64, IndexKey)) {
        let (from, to) = (*lanes(&mut self.from, chunk), *lanes(&mut self.to, chunk));
        let (entries, mut moved) = (lanes(&mut self.entries, chunk), Moved::default());
        for lane in 0..CHUNK {
            let entry = entries[lane];
            let (tiles, IndexKey { halves, transition }) = step(entry, from[lane], to[lane]);
            let Entry { first_cells, rest } = entry.on_cells(tiles);
            (moved.first_cells[lane], moved.rests[lane]) = (first_cells, rest);
            ([moved.low[lane], moved.high[lane]], moved.transitions[lane]) = (halves, transition);
        }
        self.work[chunk % IN_FLIGHT].moved = moved;
    }

    #[inline(always)]
    fn fetch_rows(&mut self, chunk: usize, index: IndexView) {
        let Work { moved, rows, permutations, .. } = &mut self.work[chunk % IN_FLIGHT];
        for (lane, row) in rows.iter_mut().enumerate() {
            *row = index.row([moved.low[lane], moved.high[lane]]) as u32;
        }
        rows.iter().for_each(|&row| index.prefetch(row));
        for (permutation, &transition) in permutations.iter_mut().zip(&moved.transitions) {
            *permutation = index.permutation(transition);
        }
    }

    #[inline(always)]
    fn find_entries(&mut self, chunk: usize, index: IndexView) {
        let blanks = *lanes(&mut self.from, chunk);
        let Work { rows, permutations, first_words, region_words, cohorts, half_words, .. } =
            &mut self.work[chunk % IN_FLIGHT];
        for lane in 0..CHUNK {
            region_words[lane] = IndexView::region_word(rows[lane], blanks[lane]);
        }
        for lane in 0..CHUNK {
            first_words[lane] = index.word(rows[lane]);
            region_words[lane] = index.word(region_words[lane]);
        }
        for lane in 0..CHUNK {
            cohorts[lane] = IndexView::cohort(first_words[lane], region_words[lane], blanks[lane]);
            half_words[lane] = index.half_word(cohorts[lane], permutations[lane]);
        }
    }

    #[inline(always)]
    fn fetch_words(&mut self, chunk: usize, tables: &[Table<'a>; 64]) {
        let (work, places) = (&self.work[chunk % IN_FLIGHT], &mut self.places[chunk % IN_FLIGHT]);
        for (lane, &lookup) in lanes(&mut self.lookups, chunk).iter().enumerate() {
            places[lane] = &tables[usize::from(lookup) % 64].half_words[work.half_words[lane]];
        }
        places.iter().for_each(|&place| prefetch(std::slice::from_ref(place), 0));
    }

    #[inline(always)]
    fn settle(&mut self, chunk: usize) {
        let Work { moved, permutations, cohorts, .. } = self.work[chunk % IN_FLIGHT];
        let words = self.places[chunk % IN_FLIGHT].map(|place| *place);
        let retreats = *lanes(&mut self.retreats, chunk);
        let (mut entries, mut flags) = ([Entry::default(); CHUNK], [0; CHUNK]);
        for lane in 0..CHUNK {
            let entry = Entry { first_cells: moved.first_cells[lane], rest: moved.rests[lane] };
            let rise = entry.rise(words[lane] >> (cohorts[lane] % 32));
            let entry =
                entry.with_permutation(permutations[lane]).stepped(rise, retreats[lane].into());
            (entries[lane], flags[lane]) = (entry, (rise << 7 | entry.lacks_excess() << 6) as u8);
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
