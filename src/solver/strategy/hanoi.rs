//! Hanoi's state space and heuristics, and its solutions that need neither.

use super::task::{Done, Job, Task};
use crate::puzzle::{HanoiPuzzle, Step};
use crate::solver::heuristic::{DiscGroups, DiscMethod};
use crate::solver::limits::Halt;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::search::hanoi_route::Route;
use crate::solver::space::HanoiSpace;

/// Any solution for 20 discs is within it.
const MOST_LISTED: u32 = 2_000_000;
/// A step, the text of it, and a copy of each.
const BYTES_A_STEP: usize = 2 * (size_of::<Step>() + "AB ".len());

pub(super) fn by_rule(puzzle: &HanoiPuzzle, run: &mut Run) -> Searched<Vec<Step>> {
    let route = Route::shortest(puzzle).filter(|route| route.solves(puzzle));
    let route = route.expect("the plan knows that a rule solves it");
    let length = u32::try_from(route.length()).expect("no distance is over 2^32 - 1");
    run.bounds.start_from(length);
    // The bounds' own maximum is lower than these lengths can be.
    if run.meter.control.limits.max_length.is_some_and(|most| length > most) {
        return Err(Halt::Length.into());
    }
    let can_list =
        length <= MOST_LISTED && run.meter.afford(length as usize * BYTES_A_STEP).is_ok();
    Ok(if can_list { Ending::Solved(route.steps()) } else { Ending::Unlisted(length) })
}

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
