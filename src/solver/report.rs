//! The result of one search.

use super::algorithm::Algorithm;
use super::checkpoint::Standing;
use super::counter::Counter;
use super::heuristic::Heuristic;
use super::limiter::Halt;
use super::progress::{Counts, Trace};
use super::settings::Settings;
use crate::formats::moves::{self, Notation};
use crate::named::named_enum;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::units;

named_enum! {
    /// How a search ended.
    #[non_exhaustive]
    pub enum Status as "status" {
        /// A solution was found and replayed.
        Solved = "solved",
        /// There is proven to be none.
        Unsolvable = "unsolvable",
        /// Stopped by the time limit.
        TimeLimit = "time-limit",
        /// Stopped by the memory limit.
        MemoryLimit = "memory-limit",
        /// Stopped by the caller.
        Cancelled = "cancelled",
        /// None was found within the maximum length.
        TooLong = "too-long",
        /// Stopped because positions or a checkpoint could not be written to disk.
        DiskFull = "disk-full",
        /// The search failed. Only a batch's row says this; [`crate::solve`] returns the error.
        Failed = "error",
    }
}

/// What a search found, and what that took. It serialises to the fields of `solve --json`.
///
/// ```
/// use slidebench::{Control, Settings, solve};
///
/// let report = solve(&"hanoi:3:4".parse()?, &Settings::default(), &Control::new())?;
/// let json = serde_json::to_value(&report)?;
/// assert!(json["length"] == 15 && json["status"] == "solved" && json["expanded"].is_u64());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub status: Status,
    /// The search that ran, with `auto` resolved.
    pub algorithm: Algorithm,
    /// The heuristic that it ended with.
    #[serde(serialize_with = "by_name")]
    pub heuristic: Heuristic,
    /// What the lengths count.
    pub metric: Metric,
    /// The solution's length, if solved.
    pub length: Option<u32>,
    /// The solution, if solved. For tiles, letters name the way in which the tile slides.
    pub moves: Option<String>,
    /// If the search was stopped, the length of the shortest solution that it held.
    pub best_length: Option<u32>,
    /// That solution, written as `moves` is.
    pub best_moves: Option<String>,
    /// If the search was stopped, a rough guess at how much longer its proof would have taken.
    pub seconds_left: Option<f64>,
    /// Whether the solution is proven shortest.
    pub optimal: bool,
    /// The heuristic's value at the start.
    pub estimate: u32,
    /// No solution is shorter than this.
    pub lower_bound: u32,
    /// Seconds spent searching.
    pub search_seconds: f64,
    /// Seconds spent building or loading tables.
    pub table_seconds: f64,
    /// For weighted A*: the solution is at most this many times the shortest.
    #[serde(rename = "within_factor")]
    pub(crate) within: Option<f64>,
    /// A sentence on why it ended so.
    pub(crate) note: Option<String>,
    /// For a shard: no solution in its part of the tree is shorter.
    #[serde(skip)]
    pub(crate) shard_bound: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) resumed: Option<Resumed>,
    #[serde(flatten)]
    pub(crate) counts: Counts,
    #[serde(skip)]
    pub(crate) steps: Vec<Step>,
    #[serde(skip)]
    pub(crate) trace: Trace,
}

/// The work that a checkpoint held. The report's own counts and times leave it out.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct Resumed {
    pub expanded: u64,
    pub search_seconds: f64,
}

impl From<Standing> for Resumed {
    fn from(Standing { expanded, search_seconds, .. }: Standing) -> Self {
        Self { expanded, search_seconds }
    }
}

fn by_name<S: serde::Serializer>(heuristic: &Heuristic, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(heuristic)
}

impl From<Halt> for Status {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Unsolvable => Self::Unsolvable,
            Halt::TooLong => Self::TooLong,
            Halt::Time => Self::TimeLimit,
            Halt::Memory(_) => Self::MemoryLimit,
            Halt::Disk => Self::DiskFull,
            Halt::Cancelled | Halt::Budget | Halt::Pause => Self::Cancelled,
        }
    }
}

fn note(halt: Halt, algorithm: Algorithm, counter: &Counter) -> Option<String> {
    match halt {
        Halt::Unsolvable => {
            let is_exact = !matches!(
                algorithm,
                Algorithm::Dls | Algorithm::Iddfs | Algorithm::IdaStar | Algorithm::Rbfs
            );
            let seen =
                units::counted(counter.positions.unwrap_or(counter.counts.peak_nodes), "position");
            let about = if is_exact { "" } else { "about " };
            Some(format!("The search ran out of positions after it saw {about}{seen}."))
        }
        Halt::Memory(needed) => Some(format!(
            "Going on would take {} or more; the limit is {}.",
            units::bytes(needed),
            units::bytes(counter.limiter.memory_limit)
        )),
        Halt::Disk => {
            counter.fault.as_ref().map(|fault| format!("The search had to stop: {fault}."))
        }
        Halt::TooLong if counter.control.shard.is_some() => Some(
            "This shard has no solution that short; merge tells whether another has.".to_owned(),
        ),
        Halt::TooLong if algorithm == Algorithm::Beam && counter.proven() <= counter.max_length => {
            Some("The beam dropped every way to the goal; a wider one may find one.".to_owned())
        }
        Halt::TooLong if counter.proven() <= counter.max_length => {
            Some("No solution that short was found, but one may exist.".to_owned())
        }
        Halt::TooLong | Halt::Time | Halt::Cancelled | Halt::Budget | Halt::Pause => None,
    }
}

impl Report {
    /// All but the moves, from the solution's length. `tighten` raises a bound by the rules.
    pub(super) fn conclude(
        ending: Result<u32, Halt>,
        settings: &Settings,
        mut counter: Counter,
        tighten: impl FnOnce(u32) -> u32,
    ) -> Self {
        let (algorithm, length) = (settings.algorithm, ending.ok());
        let shortest = length.filter(|_| {
            algorithm.is_optimal() && counter.is_vouched && counter.control.shard.is_none()
        });
        let shard_bound = counter.control.shard.map(|_| counter.lower_bound);
        let lower_bound = shortest.unwrap_or_else(|| tighten(counter.proven()));
        counter.lower_bound = lower_bound;
        counter.finish();
        let is_weighted = algorithm == Algorithm::WeightedAStar && counter.is_vouched;
        Self {
            length,
            seconds_left: counter
                .seconds_left()
                .filter(|_| matches!(ending, Err(Halt::Time | Halt::Cancelled))),
            optimal: length == Some(lower_bound),
            estimate: counter.estimate,
            lower_bound,
            search_seconds: counter.search_time().as_secs_f64(),
            table_seconds: counter.table_time.as_secs_f64(),
            within: is_weighted.then_some(settings.weight),
            note: ending.err().and_then(|halt| note(halt, algorithm, &counter)),
            shard_bound,
            resumed: counter
                .checkpoint
                .and_then(|checkpoint| checkpoint.earlier)
                .map(Resumed::from),
            counts: counter.counts,
            trace: counter.trace,
            ..Self::blank(ending.map_or_else(Status::from, |_| Status::Solved), settings)
        }
    }

    /// The report of a search that did nothing.
    pub(crate) fn blank(status: Status, settings: &Settings) -> Self {
        Self {
            status,
            algorithm: settings.algorithm,
            heuristic: settings.heuristic.clone(),
            metric: settings.metric,
            length: None,
            moves: None,
            best_length: None,
            best_moves: None,
            seconds_left: None,
            optimal: false,
            estimate: 0,
            lower_bound: 0,
            search_seconds: 0.0,
            table_seconds: 0.0,
            within: None,
            note: None,
            shard_bound: None,
            resumed: None,
            counts: Counts::default(),
            steps: Vec::new(),
            trace: Trace::default(),
        }
    }

    /// Writes its steps as the solution, or as the best one so far.
    pub(crate) fn write_moves(&mut self, start: &Puzzle, notation: Notation) {
        let write = |_| moves::write(start, &self.steps, self.metric, notation);
        (self.moves, self.best_moves) = (self.length.map(write), self.best_length.map(write));
    }

    /// How many nodes had their successors listed.
    pub fn expanded(&self) -> u64 {
        self.counts.expanded
    }

    /// How many successors were made.
    pub fn generated(&self) -> u64 {
        self.counts.generated
    }

    /// The most nodes held at once.
    pub fn peak_nodes(&self) -> u64 {
        self.counts.peak_nodes
    }

    /// `52 steps, proven shortest`, or how far a stopped search got.
    pub(crate) fn verdict(&self) -> String {
        let counted = |number| units::counted(number, self.metric.noun());
        let bound = counted(self.lower_bound);
        match (self.status, self.length.map(counted)) {
            (_, Some(length)) if self.optimal => format!("{length}, proven shortest"),
            (_, Some(length)) => format!("{length}, not proven shortest (at least {bound})"),
            (Status::Unsolvable, _) => "unsolvable".to_owned(),
            (status, _) => match self.best_length.map(counted) {
                Some(best) => format!(
                    "{status}; {best} found, and at least {} are needed",
                    units::count(self.lower_bound)
                ),
                None => format!("{status}; a solution takes at least {bound}"),
            },
        }
    }
}
