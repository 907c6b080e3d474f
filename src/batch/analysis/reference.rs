//! Figures from elsewhere that a run's count is held against.

use std::sync::Arc;

use super::{SolverSummary, Summary};
use crate::batch::Row;
use crate::solver::Status;
use crate::units;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    /// In the plan's thesis.
    Published,
    /// From the histogram of the heuristic's values.
    Predicted,
}

/// A run, or a group of them for which only a mean is published.
pub(super) struct Comparison {
    pub name: String,
    pub theirs: f64,
    /// Or how the run ended without one.
    pub ours: Result<f64, Status>,
}

impl Reference {
    pub const ALL: [Self; 2] = [Self::Published, Self::Predicted];

    pub fn theirs(self, row: &Row) -> Option<f64> {
        match self {
            Self::Published => row.published,
            Self::Predicted => row.predicted,
        }
    }

    /// Counted in the same way, if the run got to its end.
    pub fn ours(self, row: &Row) -> Option<f64> {
        match self {
            Self::Published => row.as_published,
            Self::Predicted => row.is_solved().then_some(row.counts.expanded as f64),
        }
    }

    /// Theirs and ours.
    pub fn both(self, row: &Row) -> Option<[f64; 2]> {
        Some([self.theirs(row)?, self.ours(row)?])
    }

    /// Whether the solver's figures are means, which no single run should be held against.
    pub(super) fn has_means(self, summary: &Summary, solver: &SolverSummary) -> bool {
        let known = summary.thesis.as_ref().zip(summary.settings.get(solver.index));
        self == Self::Published && known.is_some_and(|(thesis, own)| thesis.gives_means(own))
    }

    pub(super) fn comparisons(self, summary: &Summary, solver: &SolverSummary) -> Vec<Comparison> {
        if !self.has_means(summary, solver) {
            let of = |row: &Arc<Row>| {
                let ours = self.ours(row).ok_or(row.status);
                Some(Comparison { name: row.name.clone(), theirs: self.theirs(row)?, ours })
            };
            return solver.runs.iter().filter_map(of).collect();
        }
        let mut pairs: Vec<_> = solver.runs.iter().filter_map(|row| self.both(row)).collect();
        pairs.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mean = |group: &[[f64; 2]]| Comparison {
            name: format!("Mean of {}", units::counted(group.len(), "puzzle")),
            theirs: group[0][0],
            ours: Ok(group.iter().map(|[_, ours]| ours).sum::<f64>() / group.len() as f64),
        };
        pairs.chunk_by(|a, b| a[0] == b[0]).map(mean).collect()
    }

    /// Above the columns of theirs and ours.
    pub fn headings(self) -> [&'static str; 2] {
        match self {
            Self::Published => ["Published", "As published"],
            Self::Predicted => ["Predicted", "Expanded"],
        }
    }

    pub fn basis(self) -> &'static str {
        match self {
            Self::Published => "“As published” is our figure, taken as the author takes his.",
            Self::Predicted => {
                "The heuristic's histogram predicts the mean over all boards, so one board may be far off."
            }
        }
    }
}

/// How a number of runs agree with their reference.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Agreement {
    /// The runs that have a figure to be held against.
    pub figures: usize,
    /// Those of them that got to their end.
    pub compared: usize,
    pub exact: usize,
    /// The sums of theirs and of ours, over those compared.
    pub sums: [f64; 2],
}

impl Agreement {
    pub fn of<'a>(reference: Reference, runs: impl Iterator<Item = &'a Arc<Row>>) -> Self {
        let mut agreement = Self::default();
        for row in runs {
            agreement.figures += usize::from(reference.theirs(row).is_some());
            if let Some([theirs, ours]) = reference.both(row) {
                agreement.compared += 1;
                agreement.exact += usize::from(theirs == ours);
                agreement.sums = [agreement.sums[0] + theirs, agreement.sums[1] + ours];
            }
        }
        agreement
    }
}
