//! What a search found, in the form in which it is stored. A fresh result and one from the history
//! are then the same thing, and are shown by the same code.

use crate::error::Result;
use crate::formats::stored::VERSION;
use crate::formats::{PuzzleText, moves};
use crate::gui::names;
use crate::puzzle::{Measure, Puzzle, Step};
use crate::solver::{Report, Settings, Side, Status, Trace};
use crate::store::{Bounds, Details, Plots, Run};

#[derive(Debug, PartialEq)]
pub struct Finding {
    pub start: Puzzle,
    /// The solution, or the best one of a search that was stopped.
    pub steps: Vec<Step>,
    pub run: Run,
    /// Runs of a batch, and those of the first release, have none.
    pub details: Option<Details>,
}

impl Finding {
    pub fn of_report(name: String, start: Puzzle, report: &Report) -> Self {
        let run = Run {
            version: VERSION,
            unix_millis: jiff::Timestamp::now().as_millisecond(),
            name,
            puzzle: PuzzleText::of(&start),
            algorithm: report.algorithm.to_string(),
            heuristic: report.heuristic.to_string(),
            metric: report.metric,
            status: report.status.to_string(),
            length: report.length,
            moves: report.moves.clone().or(report.best_moves.clone()),
            optimal: report.optimal,
            lower_bound: report.lower_bound,
            expanded: report.expanded(),
            generated: report.generated(),
            peak_nodes: report.peak_nodes(),
            search_seconds: report.search_seconds,
            table_seconds: report.table_seconds,
        };
        let details = Details {
            version: VERSION,
            heuristic: report.heuristic.clone().into(),
            estimate: report.algorithm.is_informed().then_some(report.estimate),
            peak_bytes: report.counts.peak_bytes,
            seconds_left: report.seconds_left,
            within_factor: report.within,
            note: report.note.as_ref().map(ToString::to_string),
            plots: plots_of(&report.trace),
        };
        Self { start, steps: report.steps.clone(), run, details: Some(details) }
    }

    /// Fails unless the run's moves are legal on its puzzle.
    pub fn of_run(run: Run, details: Option<Details>) -> Result<Self> {
        let start = run.puzzle.parse()?;
        let steps = moves::parse(&start, run.moves.as_deref().unwrap_or_default(), None)?;
        Ok(Self { start, steps, run, details })
    }

    pub fn status(&self) -> Status {
        self.run.status.parse().unwrap_or(Status::Failed)
    }

    /// Of the solution, or of the best one so far.
    pub fn length(&self) -> Option<u32> {
        self.run.moves.as_ref().map(|_| self.run.metric.length(&self.steps)).or(self.run.length)
    }

    /// What its search minimised, and so what its bounds are of.
    pub fn measure(&self) -> Measure {
        self.start.costs().map_or(Measure::Length(self.run.metric), |_| Measure::Cost)
    }

    /// The cost of its solution, or without costs its length.
    pub fn value(&self) -> Option<u32> {
        let listed = self.run.moves.as_ref().map(|_| &self.steps);
        listed.map(|steps| self.start.value_of(steps, self.run.metric)).or(self.run.length)
    }

    /// Whether its solution is better than these steps from the same start.
    pub fn beats(&self, steps: &[Step]) -> bool {
        self.value().is_some_and(|own| own < self.start.value_of(steps, self.run.metric))
    }

    /// Whether its solution was too long to list, so that it has a length and no moves.
    pub fn is_unlisted(&self) -> bool {
        self.run.length.is_some() && self.run.moves.is_none()
    }

    /// `None` if this release does not know the search or the heuristic.
    pub fn settings(&self) -> Option<Settings> {
        let heuristic = self.details.as_ref().map_or(&self.run.heuristic, |own| &own.heuristic);
        let solver = Settings::of(self.run.algorithm.parse().ok()?, heuristic.parse().ok()?);
        Some(Settings { metric: self.run.metric, ..solver })
    }

    pub fn solver_title(&self) -> String {
        names::solver(&self.run.algorithm, &self.run.heuristic)
    }
}

pub fn plots_of(trace: &Trace) -> Plots {
    let course = |side| {
        let samples = trace.samples.iter().filter(|sample| sample.side == side);
        samples.map(|sample| (sample.expansion, sample.depth)).collect()
    };
    let bounds = trace.bounds.iter().map(|at| Bounds {
        seconds: at.elapsed.as_secs_f64(),
        lower: at.lower,
        upper: at.upper,
    });
    Plots {
        by_bound: trace.iterations.iter().map(|own| (own.bound, own.expanded)).collect(),
        by_depth: trace.depths.clone(),
        course: [Side::Forward, Side::Backward].map(course),
        bounds: bounds.collect(),
    }
}
