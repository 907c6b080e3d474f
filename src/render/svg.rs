//! A scene as SVG, with a group for each figure.

use super::scene::{PAPER, Scene, Shape};

/// SVG units to a cell. Some programs set tiny fonts badly, so a cell is not 1.
pub(super) const UNIT: f32 = 64.0;

pub(super) fn of(scene: &Scene, title: &str) -> String {
    let [width, height] = scene.size.map(|side| (side * UNIT).round());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" text-anchor=\"middle\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" rx=\"12\" fill=\"#{PAPER:06x}\"/>\n{}</svg>\n",
        escaped(title),
        groups(scene)
    )
}

pub(super) fn groups(scene: &Scene) -> String {
    let mut text = String::new();
    for figure in &scene.figures {
        let [x, y] = figure.at.map(|at| at * UNIT);
        text += &format!("<g transform=\"translate({x:.1} {y:.1})\">");
        text.extend(figure.shapes.iter().map(element));
        text += "</g>\n";
    }
    text
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Box { corner, size, radius, colour } => {
            let [x, y, width, height, radius] =
                [corner[0], corner[1], size[0], size[1], *radius].map(|length| length * UNIT);
            format!(
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
                 rx=\"{radius:.1}\" fill=\"#{colour:06x}\"/>"
            )
        }
        Shape::Text { centre, height, colour, text } => {
            let [x, y, height] =
                [centre[0], centre[1] + 0.35 * height, *height].map(|length| length * UNIT);
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{height:.1}\" fill=\"#{colour:06x}\">{}</text>",
                escaped(text)
            )
        }
    }
}

/// XML cannot hold control characters at all.
pub(crate) fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
