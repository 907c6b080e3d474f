//! A batch's rows, grouped so that no mean favours a solver by leaving its failures out.
//!
//! Solvers are compared as a whole on the puzzles that all of them solved. At one length, a solver
//! has a mean only if it solved every puzzle of that length.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::alarms;
use super::sample::Sample;
use crate::batch::{Results, Row, Thesis};
use crate::puzzle::Metric;
use crate::solver::{Naming, Settings, Status};
use crate::units;

/// The part of a batch to look at.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Filter {
    /// Solvers, by their places in the plan.
    pub left_out: BTreeSet<usize>,
    pub lengths: Option<RangeInclusive<u32>>,
}

impl Filter {
    /// `Only lengths 10 to 20, and without 2 solvers.`
    pub fn describe(&self) -> Option<String> {
        let lengths =
            self.lengths.as_ref().map(|own| format!("lengths {} to {}", own.start(), own.end()));
        let solvers =
            (!self.left_out.is_empty()).then(|| units::counted(self.left_out.len(), "solver"));
        match (lengths, solvers) {
            (Some(lengths), Some(solvers)) => {
                Some(format!("Only {lengths}, and without {solvers}."))
            }
            (Some(lengths), None) => Some(format!("Only {lengths}.")),
            (None, solvers) => solvers.map(|solvers| format!("Without {solvers}.")),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SolverSummary {
    /// Its place in the plan.
    pub index: usize,
    pub label: String,
    /// In the order of their puzzles.
    pub runs: Vec<Arc<Row>>,
    pub solved: usize,
    pub unsolvable: usize,
    /// By a limit, or by the user.
    pub stopped: usize,
    /// For each reason to skip, the puzzles that it applies to.
    skip_reasons: BTreeMap<String, Vec<String>>,
    /// On the puzzles that all solvers solved.
    pub common: Sample,
    /// For each length of which it solved every puzzle.
    pub by_length: BTreeMap<u32, Sample>,
}

impl SolverSummary {
    pub fn skipped(&self) -> usize {
        self.skip_reasons.values().map(Vec::len).sum()
    }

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

    pub fn run_on(&self, puzzle: usize) -> Option<&Row> {
        Some(&self.runs[self.runs.binary_search_by_key(&puzzle, |row| row.pair.puzzle).ok()?])
    }

    fn add(&mut self, row: &Arc<Row>) {
        self.runs.push(Arc::clone(row));
        match row.status {
            Status::Solved => self.solved += 1,
            Status::Unsolvable => self.unsolvable += 1,
            Status::Failed => {}
            Status::TimeLimit
            | Status::MemoryLimit
            | Status::DiskFull
            | Status::Cancelled
            | Status::TooLong => self.stopped += 1,
        }
    }
}

/// What all solvers together found for one puzzle, whatever the filter.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PuzzleSummary {
    /// The proven one, else the one that the input expects, else the shortest found.
    pub length: Option<u32>,
    /// What that counts, unless it is only the shortest found.
    pub proven_in: Option<Metric>,
    pub is_flagged: bool,
}

impl PuzzleSummary {
    fn of(rows: &[Arc<Row>], is_flagged: bool) -> Self {
        let least = |length: fn(&Row) -> Option<u32>| {
            let lengths = rows.iter().filter_map(|row| Some((length(row)?, row.metric)));
            lengths.min_by_key(|&(length, _)| length)
        };
        let proven = least(|row| row.length.filter(|_| row.optimal)).or(least(|row| row.expected));
        let length = proven.or(least(|row| row.length)).map(|(length, _)| length);
        Self { length, proven_in: proven.map(|(_, metric)| metric), is_flagged }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub filter: Filter,
    /// Of all the plan's solvers.
    pub labels: Vec<String>,
    /// The same; empty if the folder's plan is not the one that ran.
    pub settings: Vec<Settings>,
    pub thesis: Option<Thesis>,
    /// Those that the filter keeps.
    pub solvers: Vec<SolverSummary>,
    pub puzzles: Vec<PuzzleSummary>,
    /// How many puzzles all solvers solved. A solver that solved none does not count.
    pub common: usize,
    /// How many puzzles have each length, of those that every solver has had its turn at.
    pub lengths: BTreeMap<u32, usize>,
    /// How many more have a solution for all we know, but no known length.
    pub unmeasured: usize,
    /// Results that cannot all be right. The filter hides none of these, and no error.
    pub alarms: Vec<String>,
    /// The pairs that failed, and why.
    pub errors: Vec<String>,
}

impl Summary {
    /// Of everything, in the command line's words.
    pub fn of(results: &Results) -> Self {
        Self::filtered(results, Filter::default(), Naming::CommandLine)
    }

    pub fn filtered(results: &Results, filter: Filter, naming: Naming) -> Self {
        let labels = results.solver_names(naming);
        let solver = |(index, label): (usize, &String)| SolverSummary {
            index,
            label: label.clone(),
            ..Default::default()
        };
        let kept = labels.iter().enumerate().filter(|(index, _)| !filter.left_out.contains(index));
        let mut summary = Self {
            solvers: kept.map(solver).collect(),
            settings: results.solvers().to_vec(),
            thesis: results.plan.thesis.clone(),
            puzzles: vec![PuzzleSummary::default(); results.header.puzzles],
            labels,
            filter,
            ..Self::default()
        };
        let mut rows = results.rows.clone();
        rows.sort_by_key(|row| row.pair);
        let by_puzzle = || rows.chunk_by(|a, b| a.pair.puzzle == b.pair.puzzle);
        by_puzzle().for_each(|rows| summary.add_rows(rows));
        let skipped = summary.add_skips(results, naming);
        let rivals = summary.solvers.iter().filter(|solver| solver.solved > 0).count();
        for rows in by_puzzle() {
            summary.add_to_samples(rows, skipped[rows[0].pair.puzzle], rivals);
        }
        for solver in &mut summary.solvers {
            solver.by_length.retain(|length, sample| sample.size() == summary.lengths[length]);
        }
        summary
    }

    /// Whether the filter keeps a puzzle.
    fn has(&self, puzzle: usize) -> bool {
        let length = self.puzzles[puzzle].length;
        self.filter.lengths.as_ref().is_none_or(|own| length.is_some_and(|at| own.contains(&at)))
    }

    fn place_of(&self, solver: usize) -> Option<usize> {
        self.solvers.binary_search_by_key(&solver, |own| own.index).ok()
    }

    /// By its place in the plan, if the filter keeps it.
    pub fn solver(&self, index: usize) -> Option<&SolverSummary> {
        Some(&self.solvers[self.place_of(index)?])
    }

    /// Those that the filter keeps, solver by solver.
    pub fn runs(&self) -> impl Iterator<Item = &Arc<Row>> {
        self.solvers.iter().flat_map(|solver| &solver.runs)
    }

    /// All are of one puzzle.
    fn add_rows(&mut self, rows: &[Arc<Row>]) {
        let (puzzle, before) = (rows[0].pair.puzzle, self.alarms.len());
        self.alarms.extend(rows.iter().filter_map(|row| alarms::against(row, rows, &self.labels)));
        self.puzzles[puzzle] = PuzzleSummary::of(rows, self.alarms.len() > before);
        for row in rows {
            let blame = |error| format!("{}: {}: {error}", row.name, self.labels[row.pair.solver]);
            self.errors.extend(row.error.as_ref().map(blame));
            if let Some(place) = self.place_of(row.pair.solver).filter(|_| self.has(puzzle)) {
                self.solvers[place].add(row);
            }
        }
    }

    /// Returns how many solvers skipped each puzzle.
    fn add_skips(&mut self, results: &Results, naming: Naming) -> Vec<usize> {
        let mut skipped = vec![0; self.puzzles.len()];
        for skip in &results.skips {
            let puzzle = skip.pair.puzzle;
            let Some(place) = self.place_of(skip.pair.solver).filter(|_| self.has(puzzle)) else {
                continue;
            };
            skipped[puzzle] += 1;
            let name = skip.name.clone().unwrap_or_else(|| format!("no. {}", puzzle + 1));
            let reason =
                skip.refusal.as_ref().map_or_else(|| skip.reason.clone(), |own| own.words(naming));
            self.solvers[place].skip_reasons.entry(reason).or_default().push(name);
        }
        skipped
    }

    /// All are of one puzzle, which `skipped` solvers passed over.
    fn add_to_samples(&mut self, rows: &[Arc<Row>], skipped: usize, rivals: usize) {
        let puzzle = rows[0].pair.puzzle;
        let place = |row: &Row| self.place_of(row.pair.solver).filter(|_| self.has(puzzle));
        let mut kept: Vec<_> = rows.iter().filter_map(|row| Some((place(row)?, row))).collect();
        let is_done = !kept.is_empty() && kept.len() + skipped == self.solvers.len();
        let length = self.puzzles[puzzle].length.filter(|_| is_done);
        match length {
            Some(length) => *self.lengths.entry(length).or_default() += 1,
            None if rows.iter().any(|row| row.status == Status::Unsolvable) => {}
            None => self.unmeasured += usize::from(is_done),
        }
        kept.retain(|(_, row)| row.is_solved());
        let is_common = !kept.is_empty() && kept.len() == rivals;
        self.common += usize::from(is_common);
        for (place, row) in kept {
            let SolverSummary { common, by_length, .. } = &mut self.solvers[place];
            common.0.extend(is_common.then(|| Arc::clone(row)));
            if let Some(length) = length {
                by_length.entry(length).or_default().0.push(Arc::clone(row));
            }
        }
    }

    /// `Means are over the 12 puzzles that every solver solved.`
    pub fn basis(&self) -> String {
        if self.common == 0 && self.solvers.iter().any(|solver| solver.solved > 0) {
            return "There are no means, since no puzzle was solved by every solver. Filter the weakest out.".to_owned();
        }
        format!("Means are over the {}.", self.common_set())
    }

    /// `12 puzzles that every solver solved`
    pub(super) fn common_set(&self) -> String {
        let puzzles = units::counted(self.common, "puzzle");
        match self.luckless().count() {
            luckless if luckless == 0 || self.common == 0 => {
                format!("{puzzles} that every solver solved")
            }
            luckless => format!(
                "{puzzles} that every solver solved, but for {} that solved none",
                units::count(luckless)
            ),
        }
    }

    /// The solvers that ran, and solved nothing.
    fn luckless(&self) -> impl Iterator<Item = &SolverSummary> {
        self.solvers.iter().filter(|solver| solver.solved == 0 && !solver.runs.is_empty())
    }

    /// For a chart in which they have no mark.
    pub(super) fn naming_luckless(&self, basis: String) -> String {
        let names: Vec<_> = self.luckless().map(|solver| solver.label.as_str()).collect();
        if names.is_empty() {
            basis
        } else {
            format!("Nothing was solved by {}. {basis}", names.join("; "))
        }
    }

    pub fn basis_by_length(&self) -> String {
        let unknown = (self.unmeasured > 0).then(|| {
            format!(" Left out: {} of unknown length.", units::counted(self.unmeasured, "puzzle"))
        });
        "A solver has a mean where it solved every puzzle of the length.".to_owned()
            + &unknown.unwrap_or_default()
    }

    /// What went into a chart or a table, with what the filter took out.
    pub(super) fn noting_filter(&self, basis: String) -> String {
        self.filter.describe().into_iter().fold(basis, |basis, filter| format!("{filter} {basis}"))
    }
}
