//! What to search with, and whether that suits a puzzle.

use serde::{Deserialize, Serialize};

use super::algorithm::{Algorithm, Scope};
use super::control::Limits;
use super::heuristic::Heuristic;
use super::ordering::{MoveOrder, Ties};
use crate::error::{ErrorKind, Result, bail, error};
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
    /// How many nodes `beam` keeps at each depth; 100 unless set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beam_width: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) ties: Option<Ties>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) move_order: Option<MoveOrder>,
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
            beam_width: None,
            ties: None,
            move_order: None,
        }
    }
}

impl Settings {
    pub(crate) const WEIGHTS: std::ops::RangeInclusive<f64> = 1.0..=100.0;

    pub(crate) fn of(algorithm: Algorithm, heuristic: Heuristic) -> Self {
        Self { algorithm, heuristic, ..Self::default() }
    }

    pub(crate) const USUAL_BEAM_WIDTH: u32 = 100;

    /// Whether the user has set an order that only the textbook searches keep to.
    pub(crate) fn has_own_order(&self) -> bool {
        self.move_order.is_some()
    }

    /// The rule among nodes of equal priority that the search goes by.
    pub(crate) fn ties(&self) -> Ties {
        let usual = self.algorithm.usual_ties();
        self.ties.filter(|_| self.algorithm.takes_ties()).unwrap_or(usual)
    }

    /// A sentence for each option that is set and has no effect.
    pub(crate) fn idle_options(&self) -> impl Iterator<Item = String> {
        let algorithm = self.algorithm;
        let options = [
            ("ties", self.ties.is_some() && !algorithm.takes_ties()),
            ("beam width", self.beam_width.is_some() && algorithm != Algorithm::Beam),
        ];
        options
            .into_iter()
            .filter(|option| option.1)
            .map(move |(name, _)| format!("{algorithm} has no use for the {name}"))
    }

    /// `A* + Manhattan distance`, as the window says it.
    pub(crate) fn title(&self) -> String {
        self.described(self.algorithm.title(), &format!(" + {}", self.heuristic.title()))
    }

    /// `astar + manhattan`, with the options that make a difference.
    pub(crate) fn label(&self) -> String {
        self.described(self.algorithm.name(), &format!(" + {}", self.heuristic))
    }

    fn described(&self, algorithm: &str, heuristic: &str) -> String {
        let mut label = algorithm.to_owned();
        if let Some(width) = self.beam_width.filter(|_| self.algorithm == Algorithm::Beam) {
            label += &format!(" of {width}");
        }
        if self.algorithm == Algorithm::WeightedAStar {
            label += &format!(" ×{}", self.weight);
        }
        let is_plain_auto = matches!(self.algorithm, Algorithm::Auto | Algorithm::Anytime)
            && self.heuristic.is_auto();
        if self.algorithm.is_informed() && !is_plain_auto {
            label += heuristic;
        }
        label.extend(
            self.ties.filter(|_| self.algorithm.takes_ties()).map(|ties| format!(", ties {ties}")),
        );
        label.extend(self.move_order.map(|order| format!(", order {order}")));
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

    /// The same, for a search with an observer.
    pub(crate) fn check_watched(&self, puzzle: &Puzzle, limits: &Limits) -> Result<()> {
        if !self.algorithm.can_be_watched() {
            let refusal = error!("{} has no tree to trace; take a textbook search", self.algorithm);
            return Err(refusal.of_kind(ErrorKind::Unsupported));
        }
        self.check(puzzle, limits)
    }

    fn check_fit(&self, puzzle: &Puzzle) -> Result<()> {
        let algorithm = self.algorithm;
        if self.move_order.is_some()
            && (!algorithm.can_be_watched() || matches!(puzzle, Puzzle::Hanoi(_)))
        {
            bail!("an order of moves is for the textbook searches, on tiles and blocks");
        } else if algorithm == Algorithm::Anytime && !self.heuristic.is_admissible() {
            bail!(
                "anytime needs a heuristic that never overestimates, and {} does",
                self.heuristic
            );
        }
        match algorithm.scope() {
            Scope::Tiles if puzzle.tiles().is_none() => {
                bail!("{algorithm} solves tile boards only; try weighted-astar or greedy")
            }
            Scope::TilesAndBlocks if !matches!(puzzle, Puzzle::Tiles(_) | Puzzle::Blocks(_)) => {
                bail!(
                    "{algorithm} solves tile boards and blocks only; try weighted-astar or greedy"
                )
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
        } else if self.beam_width == Some(0) {
            bail!("the beam's width must be at least 1");
        } else if self.algorithm == Algorithm::Dls && limits.max_length.is_none() {
            bail!("dls needs its depth limit: set the maximum length (--max-length)");
        }
        Ok(())
    }
}
