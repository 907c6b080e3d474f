//! A batch's charts.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::measure::Term;
use super::reference::Comparison;
use super::sample::Mean;
use super::{Measure, Reference, SolverSummary, Summary};
use crate::batch::Row;
use crate::named::named_enum;
use crate::render::chart::{Axis, Chart, Marks, MeanAt, Series, Spread, Style};
use crate::solver::Settings;
use crate::units::{self, Unit};

const BANDS: &str = "Bands and bars are 95% confidence intervals, and n counts the puzzles.";

named_enum! {
    pub(crate) enum ChartKind as "chart" {
        Means = "Means by length",
        Runs = "Each run by length",
        Boxes = "Box plots",
        Versus = "One against another",
        Solved = "Solved against time",
        EstimateError = "Error of the estimate",
        Published = "Ours against published",
        Predicted = "Measured against predicted",
        Lengths = "Histogram of lengths",
    }
}

impl ChartKind {
    pub fn has_measure(self) -> bool {
        matches!(self, Self::Means | Self::Runs | Self::Boxes | Self::Versus)
    }

    pub fn reference(self) -> Option<Reference> {
        match self {
            Self::Published => Some(Reference::Published),
            Self::Predicted => Some(Reference::Predicted),
            _ => None,
        }
    }
}

/// A colour for each heuristic, and a dash for each search.
pub(crate) fn solver_styles<'a>(solvers: impl IntoIterator<Item = &'a Settings>) -> Vec<Style> {
    let traits =
        |own: &'a Settings| (own.algorithm.is_informed().then_some(&own.heuristic), own.algorithm);
    Style::by_traits(solvers.into_iter().map(traits))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChartChoice {
    pub kind: ChartKind,
    pub measure: Measure,
    pub is_log: bool,
    /// The solver that others are held against, by its place in the plan. Else the first.
    pub baseline: Option<usize>,
    /// The one that is held against it. Else all.
    pub rival: Option<usize>,
}

impl Default for ChartChoice {
    fn default() -> Self {
        let (kind, measure) = (ChartKind::Means, Measure::Expanded);
        Self { kind, measure, is_log: true, baseline: None, rival: None }
    }
}

impl ChartChoice {
    pub fn suits_log(self) -> bool {
        if self.kind.has_measure() {
            self.measure.suits_log()
        } else {
            !matches!(self.kind, ChartKind::EstimateError | ChartKind::Lengths)
        }
    }

    pub fn chart(self, summary: &Summary) -> Chart {
        let maker = Maker {
            summary,
            styles: solver_styles(&summary.settings),
            measure: self.measure,
            is_log: self.is_log && self.suits_log(),
        };
        let (chart, basis) = match self.kind {
            ChartKind::Means => maker.means(),
            ChartKind::Runs => maker.runs(),
            ChartKind::Boxes => maker.boxes(),
            ChartKind::Versus => maker.versus(self.baseline, self.rival),
            ChartKind::Solved => maker.solved(),
            ChartKind::EstimateError => maker.error(),
            ChartKind::Published => maker.against(Reference::Published),
            ChartKind::Predicted => maker.against(Reference::Predicted),
            ChartKind::Lengths => maker.lengths(),
        };
        chart.based_on(summary.noting_filter(basis))
    }
}

/// Each of its charts comes with what went into it.
struct Maker<'a> {
    summary: &'a Summary,
    styles: Vec<Style>,
    measure: Measure,
    is_log: bool,
}

impl Maker<'_> {
    fn style(&self, solver: &SolverSummary) -> Style {
        self.styles.get(solver.index).copied().unwrap_or(Style::solid(solver.index))
    }

    fn each_solver<M: IntoIterator<Item = Marks>>(
        &self,
        marks: impl Fn(&SolverSummary) -> M,
    ) -> Vec<Series> {
        let mut all = Vec::new();
        for solver in &self.summary.solvers {
            let series = |marks| Series::new(&solver.label, self.style(solver), marks);
            all.extend(marks(solver).into_iter().map(series));
        }
        all
    }

    fn measured(&self, label: impl ToString) -> Axis {
        let axis = if self.measure.suits_log() { Axis::amount } else { Axis::new };
        axis(label, self.measure.unit()).log(self.is_log)
    }

    /// A line breaks at a length where its solver has no mean.
    fn means(&self) -> (Chart, String) {
        let series = self.each_solver(|solver| {
            let at = |length: &u32| {
                Some(mean_at(*length, solver.by_length.get(length)?.mean(self.measure)?))
            };
            let means: Vec<_> = self.summary.lengths.keys().map(at).collect();
            let stretch =
                |own: &[Option<MeanAt>]| Marks::Means(own.iter().flatten().copied().collect());
            means.split(Option::is_none).map(stretch).collect::<Vec<_>>()
        });
        let chart = Chart::new(lengths(), self.measured(format!("mean {}", self.measure)), series);
        (chart, self.summary.naming_luckless(format!("{} {BANDS}", self.summary.basis_by_length())))
    }

    fn runs(&self) -> (Chart, String) {
        let point = |row: &Row| {
            let length = self.summary.puzzles[row.pair.puzzle].length.unwrap_or(row.lower_bound);
            Some(([length.into(), self.measure.of(row)?], row.is_solved()))
        };
        let series =
            self.each_solver(|own| dots_and_crosses(own.runs.iter().filter_map(|row| point(row))));
        let runs = units::counted(self.summary.runs().count(), "run");
        let basis =
            format!("{runs}. A cross is one that found no solution, at the length or bound known.");
        (Chart::new(lengths(), self.measured(self.measure), series), basis)
    }

    fn boxes(&self) -> (Chart, String) {
        let (mut names, mut series) = (Vec::new(), Vec::new());
        for solver in &self.summary.solvers {
            let (values, mean) =
                (solver.common.values(self.measure), solver.common.mean(self.measure));
            if let Some(spread) = mean.and_then(|mean| Spread::of(values.collect(), mean.value)) {
                let marks = Marks::Box { row: names.len(), spread };
                series.push(Series::new(&solver.label, self.style(solver), marks));
                names.push(solver.label.clone());
            }
        }
        let basis = format!(
            "The {}. A box holds the middle half, with the median; \
             whiskers reach the extremes, and the marker is the mean.",
            self.summary.common_set()
        );
        let chart = Chart::new(self.measured(self.measure), Axis::rows("solver", names), series);
        (chart, self.summary.naming_luckless(basis))
    }

    fn versus(&self, baseline: Option<usize>, rival: Option<usize>) -> (Chart, String) {
        let (summary, measure) = (self.summary, self.measure);
        let base = baseline.and_then(|index| summary.solver(index)).or(summary.solvers.first());
        let is_base = |own: &SolverSummary| base.is_some_and(|base| base.index == own.index);
        let others: Vec<_> = summary.solvers.iter().filter(|own| !is_base(own)).collect();
        let rival = others.iter().find(|own| rival == Some(own.index) || others.len() == 1);
        let point = |row: &Row| {
            let other = base?.run_on(row.pair.puzzle)?;
            Some(([measure.of(other)?, measure.of(row)?], row.is_solved() && other.is_solved()))
        };
        let series = self.each_solver(|own| {
            let is_rival = !is_base(own) && rival.is_none_or(|rival| rival.index == own.index);
            dots_and_crosses(own.runs.iter().filter(|_| is_rival).filter_map(|row| point(row)))
        });
        let base = base.map_or("", |own| &own.label);
        let rival = rival.map_or("the others", |own| &own.label);
        let [x, y] = [base, rival].map(|name| self.measured(format!("{measure}: {name}")));
        let chart =
            with_diagonal(x, y, series).titled(&format!("{measure}: {rival} against {base}"));
        (
            chart,
            "A marker is a puzzle, and a cross one that either solver left unsolved.".to_owned(),
        )
    }

    /// As stairs, since nothing is solved between two times. A solver that solved none stays at 0.
    fn solved(&self) -> (Chart, String) {
        let first = self
            .summary
            .runs()
            .map(|row| row.search_seconds)
            .filter(|&own| own > 0.0)
            .reduce(f64::min);
        let series = self.each_solver(|solver| {
            let solved = solver.runs.iter().filter(|row| row.is_solved());
            let mut times: Vec<f64> = solved.map(|row| row.search_seconds).collect();
            times.sort_unstable_by(f64::total_cmp);
            let mut steps: Vec<_> =
                times.into_iter().zip(1..).map(|(time, count)| [time, f64::from(count)]).collect();
            if steps.is_empty() {
                let last = solver.runs.iter().map(|row| row.search_seconds).reduce(f64::max);
                steps.extend(
                    last.zip(first)
                        .into_iter()
                        .flat_map(|(last, first)| [[first, 0.0], [last, 0.0]]),
                );
            }
            [Marks::Stairs(steps)]
        });
        let x = Axis::amount("search time", Unit::Seconds).log(self.is_log);
        let chart = Chart::new(x, Axis::amount("puzzles solved", Unit::Whole), series);
        let most = self.summary.solvers.iter().map(|own| own.runs.len()).max().unwrap_or(0);
        let puzzles = units::counted(most, "puzzle");
        (chart, format!("How many of {puzzles} each solver would solve with that time limit."))
    }

    /// Searches that share a heuristic share its line, and a run that was stopped still counts.
    fn error(&self) -> (Chart, String) {
        let summary = self.summary;
        let mut solvers: Vec<_> = summary.solvers.iter().collect();
        solvers.sort_by_key(|own| self.style(own).colour);
        let error = |row: &Arc<Row>| {
            let puzzle = summary.puzzles[row.pair.puzzle];
            let distance = puzzle.length.filter(|_| puzzle.proven_in == Some(row.metric))?;
            Some((row.pair.puzzle, (distance, f64::from(distance) - f64::from(row.estimate?))))
        };
        let series =
            solvers.chunk_by(|a, b| self.style(a).colour == self.style(b).colour).map(|sharing| {
                let (first, runs) = (sharing[0], sharing.iter().flat_map(|own| &own.runs));
                let by_puzzle: BTreeMap<_, _> = runs.filter_map(error).collect();
                let name = summary
                    .settings
                    .get(first.index)
                    .map_or(first.label.clone(), |own| own.heuristic.title());
                Series::new(
                    name,
                    Style::solid(self.style(first).colour),
                    means_by_length(by_puzzle.into_values()),
                )
            });
        let (x, y) =
            (Axis::new("true distance", Unit::Whole), Axis::amount("mean error", Unit::Amount));
        let chart =
            Chart::new(x, y, series.collect()).titled("error of the estimate by true distance");
        (chart, format!("The error is the distance less the estimate at the start. {BANDS}"))
    }

    fn against(&self, reference: Reference) -> (Chart, String) {
        let both = |own: Comparison| Some([own.theirs, own.ours.ok()?]);
        let points = |own: &SolverSummary| {
            reference.comparisons(self.summary, own).into_iter().filter_map(both).collect()
        };
        let series = self.each_solver(|own| [Marks::Dots(points(own))]);
        let [x, y] = reference.headings().map(|own| Axis::amount(own.to_lowercase(), Unit::Amount));
        let title = match reference {
            Reference::Published => "our figures against the published ones",
            Reference::Predicted => "nodes expanded against those predicted",
        };
        let chart = with_diagonal(x.log(self.is_log), y.log(self.is_log), series).titled(title);
        (chart, format!("A marker is a run, or the mean of a group. {}", reference.basis()))
    }

    fn lengths(&self) -> (Chart, String) {
        let counts = &self.summary.lengths;
        let tops = counts.iter().map(|(&length, &count)| [length.into(), count as f64]).collect();
        let series = vec![Series::new("puzzles", Style::solid(0), Marks::histogram(tops))];
        let puzzles = units::counted(counts.values().sum::<usize>(), "puzzle");
        let chart = Chart::new(lengths(), Axis::amount("puzzles", Unit::Whole), series);
        (chart, format!("{puzzles}, each at its shortest known length."))
    }
}

fn lengths() -> Axis {
    Axis::new("solution length", Unit::Whole)
}

fn mean_at(length: u32, mean: Mean) -> MeanAt {
    MeanAt { x: length.into(), mean: mean.value, margin: mean.margin(), size: mean.size }
}

fn means_by_length(values: impl Iterator<Item = (u32, f64)>) -> Marks {
    let mut by_length: BTreeMap<u32, Vec<Term>> = BTreeMap::new();
    for (length, amount) in values {
        by_length.entry(length).or_default().push(Term { amount, weight: 1.0 });
    }
    let at = |(length, terms): (u32, Vec<Term>)| Some(mean_at(length, Mean::of(&terms)?));
    Marks::Means(by_length.into_iter().filter_map(at).collect())
}

/// Each point comes with whether it is of a solution.
fn dots_and_crosses(points: impl Iterator<Item = ([f64; 2], bool)>) -> [Marks; 2] {
    let (mut dots, mut crosses) = (Vec::new(), Vec::new());
    points.for_each(|(at, is_solved)| if is_solved { dots.push(at) } else { crosses.push(at) });
    [Marks::Dots(dots), Marks::Crosses(crosses)]
}

/// With the line on which both are equal, which also gives the two axes one span.
fn with_diagonal(x: Axis, y: Axis, mut series: Vec<Series>) -> Chart {
    let values = series.iter().flat_map(|own| own.marks.points()).flatten();
    let placed = values.filter(|&value| x.place(value).is_some());
    let ends = placed.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    let diagonal = |ends: [f64; 2]| Marks::Guide(ends.map(|value| [value; 2]).into());
    series.extend(ends.map(|ends| Series::new("equal", Style::GUIDE, diagonal(ends))));
    Chart::new(x, y, series)
}
