//! An xlsx workbook as lines of tab-separated cells, for the text readers to take on.

use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetVisible, Xlsx};

use super::Note;
use super::decode::Line;
use super::lists::table::CsvTable;
use crate::error::{Error, Result, bail, error};

pub(super) const SIGNATURE: &[u8] = b"PK\x03\x04";
const LARGEST_FILE: u64 = 100_000_000;
const LARGEST_UNPACKED: u64 = 500_000_000;
/// Room for a flat 32×32 board beside its name.
const MAX_COLUMNS: u32 = 1_100;

fn damaged(cause: impl std::fmt::Display) -> Error {
    error!("this is not a readable xlsx workbook: {cause}")
}

/// The first visible sheet with a `board` column, or else the first visible one with any cells.
pub(super) fn lines(source: impl Read, notes: &mut Vec<Note>) -> Result<Vec<Line>> {
    let mut bytes = Vec::new();
    source.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > LARGEST_FILE {
        bail!("the workbook is larger than the limit of 100 MB; save it as CSV, which streams");
    }
    check_unpacked_size(&bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    let visible = sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let mut chosen = None;
    for name in visible.map(|sheet| &sheet.name) {
        let lines = sheet(&mut workbook, name)?;
        let is_table = CsvTable::recognise(&lines).is_some();
        if is_table || (chosen.is_none() && !lines.is_empty()) {
            chosen = Some((name, lines));
        }
        if is_table {
            break;
        }
    }
    let (name, lines) =
        chosen.ok_or_else(|| error!("no visible sheet of the workbook has any cells"))?;
    notes.extend((sheets.len() > 1).then(|| Note::OneSheet(name.clone())));
    Ok(lines)
}

/// Unpacks into nothing, since the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = LARGEST_UNPACKED;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(room);
        room -= std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        if room == 0 {
            bail!("the workbook unpacks to more than the limit of 500 MB; save it as CSV");
        }
    }
    Ok(())
}

fn sheet(workbook: &mut Xlsx<Cursor<Vec<u8>>>, name: &str) -> Result<Vec<Line>> {
    // Chart sheets have no cells to read.
    let Ok(mut cells) = workbook.worksheet_cells_reader(name) else { return Ok(Vec::new()) };
    let (mut lines, mut tabs) = (Vec::<Line>::new(), 0);
    let mut room = LARGEST_UNPACKED as usize;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::DateTime(moment) if moment.is_datetime() => date(moment),
            value => calamine::Data::from(value.clone()).to_string(),
        };
        let number = row as usize + 1;
        room = room.saturating_sub(text.len() + column as usize);
        if column >= MAX_COLUMNS || room == 0 {
            let limits = error!("the sheet is past the limits of {MAX_COLUMNS} columns and 500 MB");
            return Err(limits.on_line(number));
        }
        if lines.last().is_some_and(|line| line.number + 1 < number) {
            // Empty rows part one grid from the next.
            lines.push(Line { number: number - 1, text: String::new() });
        }
        if lines.last().is_none_or(|line| line.number != number) {
            lines.push(Line { number, text: String::new() });
            tabs = 0;
        }
        let Some(line) = lines.last_mut() else { continue };
        line.text.extend((tabs..column).map(|_| '\t'));
        tabs = column;
        if text.contains(['\t', '\n', '"', ',']) {
            line.text += &format!("\"{}\"", text.replace('"', "\"\""));
        } else {
            line.text += &text;
        }
    }
    Ok(lines)
}

/// In ISO 8601, since a cell holds only a count of days.
fn date(moment: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let (date, time) =
        (format!("{year:04}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
    match (moment.as_f64() < 1.0, (hour, minute, second) == (0, 0, 0)) {
        (true, _) => time,
        (false, true) => date,
        (false, false) => format!("{date} {time}"),
    }
}
