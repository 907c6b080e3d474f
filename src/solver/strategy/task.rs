//! What can be done with a puzzle once its state space and heuristic are chosen.

use bytemuck::Pod;

use crate::puzzle::{Motion, Step};
use crate::solver::limits::Halt;
use crate::solver::request::{Model, Textbook};
use crate::solver::run::{Ending, Interrupt, Iteration, Run};
use crate::solver::search::textbook::{self, AllShortest, Exploration};
use crate::solver::space::{Guided, HeuristicFn, StateSpace};
use crate::solver::tables::Loader;

/// A state space of any built-in puzzle.
pub(crate) trait PuzzleSpace: StateSpace<Move = Step, State: Pod> {}

impl<S: StateSpace<Move = Step, State: Pod>> PuzzleSpace for S {}

/// The move between two neighbours.
pub(crate) fn motion<S: PuzzleSpace>(space: &S, pair: &[S::State; 2]) -> Motion {
    match space.anchors_of_move(pair) {
        Some([from, to]) => Motion::Block { from, to },
        None => Motion::Steps(space.steps(pair)),
    }
}

/// Something to do with a puzzle, whatever types its states and estimates turn out to have.
pub(crate) trait Task: Sized {
    type Output;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self>;
}

pub(crate) type Done<T> = Result<<T as Task>::Output, Interrupt>;

/// The heuristic toward the goal, and if the model looks back, the one toward the start.
type EachWay<E> = (E, Option<E>);

/// A task on its way to the types that suit its model.
pub(crate) struct Job<'a, 'r, T> {
    pub task: T,
    pub model: &'a Model<'a>,
    pub run: &'a mut Run<'r>,
}

impl<T: Task> Job<'_, '_, T> {
    pub fn each_way<P, E>(
        &mut self,
        [goal, start]: [&P; 2],
        toward: impl Fn(&P, Loader) -> Result<E, Halt>,
    ) -> Result<EachWay<E>, Halt> {
        let both = |loader: Loader| {
            let forward = toward(goal, loader)?;
            Ok((forward, self.model.looks_back.then(|| toward(start, loader)).transpose()?))
        };
        match self.model.heuristic.has_tables() {
            true => self.run.meter.tables(both),
            false => both(self.run.meter.loader()),
        }
    }

    pub fn run_in<S: PuzzleSpace>(self, space: &S, ways: EachWay<impl HeuristicFn<S>>) -> Done<T> {
        self.task.run(Guided { space, forward: &ways.0, backward: ways.1.as_ref() }, self.run)
    }
}

impl Task for Textbook {
    type Output = Ending<Vec<Step>>;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        textbook::search(self, on, run)
    }
}

/// One iteration of IDA*, below the ends of some paths.
pub(super) struct Iterate<'a> {
    pub bound: u32,
    pub paths: &'a mut Vec<Vec<Step>>,
}

impl Task for Iterate<'_> {
    type Output = Iteration<Vec<Step>>;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        textbook::iterate_below(on.space, on.forward, self.bound, self.paths, run)
    }
}

/// The heuristic's value at the start, from which the run's bounds then begin.
pub(crate) struct Estimate;

impl Task for Estimate {
    type Output = u32;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        let estimate = on.forward.estimate(&on.space.start());
        run.bounds.start_from(estimate);
        Ok(estimate)
    }
}

pub(crate) struct Explore;

impl Task for Explore {
    type Output = Exploration<Vec<Step>>;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        textbook::explore(on.space, run)
    }
}

/// Finds the solutions of the shortest `length`, and keeps the first `wanted`.
pub(crate) struct Enumerate {
    pub length: u32,
    pub wanted: usize,
}

impl Task for Enumerate {
    type Output = AllShortest;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        textbook::all_shortest(on.space, on.forward, self.length, self.wanted, run)
    }
}
