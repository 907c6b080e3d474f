//! The result of one search.

use super::bounds::Validity;
use super::checkpoint::{Checkpoint, SaveOptions};
use super::driver::Run;
use super::ending::Ending;
use crate::error::{ErrorKind, Result, error};
use crate::formats::moves::{self, Notation};
use crate::named::named_enum;
use crate::puzzle::{Measure, Metric, Puzzle, Step};
use crate::solver::limits::{Counts, Halt, Trace};
use crate::solver::request::{Algorithm, Heuristic, Settings};
use crate::units;

const UNLISTED: &str = "The length is exact, but the solution is too long to list.";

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
    /// The search that ran. It is `auto` only for Hanoi that a rule has solved.
    pub algorithm: Algorithm,
    /// The heuristic that it ended with.
    #[serde(serialize_with = "by_name")]
    pub heuristic: Heuristic,
    /// What the lengths count.
    pub metric: Metric,
    /// The solution's length, if solved.
    pub length: Option<u32>,
    /// The solution, if solved, unless it is one of Hanoi that is too long to list. For tiles,
    /// letters name the way in which the tile slides.
    pub moves: Option<String>,
    /// With tile costs, that of the solution, or of the best one that a stopped search held.
    /// `optimal`, `estimate` and `lower_bound` are then about cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<u32>,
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
    pub(crate) measure: Measure,
    /// Whether its solution is too long to list, so that it has a length and no steps.
    #[serde(skip)]
    pub(crate) is_unlisted: bool,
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

pub(crate) fn check_replay(puzzle: &Puzzle, steps: &[Step]) -> Result<()> {
    if puzzle.after(steps).is_ok_and(|end| end.is_solved()) {
        return Ok(());
    }
    let fault = error!("a solution of {} steps does not replay", steps.len());
    Err(fault.about("internal error, please report it").of_kind(ErrorKind::Internal))
}

fn by_name<S: serde::Serializer>(heuristic: &Heuristic, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(heuristic)
}

fn note(status: Status, halt: Option<Halt>, algorithm: Algorithm, run: &Run) -> Option<String> {
    let Run { meter, bounds, saver, .. } = run;
    let is_open = bounds.proven() <= bounds.max_length();
    Some(match (status, halt) {
        (Status::Unsolvable, _) => {
            let seen =
                units::counted(meter.positions.unwrap_or(meter.counts.peak_nodes), "position");
            let about = if algorithm.holds_only_a_path() { "about " } else { "" };
            format!("The search ran out of positions after it saw {about}{seen}.")
        }
        (_, Some(Halt::Memory(needed))) => {
            let others = meter.limiter.held_by_others();
            let [needed, limit, held] =
                [needed, meter.limiter.memory_limit, others].map(units::bytes);
            let note = format!("Going on would take {needed} or more; the limit is {limit}");
            if others > 0 { format!("{note}, and other searches hold {held}.") } else { note + "." }
        }
        (Status::DiskFull, _) => format!("The search had to stop: {}.", saver.fault.as_ref()?),
        (Status::TooLong, _) if bounds.validity == Validity::OfAShard => {
            "This shard has no solution that short; merge tells whether another has.".to_owned()
        }
        (Status::TooLong, _) if is_open && algorithm == Algorithm::Beam => {
            "The beam dropped every way to the goal; a wider one may find one.".to_owned()
        }
        (Status::TooLong, _) if is_open && algorithm == Algorithm::HillClimbing => {
            "The climb came to a position where no move lowers the estimate.".to_owned()
        }
        (Status::TooLong, _) if is_open => {
            "No solution that short was found, but one may exist.".to_owned()
        }
        (Status::TimeLimit, _)
            if meter.control.saving.as_ref().is_some_and(SaveOptions::is_eager)
                && !saver.checkpoint.as_ref().is_some_and(Checkpoint::has_advanced) =>
        {
            "The time was too short to take the checkpoint any further.".to_owned()
        }
        _ => return None,
    })
}

impl Report {
    /// Replays the solution, or else the best one so far, and reports it.
    pub(crate) fn replayed(
        puzzle: &Puzzle,
        ending: Result<Ending<Vec<Step>>, Halt>,
        settings: &Settings,
        run: Run,
    ) -> Result<Self> {
        let metric = settings.metric;
        let mut steps = run.bounds.best().map(|steps| steps.to_vec());
        let ending =
            ending.map(|ending| ending.map(|found| run.bounds.value_of(steps.insert(found))));
        let is_trusted =
            run.bounds.validity != Validity::Unvouched || settings.heuristic.is_admissible();
        let mut report =
            Self::conclude(ending, settings, run, |bound| puzzle.least_length(bound, metric));
        report.optimal &= is_trusted;
        if let Some(steps) = steps {
            check_replay(puzzle, &steps)?;
            if let Some(cost) = puzzle.cost_of(&steps) {
                (report.cost, report.length) =
                    (Some(cost), report.length.map(|_| metric.length(&steps)));
            }
            report.best_length = report.length.is_none().then(|| metric.length(&steps));
            report.steps = steps;
            report.write_moves(puzzle, Notation::Tile);
        } else if report.status == Status::Unsolvable {
            report.note = puzzle.why_unsolvable().or(report.note);
        }
        Ok(report)
    }

    /// All but the moves, from the solution's length or cost. `tighten` raises a bound by the rules.
    pub(crate) fn conclude(
        ending: Result<Ending<u32>, Halt>,
        settings: &Settings,
        mut run: Run,
        tighten: impl FnOnce(u32) -> u32,
    ) -> Self {
        let status = match ending {
            Ok(Ending::Solved(_) | Ending::Unlisted(_)) => Status::Solved,
            Ok(Ending::Unsolvable) => Status::Unsolvable,
            Ok(Ending::Inconclusive) | Err(Halt::Length) => Status::TooLong,
            Err(Halt::Time) => Status::TimeLimit,
            Err(Halt::Memory(_)) => Status::MemoryLimit,
            Err(Halt::Disk) => Status::DiskFull,
            Err(Halt::Cancelled) => Status::Cancelled,
        };
        let (algorithm, validity) = (settings.algorithm, run.bounds.validity);
        let is_unlisted = matches!(ending, Ok(Ending::Unlisted(_)));
        let (length, note) = match ending {
            Ok(Ending::Solved(length)) => (Some(length), None),
            Ok(Ending::Unlisted(length)) => (Some(length), Some(UNLISTED.to_owned())),
            _ => (None, note(status, ending.err(), algorithm, &run)),
        };
        let shortest = length.filter(|_| algorithm.is_optimal() && validity == Validity::Proven);
        let lower_bound = shortest.unwrap_or_else(|| tighten(run.bounds.proven()));
        run.meter.settle();
        run.note_bounds(lower_bound);
        if let Some((last, length)) = run.meter.trace.bounds.last_mut().zip(length) {
            // A search's own solution was never offered to the bounds.
            last.upper = last.upper.min(length);
        }
        let is_weighted = algorithm == Algorithm::WeightedAStar && validity != Validity::Unvouched;
        Self {
            length,
            seconds_left: run
                .seconds_left()
                .filter(|_| matches!(status, Status::TimeLimit | Status::Cancelled)),
            optimal: length == Some(lower_bound),
            estimate: run.bounds.estimate(),
            lower_bound,
            search_seconds: run.meter.search_time().as_secs_f64(),
            table_seconds: run.meter.table_time().as_secs_f64(),
            within: is_weighted.then_some(settings.weight),
            note,
            is_unlisted,
            measure: run.bounds.measure(),
            shard_bound: (validity == Validity::OfAShard).then_some(run.bounds.lower()),
            resumed: run.saver.earlier().map(|earlier| Resumed {
                expanded: earlier.expanded,
                search_seconds: earlier.search_seconds,
            }),
            counts: run.meter.counts,
            trace: run.meter.trace,
            ..Self::blank(status, settings)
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
            cost: None,
            measure: Measure::Length(settings.metric),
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
            is_unlisted: false,
            steps: Vec::new(),
            trace: Trace::default(),
        }
    }

    /// Writes its steps as the solution, or as the best one so far.
    pub(crate) fn write_moves(&mut self, start: &Puzzle, notation: Notation) {
        let write = |_| moves::write(start, &self.steps, self.metric, notation);
        let length = self.length.filter(|_| !self.is_unlisted);
        (self.moves, self.best_moves) = (length.map(write), self.best_length.map(write));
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
        let counted = |length| {
            let cost = self.cost.map(|cost| format!("{} in ", Measure::Cost.of(cost)));
            cost.unwrap_or_default() + &units::counted(length, self.metric.noun())
        };
        let (bound, count) = (self.measure.of(self.lower_bound), units::count(self.lower_bound));
        let best = self.measure.best();
        match (self.status, self.length.map(counted)) {
            (_, Some(length)) if self.optimal => format!("{length}, proven {best}"),
            (_, Some(length)) => format!("{length}, not proven {best} (at least {bound})"),
            (Status::Unsolvable, _) => "unsolvable".to_owned(),
            (status, _) => match self.best_length.map(counted) {
                Some(found) if self.cost.is_some() => {
                    format!("{status}; {found} found, and none costs under {count}")
                }
                Some(found) => format!("{status}; {found} found, and at least {count} are needed"),
                None => format!("{status}; a solution takes at least {bound}"),
            },
        }
    }
}
