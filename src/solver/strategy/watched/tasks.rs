//! The tasks that run in a watched space.

use std::cell::RefCell;

use super::any_space::{AnySpace, Typed};
use super::recorder::Recorder;
use super::space::{AnyHeuristic, Watched};
use crate::puzzle::{Puzzle, Step};
use crate::solver::limits::Side;
use crate::solver::request::{Algorithm, MoveOrder, Textbook};
use crate::solver::run::{Ending, Interrupt, Run, Searched};
use crate::solver::search::textbook;
use crate::solver::search::textbook::Findings;
use crate::solver::space::{HeuristicFn, Observer};
use crate::solver::strategy::task::{PuzzleSpace, Task};

pub(crate) struct Watch<'a, 'o> {
    pub puzzle: &'a Puzzle,
    pub algorithm: Algorithm,
    pub search: Textbook,
    pub order: Option<MoveOrder>,
    pub observer: Option<&'a mut (dyn Observer + 'o)>,
}

impl Task for Watch<'_, '_> {
    type Output = Ending<Vec<Step>>;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        run: &mut Run,
    ) -> Searched<Vec<Step>> {
        let space = Typed { space, heuristics: [Some(forward), backward] };
        match size_of::<S::State>() {
            ..=16 => self.search::<16>(&space, run),
            17..=256 => self.search::<256>(&space, run),
            257.. => self.search::<2048>(&space, run),
        }
    }
}

impl Watch<'_, '_> {
    fn search<const BYTES: usize>(
        self,
        space: &dyn AnySpace,
        run: &mut Run,
    ) -> Searched<Vec<Step>> {
        let (Self { puzzle, algorithm, search, order, observer }, control) =
            (self, run.meter.control);
        let recorder =
            observer.map(|own| RefCell::new(Recorder::new(puzzle, space, algorithm, own, control)));
        let order = order.map(|order| (order, algorithm.takes_last_child_first()));
        let watched = Watched::<BYTES> { puzzle, space, order, recorder };
        let [forward, backward] =
            [Side::Forward, Side::Backward].map(|side| AnyHeuristic(space, side));
        let ending = textbook::search(search, &watched, &forward, Some(&backward), run);
        watched.recorder.into_iter().for_each(|recorder| recorder.into_inner().flush());
        ending
    }
}

/// Holds a heuristic against the distances of the `most` states nearest to a solved start.
pub(crate) struct FindFaults<'a> {
    pub puzzle: &'a Puzzle,
    pub most: u64,
}

impl FindFaults<'_> {
    /// So that a state takes at most 16 bytes.
    pub const MAX_CELLS: usize = 25;
}

impl Task for FindFaults<'_> {
    type Output = Findings<Vec<Step>>;

    fn run<S: PuzzleSpace, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        run: &mut Run,
    ) -> Result<Self::Output, Interrupt> {
        let space: &dyn AnySpace = &Typed { space, heuristics: [Some(forward), None] };
        let watched = Watched::<16> { puzzle: self.puzzle, space, order: None, recorder: None };
        let estimate = |state: &[u8; 16]| space.estimate(state, Side::Forward);
        textbook::audit(&watched, &estimate, self.most, run)
    }
}
