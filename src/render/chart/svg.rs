//! A drawing as SVG, in which text stays text.

use super::drawing::{Anchor, Drawing, Element, Label};
use crate::render::colours::{Colour, Colours};
use crate::render::fonts::Face;
use crate::render::scene::{Area, Point};
use crate::render::svg::{FONT_FAMILY, escaped};

impl Drawing {
    pub fn svg(&self) -> String {
        let (Point { x: width, y: height }, Area { corner, size }) = (self.size, self.plot);
        let plot = format!(
            r#"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}"/>"#,
            corner.x, corner.y, size.x, size.y
        );
        // Several charts may stand in one page, where a name must be unique.
        let clip = xxhash_rust::xxh3::xxh3_64(format!("{}{plot}", self.title).as_bytes());
        let all = |elements: &[Element]| elements.iter().map(element).collect::<String>();
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONT_FAMILY}" stroke-linejoin="round" role="img">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="{paper}"/>
{frame}<clipPath id="plot-{clip:x}">{plot}</clipPath>
<g clip-path="url(#plot-{clip:x})">
{marks}</g>
{labels}</svg>
"#,
            title = escaped(&self.title),
            paper = Colours::LIGHT.paper,
            frame = all(&self.frame),
            marks = all(&self.marks),
            labels = self.labels.iter().map(label).collect::<String>(),
        )
    }
}

fn coordinates<'a>(points: impl IntoIterator<Item = &'a Point>) -> String {
    let pairs: Vec<_> = points.into_iter().map(|at| format!("{:.1},{:.1}", at.x, at.y)).collect();
    pairs.join(" ")
}

fn element(element: &Element) -> String {
    let paint = |fill: &Colour, edge: &Colour| {
        format!(r#"fill="{fill}" stroke="{edge}" stroke-width="{}""#, Element::EDGE)
    };
    let tag = match element {
        Element::Line { points, width, dashes, colour } => {
            let lengths: Vec<_> = dashes.iter().map(f32::to_string).collect();
            let dashes = (!dashes.is_empty())
                .then(|| format!(r#" stroke-dasharray="{}""#, lengths.join(" ")));
            let (points, dashes) = (coordinates(points), dashes.unwrap_or_default());
            format!(
                r#"polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"{dashes}"#
            )
        }
        Element::Band { upper, lower, colour } => {
            let (points, opacity) =
                (coordinates(upper.iter().chain(lower.iter().rev())), Element::BAND_OPACITY);
            format!(r#"polygon points="{points}" fill="{colour}" fill-opacity="{opacity}""#)
        }
        Element::Polygon { corners, fill, edge } => {
            format!(r#"polygon points="{}" {}"#, coordinates(corners), paint(fill, edge))
        }
        Element::Disc { centre: Point { x, y }, radius, fill, edge } => {
            format!(r#"circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {}"#, paint(fill, edge))
        }
    };
    format!("<{tag}/>\n")
}

fn label(Label { text, at: Point { x, y }, anchor, font }: &Label) -> String {
    let anchor = match anchor {
        Anchor::Start => String::new(),
        Anchor::Middle => r#" text-anchor="middle""#.to_owned(),
        Anchor::End => r#" text-anchor="end""#.to_owned(),
        Anchor::Upward => format!(r#" text-anchor="middle" transform="rotate(-90 {x:.1} {y:.1})""#),
    };
    let weight = if font.face == Face::SemiBold { r#" font-weight="600""# } else { "" };
    let (size, colour, text) = (font.size, font.colour, escaped(text));
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{colour}\"{weight}{anchor}>{text}</text>\n"
    )
}
