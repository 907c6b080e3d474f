//! What to search with, and whether that suits a puzzle.

use serde::{Deserialize, Serialize};

use super::algorithm::{Algorithm, Scope};
use super::control::Limits;
use super::heuristic::Heuristic;
use crate::error::{ErrorKind, Result, bail};
use crate::puzzle::{Metric, Puzzle};

/// The choices for one search. The default is `auto` throughout.
///
/// ```
/// use slidebench::{Control, Metric, Puzzle, Settings, solve};
///
/// let klotski = Puzzle::parse("aXXb/aXXb/cdde/cfge/h..i", Some("..../..../..../.XX./.XX."))?;
/// let mut settings = Settings::default();
/// settings.metric = Metric::Moves;
/// assert_eq!(solve(&klotski, &settings, &Control::new())?.length, Some(81));
/// # Ok::<(), slidebench::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The search.
    pub algorithm: Algorithm,
    /// Its estimate of the distance left.
    pub heuristic: Heuristic,
    /// What to minimise. One that does not apply to the puzzle counts steps.
    pub metric: Metric,
    /// For the pattern database search and for building tables; all cores unless set.
    pub threads: Option<usize>,
    /// The factor on the estimate in weighted A*, 1 to 100.
    pub weight: f64,
    /// Whether IDA* on tiles uses the move automaton; unless set, only with pattern databases.
    pub automaton: Option<bool>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            heuristic: Heuristic::default(),
            metric: Metric::Steps,
            threads: None,
            weight: 2.0,
            automaton: None,
        }
    }
}

impl Settings {
    pub(crate) const WEIGHTS: std::ops::RangeInclusive<f64> = 1.0..=100.0;

    pub(crate) fn of(algorithm: Algorithm, heuristic: Heuristic) -> Self {
        Self { algorithm, heuristic, ..Self::default() }
    }

    pub(crate) fn has_own_order(&self) -> bool {
        false
    }

    /// `astar + manhattan`, with the options that make a difference.
    pub(crate) fn label(&self) -> String {
        let mut label = self.algorithm.to_string();
        if self.algorithm == Algorithm::WeightedAStar {
            label += &format!(" ×{}", self.weight);
        }
        let is_plain_auto = matches!(self.algorithm, Algorithm::Auto | Algorithm::Anytime)
            && self.heuristic.is_auto();
        if self.algorithm.is_informed() && !is_plain_auto {
            label += &format!(" + {}", self.heuristic);
        }
        match self.automaton.filter(|_| self.algorithm.deepens()) {
            Some(true) => label + ", automaton",
            Some(false) => label + ", no automaton",
            None => label,
        }
    }

    /// Says why these settings do not apply to `puzzle`, if they do not.
    pub(crate) fn check(&self, puzzle: &Puzzle, limits: &Limits) -> Result<()> {
        let checked = self.check_options(limits).and_then(|()| self.check_fit(puzzle));
        checked.map_err(|error| error.of_kind(ErrorKind::Unsupported))
    }

    fn check_fit(&self, puzzle: &Puzzle) -> Result<()> {
        let algorithm = self.algorithm;
        match algorithm.scope() {
            Scope::Tiles if puzzle.tiles().is_none() => {
                bail!("{algorithm} solves tile boards only; try weighted-astar or greedy")
            }
            Scope::TilesAndBlocks if !matches!(puzzle, Puzzle::Tiles(_) | Puzzle::Blocks(_)) => {
                bail!("{algorithm} solves tile boards and blocks only; try weighted-astar or greedy")
            }
            Scope::SingleGoal if !super::state_space::has_single_goal(puzzle) => {
                bail!("{algorithm} searches back from the goal, so the goal must fix every piece")
            }
            Scope::All | Scope::SingleGoal | Scope::Tiles | Scope::TilesAndBlocks => {}
        }
        if algorithm.is_informed() { self.heuristic.check_in(puzzle, self.metric) } else { Ok(()) }
    }

    /// The part of [`Self::check`] that holds for any puzzle.
    pub(super) fn check_options(&self, limits: &Limits) -> Result<()> {
        if !Self::WEIGHTS.contains(&self.weight) {
            bail!("the weight must be 1 to 100, not {}", self.weight);
        } else if self.algorithm == Algorithm::Dls && limits.max_length.is_none() {
            bail!("dls needs its depth limit: set the maximum length (--max-length)");
        }
        Ok(())
    }
}
