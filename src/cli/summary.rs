//! What `batch` and `merge` print at their end.

use std::path::Path;

use super::terminal::{self, Exit};
use crate::batch::{Measure, Reference, Results, SolverSummary, Summary, tables};
use crate::error::Result;
use crate::render::table::Table;
use crate::solver::Shard;
use crate::units;

const MEANS: [(&str, Measure); 8] = [
    ("mean length", Measure::Length),
    ("mean time", Measure::Time),
    ("mean nodes", Measure::Expanded),
    ("mean peak", Measure::PeakNodes),
    ("per node", Measure::TimePerNode),
    ("memory", Measure::PeakBytes),
    ("generated", Measure::Generated),
    ("branching", Measure::Branching),
];

/// Prints the summary, and gives the exit status that the results call for.
pub(super) fn conclude(results: &Results, folder: &Path) -> Result<Exit> {
    let summary = Summary::of(results);
    for skip in summary.solvers.iter().flat_map(SolverSummary::skips) {
        terminal::tell(format!("skipped: {skip}"));
    }
    summary.errors.iter().take(50).for_each(|error| terminal::tell(format!("error: {error}")));
    warn_of(&summary.alarms);
    let titles = ["solver", "solved", "stopped"].into_iter().chain(MEANS.map(|(title, _)| title));
    let rows = std::iter::once(titles.map(String::from).collect())
        .chain(summary.solvers.iter().map(cells));
    terminal::print(format!("{}\n{}", terminal::table(&Vec::from_iter(rows)), summary.basis()))?;
    for reference in Reference::ALL {
        print_table(&tables::agreement(&summary, reference))?;
    }
    terminal::print(format!("{} pairs are in {}.", results.progress(), folder.display()))?;
    let is_all_skipped = results.rows.is_empty() && !results.skips.is_empty();
    Ok(match results.rows.iter().all(|row| row.is_solved()) {
        _ if is_all_skipped && results.header.shard == Shard::WHOLE => Exit::BadInput,
        true => Exit::Success,
        false => Exit::NotSolved,
    })
}

pub(super) fn warn_of(alarms: &[String]) {
    for alarm in alarms.iter().take(50) {
        terminal::tell(format!("WARNING, RESULTS DISAGREE: {alarm}"));
    }
}

fn cells(solver: &SolverSummary) -> Vec<String> {
    let solved = format!("{}/{}", units::count(solver.solved), units::count(solver.runs.len()));
    let mean = |(_, measure): (_, Measure)| {
        solver.common.mean(measure).map_or("-".to_owned(), |mean| measure.unit().show(mean.value))
    };
    [solver.label.clone(), solved, units::count(solver.stopped)]
        .into_iter()
        .chain(MEANS.map(mean))
        .collect()
}

fn print_table(table: &Table) -> Result<()> {
    if table.rows.is_empty() {
        return Ok(());
    }
    let titles = table.columns.iter().map(|column| column.title.to_lowercase()).collect();
    let rows = std::iter::once(titles).chain(table.rows.iter().map(|row| table.show(row)));
    terminal::print(format!("\n{}\n{}", terminal::table(&Vec::from_iter(rows)), table.basis))
}
