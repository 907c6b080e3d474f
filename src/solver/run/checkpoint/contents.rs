//! What a checkpoint says, apart from a block search's positions. All of it is stored as JSON.

use serde::{Deserialize, Serialize};

use crate::error::{Result, bail};
use crate::formats::PuzzleText;
use crate::puzzle::{Metric, Puzzle};
use crate::solver::request::{Algorithm, Heuristic, RunOptions, Settings, Shard};
use crate::solver::run::subtrees::Subtrees;

/// Which search it is. Threads, time and memory may differ from one run to the next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SearchIdentity {
    pub puzzle: PuzzleText,
    pub algorithm: Algorithm,
    pub heuristic: Heuristic,
    pub metric: Metric,
    pub automaton: Option<bool>,
    pub max_length: Option<u32>,
    pub shard: Option<Shard>,
}

impl SearchIdentity {
    pub fn new(puzzle: &Puzzle, asked: &Settings, options: RunOptions) -> Self {
        Self {
            puzzle: PuzzleText::of(puzzle),
            algorithm: asked.algorithm,
            heuristic: asked.heuristic.clone(),
            metric: puzzle.metric(asked.metric),
            automaton: asked.automaton,
            max_length: options.max_length,
            shard: options.shard,
        }
    }

    /// Names the first thing in which a stored identity differs from the one that is asked for.
    pub(super) fn check(&self, asked: &Self) -> Result<()> {
        fn shown(value: Option<impl ToString>) -> String {
            value.map_or("none".to_owned(), |value| value.to_string())
        }
        let facts = |identity: &Self| {
            [
                ("board", identity.puzzle.board.clone()),
                ("goal", identity.puzzle.goal.clone()),
                ("algorithm", identity.algorithm.to_string()),
                ("heuristic", format!("{:#}", identity.heuristic)),
                ("metric", identity.metric.to_string()),
                ("setting of the automaton", shown(identity.automaton)),
                ("maximum length", shown(identity.max_length)),
                ("shard", shown(identity.shard)),
            ]
        };
        match facts(self).into_iter().zip(facts(asked)).find(|(own, asked)| own != asked) {
            Some(((name, own), _)) => bail!("it is for another {name}: {own}"),
            None => Ok(()),
        }
    }
}

/// How far a search had got, over all its runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SavedProgress {
    /// For a shard, of its own part alone.
    pub lower_bound: u32,
    pub best_moves: Option<String>,
    pub expanded: u64,
    pub search_seconds: f64,
}

/// What a search needs beyond its [`SavedProgress`] to go on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Stage {
    #[default]
    Nothing,
    Iteration(IterationStage),
    Sweep(SweepStage),
    Unsolvable,
}

/// An iteration of IDA* on tiles.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct IterationStage {
    pub bound: u32,
    /// The rung that `auto` had climbed to.
    pub heuristic: Heuristic,
    /// The forecast for the whole iteration, in core seconds.
    pub cost: f64,
    /// `None` if it has not begun.
    pub left: Option<Subtrees>,
}

/// A breadth-first sweep of blocks, whose layers follow in records of their own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SweepStage {
    /// If it prunes: the total that no expanded position passes, and the least that one did.
    pub bound: Option<u32>,
    pub least_cut: Option<u32>,
    /// Of the layer that is being expanded.
    pub depth: u32,
    /// Its positions whose hashes' top 16 bits are below this have been.
    pub done: u32,
    /// How many of those bits tell its buckets apart.
    pub bits: u32,
    /// Expanded so far, with their mirror images.
    pub positions: u64,
    /// The depths of the earlier layers that serve to trace a solution back.
    pub kept: Vec<u32>,
}
