//! What later iterations will cost, from how the earlier ones grew.

/// From one iteration to the next, a tree grows by a factor within this range.
const GROWTH: (f64, f64) = (3.0, 9.0);
const USUAL_GROWTH: f64 = 6.0;

#[derive(Clone, Copy, Default)]
struct Costed {
    bound: u32,
    cost: f64,
}

/// Costs are *core seconds*, reckoned from counts of nodes. So the speed of a machine moves no choice.
pub(super) struct Forecast {
    /// The iteration that the others are reckoned from: the last, or a guess at the next.
    anchor: Costed,
    /// The last iteration, if comparing the next with it will say anything about growth.
    last: Option<Costed>,
    growth: f64,
    /// Seconds on the clock for each core second.
    pace: f64,
}

impl Forecast {
    pub fn new(threads: usize) -> Self {
        let pace = 1.0 / threads as f64;
        Self { anchor: Costed::default(), last: None, growth: USUAL_GROWTH, pace }
    }

    /// Notes an iteration, and the seconds that it took on the clock.
    pub fn record(&mut self, bound: u32, cost: f64, seconds: f64) {
        if let Some(last) = self.last.filter(|last| last.cost > 0.0 && bound > last.bound) {
            let growth = (cost / last.cost).powf(2.0 / f64::from(bound - last.bound));
            self.growth = (self.growth * growth.clamp(GROWTH.0, GROWTH.1)).sqrt();
        }
        if seconds > 0.02 && cost > 0.0 {
            self.pace = seconds / cost;
        }
        self.anchor = Costed { bound, cost };
        self.last = Some(self.anchor);
    }

    /// Notes that the iteration at `bound` costs this much, by a guess that overturns the past.
    pub fn revise(&mut self, bound: u32, cost: f64) {
        (self.anchor, self.last) = (Costed { bound, cost }, None);
    }

    /// Notes what a sample predicts for the iteration at `bound`.
    pub fn expect(&mut self, bound: u32, cost: f64) {
        self.anchor = Costed { bound, cost };
    }

    pub fn cost(&self, bound: u32) -> f64 {
        // Far enough to pass any lifetime, and not so far as to overflow.
        let iterations = (f64::from(bound) - f64::from(self.anchor.bound)).min(200.0) / 2.0;
        self.anchor.cost * self.growth.powf(iterations)
    }

    /// The iterations from one bound to another, both included.
    pub fn costs(&self, first: u32, last: u32) -> f64 {
        (first..=last).step_by(2).take(100).map(|bound| self.cost(bound)).sum()
    }

    pub fn seconds(&self, cost: f64) -> f64 {
        cost * self.pace
    }
}
