//! Honest figures from a batch: solvers are compared on the puzzles that all of them solved.

use std::collections::BTreeMap;

use super::{Results, Row};
use crate::named::named_enum;
use crate::solver::Naming;
use crate::solver::Status;
use crate::units;

named_enum! {
    pub(crate) enum Measure as "measure" {
        Time = "search time",
        Nodes = "nodes expanded",
        PeakNodes = "peak nodes",
        TimePerNode = "time per node",
        PeakBytes = "peak memory",
    }
}

impl Measure {
    /// Times are in seconds.
    pub fn of(self, row: &Row) -> Option<f64> {
        match self {
            Self::Time => Some(row.search_seconds),
            Self::Nodes => Some(row.counts.expanded as f64),
            Self::PeakNodes => Some(row.counts.peak_nodes as f64),
            Self::TimePerNode => row.seconds_per_node(),
            Self::PeakBytes => Some(row.counts.peak_bytes as f64).filter(|&bytes| bytes > 0.0),
        }
    }

    pub fn show(self, value: f64) -> String {
        match self {
            Self::Time | Self::TimePerNode => units::seconds(value),
            Self::Nodes | Self::PeakNodes => units::rounded(value),
            Self::PeakBytes => units::bytes(value as u64),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Means {
    pub puzzles: usize,
    lengths: f64,
    sums: [f64; Measure::ALL.len()],
    /// Of the differences from the mean, kept up by Welford's method.
    squares: [f64; Measure::ALL.len()],
    counts: [usize; Measure::ALL.len()],
}

impl Means {
    fn add(&mut self, row: &Row) {
        self.puzzles += 1;
        self.lengths += f64::from(row.length.unwrap_or(0));
        for &measure in Measure::ALL {
            if let Some(value) = measure.of(row) {
                let before = self.of(measure).unwrap_or(value);
                self.sums[measure as usize] += value;
                self.counts[measure as usize] += 1;
                self.squares[measure as usize] +=
                    (value - before) * (value - self.of(measure).unwrap_or(value));
            }
        }
    }

    pub fn of(&self, measure: Measure) -> Option<f64> {
        let count = self.counts[measure as usize];
        (count > 0).then(|| self.sums[measure as usize] / count as f64)
    }

    pub fn total(&self, measure: Measure) -> f64 {
        self.sums[measure as usize]
    }

    /// The sample standard deviation, given two puzzles or more.
    pub fn deviation(&self, measure: Measure) -> Option<f64> {
        let count = self.counts[measure as usize];
        (count > 1).then(|| (self.squares[measure as usize].max(0.0) / (count - 1) as f64).sqrt())
    }

    pub fn length(&self) -> Option<f64> {
        (self.puzzles > 0).then(|| self.lengths / self.puzzles as f64)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SolverSummary {
    pub label: String,
    pub attempted: usize,
    pub solved: usize,
    pub unsolvable: usize,
    /// By a limit, or by the user.
    pub stopped: usize,
    pub failed: usize,
    pub skipped: usize,
    /// For each reason to skip, the puzzles that it applies to.
    pub skip_reasons: BTreeMap<String, Vec<String>>,
    /// Over the puzzles that all solvers solved.
    pub common: Means,
    /// The same, by the puzzle's shortest known length.
    pub by_length: BTreeMap<u32, Means>,
}

impl SolverSummary {
    /// A line for each reason: `nbs on a, b and 3 more: the reason`.
    pub fn skips(&self) -> impl Iterator<Item = String> {
        const MAX_NAMED: usize = 20;
        self.skip_reasons.iter().map(|(reason, names)| {
            let (named, rest) = names.split_at(names.len().min(MAX_NAMED));
            let more =
                (!rest.is_empty()).then(|| format!(" and {} more", units::count(rest.len())));
            format!("{} on {}{}: {reason}", self.label, named.join(", "), more.unwrap_or_default())
        })
    }

    /// Its label, solved and stopped counts, mean length, and the mean of each [`Measure`].
    pub fn cells(&self) -> Vec<String> {
        let solved = format!("{}/{}", units::count(self.solved), units::count(self.attempted));
        let mean = |&measure: &Measure| self.common.of(measure).map(|mean| measure.show(mean));
        let length = self.common.length().map(|length| format!("{length:.2}"));
        let means = std::iter::once(length).chain(Measure::ALL.iter().map(mean));
        let counts = [self.label.clone(), solved, units::count(self.stopped)];
        counts.into_iter().chain(means.map(|mean| mean.unwrap_or_else(|| "-".to_owned()))).collect()
    }
}

/// What all solvers together found for one puzzle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PuzzleSummary {
    pub shortest: Option<u32>,
    pub is_common: bool,
    pub is_flagged: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub solvers: Vec<SolverSummary>,
    pub puzzles: Vec<PuzzleSummary>,
    /// How many puzzles all solvers solved. A solver that applied to none does not count.
    pub common: usize,
    /// Puzzles by their shortest known length.
    pub lengths: BTreeMap<u32, usize>,
    /// Results that cannot all be right.
    pub alarms: Vec<String>,
    /// The pairs that failed, and why.
    pub errors: Vec<String>,
}

impl Summary {
    pub fn of(results: &Results) -> Self {
        Self::in_words(results, Naming::CommandLine)
    }

    /// `naming` is for the reasons why pairs were skipped.
    pub fn in_words(results: &Results, naming: Naming) -> Self {
        let solver = |label: &String| SolverSummary { label: label.clone(), ..Default::default() };
        let mut summary = Self {
            solvers: results.header.solvers.iter().map(solver).collect(),
            puzzles: vec![PuzzleSummary::default(); results.header.puzzles],
            ..Self::default()
        };
        for skip in &results.skips {
            let solver = &mut summary.solvers[skip.pair.solver];
            solver.skipped += 1;
            let name = skip.name.clone().unwrap_or_else(|| format!("no. {}", skip.pair.puzzle + 1));
            let reason =
                skip.refusal.as_ref().map_or_else(|| skip.reason.clone(), |own| own.words(naming));
            solver.skip_reasons.entry(reason).or_default().push(name);
        }
        for row in &results.rows {
            let solver = &mut summary.solvers[row.pair.solver];
            solver.attempted += 1;
            match row.status {
                Status::Solved => solver.solved += 1,
                Status::Unsolvable => solver.unsolvable += 1,
                Status::Failed => solver.failed += 1,
                Status::TimeLimit
                | Status::MemoryLimit
                | Status::DiskFull
                | Status::Cancelled
                | Status::TooLong => {
                    solver.stopped += 1;
                }
            }
            let blame = |error| format!("{}: {}: {error}", row.name, solver.label);
            summary.errors.extend(row.error.as_ref().map(blame));
        }
        let rivals = summary.solvers.iter().filter(|solver| solver.attempted > 0).count();
        for rows in results.sorted_rows().chunk_by(|a, b| a.pair.puzzle == b.pair.puzzle) {
            summary.add_puzzle(rows, rivals);
        }
        summary
    }

    fn add_puzzle(&mut self, rows: &[&Row], rivals: usize) {
        let alarms: Vec<_> = rows.iter().filter_map(|row| self.alarm(row, rows)).collect();
        let puzzle = PuzzleSummary {
            shortest: rows.iter().filter_map(|row| row.length).min(),
            is_common: rows.iter().filter(|row| row.is_solved()).count() == rivals,
            is_flagged: !alarms.is_empty(),
        };
        self.alarms.extend(alarms);
        self.puzzles[rows[0].pair.puzzle] = puzzle;
        let Some(shortest) = puzzle.shortest else { return };
        *self.lengths.entry(shortest).or_default() += 1;
        if puzzle.is_common {
            self.common += 1;
            for row in rows {
                let solver = &mut self.solvers[row.pair.solver];
                solver.common.add(row);
                solver.by_length.entry(shortest).or_default().add(row);
            }
        }
    }

    fn alarm(&self, row: &Row, all: &[&Row]) -> Option<String> {
        let label = |row: &Row| &self.solvers[row.pair.solver].label;
        let proven = if row.status == Status::Unsolvable { u32::MAX } else { row.lower_bound };
        let claim = || match (row.status, row.length) {
            (Status::Unsolvable, _) => "finds no solution".to_owned(),
            (_, Some(length)) => format!("gives {length}"),
            _ => format!("proves at least {proven}"),
        };
        let beats = |other: &&&Row| {
            other.metric == row.metric
                && other.length.or(other.best_length).is_some_and(|l| l < proven)
        };
        let objection = match (all.iter().find(beats), row.expected) {
            (Some(other), _) => {
                format!("{} gives {}", label(other), other.length.or(other.best_length)?)
            }
            (_, Some(expected))
                if expected < proven || row.length.is_some_and(|l| l < expected) =>
            {
                format!("{expected} is expected")
            }
            _ => return None,
        };
        Some(format!("{}: {} {}, but {objection}", row.name, label(row), claim()))
    }

    /// `Means are over the 12 puzzles that every solver solved.`
    pub fn basis(&self) -> String {
        format!(
            "Means are over the {} that every solver solved.",
            units::counted(self.common, "puzzle")
        )
    }
}
