//! A chart for a file: its titles above the plot, its axes round it, and its legend below.

use super::drawing::{Anchor, Drawing, Element, Label, Type};
use super::model::Chart;
use super::projection::{Projection, legend_key};
use crate::render::colours::Colours;
use crate::render::fonts::Face;
use crate::render::scene::{Area, Point, point};

const COLOURS: &Colours = &Colours::LIGHT;
const TITLE: Type = Type { face: Face::SemiBold, size: 15.0, colour: COLOURS.ink };
const TEXT: Type = Type { face: Face::Regular, size: 12.0, colour: COLOURS.ink };
const SMALL: Type = Type { face: Face::Regular, size: 10.5, colour: COLOURS.weak_ink };
const MARGIN: f32 = 12.0;
const GAP: f32 = 6.0;
const KEY: f32 = 36.0;
const LEAST_PLOT: f32 = 100.0;

impl Chart {
    /// It grows taller than `size` where its texts would leave the plot no room.
    pub fn drawn(&self, size: Point) -> Drawing {
        let mut page = Page::new(self, size.x);
        page.headings();
        let height = (size.y - page.top - page.height_below()).max(page.least_plot());
        page.plot(height)
    }

    /// With a plot of this height, or as its rows need.
    pub fn drawn_round_plot(&self, width: f32, height: f32) -> Drawing {
        let mut page = Page::new(self, width);
        page.headings();
        let rows = self.y.names().len() as f32;
        let height = page.least_plot().max(if rows > 0.0 { 30.0 * rows } else { height });
        page.plot(height)
    }
}

/// A drawing in the making, from the top down.
struct Page<'a> {
    chart: &'a Chart,
    width: f32,
    /// How far down it is filled.
    top: f32,
    frame: Vec<Element>,
    labels: Vec<Label>,
}

impl<'a> Page<'a> {
    fn new(chart: &'a Chart, width: f32) -> Self {
        Self { chart, width, top: MARGIN, frame: Vec::new(), labels: Vec::new() }
    }

    fn inner_width(&self) -> f32 {
        self.width - 2.0 * MARGIN
    }

    /// `at` is level with the top of the first line. Returns the height of all.
    fn write(&mut self, lines: Vec<String>, at: Point, anchor: Anchor, font: Type) -> f32 {
        let height = font.leading() * lines.len() as f32;
        for (text, line) in lines.into_iter().zip(0_u16..) {
            let down = font.leading() * f32::from(line) + font.size;
            let at =
                at + if anchor == Anchor::Upward { point(down, 0.0) } else { point(0.0, down) };
            self.labels.push(Label { text, at, anchor, font });
        }
        height
    }

    fn headings(&mut self) {
        for (text, font) in [(&self.chart.title, TITLE), (&self.chart.basis, SMALL)] {
            let lines = font.wrap(text, self.inner_width());
            let height = self.write(lines, point(MARGIN, self.top), Anchor::Start, font);
            self.top += height + height.min(GAP / 2.0);
        }
        self.top += GAP + if self.chart.has_means() { SMALL.leading() } else { 0.0 };
    }

    fn row_name(&self, name: &str) -> Vec<String> {
        TEXT.wrap(name, 0.42 * self.inner_width())
    }

    fn least_plot(&self) -> f32 {
        let names = self.chart.y.names();
        let lines = names.iter().map(|name| self.row_name(name).len()).max().unwrap_or(0);
        ((lines as f32 * TEXT.leading() + 2.0) * (names.len() as f32 + 0.2)).max(LEAST_PLOT)
    }

    /// What the axis across and the legend take, found by setting them on a spare page.
    fn height_below(&self) -> f32 {
        let mut spare = Self::new(self.chart, self.width);
        spare.footings(self.width / 2.0);
        spare.top
    }

    fn plot(mut self, height: f32) -> Drawing {
        let (chart, top) = (self.chart, self.top);
        let rows = chart.y.ticks(chart.spans[1], f64::from(height) / 36.0);
        let names: Vec<_> = rows.iter().map(|&at| self.row_name(&chart.y.tick(at))).collect();
        let widest = names.iter().flatten().map(|line| TEXT.width(line)).fold(0.0, f32::max);
        let mut left = MARGIN + widest + GAP;
        if chart.y.names().is_empty() {
            let (lines, at) =
                (TEXT.wrap(&chart.y.label, height), point(MARGIN, top + height / 2.0));
            left += self.write(lines, at, Anchor::Upward, TEXT) + GAP;
        }
        let right = self.width - MARGIN - GAP;
        let area = Area::new(point(left, top), point((right - left).max(1.0), height));
        let projection = Projection { chart, spans: chart.spans, area, colours: COLOURS };

        for (place, lines) in rows.into_iter().zip(names) {
            let y = projection.down(place) as f32;
            let at = point(left - GAP, y - TEXT.leading() * lines.len() as f32 / 2.0);
            self.write(lines, at, Anchor::End, TEXT);
            self.frame.push(Element::rule(point(left, y), point(right, y), 0.8, COLOURS.rule));
        }
        self.columns(&projection);
        let points = vec![area.corner, point(left, top + height), area.far_corner()];
        self.frame.push(Element::Line {
            points,
            width: 1.0,
            dashes: &[],
            colour: COLOURS.weak_ink,
        });
        self.top += height;
        self.footings(area.centre().x);
        Drawing {
            size: point(self.width, (self.top + MARGIN).round()),
            title: chart.title.clone(),
            frame: self.frame,
            marks: projection.elements(chart.series.iter()),
            plot: area,
            labels: self.labels,
        }
    }

    /// The upright lines of the grid with their labels, and the sample sizes above.
    fn columns(&mut self, projection: &Projection) {
        let (chart, area) = (self.chart, projection.area);
        let (top, bottom) = (area.corner.y, area.far_corner().y);
        for place in chart.x.ticks_across(chart.spans[0], area.size.x, 56.0) {
            let (x, text) = (projection.across(place) as f32, chart.x.tick(place));
            self.frame.push(Element::rule(point(x, top), point(x, bottom), 0.8, COLOURS.rule));
            let at = point(x.min(self.width - TEXT.width(&text) / 2.0 - 1.0), bottom + GAP / 2.0);
            self.write(vec![text], at, Anchor::Middle, TEXT);
        }
        let (sizes, y) =
            (projection.sample_sizes(|text| SMALL.width(text)), top - SMALL.leading() - 2.0);
        if !sizes.is_empty() {
            self.write(vec!["n =".to_owned()], point(area.corner.x - GAP, y), Anchor::End, SMALL);
        }
        for (x, text) in sizes {
            self.write(vec![text], point(x, y), Anchor::Middle, SMALL);
        }
    }

    /// The label of the axis across, round `middle`, and the legend in as many columns as fit.
    fn footings(&mut self, middle: f32) {
        self.top += TEXT.leading() + GAP;
        let lines = TEXT.wrap(&self.chart.x.label, self.inner_width());
        let half = lines.iter().map(|line| TEXT.width(line)).fold(0.0, f32::max) / 2.0;
        let at = point(middle.min(self.width - MARGIN - half), self.top);
        self.top += self.write(lines, at, Anchor::Middle, TEXT);

        let legend = self.chart.legend();
        let Some(widest) = legend.iter().map(|own| TEXT.width(&own.name)).reduce(f32::max) else {
            return;
        };
        let pitch = KEY + GAP + widest + 3.0 * GAP;
        let columns = (((self.inner_width() + 3.0 * GAP) / pitch) as usize).max(1);
        let first = self.top + GAP;
        for (entries, column) in legend.chunks(legend.len().div_ceil(columns)).zip(0_u16..) {
            let mut at = point(MARGIN + pitch * f32::from(column), first);
            for series in entries {
                let from = at + point(0.0, TEXT.leading() / 2.0);
                self.frame.extend(legend_key(series, [from, from + point(KEY, 0.0)], COLOURS));
                let lines = TEXT.wrap(&series.name, self.inner_width() - KEY - GAP);
                at.y += self.write(lines, at + point(KEY + GAP, 0.0), Anchor::Start, TEXT) + 1.0;
            }
            self.top = self.top.max(at.y);
        }
    }
}
