//! A batch's charts.

use crate::batch::{Measure, Results, Row, Summary};
use crate::gui::chart::{Axis, Chart, Marks, Series, Spread, Unit};
use crate::named::named_enum;
use crate::units;

named_enum! {
    pub enum Kind as "chart" {
        Means = "Means by length",
        Runs = "Each run by length",
        Boxes = "Box plots",
        Solved = "Solved against time",
        Lengths = "Histogram of lengths",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Choice {
    pub kind: Kind,
    pub measure: Measure,
    pub is_log: bool,
}

impl Choice {
    pub fn has_measure(self) -> bool {
        !matches!(self.kind, Kind::Solved | Kind::Lengths)
    }

    /// What went into it.
    fn basis(self, results: &Results, summary: &Summary) -> String {
        let (runs, puzzles) = (
            units::counted(results.rows.len(), "run"),
            units::counted(summary.lengths.values().sum::<usize>(), "solved puzzle"),
        );
        match self.kind {
            Kind::Means => summary.basis(),
            Kind::Boxes => format!(
                "The {} that all solved. Whiskers reach the extremes; the dot is the mean.",
                units::counted(summary.common, "puzzle")
            ),
            Kind::Runs => format!(
                "{runs}. A cross is one that was stopped, at the best length or bound known."
            ),
            Kind::Solved => {
                format!("{runs}: how many each solver solved within a given time for each.")
            }
            Kind::Lengths => {
                format!("{puzzles}, each at the shortest length that any solver found.")
            }
        }
    }

    pub fn chart(self, results: &Results, summary: &Summary) -> Chart {
        let Self { kind, measure, is_log } = self;
        let mut by_solver: Vec<Vec<&Row>> = vec![Vec::new(); summary.solvers.len()];
        results.rows.iter().for_each(|row| by_solver[row.pair.solver].push(row));
        let series = by_solver.iter().enumerate().flat_map(|(index, rows)| {
            let marks = self.marks(index, rows, summary).into_iter();
            marks.map(move |marks| Series::new(&summary.solvers[index].label, index, marks))
        });
        let length = Axis::new("solution length", Unit::Whole);
        let unit = match measure {
            Measure::Time | Measure::TimePerNode => Unit::Seconds,
            Measure::Nodes | Measure::PeakNodes => Unit::Amount,
            Measure::PeakBytes => Unit::Bytes,
        };
        let value = if kind == Kind::Means {
            Axis::new(format!("mean {measure}"), unit)
        } else {
            Axis::new(measure, unit)
        }
        .log(is_log);
        let puzzles = Axis::new("puzzles", Unit::Whole);
        let chart = match kind {
            Kind::Means | Kind::Runs => Chart::new(length, value, series.collect()),
            Kind::Boxes => Chart::new(Axis::new("solver", Unit::Series), value, series.collect()),
            Kind::Solved => Chart::new(
                Axis::new("search time", Unit::Seconds).log(is_log),
                puzzles,
                series.collect(),
            ),
            Kind::Lengths => {
                let tops = summary
                    .lengths
                    .iter()
                    .map(|(&length, &count)| [f64::from(length), count as f64])
                    .collect();
                Chart::new(
                    length,
                    puzzles.log(is_log),
                    vec![Series::new("puzzles", 0, Marks::Bars { tops, width: 0.8 })],
                )
            }
        };
        chart.based_on(self.basis(results, summary))
    }

    fn marks(self, solver: usize, rows: &[&Row], summary: &Summary) -> Vec<Marks> {
        let puzzle = |row: &Row| summary.puzzles[row.pair.puzzle];
        match self.kind {
            Kind::Means => {
                let means = summary.solvers[solver].by_length.iter();
                vec![Marks::Line(
                    means
                        .filter_map(|(&length, means)| {
                            Some([f64::from(length), means.of(self.measure)?])
                        })
                        .collect(),
                )]
            }
            Kind::Runs => {
                let point = |row: &&Row| {
                    Some([
                        f64::from(puzzle(row).shortest.unwrap_or(row.lower_bound)),
                        self.measure.of(row)?,
                    ])
                };
                let points = |is_solved: bool| {
                    rows.iter()
                        .filter(|row| row.is_solved() == is_solved)
                        .filter_map(point)
                        .collect()
                };
                vec![Marks::Dots(points(true)), Marks::Crosses(points(false))]
            }
            Kind::Boxes => {
                let values = rows
                    .iter()
                    .filter(|row| puzzle(row).is_common)
                    .filter_map(|row| self.measure.of(row));
                Spread::of(values.collect())
                    .map(|spread| Marks::Box { x: solver as f64, spread })
                    .into_iter()
                    .collect()
            }
            Kind::Solved => {
                let mut times: Vec<f64> = rows
                    .iter()
                    .filter(|row| row.is_solved())
                    .map(|row| row.search_seconds)
                    .collect();
                times.sort_unstable_by(f64::total_cmp);
                vec![Marks::Line(
                    times
                        .into_iter()
                        .zip(1..)
                        .map(|(time, solved)| [time, f64::from(solved)])
                        .collect(),
                )]
            }
            Kind::Lengths => Vec::new(),
        }
    }
}
