//! What tells one series from another, also in grey.

use std::f32::consts::TAU;

use super::drawing::Element;
use crate::render::colours::Colours;
use crate::render::scene::{Point, point};

/// The lengths of dashes and gaps, in turn.
const DASHES: [&[f32]; 8] = [
    &[],
    &[7.0, 4.0],
    &[2.0, 3.0],
    &[10.0, 3.0, 2.0, 3.0],
    &[14.0, 5.0],
    &[8.0, 3.0, 2.0, 3.0, 2.0, 3.0],
    &[4.0, 7.0],
    &[2.0, 2.0, 2.0, 8.0],
];

/// A regular polygon: its corners, how far the first is turned from the top, and its width and
/// height against those of a disc which looks as large.
struct Polygon(u8, f32, [f32; 2]);

/// The markers after the disc. With it they are eleven, which shares no factor with the colours.
const POLYGONS: [Polygon; 10] = [
    Polygon(4, 0.125, [1.25, 1.25]),
    Polygon(3, 0.0, [1.45, 1.45]),
    Polygon(4, 0.0, [1.3, 1.3]),
    Polygon(3, 0.5, [1.45, 1.45]),
    Polygon(3, 0.25, [1.45, 1.45]),
    Polygon(3, 0.75, [1.45, 1.45]),
    Polygon(4, 0.125, [0.7, 2.0]),
    Polygon(4, 0.0, [1.9, 0.9]),
    Polygon(4, 0.0, [0.9, 1.9]),
    Polygon(4, 0.125, [2.0, 0.7]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Style {
    /// Also picks the markers' shape.
    pub colour: usize,
    pub dash: usize,
}

impl Style {
    /// For what is only there to compare with.
    pub const GUIDE: Self = Self { colour: 6, dash: 1 };

    pub const fn solid(colour: usize) -> Self {
        Self { colour, dash: 0 }
    }

    /// For things with two traits: a colour for each value of the first, and a dash for each of the
    /// second. One that is alike in both to an earlier one takes a dash that is free.
    pub fn by_traits<A: PartialEq, B: PartialEq>(
        all: impl IntoIterator<Item = (A, B)>,
    ) -> Vec<Self> {
        fn index<T: PartialEq>(seen: &mut Vec<T>, value: T) -> usize {
            seen.iter().position(|other| *other == value).unwrap_or_else(|| {
                seen.push(value);
                seen.len() - 1
            })
        }
        let (mut colours, mut dashes) = (Vec::new(), Vec::new());
        let own = |(a, b)| Self { colour: index(&mut colours, a), dash: index(&mut dashes, b) };
        let mut styles: Vec<Self> = all.into_iter().map(own).collect();
        for at in 0..styles.len() {
            while styles[..at].contains(&styles[at]) {
                styles[at].dash = (styles[at].dash + 1).max(dashes.len());
            }
        }
        styles
    }

    /// Bars and markers are hollow for every other dash.
    pub(super) fn is_hollow(self) -> bool {
        self.dash % 2 == 1
    }

    pub(super) fn line(self, points: Vec<Point>, width: f32, colours: &Colours) -> Element {
        let (colour, dashes) = (colours.series(self.colour), DASHES[self.dash % DASHES.len()]);
        Element::Line { points, width, dashes, colour }
    }

    pub(super) fn marker(self, centre: Point, radius: f32, colours: &Colours) -> Element {
        let edge = colours.series(self.colour);
        let fill = if self.is_hollow() { colours.paper } else { edge };
        // A scatter has no dashes, so each further pair of them takes another shape.
        let shape = self.colour + 3 * (self.dash / 2);
        let Some(other) = (shape % (POLYGONS.len() + 1)).checked_sub(1) else {
            return Element::Disc { centre, radius, fill, edge };
        };
        let Polygon(sides, turn, [width, height]) = POLYGONS[other];
        let corner = |index: u8| {
            let (sin, cos) = (TAU * (turn + f32::from(index) / f32::from(sides))).sin_cos();
            centre + point(width * sin, -height * cos) * radius
        };
        Element::Polygon { corners: (0..sides).map(corner).collect(), fill, edge }
    }
}
