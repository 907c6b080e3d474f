//! What a search knows of the shortest length: a bound below it, and the best solution so far.

use std::sync::Arc;

use super::control::Control;
use super::ending::Ending;
use crate::puzzle::{Measure, Metric, Puzzle, Step};

/// What the bounds that a search raises are worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Validity {
    Proven,
    /// They hold for one shard's part of the tree.
    OfAShard,
    /// The heuristic may overestimate, so they prove nothing.
    Unvouched,
}

pub(crate) struct Bounds {
    pub(super) metric: Metric,
    pub(super) validity: Validity,
    /// Set if its tiles have costs. Every length here is then a cost.
    priced: Option<Puzzle>,
    max_length: u32,
    estimate: u32,
    lower: u32,
    /// The shortest solution found on the way, within the maximum length or not, and its length.
    incumbent: Option<(Arc<[Step]>, u32)>,
}

impl Bounds {
    /// For work that no maximum length applies to.
    pub fn unlimited(metric: Metric) -> Self {
        let validity = Validity::Proven;
        Self {
            metric,
            validity,
            priced: None,
            max_length: u32::MAX,
            estimate: 0,
            lower: 0,
            incumbent: None,
        }
    }

    pub(super) fn up_to(self, max_length: u32) -> Self {
        Self { max_length, ..self }
    }

    pub fn new(metric: Metric, control: &Control, is_vouched: bool) -> Self {
        let validity = match control.shard {
            _ if !is_vouched => Validity::Unvouched,
            Some(_) => Validity::OfAShard,
            None => Validity::Proven,
        };
        // Sums of a few lengths must not overflow.
        let max_length = control.limits.max_length.unwrap_or(u32::MAX).min(u32::MAX / 4);
        Self { validity, max_length, ..Self::unlimited(metric) }
    }

    pub fn priced_by(self, puzzle: &Puzzle) -> Self {
        Self { priced: puzzle.costs().map(|_| puzzle.clone()), ..self }
    }

    /// The heuristic may overestimate.
    pub fn distrust(&mut self) {
        self.validity = Validity::Unvouched;
    }

    pub(super) fn measure(&self) -> Measure {
        if self.priced.is_some() { Measure::Cost } else { Measure::Length(self.metric) }
    }

    /// The length or the cost of a solution.
    pub(super) fn value_of(&self, steps: &[Step]) -> u32 {
        match &self.priced {
            Some(puzzle) => puzzle.value_of(steps, self.metric),
            None => self.metric.length(steps),
        }
    }

    #[inline(always)]
    pub fn max_length(&self) -> u32 {
        self.max_length
    }

    /// The heuristic's value at the start.
    pub fn estimate(&self) -> u32 {
        self.estimate
    }

    /// As the search sees it, whatever that is worth.
    #[inline(always)]
    pub fn lower(&self) -> u32 {
        self.lower
    }

    /// As the user may be told it.
    pub(super) fn proven(&self) -> u32 {
        match self.validity {
            Validity::Proven => self.lower,
            Validity::OfAShard => self.estimate,
            Validity::Unvouched => 0,
        }
    }

    /// The incumbent's length.
    pub fn upper(&self) -> Option<u32> {
        self.incumbent.as_ref().map(|&(_, length)| length)
    }

    pub fn incumbent(&self) -> Option<&Arc<[Step]>> {
        self.incumbent.as_ref().map(|(steps, _)| steps)
    }

    /// The incumbent, if it is within the maximum length.
    pub fn best(&self) -> Option<&Arc<[Step]>> {
        self.incumbent().filter(|_| self.upper() <= Some(self.max_length))
    }

    /// The end of a search that promises no more than the best that it has found.
    pub fn settled(&self) -> Ending<Vec<Step>> {
        self.best().map_or(Ending::Inconclusive, |steps| Ending::Solved(steps.to_vec()))
    }

    /// Whether the best solution is proven shortest.
    pub fn are_met(&self) -> bool {
        self.upper().is_some_and(|upper| upper <= self.lower.min(self.max_length))
    }

    pub fn start_from(&mut self, estimate: u32) {
        self.estimate = estimate;
        self.raise(estimate);
    }

    #[inline(always)]
    pub fn raise(&mut self, bound: u32) {
        self.lower = self.lower.max(bound);
    }

    /// Keeps a solution if it is the shortest so far, and returns whether it is.
    pub(super) fn improve(&mut self, steps: Vec<Step>) -> bool {
        let length = self.value_of(&steps);
        let is_better = self.upper().is_none_or(|upper| length < upper);
        if is_better {
            self.incumbent = Some((steps.into(), length));
        }
        is_better
    }
}
