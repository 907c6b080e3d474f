//! What a chart shows.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::units;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Depths, lengths and estimates.
    Whole,
    Amount,
    Seconds,
    Bytes,
    /// One place for each series, numbered as in the legend.
    Series,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub label: String,
    pub unit: Unit,
    pub is_log: bool,
}

impl Axis {
    pub fn new(label: impl ToString, unit: Unit) -> Self {
        Self { label: label.to_string(), unit, is_log: false }
    }

    pub fn log(self, is_log: bool) -> Self {
        Self { is_log, ..self }
    }

    /// Where a value lies along the axis; nowhere, if it has no logarithm.
    pub fn place(&self, value: f64) -> Option<f64> {
        if self.is_log { (value > 0.0).then(|| value.log10()) } else { Some(value) }
    }

    /// The value at a place, in words.
    pub fn describe(&self, place: f64) -> String {
        let value = if self.is_log { 10_f64.powf(place) } else { place };
        match self.unit {
            Unit::Seconds => units::seconds(value),
            Unit::Bytes => units::bytes(value.round() as u64),
            Unit::Series => units::count(value.round() as u64 + 1),
            Unit::Amount if (value - value.round()).abs() < 1e-6 => units::rounded(value.round()),
            Unit::Amount => units::rounded(value),
            Unit::Whole => units::count(value.round() as u64),
        }
    }

    fn is_discrete(&self) -> bool {
        self.is_log || matches!(self.unit, Unit::Whole | Unit::Series)
    }

    /// Round places within the range, about `most` of them at most.
    pub(super) fn ticks(&self, range: &RangeInclusive<f64>, most: f64) -> Vec<f64> {
        let rough = (range.end() - range.start()) / most.max(2.0);
        let rough = if self.is_discrete() { rough.max(1.0) } else { rough };
        let decade = 10_f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= rough).unwrap_or(10.0)
                * decade;
        let places =
            (0..100).map(|index| ((range.start() / step).ceil() + f64::from(index)) * step);
        places.filter(|place| range.contains(place)).collect()
    }

    /// The label of a grid line; empty where a label would mislead.
    pub fn tick(&self, place: f64) -> String {
        let is_whole = (place - place.round()).abs() < 1e-6;
        let has_fractions = self.is_log && self.unit == Unit::Seconds;
        if (self.is_discrete() && !is_whole) || (!has_fractions && place < -1e-12) {
            return String::new();
        }
        let text = self.describe(place);
        let (number, unit) = text.split_at(text.find(' ').unwrap_or(text.len()));
        let number = if number.contains('.') {
            number.trim_end_matches('0').trim_end_matches('.')
        } else {
            number
        };
        format!("{number}{unit}")
    }
}

/// A sample's least value, quartiles and greatest value, and its mean.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub quantiles: [f64; 5],
    pub mean: f64,
}

impl Spread {
    pub fn of(mut values: Vec<f64>) -> Option<Self> {
        values.sort_unstable_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let quantiles = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
            let at = share * last as f64;
            values[at.floor() as usize] * (1.0 - at.fract())
                + values[at.ceil() as usize] * at.fract()
        });
        Some(Self { quantiles, mean: values.iter().sum::<f64>() / values.len() as f64 })
    }
}

#[derive(Clone, Debug)]
pub enum Marks {
    Line(Vec<[f64; 2]>),
    Dots(Vec<[f64; 2]>),
    /// For runs that were stopped.
    Crosses(Vec<[f64; 2]>),
    Bars {
        tops: Vec<[f64; 2]>,
        width: f64,
    },
    Box {
        x: f64,
        spread: Spread,
    },
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    /// Picks the colour, and for every other eight the shape too.
    pub style: usize,
    pub marks: Marks,
}

impl Series {
    pub fn new(name: impl ToString, style: usize, marks: Marks) -> Self {
        Self { name: name.to_string(), style, marks }
    }

    pub(super) fn points(&self) -> Vec<[f64; 2]> {
        match &self.marks {
            Marks::Line(points) | Marks::Dots(points) | Marks::Crosses(points) => points.clone(),
            Marks::Bars { tops, width } => {
                tops.iter().flat_map(|&[x, y]| [[x - width, y], [x + width, y]]).collect()
            }
            Marks::Box { x, spread } => {
                vec![[x - 0.6, spread.quantiles[0]], [x + 0.6, spread.quantiles[4]]]
            }
        }
    }
}

/// Its series hold places along the axes, not values.
#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub title: String,
    /// What went into it: the sample and its size.
    pub basis: String,
    /// What the data spans.
    pub(super) ranges: [RangeInclusive<f64>; 2],
    /// Whether its lines close in on each other.
    pub(super) is_converging: bool,
}

impl Chart {
    /// Takes series of values.
    pub fn new(x: Axis, y: Axis, mut series: Vec<Series>) -> Self {
        let place = |&[a, b]: &[f64; 2]| Some([x.place(a)?, y.place(b)?]);
        series.retain_mut(|series| match &mut series.marks {
            Marks::Line(points)
            | Marks::Dots(points)
            | Marks::Crosses(points)
            | Marks::Bars { tops: points, .. } => {
                *points = points.iter().filter_map(place).collect();
                !points.is_empty()
            }
            Marks::Box { spread, .. } => {
                let Some(mean) = y.place(spread.mean) else { return false };
                // A count of 0 has no logarithm, and is drawn at 1.
                *spread = Spread {
                    mean,
                    quantiles: spread.quantiles.map(|q| y.place(q).unwrap_or(mean.min(0.0))),
                };
                true
            }
        });
        let points: Vec<_> = series.iter().flat_map(Series::points).collect();
        let has_bars = series.iter().any(|series| matches!(series.marks, Marks::Bars { .. }));
        let ranges = [(0, &x), (1, &y)].map(|(index, axis)| {
            let places = || points.iter().map(|point| point[index]);
            let (least, most) = (
                places().reduce(f64::min).unwrap_or(0.0),
                places().reduce(f64::max).unwrap_or(1.0),
            );
            match index == 1 {
                true if axis.is_log && has_bars => (least - 0.3).floor()..=most.ceil().max(least),
                _ if axis.is_log => least.floor()..=most.ceil().max(least.floor() + 1.0),
                true => 0.0..=if most > 0.0 { most } else { 1.0 },
                false if least == most => least - 1.0..=most + 1.0,
                false => least..=most,
            }
        });
        series.iter_mut().for_each(|series| thin(&mut series.marks, &ranges));
        let title = crate::gui::names::plain(format!("{} by {}", y.label, x.label));
        Self { x, y, series, ranges, title, basis: String::new(), is_converging: false }
    }

    pub fn based_on(self, basis: impl ToString) -> Self {
        Self { basis: basis.to_string(), ..self }
    }

    /// A text and a style for each series that is not a further part of the one before.
    pub(super) fn legend(&self) -> Vec<(String, usize)> {
        let entry = |series: &Series| match self.x.unit {
            Unit::Series => (format!("{}. {}", series.style + 1, series.name), series.style),
            _ => (series.name.clone(), series.style),
        };
        let mut legend: Vec<_> = self.series.iter().map(entry).collect();
        legend.dedup();
        legend
    }

    /// For lines that close in on each other: it shows the gap, and not the way down to 0.
    pub fn converging(mut self) -> Self {
        let heights = self.series.iter().flat_map(Series::points).map(|[_, y]| y);
        let least = heights.reduce(f64::min).unwrap_or(0.0);
        self.ranges[1] = (least - 2.0).max(0.0)..=self.ranges[1].end() + 2.0;
        Self { is_converging: true, ..self }
    }
}

/// Of a great many points, keeps one for each spot of a fine raster.
fn thin(marks: &mut Marks, ranges: &[RangeInclusive<f64>; 2]) {
    let (Marks::Line(points) | Marks::Dots(points) | Marks::Crosses(points)) = marks else {
        return;
    };
    if points.len() > 5_000 {
        let spot = |place: f64, range: &RangeInclusive<f64>| {
            (300.0 * place / (range.end() - range.start())) as i64
        };
        let mut taken = HashSet::new();
        points.retain(|&[x, y]| taken.insert([spot(x, &ranges[0]), spot(y, &ranges[1])]));
    }
}
