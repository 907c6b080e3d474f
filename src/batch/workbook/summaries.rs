//! The sheets after the rows. Formulas of users may point into them, so new columns go at the end.

use rust_xlsxwriter::{Color, Format, Workbook, Worksheet, XlsxError};

use super::cells::{HEADER_ROW, Writer, header, number_format};
use super::charts::{self, Curve, Plotted};
use crate::batch::analysis::Sample;
use crate::batch::row::Cell;
use crate::batch::{Measure, Reference, Results, SolverSummary, Summary, solver_styles, tables};
use crate::render::chart::Style;
use crate::units::Unit;

/// A larger table would only repeat, slowly, what the rows hold.
const MOST_CELLS: usize = 100_000;
/// Excel's limit, at two columns a solver.
const MOST_SOLVERS_IN_A_GRID: usize = 8_000;

/// A column that is worked out from a sample.
#[derive(Clone, Copy, PartialEq)]
enum Statistic {
    Mean(Measure),
    Margin(Measure),
    Deviation(Measure),
    TotalTime,
}

#[rustfmt::skip]
const BY_SOLVER: [Statistic; 10] = {
    use {Measure::*, Statistic::*};
    [Mean(Length), Mean(Time), Mean(Expanded), Mean(PeakNodes), Mean(TimePerNode), Mean(PeakBytes),
     Mean(Generated), Mean(Branching), Margin(Time), Margin(Expanded)]
};
#[rustfmt::skip]
const BY_LENGTH: [Statistic; 13] = {
    use {Measure::*, Statistic::*};
    [Mean(Time), Mean(Expanded), Mean(PeakNodes), Mean(TimePerNode), Mean(PeakBytes), Mean(Length),
     Deviation(Expanded), Deviation(Time), TotalTime,
     Mean(Generated), Mean(Branching), Margin(Time), Margin(Expanded)]
};

impl Statistic {
    fn measure(self) -> Measure {
        match self {
            Self::Mean(measure) | Self::Margin(measure) | Self::Deviation(measure) => measure,
            Self::TotalTime => Measure::Time,
        }
    }

    fn title(self) -> String {
        let noun = match self.measure() {
            Measure::Expanded => "expanded",
            Measure::Generated => "generated",
            Measure::Time => "seconds",
            Measure::TimePerNode => "ns per node",
            Measure::Branching => "branching factor",
            Measure::PeakNodes => "peak nodes",
            Measure::PeakBytes => "peak bytes",
            Measure::Length => "length",
        };
        match self {
            Self::Mean(_) => format!("mean {noun}"),
            Self::Margin(_) => format!("95% margin of {noun}"),
            Self::Deviation(_) => format!("sd of {noun}"),
            Self::TotalTime => format!("total {noun}"),
        }
    }

    /// Its unit in the sheet, and how many of those make the measure's own.
    fn unit(self) -> (Unit, f64) {
        match self.measure() {
            Measure::TimePerNode => (Unit::Amount, 1e9),
            other => (other.unit(), 1.0),
        }
    }

    fn cell(self, sample: &Sample) -> Cell<'static> {
        let mean = sample.mean(self.measure());
        let value = match self {
            Self::Mean(_) => mean.map(|mean| mean.value),
            Self::Margin(_) => mean.and_then(|mean| mean.margin()),
            Self::Deviation(_) => mean.and_then(|mean| mean.deviation),
            Self::TotalTime => Some(sample.total_seconds()),
        };
        value.map_or(Cell::Empty, |value| Cell::Number(value * self.unit().1))
    }
}

pub(super) fn add(
    workbook: &mut Workbook,
    writer: &mut Writer,
    results: &Results,
) -> Result<(), XlsxError> {
    let summary = Summary::of(results);
    by_solver(workbook.add_worksheet().set_name("By solver")?, writer, &summary)?;
    by_length(workbook.add_worksheet().set_name("By length")?, writer, &summary)?;
    let has_room = summary.puzzles.len() * summary.solvers.len() <= MOST_CELLS;
    let mut others = Vec::new();
    if has_room && (2..=MOST_SOLVERS_IN_A_GRID).contains(&summary.solvers.len()) {
        others.push(("By puzzle".to_owned(), tables::grid(&summary, Measure::Expanded, Some(0))));
    }
    for reference in Reference::ALL {
        let name = reference.headings()[0];
        others
            .extend(has_room.then(|| (name.to_owned(), tables::comparisons(&summary, reference))));
        others.push((format!("{name} by solver"), tables::agreement(&summary, reference)));
    }
    for (name, table) in others.iter().filter(|(_, table)| !table.rows.is_empty()) {
        writer.table(workbook.add_worksheet().set_name(name)?, table)?;
    }
    about(workbook.add_worksheet().set_name("About")?, writer, results, &summary, has_room)
}

/// Returns the columns that are charted.
fn heading(
    sheet: &mut Worksheet,
    first: &[&str],
    statistics: &[Statistic],
) -> Result<[Plotted; 2], XlsxError> {
    let titles: Vec<_> = statistics.iter().map(|own| own.title()).collect();
    header(
        sheet,
        HEADER_ROW,
        &Vec::from_iter(first.iter().copied().chain(titles.iter().map(String::as_str))),
    )?;
    sheet.set_column_width(0, 34)?;
    for (statistic, column) in statistics.iter().zip(first.len() as u16..) {
        sheet.set_column_format(column, &number_format(statistic.unit().0))?;
    }
    let column =
        |wanted| (first.len() + statistics.iter().take_while(|&&own| own != wanted).count()) as u16;
    Ok([Measure::Expanded, Measure::Time].map(|measure| Plotted {
        title: Statistic::Mean(measure).title(),
        means: column(Statistic::Mean(measure)),
        margins: column(Statistic::Margin(measure)),
    }))
}

fn by_solver(
    sheet: &mut Worksheet,
    writer: &mut Writer,
    summary: &Summary,
) -> Result<(), XlsxError> {
    sheet.write_string(0, 0, summary.basis())?;
    if !summary.alarms.is_empty() {
        let alarm = format!("{} RESULTS DISAGREE: see the About sheet", summary.alarms.len());
        sheet.write_string_with_format(
            1,
            0,
            alarm,
            &Format::new().set_bold().set_font_color(Color::Red),
        )?;
    }
    let counts = ["solver", "attempted", "solved", "unsolvable", "stopped", "skipped"];
    let plotted = heading(sheet, &counts, &BY_SOLVER)?;
    for (own, row) in summary.solvers.iter().zip(HEADER_ROW + 1..) {
        let tallies = [own.runs.len(), own.solved, own.unsolvable, own.stopped, own.skipped()];
        let first = std::iter::once(Cell::Text(&own.label))
            .chain(tallies.map(|count| Cell::Count(count as u64)));
        writer.row(
            sheet,
            row,
            first.chain(BY_SOLVER.map(|statistic| statistic.cell(&own.common))),
        )?;
    }
    let rows = HEADER_ROW + 1..=HEADER_ROW + summary.solvers.len() as u32;
    if summary.common > 0 { charts::points(sheet, &plotted, rows) } else { Ok(()) }
}

fn by_length(
    sheet: &mut Worksheet,
    writer: &mut Writer,
    summary: &Summary,
) -> Result<(), XlsxError> {
    const FIRST: [&str; 3] = ["solver", "shortest length", "puzzles"];
    sheet.write_string(0, 0, summary.basis_by_length())?;
    let (plotted, styles) = (heading(sheet, &FIRST, &BY_LENGTH)?, solver_styles(&summary.settings));
    let (mut curves, mut row) = (Vec::new(), HEADER_ROW);
    for solver in summary.solvers.iter().filter(|solver| !solver.by_length.is_empty()) {
        let first = row + 1;
        for (&length, sample) in &solver.by_length {
            row += 1;
            let cells = [
                Cell::Text(&solver.label),
                Cell::Count(length.into()),
                Cell::Count(sample.size() as u64),
            ];
            writer.row(
                sheet,
                row,
                cells.into_iter().chain(BY_LENGTH.map(|own| own.cell(sample))),
            )?;
        }
        let style = styles.get(solver.index).copied().unwrap_or(Style::solid(solver.index));
        curves.push(Curve { rows: first..=row, style });
    }
    charts::curves(sheet, &plotted, &curves, (FIRST.len() + BY_LENGTH.len() + 1) as u16)
}

fn about(
    sheet: &mut Worksheet,
    writer: &mut Writer,
    results: &Results,
    summary: &Summary,
    has_room: bool,
) -> Result<(), XlsxError> {
    let mut facts = results.origin();
    if let Some(thesis) = &results.plan.thesis {
        facts.push(("published in", thesis.credit.clone()));
        facts.extend(thesis.differences.iter().map(|why| ("difference", why.clone())));
    }
    let left_out = "the sheets with a row for each puzzle, which slidebench report writes as CSV";
    facts.extend((!has_room).then(|| ("too large", left_out.to_owned())));
    facts.extend(summary.solvers.iter().flat_map(SolverSummary::skips).map(|why| ("skipped", why)));
    facts.extend(summary.errors.iter().take(10_000).map(|error| ("error", error.clone())));
    facts.extend(summary.alarms.iter().take(10_000).map(|alarm| ("DISAGREES", alarm.clone())));
    sheet.set_column_width(0, 18)?.set_column_width(1, 90)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0);
    sheet.set_column_format(0, &Format::new().set_bold())?;
    sheet.set_column_format(1, &Format::new().set_text_wrap())?;
    let write = |((name, fact), row): (&(&str, String), u32)| {
        writer.row(sheet, row, [Cell::Text(name), Cell::Text(fact)])
    };
    facts.iter().zip(0..).try_for_each(write)
}
