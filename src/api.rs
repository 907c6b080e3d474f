//! The public face of puzzles. What is here must keep working, so it shows nothing of the inside.

use crate::error::{Error, bail};
use crate::formats::{self, PuzzleText, ReadOptions};
use crate::{Control, Report, Settings, puzzle, solver};

/// A position and its goal: tiles, blocks, Rush Hour or Hanoi.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle(puzzle::Puzzle);

impl Puzzle {
    /// Reads one puzzle in any format that the program reads. `goal` is as for `--goal`.
    ///
    /// # Errors
    /// If the text is no valid puzzle, or holds several.
    pub fn parse(text: &str, goal: Option<&str>) -> Result<Self, Error> {
        let options = ReadOptions { goal: goal.map(str::to_owned), ..ReadOptions::default() };
        let mut entries = formats::read_text(text, &options)?;
        match (entries.next(), entries.next()) {
            (Some(entry), None) => Ok(Self(entry?.puzzle)),
            (None, _) => bail!("there is no board in the text"),
            (Some(_), Some(_)) => bail!("the text holds several boards"),
        }
    }

    /// The position on one line. With [`Self::goal`] it parses to this puzzle again.
    pub fn board(&self) -> String {
        PuzzleText::of(&self.0).board
    }

    /// The goal's name, or the goal on one line.
    pub fn goal(&self) -> String {
        PuzzleText::of(&self.0).goal
    }
}

/// Searches on the calling thread, and on helpers if the search can use them.
///
/// # Errors
/// If the settings do not apply to the puzzle. A search that ends without a solution is no error:
/// see [`Report::status`].
pub fn solve(puzzle: &Puzzle, settings: &Settings, control: &Control) -> Result<Report, Error> {
    solver::solve(&puzzle.0, settings, control)
}
