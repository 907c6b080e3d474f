//! The table behind Ken'ichiro Takahashi's walking distance, for one axis.
//!
//! A state counts, for each line of the board, its tiles by the line that they belong in. A move
//! takes any one tile from a neighbouring line into the blank's.

use std::sync::Arc;

use hashbrown::HashMap;

use super::cache::{Loader, TableKey};
use crate::solver::limits::{Halt, Limiter};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WalkingSpec {
    pub count: usize,
    pub length: usize,
    /// The line of the blank's goal.
    pub blank: usize,
}

/// At `line * count + home`: how many tiles stand in `line` and belong in `home`.
pub(crate) type Census = [u8; 36];

pub(crate) struct WalkingTable {
    lines: WalkingSpec,
    states: HashMap<Census, u32>,
    distances: Vec<u16>,
    /// For each state, side of the blank and home line: the next state.
    moves: Vec<u32>,
}

impl TableKey for WalkingSpec {
    type Table = WalkingTable;

    fn bytes(table: &WalkingTable) -> u64 {
        (table.states.allocation_size() + 2 * table.distances.len() + 4 * table.moves.len()) as u64
    }
}

impl WalkingTable {
    /// Whether the table stays under a million states.
    pub fn is_small(count: usize, length: usize) -> bool {
        length <= [0, 0, 32, 32, 6, 3, 2].get(count).copied().unwrap_or(0)
    }

    pub fn load(lines: WalkingSpec, loader: Loader) -> Result<Arc<Self>, Halt> {
        loader.obtain(lines, || Self::build(lines, loader.limiter))
    }

    fn build(lines: WalkingSpec, limiter: &Limiter) -> Result<Self, Halt> {
        let count = lines.count;
        let mut goal = [0; 36];
        for line in 0..count {
            goal[line * count + line] = (lines.length - usize::from(line == lines.blank)) as u8;
        }
        let states = HashMap::from([(goal, 0)]);
        let mut table = Self { lines, states, distances: vec![0], moves: Vec::new() };
        let mut queue = std::collections::VecDeque::from([(goal, lines.blank)]);
        while let Some((census, blank)) = queue.pop_front() {
            let state = table.moves.len() / (2 * count);
            if state.is_multiple_of(4096) {
                limiter.check()?;
                limiter.afford(WalkingSpec::bytes(&table), 1, 0)?;
            }
            for from in [blank.wrapping_sub(1), blank + 1] {
                for home in 0..count {
                    if from >= count || census[from * count + home] == 0 {
                        table.moves.push(u32::MAX);
                        continue;
                    }
                    let mut next = census;
                    next[from * count + home] -= 1;
                    next[blank * count + home] += 1;
                    table.moves.push(*table.states.entry(next).or_insert_with(|| {
                        queue.push_back((next, from));
                        table.distances.push(table.distances[state] + 1);
                        table.distances.len() as u32 - 1
                    }));
                }
            }
        }
        Ok(table)
    }

    /// The state of tiles given as pairs of the line they stand in and the line they belong in.
    pub fn state(&self, tiles: impl Iterator<Item = (usize, usize)>) -> u32 {
        let mut census = [0; 36];
        tiles.for_each(|(line, home)| census[line * self.lines.count + home] += 1);
        self.states[&census]
    }

    /// The state after a tile of line `home` enters the blank's line from a later or earlier one.
    #[inline]
    pub fn after(&self, state: u32, from_later: bool, home: usize) -> u32 {
        self.moves[(2 * state as usize + usize::from(from_later)) * self.lines.count + home]
    }

    #[inline]
    pub fn distance(&self, state: u32) -> u16 {
        self.distances[state as usize]
    }
}
