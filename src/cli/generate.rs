//! `slidebench generate`

use super::terminal::{self, Exit};
use crate::batch::Generator;
use crate::error::Result;
use crate::formats::{PuzzleText, goal_text};
use crate::puzzle::{Size, fresh_seed};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Width x height, 2 to 32 a side
    #[arg(long, value_name = "WxH")]
    size: Size,
    /// last, first, snail, a board or a file; give the same to solve
    #[arg(long, value_name = "G", default_value = "last")]
    goal: String,
    /// How many boards
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: u64,
    /// Make this many random moves from the goal [default: draw uniformly]
    #[arg(long, value_name = "N")]
    walk: Option<u32>,
    /// The same seed gives the same boards [default: a new one, told on standard error]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let Arguments { size, count, walk, seed, .. } = *arguments;
    let generator = Generator {
        size,
        goal: goal_text(&arguments.goal)?,
        count,
        walk,
        seed: seed.unwrap_or_else(fresh_seed),
    };
    let mut puzzles = generator.puzzles()?;
    if seed.is_none() {
        terminal::tell(format!("seed {}", generator.seed));
    }
    puzzles.try_for_each(|puzzle| terminal::print(PuzzleText::of(&puzzle).board))?;
    Ok(Exit::Success)
}
