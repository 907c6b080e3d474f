//! What to search with.

use serde::{Deserialize, Serialize};

use super::algorithm::Algorithm;
use super::basic::Basic;
use super::heuristic::Heuristic;
use super::ordering::{MoveOrder, Ties};
use crate::named::named_enum;
use crate::puzzle::Metric;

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
    /// Whether a search in linear space keeps a transposition table where paths often meet.
    #[serde(skip_serializing_if = "Clone::clone")]
    pub(crate) transpositions: bool,
    /// Whether such a search on tiles also tries the move that undoes the last.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) undo: bool,
    /// Whether A* and IDA* on tiles take f = 2k and f = 2k + 1 as one value.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) coarse_bounds: bool,
}

named_enum! {
    /// A field of [`Settings`] that not every search has a use for.
    pub(crate) enum Setting as "setting" {
        Heuristic = "heuristic",
        Metric = "metric",
        Threads = "number of threads",
        Weight = "weight",
        Automaton = "automaton",
        BeamWidth = "beam width",
        Ties = "ties",
        MoveOrder = "order of moves",
        Transpositions = "transposition table",
        Undo = "undoing of moves",
        CoarseBounds = "coarse bounds",
    }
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
            transpositions: true,
            undo: false,
            coarse_bounds: false,
        }
    }
}

impl Settings {
    pub(crate) const WEIGHTS: std::ops::RangeInclusive<f64> = 1.0..=100.0;

    pub(crate) fn of(algorithm: Algorithm, heuristic: Heuristic) -> Self {
        Self { algorithm, heuristic, ..Self::default() }
    }

    pub(crate) const USUAL_BEAM_WIDTH: u32 = 100;

    /// The rule among nodes of equal priority that the search goes by.
    pub(crate) fn ties(&self) -> Ties {
        let usual = self.algorithm.usual_ties();
        self.ties.filter(|_| self.algorithm.takes_ties()).unwrap_or(usual)
    }

    /// Whether the user has made a choice here. A batch gives `none` to a search that takes no heuristic.
    pub(crate) fn has(&self, setting: Setting) -> bool {
        let usual = Self::default();
        match setting {
            Setting::Heuristic => {
                !matches!(self.heuristic.basic(), Some(Basic::Auto | Basic::None))
            }
            Setting::Metric => self.metric != usual.metric,
            Setting::Threads => self.threads.is_some(),
            Setting::Weight => self.weight != usual.weight,
            Setting::Automaton => self.automaton.is_some(),
            Setting::BeamWidth => self.beam_width.is_some(),
            Setting::Ties => self.ties.is_some(),
            Setting::MoveOrder => self.move_order.is_some(),
            Setting::Transpositions => !self.transpositions,
            Setting::Undo => self.undo,
            Setting::CoarseBounds => self.coarse_bounds,
        }
    }

    /// Whether the two differ only in threads, or in what means nothing to their algorithm.
    pub(crate) fn is_same_search(&self, other: &Self) -> bool {
        let described =
            |own: &Self| own.described(own.algorithm.name(), &format!(" + {:#}", own.heuristic));
        self.metric == other.metric && described(self) == described(other)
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
        let ties = self.ties.filter(|_| self.algorithm.takes_ties());
        label.extend(ties.map(|ties| format!(", ties {ties}")));
        label.extend(self.move_order.map(|order| format!(", order {order}")));
        if self.algorithm.holds_only_a_path() {
            label.extend((!self.transpositions).then_some(", no transposition table"));
            label.extend(self.undo.then_some(", with undo"));
        }
        let is_coarse = self.coarse_bounds && self.algorithm.takes_coarse_bounds();
        label.extend(is_coarse.then_some(", coarse bounds"));
        match self.automaton.filter(|_| self.algorithm.deepens()) {
            Some(true) => label + ", automaton",
            Some(false) => label + ", no automaton",
            None => label,
        }
    }
}
