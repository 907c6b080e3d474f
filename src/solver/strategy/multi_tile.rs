//! Tiles in multi-tile moves, for which no estimate in steps holds.

use super::task::{Done, Estimate, Job, Task};
use crate::puzzle::{Board, Metric, Step, TilePuzzle};
use crate::solver::heuristic::{AxisTables, MultiTileEstimate, TABLES};
use crate::solver::request::{
    Algorithm, Basic, CycleCheck, Fallback, Heuristic, Model, SearchPlan, Textbook,
};
use crate::solver::run::{Ending, Interrupt, Meter, Run, Searched};
use crate::solver::search::alternating::Alternating;
use crate::solver::search::tile_beam::{BeamImprover, Target};
use crate::solver::space::{LineSpace, PackedTiles};
use crate::solver::tables::MAX_ORDERED_CELLS;

/// What `auto` spends without tables, in nodes times cells, before it builds some or gives up a proof.
const FIRST_TRY: u64 = 6_000_000;

/// So many of the tables prove most boards sooner than the others could be built. These expansions
/// take about half as long as that build.
const FIRST_TABLES: usize = 2;
const SECOND_TRY: u64 = 20_000_000;

/// After so many expansions, a proof gives beams these core seconds for each: a twentieth of its own.
const WORTH_A_BEAM: u64 = 100_000;
const BEAMS_AN_EXPANSION: f64 = 5e-9;

/// Deepening begins without tables that are slow to build, and turns to them if it must.
pub(super) fn starting_heuristic(goal: &Board, model: &Model, meter: &Meter) -> Heuristic {
    let has_tables = goal.size().cells() <= MAX_ORDERED_CELLS
        && !model.looks_back
        && (!model.deepens || AxisTables::are_at_hand(goal, FIRST_TABLES, &meter.control.tables));
    if has_tables { Basic::WalkingDistance } else { Basic::Manhattan }.into()
}

pub(super) fn perform<T: Task>(mut job: Job<T>, puzzle: &TilePuzzle) -> Done<T> {
    let method = job.model.heuristic.methods().multi_tile.expect("a model's heuristic fits");
    let ends = [&puzzle.goal, &puzzle.board];
    let heuristics =
        job.each_way(ends, |goal, loader| MultiTileEstimate::new(method, goal, loader))?;
    match puzzle.size().cells() <= u64::CELLS {
        true => job.run_in(&LineSpace::<u64>::multi_tile(puzzle), heuristics),
        false => job.run_in(&LineSpace::<[u16; 1024]>::multi_tile(puzzle), heuristics),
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
    let mut beams = BeamImprover::new(Target::whole(puzzle, Metric::MultiTile), true);
    if is_anytime || fallback == Some(Fallback::Beam) {
        perform(Job { task: Estimate, model: &plan.model, run }, puzzle)?;
        beams.begin(run)?;
    }
    if is_anytime {
        beams.quickly(run)?;
    }
    if plan.model.heuristic.basic() != Some(Basic::WalkingDistance) {
        let budget = fallback.map_or(u64::MAX, |_| FIRST_TRY / puzzle.size().cells() as u64);
        let (task, model) = (Textbook::IdaStar(CycleCheck::Table), &plan.model);
        let plain = |run: &mut Run| perform(Job { task, model, run }, puzzle);
        if let Some(ending) = run.within_budget(budget, plain)? {
            return Ok(ending);
        } else if fallback == Some(Fallback::Beam) && is_anytime {
            beams.until_the_deadline(run)?;
            return Ok(run.bounds.settled());
        } else if fallback == Some(Fallback::Beam) {
            plan.algorithm = Algorithm::Quick;
            beams.quickly(run)?;
            return Ok(run.bounds.settled());
        } else if plan.asked.algorithm == Algorithm::Auto {
            // The tables take seconds.
            beams.quickly(run)?;
        }
        plan.model.heuristic = Basic::WalkingDistance.into();
    }
    let has_all = AxisTables::are_at_hand(&puzzle.goal, TABLES, &run.meter.control.tables);
    let has_beams = is_anytime || (fallback.is_some() && plan.asked.algorithm == Algorithm::Auto);
    let mut beams = has_beams.then_some(beams);
    let found = run.until_bounds_meet(|run| {
        let with_few = |run: &mut Run| with_tables(FIRST_TABLES, puzzle, beams.as_mut(), run);
        let found = match fallback.is_some() && !has_all {
            true => run.within_budget(SECOND_TRY, with_few)?,
            false => None,
        };
        found.map_or_else(|| with_tables(TABLES, puzzle, beams.as_mut(), run), Ok)
    })?;
    Ok(found.map_or_else(|| run.bounds.settled(), Ending::Solved))
}

/// Deepens over so many tables for each axis, with beams between the iterations.
fn with_tables(
    tables: usize,
    puzzle: &TilePuzzle,
    mut beams: Option<&mut BeamImprover>,
    run: &mut Run,
) -> Result<Vec<Step>, Interrupt> {
    let search = Alternating::load(puzzle, tables, run)?;
    let mut unpaid = 0;
    loop {
        if let Some(beams) = beams.as_mut().filter(|_| unpaid >= WORTH_A_BEAM) {
            beams.begin(run)?;
            beams.grant(BEAMS_AN_EXPANSION * std::mem::take(&mut unpaid) as f64, run)?;
        }
        let (bound, before) = (run.bounds.lower(), run.meter.counts().expanded);
        run.prove(bound)?;
        if let Some(solution) = search.iterate(bound, run)? {
            return Ok(solution);
        }
        run.bounds.raise(bound + 1);
        unpaid += run.meter.counts().expanded - before;
    }
}
