//! A batch as a folder for a paper: one page with everything, and each chart and table as files.

mod folder;
mod page;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::tables::Part;
use super::{ChartChoice, ChartKind, Filter, Measure, Reference, Results, Summary, tables};
use crate::error::{Result, bail};
use crate::render::chart::Drawing;
use crate::render::table::Table;
use crate::solver::Naming;
use crate::store::file_stem;

/// 6.5 inches, the text of a page with margins of an inch.
const WIDTH: f32 = 624.0;
const PLOT_HEIGHT: f32 = 280.0;
/// Other measures get only their means.
const MAIN_MEASURES: [Measure; 2] = [Measure::Expanded, Measure::Time];

#[derive(Clone, Debug, Default)]
pub(crate) struct ReportOptions {
    /// The plan's name, unless set.
    pub title: Option<String>,
    pub filter: Filter,
    /// The solver that ratios are to, by its place in the plan. Else the first.
    pub baseline: Option<usize>,
}

/// A chart or a table, with the name of its files.
struct Exhibit<T> {
    stem: String,
    content: T,
}

struct Section {
    title: &'static str,
    /// Paragraphs before the exhibits.
    remarks: Vec<String>,
    charts: Vec<Exhibit<Drawing>>,
    tables: Vec<Exhibit<Table>>,
}

pub(crate) struct Report<'a> {
    title: String,
    results: &'a Results,
    summary: Summary,
    sections: Vec<Section>,
}

impl<'a> Report<'a> {
    pub fn new(results: &'a Results, options: &ReportOptions) -> Result<Self> {
        let summary = Summary::filtered(results, options.filter.clone(), Naming::Titles);
        if results.rows.is_empty() {
            bail!("there is nothing to report: the batch has no finished run");
        } else if summary.runs().next().is_none() {
            bail!("there is nothing to report: no run is of those solvers and lengths");
        }
        let title = options.title.clone().filter(|own| !own.trim().is_empty());
        let (title, sections) =
            (title.unwrap_or(results.plan.name.clone()), sections(results, &summary, options));
        Ok(Self { title, results, summary, sections })
    }

    pub fn alarms(&self) -> &[String] {
        &self.summary.alarms
    }

    pub fn charts(&self) -> usize {
        self.sections.iter().map(|own| own.charts.len()).sum()
    }

    pub fn tables(&self) -> usize {
        self.sections.iter().map(|own| own.tables.len()).sum()
    }

    /// Returns the page's path. It replaces an earlier report, and nothing else.
    pub fn write(&self, folder: &Path) -> Result<PathBuf> {
        let file = |stem: &str, ending: &str, bytes: Vec<u8>| folder::File {
            name: format!("{stem}.{ending}"),
            bytes,
        };
        let charts = self.sections.par_iter().flat_map(|own| &own.charts).flat_map(
            |Exhibit { stem, content }| {
                [file(stem, "svg", content.svg().into()), file(stem, "pdf", content.pdf())]
            },
        );
        let tables = self.sections.par_iter().flat_map(|own| &own.tables).flat_map(
            |Exhibit { stem, content }| {
                [
                    file(stem, "csv", content.csv().into()),
                    file(stem, "md", content.markdown().into()),
                    file(stem, "tex", content.latex().into()),
                ]
            },
        );
        folder::write(folder, &page::of(self), &charts.chain(tables).collect::<Vec<_>>())
    }
}

/// Those that have anything to show.
fn sections(results: &Results, summary: &Summary, options: &ReportOptions) -> Vec<Section> {
    let kept = options.baseline.filter(|&own| summary.solver(own).is_some());
    let baseline =
        kept.or(summary.solvers.iter().find(|own| !own.runs.is_empty()).map(|own| own.index));
    let charts = |kind: ChartKind, measures: &[Measure]| -> Vec<_> {
        let exhibit = |&measure: &Measure| {
            let chart =
                ChartChoice { kind, measure, baseline, ..ChartChoice::default() }.chart(summary);
            let subject =
                if kind.has_measure() { format!("{kind} {measure}") } else { kind.to_string() };
            let stem = format!("chart-{}", file_stem(&subject));
            (!chart.series.is_empty())
                .then(|| Exhibit { stem, content: chart.drawn_round_plot(WIDTH, PLOT_HEIGHT) })
        };
        let measures = if kind.has_measure() { measures } else { &measures[..1] };
        measures.iter().filter_map(exhibit).collect()
    };
    let section = |title, kinds: &[ChartKind], measures: &[Measure], tables: Vec<Table>| Section {
        title,
        remarks: Vec::new(),
        charts: kinds.iter().flat_map(|&kind| charts(kind, measures)).collect(),
        tables: Vec::from_iter(tables.into_iter().filter(|own| !own.rows.is_empty()).map(
            |content| Exhibit { stem: format!("table-{}", file_stem(&content.title)), content },
        )),
    };
    let thesis = results.plan.thesis.as_ref();
    let against =
        |own| vec![tables::agreement(summary, own, thesis), tables::comparisons(summary, own)];
    let remarks = thesis.into_iter().flat_map(|own| {
        std::iter::once(format!("The figures are from {}", own.credit))
            .chain(own.differences.clone())
    });
    let grids = MAIN_MEASURES.map(|measure| tables::grid(summary, measure, baseline)).into();
    let parts = |table: fn(&Summary, Part) -> Table| {
        Part::FOR_PRINT.map(|part| table(summary, part)).into()
    };
    use ChartKind::*;
    let mut sections = vec![
        section("Solvers", &[Boxes, Solved], &MAIN_MEASURES, parts(tables::by_solver)),
        Section {
            remarks: remarks.collect(),
            ..section(
                "Published figures",
                &[Published],
                &MAIN_MEASURES,
                against(Reference::Published),
            )
        },
        section("By length", &[Means, Lengths], Measure::ALL, parts(tables::by_length)),
        section("By puzzle", &[Versus], &MAIN_MEASURES, grids),
        section(
            "Heuristics",
            &[EstimateError, Predicted],
            &MAIN_MEASURES,
            against(Reference::Predicted),
        ),
        section("Every run", &[Runs], &MAIN_MEASURES, vec![tables::runs(summary)]),
    ];
    sections.retain(|own| !own.charts.is_empty() || !own.tables.is_empty());
    sections
}
