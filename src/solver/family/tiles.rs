//! The tiles' spaces and estimators, and the choice between the tuned and the textbook search.

use super::task::{Measure, Search, Task};
use crate::puzzle::{Board, Size, Step, TilePuzzle};
use crate::solver::estimator::{Computed, PatternEstimator, TileCosts};
use crate::solver::heuristic::Basic;
use crate::solver::meter::Meter;
use crate::solver::pattern::{PatternSet, Plan};
use crate::solver::space::{Estimator, PackedTiles, TileSpace};
use crate::solver::tables::Automaton;
use crate::solver::tuned::{self, Instructions};
use crate::solver::watch::Halt;
use crate::solver::{Algorithm, Heuristic, Settings, quick};

/// For a solvable puzzle.
pub(super) fn search(
    puzzle: &TilePuzzle,
    settings: &Settings,
    meter: &mut Meter,
) -> Result<Vec<Step>, Halt> {
    if settings.algorithm == Algorithm::Quick {
        let estimate = perform(Measure, puzzle, settings, meter)?;
        meter.start_from(estimate);
        let steps = quick::search(puzzle, meter)?;
        return if steps.len() as u32 > meter.max_length { Err(Halt::TooLong) } else { Ok(steps) };
    }
    let plan = plan(&settings.heuristic, &puzzle.goal).filter(Plan::is_zero_aware);
    if let Some(plan) = plan.filter(|_| settings.algorithm == Algorithm::IdaStar) {
        let depth = automaton_depth(puzzle.size(), settings, Some(&plan));
        let (set, automaton) = meter.tables(|cache, watch| {
            Ok((
                PatternSet::load(&plan, cache, watch)?,
                cache.automaton(plan.size(), depth, watch)?,
            ))
        })?;
        if let Some(steps) = tuned::search(puzzle, &set, &automaton, Instructions::detect(), meter)?
        {
            return Ok(steps);
        }
    }
    perform(Search(settings), puzzle, settings, meter)
}

pub(super) fn plan(heuristic: &Heuristic, goal: &Board) -> Option<Plan> {
    heuristic.plan(goal).expect("the heuristic was checked to fit")
}

/// Only IDA* may use the automaton: with a visited set it would lose solutions.
fn automaton_depth(size: Size, settings: &Settings, plan: Option<&Plan>) -> u32 {
    let by_default = settings.heuristic.basic().is_none();
    match plan {
        _ if settings.algorithm != Algorithm::IdaStar => Automaton::NO_UNDO,
        _ if !settings.automaton.unwrap_or(by_default) => Automaton::NO_UNDO,
        Some(plan) => plan.automaton_depth(),
        None if size.cells() <= 25 => 12,
        None if size.cells() <= 144 => 8,
        None => 6,
    }
}

/// Takes the smallest packing that holds the board.
pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &TilePuzzle,
    settings: &Settings,
    meter: &mut Meter,
) -> Result<T::Output, Halt> {
    let run = match puzzle.size().cells() {
        cells if cells <= u64::CELLS => perform_small::<T, u64>,
        cells if cells <= u128::CELLS => perform_small::<T, u128>,
        ..=64 => perform_small::<T, [u8; 64]>,
        65..=256 => perform_computed::<T, [u8; 256]>,
        _ => perform_computed::<T, [u16; 1024]>,
    };
    run(task, puzzle, settings, meter)
}

fn perform_small<T: Task, P: PackedTiles>(
    task: T,
    puzzle: &TilePuzzle,
    settings: &Settings,
    meter: &mut Meter,
) -> Result<T::Output, Halt> {
    let Some(plan) = plan(&settings.heuristic, &puzzle.goal) else {
        return perform_computed::<T, P>(task, puzzle, settings, meter);
    };
    if !puzzle.is_solvable() {
        return Err(Halt::Unsolvable);
    }
    let load = |goal: &Board, meter: &mut Meter| {
        let plan = plan.with_blank_at(goal.blank());
        meter.tables(|cache, watch| PatternSet::load(&plan, cache, watch))
    };
    let job = Job { task, puzzle, settings, plan: Some(&plan) };
    if plan.most_lookups() <= 8 {
        job.run::<P, _>(meter, |goal, meter| {
            Ok(PatternEstimator::<8>::new(load(goal, meter)?, goal))
        })
    } else {
        job.run::<P, _>(meter, |goal, meter| {
            Ok(PatternEstimator::<64>::new(load(goal, meter)?, goal))
        })
    }
}

fn perform_computed<T: Task, P: PackedTiles>(
    task: T,
    puzzle: &TilePuzzle,
    settings: &Settings,
    meter: &mut Meter,
) -> Result<T::Output, Halt> {
    let job = Job { task, puzzle, settings, plan: None };
    match settings.heuristic.basic().unwrap_or(Basic::None) {
        Basic::LinearConflict => {
            job.run::<P, _>(meter, |goal, _| Ok(Computed::linear_conflict(goal)))
        }
        Basic::RelaxedAdjacency => {
            job.run::<P, _>(meter, |goal, _| Ok(Computed::relaxed_adjacency(goal)))
        }
        Basic::WalkingDistance => job.run::<P, _>(meter, Computed::walking_distance),
        other => job.run::<P, _>(meter, |goal, _| Ok(TileCosts::new(other, goal))),
    }
}

struct Job<'a, T> {
    task: T,
    puzzle: &'a TilePuzzle,
    settings: &'a Settings,
    plan: Option<&'a Plan>,
}

impl<T: Task> Job<'_, T> {
    fn run<P: PackedTiles, E: Estimator<TileSpace<P>>>(
        self,
        meter: &mut Meter,
        toward: impl Fn(&Board, &mut Meter) -> Result<E, Halt>,
    ) -> Result<T::Output, Halt> {
        let Self { task, puzzle, settings, plan } = self;
        let forward = toward(&puzzle.goal, meter)?;
        let looks_back = settings.algorithm == Algorithm::Nbs;
        let backward = looks_back.then(|| toward(&puzzle.board, meter)).transpose()?;
        let depth = automaton_depth(puzzle.size(), settings, plan);
        let automaton =
            meter.tables(|cache, watch| cache.automaton(puzzle.size(), depth, watch))?;
        task.run(&TileSpace::<P>::new(puzzle, automaton), &forward, backward.as_ref(), meter)
    }
}
