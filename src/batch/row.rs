//! The result of one solver on one puzzle.

use serde::{Deserialize, Serialize};

use super::thesis::Published;
use super::work::{Case, Pair};
use crate::error::Error;
use crate::formats::PuzzleText;
use crate::puzzle::Metric;
use crate::solver::{Algorithm, Basic, Counts, Refusal, Report, Settings, Status};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub pair: Pair,
    pub name: String,
    pub puzzle: PuzzleText,
    pub algorithm: Algorithm,
    pub heuristic: String,
    pub metric: Metric,
    pub status: Status,
    pub length: Option<u32>,
    pub moves: Option<String>,
    pub optimal: bool,
    pub lower_bound: u32,
    pub expected: Option<u32>,
    pub counts: Counts,
    /// The mean over the completed runs; of a stopped run, the time until it stopped.
    pub search_seconds: f64,
    /// The sample standard deviation, given two runs or more.
    pub search_seconds_sd: Option<f64>,
    pub table_seconds: f64,
    pub runs_completed: u32,
    /// The best solution of a run that was stopped.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub best_length: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub best_moves: Option<String>,
    /// Why it failed, if it did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The figure of the plan's thesis for this pair, or its mean for the puzzle's group.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published: Option<f64>,
    /// Ours, counted the author's way, if the run finished.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub as_published: Option<f64>,
    /// The heuristic's value at the start, if the search has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub estimate: Option<u32>,
    /// The nodes that IDA* should expand, by the heuristic's histogram.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub predicted: Option<f64>,
}

/// A pair that does not apply.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Skip {
    pub pair: Pair,
    /// In the command line's words.
    pub reason: String,
    /// The same as a value, unless an earlier release skipped the pair.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub refusal: Option<Refusal>,
    /// The puzzle's; version 1 has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

/// A value in `results.csv` or the workbook.
pub(super) enum Cell<'a> {
    Text(&'a str),
    Count(u64),
    Number(f64),
    Flag(bool),
    Empty,
}

impl Row {
    pub(super) const COLUMNS: [&str; 25] = [
        "name",
        "board",
        "goal",
        "algorithm",
        "heuristic",
        "metric",
        "status",
        "length",
        "optimal",
        "expanded",
        "generated",
        "peak_nodes",
        "search_seconds",
        "search_seconds_sd",
        "table_seconds",
        "ns_per_node",
        "runs_completed",
        "best_length",
        "best_moves",
        "error",
        "peak_bytes",
        "published",
        "as_published",
        "estimate",
        "predicted",
    ];

    /// `times` are those of the runs that were not stopped.
    pub(super) fn new(
        pair: Pair,
        case: &Case,
        report: Report,
        times: &[f64],
        table_seconds: f64,
    ) -> Self {
        let runs = times.len() as f64;
        let mean =
            if times.is_empty() { report.search_seconds } else { times.iter().sum::<f64>() / runs };
        let squares: f64 = times.iter().map(|time| (time - mean).powi(2)).sum();
        // A search that ended before it had its tables, or needed none, has no estimate to show.
        let has_begun = report.status == Status::Solved || report.estimate > 0;
        let is_guided = report.heuristic.basic() != Some(Basic::None);
        Self {
            pair,
            name: case.name.clone(),
            puzzle: case.text.clone(),
            algorithm: report.algorithm,
            heuristic: report.heuristic.to_string(),
            metric: report.metric,
            status: report.status,
            length: report.length,
            moves: report.moves,
            optimal: report.optimal,
            lower_bound: report.lower_bound,
            expected: case.expected.get(report.metric),
            counts: report.counts,
            search_seconds: mean,
            search_seconds_sd: (times.len() > 1).then(|| (squares / (runs - 1.0)).sqrt()),
            table_seconds,
            runs_completed: times.len() as u32,
            best_length: report.best_length,
            best_moves: report.best_moves,
            error: None,
            published: None,
            as_published: None,
            estimate: (is_guided && has_begun).then_some(report.estimate),
            predicted: None,
        }
    }

    pub(super) fn failed(pair: Pair, case: &Case, solver: &Settings, error: &Error) -> Self {
        let row = Self::new(pair, case, Report::blank(Status::Failed, solver), &[], 0.0);
        Self { error: Some(error.to_string()), ..row }
    }

    /// With the author's figure, and our count taken the same way.
    pub(super) fn beside(self, case: &Case, published: Option<&Published>) -> Self {
        let Some(published) = published else { return self };
        let shortest = self.length.filter(|_| self.optimal).or(self.expected);
        let as_published =
            self.is_solved().then(|| published.as_published(self.counts, self.search_seconds));
        Self { published: published.figure(case, shortest), as_published, ..self }
    }

    pub fn is_solved(&self) -> bool {
        self.status == Status::Solved
    }

    pub fn seconds_per_node(&self) -> Option<f64> {
        (self.counts.expanded > 0).then(|| self.search_seconds / self.counts.expanded as f64)
    }

    /// In the order of [`Self::COLUMNS`].
    pub(super) fn cells(&self) -> [Cell<'_>; 25] {
        let seconds = |seconds: f64| Cell::Number((seconds * 1e9).round() / 1e9);
        [
            Cell::Text(&self.name),
            Cell::Text(&self.puzzle.board),
            Cell::Text(&self.puzzle.goal),
            Cell::Text(self.algorithm.name()),
            Cell::Text(&self.heuristic),
            Cell::Text(self.metric.name()),
            Cell::Text(self.status.name()),
            self.length.map_or(Cell::Empty, |length| Cell::Count(length.into())),
            Cell::Flag(self.optimal),
            Cell::Count(self.counts.expanded),
            Cell::Count(self.counts.generated),
            Cell::Count(self.counts.peak_nodes),
            seconds(self.search_seconds),
            self.search_seconds_sd.map_or(Cell::Empty, seconds),
            seconds(self.table_seconds),
            self.seconds_per_node().map_or(Cell::Empty, |s| Cell::Number((s * 1e11).round() / 1e2)),
            Cell::Count(self.runs_completed.into()),
            self.best_length.map_or(Cell::Empty, |length| Cell::Count(length.into())),
            self.best_moves.as_deref().map_or(Cell::Empty, Cell::Text),
            self.error.as_deref().map_or(Cell::Empty, Cell::Text),
            Some(self.counts.peak_bytes)
                .filter(|&bytes| bytes > 0)
                .map_or(Cell::Empty, Cell::Count),
            self.published.map_or(Cell::Empty, Cell::Number),
            self.as_published.map_or(Cell::Empty, Cell::Number),
            self.estimate.map_or(Cell::Empty, |estimate| Cell::Count(estimate.into())),
            self.predicted.map_or(Cell::Empty, |nodes| Cell::Number((nodes * 1e3).round() / 1e3)),
        ]
    }
}
