//! How the window speaks of each family, and paces it.

use crate::puzzle::Puzzle;

pub struct Manner {
    /// How to make a first move.
    pub instructions: &'static str,

    /// What Shuffle draws unless it is told a number of moves.
    pub shuffle: &'static str,
    /// Whether a move covers so much ground that its animation needs more time.
    pub has_long_moves: bool,
}

impl Manner {
    pub fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Tiles(_) | Puzzle::Partial(_) => Self {
                instructions: "Click a tile, press an arrow, or type a board in",

                shuffle: "any solvable board",
                has_long_moves: false,
            },
            Puzzle::Blocks(_) => Self {
                instructions: "Drag a piece, or type its letter and use the arrows",

                shuffle: "a long walk",
                has_long_moves: false,
            },
            Puzzle::Hanoi(_) => Self {
                instructions: "Click or type two pegs",

                shuffle: "any solvable board",
                has_long_moves: true,
            },
        }
    }
}
