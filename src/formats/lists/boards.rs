//! One board of numbers that spans lines, or several in the arrays of a literal.

use super::content::Content;
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, TOO_LONG};
use crate::formats::entry::noting;
use crate::formats::{Entry, Format, Note, ReadOptions, field, tiles};
use crate::puzzle::Puzzle;

type Boards = Vec<Result<Entry>>;

pub fn claim(sample: Sample<'_>) -> Claim<'_> {
    let (content, options) = (Content::of(sample), sample.options);
    let (lines, goal) = (&content.lines[..], content.goal.as_deref());
    let says_tiles = options.format == Some(Format::Tiles);
    let (fit, boards) = match content.filled().count() {
        0 => (Fit::None, no_board(&content)),
        _ if !sample.is_whole => (Fit::None, Err(error!("{TOO_LONG}"))),
        _ if options.names_an_exit() && !says_tiles => (Fit::None, Ok(Vec::new())),
        count => match field::numbered(lines, goal, options) {
            // A lone line may have a name, which only a list reads.
            Ok(entry) if count == 1 => (Fit::Faint, Ok(vec![Ok(entry)])),
            // Several blanks may also be the empty cells among blocks.
            Ok(entry) if matches!(entry.puzzle, Puzzle::Blocks(_)) => {
                (Fit::Likely, Ok(vec![Ok(entry)]))
            }
            Ok(entry) => (Fit::Strong, Ok(vec![Ok(entry)])),
            Err(error) => match arrays(lines, goal, options).filter(|_| !content.has_inner_goal) {
                Some(boards) => (Fit::Strong, Ok(boards)),
                None => (Fit::Faint.only_if(has_digits(lines)), Err(error)),
            },
        },
    };
    Claim::streaming(fit, "a board of numbered tiles", |_| {
        Ok(noting(Box::new(boards?.into_iter()), content.notes))
    })
}

fn no_board(content: &Content) -> Result<Boards> {
    let skipped = content.notes.first().map(Note::fact).map(|fact| format!(" ({fact})"));
    bail!("there is no board in the text{}", skipped.unwrap_or_default())
}

fn has_digits(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.text.contains(char::is_numeric))
}

/// The boards of a literal, if most of them read.
fn arrays(lines: &[Line], goal: Option<&str>, options: &ReadOptions) -> Option<Boards> {
    if matches!(lines, [line] if field::split_at_arrow(&line.text).is_some()) {
        return None;
    }
    let nested = tiles::literals(lines, goal, options).filter(|boards| boards.len() > 1);
    let boards = nested.or_else(|| tiles::flat_literals(lines, goal, options))?;
    (boards.len() > 1 && 2 * boards.iter().flatten().count() > boards.len()).then_some(boards)
}
