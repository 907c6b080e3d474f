//! One puzzle of any family, written as a board and a goal: a table's row, a stored puzzle.

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::decode::{Line, lines_of};
use super::{Entry, Format, ReadOptions, blocks, hanoi, tiles};
use crate::error::Result;
use crate::puzzle::Puzzle;

/// A puzzle in our own notation, which holds all of its rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PuzzleText {
    pub board: String,
    pub goal: String,
}

impl PuzzleText {
    pub fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Tiles(puzzle) => tiles::write(puzzle),
            Puzzle::Blocks(puzzle) => blocks::grid::write(puzzle),
            Puzzle::Hanoi(puzzle) => hanoi::write(puzzle),
        }
    }

    pub fn parse(&self) -> Result<Puzzle> {
        Ok(parse(&lines_of(&self.board), Some(&self.goal), &ReadOptions::default())?.puzzle)
    }
}

/// Reads one board. `own_goal` is the input's, and yields to that of the options.
pub(super) fn parse(
    board: &[Line],
    own_goal: Option<&str>,
    options: &ReadOptions,
) -> Result<Entry> {
    let goal = options.goal.as_deref().or(own_goal).filter(|goal| !goal.trim().is_empty());
    let is_blocks = match options.format {
        Some(Format::Tiles) => false,
        Some(Format::Blocks | Format::RushHour) => true,
        _ => blocks::grid::recognise(board, goal),
    };
    match board {
        [line] if hanoi::recognise(&line.text) => {
            hanoi::parse(&line.text, goal).map(|puzzle| Puzzle::Hanoi(puzzle).into())
        }
        _ if is_blocks => blocks::grid::parse(board, goal, options),
        _ => tiles::parse(board, goal, options.size),
    }
}

/// The text before a `#` that is not a wall in a one-line block grid.
pub(super) fn without_comment(text: &str) -> &str {
    if !text.contains('#') {
        return text;
    }
    let mut offset = 0;
    for word in text.split_inclusive(char::is_whitespace) {
        let is_grid = blocks::grid::is_one_word_grid(word.trim());
        if let Some(mark) = word.find('#').filter(|_| !is_grid) {
            return &text[..offset + mark];
        }
        offset += word.len();
    }
    text
}

/// What follows `goal:`, if the line starts so.
pub(super) fn goal_directive(text: &str) -> Option<&str> {
    let (word, goal) = text.split_once(':')?;
    word.trim().eq_ignore_ascii_case("goal").then_some(goal.trim())
}

/// A whole number, also as spreadsheets and array libraries print it: `04`, `4.0`, `4.0e+00`.
pub(super) fn whole_number(text: &str) -> Option<i64> {
    let text = text.trim();
    text.parse().ok().or_else(|| {
        let number: f64 =
            text.nfkc().collect::<String>().replace(',', ".").replace('−', "-").parse().ok()?;
        // In `1,000` the comma may separate thousands.
        let is_plain = !text.ends_with(",000") && number.abs() < 1e15;
        (is_plain && number.fract() == 0.0).then_some(number as i64)
    })
}
