//! Means, and how far they can be trusted.

use std::sync::Arc;

use super::measure::{Measure, Term};
use crate::batch::Row;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mean {
    pub value: f64,
    pub size: usize,
    /// The sample standard deviation, given two values or more.
    pub deviation: Option<f64>,
}

impl Mean {
    /// With weights it is a ratio estimate, whose deviation is that of `amount - value × weight`
    /// over the mean weight (Cochran's). With weights of 1, that is the usual one.
    pub(super) fn of(terms: &[Term]) -> Option<Self> {
        let sum = |part: &dyn Fn(&Term) -> f64| terms.iter().map(part).sum::<f64>();
        let (size, weight) = (terms.len(), sum(&|term| term.weight));
        let value = sum(&|term| term.amount) / weight;
        let squares = sum(&|term| (term.amount - value * term.weight).powi(2));
        let deviation = || (squares / (size - 1) as f64).sqrt() * size as f64 / weight;
        (weight > 0.0).then(|| Self { value, size, deviation: (size > 1).then(deviation) })
    }

    /// Half of its 95% confidence interval.
    pub fn margin(self) -> Option<f64> {
        Some(self.deviation? * students_t(self.size - 1) / (self.size as f64).sqrt())
    }
}

/// The 97.5% point of Student's t. Past the table, Fisher's series about the normal distribution's
/// point is right to three decimals.
pub(super) fn students_t(degrees: usize) -> f64 {
    const FEW: [f64; 5] = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706];
    const SERIES: [f64; 5] = [1.959_964, 2.372_271, 2.822_499, 2.555_850, 1.589_534];
    let series = || SERIES.iter().rev().fold(0.0, |sum, term| sum / degrees as f64 + term);
    FEW.get(degrees - 1).copied().unwrap_or_else(series)
}

/// Runs of one solver, each of which solved its puzzle.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sample(pub(super) Vec<Arc<Row>>);

impl Sample {
    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn values(&self, measure: Measure) -> impl Iterator<Item = f64> {
        self.0.iter().filter_map(move |row| measure.of(row))
    }

    pub fn mean(&self, measure: Measure) -> Option<Mean> {
        Mean::of(&Vec::from_iter(self.0.iter().filter_map(|row| measure.term(row))))
    }

    pub fn total_seconds(&self) -> f64 {
        self.values(Measure::Time).sum()
    }
}
