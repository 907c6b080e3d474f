//! Judges the lines that a reading skipped: words get a note, and a board or a goal a refusal.

use super::blocks::statement::Statement;
use super::decode::Line;
use super::lists::goal_field::hints_at_goal;
use super::resemblance::{has_drawing, has_run_of_tiles, numbers};
use super::vocabulary::goal_directive;
use super::words::without_comment;
use super::{Entries, Entry, Note, ReadOptions, Remedy};
use crate::error::{Result, error, excerpt};
use crate::puzzle::{Board, Puzzle};

/// Further lines are only counted.
const MAX_QUOTED: usize = 3;
/// Fewer small numbers may be a date or a list of directions.
const FEWEST_TILES: usize = 6;

/// A note for each line that is neither empty nor a comment.
pub(super) fn skipping<'a>(lines: impl IntoIterator<Item = &'a Line>) -> Vec<Note> {
    let says_something = |line: &&Line| without_comment(&line.text).contains(char::is_alphanumeric);
    lines.into_iter().filter(says_something).map(Note::skipped).collect()
}

/// A refusal ends the input, since what was skipped may be the goal of all its boards. To name
/// the format is to say that the rest does not matter.
pub(super) fn account_for(entries: Entries, options: &ReadOptions) -> Entries {
    let is_strict = options.format.is_none();
    let options = options.clone();
    Box::new(entries.scan(false, move |is_refused, entry| {
        (!*is_refused).then(|| {
            let entry = entry?;
            if is_strict {
                check(&entry, &options).inspect_err(|_| *is_refused = true)?;
            }
            Ok(abridged(entry))
        })
    }))
}

fn check(entry: &Entry, options: &ReadOptions) -> Result<()> {
    let skipped = entry.notes.iter().filter_map(|note| match note {
        Note::Skipped(line) => Some(line),
        _ => None,
    });
    let skipped: Vec<&Line> = skipped.collect();
    for line in &skipped {
        if names_goal_peg(&line.text, entry) {
            let refusal =
                error!("{} names a goal, but is not read as one", excerpt(line.text.trim()));
            return Err(refusal.advising(Remedy::ChooseGoal).on_line(line.number));
        } else if let Some(stated) = Statement::on_line(&line.text) {
            stated.check(entry, options).map_err(|error| error.on_line(line.number))?;
        }
    }
    // A board may take a line, a statement of several, or a paragraph.
    let follows = |above: &Line, line: &Line| line.number <= above.number + 2;
    let statements = skipped.chunk_by(|above, line| {
        follows(above, line) && !line.text.trim_start().starts_with(char::is_alphabetic)
    });
    let paragraphs = skipped.chunk_by(|above, line| follows(above, line));
    for lines in skipped.chunks(1).chain(statements).chain(paragraphs) {
        let text: Vec<&str> = lines.iter().map(|line| without_comment(&line.text)).collect();
        if is_board_or_goal(&text.join("\n"), &entry.puzzle) {
            let quoted = excerpt(text.join(" ").trim());
            let refusal =
                error!("{quoted} looks like a board or a goal, but has no place in the puzzle");
            return Err(refusal.advising(Remedy::LabelOrSkip).on_line(lines[0].number));
        }
    }
    Ok(())
}

/// A tower's goal may be as short as `target peg: B`, which looks like no board.
fn names_goal_peg(text: &str, entry: &Entry) -> bool {
    let is_goal = |(name, peg): (&str, &str)| hints_at_goal(&name.to_lowercase(), peg.trim());
    matches!(entry.puzzle, Puzzle::Hanoi(_))
        && entry.lacks_goal
        && without_comment(text).split_once([':', '=']).is_some_and(is_goal)
}

/// What only repeats the puzzle's own start or goal loses nothing.
fn is_board_or_goal(text: &str, puzzle: &Puzzle) -> bool {
    let value = text.rsplit('=').next().unwrap_or(text);
    let tiles = numbers(value);
    let has_blank = tiles.contains(&0) || value.contains(['_', '?']) || value.contains("None");
    let is_same = |board: &Board| {
        board.tiles().iter().map(|&tile| usize::from(tile)).eq(tiles.iter().copied())
    };
    let is_known = puzzle.tiles().is_some_and(|own| is_same(&own.board) || is_same(&own.goal));
    (has_run_of_tiles(value, FEWEST_TILES) && has_blank && !is_known)
        || has_drawing(text)
        || goal_directive(text).is_some_and(|goal| !goal.is_empty())
}

fn abridged(mut entry: Entry) -> Entry {
    let mut count = 0;
    entry.notes.retain(|note| {
        let is_skip = matches!(note, Note::Skipped(_));
        count += usize::from(is_skip);
        !is_skip || count <= MAX_QUOTED
    });
    entry.noting((count > MAX_QUOTED).then(|| Note::SkippedMore { lines: count - MAX_QUOTED }))
}
