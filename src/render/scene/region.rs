//! Any set of cells as one shape with round corners.

use std::collections::BTreeSet;

use super::shape::{Area, Point, Shape, bend, point};
use super::{INSET, RADIUS};
use crate::puzzle::Size;
use crate::render::colours::Colour;

/// A column and a row, or a step from one cell to the next.
type Cell = [isize; 2];

fn corner([x, y]: Cell) -> Point {
    point(x as f32, y as f32)
}

fn beyond(cell: Cell, way: Cell) -> Cell {
    [cell[0] + way[0], cell[1] + way[1]]
}

pub(crate) struct Region(BTreeSet<Cell>);

impl Region {
    /// The cells of a board, as seen from its cell `origin`.
    pub fn new(size: Size, origin: usize, cells: impl IntoIterator<Item = usize>) -> Self {
        Self(
            cells
                .into_iter()
                .map(|cell| size.offset(origin, cell))
                .map(|at| [at.x, at.y])
                .collect(),
        )
    }

    /// All of it, if it is a rectangle.
    pub fn as_rectangle(&self) -> Option<Area> {
        let bounds =
            self.0.iter().map(|&cell| Area::CELL.moved(corner(cell))).reduce(Area::joined)?;
        ((bounds.size.x * bounds.size.y) as usize == self.0.len()).then_some(bounds)
    }

    /// Boxes over each cell, each pair and each square of four; a rectangle needs only one.
    pub fn filled(&self, inset: f32, colour: Colour) -> Vec<Shape> {
        let filled = |area: Area| Shape::Box { area: area.grown(-inset), radius: RADIUS, colour };
        if let Some(whole) = self.as_rectangle() {
            return vec![filled(whole)];
        }
        let spans = self.0.iter().flat_map(|&cell| {
            let has = move |way| self.0.contains(&beyond(cell, way));
            let is_whole = move |&[x, y]: &Cell| has([x, 0]) && has([0, y]) && has([x, y]);
            let reaches = [[0, 0], [1, 0], [0, 1], [1, 1]].into_iter().filter(is_whole);
            reaches.map(move |reach| Area::new(corner(cell), corner(beyond(reach, [1, 1]))))
        });
        spans.map(filled).collect()
    }

    /// A line along the edge of a piece on these cells.
    pub fn outlined(&self, width: f32, dash: Option<f32>, colour: Colour) -> Vec<Shape> {
        let sides = [[0, -1], [1, 0], [0, 1], [-1, 0]];
        let edges = self.0.iter().flat_map(|&cell| sides.map(|outward| (cell, outward)));
        let mut edges: BTreeSet<_> =
            edges.filter(|&(cell, outward)| !self.0.contains(&beyond(cell, outward))).collect();
        let mut loops = Vec::new();
        while let Some(&first) = edges.first() {
            loops.push(Shape::Loop { points: self.follow(first, &mut edges), width, dash, colour });
        }
        loops
    }

    /// Walks clockwise from one side of a cell until it is back, and crosses out what it passes.
    fn follow(
        &self,
        (mut cell, mut outward): (Cell, Cell),
        edges: &mut BTreeSet<(Cell, Cell)>,
    ) -> Vec<Point> {
        let mut points = Vec::new();
        while edges.remove(&(cell, outward)) {
            let ahead = [-outward[1], outward[0]];
            let (next, out, way) = (beyond(cell, ahead), corner(outward), corner(ahead));
            let side = corner(cell) + Point::HALF + out * (0.5 - INSET);
            if !self.0.contains(&next) {
                points.extend(bend(side + way * (0.5 - INSET), way, out * -1.0, RADIUS));
                outward = ahead;
            } else if self.0.contains(&beyond(next, outward)) {
                points.extend(bend(side + way * (0.5 + INSET), way, out, INSET));
                (cell, outward) = (beyond(next, outward), ahead.map(|part| -part));
            } else {
                cell = next;
            }
        }
        points
    }
}
