//! A chart as a file, on white and at a fixed size, whatever the window looks like.

use std::io::{Cursor, Write};
use std::path::Path;

use super::{Chart, Marks, Series, Unit};
use crate::disk::{Overwrite, write_atomically};
use crate::error::{Error, Result, bail};
use crate::gui::svg;
use crate::gui::theme::{LIGHT, opaque};
use crate::render::FONT_FAMILY;

const LEFT: f64 = 84.0;
const RIGHT: f64 = 720.0;
const TOP: f64 = 74.0;
const BOTTOM: f64 = 520.0;
const LEGEND_ROW: f64 = 20.0;

impl Chart {
    /// The extension chooses between SVG and PNG.
    pub fn export(&self, path: &Path) -> Result<()> {
        let mut bytes = self.to_svg().into_bytes();
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" => {}
            Some(extension) if extension == "png" => {
                let pixels =
                    svg::render(&String::from_utf8_lossy(&std::mem::take(&mut bytes)), 2160)?;
                pixels
                    .write_to(&mut Cursor::new(&mut bytes), image::ImageFormat::Png)
                    .map_err(Error::new)?;
            }
            _ => bail!("end the file's name in .png or .svg"),
        }
        write_atomically(path, Overwrite::Allowed, |file| file.write_all(&bytes))
    }

    fn across(&self, place: f64) -> f64 {
        egui::remap(place, self.ranges[0].clone(), LEFT + 14.0..=RIGHT - 14.0)
    }

    fn up(&self, place: f64) -> f64 {
        egui::remap(place, self.ranges[1].clone(), BOTTOM..=TOP + 10.0)
    }

    fn to_svg(&self) -> String {
        let legend = self.legend();
        let height = (BOTTOM + 60.0).max(TOP + LEGEND_ROW * (legend.len() + 1) as f64);
        let [ink, weak, grid] =
            [LIGHT.text, LIGHT.weak, LIGHT.line].map(|own| opaque(own).to_string());
        let mut svg = format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1080 {height}' font-size='14' \
             font-family='{FONT_FAMILY}' fill='{ink}'>\n<rect width='1080' height='{height}' fill='#fff'/>\n"
        );
        svg += &text(LEFT, 32.0, "font-size='20' font-weight='600'", &self.title);
        svg += &text(LEFT, 55.0, &format!("fill='{weak}'"), &self.basis);
        for place in
            self.x.ticks(&self.ranges[0], if self.x.unit == Unit::Series { 30.0 } else { 9.0 })
        {
            let x = self.across(place);
            svg += &path(&format!("M{x:.1} {TOP}V{BOTTOM}"), &grid, 1.0);
            svg += &text(x, BOTTOM + 20.0, "text-anchor='middle'", &self.x.tick(place));
        }
        for place in self.y.ticks(&self.ranges[1], 9.0) {
            let y = self.up(place);
            svg += &path(&format!("M{LEFT} {y:.1}H{RIGHT}"), &grid, 1.0);
            svg += &text(LEFT - 8.0, y + 5.0, "text-anchor='end'", &self.y.tick(place));
        }
        svg += &path(&format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}"), &weak, 1.0);
        svg += &text((LEFT + RIGHT) / 2.0, BOTTOM + 44.0, "text-anchor='middle'", &self.x.label);
        svg += &text(
            -(TOP + BOTTOM) / 2.0,
            20.0,
            "text-anchor='middle' transform='rotate(-90)'",
            &self.y.label,
        );
        svg.extend(self.series.iter().map(|series| self.marks(series)));
        for ((name, style), row) in legend.into_iter().zip(1..) {
            let y = TOP + LEGEND_ROW * f64::from(row);
            svg += &dot([RIGHT + 26.0, y - 5.0], 5.0, style);
            svg += &text(RIGHT + 40.0, y, "", &name);
        }
        svg + "</svg>\n"
    }

    fn marks(&self, series: &Series) -> String {
        let colour = colour(series.style);
        let at = |&[x, y]: &[f64; 2]| [self.across(x), self.up(y)];
        let block = |x: f64, half: f64, low: f64, high: f64, opacity: f64| {
            let ([left, top], [right, bottom]) = (at(&[x - half, high]), at(&[x + half, low]));
            format!(
                "<path d='M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z' fill='{colour}' \
                 fill-opacity='{opacity}' stroke='{colour}'/>\n"
            )
        };
        match &series.marks {
            Marks::Line(points) => {
                let corners: String =
                    points.iter().map(at).map(|[x, y]| format!("{x:.1} {y:.1} ")).collect();
                let dots = points
                    .iter()
                    .filter(|_| points.len() <= 80)
                    .map(|p| dot(at(p), 3.0, series.style));
                path(&format!("M{corners}"), &colour, 2.0) + &dots.collect::<String>()
            }
            Marks::Dots(points) => {
                points.iter().map(|point| dot(at(point), 2.5, series.style)).collect()
            }
            Marks::Crosses(points) => {
                let cross = |[x, y]: [f64; 2]| format!("M{x:.1} {y:.1}m-4 -4l8 8m0 -8l-8 8");
                path(&points.iter().map(at).map(cross).collect::<String>(), &colour, 1.5)
            }
            Marks::Bars { tops, width } => tops
                .iter()
                .map(|&[x, y]| block(x, width / 2.0, *self.ranges[1].start(), y, 1.0))
                .collect(),
            Marks::Box { x, spread } => {
                let [least, lower, median, upper, most] = spread.quantiles;
                let parts = [
                    (0.0, least, lower),
                    (0.0, upper, most),
                    (0.3, lower, median),
                    (0.3, median, upper),
                ];
                let parts: String = parts
                    .into_iter()
                    .map(|(half, low, high)| block(*x, half, low, high, 0.3))
                    .collect();
                parts + &dot(at(&[*x, spread.mean]), 4.0, series.style)
            }
        }
    }
}

fn colour(style: usize) -> String {
    opaque(LIGHT.series(style)).to_string()
}

fn path(outline: &str, colour: &str, width: f64) -> String {
    format!("<path d='{outline}' fill='none' stroke='{colour}' stroke-width='{width}'/>\n")
}

/// Round, and square for every other eight.
fn dot([x, y]: [f64; 2], radius: f64, style: usize) -> String {
    let (left, top, side, colour) = (x - radius, y - radius, 2.0 * radius, colour(style));
    let round = if style / 8 % 2 == 1 { 0.0 } else { radius };
    format!(
        "<rect x='{left:.1}' y='{top:.1}' width='{side}' height='{side}' rx='{round}' fill='{colour}'/>\n"
    )
}

fn text(x: f64, y: f64, attributes: &str, text: &str) -> String {
    let text = crate::render::escaped(text);
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{text}</text>\n")
}
