//! One move, of any family.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;
use crate::formats::moves;
use crate::puzzle::Step;
use crate::solver::Report;

/// One step: a tile or a block by one cell, or a disc to another peg.
///
/// Its text is the way in which the tile slides (`U`), a block and its way (`g:D`), or two pegs (`AB`).
///
/// ```
/// let step: slidebench::Move = "g:D".parse()?;
/// assert_eq!(step.reversed().to_string(), "g:U");
/// # Ok::<(), slidebench::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move(pub(super) Step);

impl Move {
    /// The move that undoes this one.
    pub fn reversed(self) -> Self {
        Self(self.0.reversed())
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&moves::write_step(self.0))
    }
}

impl FromStr for Move {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        moves::parse_step(text).map(Self)
    }
}

impl Report {
    /// The solution of a built-in puzzle, step by step; of a stopped search, the best one that it
    /// held. Empty if there is none, or if it is one of Hanoi with over two million steps.
    ///
    /// ```
    /// use slidebench::{Control, Puzzle, Settings, solve};
    ///
    /// let mut puzzle: Puzzle = "hanoi:3:3".parse()?;
    /// for step in solve(&puzzle, &Settings::default(), &Control::new())?.solution() {
    ///     puzzle.apply(step)?;
    /// }
    /// assert!(puzzle.is_solved());
    /// # Ok::<(), slidebench::Error>(())
    /// ```
    pub fn solution(&self) -> Vec<Move> {
        self.steps.iter().copied().map(Move).collect()
    }
}
