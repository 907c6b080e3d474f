//! Hanoi's state space and heuristics.

use super::task::Task;
use crate::puzzle::{HanoiPuzzle, Peg};
use crate::solver::counter::Counter;
use crate::solver::heuristic::hanoi::{DiscGroups, DiscMethod};
use crate::solver::limiter::Halt;
use crate::solver::settings::Settings;
use crate::solver::state_space::HanoiSpace;

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &HanoiPuzzle,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    let best = DiscGroups::best_size(puzzle.pegs, puzzle.discs.len(), counter);
    let method = settings.heuristic.methods().hanoi.expect("the heuristic was checked to fit");
    let mut toward = |goal: &[Peg]| match method {
        DiscMethod::Zero => Ok(DiscGroups::default()),
        DiscMethod::Misplaced => DiscGroups::new(puzzle.pegs, goal, 1, counter),
        DiscMethod::Groups => DiscGroups::new(puzzle.pegs, goal, best, counter),
    };
    let forward = toward(&puzzle.goal)?;
    let backward = settings.algorithm.looks_back().then(|| toward(&puzzle.discs)).transpose()?;
    task.run(&HanoiSpace::new(puzzle), &forward, backward.as_ref(), counter)
}
