//! What a chart shows.

use std::collections::HashSet;

use super::axis::{Axis, Span};
use super::series::{Marks, Series};
use crate::units;

#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub title: String,
    /// What went into it: the sample and its size.
    pub basis: String,
    /// What is in view along each axis.
    pub spans: [Span; 2],
    /// How many points have no place on a logarithmic scale.
    unplaced: usize,
}

impl Chart {
    pub fn new(x: Axis, y: Axis, mut series: Vec<Series>) -> Self {
        series.retain(|series| !series.marks.points().is_empty());
        let spans = spans_of([&x, &y], series.iter());
        let is_unplaced = |&[a, b]: &[f64; 2]| x.place(a).and(y.place(b)).is_none();
        let unplaced = series.iter().flat_map(|own| own.marks.points()).filter(is_unplaced).count();
        series.iter_mut().for_each(|series| thin(&mut series.marks, [&x, &y], spans));
        let (title, basis) = Default::default();
        let chart = Self { x, y, series, title, basis, spans, unplaced };
        Self { title: capitalised(&chart.subject()), ..chart }
    }

    /// `nodes expanded by solver`
    pub fn subject(&self) -> String {
        let has_rows = !self.y.names().is_empty();
        let [measured, by] = if has_rows { [&self.x, &self.y] } else { [&self.y, &self.x] };
        format!("{} by {}", measured.label, by.label)
    }

    pub fn titled(self, title: &str) -> Self {
        Self { title: capitalised(title), ..self }
    }

    pub fn based_on(self, basis: impl ToString) -> Self {
        let mut basis = basis.to_string();
        if self.unplaced > 0 {
            let points = units::counted(self.unplaced, "point");
            basis =
                format!("{}. The log scale leaves out {points} at 0.", basis.trim_end_matches('.'));
        }
        Self { basis, ..self }
    }

    /// What it takes to show all series but those of these names.
    pub fn spans_without(&self, hidden: &[String]) -> [Span; 2] {
        let shown = self.series.iter().filter(|series| !hidden.contains(&series.name));
        let is_a_part = !hidden.is_empty() && shown.clone().next().is_some();
        if is_a_part { spans_of([&self.x, &self.y], shown) } else { self.spans }
    }

    /// Without the series of these names, and with other parts of the axes in view.
    pub fn as_seen(&self, hidden: &[String], spans: [Span; 2]) -> Self {
        let mut seen = Self { spans, ..self.clone() };
        seen.series.retain(|series| !hidden.contains(&series.name));
        seen
    }

    pub fn has_means(&self) -> bool {
        self.series.iter().any(|series| matches!(series.marks, Marks::Means(_)))
    }

    /// The first series of each name. Rows need no legend, nor does a lone histogram.
    pub fn legend(&self) -> Vec<&Series> {
        let mut legend: Vec<_> = self.series.iter().filter(|_| self.y.names().is_empty()).collect();
        legend.dedup_by_key(|series| &series.name);
        if matches!(legend[..], [Series { marks: Marks::Columns(_), .. }]) {
            Vec::new()
        } else {
            legend
        }
    }

    /// What there is to say about a series' point, a fact to a line.
    pub fn describe(&self, series: &Series, index: usize) -> String {
        let [x, y] = series.marks.points()[index];
        let mut facts = vec![series.name.clone(), self.x.describe(x)];
        facts.extend(self.y.names().is_empty().then(|| self.y.describe(y)));
        if let Marks::Means(means) = &series.marks {
            let margin = means[index].margin.map(|margin| self.y.unit.show(margin));
            facts.extend(margin.map(|margin| format!("95% confidence: ± {margin}")));
            facts.push(format!("sample size: {}", units::count(means[index].size)));
        } else if let Marks::Box { spread, .. } = &series.marks {
            let names = ["least", "lower quartile", "median", "upper quartile", "most"];
            let fact = |(name, value)| format!("{name}: {}", self.x.unit.show(value));
            facts.truncate(1);
            facts.extend(
                [("mean", x)].into_iter().chain(names.into_iter().zip(spread.quantiles)).map(fact),
            );
        }
        // A histogram is named as its axis is.
        facts[usize::from(series.name == self.y.label)..].join("\n")
    }
}

fn spans_of<'a>([x, y]: [&Axis; 2], series: impl Iterator<Item = &'a Series> + Clone) -> [Span; 2] {
    let has = |test: fn(&Marks) -> bool| series.clone().any(|series| test(&series.marks));
    let extremes: Vec<_> = series.clone().flat_map(|series| series.marks.extremes()).collect();
    [
        x.span(extremes.iter().map(|at| at[0]), has(|own| matches!(own, Marks::Bar { .. }))),
        y.span(extremes.iter().map(|at| at[1]), has(|own| matches!(own, Marks::Columns(_)))),
    ]
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Of a great many points, keeps one for each spot of a fine raster.
fn thin(marks: &mut Marks, axes: [&Axis; 2], spans: [Span; 2]) {
    const MANY: usize = 3_000;
    const RASTER: f64 = 400.0;
    if let Marks::Line(points)
    | Marks::Stairs(points)
    | Marks::Dots(points)
    | Marks::Crosses(points) = marks
        && points.len() > MANY
    {
        let spot = |values: &[f64; 2]| {
            [0, 1].map(|at| {
                axes[at].place(values[at]).map(|own| (RASTER * spans[at].share(own)) as i64)
            })
        };
        let (mut taken, last) = (HashSet::new(), points.pop());
        points.retain(|values| taken.insert(spot(values)));
        points.extend(last);
    }
}
