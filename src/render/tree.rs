//! A search tree as SVG, and the colours that it shares with the tree on the screen.

use std::path::Path;

use super::colours::{Colour, Colours};
use super::scene::{Point, point};
use super::sheet::Sheet;
use super::svg::{FONT_FAMILY, UNIT, escaped, groups};
use crate::disk::write_text;
use crate::error::{Result, bail};
use crate::puzzle::{Puzzle, Snapshot};

/// A larger tree is drawn in dots, since no program would open it in boards.
pub(crate) const MAX_TREE_BOARDS: usize = 3_000;
const BOARD: f32 = 100.0;
const HEAD: f64 = 76.0;
const MARGIN: f64 = 16.0;

/// What a node is to the search, which decides how it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Open,
    Closed,
    Repeated,
    Pruned,
    Solution,
}

impl Role {
    pub const ALL: [Self; 5] =
        [Self::Open, Self::Closed, Self::Repeated, Self::Pruned, Self::Solution];

    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "Open",
            Self::Closed => "Closed",
            Self::Repeated => "Repeated",
            Self::Pruned => "Pruned",
            Self::Solution => "Solution",
        }
    }

    pub fn colour(self) -> Colour {
        Colour(match self {
            Self::Open => 0x5b7cfa,
            Self::Closed => 0x8a91a6,
            Self::Repeated => 0xb57edc,
            Self::Pruned => 0xe0566a,
            Self::Solution => 0x16a383,
        })
    }

    /// Of its card.
    pub fn ground(self, colours: &Colours) -> Colour {
        colours.paper.mix(self.colour(), 0.16)
    }

    /// Of its board: one that the search has dropped is pale.
    pub fn opacity(self) -> f32 {
        match self {
            Self::Open | Self::Closed | Self::Solution => 1.0,
            Self::Repeated | Self::Pruned => 0.5,
        }
    }

    /// The width and the colour of the line from its parent.
    pub fn edge(self, colours: &Colours) -> (f32, Colour) {
        match self {
            Self::Solution => (3.0, self.colour()),
            Self::Open | Self::Closed | Self::Repeated | Self::Pruned => {
                (1.3, colours.paper.mix(colours.weak_ink, 0.6))
            }
        }
    }
}

pub(crate) struct TreeNode {
    pub column: f64,
    pub row: u32,
    pub parent_column: Option<f64>,
    pub position: Snapshot,
    pub caption: String,
    pub role: Role,
    pub is_next: bool,
}

/// Where the nodes go.
struct Plan {
    card: Point,
    gap: Point,
    /// Of a board, if there are any.
    scale: Option<f32>,
}

impl Plan {
    fn new(puzzle: &Puzzle, nodes: usize) -> Self {
        let board = Sheet::of(puzzle).size * UNIT;
        let card = point(BOARD + 8.0, BOARD * board.y / board.x + 24.0);
        match nodes <= MAX_TREE_BOARDS {
            true => Self { card, gap: point(14.0, 36.0), scale: Some(BOARD / board.x) },
            false => Self { card: point(6.0, 6.0), gap: point(2.0, 40.0), scale: None },
        }
    }

    /// A large tree needs the precision.
    fn corner(&self, column: f64, row: u32) -> [f64; 2] {
        let pitch = self.card + self.gap;
        [MARGIN + column * f64::from(pitch.x), HEAD + f64::from(row) * f64::from(pitch.y)]
    }

    fn edge(&self, node: &TreeNode) -> Option<String> {
        let [left, top] = self.corner(node.parent_column?, node.row - 1);
        let ([x, y], half) = (self.corner(node.column, node.row), f64::from(self.card.x) / 2.0);
        let (from_x, from_y, to_x) = (left + half, top + f64::from(self.card.y), x + half);
        let (width, colour) = node.role.edge(&Colours::LIGHT);
        Some(format!(
            "<path d='M{from_x:.1} {from_y:.1}L{to_x:.1} {y:.1}' stroke='{colour}' stroke-width='{width}'/>\n"
        ))
    }

    fn node(&self, puzzle: &Puzzle, node: &TreeNode) -> String {
        let ([x, y], Point { x: width, y: height }) =
            (self.corner(node.column, node.row), self.card);
        let fill = self.scale.map_or(node.role.colour(), |_| node.role.ground(&Colours::LIGHT));
        let (stroke, edge) =
            if node.is_next { (3.5, Colours::LIGHT.next) } else { (1.5, node.role.colour()) };
        let board = self.scale.map(|scale| {
            format!(
                "<g transform='translate(4 2) scale({scale:.4})' font-weight='600' opacity='{}'>{}</g>\
                 <text x='{}' y='{:.1}'>{}</text>",
                node.role.opacity(),
                groups(&Sheet::of(&puzzle.restored(&node.position))),
                width / 2.0,
                height - 8.0,
                escaped(&node.caption)
            )
        });
        format!(
            "<g transform='translate({x:.1} {y:.1})' text-anchor='middle'><rect width='{width}' height='{height:.1}' \
             rx='8' fill='{fill}' stroke='{edge}' stroke-width='{stroke}'/>{}</g>\n",
            board.unwrap_or_default()
        )
    }
}

pub(crate) fn write_tree(
    puzzle: &Puzzle,
    nodes: &[TreeNode],
    title: &str,
    path: &Path,
) -> Result<()> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
        bail!("end the file's name in .svg");
    }
    let plan = Plan::new(puzzle, nodes.len());
    let corners = nodes.iter().map(|node| plan.corner(node.column, node.row));
    let [right, bottom] = corners.fold([0.0_f64; 2], |[a, b], [x, y]| [a.max(x), b.max(y)]);
    let width = (right + f64::from(plan.card.x) + MARGIN).max(540.0).ceil();
    let height = (bottom + f64::from(plan.card.y) + MARGIN).ceil();
    let (title, Colours { paper, ink, .. }) = (escaped(title), Colours::LIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='{FONT_FAMILY}' font-size='12.5' fill='{ink}'>\n<title>{title}</title>\n\
         <rect width='100%' height='100%' fill='{paper}'/>\n\
         <text x='16' y='28' font-size='18' font-weight='600'>{title}</text>\n"
    );
    svg.extend(Role::ALL.into_iter().zip((16..).step_by(100)).map(|(role, x)| {
        let (colour, name, text_x) = (role.colour(), role.name(), x + 18);
        format!("<rect x='{x}' y='43' width='12' height='12' rx='3' fill='{colour}'/><text x='{text_x}' y='54'>{name}</text>\n")
    }));
    svg.extend(nodes.iter().filter_map(|node| plan.edge(node)));
    svg.extend(nodes.iter().map(|node| plan.node(puzzle, node)));
    write_text(path, &(svg + "</svg>\n"))
}
