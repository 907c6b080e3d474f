//! Writing cells. Text is always written as a string, so nothing of the user's becomes a formula.

use rust_xlsxwriter::{Color, Format, Workbook, Worksheet, XlsxError};

use crate::batch::row::Cell;
use crate::render::table::{self, Column, Table};
use crate::units::{self, Unit};

/// In UTF-16 code units.
const LONGEST_TEXT: usize = 32_767;
const LONG_TEXTS: &str = "Long texts";
pub(super) const SECONDS: &str = "#,##0.000000";
/// A summary has a sentence on top, a row for an alarm, and its header here.
pub(super) const HEADER_ROW: u32 = 2;

/// Keeps the texts that no cell can hold, for a sheet of their own.
#[derive(Default)]
pub(super) struct Writer {
    long_texts: Vec<String>,
}

impl Writer {
    pub fn row<'a>(
        &mut self,
        sheet: &mut Worksheet,
        row: u32,
        cells: impl IntoIterator<Item = Cell<'a>>,
    ) -> Result<(), XlsxError> {
        for (cell, column) in cells.into_iter().zip(0..) {
            match cell {
                Cell::Text(text) if fitting(text).len() < text.len() => {
                    self.long_texts.push(text.to_owned());
                    let (size, place) = (units::count(text.chars().count()), self.long_texts.len());
                    let pointer = format!(
                        "{size} characters, too many for a cell: join row {place} of the sheet {LONG_TEXTS}"
                    );
                    sheet.write_string(row, column, pointer)?
                }
                Cell::Text(text) => sheet.write_string(row, column, text)?,
                Cell::Count(count) => sheet.write_number(row, column, count as f64)?,
                Cell::Number(number) => sheet.write_number(row, column, number)?,
                Cell::Flag(flag) => sheet.write_boolean(row, column, flag)?,
                Cell::Empty => sheet,
            };
        }
        Ok(())
    }

    /// On a sheet of its own.
    pub fn table(&mut self, sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
        let columns: Vec<_> = table.columns.iter().flat_map(Column::spelled_out).collect();
        self.row(sheet, 0, [Cell::Text(&format!("{}. {}", table.title, table.basis))])?;
        header(sheet, HEADER_ROW, &Vec::from_iter(columns.iter().map(|own| own.title.as_str())))?;
        for (column, place) in columns.iter().zip(0..) {
            match column.unit {
                Some(unit) => sheet.set_column_format(place, &number_format(unit))?,
                None => sheet.set_column_width(place, 40)?,
            };
        }
        for (cells, row) in table.rows.iter().zip(HEADER_ROW + 1..) {
            let cells: Vec<_> = table.spell_out(cells).collect();
            let cells = cells.iter().map(|cell| match cell {
                table::Cell::Text(text) => Cell::Text(text),
                table::Cell::Number(number, _) => Cell::Number(*number),
                table::Cell::Absent(_) => Cell::Empty,
            });
            self.row(sheet, row, cells)?;
        }
        Ok(())
    }

    /// Each takes a row, in as many cells as it needs.
    pub fn add_long_texts(&self, workbook: &mut Workbook) -> Result<(), XlsxError> {
        if self.long_texts.is_empty() {
            return Ok(());
        }
        let sheet = workbook.add_worksheet().set_name(LONG_TEXTS)?;
        for (text, row) in self.long_texts.iter().zip(0..) {
            let (mut rest, mut column) = (text.as_str(), 0);
            while !rest.is_empty() {
                let piece = fitting(rest);
                sheet.write_string(row, column, piece)?;
                (rest, column) = (&rest[piece.len()..], column + 1);
            }
        }
        Ok(())
    }
}

/// As much of a text as a cell holds.
fn fitting(text: &str) -> &str {
    let mut units = 0;
    let is_over = |letter: char| {
        units += letter.len_utf16();
        units > LONGEST_TEXT
    };
    if text.len() <= LONGEST_TEXT {
        text
    } else {
        &text[..text.find(is_over).unwrap_or(text.len())]
    }
}

pub(super) fn number_format(unit: Unit) -> Format {
    Format::new().set_num_format(match unit {
        Unit::Whole | Unit::Bytes => "#,##0".to_owned(),
        Unit::Amount => "#,##0.0".to_owned(),
        Unit::Decimal(decimals) => format!("0.{}", "0".repeat(decimals)),
        Unit::Ratio => "0.000".to_owned(),
        Unit::Seconds => SECONDS.to_owned(),
    })
}

pub(super) fn header(sheet: &mut Worksheet, row: u32, titles: &[&str]) -> Result<(), XlsxError> {
    let style = Format::new().set_bold().set_background_color(Color::RGB(0xE3_E8F4));
    for (&title, column) in titles.iter().zip(0..) {
        sheet.set_column_width(column, title.len().clamp(9, 60) as f64 + 4.0)?;
        sheet.write_string_with_format(row, column, fitting(title), &style)?;
    }
    sheet.set_freeze_panes(row + 1, 0)?.set_landscape().set_print_fit_to_pages(1, 0);
    Ok(())
}
