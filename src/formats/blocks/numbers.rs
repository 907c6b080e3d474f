//! Lines of whole numbers under a size line, as Drexel and tray files have them.

use crate::error::{Error, Result, error, excerpt};
use crate::formats::decode::Line;
use crate::formats::words::{whole_number, without_comment};
use crate::formats::{Note, leftover};

pub(super) struct NumberRow {
    pub line: usize,
    pub numbers: Vec<i64>,
}

impl NumberRow {
    pub fn blame(&self, error: Error) -> Error {
        error.on_line(self.line)
    }
}

fn is_separator(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, ',' | ';' | '"')
}

fn is_heading(line: &Line) -> bool {
    without_comment(&line.text)
        .trim_start_matches(is_separator)
        .chars()
        .next()
        .is_none_or(char::is_alphabetic)
}

/// Accounts for the lines above the rows.
pub(super) fn titles(lines: &[Line]) -> Vec<Note> {
    leftover::skipping(lines.iter().take_while(|line| is_heading(line)))
}

/// The rows that hold numbers; comments, empty lines and a title above are left out.
pub(super) fn number_rows(lines: &[Line]) -> Result<Vec<NumberRow>> {
    let mut rows = Vec::new();
    for line in lines.iter().skip_while(|line| is_heading(line)) {
        let text = without_comment(&line.text);
        let number = |word: &str| {
            whole_number(word).ok_or_else(|| {
                error!("{} is not a whole number", excerpt(word))
                    .at(line.number, line.column_of(word))
            })
        };
        let words = text.split(is_separator).filter(|word| !word.is_empty());
        let numbers: Vec<i64> = words.map(number).collect::<Result<_>>()?;
        if !numbers.is_empty() {
            rows.push(NumberRow { line: line.number, numbers });
        }
    }
    Ok(rows)
}

/// The two numbers of the first row, and the other rows.
pub(super) fn split_size(rows: &[NumberRow]) -> Result<([usize; 2], &[NumberRow])> {
    let sides = rows.split_first().and_then(|(first, rest)| match first.numbers[..] {
        [a, b] => Some(([usize::try_from(a).ok()?, usize::try_from(b).ok()?], rest)),
        _ => None,
    });
    sides.ok_or_else(|| error!("the first line must give the board's two sides"))
}
