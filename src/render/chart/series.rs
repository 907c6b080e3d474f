//! The data of a chart.

use super::style::Style;

/// A sample's least value, quartiles and greatest value, and its mean.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spread {
    pub quantiles: [f64; 5],
    pub mean: f64,
}

impl Spread {
    pub fn of(mut values: Vec<f64>, mean: f64) -> Option<Self> {
        values.sort_unstable_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let quantiles = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
            let at = share * last as f64;
            values[at.floor() as usize] * (1.0 - at.fract())
                + values[at.ceil() as usize] * at.fract()
        });
        Some(Self { quantiles, mean })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MeanAt {
    pub x: f64,
    pub mean: f64,
    /// Half of its confidence interval.
    pub margin: Option<f64>,
    /// Of its sample.
    pub size: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Marks {
    Line(Vec<[f64; 2]>),
    /// A line that keeps its height up to the next point.
    Stairs(Vec<[f64; 2]>),
    /// A line whose corners are no data, and so have no markers.
    Guide(Vec<[f64; 2]>),
    /// A line within its confidence band.
    Means(Vec<MeanAt>),
    Dots(Vec<[f64; 2]>),
    /// For runs that were stopped.
    Crosses(Vec<[f64; 2]>),
    /// Upright, at whole numbers.
    Columns(Vec<[f64; 2]>),
    /// This and the box lie along a row.
    Bar {
        row: usize,
        value: f64,
    },
    Box {
        row: usize,
        spread: Spread,
    },
}

impl Marks {
    /// Columns, or a line where they would be too thin to see.
    pub fn histogram(tops: Vec<[f64; 2]>) -> Self {
        if tops.len() > 400 { Self::Line(tops) } else { Self::Columns(tops) }
    }

    /// One for each thing that can be pointed at.
    pub fn points(&self) -> Vec<[f64; 2]> {
        match self {
            Self::Line(points)
            | Self::Stairs(points)
            | Self::Guide(points)
            | Self::Dots(points)
            | Self::Crosses(points)
            | Self::Columns(points) => points.clone(),
            Self::Means(means) => means.iter().map(|at| [at.x, at.mean]).collect(),
            Self::Bar { row, value } => vec![[*value, *row as f64]],
            Self::Box { row, spread } => vec![[spread.mean, *row as f64]],
        }
    }

    /// What must be in view. The wide interval of a tiny sample may run out of it.
    pub(super) fn extremes(&self) -> Vec<[f64; 2]> {
        match self {
            Self::Columns(tops) => {
                tops.iter().flat_map(|&[x, y]| [[x - 0.5, y], [x + 0.5, y]]).collect()
            }
            Self::Box { row, spread } => spread.quantiles.map(|at| [at, *row as f64]).into(),
            Self::Means(means) => {
                let ends = |at: &MeanAt| {
                    let margin = at.margin.unwrap_or(0.0).min(at.mean.abs() / 2.0);
                    [[at.x, at.mean - margin], [at.x, at.mean + margin]]
                };
                means.iter().flat_map(ends).collect()
            }
            Self::Line(_)
            | Self::Stairs(_)
            | Self::Guide(_)
            | Self::Dots(_)
            | Self::Crosses(_)
            | Self::Bar { .. } => self.points(),
        }
    }
}

/// Several in a row may share a name, and are then one entry of the legend.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub name: String,
    pub style: Style,
    pub marks: Marks,
}

impl Series {
    pub fn new(name: impl ToString, style: Style, marks: Marks) -> Self {
        Self { name: name.to_string(), style, marks }
    }
}
