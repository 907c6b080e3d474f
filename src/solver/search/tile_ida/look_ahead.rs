//! How deep a path must be before it may pass the bound by 2.
//!
//! The sooner it may, the likelier a solution is found an iteration early, and the more that costs.
//! Where the bulk of a tree lies differs from board to board, so the depth follows the measured
//! cost of each iteration.

/// The share of the bound at which the first iteration begins to look ahead.
const FIRST_SHARE: f64 = 0.4;
/// The aim: so many nodes past the depth for each node before it.
const OVERHEAD: f64 = 0.35;
/// The overhead falls by about this factor with each level.
const FALL_A_LEVEL: f64 = 1.35;
/// At the same depth it grows, from one bound to the next, as if by this many levels.
const DRIFT_A_BOUND: f64 = 1.5;
/// Looking ahead too soon costs more than it tells, so the depth falls with more caution than it rises.
const STEPS: (f64, f64) = (-3.0, 6.0);
/// A smaller iteration tells little, and costs little.
const TELLING_NODES: u64 = 3_000;

#[derive(Default)]
pub(super) struct LookAhead {
    /// `None` until an iteration has told.
    depth_less_drift: Option<f64>,
}

impl LookAhead {
    pub fn depth(&self, bound: u32) -> u8 {
        let bound = f64::from(bound);
        let depth =
            self.depth_less_drift.map_or(FIRST_SHARE * bound, |d| d + DRIFT_A_BOUND * bound);
        depth.min(bound - 1.0).max(1.0).round() as u8
    }

    /// Notes an iteration that looked ahead to its end: all its nodes, and those past the depth.
    pub fn learn(&mut self, bound: u32, expanded: u64, deep: u64) {
        if expanded >= TELLING_NODES {
            let overhead = (deep + 1) as f64 / (expanded - deep + 1) as f64;
            let step = (overhead / OVERHEAD).log(FALL_A_LEVEL).clamp(STEPS.0, STEPS.1);
            let depth = f64::from(self.depth(bound)) + step;
            self.depth_less_drift = Some(depth - DRIFT_A_BOUND * f64::from(bound));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_depth_moves_toward_the_aim_and_stays_within_the_bound() {
        let after = |deep| {
            let mut look_ahead = LookAhead::default();
            look_ahead.learn(100, 100_000, deep);
            look_ahead
        };
        assert_eq!(LookAhead::default().depth(100), 40);
        assert!(after(90_000).depth(100) > 40 && after(1_000).depth(100) < 40);
        assert!((2..=250).all(|bound| (1..bound).contains(&after(0).depth(bound).into())));
    }
}
