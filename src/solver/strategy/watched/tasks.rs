//! The tasks that run in a watched space.

use super::any_space::AnySpace;
use super::recorder::Recorder;
use super::space::Watched;
use crate::puzzle::{Puzzle, Step};
use crate::solver::limits::Side;
use crate::solver::request::{Algorithm, Listing, Textbook};
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::search::textbook::{self, Findings};
use crate::solver::space::{Guided, HeuristicFn, Observer};
use crate::solver::strategy::task::{Done, PuzzleSpace, Task};

pub(crate) struct Watch<'a, 'o> {
    pub puzzle: &'a Puzzle,
    pub algorithm: Algorithm,
    pub search: Textbook,
    pub order: Option<Listing>,
    pub observer: Option<&'a mut (dyn Observer + 'o)>,
}

impl Task for Watch<'_, '_> {
    type Output = Ending<Vec<Step>>;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        match size_of::<S::State>() {
            ..=16 => self.search::<16>(&on, run),
            17..=32 => self.search::<32>(&on, run),
            33..=256 => self.search::<256>(&on, run),
            257.. => self.search::<2048>(&on, run),
        }
    }
}

impl Watch<'_, '_> {
    fn search<const BYTES: usize>(
        self,
        space: &dyn AnySpace,
        run: &mut Run,
    ) -> Searched<Vec<Step>> {
        let Self { puzzle, algorithm, search, order, observer } = self;
        let control = run.meter.control;
        let recorder = observer.map(|own| Recorder::new(puzzle, space, algorithm, own, control));
        let watched = Watched::<BYTES>::new(space, order, recorder);
        let estimate = |state: &[u8; BYTES], side| space.estimate(state, side);
        let ending = textbook::search_afresh(search, &watched, estimate, run);
        watched.recorder.into_iter().for_each(|recorder| recorder.into_inner().flush());
        ending
    }
}

/// Holds a heuristic against the distances of the `most` states nearest to a solved start.
pub(crate) struct FindFaults {
    pub most: u64,
}

impl FindFaults {
    /// So that a state takes at most 16 bytes.
    pub const MAX_CELLS: usize = 25;
}

impl Task for FindFaults {
    type Output = Findings<Vec<Step>>;

    fn run<S: PuzzleSpace>(self, on: Guided<S, impl HeuristicFn<S>>, run: &mut Run) -> Done<Self> {
        let space: &dyn AnySpace = &on;
        let watched = Watched::<16>::new(space, None, None);
        let estimate = |state: &[u8; 16]| space.estimate(state, Side::Forward);
        textbook::audit(&watched, &estimate, self.most, run)
    }
}
