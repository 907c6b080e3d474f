//! What can be done with a puzzle once its state space and heuristic are chosen.

use bytemuck::Pod;

use crate::puzzle::Step;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::search::textbook::{self, AllShortest, Exploration};
use crate::solver::settings::Settings;
use crate::solver::state_space::{HeuristicFn, StateSpace};

/// Something to do with a puzzle, whatever types its states and estimates turn out to have.
pub(in crate::solver) trait Task {
    type Output;

    /// `backward` estimates the distance to the start, and is there for a search from both ends.
    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Self::Output, Halt>;
}

pub(in crate::solver) struct Search<'a>(pub &'a Settings);

impl Task for Search<'_> {
    type Output = Vec<Step>;

    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Vec<Step>, Halt> {
        textbook::run(self.0, space, forward, backward, counter)
    }
}

/// One iteration of IDA*, below the ends of some paths.
pub(super) struct Iterate<'a> {
    pub bound: u32,
    pub paths: &'a mut Vec<Vec<Step>>,
}

impl Task for Iterate<'_> {
    type Output = textbook::Pass<Step>;

    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Self::Output, Halt> {
        textbook::iterate_below(space, forward, self.bound, self.paths, counter)
    }
}

/// The heuristic's value at the start.
pub(in crate::solver) struct Measure;

impl Task for Measure {
    type Output = u32;

    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        _: &mut Counter,
    ) -> Result<u32, Halt> {
        Ok(forward.value(forward.measure(&space.start())))
    }
}

pub(in crate::solver) struct Explore;

impl Task for Explore {
    type Output = Exploration;

    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        _: &E,
        _: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Exploration, Halt> {
        textbook::explore(space, counter)
    }
}

/// Finds the solutions of the shortest `length`, and keeps the first `wanted`.
pub(in crate::solver) struct Enumerate {
    pub length: u32,
    pub wanted: usize,
}

impl Task for Enumerate {
    type Output = AllShortest;

    fn run<S: StateSpace<Move = Step, State: Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        counter: &mut Counter,
    ) -> Result<AllShortest, Halt> {
        textbook::all_shortest(space, forward, self.length, self.wanted, counter)
    }
}
