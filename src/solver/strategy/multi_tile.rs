//! Tiles in multi-tile moves, for which no estimate in steps holds.

use super::task::{Search, Task, each_way};
use crate::puzzle::{Step, TilePuzzle};
use crate::solver::heuristic::{AxisTables, MultiTileEstimate};
use crate::solver::request::{Algorithm, Basic, Fallback, Heuristic, Model, SearchPlan, Textbook};
use crate::solver::run::{Ending, Interrupt, Meter, Run, Searched};
use crate::solver::search::multi_tile::{alternating, shorten_by_beams};
use crate::solver::space::{LineSpace, PackedTiles};
use crate::solver::tables::MAX_ORDERED_CELLS;

/// What `auto` spends without tables, in nodes times cells, before it builds some or gives up a proof.
const FIRST_TRY: u64 = 6_000_000;

/// Deepening begins without tables that are slow to build, and turns to them if it must.
pub(super) fn starting_heuristic(
    puzzle: &TilePuzzle,
    looks_back: bool,
    deepens: bool,
    meter: &Meter,
) -> Heuristic {
    let has_tables = puzzle.size().cells() <= MAX_ORDERED_CELLS
        && !looks_back
        && (!deepens || AxisTables::are_at_hand(&puzzle.goal, &meter.control.tables));
    if has_tables { Basic::WalkingDistance } else { Basic::Manhattan }.into()
}

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &TilePuzzle,
    model: &Model,
    run: &mut Run,
) -> Result<T::Output, Interrupt> {
    let method = model.heuristic.methods().multi_tile.expect("a model's heuristic fits");
    let toward =
        |goal: &_, cache: &_, limiter: &_| MultiTileEstimate::new(method, goal, cache, limiter);
    let (forward, backward) = each_way(model, [&puzzle.goal, &puzzle.board], toward, run)?;
    match puzzle.size().cells() <= u64::CELLS {
        true => task.run(&LineSpace::<u64>::multi_tile(puzzle), &forward, backward.as_ref(), run),
        false => task.run(
            &LineSpace::<[u16; 1024]>::multi_tile(puzzle),
            &forward,
            backward.as_ref(),
            run,
        ),
    }
}

/// For a solvable puzzle.
pub(super) fn deepen(
    puzzle: &TilePuzzle,
    fallback: Option<Fallback>,
    is_anytime: bool,
    plan: &mut SearchPlan,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    if is_anytime {
        shorten_by_beams(puzzle, run)?;
    }
    if plan.model.heuristic.basic() != Some(Basic::WalkingDistance) {
        let budget = fallback.map_or(u64::MAX, |_| FIRST_TRY / puzzle.size().cells() as u64);
        let plain = |run: &mut Run| perform(Search(Textbook::IdaStar), puzzle, &plan.model, run);
        if let Some(ending) = run.within_budget(budget, plain)? {
            return Ok(ending);
        } else if fallback == Some(Fallback::Beam) {
            if !is_anytime {
                plan.algorithm = Algorithm::Quick;
                shorten_by_beams(puzzle, run)?;
            }
            return Ok(run.bounds.settled());
        }
        plan.model.heuristic = Basic::WalkingDistance.into();
    }
    alternating(puzzle, run).map(Ending::Solved)
}
