//! A file of tile boards that span several lines each.

use super::has_brackets;
use super::rows::{self, Row};
use crate::error::Result;
use crate::formats::decode::Line;
use crate::formats::{Entry, ReadOptions};

/// All the lines as one board.
pub fn one_board(lines: &[Line], goal: Option<&str>, options: &ReadOptions) -> Result<Entry> {
    super::parse(lines, goal, options.size)
}

/// Boards parted by empty lines or by brackets, if the lines read that way.
pub fn several_boards(
    lines: &[Line],
    goal: Option<&str>,
    options: &ReadOptions,
) -> Option<Vec<Result<Entry>>> {
    let entry = |rows: Vec<Row>| super::entry(rows, goal, options.size);
    let paragraphs: Vec<_> = lines.split(Line::is_empty).filter(|p| !p.is_empty()).collect();
    let mut entries: Vec<_> = match rows::split_boards(lines) {
        Ok(boards) if boards.len() > 1 => boards.into_iter().map(entry).collect(),
        _ if paragraphs.len() > 1 => {
            let read = |lines: &&[Line]| {
                one_board(lines, goal, options).map_err(|error| error.on_line(lines[0].number))
            };
            paragraphs.iter().map(read).collect()
        }
        // An array of flat boards.
        Ok(mut boards) if has_brackets(lines) => {
            boards.pop()?.into_iter().map(|row| entry(vec![row])).collect()
        }
        _ => return None,
    };
    if entries.len() < 2
        || entries.iter().filter(|entry| entry.is_ok()).count() * 2 <= entries.len()
    {
        return None;
    }
    if let ([Ok(first), _], None) = (&mut entries[..], goal) {
        first.notes.push(
            "two grids were read as two boards; if the second is the goal, put goal: above it"
                .to_owned(),
        );
    }
    Some(entries)
}
