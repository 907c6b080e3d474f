//! The figures of the thesis that a plan reproduces.
//!
//! Users edit plans, so a figure names its solver by its settings and its puzzle by where the
//! author's stands, and neither by a place in the plan.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use super::work::Case;
use super::{Input, Plan, Source};
use crate::error::{Result, error, excerpt};
use crate::formats::{PuzzleText, ReadOptions, Set};
use crate::named::named_enum;
use crate::solver::{Counts, Settings};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Thesis {
    pub credit: String,
    /// Why some of our counts are not the author's, in whole sentences.
    #[serde(default)]
    pub differences: Vec<String>,
    #[serde(default)]
    series: Vec<Series>,
}

/// What the author gives for one solver.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Series {
    solver: Settings,
    /// Where in the thesis it stands.
    table: String,
    counting: Counting,
    figures: Figures,
}

named_enum! {
    /// Which of our counts an author's figure is.
    enum Counting as "way of counting" {
        Expanded = "expanded",
        Visited = "visited",
        Generated = "generated",
        Stored = "stored",
        /// By a breadth-first search that tests a node as it leaves the queue. Ours tests it on its
        /// way in, and has by then stored the very same nodes.
        Dequeued = "dequeued",
        Seconds = "seconds",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
enum Figures {
    /// For boards of a built-in set, by their names there.
    Each { set: Set, values: BTreeMap<String, f64> },
    /// A mean holds for its group alone, so the plan must take all of this source.
    Means { source: Source, means: Vec<Mean> },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Mean {
    /// The least and the greatest shortest length in the group; all boards unless set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    lengths: Option<(u32, u32)>,
    mean: f64,
}

impl Thesis {
    /// What the author's figures for this solver count, if there are any.
    pub fn counts(&self, solver: &Settings) -> Option<&str> {
        self.series_of(solver).map(|series| series.counting.words())
    }

    /// Whether the author's figures for this solver are means over groups of boards.
    pub fn gives_means(&self, solver: &Settings) -> bool {
        self.series_of(solver).is_some_and(|series| matches!(series.figures, Figures::Means { .. }))
    }

    /// Its credit and its differences, as paragraphs.
    pub fn remarks(&self) -> impl Iterator<Item = String> {
        let credit = format!("The figures are from {}.", self.credit.trim_end_matches('.'));
        std::iter::once(credit).chain(self.differences.iter().cloned())
    }

    fn series_of(&self, solver: &Settings) -> Option<&Series> {
        self.series.iter().find(|series| series.solver.is_same_search(solver))
    }
}

impl Counting {
    fn words(self) -> &'static str {
        match self {
            Self::Expanded => "nodes expanded",
            Self::Visited => "nodes expanded, and the goal",
            Self::Generated => "nodes generated",
            Self::Stored => "nodes stored",
            Self::Dequeued => "nodes taken from the queue",
            Self::Seconds => "seconds on the author's machine",
        }
    }

    fn of(self, counts: Counts, seconds: f64) -> f64 {
        match self {
            Self::Expanded => counts.expanded as f64,
            Self::Visited => counts.expanded as f64 + 1.0,
            Self::Generated => counts.generated as f64,
            Self::Stored | Self::Dequeued => counts.peak_nodes as f64,
            Self::Seconds => seconds,
        }
    }
}

/// A series, ready to be asked about the puzzles of a plan.
pub(super) struct Published<'a> {
    counting: Counting,
    by_puzzle: HashMap<PuzzleText, f64>,
    /// With the numbers of the plan's inputs that they hold for.
    means: (&'a [Mean], Vec<usize>),
}

impl<'a> Published<'a> {
    /// One for each of the plan's solvers.
    pub fn of_plan(plan: &'a Plan) -> Result<Vec<Option<Self>>> {
        let series = |solver| plan.thesis.as_ref()?.series_of(solver);
        let ready = |solver| series(solver).map(|own| Self::new(own, &plan.inputs)).transpose();
        plan.solvers.iter().map(ready).collect()
    }

    fn new(series: &'a Series, inputs: &[Input]) -> Result<Self> {
        let (by_puzzle, means) = match &series.figures {
            Figures::Each { set, values } => (by_puzzle(*set, values)?, Default::default()),
            Figures::Means { source, means } => {
                let whole = Input::from(source.clone());
                let numbers = (0..inputs.len()).filter(|&number| inputs[number] == whole);
                (HashMap::new(), (&means[..], numbers.collect()))
            }
        };
        Ok(Self { counting: series.counting, by_puzzle, means })
    }

    /// The author's figure. `shortest` is the puzzle's shortest length, if that is known.
    pub fn figure(&self, case: &Case, shortest: Option<u32>) -> Option<f64> {
        let (means, inputs) = &self.means;
        let holds = |mean: &&Mean| {
            let is_within = |(least, most)| shortest.is_some_and(|n| (least..=most).contains(&n));
            inputs.contains(&case.input) && mean.lengths.is_none_or(is_within)
        };
        let own = self.by_puzzle.get(&case.text).copied();
        own.or_else(|| means.iter().find(holds).map(|group| group.mean))
    }

    /// Our count, taken the author's way.
    pub fn as_published(&self, counts: Counts, seconds: f64) -> f64 {
        self.counting.of(counts, seconds)
    }
}

fn by_puzzle(set: Set, values: &BTreeMap<String, f64>) -> Result<HashMap<PuzzleText, f64>> {
    let entries = set.entries(&ReadOptions::default())?.flatten();
    let boards: HashMap<_, _> = entries.filter_map(|own| Some((own.name?, own.puzzle))).collect();
    let figure = |(name, &value): (&String, &f64)| {
        let missing =
            || error!("the thesis has a figure for {}, which is not in {set}", excerpt(name));
        Ok((PuzzleText::of(boards.get(name).ok_or_else(missing)?), value))
    };
    values.iter().map(figure).collect()
}

#[cfg(test)]
mod tests;
