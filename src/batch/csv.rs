//! `results.csv`.

use std::io::{self, Write};

use super::row::{Cell, Row};
use crate::render::table::inert;

pub(super) fn header() -> String {
    Row::COLUMNS.join(",") + "\n"
}

pub(super) fn write_row(writer: &mut ::csv::Writer<impl Write>, row: &Row) -> io::Result<()> {
    let text = |cell: Cell| match cell {
        Cell::Text(text) => inert(text).into_owned(),
        Cell::Count(count) => count.to_string(),
        Cell::Number(number) => number.to_string(),
        Cell::Flag(flag) => flag.to_string(),
        Cell::Empty => String::new(),
    };
    Ok(writer.write_record(row.cells().map(text))?)
}
