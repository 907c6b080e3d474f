//! What the window calls things that have a shorter name on the command line.

use crate::formats::PuzzleText;
use crate::puzzle::{Direction, NamedGoal, Puzzle, Step, peg_letter};
use crate::solver::{Algorithm, Heuristic, Settings, Status};

/// `rush-hour` as `Rush hour`.
pub fn plain(name: impl ToString) -> String {
    super::widgets::sentence(name)
        .trim_end_matches('.')
        .replace('-', " ")
        .replace("Multi ", "Multi-")
        .replace(" aware", "-aware")
}

pub fn goal(goal: NamedGoal) -> &'static str {
    match goal {
        NamedGoal::Last => "Blank last",
        NamedGoal::First => "Blank first",
        NamedGoal::Snail => "Snail",
    }
}

/// A puzzle's goal: by name if it has one, and else as it is written.
pub fn goal_of(puzzle: &Puzzle) -> String {
    match (PuzzleText::of(puzzle).goal, puzzle) {
        (_, Puzzle::Blocks(blocks)) if blocks.has_cars() => "The red car at the exit".to_owned(),
        (text, _) => text.parse().map_or(text, |named| goal(named).to_owned()),
    }
}

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Solved => "Solved",
        Status::Unsolvable => "Unsolvable",
        Status::TimeLimit => "Out of time",
        Status::MemoryLimit => "Out of memory",
        Status::Cancelled => "Cancelled",
        Status::TooLong => "None found",
        Status::DiskFull => "Disk full",
        Status::Failed => "Failed",
    }
}

/// What stands in a table in place of a length: `Out of time, best 102`.
pub fn stopped(own: Status, best_length: Option<u32>) -> String {
    let best = best_length.map(|best| format!(", best {}", crate::units::count(best)));
    format!("{}{}", status(own), best.unwrap_or_default())
}

/// From the names in a stored run. The user's own patterns keep theirs.
pub fn solver(algorithm: &str, heuristic: &str) -> String {
    match (algorithm.parse::<Algorithm>(), heuristic.parse::<Heuristic>()) {
        (Ok(algorithm), Ok(heuristic)) => Settings::of(algorithm, heuristic).title(),
        (known, _) => format!("{} + {heuristic}", known.map_or(algorithm, |known| known.title())),
    }
}

/// Why a solver does not fit a puzzle. That begins with the name of the search or the heuristic.
pub fn refusal(reason: &str) -> String {
    let titled = reason.split_once(' ').and_then(|(name, rest)| {
        let algorithm = name.parse::<Algorithm>().map(|own| own.title().to_owned());
        let title = algorithm.ok().or_else(|| Some(name.parse::<Heuristic>().ok()?.title()))?;
        Some(format!("{title} {rest}"))
    });
    let advice = ("weighted-astar or greedy", "a weighted or a greedy search");
    titled.as_deref().unwrap_or(reason).replace(advice.0, advice.1)
}

/// For a board that is nobody's published puzzle.
pub fn usual(puzzle: &Puzzle) -> String {
    match puzzle {
        Puzzle::Tiles(tiles) => format!("{}-puzzle", tiles.size().cells() - 1),
        Puzzle::Partial(_) => "Tiles".to_owned(),
        Puzzle::Blocks(blocks) if blocks.has_cars() => "Rush Hour".to_owned(),
        Puzzle::Blocks(_) => "Blocks".to_owned(),
        Puzzle::Hanoi(_) => "Hanoi".to_owned(),
    }
}

/// Each straight stretch of a move, with its length.
fn stretches(steps: &[Step]) -> impl Iterator<Item = (Direction, usize)> {
    steps.chunk_by(|a, b| a == b).filter_map(|run| match run[0] {
        Step::Tile(direction) | Step::Block { direction, .. } => Some((direction, run.len())),
        Step::Disc { .. } => None,
    })
}

/// One move: `2 tiles left`, `a right 2, then down`, `from A to C`.
pub fn move_in_words(steps: &[Step]) -> String {
    let stretch = |(way, cells): (Direction, usize)| {
        if cells > 1 { format!("{} {cells}", way.word()) } else { way.word().to_owned() }
    };
    match steps[0] {
        Step::Tile(way) if steps.len() == 1 => format!("a tile {}", way.word()),
        Step::Tile(way) => format!("{} tiles {}", steps.len(), way.word()),
        Step::Block { label, .. } => format!(
            "piece {label} {}",
            stretches(steps).map(stretch).collect::<Vec<_>>().join(", then ")
        ),
        Step::Disc { from, to } => format!("from {} to {}", peg_letter(from), peg_letter(to)),
    }
}

/// The same in a few signs.
pub fn move_in_signs(steps: &[Step]) -> String {
    let stretch = |(way, cells): (Direction, usize)| {
        let arrow = ['⏶', '⏴', '⏵', '⏷'][way as usize];
        if cells > 1 { format!("{arrow}{cells}") } else { arrow.into() }
    };
    match steps[0] {
        Step::Tile(_) => stretches(steps).map(stretch).collect(),
        Step::Block { label, .. } => {
            std::iter::once(label.into()).chain(stretches(steps).map(stretch)).collect()
        }
        Step::Disc { from, to } => format!("{}⏵{}", peg_letter(from), peg_letter(to)),
    }
}

/// The reader's advice names options; the Open dialog has a field for each.
pub fn with_fields(advice: &str) -> String {
    let fields = [
        ("--format rush-hour", "the format Rush hour"),
        ("--target PIECE with --exit SIDE", "a piece to free and its exit"),
        ("--goal", "Goal"),
        ("--size", "Size"),
        ("--format", "Format"),
        ("--match", "Match"),
        ("--target", "Piece to free"),
        ("--exit", "Exit"),
        ("--empty", "Empty"),
        ("--encoding", "Encoding"),
    ];
    fields
        .into_iter()
        .fold(advice.to_owned(), |advice, (option, field)| advice.replace(option, field))
}
