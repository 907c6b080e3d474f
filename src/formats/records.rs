//! Cuts a stream of lines into records, so that a file of many puzzles need not be held whole.

use super::decode::{HEAD_LINES, LONGEST_LINE, Line, TOO_LONG};
use super::{Entries, Entry};
use crate::error::{Result, error};

/// `begins` tells, from the lines of a record so far, whether the next one begins another. No
/// record begins with an empty line, and a fault ends the stream.
pub(super) fn cut(
    lines: impl Iterator<Item = Result<Line>> + Send,
    begins: impl Fn(&[Line], &Line) -> bool + Send,
) -> impl Iterator<Item = Result<Vec<Line>>> + Send {
    let mut lines = Some(lines.peekable());
    std::iter::from_fn(move || {
        let mut rest = lines.take()?;
        let mut record = match rest.find(|line| !line.as_ref().is_ok_and(Line::is_empty))? {
            Ok(first) => vec![first],
            Err(fault) => return Some(Err(fault)),
        };
        let mut bytes = 0;
        while let Some(Ok(line)) = rest.next_if(|line| {
            line.as_ref().is_ok_and(|line| line.is_empty() || !begins(&record, line))
        }) {
            bytes += line.text.len();
            if !(line.is_empty() && record.last().is_some_and(Line::is_empty)) {
                record.push(line);
            }
            if record.len() > HEAD_LINES || bytes > LONGEST_LINE {
                let limit = error!("{TOO_LONG}");
                return Some(Err(limit.on_line(record[0].number)));
            }
        }
        lines = Some(rest);
        Some(Ok(record))
    })
}

/// For a format in which each record is a whole puzzle. The fault of a lone one is the input's.
pub(super) fn entries(
    lines: impl Iterator<Item = Result<Line>> + Send + 'static,
    begins: impl Fn(&[Line], &Line) -> bool + Send + 'static,
    read: impl Fn(&[Line]) -> Result<Entry> + Send + 'static,
) -> Result<Entries> {
    let entries = cut(lines, begins).map(move |record| {
        let record = record?;
        read(&record).map_err(|error| error.on_line(record[0].number))
    });
    let mut entries = entries.peekable();
    match (entries.next(), entries.peek()) {
        (Some(Err(fault)), None) => Err(fault),
        (first, _) => Ok(Box::new(first.into_iter().chain(entries))),
    }
}
