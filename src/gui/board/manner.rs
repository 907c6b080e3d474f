//! How the window speaks of each family, and paces it.

use crate::puzzle::Puzzle;

pub struct Manner {
    /// How to make a first move, unless that is plain to see.
    pub instructions: Option<&'static str>,
    /// The room that a move takes in the list.
    pub move_width: f32,
    /// What Shuffle draws unless it is told a number of moves.
    pub shuffle: &'static str,
    /// Whether a move covers so much ground that its animation needs more time.
    pub has_long_moves: bool,
}

impl Manner {
    pub fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Tiles(_) | Puzzle::Partial(_) => Self {
                instructions: None,
                move_width: 28.0,
                shuffle: "any solvable board",
                has_long_moves: false,
            },
            Puzzle::Blocks(_) => Self {
                instructions: Some("Drag a piece, or type its letter and use the arrows"),
                move_width: 56.0,
                shuffle: "a long walk",
                has_long_moves: false,
            },
            Puzzle::Hanoi(_) => Self {
                instructions: Some("Click or type two pegs"),
                move_width: 40.0,
                shuffle: "any solvable board",
                has_long_moves: true,
            },
        }
    }
}
