//! What can be done with a puzzle once its space and estimator are chosen.

use crate::puzzle::Step;
use crate::solver::Settings;
use crate::solver::meter::Meter;
use crate::solver::search::{self, Exploration};
use crate::solver::space::{Estimator, Space};
use crate::solver::watch::Halt;

/// Something to do with a puzzle, whatever types its states and estimates turn out to have.
pub(in crate::solver) trait Task {
    type Output;

    /// `backward` estimates the distance to the start, and is there for `nbs` alone.
    fn run<S: Space, E: Estimator<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        meter: &mut Meter,
    ) -> Result<Self::Output, Halt>;
}

pub(in crate::solver) struct Search<'a>(pub &'a Settings);

impl Task for Search<'_> {
    type Output = Vec<Step>;

    fn run<S: Space, E: Estimator<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        meter: &mut Meter,
    ) -> Result<Vec<Step>, Halt> {
        search::run(self.0, space, forward, backward, meter)
    }
}

/// The heuristic's value at the start.
pub(in crate::solver) struct Measure;

impl Task for Measure {
    type Output = u32;

    fn run<S: Space, E: Estimator<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        _: &mut Meter,
    ) -> Result<u32, Halt> {
        Ok(forward.value(forward.measure(&space.start())))
    }
}

pub(in crate::solver) struct Explore;

impl Task for Explore {
    type Output = Exploration;

    fn run<S: Space, E: Estimator<S>>(
        self,
        space: &S,
        _: &E,
        _: Option<&E>,
        meter: &mut Meter,
    ) -> Result<Exploration, Halt> {
        search::explore(space, meter)
    }
}
