//! Finds the duplicate strings by breadth-first search, and makes a machine that avoids them.
//!
//! The strings that are first with their effect form a trie. As in the Aho-Corasick matcher, a
//! state is the longest suffix of the moves so far that begins some forbidden string.

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::edge::{CELL_BITS, Edge, NONE};
use crate::puzzle::{Direction, Size};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::Packed;

/// Each state's edges, for strings of up to `depth` moves, at most 32.
pub(super) fn rows(size: Size, depth: u32, limiter: &Limiter) -> Result<Vec<[u32; 4]>, Halt> {
    let mut trie = Trie::new(size);
    for length in 1..=depth {
        trie.lengthen(length, length == depth, limiter)?;
        limiter.advance_build(0.5_f64.powi((depth - length) as i32));
    }
    minimised(&trie, limiter)
}

/// A string of moves that is the first with its effect.
#[derive(Clone, Copy)]
struct Word {
    start: u16,
    end: u16,
    /// Two bits a move, the last one lowest.
    moves: u64,
    length: u8,
    /// Whether some shortest forbidden string begins with it; only these become states.
    is_watched: bool,
    parent: u32,
    /// The same string without its first move.
    suffix: u32,
}

/// Where a string leaves the tiles that it displaces: pairs of cell and origin.
type Effect = SmallVec<[(u16, u16); 18]>;

/// An effect's hash is the exclusive or of these.
fn displacement_hash(cell: u16, origin: u16) -> u32 {
    let pair = u64::from(cell) << 16 | u64::from(origin);
    if cell == origin { 0 } else { (pair.hashed() >> 32) as u32 }
}

struct Trie {
    neighbours: Vec<[Option<u16>; 4]>,
    words: Vec<Word>,
    /// For each word shorter than the longest: the word after each move, or [`NONE`].
    children: Vec<[u32; 4]>,
    /// For each start cell, its words by the hash of their effects.
    known: Vec<HashTable<(u32, u32)>>,
}

impl Trie {
    fn new(size: Size) -> Self {
        let cells = 0..size.cells();
        let around = |cell| {
            Direction::ALL.map(|direction| size.neighbour(cell, direction).map(|c| c as u16))
        };
        let root = |cell: usize| Word {
            start: cell as u16,
            end: cell as u16,
            moves: 0,
            length: 0,
            is_watched: true,
            parent: NONE,
            suffix: NONE,
        };
        let mut trie = Self {
            neighbours: cells.clone().map(around).collect(),
            words: Vec::new(),
            children: Vec::new(),
            known: cells.clone().map(|_| HashTable::new()).collect(),
        };
        for cell in cells {
            trie.add(root(cell), 0);
        }
        trie
    }

    fn effect(&self, word: &Word) -> Effect {
        let (mut effect, mut blank) = (Effect::new(), word.start);
        for step in (0..word.length).rev() {
            let direction = word.moves >> (2 * step) & 3;
            let next = self.neighbours[usize::from(blank)][direction as usize].unwrap_or(blank);
            match effect.iter_mut().find(|(cell, _)| *cell == next) {
                Some(moved_before) => moved_before.0 = blank,
                None => effect.push((blank, next)),
            }
            blank = next;
        }
        effect.retain(|(cell, origin)| cell != origin);
        effect
    }

    /// Adds the word unless an earlier one has its effect.
    fn add(&mut self, word: Word, hash: u32) -> Option<u32> {
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash.rotate_left(16));
        let sorted = |word: &Word| {
            let mut effect = self.effect(word);
            effect.sort_unstable();
            effect
        };
        let is_twin = |&(other, id): &(u32, u32)| {
            other == hash && sorted(&self.words[id as usize]) == sorted(&word)
        };
        if self.known[usize::from(word.start)].find(widened(hash), is_twin).is_some() {
            return None;
        }
        let id = self.words.len() as u32;
        self.known[usize::from(word.start)]
            .insert_unique(widened(hash), (hash, id), |e| widened(e.0));
        self.words.push(word);
        Some(id)
    }

    fn lengthen(&mut self, length: u32, is_last: bool, limiter: &Limiter) -> Result<(), Halt> {
        for id in self.children.len()..self.words.len() {
            if id % 4096 == 0 {
                limiter.check()?;
            }
            let parent = self.words[id];
            let effect = self.effect(&parent);
            let hashes = effect.iter().map(|&(cell, origin)| displacement_hash(cell, origin));
            let hash = hashes.fold(0, |all, own| all ^ own);
            let mut children = [NONE; 4];
            for (direction, child) in children.iter_mut().enumerate() {
                let Some(end) = self.neighbours[usize::from(parent.end)][direction] else {
                    continue;
                };
                let row = self.children.get(parent.suffix as usize);
                let suffix = row.map_or(end.into(), |row| row[direction]);
                if suffix == NONE {
                    // It ends in a string that is forbidden already.
                    continue;
                }
                let moves = parent.moves << 2 | direction as u64;
                let (length, is_watched) = (length as u8, false);
                let origin =
                    effect.iter().find(|(cell, _)| *cell == end).map_or(end, |moved| moved.1);
                let hash =
                    hash ^ displacement_hash(end, origin) ^ displacement_hash(parent.end, origin);
                let word =
                    Word { end, moves, length, is_watched, parent: id as u32, suffix, ..parent };
                match self.add(word, hash) {
                    Some(new) => *child = new,
                    None => self.watch_prefixes(id as u32),
                }
            }
            self.children.push(children);
            if is_last && self.words.get(id + 1).is_none_or(|next| next.start != parent.start) {
                self.known[usize::from(parent.start)] = HashTable::new();
            }
        }
        Ok(())
    }

    fn watch_prefixes(&mut self, mut id: u32) {
        while !std::mem::replace(&mut self.words[id as usize].is_watched, true) {
            id = self.words[id as usize].parent;
        }
    }

    /// Each state's edges and blank. After each move, the state is the longest watched word that
    /// the string ends in.
    fn states(&self) -> (Vec<[u32; 4]>, Vec<u16>) {
        let watched: Vec<u32> =
            (0..).zip(&self.words).filter(|(_, w)| w.is_watched).map(|(id, _)| id).collect();
        let mut states = vec![0; self.children.len()];
        watched.iter().zip(0..).for_each(|(&id, state)| states[id as usize] = state);
        let edge = |mut id: u32| {
            while !self.words[id as usize].is_watched {
                id = self.words[id as usize].suffix;
            }
            states[id as usize] << CELL_BITS | u32::from(self.words[id as usize].end)
        };
        let row = |&id: &u32| {
            let mut edges =
                self.children[id as usize].into_iter().rev().filter(|&c| c != NONE).map(edge);
            std::array::from_fn(|_| edges.next().unwrap_or(NONE))
        };
        watched.iter().map(|id| (row(id), self.words[*id as usize].end)).unzip()
    }
}

/// Merges states that allow the same strings, which keeps more of the automaton in the cache.
///
/// Searches take the blank's cell from the state, so only states with the same blank may merge:
/// two cells can allow the very same moves, or none.
fn minimised(trie: &Trie, limiter: &Limiter) -> Result<Vec<[u32; 4]>, Halt> {
    let ((rows, blanks), cells) = (trie.states(), trie.neighbours.len());
    // The start states begin apart and so keep their numbers.
    let first_class =
        |state: usize| if state < cells { state } else { cells + usize::from(blanks[state]) };
    let mut classes: Vec<u32> = (0..rows.len()).map(|state| first_class(state) as u32).collect();
    let mut count = 0;
    loop {
        limiter.check()?;
        let relabel = |edge: u32| match edge {
            NONE => NONE,
            _ => classes[Edge(edge).state() as usize] << CELL_BITS | Edge(edge).cell() as u32,
        };
        let (mut numbers, mut merged) = (hashbrown::HashMap::new(), Vec::new());
        let refine = |(row, &class): (&[u32; 4], &u32)| {
            let row = row.map(relabel);
            *numbers.entry((class, row)).or_insert_with(|| {
                merged.push(row);
                merged.len() as u32 - 1
            })
        };
        let refined = rows.iter().zip(&classes).map(refine).collect();
        if std::mem::replace(&mut count, merged.len()) == merged.len() {
            return Ok(merged);
        }
        classes = refined;
    }
}
