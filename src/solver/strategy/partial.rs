//! Tiles with a partial goal or with like faces.

use super::task::{Done, Estimate, Job, Task};
use super::tiles;
use crate::puzzle::{Board, Catalogue, Metric, PartialPuzzle, Step, TilePuzzle};
use crate::solver::heuristic::PartialEstimate;
use crate::solver::limits::Halt;
use crate::solver::request::{
    Algorithm, Basic, Domain, Model, SearchPlan, Shortcuts, Textbook, Ties,
};
use crate::solver::run::{Ending, Interrupt, Run, Searched};
use crate::solver::search::tile_beam::{BeamImprover, Target};
use crate::solver::space::{Classes, LineSpace};
use crate::solver::tables::Loader;

/// The core seconds that beams get before the tables, for each cell of the board; and before a
/// proof that will be long.
const FIRST_BEAMS: f64 = 0.002;
const LATER_BEAMS: f64 = 2.0;
/// The expansions after which a proof by A* is taken to be long.
const FIRST_TRY: u64 = 400_000;
/// Those that `quick` gives it.
const QUICK_TRY: u64 = 10_000;
/// On larger boards, a proof by whole goals is taken to be long.
const SMALL_CELLS: usize = 16;
/// The whole goals that seven open cells leave.
const MAX_WHOLE_GOALS: usize = 2_520;
/// A* does well if a goal asks for fewer tiles than this.
const MANY_TILES: usize = 9;

pub(super) fn perform<T: Task>(job: Job<T>, puzzle: &PartialPuzzle, metric: Metric) -> Done<T> {
    let (size, classes) = (puzzle.size(), &Classes::of(puzzle));
    let method = job.model.heuristic.methods().partial.expect("a model's heuristic fits");
    let estimate = |loader: Loader| PartialEstimate::new(method, size, classes, metric, loader);
    let h = job.run.meter.tables(estimate)?;
    match size.cells() {
        ..=25 => job.run_in(&LineSpace::<u128>::partial(size, classes, metric), (h, None)),
        26..=64 => job.run_in(&LineSpace::<[u8; 64]>::partial(size, classes, metric), (h, None)),
        65.. => job.run_in(&LineSpace::<[u16; 1024]>::partial(size, classes, metric), (h, None)),
    }
}

/// `quick` for a solvable puzzle. A beam gives like tiles fixed homes, and so can miss a goal that
/// lies a few moves away. A short A* finds that.
pub(super) fn quickly(
    puzzle: &PartialPuzzle,
    ties: Ties,
    model: &Model,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let metric = model.domain.metric();
    perform(Job { task: Estimate, model, run }, puzzle, metric)?;
    BeamImprover::new(Target::partial(puzzle, metric), true).quickly(run)?;
    if puzzle.has_like_tiles()
        && let Some(ending) = try_astar(QUICK_TRY, puzzle, ties, model, run)?
    {
        return Ok(ending);
    }
    Ok(run.bounds.settled())
}

/// Until it finds a solution, or proves the best one shortest.
fn by_astar(
    puzzle: &PartialPuzzle,
    ties: Ties,
    model: &Model,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let ending = run.until_bounds_meet(|run| {
        perform(Job { task: Textbook::AStar(ties), model, run }, puzzle, model.domain.metric())
    })?;
    Ok(ending.unwrap_or_else(|| run.bounds.settled()))
}

/// The same within the memory, and for as long as so many `expansions` take on a small board.
fn try_astar(
    expansions: u64,
    puzzle: &PartialPuzzle,
    ties: Ties,
    model: &Model,
    run: &mut Run,
) -> Result<Option<Ending<Vec<Step>>>, Interrupt> {
    let budget = expansions * SMALL_CELLS as u64 / puzzle.size().cells() as u64;
    match run.within_budget(budget, |run| by_astar(puzzle, ties, model, run)) {
        Err(Interrupt::Halt(Halt::Memory(_))) => Ok(None),
        outcome => outcome,
    }
}

/// `auto` and `anytime` for a solvable puzzle: a proof with a solution in hand.
pub(super) fn prove(
    puzzle: &PartialPuzzle,
    ties: Ties,
    plan: &mut SearchPlan,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let (metric, cells) = (plan.model.domain.metric(), puzzle.size().cells());
    let is_anytime = plan.algorithm == Algorithm::Anytime;
    // A named heuristic gets the counts of A*.
    let is_open = plan.asked.heuristic.is_auto();
    let mut beams = BeamImprover::new(Target::partial(puzzle, metric), is_open || is_anytime);
    let without_tables = &Model { heuristic: Basic::Manhattan.into(), ..plan.model.clone() };
    if is_open {
        perform(Job { task: Estimate, model: without_tables, run }, puzzle, metric)?;
    }
    beams.begin(run)?;
    let is_mostly_fixed = puzzle.goal.iter().flatten().count() >= MANY_TILES;
    let goals =
        (is_open && is_mostly_fixed && metric == Metric::Steps && cells <= Catalogue::MAX_CELLS)
            .then(|| puzzle.whole_goals(MAX_WHOLE_GOALS))
            .flatten();
    if let Some(goals) = goals.as_ref().filter(|_| cells <= SMALL_CELLS) {
        return by_whole_goals(&puzzle.board, goals, plan, run);
    } else if cells > SMALL_CELLS {
        beams.grant(FIRST_BEAMS * cells.min(100) as f64, run)?;
    }
    if is_open && run.bounds.are_met() {
        return Ok(run.bounds.settled());
    } else if let Some(ending) = try_astar(FIRST_TRY, puzzle, ties, &plan.model, run)? {
        return Ok(ending);
    }
    if is_anytime {
        beams.until_the_deadline(run)?;
        return Ok(run.bounds.settled());
    }
    beams.quickly(run)?;
    if cells > SMALL_CELLS || (is_mostly_fixed && metric == Metric::MultiTile) {
        beams.grant(LATER_BEAMS.min(run.meter.limiter.seconds_left() / 2.0), run)?;
    }
    match goals {
        Some(goals) => by_whole_goals(&puzzle.board, &goals, plan, run),
        None => by_astar(puzzle, ties, &plan.model, run),
    }
}

/// Asks the tuned search, for each goal in turn, for a solution shorter than the best. It searches
/// from the goal to the board, so that the same tables serve them all.
fn by_whole_goals(
    board: &Board,
    goals: &[Board],
    plan: &mut SearchPlan,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    // No named search or heuristic would do the same.
    (plan.algorithm, plan.model.heuristic) = (plan.asked.algorithm, plan.asked.heuristic.clone());
    let reversed = |goal: &Board| TilePuzzle::between(goal.clone(), board.clone());
    let mut puzzles: Vec<_> = goals.iter().map(reversed).collect();
    puzzles.sort_by_cached_key(TilePuzzle::manhattan);
    let shortcuts =
        Shortcuts { climbs: true, has_beams: false, skips_last: true, is_anytime: false };
    let too_long =
        |run: &Run| run.bounds.upper().unwrap_or(u32::MAX).min(run.bounds.max_length() + 1);
    run.bounds.start_from(puzzles[0].manhattan() as u32);
    for puzzle in &puzzles {
        // The goals before it have nothing shorter than the best, and none after it is nearer.
        let (nearest, too_long) = (puzzle.manhattan() as u32, too_long(run));
        if nearest >= too_long {
            break;
        }
        run.prove(nearest)?;
        let heuristic = tiles::starting_heuristic(board, false, &run.meter);
        let mut model = Model {
            domain: Domain::Tiles(puzzle),
            heuristic,
            deepens: true,
            automaton: None,
            may_turn: true,
            ..plan.model.clone()
        };
        match run.for_part(too_long - 1, |run| tiles::deepen(puzzle, shortcuts, &mut model, run)) {
            Ok(ending) => {
                ending.solution().into_iter().for_each(|steps| run.offer(Step::undoing(&steps)))
            }
            Err(Interrupt::Halt(Halt::Length)) => {}
            Err(interrupt) => return Err(interrupt),
        }
    }
    run.prove(too_long(run))?;
    Ok(run.bounds.settled())
}
