//! A line: moves from the puzzle's start. A branch is a line that begins as another does.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::finding::Finding;
use crate::puzzle::{Metric, Step};

/// Identifies a board or a line's moves, as a key for what is worked out from them. Undo brings
/// the old stamp back with the old content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp(u64);

impl Stamp {
    pub(super) fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// A position, by the way there. It stays true whatever the user does meanwhile, so slow work can
/// take one along and lay its moves there afterwards.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub board: Stamp,
    pub steps: Arc<[Step]>,
}

/// Whose moves a line holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Own,
    Pasted,
    /// The review's better line.
    Review,
    /// A search that was still running.
    BestSoFar,
    Search(Arc<Finding>),
    /// A run of a batch without its figures, as an older desk holds it.
    Batch,
    /// The way to a position that was clicked in the state space.
    Graph,
}

impl Source {
    pub fn finding(&self) -> Option<&Arc<Finding>> {
        if let Self::Search(finding) = self { Some(finding) } else { None }
    }

    fn is_search(&self) -> bool {
        matches!(self, Self::BestSoFar | Self::Search(_))
    }

    /// Whether a line from it takes the place of one from `earlier` that begins where it does.
    pub(super) fn replaces(&self, earlier: &Self) -> bool {
        (self.is_search() && earlier.is_search()) || (*self == Self::Graph && self == earlier)
    }

    /// Whether it is more from the same search as `earlier`.
    pub(super) fn improves_on(&self, earlier: &Self) -> bool {
        self.is_search() && (*earlier == Self::BestSoFar || self == earlier)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub stamp: Stamp,
    /// All of them are legal.
    pub steps: Arc<[Step]>,
    /// How many of the steps it took over from the line that it left.
    pub fork: usize,
    pub source: Source,
}

impl Line {
    pub(super) fn new(before: &[Step], own: &[Step], source: Source) -> Self {
        let steps = [before, own].concat().into();
        Self { stamp: Stamp::fresh(), steps, fork: before.len(), source }
    }

    pub(super) fn empty() -> Self {
        Self::new(&[], &[], Source::Own)
    }

    pub fn is_own(&self) -> bool {
        self.source == Source::Own
    }

    /// A solution is counted as its search counted it, and any other line by `usual`.
    pub fn metric(&self, usual: Metric) -> Metric {
        self.source.finding().map_or(usual, |finding| finding.run.metric)
    }

    pub(super) fn bounds(&self, metric: Metric) -> Vec<usize> {
        let ends = metric.moves(&self.steps).scan(0, |end, steps| {
            *end += steps.len();
            Some(*end)
        });
        std::iter::once(0).chain(ends).collect()
    }

    /// How many steps the two have in common.
    pub(super) fn agreement(&self, other: &Self) -> usize {
        self.steps.iter().zip(other.steps.iter()).take_while(|(own, other)| own == other).count()
    }
}
