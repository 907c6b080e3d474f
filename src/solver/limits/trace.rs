//! The data behind the plots of a search.

use std::time::Duration;

/// From which end a node was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Forward,
    Backward,
}

/// One pass of a deepening search, or one value of the bound in any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoundWork {
    pub bound: u32,
    pub expanded: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    /// How many expansions came before.
    pub expansion: u64,
    pub depth: u32,
    pub side: Side,
}

/// What was known of the shortest length after some time of searching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BoundsAt {
    pub elapsed: Duration,
    pub lower: u32,
    pub upper: u32,
}

/// It takes bounded memory, however long the search.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Trace {
    pub iterations: Vec<BoundWork>,
    /// Expansions at each depth, for each [`Side`]. The last entry takes all deeper ones.
    pub depths: [Vec<u64>; 2],
    pub samples: Vec<Sample>,
    pub bounds: Vec<BoundsAt>,
    /// Expansions between samples, as a power of two.
    thinning: u32,
}

impl Trace {
    pub const DEEPEST: usize = 1 << 16;
    const MAX_SAMPLES: usize = 4096;

    pub fn stride(&self) -> u64 {
        1 << self.thinning
    }

    #[inline]
    pub fn count(&mut self, side: Side, depth: u32, expansions: u64) {
        let (depths, depth) = (&mut self.depths[side as usize], Self::DEEPEST.min(depth as usize));
        if depths.len() <= depth {
            depths.resize(depth + 1, 0);
        }
        depths[depth] += expansions;
    }

    /// Keeps the sample if a stride has passed, and drops every other one when full.
    pub fn offer(&mut self, sample: Sample) {
        if self.samples.last().is_some_and(|last| sample.expansion < last.expansion + self.stride())
        {
            return;
        }
        if self.samples.len() == Self::MAX_SAMPLES {
            // Pairs stay together, since a search from both ends alternates sides.
            let mut index = 0..;
            self.samples.retain(|_| index.next().is_some_and(|index| index % 4 < 2));
            let gap = sample.expansion / self.samples.len() as u64;
            self.thinning = (self.thinning + 1).max(gap.max(1).ilog2());
        }
        self.samples.push(sample);
    }
}
