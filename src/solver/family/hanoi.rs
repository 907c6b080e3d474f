//! Hanoi's space and estimators.

use super::task::Task;
use crate::puzzle::{HanoiPuzzle, Peg};
use crate::solver::estimator::DiscGroups;
use crate::solver::heuristic::Basic;
use crate::solver::meter::Meter;
use crate::solver::space::HanoiSpace;
use crate::solver::watch::Halt;
use crate::solver::{Algorithm, Settings};

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &HanoiPuzzle,
    settings: &Settings,
    meter: &mut Meter,
) -> Result<T::Output, Halt> {
    let best = DiscGroups::best_size(puzzle.pegs, puzzle.discs.len(), meter);
    let mut toward = |goal: &[Peg]| match settings.heuristic.basic() {
        Some(Basic::DiscGroups) => DiscGroups::new(puzzle.pegs, goal, best, meter),
        Some(Basic::Misplaced) => DiscGroups::new(puzzle.pegs, goal, 1, meter),
        _ => Ok(DiscGroups::default()),
    };
    let forward = toward(&puzzle.goal)?;
    let backward =
        (settings.algorithm == Algorithm::Nbs).then(|| toward(&puzzle.discs)).transpose()?;
    task.run(&HanoiSpace::new(puzzle), &forward, backward.as_ref(), meter)
}
