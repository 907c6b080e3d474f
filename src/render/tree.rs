//! A search tree as SVG.

use std::fmt::Write;
use std::path::Path;

use super::scene::{Colour, Scene};
use super::svg::{UNIT, escaped, groups};
use crate::disk::write_text;
use crate::error::{Result, bail};
use crate::puzzle::{Puzzle, Snapshot};

/// A larger tree is drawn in dots, since no program would open it in boards.
pub(crate) const MAX_TREE_BOARDS: usize = 3_000;
const BOARD: f64 = 100.0;
const HEAD: f64 = 76.0;

pub(crate) struct TreeNode {
    pub column: f64,
    pub row: u32,
    pub parent_column: Option<f64>,
    pub position: Snapshot,
    pub caption: String,
    pub colour: Colour,
}

/// `key` says what each colour means.
pub(crate) fn write_tree(
    puzzle: &Puzzle,
    nodes: &[TreeNode],
    title: &str,
    key: &[(&str, Colour)],
    path: &Path,
) -> Result<()> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
        bail!("end the file's name in .svg");
    }
    let (has_boards, [wide, high]) =
        (nodes.len() <= MAX_TREE_BOARDS, Scene::of(puzzle).size.map(|side| f64::from(side * UNIT)));
    let (card, gap) = if has_boards {
        ([BOARD + 8.0, BOARD * high / wide + 24.0], [12.0, 36.0])
    } else {
        ([6.0; 2], [2.0, 40.0])
    };
    let corner = |column: f64, row: u32| {
        [16.0 + column * (card[0] + gap[0]), HEAD + f64::from(row) * (card[1] + gap[1])]
    };
    let far = nodes
        .iter()
        .map(|node| corner(node.column, node.row))
        .fold([0.0_f64; 2], |[a, b], [x, y]| [a.max(x), b.max(y)]);
    let (width, height, title) = (
        (far[0] + card[0] + 16.0).max(540.0).ceil(),
        (far[1] + card[1] + 16.0).ceil(),
        escaped(title),
    );
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='sans-serif' font-size='13'>\n<title>{title}</title>\n<rect width='100%' height='100%' fill='#fff'/>\n\
         <text x='16' y='28' font-size='18'>{title}</text>\n"
    );
    for (&(name, colour), x) in key.iter().zip((16..).step_by(100)) {
        _ = writeln!(
            svg,
            "<rect x='{x}' y='43' width='12' height='12' rx='3' fill='#{colour:06x}'/><text x='{}' y='54'>{name}</text>",
            x + 18
        );
    }
    for node in nodes {
        let (Some(above), [x, y]) = (node.parent_column, corner(node.column, node.row)) else {
            continue;
        };
        let ([left, top], half) = (corner(above, node.row - 1), card[0] / 2.0);
        _ = writeln!(
            svg,
            "<path d='M{:.1} {:.1}L{:.1} {y:.1}' stroke='#{:06x}' stroke-width='1.5'/>",
            left + half,
            top + card[1],
            x + half,
            node.colour
        );
    }
    for TreeNode { column, row, position, caption, colour, .. } in nodes {
        let ([x, y], [width, height]) = (corner(*column, *row), card);
        let opacity = if has_boards { 0.35 } else { 1.0 };
        _ = write!(
            svg,
            "<g transform='translate({x:.1} {y:.1})' text-anchor='middle'><rect width='{width}' height='{height:.1}' rx='8' \
             fill='#{colour:06x}' fill-opacity='{opacity}' stroke='#{colour:06x}' stroke-width='2'/>"
        );
        if has_boards {
            let board = groups(&Scene::of(&puzzle.restored(position)));
            _ = write!(svg, "<g transform='translate(4 2) scale({:.4})'>{board}</g>", BOARD / wide);
            _ = write!(
                svg,
                "<text x='{}' y='{:.1}'>{}</text>",
                width / 2.0,
                height - 8.0,
                escaped(caption)
            );
        }
        svg += "</g>\n";
    }
    write_text(path, &(svg + "</svg>\n"))
}
