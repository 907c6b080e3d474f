//! What can be measured of a run.

use crate::batch::Row;
use crate::named::named_enum;
use crate::units::Unit;

named_enum! {
    pub(crate) enum Measure as "measure" {
        Expanded = "nodes expanded",
        Generated = "nodes generated",
        Time = "search time",
        TimePerNode = "time per node",
        Branching = "effective branching factor",
        PeakNodes = "peak nodes",
        PeakBytes = "peak memory",
        Length = "length found",
    }
}

/// A run's part in a mean, which is the sum of the amounts over the sum of the weights. So the time
/// per node is that of all nodes, and a run of five nodes counts for five.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub amount: f64,
    pub weight: f64,
}

impl Measure {
    pub(super) fn term(self, row: &Row) -> Option<Term> {
        let (counts, mut weight) = (row.counts, 1.0);
        let amount = match self {
            Self::Expanded => counts.expanded as f64,
            Self::Generated => counts.generated as f64,
            Self::Time => row.search_seconds,
            Self::TimePerNode => {
                weight = counts.expanded as f64;
                row.search_seconds
            }
            Self::Branching => effective_branching(counts.generated, row.length?)?,
            Self::PeakNodes => counts.peak_nodes as f64,
            Self::PeakBytes => Some(counts.peak_bytes as f64).filter(|&bytes| bytes > 0.0)?,
            Self::Length => row.length?.into(),
        };
        Some(Term { amount, weight })
    }

    pub fn of(self, row: &Row) -> Option<f64> {
        self.term(row).filter(|term| term.weight > 0.0).map(|term| term.amount / term.weight)
    }

    /// Of a mean.
    pub fn unit(self) -> Unit {
        match self {
            Self::Expanded | Self::Generated | Self::PeakNodes => Unit::Amount,
            Self::Time | Self::TimePerNode => Unit::Seconds,
            Self::Branching => Unit::Decimal(3),
            Self::PeakBytes => Unit::Bytes,
            Self::Length => Unit::Decimal(2),
        }
    }

    /// Of a single run, whose counts are given in full.
    pub fn unit_of_a_run(self) -> Unit {
        if self.unit() == Unit::Amount || self == Self::Length { Unit::Whole } else { self.unit() }
    }

    /// Whether its values may differ by orders of magnitude.
    pub fn suits_log(self) -> bool {
        self != Self::Branching
    }

    /// Above a column.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Expanded => "Expanded",
            Self::Generated => "Generated",
            Self::Time => "Time",
            Self::TimePerNode => "Per node",
            Self::Branching => "Branching",
            Self::PeakNodes => "Peak nodes",
            Self::PeakBytes => "Memory",
            Self::Length => "Length",
        }
    }
}

/// The b for which b + b² + … + bᵈ is the number of nodes generated, where d is the solution's
/// length (Nilsson's definition, as Russell and Norvig give it).
pub(super) fn effective_branching(generated: u64, length: u32) -> Option<f64> {
    let (nodes, depth) = (generated as f64, f64::from(length));
    if length == 0 || nodes <= depth {
        return (length > 0 && nodes == depth).then_some(1.0);
    }
    // In x = ln b, the sum's logarithm is convex and nearly straight. So Newton's method, started
    // where bᵈ alone is enough, comes down to the root in a few steps and never passes it.
    let mut x = nodes.ln() / depth;
    for _ in 0..50 {
        let [all, one] = [depth * x, x].map(|power| -(-power).exp_m1());
        let excess = depth * x + (all / one).ln() - nodes.ln();
        let step = excess / (1.0 + depth / all - 1.0 / one);
        if !(1e-12..x).contains(&step) {
            break;
        }
        x -= step;
    }
    Some(x.exp())
}
