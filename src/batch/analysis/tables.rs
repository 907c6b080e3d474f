//! A batch's tables.

use std::collections::BTreeMap;

use super::reference::Comparison;
use super::sample::Mean;
use super::{Agreement, Measure, Reference, Sample, SolverSummary, Summary};
use crate::batch::Row;
use crate::render::table::{Aside, Cell, Column, Table};
use crate::solver::Status;
use crate::units::Unit;

const MARGINS: &str = "Each ± is a 95% confidence interval.";

/// Which of a table of means. All of it is too wide for a printed page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    All,
    Nodes,
    TimeAndMemory,
}

impl Part {
    pub const FOR_PRINT: [Self; 2] = [Self::Nodes, Self::TimeAndMemory];

    fn measures(self) -> &'static [Measure] {
        use Measure::*;
        match self {
            Self::All => {
                &[Length, Time, TimePerNode, Expanded, Generated, Branching, PeakNodes, PeakBytes]
            }
            Self::Nodes => &[Length, Expanded, Generated, Branching],
            Self::TimeAndMemory => &[Time, TimePerNode, PeakNodes, PeakBytes],
        }
    }

    fn title(self, whole: &str) -> String {
        match self {
            Self::All => whole.to_owned(),
            Self::Nodes => format!("{whole}: nodes"),
            Self::TimeAndMemory => format!("{whole}: time and memory"),
        }
    }

    fn columns(self) -> impl Iterator<Item = Column> {
        // The lengths are a fact about the puzzles more than about the solver.
        let aside = |own: Measure| (own != Measure::Length).then_some(Aside::Margin);
        self.measures()
            .iter()
            .map(move |&own| Column { aside: aside(own), ..Column::of(own.heading(), own.unit()) })
    }

    fn cells(self, sample: &Sample) -> impl Iterator<Item = Cell> {
        let cell = |mean: Mean| Cell::Number(mean.value, mean.margin());
        self.measures().iter().map(move |&own| sample.mean(own).map_or(Cell::EMPTY, cell))
    }
}

fn table(
    summary: &Summary,
    title: impl ToString,
    basis: String,
    columns: Vec<Column>,
    rows: Vec<Vec<Cell>>,
) -> Table {
    Table { title: title.to_string(), basis: summary.noting_filter(basis), columns, rows }
}

fn counts<const N: usize>(titles: [&str; N]) -> [Column; N] {
    titles.map(|title| Column::of(title, Unit::Whole))
}

fn ratio(value: f64, to: f64) -> Option<f64> {
    (to > 0.0).then(|| value / to)
}

pub(crate) fn by_solver(summary: &Summary, part: Part) -> Table {
    let columns = [Column::text("Solver")].into_iter().chain(counts(["Runs", "Solved"]));
    let row = |own: &SolverSummary| {
        let counts = [own.runs.len(), own.solved].map(Cell::count);
        [Cell::text(&own.label)].into_iter().chain(counts).chain(part.cells(&own.common)).collect()
    };
    let (basis, rows) = (format!("{} {MARGINS}", summary.basis()), summary.solvers.iter().map(row));
    table(
        summary,
        part.title("By solver"),
        basis,
        columns.chain(part.columns()).collect(),
        rows.collect(),
    )
}

pub(crate) fn by_length(summary: &Summary, part: Part) -> Table {
    let columns = [Column::text("Solver")].into_iter().chain(counts(["Shortest", "n"]));
    let total = (part == Part::All).then(|| Column::of("Total time", Unit::Seconds));
    let mut rows = Vec::new();
    for solver in &summary.solvers {
        for (&length, sample) in &solver.by_length {
            let first =
                [Cell::text(&solver.label), Cell::number(Some(length)), Cell::count(sample.size())];
            let total = total.as_ref().map(|_| Cell::number(Some(sample.total_seconds())));
            rows.push(first.into_iter().chain(part.cells(sample)).chain(total).collect());
        }
    }
    let basis = format!("{} {MARGINS}", summary.basis_by_length());
    table(
        summary,
        part.title("By length"),
        basis,
        columns.chain(part.columns()).chain(total).collect(),
        rows,
    )
}

/// Why a run has no figure to compare.
fn absent(status: Status) -> Cell {
    Cell::Absent(match status {
        Status::Solved => return Cell::EMPTY,
        Status::Unsolvable => "unsolvable",
        Status::TimeLimit => "out of time",
        Status::MemoryLimit => "out of memory",
        Status::Cancelled => "cancelled",
        Status::TooLong => "none found",
        Status::DiskFull => "disk full",
        Status::Failed => "failed",
    })
}

/// Puzzles by solvers, with ratios to the solver at that place in the plan if there is one.
pub(crate) fn grid(summary: &Summary, measure: Measure, baseline: Option<usize>) -> Table {
    let baseline = baseline.and_then(|index| summary.solver(index));
    let is_compared = |own: &SolverSummary| baseline.is_some_and(|base| base.index != own.index);
    let column = |own: &SolverSummary| Column {
        aside: is_compared(own).then_some(Aside::Ratio),
        ..Column::of(&own.label, measure.unit_of_a_run())
    };
    let cell = |own: &SolverSummary, value: &dyn Fn(&SolverSummary) -> Option<f64>| {
        let (value, base) = (value(own)?, baseline.filter(|_| is_compared(own)).and_then(value));
        Some(Cell::Number(value, base.and_then(|base| ratio(value, base))))
    };
    let row = |(&puzzle, name): (&usize, &&String)| {
        let value =
            |own: &SolverSummary| measure.of(own.run_on(puzzle).filter(|row| row.is_solved())?);
        let why =
            |own: &SolverSummary| own.run_on(puzzle).map_or(Cell::EMPTY, |row| absent(row.status));
        let cells = summary.solvers.iter().map(|own| cell(own, &value).unwrap_or_else(|| why(own)));
        [Cell::text(name), Cell::number(summary.puzzles[puzzle].length)]
            .into_iter()
            .chain(cells)
            .collect()
    };
    let names: BTreeMap<_, _> = summary.runs().map(|row| (row.pair.puzzle, &row.name)).collect();
    let mut rows: Vec<Vec<Cell>> = names.iter().map(row).collect();

    let mut basis = "Each figure is of a run that solved its puzzle.".to_owned();
    if summary.common > 1 {
        let mean = |own: &SolverSummary| own.common.mean(measure).map(|mean| mean.value);
        let means = summary.solvers.iter().map(|own| cell(own, &mean).unwrap_or(Cell::EMPTY));
        rows.push([Cell::text("Mean"), Cell::EMPTY].into_iter().chain(means).collect());
        basis = summary.basis();
    }
    basis.extend(baseline.map(|base| format!(" Ratios are to {}.", base.label)));
    let columns = [Column::text("Puzzle")].into_iter().chain(counts(["Length"]));
    let columns = columns.chain(summary.solvers.iter().map(column)).collect();
    table(summary, format!("By puzzle: {measure}"), basis, columns, rows)
}

/// Each run that has a figure to be held against.
pub(crate) fn comparisons(summary: &Summary, reference: Reference) -> Table {
    let mut rows = Vec::new();
    for solver in &summary.solvers {
        for Comparison { name, theirs, ours } in reference.comparisons(summary, solver) {
            rows.push(vec![
                Cell::Text(name),
                Cell::text(&solver.label),
                Cell::Number(theirs, None),
                ours.map_or_else(absent, |ours| Cell::Number(ours, None)),
                Cell::number(ours.ok().and_then(|ours| ratio(ours, theirs))),
            ]);
        }
    }
    let columns =
        ["Puzzle", "Solver"].map(Column::text).into_iter().chain(counts(reference.headings()));
    let columns = columns.chain([Column::of("Ratio", Unit::Ratio)]).collect();
    let title = format!("{}, by run", reference.headings()[0]);
    table(summary, title, reference.basis().to_owned(), columns, rows)
}

/// The same, summed up for each solver.
pub(crate) fn agreement(summary: &Summary, reference: Reference) -> Table {
    let thesis = summary.thesis.as_ref().filter(|_| reference == Reference::Published);
    let row = |own: &SolverSummary| {
        let Agreement { figures, compared, exact, sums: [theirs, ours] } =
            Agreement::of(reference, own.runs.iter());
        let mean = |sum: f64| Cell::number(ratio(sum, compared as f64));
        let mut cells = vec![Cell::text(&own.label), Cell::count(compared)];
        cells.extend([mean(theirs), mean(ours), Cell::number(ratio(ours, theirs))]);
        if let Some(thesis) = thesis {
            let counted = summary.settings.get(own.index).and_then(|own| thesis.counts(own));
            let exact =
                if reference.has_means(summary, own) { Cell::EMPTY } else { Cell::count(exact) };
            cells.extend([exact, Cell::text(counted.unwrap_or_default())]);
        }
        (figures > 0).then_some(cells)
    };
    let mut columns = vec![Column::text("Solver"), Column::of("Compared", Unit::Whole)];
    columns
        .extend(counts(reference.headings()).into_iter().chain([Column::of("Ratio", Unit::Ratio)]));
    columns.extend(
        thesis
            .into_iter()
            .flat_map(|_| [Column::of("Exact", Unit::Whole), Column::text("What is counted")]),
    );
    let basis = format!("Means over the runs that ended. {}", reference.basis());
    let (title, rows) = (reference.headings()[0], summary.solvers.iter().filter_map(row));
    table(summary, format!("{title}, by solver"), basis, columns, rows.collect())
}

/// A stopped run has the figures that it had got to.
pub(crate) fn runs(summary: &Summary) -> Table {
    let measures = || Part::All.measures().iter().filter(|&&own| own != Measure::Length);
    let row = |row: &Row| {
        let length = row.length.map_or_else(|| absent(row.status), |own| Cell::number(Some(own)));
        let is_proven = Cell::text(if row.optimal { "yes" } else { "no" });
        let first = [
            Cell::text(&row.name),
            Cell::text(&summary.labels[row.pair.solver]),
            length,
            is_proven,
        ];
        first.into_iter().chain(measures().map(|own| Cell::number(own.of(row)))).collect()
    };
    let columns = ["Puzzle", "Solver"].map(Column::text).into_iter().chain(counts(["Length"]));
    let measures = measures().map(|own| Column::of(own.heading(), own.unit_of_a_run()));
    let columns = columns.chain([Column::text("Proven")]).chain(measures).collect();
    let mut all: Vec<_> = summary.runs().collect();
    all.sort_by_key(|row| row.pair);
    let basis = "A run that was stopped has the figures that it had got to.".to_owned();
    table(summary, "Every run", basis, columns, all.into_iter().map(|own| row(own)).collect())
}
