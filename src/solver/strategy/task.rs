//! What can be done with a puzzle once its state space and heuristic are chosen.

use bytemuck::Pod;

use crate::puzzle::Step;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::request::{Model, Textbook};
use crate::solver::run::{Ending, Interrupt, Iteration, Run};
use crate::solver::search::textbook;
use crate::solver::search::textbook::{AllShortest, Exploration};
use crate::solver::space::{HeuristicFn, StateSpace};
use crate::solver::tables::TableCache;

/// A state space of any built-in puzzle.
pub(crate) trait PuzzleSpace: StateSpace<Move = Step, State: Pod> {}

impl<S: StateSpace<Move = Step, State: Pod>> PuzzleSpace for S {}

/// Something to do with a puzzle, whatever types its states and estimates turn out to have.
pub(crate) trait Task {
    type Output;

    /// `backward` estimates the distance to the start, and is there for a search from both ends.
    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt>;
}

/// The heuristic toward the goal, and if the model looks back, the one toward the start.
pub(super) fn each_way<P, E>(
    model: &Model,
    [goal, start]: [&P; 2],
    toward: impl Fn(&P, &TableCache, &Limiter) -> Result<E, Halt>,
    run: &mut Run,
) -> Result<(E, Option<E>), Halt> {
    let both = |cache: &_, limiter: &_| {
        let forward = toward(goal, cache, limiter)?;
        Ok((forward, model.looks_back.then(|| toward(start, cache, limiter)).transpose()?))
    };
    match model.heuristic.has_tables() {
        true => run.meter.tables(both),
        false => both(&run.meter.control.tables, run.meter.limiter),
    }
}

pub(crate) struct Search(pub Textbook);

impl Task for Search {
    type Output = Ending<Vec<Step>>;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        textbook::search(self.0, space, forward, backward, run)
    }
}

/// One iteration of IDA*, below the ends of some paths.
pub(super) struct Iterate<'a> {
    pub bound: u32,
    pub paths: &'a mut Vec<Vec<Step>>,
}

impl Task for Iterate<'_> {
    type Output = Iteration<Vec<Step>>;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        textbook::iterate_below(space, forward, self.bound, self.paths, run)
    }
}

/// The heuristic's value at the start.
pub(crate) struct Estimate;

impl Task for Estimate {
    type Output = u32;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        _: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        Ok(forward.value(forward.measure(&space.start())))
    }
}

pub(crate) struct Explore;

impl Task for Explore {
    type Output = Exploration;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        _: &E,
        _: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        textbook::explore(space, run)
    }
}

/// Finds the solutions of the shortest `length`, and keeps the first `wanted`.
pub(crate) struct Enumerate {
    pub length: u32,
    pub wanted: usize,
}

impl Task for Enumerate {
    type Output = AllShortest;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        textbook::all_shortest(space, forward, self.length, self.wanted, run)
    }
}
