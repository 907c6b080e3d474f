//! What a chart is drawn with. Lengths are in CSS pixels, with y downward.

use crate::render::colours::Colour;
use crate::render::fonts::Face;
use crate::render::scene::{Area, Point, point};

#[derive(Clone, Debug)]
pub(crate) enum Element {
    /// `dashes` holds the lengths of dashes and gaps in turn, and nothing for a solid line.
    Line {
        points: Vec<Point>,
        width: f32,
        dashes: &'static [f32],
        colour: Colour,
    },
    /// Between two lines of as many points. What is under it shows through.
    Band {
        upper: Vec<Point>,
        lower: Vec<Point>,
        colour: Colour,
    },
    /// It is convex, and its corners run clockwise.
    Polygon {
        corners: Vec<Point>,
        fill: Colour,
        edge: Colour,
    },
    Disc {
        centre: Point,
        radius: f32,
        fill: Colour,
        edge: Colour,
    },
}

impl Element {
    pub const BAND_OPACITY: f32 = 0.14;
    /// The width of a polygon's or a disc's edge.
    pub const EDGE: f32 = 1.2;

    pub(super) fn rule(from: Point, to: Point, width: f32, colour: Colour) -> Self {
        Self::Line { points: vec![from, to], width, dashes: &[], colour }
    }

    pub(super) fn rectangle(one: Point, opposite: Point, fill: Colour, edge: Colour) -> Self {
        let (left, right) = (one.x.min(opposite.x), one.x.max(opposite.x));
        let (top, bottom) = (one.y.min(opposite.y), one.y.max(opposite.y));
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        Self::Polygon { corners: corners.map(|(x, y)| point(x, y)).into(), fill, edge }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
    /// In the middle, and turned to read upward.
    Upward,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Type {
    pub face: Face,
    pub size: f32,
    pub colour: Colour,
}

impl Type {
    /// With room to spare, since a reader of SVG who lacks our font may take a wider one.
    pub fn width(self, text: &str) -> f32 {
        1.08 * self.size * text.chars().map(|letter| self.face.advance(letter)).sum::<f32>()
    }

    /// From one line to the next.
    pub fn leading(self) -> f32 {
        (1.3 * self.size).round()
    }

    /// Breaks between words, and within one that is too long. Control characters become spaces.
    pub fn wrap(self, text: &str, width: f32) -> Vec<String> {
        let fits = |line: String| self.width(&line) <= width;
        let mut lines: Vec<String> = Vec::new();
        let words = text.split(|own: char| own.is_control() || own == ' ');
        for word in words.filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line) if fits(format!("{line} {word}")) => line.push(' '),
                _ => lines.push(String::new()),
            }
            for letter in word.chars() {
                match lines.last_mut() {
                    Some(line) if line.is_empty() || fits(format!("{line}{letter}")) => {
                        line.push(letter)
                    }
                    _ => lines.push(letter.into()),
                }
            }
        }
        lines
    }
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub text: String,
    /// On its baseline.
    pub at: Point,
    pub anchor: Anchor,
    pub font: Type,
}

/// A whole chart on white, ready for a file.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub size: Point,
    pub(super) title: String,
    /// The grid, the axes and the legend's keys.
    pub(super) frame: Vec<Element>,
    /// These are cut off at the edge of `plot`.
    pub(super) marks: Vec<Element>,
    pub(super) plot: Area,
    pub(super) labels: Vec<Label>,
}
