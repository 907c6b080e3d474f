//! Tiles in multi-tile moves, for which no estimate in steps holds.

use super::task::{Measure, Search, Task};
use crate::puzzle::{Board, Step, TilePuzzle};
use crate::solver::algorithm::Algorithm;
use crate::solver::counter::Counter;
use crate::solver::heuristic::tiles::{AxisTables, MAX_ORDERED_CELLS, RunEstimate};
use crate::solver::heuristic::{Basic, Heuristic};
use crate::solver::limiter::Halt;
use crate::solver::search::runs::{alternating, short_solution};
use crate::solver::settings::Settings;
use crate::solver::state_space::{PackedTiles, RunSpace};

/// What `auto` spends without tables, in nodes times cells, before it builds some or gives up a proof.
const FIRST_TRY: u64 = 6_000_000;

pub(super) fn heuristic(puzzle: &TilePuzzle, algorithm: Algorithm, counter: &Counter) -> Heuristic {
    let fits = puzzle.size().cells() <= MAX_ORDERED_CELLS;
    // Deepening begins without tables that are slow to build, and turns to them if it must.
    let is_ready = || {
        !algorithm.looks_back()
            && (!algorithm.deepens() || AxisTables::are_at_hand(&puzzle.goal, counter))
    };
    if fits && is_ready() { Basic::WalkingDistance } else { Basic::Manhattan }.into()
}

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &TilePuzzle,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    let mut toward = |goal: &Board| {
        Ok(match settings.heuristic.basic() {
            Some(Basic::None) => RunEstimate::Zero,
            Some(Basic::WalkingDistance) => {
                RunEstimate::WalkingDistance(AxisTables::load(goal, counter)?.into())
            }
            // The settings were checked, and of the others this alone holds.
            _ => RunEstimate::Manhattan(goal.size(), goal.places()),
        })
    };
    let forward = toward(&puzzle.goal)?;
    let backward = settings.algorithm.looks_back().then(|| toward(&puzzle.board)).transpose()?;
    match puzzle.size().cells() {
        cells if cells <= u64::CELLS => {
            task.run(&RunSpace::<u64>::new(puzzle), &forward, backward.as_ref(), counter)
        }
        _ => task.run(&RunSpace::<[u16; 1024]>::new(puzzle), &forward, backward.as_ref(), counter),
    }
}

/// For a solvable puzzle. `settings` are resolved, and end up with the search that finished.
pub(super) fn search(
    puzzle: &TilePuzzle,
    settings: &mut Settings,
    asked: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    let find_one =
        |counter: &mut Counter| short_solution(puzzle, counter).map(|steps| counter.offer(steps));
    if asked.algorithm == Algorithm::Quick {
        settings.heuristic = Basic::Manhattan.into();
        let estimate = perform(Measure, puzzle, settings, counter)?;
        counter.start_from(estimate);
        return find_one(counter).and(Err(Halt::TooLong));
    } else if !asked.algorithm.deepens() {
        return perform(Search(settings), puzzle, settings, counter);
    } else if asked.algorithm == Algorithm::Anytime {
        find_one(counter)?;
    }
    match deepen(puzzle, settings, asked, counter) {
        Err(Halt::Budget) if asked.algorithm == Algorithm::Anytime => Err(Halt::TooLong),
        Err(Halt::Budget) => {
            settings.algorithm = Algorithm::Quick;
            find_one(counter).and(Err(Halt::TooLong))
        }
        ending => ending,
    }
}

/// Ends with [`Halt::Budget`] if the board is too large for tables and the user left the search open.
fn deepen(
    puzzle: &TilePuzzle,
    settings: &mut Settings,
    asked: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    let cells = puzzle.size().cells();
    if settings.heuristic.basic() != Some(Basic::WalkingDistance) {
        let has_tables = cells <= MAX_ORDERED_CELLS;
        if asked.heuristic.is_auto() && (has_tables || asked.algorithm != Algorithm::IdaStar) {
            counter.budget = counter.counts.expanded + FIRST_TRY / cells as u64;
        }
        let plain = Settings { algorithm: Algorithm::IdaStar, ..settings.clone() };
        let found = perform(Search(&plain), puzzle, &plain, counter);
        counter.budget = u64::MAX;
        if found != Err(Halt::Budget) || !has_tables {
            return found;
        }
        settings.heuristic = Basic::WalkingDistance.into();
    }
    alternating(puzzle, counter)
}
