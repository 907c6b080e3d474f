//! Questions about a puzzle that one pass over its state space answers.

use crate::error::{ErrorKind, Result, bail, error};
use crate::puzzle::{Board, Metric, Puzzle, TilePuzzle};
use crate::solver::request::{Basic, Domain, Heuristic, Model};
use crate::solver::run::{Bounds, Control, Report, Run, check_replay};
use crate::solver::search::hanoi::Route;
use crate::solver::search::textbook::{AllShortest, Exploration, Findings};
use crate::solver::strategy::{
    self, Enumerate, Estimate, FindFaults, Task, choose_tables, perform,
};
use crate::solver::tables::{Census, LookupPlan};

/// On fewer cells, a plain search of all boards takes a moment.
const LEAST_FOR_CENSUS: usize = 10;

pub(super) fn ask<T: Task>(task: T, mut model: Model, control: &Control) -> Result<T::Output> {
    let limiter = control.start(None);
    let mut run = Run::new(control, &limiter, Bounds::unlimited(model.domain.metric()));
    choose_tables(&mut model, &run.meter);
    limiter.check()?;
    Ok(perform(task, &model, &mut run)?)
}

/// A heuristic's value for a position.
pub(crate) fn estimate(
    puzzle: &Puzzle,
    heuristic: &Heuristic,
    metric: Metric,
    control: &Control,
) -> Result<u32> {
    let model = Model::new(puzzle, metric, heuristic)?;
    // A database has no way downhill from such a board, and `auto` may take one.
    if let Domain::Tiles(tiles) = model.domain
        && !tiles.is_solvable()
        && matches!(heuristic.basic(), None | Some(Basic::Auto | Basic::Exact))
    {
        return Err(error!("the puzzle is unsolvable").of_kind(ErrorKind::Stopped));
    }
    ask(Estimate, model, control)
}

/// Holds a built-in heuristic against the true distances of the `most` boards nearest to `goal`.
pub(crate) fn audit(
    goal: &Board,
    heuristic: &Heuristic,
    most: u64,
    control: &Control,
) -> Result<Findings<Board>> {
    let puzzle = &Puzzle::Tiles(TilePuzzle::solved(goal.clone()));
    let model = Model::new(puzzle, Metric::Steps, heuristic)?;
    if goal.size().cells() > FindFaults::MAX_CELLS {
        bail!("an audit takes boards of up to {} cells", FindFaults::MAX_CELLS);
    }
    Ok(ask(FindFaults { most }, model, control)?.map(|steps| goal.after(&steps)))
}

/// Visits every position that the puzzle can reach.
pub(crate) fn explore(
    puzzle: &Puzzle,
    metric: Metric,
    control: &Control,
) -> Result<Exploration<Puzzle>> {
    let model = Model::new(puzzle, metric, &Basic::None.into())?;
    if let Domain::Tiles(tiles) | Domain::MultiTile(tiles) = model.domain
        && (LEAST_FOR_CENSUS..=LookupPlan::MAX_EXACT_CELLS).contains(&tiles.size().cells())
    {
        return census(tiles, metric, control);
    }
    let limiter = control.start(None);
    let mut run = Run::new(control, &limiter, Bounds::unlimited(model.domain.metric()));
    let Exploration { reachable, by_distance, hardest } = strategy::explore(&model, &mut run)
        .map_err(|interrupt| run.saver.error_of(interrupt.halt()))?;
    Ok(Exploration { reachable, by_distance, hardest: puzzle.after(&hardest)? })
}

fn census(puzzle: &TilePuzzle, metric: Metric, control: &Control) -> Result<Exploration<Puzzle>> {
    let reachable = (3..=puzzle.size().cells() as u64).product();
    let Census { by_distance, farthest } = match puzzle.is_solvable() {
        true => Census::of(&puzzle.goal, metric, control.tables.loader(&control.start(None)))?,
        false => Census { by_distance: Vec::new(), farthest: puzzle.board.clone() },
    };
    let hardest = Puzzle::Tiles(TilePuzzle::between(farthest, puzzle.goal.clone()));
    Ok(Exploration { reachable, by_distance, hardest })
}

/// The solutions that are as short as a proven one: their number, and the first `wanted`.
pub(crate) fn all_shortest(
    puzzle: &Puzzle,
    proven: &Report,
    wanted: usize,
    control: &Control,
) -> Result<AllShortest> {
    let length = proven.length.filter(|_| proven.optimal);
    let length = length.ok_or_else(|| error!("it takes a solution that is proven shortest"))?;
    if puzzle.costs().is_some() {
        bail!("solutions are not counted with tile costs");
    } else if proven.is_unlisted {
        bail!("the solutions are too long to count");
    }
    let model = Model::new(puzzle, proven.metric, &proven.heuristic)?;
    let routes = if let Puzzle::Hanoi(hanoi) = puzzle { Route::all_shortest(hanoi) } else { None };
    let all = match routes {
        Some(routes) => AllShortest::listed(routes.iter().map(Route::steps).collect(), wanted),
        None => ask(Enumerate { length, wanted }, model, control)?,
    };
    all.solutions.iter().try_for_each(|steps| check_replay(puzzle, steps))?;
    Ok(all)
}
