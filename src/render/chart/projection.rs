//! A chart's series as elements within a rectangle, on the screen or in a file.

use std::collections::BTreeMap;

use super::axis::Span;
use super::drawing::Element;
use super::model::Chart;
use super::series::{Marks, MeanAt, Series, Spread};
use crate::render::colours::{Colour, Colours};
use crate::render::scene::{Area, Point, point};
use crate::units;

const LINE: f32 = 1.8;
const MARKER: f32 = 2.8;
/// A line with more points marks only some.
const MOST_MARKED: usize = 60;

/// In the rectangle's coordinates. Zoomed in, one may lie too far out for an `f32`.
type Spot = [f64; 2];

pub(crate) struct Projection<'a> {
    pub chart: &'a Chart,
    /// What the area shows along each axis.
    pub spans: [Span; 2],
    pub area: Area,
    pub colours: &'a Colours,
}

impl Projection<'_> {
    pub(super) fn across(&self, place: f64) -> f64 {
        f64::from(self.area.corner.x) + f64::from(self.area.size.x) * self.spans[0].share(place)
    }

    pub(super) fn down(&self, place: f64) -> f64 {
        let share = 1.0 - self.spans[1].share(place);
        f64::from(self.area.corner.y) + f64::from(self.area.size.y) * share
    }

    fn spot(&self, &[x, y]: &[f64; 2]) -> Option<Spot> {
        Some([self.across(self.chart.x.place(x)?), self.down(self.chart.y.place(y)?)])
    }

    fn visible(&self, values: &[f64; 2]) -> Option<Point> {
        self.spot(values).filter(|&spot| self.hemmed(spot) == spot).map(rounded)
    }

    /// The corners of the area, a little way out, so that what is cut there ends unseen.
    fn hem(&self) -> [Spot; 2] {
        let area = self.area.grown(2.0 * MARKER);
        [area.corner, area.far_corner()].map(|own| [own.x.into(), own.y.into()])
    }

    fn hemmed(&self, spot: Spot) -> Spot {
        let [least, most] = self.hem();
        [0, 1].map(|at| spot[at].max(least[at]).min(most[at]))
    }

    /// For the end of something upright or level. One that has no place lies past the origin.
    fn reach(&self, [x, y]: [f64; 2]) -> Point {
        let [x, y] =
            [self.chart.x.place(x), self.chart.y.place(y)].map(|at| at.unwrap_or(f64::MIN));
        rounded(self.hemmed([self.across(x), self.down(y)]))
    }

    /// All bands come first, so that none tints a line.
    pub fn elements<'s>(&self, series: impl Iterator<Item = &'s Series>) -> Vec<Element> {
        let mut all: Vec<_> = series.flat_map(|series| self.draw(series)).collect();
        all.sort_by_key(|element| !matches!(element, Element::Band { .. }));
        all
    }

    fn draw(&self, series: &Series) -> Vec<Element> {
        let (colour, style) = (self.colours.series(series.style.colour), series.style);
        match &series.marks {
            Marks::Guide(points) => self.line(series, points, 1.0).collect(),
            Marks::Line(points) => {
                self.line(series, points, LINE).chain(self.markers(series, points)).collect()
            }
            Marks::Stairs(points) => {
                let treads = points.windows(2).flat_map(|own| [own[0], [own[1][0], own[0][1]]]);
                let corners: Vec<_> = treads.chain(points.last().copied()).collect();
                self.line(series, &corners, LINE).chain(self.markers(series, points)).collect()
            }
            Marks::Means(means) => {
                let points = series.marks.points();
                let line = self.line(series, &points, LINE).chain(self.markers(series, &points));
                self.intervals(series, means).into_iter().chain(line).collect()
            }
            Marks::Dots(points) => {
                let radius = if points.len() > 500 { MARKER / 2.0 } else { MARKER };
                let centres = points.iter().filter_map(|at| self.visible(at));
                centres.map(|centre| style.marker(centre, radius, self.colours)).collect()
            }
            Marks::Crosses(points) => {
                let centres = points.iter().filter_map(|at| self.visible(at));
                centres.flat_map(|centre| cross(series, centre, self.colours)).collect()
            }
            Marks::Columns(tops) => {
                let corners = |&[x, y]: &[f64; 2]| [[x - 0.36, 0.0], [x + 0.36, y]];
                let corners = tops.iter().filter(|top| top[1] != 0.0).map(corners);
                let column = |[a, b]: [Point; 2]| Element::rectangle(a, b, colour, colour);
                corners.map(|corners| column(corners.map(|at| self.reach(at)))).collect()
            }
            Marks::Bar { row, value } => {
                let [top, bottom] = self.row(*row);
                let fill = if style.is_hollow() { self.tint(series) } else { colour };
                vec![Element::rectangle(
                    self.reach([0.0, top]),
                    self.reach([*value, bottom]),
                    fill,
                    colour,
                )]
            }
            Marks::Box { row, spread } => self.box_plot(series, *row, spread),
        }
    }

    fn tint(&self, series: &Series) -> Colour {
        self.colours.paper.mix(self.colours.series(series.style.colour), 0.3)
    }

    /// The two sides of a bar or a box, which grows no thicker than a finger.
    fn row(&self, row: usize) -> [f64; 2] {
        let half = (14.0 * self.spans[1].length() / f64::from(self.area.size.y)).min(0.32);
        [row as f64 - half, row as f64 + half]
    }

    fn line(
        &self,
        series: &Series,
        points: &[[f64; 2]],
        width: f32,
    ) -> impl Iterator<Item = Element> {
        let spots: Vec<_> = points.iter().filter_map(|at| self.spot(at)).collect();
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for [from, to] in spots.windows(2).filter_map(|ends| clipped(ends[0], ends[1], self.hem()))
        {
            match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
                Some(piece) => piece.extend((to != from).then_some(to)),
                None => pieces.push(vec![from, to]),
            }
        }
        pieces.into_iter().map(move |piece| series.style.line(piece, width, self.colours))
    }

    fn markers(&self, series: &Series, points: &[[f64; 2]]) -> impl Iterator<Item = Element> {
        let mut centres: Vec<_> = points.iter().filter_map(|at| self.visible(at)).collect();
        let spacing = if centres.len() > MOST_MARKED { 64.0 } else { 3.0 * MARKER };
        centres.dedup_by(|next, kept| (*next - *kept).length() < spacing);
        centres.into_iter().map(|at| series.style.marker(at, MARKER, self.colours))
    }

    /// A band where neighbours have intervals, and an error bar for one that stands alone.
    fn intervals(&self, series: &Series, means: &[MeanAt]) -> Vec<Element> {
        let colour = self.colours.series(series.style.colour);
        let end = |at: &MeanAt, side: f64| [at.x, at.mean + side * at.margin.unwrap_or(0.0)];
        // Only the height is hemmed, for the band to keep its slope when zoomed.
        let edge = |at: &MeanAt, side: f64| {
            let foot = self.down(self.spans[1].start).max(self.hem()[1][1]);
            let x = self.across(self.chart.x.place(at.x).unwrap_or(0.0));
            rounded(self.spot(&end(at, side)).unwrap_or([x, foot]))
        };
        let interval = |stretch: &[MeanAt]| match stretch {
            [alone] => {
                let [top, foot] = [1.0, -1.0].map(|side| self.reach(end(alone, side)));
                let (faint, cap) = (colour.mix(self.colours.paper, 0.45), point(MARKER, 0.0));
                let rules = [[top, foot], [top - cap, top + cap], [foot - cap, foot + cap]];
                rules.map(|[from, to]| Element::rule(from, to, 1.0, faint)).into()
            }
            _ => {
                let side = |side| stretch.iter().map(|at| edge(at, side)).collect();
                vec![Element::Band { upper: side(1.0), lower: side(-1.0), colour }]
            }
        };
        let stretches = means.split(|at| at.margin.is_none());
        stretches.filter(|stretch| !stretch.is_empty()).flat_map(interval).collect()
    }

    fn box_plot(&self, series: &Series, row: usize, spread: &Spread) -> Vec<Element> {
        let [least, lower, median, upper, most] = spread.quantiles;
        let (colour, [top, bottom]) = (self.colours.series(series.style.colour), self.row(row));
        let across = |value, width| {
            Element::rule(self.reach([value, top]), self.reach([value, bottom]), width, colour)
        };
        let [least_at, most_at, mean_at] =
            [least, most, spread.mean].map(|value| self.reach([value, row as f64]));
        let [corner, opposite] = [[lower, top], [upper, bottom]].map(|at| self.reach(at));
        vec![
            series.style.line(vec![least_at, most_at], Element::EDGE, self.colours),
            across(least, Element::EDGE),
            across(most, Element::EDGE),
            Element::rectangle(corner, opposite, self.tint(series), colour),
            across(median, 2.5),
            series.style.marker(mean_at, MARKER, self.colours),
        ]
    }

    /// The size of the sample under each mean, with its place across: as many as have room.
    pub fn sample_sizes(&self, width_of: impl Fn(&str) -> f32) -> Vec<(f32, String)> {
        let mut sizes: BTreeMap<i64, usize> = BTreeMap::new();
        for series in &self.chart.series {
            let Marks::Means(means) = &series.marks else { continue };
            for at in means.iter().filter(|at| self.spans[0].contains(at.x)) {
                let least = sizes.entry(self.across(at.x).round() as i64).or_insert(at.size);
                *least = at.size.min(*least);
            }
        }
        let mut labels: Vec<_> =
            sizes.into_iter().map(|(x, size)| (x as f32, units::count(size))).collect();
        labels.dedup_by(|next, kept| {
            next.0 - kept.0 < (width_of(&next.1) + width_of(&kept.1)) / 2.0 + 5.0
        });
        labels
    }

    /// The point that `pointer` is on or near, with where it is and what there is to say about it.
    pub fn pointed_at<'s>(
        &self,
        series: impl Iterator<Item = &'s Series>,
        pointer: Point,
    ) -> Option<(Point, String)> {
        const NEAR: f32 = 24.0;
        let candidates = |series: &'s Series| {
            let points = series.marks.points().into_iter().enumerate();
            points.filter_map(move |(index, values)| {
                let at = self.reach(values);
                let distance = match series.marks {
                    Marks::Columns(_) => (at.x - pointer.x).abs(),
                    Marks::Bar { .. } | Marks::Box { .. } => (at.y - pointer.y).abs(),
                    _ => (self.visible(&values)? - pointer).length(),
                };
                (distance < NEAR).then_some((distance, at, series, index))
            })
        };
        let (_, at, series, index) =
            series.flat_map(candidates).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((at, self.chart.describe(series, index)))
    }
}

/// A sample of the series for a legend, on the line between two points.
pub(crate) fn legend_key(
    series: &Series,
    [from, to]: [Point; 2],
    colours: &Colours,
) -> Vec<Element> {
    let (style, centre) = (series.style, from.toward(to, 0.5));
    let line = |width| style.line(vec![from, to], width, colours);
    match series.marks {
        Marks::Guide(_) => vec![line(1.0)],
        Marks::Line(_) | Marks::Stairs(_) | Marks::Means(_) => {
            vec![line(LINE), style.marker(centre, MARKER, colours)]
        }
        Marks::Crosses(_) => cross(series, centre, colours).into(),
        Marks::Dots(_) | Marks::Columns(_) | Marks::Bar { .. } | Marks::Box { .. } => {
            vec![style.marker(centre, MARKER, colours)]
        }
    }
}

fn cross(series: &Series, centre: Point, colours: &Colours) -> [Element; 2] {
    let colour = colours.series(series.style.colour);
    [point(3.5, 3.5), point(3.5, -3.5)]
        .map(|arm| Element::rule(centre - arm, centre + arm, 1.5, colour))
}

fn rounded([x, y]: Spot) -> Point {
    point(x as f32, y as f32)
}

/// The part of a segment within a rectangle, by Liang and Barsky's method. Without it, the dashes
/// of a line that is zoomed far into would have no end.
fn clipped(from: Spot, to: Spot, [least, most]: [Spot; 2]) -> Option<[Point; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for at in [0, 1] {
        let [a, b] = [least[at], most[at]].map(|side| (side - from[at]) / (to[at] - from[at]));
        (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
    }
    let along = |share: f64| rounded([0, 1].map(|at| from[at] * (1.0 - share) + to[at] * share));
    (enters <= leaves).then(|| [along(enters), along(leaves)])
}
