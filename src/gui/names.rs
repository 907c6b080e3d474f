//! What the window calls things that have a shorter name on the command line.

use crate::formats::PuzzleText;
use crate::puzzle::{NamedGoal, Puzzle};
use crate::solver::{Algorithm, Explanation, Heuristic, Settings, Share, Status};

/// An error's text as a sentence.
pub fn sentence(text: impl ToString) -> String {
    let text = text.to_string();
    let mut letters = text.chars();
    let end = if text.ends_with(['.', '?']) { "" } else { "." };
    let capital = letters.next().into_iter().flat_map(char::to_uppercase);
    capital.chain(letters).chain(end.chars()).collect()
}

/// `rush-hour` as `Rush hour`.
pub fn plain(name: impl ToString) -> String {
    sentence(name)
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

/// From the names in a stored run, which has no weight. The user's own patterns keep theirs.
pub fn solver(algorithm: &str, heuristic: &str) -> String {
    match (algorithm.parse::<Algorithm>(), heuristic.parse::<Heuristic>()) {
        (Ok(weighted @ Algorithm::WeightedAStar), Ok(heuristic)) => {
            format!("{} + {}", weighted.title(), heuristic.title())
        }
        (Ok(algorithm), Ok(heuristic)) => Settings::of(algorithm, heuristic).title(),
        (known, _) => format!("{} + {heuristic}", known.map_or(algorithm, |known| known.title())),
    }
}

/// For a board that is nobody's published puzzle.
pub fn usual(puzzle: &Puzzle) -> String {
    match puzzle {
        Puzzle::Tiles(tiles) => format!("{}-puzzle", tiles.size().cells() - 1),
        Puzzle::Partial(_) => "Tiles with a partial goal".to_owned(),
        Puzzle::Blocks(blocks) if blocks.has_cars() => "Rush Hour".to_owned(),
        Puzzle::Blocks(_) => "Blocks".to_owned(),
        Puzzle::Hanoi(_) => "Towers of Hanoi".to_owned(),
    }
}

/// `4×4`, or for Hanoi `8 discs`.
pub fn size(puzzle: &Puzzle) -> String {
    let size = match puzzle {
        Puzzle::Tiles(tiles) => tiles.size(),
        Puzzle::Partial(tiles) => tiles.size(),
        Puzzle::Blocks(blocks) => blocks.size,
        Puzzle::Hanoi(hanoi) => return crate::units::counted(hanoi.discs.len(), "disc"),
    };
    format!("{}×{}", size.width(), size.height())
}

/// The line under a puzzle's name: `4×4 tiles · blank last`.
pub fn kind(puzzle: &Puzzle) -> String {
    let size = size(puzzle);
    match puzzle {
        Puzzle::Tiles(tiles) => {
            let goal = NamedGoal::of(&tiles.goal).map_or("a goal of its own", goal);
            let costs = tiles.costs.as_ref().map_or("", |_| " with costs");
            format!("{size} tiles{costs} · {}", goal.to_lowercase())
        }
        Puzzle::Partial(tiles) if tiles.goal.contains(&None) => {
            format!("{size} tiles · partial goal")
        }
        Puzzle::Partial(_) => format!("{size} tiles with faces"),
        Puzzle::Blocks(blocks) if blocks.has_cars() => {
            format!("{size} Rush Hour · free the red car")
        }
        Puzzle::Blocks(blocks) => {
            format!("{size} blocks · {}", crate::units::counted(blocks.pieces.len(), "piece"))
        }
        Puzzle::Hanoi(hanoi) => format!("Hanoi · {} pegs · {size}", hanoi.pegs),
    }
}

/// A share of an estimate.
pub fn cost(cost: f64) -> String {
    if cost.fract().abs() < 1e-9 { format!("{cost:.0}") } else { format!("{cost:.1}") }
}

/// `14 for distance + 4 for conflicts = 18`; `None` if the estimate has no parts.
pub fn sum(explanation: &Explanation) -> Option<String> {
    let (mut distance, mut conflicts, mut terms) = (0.0, 0.0, Vec::new());
    for share in &explanation.shares {
        match *share {
            Share::Distance { cost, .. } => distance += cost,
            Share::Conflict { cost, .. } => conflicts += cost,
            Share::Set { cost, .. } => terms.push(self::cost(cost)),
        }
    }
    terms.extend((distance > 0.0).then(|| format!("{} for the tiles", self::cost(distance))));
    terms.extend((conflicts > 0.0).then(|| format!("{} for the marks", self::cost(conflicts))));
    let total = (explanation.shares.iter().map(Share::cost).sum::<f64>() - 1e-9).ceil().abs();
    (!terms.is_empty()).then(|| format!("{}: the estimate is {total}", terms.join(" + ")))
}
