//! The blocks' state spaces and heuristics. `proof` has what `auto` does with them.

mod cluster;
mod proof;

pub(in crate::solver) use self::cluster::{Farthest, farthest};

use super::task::{Search, Task};
use crate::puzzle::{BlockPuzzle, Step};
use crate::solver::algorithm::Algorithm;
use crate::solver::counter::Counter;
use crate::solver::heuristic::blocks::BlockHeuristic;
use crate::solver::heuristic::{Basic, Heuristic};
use crate::solver::limiter::Halt;
use crate::solver::settings::Settings;
use crate::solver::state_space::{Bitboard, BlockSpace, HugeBoard, WideBoard};

/// On a crowded board estimates say little and cost time; on an open one they are all the help.
pub(super) fn algorithm(puzzle: &BlockPuzzle) -> Algorithm {
    let open = puzzle.walls.iter().filter(|&&wall| !wall).count();
    let covered: usize = puzzle.pieces.iter().map(|piece| piece.shape.len()).sum();
    let is_crowded = open - covered <= 4 || (puzzle.has_cars() && open <= 36);
    if is_crowded { Algorithm::Bfs } else { Algorithm::AStar }
}

pub(super) fn heuristic(puzzle: &BlockPuzzle) -> Heuristic {
    if puzzle.has_cars() { Basic::Blockers } else { Basic::LinearConflict }.into()
}

/// Something to do with a block puzzle, whatever its bitboard and its state turn out to be.
trait BlockTask {
    type Output;

    fn run<B: Bitboard, const N: usize>(
        self,
        space: &BlockSpace<B, N>,
        counter: &mut Counter,
    ) -> Result<Self::Output, Halt>;
}

/// Takes the smallest bitboard and state that hold the puzzle.
fn in_its_space<T: BlockTask>(
    task: T,
    puzzle: &BlockPuzzle,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    fn run_in<T: BlockTask, B: Bitboard, const N: usize>(
        task: T,
        puzzle: &BlockPuzzle,
        counter: &mut Counter,
    ) -> Result<T::Output, Halt> {
        task.run(&BlockSpace::<B, N>::new(puzzle, counter.metric), counter)
    }
    let run = if BlockSpace::<u64, 16>::holds(puzzle) {
        run_in::<T, u64, 16>
    } else if BlockSpace::<u64, 32>::holds(puzzle) {
        run_in::<T, u64, 32>
    } else if BlockSpace::<WideBoard, 32>::holds(puzzle) {
        run_in::<T, WideBoard, 32>
    } else if BlockSpace::<WideBoard, 64>::holds(puzzle) {
        run_in::<T, WideBoard, 64>
    } else if BlockSpace::<WideBoard, 256>::holds(puzzle) {
        run_in::<T, WideBoard, 256>
    } else {
        run_in::<T, HugeBoard, { BlockPuzzle::MAX_PIECES_IF_LARGE }>
    };
    run(task, puzzle, counter)
}

struct WithHeuristic<'a, T>(T, &'a Settings);

impl<T: Task> BlockTask for WithHeuristic<'_, T> {
    type Output = T::Output;

    fn run<B: Bitboard, const N: usize>(
        self,
        space: &BlockSpace<B, N>,
        counter: &mut Counter,
    ) -> Result<T::Output, Halt> {
        let Self(task, settings) = self;
        let method = settings.heuristic.methods().blocks.expect("the heuristic was checked to fit");
        let toward = |groups| BlockHeuristic::new(method, space, groups);
        let backward = settings.algorithm.looks_back().then(|| toward(space.layout.start_groups()));
        task.run(space, &toward(space.layout.groups.clone()), backward.as_ref(), counter)
    }
}

pub(super) fn perform<T: Task>(
    task: T,
    puzzle: &BlockPuzzle,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    counter.metric = settings.metric;
    in_its_space(WithHeuristic(task, settings), puzzle, counter)
}

/// `settings` are resolved, and end up with the search and the heuristic that finished.
pub(super) fn search(
    puzzle: &BlockPuzzle,
    settings: &mut Settings,
    asked: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    // With a named heuristic, `auto` keeps the counts of A*.
    let is_open = asked.heuristic.is_auto() || counter.checkpoint.is_some();
    if !(asked.algorithm == Algorithm::Anytime || (asked.algorithm == Algorithm::Auto && is_open)) {
        return perform(Search(settings), puzzle, settings, counter);
    }
    let is_crowded = asked.heuristic.is_auto() && algorithm(puzzle) == Algorithm::Bfs;
    let proven = in_its_space(proof::Proof { settings, is_crowded }, puzzle, counter);
    counter.last_bound = u32::MAX;
    proven.or_else(|halt| counter.proven_best().ok_or(halt))
}
