//! `results.xlsx`: the rows, summaries with charts, and their origin.

mod cells;
mod charts;
mod draft;
mod summaries;
#[cfg(test)]
mod tests;

use std::path::Path;

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use self::cells::{SECONDS, Writer, header};
pub(super) use self::draft::Draft;
use super::{Results, Row};
use crate::disk::{Overwrite, write_atomically};
use crate::error::{Error, Result, contain_panic};

/// Excel's limit, less the header.
pub(super) const ROWS_A_SHEET: usize = 1_048_575;

/// A workbook whose first rows are written.
pub(super) struct Sheets {
    workbook: Workbook,
    writer: Writer,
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
            let mut sheets = Self {
                workbook: Workbook::new(),
                writer: Writer::default(),
                rows: 0,
                rows_a_sheet,
            };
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
            summaries::add(&mut self.workbook, &mut self.writer, results)?;
            self.writer.add_long_texts(&mut self.workbook)?;
            // Packing is most of the time that a large workbook takes.
            self.workbook.set_zip_compression_level(1).save_to_buffer()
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
        self.writer.row(self.workbook.worksheet_from_index(number)?, place as u32 + 1, row.cells())
    }
}

/// The crate streams rows through a temporary file, and panics if that disk fills.
fn guarded<T>(work: impl FnOnce() -> Result<T, XlsxError>) -> Result<T> {
    contain_panic(|| work().map_err(Error::caused_by)).flatten()
}

fn style_rows(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    header(sheet, 0, &Row::COLUMNS)?;
    sheet.set_column_width(0, 22)?.set_column_width(1, 36)?.set_column_width(4, 18)?;
    for (title, column) in Row::COLUMNS.into_iter().zip(0..) {
        let pattern = match title {
            "expanded" | "generated" | "peak_nodes" | "peak_bytes" | "published"
            | "as_published" | "predicted" => "#,##0",
            "search_seconds" | "search_seconds_sd" | "table_seconds" => SECONDS,
            "ns_per_node" => "#,##0.0",
            _ => continue,
        };
        sheet.set_column_format(column, &Format::new().set_num_format(pattern))?;
    }
    Ok(())
}
