//! What goes into a report, and in which order.

use crate::batch::tables::{self, Part};
use crate::batch::{ChartChoice, ChartKind, Measure, Reference, Summary, Thesis};
use crate::render::chart::Drawing;
use crate::render::table::Table;
use crate::store::file_stem;

/// 6.5 inches, the text of a page with margins of an inch.
const WIDTH: f32 = 624.0;
const PLOT_HEIGHT: f32 = 280.0;
/// Other measures get only their means.
const MAIN_MEASURES: [Measure; 2] = [Measure::Expanded, Measure::Time];

/// A chart or a table, with the name of its files.
pub(super) struct Exhibit<T> {
    pub stem: String,
    pub content: T,
}

pub(super) struct Section {
    pub title: &'static str,
    /// Paragraphs before the exhibits.
    pub remarks: Vec<String>,
    pub charts: Vec<Exhibit<Drawing>>,
    pub tables: Vec<Exhibit<Table>>,
}

/// Those that have anything to show. Ratios are to `baseline`, or else to the first solver that ran.
pub(super) fn sections(summary: &Summary, baseline: Option<usize>) -> Vec<Section> {
    let first = summary.solvers.iter().find(|own| !own.runs.is_empty());
    let baseline = baseline.and_then(|own| summary.solver(own)).or(first).map(|own| own.index);
    let section = |title| Builder {
        summary,
        baseline,
        section: Section { title, remarks: Vec::new(), charts: Vec::new(), tables: Vec::new() },
    };
    let against = |own| [tables::agreement(summary, own), tables::comparisons(summary, own)];
    let all = [
        section("Solvers")
            .tables(Part::FOR_PRINT.map(|part| tables::by_solver(summary, part)))
            .charts(ChartKind::Boxes, &MAIN_MEASURES)
            .chart(ChartKind::Solved),
        section("Published figures")
            .remarks(summary.thesis.iter().flat_map(Thesis::remarks))
            .tables(against(Reference::Published))
            .chart(ChartKind::Published),
        section("By length")
            .tables(Part::FOR_PRINT.map(|part| tables::by_length(summary, part)))
            .charts(ChartKind::Means, Measure::ALL)
            .chart(ChartKind::Lengths),
        section("By puzzle")
            .tables(MAIN_MEASURES.map(|measure| tables::grid(summary, measure, baseline)))
            .charts(ChartKind::Versus, &MAIN_MEASURES),
        section("Heuristics")
            .tables(against(Reference::Predicted))
            .chart(ChartKind::EstimateError)
            .chart(ChartKind::Predicted),
        section("Every run")
            .tables([tables::runs(summary)])
            .charts(ChartKind::Runs, &MAIN_MEASURES),
    ];
    let sections = all.into_iter().map(|builder| builder.section);
    sections.filter(|own| own.remarks.len() + own.charts.len() + own.tables.len() > 0).collect()
}

/// It leaves out a chart or a table that is empty.
struct Builder<'a> {
    summary: &'a Summary,
    baseline: Option<usize>,
    section: Section,
}

impl Builder<'_> {
    fn remarks(mut self, remarks: impl Iterator<Item = String>) -> Self {
        self.section.remarks.extend(remarks);
        self
    }

    fn tables(mut self, tables: impl IntoIterator<Item = Table>) -> Self {
        for content in tables.into_iter().filter(|table| !table.rows.is_empty()) {
            let stem = format!("table-{}", file_stem(&content.title));
            self.section.tables.push(Exhibit { stem, content });
        }
        self
    }

    fn chart(self, kind: ChartKind) -> Self {
        self.with(kind.name(), ChartChoice { kind, ..ChartChoice::default() })
    }

    fn charts(self, kind: ChartKind, measures: &[Measure]) -> Self {
        let usual = ChartChoice { kind, baseline: self.baseline, ..ChartChoice::default() };
        let add = |own: Self, &measure: &Measure| {
            own.with(&format!("{kind} {}", measure.heading()), ChartChoice { measure, ..usual })
        };
        measures.iter().fold(self, add)
    }

    fn with(mut self, name: &str, choice: ChartChoice) -> Self {
        let chart = choice.chart(self.summary);
        if !chart.series.is_empty() {
            let (stem, content) =
                (format!("chart-{}", file_stem(name)), chart.drawn_round_plot(WIDTH, PLOT_HEIGHT));
            self.section.charts.push(Exhibit { stem, content });
        }
        self
    }
}
