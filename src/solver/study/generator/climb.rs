//! What the searches for hard tile boards and hard layouts share.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::puzzle::{Metric, Puzzle};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::run::Control;

#[derive(Clone, Debug)]
pub(crate) struct Generated {
    pub puzzle: Puzzle,
    /// Of its shortest solution, proven.
    pub length: u32,
    pub metric: Metric,
}

impl Generated {
    /// `35 slides`
    pub fn describe(&self) -> String {
        crate::units::counted(self.length, self.metric.noun())
    }
}

/// Draws puzzles without end, each near the hardest so far.
pub(super) trait Climb: Send {
    fn advance(&mut self, control: &Control, limiter: &Limiter) -> Result<Vec<Generated>, Halt>;
}

/// Metropolis's rule: a loss is accepted with a chance that falls with its size.
pub(super) fn accepts(new: u32, old: u32, temperature: f64, random: &mut ChaCha8Rng) -> bool {
    random.random::<f64>() < ((f64::from(new) - f64::from(old)) / temperature).exp()
}
