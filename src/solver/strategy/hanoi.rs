//! Hanoi's state space and heuristics.

use super::task::{Done, Job, Task};
use crate::puzzle::HanoiPuzzle;
use crate::solver::heuristic::{DiscGroups, DiscMethod};
use crate::solver::space::HanoiSpace;

pub(super) fn perform<T: Task>(mut job: Job<T>, puzzle: &HanoiPuzzle) -> Done<T> {
    let best = DiscGroups::best_size(puzzle.pegs, puzzle.discs.len(), job.run.meter.limiter);
    let method = job.model.heuristic.methods().hanoi.expect("a model's heuristic fits");
    let heuristics = job.each_way([&puzzle.goal, &puzzle.discs], |goal, loader| match method {
        DiscMethod::Zero => Ok(DiscGroups::default()),
        DiscMethod::Misplaced => DiscGroups::new(puzzle.pegs, goal, 1, loader),
        DiscMethod::Groups => DiscGroups::new(puzzle.pegs, goal, best, loader),
    })?;
    job.run_in(&HanoiSpace::new(puzzle), heuristics)
}
