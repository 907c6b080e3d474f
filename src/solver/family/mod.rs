//! For each family of puzzles: what `auto` means, and which state space and heuristic serve a task.

mod any_space;
mod blocks;
mod hanoi;
mod partial;
mod recorder;
mod runs;
mod task;
mod tiles;
mod watched;

pub(super) use self::blocks::{Farthest, farthest};
use self::task::Search;
pub(super) use self::task::{Enumerate, Explore, Measure, Task};
pub(crate) use self::tiles::strongest_heuristic;
pub(super) use self::watched::Audit;
use self::watched::Watch;
use super::algorithm::Algorithm;
use super::counter::Counter;
use super::heuristic::Basic;
use super::limiter::Halt;
use super::observer::Observer;
use super::settings::Settings;
use crate::puzzle::{Metric, Puzzle, Step};

/// Replaces `auto`, and the heuristic of a search that takes none.
pub(super) fn resolve(puzzle: &Puzzle, settings: &Settings, counter: &Counter) -> Settings {
    let mut resolved = Settings { metric: puzzle.metric(settings.metric), ..settings.clone() };
    if settings.algorithm == Algorithm::Auto {
        resolved.algorithm = match puzzle {
            Puzzle::Tiles(_) => Algorithm::IdaStar,
            Puzzle::Blocks(blocks) if settings.heuristic.is_auto() => blocks::algorithm(blocks),
            Puzzle::Partial(_) | Puzzle::Blocks(_) | Puzzle::Hanoi(_) => Algorithm::AStar,
        };
    }
    if let Some(fixed) = resolved.algorithm.fixed_heuristic() {
        resolved.heuristic = fixed.into();
    } else if settings.heuristic.is_auto() {
        resolved.heuristic = match puzzle {
            Puzzle::Tiles(tiles) if resolved.metric == Metric::MultiTile => {
                runs::heuristic(tiles, resolved.algorithm, counter)
            }
            Puzzle::Tiles(tiles) => tiles::starting_heuristic(tiles, resolved.algorithm, counter),
            Puzzle::Partial(_) if resolved.metric == Metric::MultiTile => Basic::Manhattan.into(),
            Puzzle::Partial(_) => Basic::TileGroups.into(),
            Puzzle::Blocks(own) => blocks::heuristic(own),
            Puzzle::Hanoi(_) => Basic::DiscGroups.into(),
        };
    }
    resolved
}

/// The settings must be resolved, and fit the puzzle.
pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &Puzzle,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    match puzzle {
        Puzzle::Tiles(tiles) if settings.metric == Metric::MultiTile => {
            runs::perform(task, tiles, settings, counter)
        }
        Puzzle::Tiles(tiles) => tiles::perform(task, tiles, settings, counter),
        Puzzle::Partial(tiles) => partial::perform(task, tiles, settings, counter),
        Puzzle::Blocks(blocks) => blocks::perform(task, blocks, settings, counter),
        Puzzle::Hanoi(hanoi) => hanoi::perform(task, hanoi, settings, counter),
    }
}

/// Like [`perform`] with [`Search`], but tiles and blocks take their own paths. If the heuristic was `auto`,
/// `settings` ends up with the one that finished.
pub(super) fn search(
    puzzle: &Puzzle,
    settings: &mut Settings,
    asked: &Settings,
    observer: Option<&mut dyn Observer>,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    let ending = match puzzle {
        _ if puzzle.why_unsolvable().is_some() => Err(Halt::Unsolvable),
        _ if observer.is_some() || asked.move_order.is_some() => {
            perform(Watch { puzzle, settings, observer }, puzzle, settings, counter)
        }
        _ if asked.has_own_order() || !counter.is_vouched => {
            perform(Search(settings), puzzle, settings, counter)
        }
        Puzzle::Tiles(tiles) if settings.metric == Metric::MultiTile => {
            runs::search(tiles, settings, asked, counter)
        }
        Puzzle::Tiles(tiles) => tiles::search(tiles, settings, asked, counter),
        Puzzle::Blocks(own) => blocks::search(own, settings, asked, counter),
        Puzzle::Partial(_) | Puzzle::Hanoi(_) => {
            perform(Search(settings), puzzle, settings, counter)
        }
    };
    // A search that promises no proof has solved the puzzle if a limit ends it with a solution in hand.
    ending.or_else(|halt| {
        let settles = !settings.algorithm.is_optimal() && halt != Halt::Cancelled;
        counter.best_within_limit().filter(|_| settles).map(|steps| steps.to_vec()).ok_or(halt)
    })
}
