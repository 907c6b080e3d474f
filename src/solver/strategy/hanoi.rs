//! Hanoi's state space and heuristics.

use super::task::{Task, each_way};
use crate::puzzle::{HanoiPuzzle, Peg};
use crate::solver::heuristic::{DiscGroups, DiscMethod};
use crate::solver::request::Model;
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::HanoiSpace;

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &HanoiPuzzle,
    model: &Model,
    run: &mut Run,
) -> Result<T::Output, Interrupt> {
    let best = DiscGroups::best_size(puzzle.pegs, puzzle.discs.len(), run.meter.limiter);
    let method = model.heuristic.methods().hanoi.expect("a model's heuristic fits");
    let toward = |goal: &Vec<Peg>, cache: &_, limiter: &_| match method {
        DiscMethod::Zero => Ok(DiscGroups::default()),
        DiscMethod::Misplaced => DiscGroups::new(puzzle.pegs, goal, 1, cache, limiter),
        DiscMethod::Groups => DiscGroups::new(puzzle.pegs, goal, best, cache, limiter),
    };
    let (forward, backward) = each_way(model, [&puzzle.goal, &puzzle.discs], toward, run)?;
    task.run(&HanoiSpace::new(puzzle), &forward, backward.as_ref(), run)
}
