//! Parts of a tile board's search tree: a shard's share of it, and what an iteration has left.
//!
//! Of all shortest solutions, every automaton keeps the one that is first in the order of the
//! directions, and no heuristic prunes it. So parts that together hold every path find it, even if
//! each is searched with other tables.

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use crate::error::{Error, error};
use crate::named::stored_as_text;
use crate::puzzle::{Direction, Step, TilePuzzle};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::request::Shard;

/// With so many subtrees each, the shards' shares are close, though a few subtrees are huge.
const PATHS_A_SHARD: u64 = 4_000;
const MAX_PATHS: u64 = 20_000_000;

/// The ways in which the tiles slide, from a search's root to one of its nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Path(pub Vec<Direction>);

stored_as_text!(Path);

impl Path {
    pub fn of(steps: &[Step]) -> Self {
        let direction = |step: &Step| if let Step::Tile(way) = step { Some(*way) } else { None };
        Self(steps.iter().filter_map(direction).collect())
    }

    pub fn steps(&self) -> Vec<Step> {
        self.0.iter().copied().map(Step::Tile).collect()
    }
}

impl std::fmt::Display for Path {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|direction| write!(f, "{}", direction.letter()))
    }
}

impl std::str::FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let directions = text.chars().map(Direction::from_letter).collect::<Option<_>>();
        directions.map(Self).ok_or_else(|| error!("a path has only the letters U, D, L and R"))
    }
}

/// The end at which a tree has its root. Paths mean something only within one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TreeRoot {
    Forward,
    /// From the goal, with the board turned so that its blank is on this cell.
    Backward {
        blank: usize,
    },
}

/// The subtrees that an iteration has yet to search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Subtrees {
    pub frame: TreeRoot,
    pub paths: Vec<Path>,
    /// What the rest of the iteration took, and how much of that served to look past the bound.
    pub expanded: u64,
    #[serde(rename = "reaching")]
    pub ahead: u64,
}

impl Subtrees {
    pub fn whole(frame: TreeRoot) -> Self {
        Self { frame, paths: vec![Path::default()], expanded: 0, ahead: 0 }
    }

    /// The paths of one length that undo no move are dealt out by their hashes.
    ///
    /// Shards that ran on different releases must still add up, so this rule never changes
    /// without [`Shard::SPLIT`].
    pub fn of_shard(puzzle: &TilePuzzle, shard: Shard, limiter: &Limiter) -> Result<Self, Halt> {
        let (size, wanted) = (puzzle.size(), (PATHS_A_SHARD * shard.count as u64).min(MAX_PATHS));
        let movers =
            |cell| Direction::ALL.map(|way| Some((size.neighbour(cell, way.opposite())?, way)));
        let movers: Vec<_> = (0..size.cells()).map(movers).collect();
        let onward = |cell: usize, last: Option<Direction>| {
            movers[cell].into_iter().flatten().filter(move |(_, way)| Some(way.opposite()) != last)
        };
        // By the blank's cell and the last move, the number of paths. No solution is shorter than
        // the Manhattan distance, so none ends above the subtrees.
        let mut ends = std::collections::HashMap::from([((puzzle.board.blank(), None), 1_u64)]);
        let mut length = 0;
        while length < puzzle.manhattan() && ends.values().sum::<u64>() < wanted {
            for ((cell, last), count) in std::mem::take(&mut ends) {
                onward(cell, last)
                    .for_each(|(to, way)| *ends.entry((to, Some(way))).or_default() += count);
            }
            length += 1;
        }
        // Depth-first, with the letters of the path so far in one buffer.
        let (mut paths, mut letters) = (Vec::new(), vec![0; length]);
        let mut waiting = vec![(puzzle.board.blank(), None::<Direction>, 0)];
        for turn in 0_u64.. {
            let Some((cell, last, depth)) = waiting.pop() else { break };
            if turn.is_multiple_of(1 << 14) {
                limiter.check()?;
            }
            last.into_iter().for_each(|way| letters[depth - 1] = way.letter() as u8);
            if depth < length {
                waiting.extend(onward(cell, last).map(|(to, way)| (to, Some(way), depth + 1)));
            } else if shard.holds(xxh3_64(&letters)) {
                let ways =
                    letters.iter().filter_map(|&letter| Direction::from_letter(letter.into()));
                paths.push(Path(ways.collect()));
            }
        }
        Ok(Self { paths, ..Self::whole(TreeRoot::Forward) })
    }
}
