//! `--stream`: a puzzle on each line of standard input, answered before the next is read.

use std::io::{BufRead, Cursor, Read};

use serde::Serialize;

use super::signals;
use super::terminal::{self, Exit, Remarks};
use crate::error::{Error, Result, bail};
use crate::formats::{self, Entry, LARGEST_TEXT, ReadOptions};

/// The answer to a line that has no result. The fields are a contract.
#[derive(Serialize)]
struct Failure<'a> {
    name: &'a str,
    error: String,
}

pub(super) fn print_failure(name: &str, error: &Error) -> Result<Exit> {
    terminal::print_json(&Failure { name, error: error.to_string() })?;
    Ok(Exit::BadInput)
}

/// Every line gets one answer, even an empty one, so that a caller never waits in vain.
pub(super) fn for_each_line(
    options: &ReadOptions,
    mut handle: impl FnMut(&str, &Entry, &mut Remarks) -> Result<Exit>,
) -> Result<Exit> {
    let (mut input, mut worst, mut remarks) =
        (std::io::stdin().lock(), Exit::Success, Remarks::default());
    for number in (1_u64..).take_while(|_| !signals::is_interrupted()) {
        let Some(line) = next_line(&mut input).map_err(Error::caused_by)? else { break };
        let exit = match entry(line, options) {
            Ok(entry) => {
                entry.notes.iter().for_each(|note| remarks.tell(format!("note: {note}")));
                handle(entry.name.as_deref().unwrap_or(&number.to_string()), &entry, &mut remarks)?
            }
            Err(error) => print_failure(&number.to_string(), &error.without_position())?,
        };
        worst = worst.max(exit);
    }
    Ok(worst)
}

/// Of a line past the limit, only enough is kept to tell that.
fn next_line(input: &mut impl BufRead) -> std::io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    input.by_ref().take(LARGEST_TEXT as u64 + 1).read_until(b'\n', &mut line)?;
    if line.len() > LARGEST_TEXT && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(Some(line).filter(|line| !line.is_empty()))
}

fn entry(line: Vec<u8>, options: &ReadOptions) -> Result<Entry> {
    if line.trim_ascii().is_empty() {
        bail!("the line is empty");
    }
    formats::only_entry(formats::read(Cursor::new(line), options)?)
}
