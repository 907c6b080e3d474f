//! Figures from elsewhere that a run's count is held against.

use std::sync::Arc;

use crate::batch::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    /// In the plan's thesis.
    Published,
    /// From the histogram of the heuristic's values.
    Predicted,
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
