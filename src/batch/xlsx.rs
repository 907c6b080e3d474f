//! `results.xlsx`: the rows, summaries by solver and by length with charts, and their origin.

use std::path::Path;

use rust_xlsxwriter::{
    Chart, ChartLegendPosition, ChartType, Color, Format, Workbook, Worksheet, XlsxError,
};

use super::row::{Cell, Row};
use super::summary::{Means, SolverSummary};
use super::{Measure, Results, Summary};
use crate::disk::{Overwrite, write_atomically};
use crate::error::{Error, Result, contain_panic};

/// Excel's limit, less the header.
pub(super) const ROWS_A_SHEET: usize = 1_048_575;
const LONGEST_TEXT: usize = 16_000;
const BY_SOLVER: &str = "By solver";
const BY_LENGTH: &str = "By length";
const MEANS: [&str; 5] =
    ["mean seconds", "mean expanded", "mean peak nodes", "mean ns per node", "mean peak bytes"];
const SPREADS: [&str; 4] = ["mean length", "sd of expanded", "sd of seconds", "total seconds"];
const SECONDS: &str = "#,##0.000000";
/// Both summaries have a sentence on top, an empty row, and their header here.
const HEADER_ROW: u32 = 2;

/// A workbook whose first rows are written.
pub(super) struct Sheets {
    workbook: Workbook,
    rows: usize,
    rows_a_sheet: usize,
}

impl Sheets {
    /// Without rows, for the workbook at `path`.
    pub fn new(path: &Path, rows_a_sheet: usize) -> Result<Self> {
        // The temporary file goes beside the workbook, since a cluster's nodes may have no other
        // place to write.
        let scratch = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let begun = guarded(|| {
            let mut sheets = Self { workbook: Workbook::new(), rows: 0, rows_a_sheet };
            sheets.workbook.set_tempdir(scratch)?;
            sheets.add_sheet("Results").map(|()| sheets)
        });
        begun.map_err(|cause| Error::file("write", path, cause))
    }

    /// Rows must come in the order of their pairs.
    pub fn add(&mut self, row: &Row) -> Result<()> {
        guarded(|| self.write_row(row))
    }

    /// Adds the other rows of `results` and the summaries, and writes the file.
    pub fn finish(mut self, path: &Path, results: &Results) -> Result<()> {
        let bytes = guarded(|| {
            results.sorted_rows()[self.rows..].iter().try_for_each(|row| self.write_row(row))?;
            for number in 0..self.rows.div_ceil(self.rows_a_sheet).max(1) {
                let rows = (self.rows - number * self.rows_a_sheet).min(self.rows_a_sheet);
                let sheet = self.workbook.worksheet_from_index(number)?;
                sheet.autofilter(0, 0, rows as u32, Row::COLUMNS.len() as u16 - 1)?;
            }
            with_summaries(self.workbook, results)
        });
        let bytes = bytes.map_err(|cause| Error::file("write", path, cause))?;
        write_atomically(path, Overwrite::Allowed, |file| std::io::Write::write_all(file, &bytes))
    }

    fn add_sheet(&mut self, name: &str) -> Result<(), XlsxError> {
        style_rows(self.workbook.add_worksheet_with_constant_memory()?.set_name(name)?)
    }

    fn write_row(&mut self, row: &Row) -> Result<(), XlsxError> {
        let (number, place) = (self.rows / self.rows_a_sheet, self.rows % self.rows_a_sheet);
        if number > 0 && place == 0 {
            self.add_sheet(&format!("Results {}", number + 1))?;
        }
        self.rows += 1;
        write_cells(self.workbook.worksheet_from_index(number)?, place as u32 + 1, row.cells())
    }
}

/// The crate streams rows through a temporary file, and panics if that disk fills.
fn guarded<T>(work: impl FnOnce() -> Result<T, XlsxError>) -> Result<T> {
    contain_panic(|| work().map_err(Error::caused_by)).flatten()
}

fn with_summaries(mut workbook: Workbook, results: &Results) -> Result<Vec<u8>, XlsxError> {
    let summary = Summary::of(results);
    by_solver(workbook.add_worksheet().set_name(BY_SOLVER)?, &summary)?;
    by_length(workbook.add_worksheet().set_name(BY_LENGTH)?, &summary)?;
    about(workbook.add_worksheet().set_name("About")?, results, &summary)?;
    // Packing is most of the time that a large workbook takes.
    workbook.set_zip_compression_level(1).save_to_buffer()
}

fn header(sheet: &mut Worksheet, row: u32, titles: &[&str]) -> Result<(), XlsxError> {
    let style = Format::new().set_bold().set_background_color(Color::RGB(0xE3_E8F4));
    for (&title, column) in titles.iter().zip(0..) {
        sheet.set_column_width(column, title.len().max(9) as f64 + 4.0)?;
        sheet.write_string_with_format(row, column, title, &style)?;
    }
    sheet.set_freeze_panes(row + 1, 0)?.set_landscape().set_print_fit_to_pages(1, 0);
    Ok(())
}

/// Text is always written as a string, so nothing of the user's becomes a formula.
fn write_cells<'a>(
    sheet: &mut Worksheet,
    row: u32,
    cells: impl IntoIterator<Item = Cell<'a>>,
) -> Result<(), XlsxError> {
    for (cell, column) in cells.into_iter().zip(0..) {
        match cell {
            Cell::Text(text) => {
                sheet.write_string(row, column, &text[..text.floor_char_boundary(LONGEST_TEXT)])?
            }
            Cell::Count(count) => sheet.write_number(row, column, count as f64)?,
            Cell::Number(number) => sheet.write_number(row, column, number)?,
            Cell::Flag(flag) => sheet.write_boolean(row, column, flag)?,
            Cell::Empty => sheet,
        };
    }
    Ok(())
}

fn style_rows(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    header(sheet, 0, &Row::COLUMNS)?;
    sheet.set_column_width(0, 22)?.set_column_width(1, 36)?.set_column_width(4, 18)?;
    for (title, column) in Row::COLUMNS.into_iter().zip(0..) {
        let pattern = match title {
            "expanded" | "generated" | "peak_nodes" | "peak_bytes" => "#,##0",
            "search_seconds" | "search_seconds_sd" | "table_seconds" => SECONDS,
            "ns_per_node" => "#,##0.0",
            _ => continue,
        };
        sheet.set_column_format(column, &Format::new().set_num_format(pattern))?;
    }
    Ok(())
}

fn mean_cells(means: &Means) -> impl Iterator<Item = Cell<'_>> {
    Measure::ALL.iter().map(|&measure| {
        let scale = if measure == Measure::TimePerNode { 1e9 } else { 1.0 };
        means.of(measure).map_or(Cell::Empty, |mean| Cell::Number(mean * scale))
    })
}

fn style_means(sheet: &mut Worksheet, first: u16) -> Result<(), XlsxError> {
    for (pattern, column) in
        [SECONDS, "#,##0.0", "#,##0.0", "#,##0.0", "#,##0"].into_iter().zip(first..)
    {
        sheet.set_column_format(column, &Format::new().set_num_format(pattern))?;
    }
    Ok(())
}

fn by_solver(sheet: &mut Worksheet, summary: &Summary) -> Result<(), XlsxError> {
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
    let counts =
        ["solver", "attempted", "solved", "unsolvable", "stopped", "skipped", "mean length"];
    header(sheet, HEADER_ROW, &[&counts[..], &MEANS].concat())?;
    sheet.set_column_width(0, 34)?.set_column_format(6, &Format::new().set_num_format("0.00"))?;
    style_means(sheet, counts.len() as u16)?;
    for (solver, row) in summary.solvers.iter().zip(HEADER_ROW + 1..) {
        let tallies =
            [solver.attempted, solver.solved, solver.unsolvable, solver.stopped, solver.skipped];
        let cells = std::iter::once(Cell::Text(&solver.label))
            .chain(tallies.map(|count| Cell::Count(count as u64)))
            .chain([solver.common.length().map_or(Cell::Empty, Cell::Number)]);
        write_cells(sheet, row, cells.chain(mean_cells(&solver.common)))?;
    }
    let (first, last) = (HEADER_ROW + 1, HEADER_ROW + summary.solvers.len() as u32);
    for (title, column, place) in
        [(MEANS[1], 8, 0), (MEANS[0], 7, 5)].into_iter().filter(|_| summary.common > 0)
    {
        let mut chart = Chart::new(ChartType::Line);
        let series = chart.add_series().set_categories((BY_SOLVER, first, 0, last, 0));
        series.set_values((BY_SOLVER, first, column, last, column)).set_name(title);
        // Points, since bars mean little on a logarithmic axis.
        series.set_format(rust_xlsxwriter::ChartFormat::new().set_no_line());
        series.set_marker(
            rust_xlsxwriter::ChartMarker::new()
                .set_type(rust_xlsxwriter::ChartMarkerType::Circle)
                .set_size(9),
        );
        chart.legend().set_hidden();
        sheet.insert_chart(last + 2, place, logarithmic(&mut chart, title, "solver"))?;
    }
    Ok(())
}

fn logarithmic<'a>(chart: &'a mut Chart, y: &str, x: &str) -> &'a mut Chart {
    chart.title().set_name(&format!("{y} by {x}"));
    chart.x_axis().set_name(x).set_label_position(rust_xlsxwriter::ChartAxisLabelPosition::Low);
    chart
        .y_axis()
        .set_name(y)
        .set_log_base(10)
        .set_crossing(rust_xlsxwriter::ChartAxisCrossing::Min);
    chart.set_width(600).set_height(400)
}

fn by_length(sheet: &mut Worksheet, summary: &Summary) -> Result<(), XlsxError> {
    sheet.write_string(0, 0, summary.basis())?;
    header(
        sheet,
        HEADER_ROW,
        &[&["solver", "shortest length", "puzzles"][..], &MEANS, &SPREADS].concat(),
    )?;
    sheet.set_column_width(0, 34)?;
    style_means(sheet, 3)?;
    for (pattern, column) in
        ["0.00", "#,##0.0", SECONDS, SECONDS].into_iter().zip(3 + MEANS.len() as u16..)
    {
        sheet.set_column_format(column, &Format::new().set_num_format(pattern))?;
    }
    let mut charts =
        [3, 4].map(|column| (column, Chart::new(ChartType::ScatterStraightWithMarkers)));
    let mut row = HEADER_ROW;
    for solver in summary.solvers.iter().filter(|solver| !solver.by_length.is_empty()) {
        let first = row + 1;
        for (&length, means) in &solver.by_length {
            row += 1;
            let cells = [
                Cell::Text(&solver.label),
                Cell::Count(length.into()),
                Cell::Count(means.puzzles as u64),
            ];
            let spreads = [
                means.length(),
                means.deviation(Measure::Nodes),
                means.deviation(Measure::Time),
                Some(means.total(Measure::Time)),
            ];
            let spreads = spreads.map(|value| value.map_or(Cell::Empty, Cell::Number));
            write_cells(sheet, row, cells.into_iter().chain(mean_cells(means)).chain(spreads))?;
        }
        for (column, chart) in &mut charts {
            let series = chart.add_series().set_name((BY_LENGTH, first, 0));
            series.set_categories((BY_LENGTH, first, 1, row, 1));
            series.set_values((BY_LENGTH, first, *column, row, *column));
        }
    }
    for (((_, chart), title), place) in
        charts.iter_mut().zip(MEANS).zip([24, 3]).filter(|_| row > HEADER_ROW)
    {
        chart.legend().set_position(ChartLegendPosition::Bottom);
        sheet.insert_chart(place, 13, logarithmic(chart, title, "shortest length"))?;
    }
    Ok(())
}

fn about(sheet: &mut Worksheet, results: &Results, summary: &Summary) -> Result<(), XlsxError> {
    let (plan, header) = (&results.plan, &results.header);
    let limit = |value: Option<String>| value.unwrap_or_else(|| "none".to_owned());
    let mut facts = vec![
        ("plan", plan.name.clone()),
        ("version", format!("Slidebench {}", env!("CARGO_PKG_VERSION"))),
        ("written", jiff::Timestamp::now().strftime("%Y-%m-%d %H:%M UTC").to_string()),
        ("shard", header.shard.to_string()),
        ("pairs done", format!("{} of {}", results.done(), results.total())),
        ("runs of each", plan.runs.to_string()),
        ("parallel jobs", plan.jobs.to_string()),
        ("time limit", limit(plan.limits.seconds.map(crate::units::seconds))),
        ("memory limit", crate::units::bytes(plan.limits.bytes())),
        ("maximum length", limit(plan.limits.max_length.map(|length| length.to_string()))),
    ];
    facts.extend(header.machines.iter().map(|machine| ("machine", machine.clone())));
    facts.extend(summary.solvers.iter().flat_map(SolverSummary::skips).map(|why| ("skipped", why)));
    facts.extend(summary.errors.iter().take(10_000).map(|error| ("error", error.clone())));
    facts.extend(summary.alarms.iter().take(10_000).map(|alarm| ("DISAGREES", alarm.clone())));
    sheet
        .set_column_width(0, 18)?
        .set_column_width(1, 90)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    sheet.set_column_format(0, &Format::new().set_bold())?;
    let write = |((name, fact), row): (&(&str, String), u32)| {
        write_cells(sheet, row, [Cell::Text(name), Cell::Text(fact)])
    };
    facts.iter().zip(0..).try_for_each(write)
}
