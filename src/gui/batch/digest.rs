//! All that the results panel shows, worked out in the background from one look at the batch.

use std::sync::Arc;

use super::rows;
use crate::batch::{
    Agreement, ChartChoice, Filter, Measure, Monitor, Reference, Results, Row, Summary, tables,
};
use crate::gui::reading::wording;
use crate::gui::widgets::Sorting;
use crate::named::named_enum;
use crate::render::chart::Chart;
use crate::render::table::Table;
use crate::solver::{Naming, lock};
use crate::units;

named_enum! {
    pub(super) enum Page as "page" {
        Rows = "Rows",
        Solvers = "By solver",
        Lengths = "By length",
        Grid = "By puzzle",
        Published = "Published",
        Predicted = "Predicted",
    }
}

impl Page {
    pub fn reference(self) -> Option<Reference> {
        match self {
            Self::Published => Some(Reference::Published),
            Self::Predicted => Some(Reference::Predicted),
            Self::Rows | Self::Solvers | Self::Lengths | Self::Grid => None,
        }
    }
}

/// What the user has chosen to look at.
#[derive(Clone, PartialEq)]
pub struct Choices {
    pub filter: Filter,
    pub chart: ChartChoice,
    pub page: Page,
    pub sorting: Option<Sorting>,
    pub grid_measure: Measure,
    /// The solver that the grid's ratios are to.
    pub grid_baseline: Option<usize>,
    /// Whether runs are held against a reference one by one, or summed up for each solver.
    pub is_by_run: bool,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            filter: Filter::default(),
            chart: ChartChoice::default(),
            page: Page::Rows,
            sorting: None,
            grid_measure: Measure::Expanded,
            grid_baseline: Some(0),
            is_by_run: true,
        }
    }
}

impl Choices {
    /// For other results, which have other solvers and lengths.
    pub fn carried_over(&self) -> Self {
        let chart = ChartChoice { baseline: None, rival: None, ..self.chart };
        let Self { page, sorting, grid_measure, .. } = *self;
        Self { chart, page, sorting, grid_measure, ..Self::default() }
    }
}

pub enum Listing {
    /// There may be millions, so only those in view are made into text.
    Rows(Vec<Arc<Row>>),
    Table(Table),
}

pub struct Digest {
    pub results: Arc<Results>,
    pub summary: Summary,
    /// Those that there is anything to say about.
    references: Vec<Reference>,
    pub chart: Chart,
    pub listing: Listing,
    pub figures: Vec<(&'static str, String)>,
    /// Disputes, errors, lines that could not be read, what the reader assumed, and why it skipped.
    pub remarks: Vec<String>,
}

impl Digest {
    /// `None` until the batch has read its puzzles.
    pub fn of(monitor: &Monitor, choices: &Choices) -> Option<Self> {
        let (results, read): (_, Vec<_>) = {
            let live = lock(&monitor.live);
            let faults = live.faults.iter().take(100).map(wording::refusal);
            let notes = live.notes.iter().map(wording::note).chain(live.idle_notes());
            (live.results.clone()?, faults.chain(notes).collect())
        };
        let summary = Summary::filtered(&results, choices.filter.clone(), Naming::Titles);
        let faults = summary.alarms.iter().chain(&summary.errors).take(100).cloned();
        let skips =
            summary.solvers.iter().flat_map(|own| own.skips()).map(|why| format!("Skipped {why}"));
        let has = |own: &Reference| {
            (*own == Reference::Published && summary.thesis.is_some())
                || results.rows.iter().any(|row| own.theirs(row).is_some())
        };
        Some(Self {
            references: Reference::ALL.into_iter().filter(has).collect(),
            chart: choices.chart.chart(&summary),
            listing: listing(&summary, choices),
            figures: figures(&summary),
            remarks: faults.chain(read).chain(skips).collect(),
            results: Arc::new(results),
            summary,
        })
    }

    /// Whether a chart or a page that needs this reference has anything to show.
    pub fn offers(&self, reference: Option<Reference>) -> bool {
        reference.is_none_or(|own| self.references.contains(&own))
    }
}

fn listing(summary: &Summary, choices: &Choices) -> Listing {
    let against = |reference| match choices.is_by_run {
        true => tables::comparisons(summary, reference),
        false => tables::agreement(summary, reference),
    };
    Listing::Table(match choices.page {
        Page::Rows => return Listing::Rows(rows::sorted(summary, choices.sorting)),
        Page::Solvers => tables::by_solver(summary, tables::Part::All),
        Page::Lengths => tables::by_length(summary, tables::Part::All),
        Page::Grid => tables::grid(summary, choices.grid_measure, choices.grid_baseline),
        Page::Published => against(Reference::Published),
        Page::Predicted => against(Reference::Predicted),
    })
}

fn figures(summary: &Summary) -> Vec<(&'static str, String)> {
    let solved: usize = summary.solvers.iter().map(|solver| solver.solved).sum();
    let seconds = summary.runs().fold(0.0, |sum, row| sum + row.search_seconds);
    let mut figures = vec![
        ("solved", units::count(solved)),
        ("not solved", units::count(summary.runs().count() - solved)),
        ("search time in all", units::seconds(seconds)),
    ];
    let Agreement { exact, compared, .. } = Agreement::of(Reference::Published, summary.runs());
    figures.extend((exact > 0).then(|| ("exactly as published", units::out_of(exact, compared))));
    figures
}
