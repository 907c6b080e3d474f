//! Rectangles of cells, numbered in reading order from 0.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, bail, error, excerpt};
use crate::named::{named_enum, stored_as_text};

/// A direction on the board. Searches try the blank's moves in this order, which is Korf's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Up,
    Left,
    Right,
    Down,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Up, Self::Left, Self::Right, Self::Down];

    pub fn opposite(self) -> Self {
        Self::ALL[3 - self as usize]
    }

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    pub fn letter(self) -> char {
        ['U', 'L', 'R', 'D'][self as usize]
    }

    pub fn word(self) -> &'static str {
        ["up", "left", "right", "down"][self as usize]
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|d| d.letter() == letter.to_ascii_uppercase())
    }

    pub fn offset(self) -> Offset {
        let (x, y) = [(0, -1), (-1, 0), (1, 0), (0, 1)][self as usize];
        Offset { x, y }
    }
}

named_enum! {
    /// An edge of the board.
    pub(crate) enum BoardSide as "side" {
        Top = "top",
        Left = "left",
        Right = "right",
        Bottom = "bottom",
    }
}

impl BoardSide {
    pub fn outward(self) -> Direction {
        Direction::ALL[self as usize]
    }
}

/// A displacement in cells, rightward and downward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Offset {
    pub x: isize,
    pub y: isize,
}

/// Width by height.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Size {
    width: u8,
    height: u8,
}

stored_as_text!(Size);

impl Size {
    pub const LONGEST_SIDE: usize = 32;

    /// The size of a tile board.
    pub fn new(width: usize, height: usize) -> Result<Self> {
        Self::within(width, height, 2, Self::LONGEST_SIDE)
    }

    pub(super) fn within(width: usize, height: usize, least: usize, most: usize) -> Result<Self> {
        if ![width, height].iter().all(|side| (least..=most).contains(side)) {
            bail!("a {width}×{height} board is out of range: each side must be {least} to {most}");
        }
        Ok(Self { width: width as u8, height: height as u8 })
    }

    /// A square of a side known to be in range.
    pub const fn square(side: u8) -> Self {
        Self { width: side, height: side }
    }

    pub fn transposed(self) -> Self {
        Self { width: self.height, height: self.width }
    }

    pub fn width(self) -> usize {
        self.width.into()
    }

    pub fn height(self) -> usize {
        self.height.into()
    }

    pub fn cells(self) -> usize {
        self.width() * self.height()
    }

    pub fn column(self, cell: usize) -> usize {
        cell % self.width()
    }

    pub fn row(self, cell: usize) -> usize {
        cell / self.width()
    }

    pub fn cell(self, column: usize, row: usize) -> usize {
        row * self.width() + column
    }

    pub fn offset(self, from: usize, to: usize) -> Offset {
        Offset {
            x: self.column(to) as isize - self.column(from) as isize,
            y: self.row(to) as isize - self.row(from) as isize,
        }
    }

    /// The cell at `offset` from `cell`, if that is on the board.
    pub fn shifted(self, cell: usize, offset: Offset) -> Option<usize> {
        let column = self.column(cell).checked_add_signed(offset.x)?;
        let row = self.row(cell).checked_add_signed(offset.y)?;
        (column < self.width() && row < self.height()).then(|| self.cell(column, row))
    }

    /// Where a piece's cells would lie with its first on `anchor`, if that is on the board.
    pub(crate) fn placed(self, own: &[usize], anchor: usize) -> Option<Vec<usize>> {
        own.iter().map(|&cell| self.shifted(anchor, self.offset(own[0], cell))).collect()
    }

    pub fn neighbour(self, cell: usize, direction: Direction) -> Option<usize> {
        self.shifted(cell, direction.offset())
    }

    pub fn neighbours(self, cell: usize) -> impl Iterator<Item = usize> {
        Direction::ALL.into_iter().filter_map(move |direction| self.neighbour(cell, direction))
    }

    /// The direction of `to` from `from`, if they differ and share a row or a column.
    pub fn direction(self, from: usize, to: usize) -> Option<Direction> {
        let Offset { x, y } = self.offset(from, to);
        Direction::ALL.into_iter().find(|d| d.offset() == Offset { x: x.signum(), y: y.signum() })
    }

    /// The taxicab distance.
    pub fn distance(self, from: usize, to: usize) -> usize {
        let Offset { x, y } = self.offset(from, to);
        x.unsigned_abs() + y.unsigned_abs()
    }

    /// The groups of the cells that hang together, in the order of their first cells.
    pub fn parts(self, cells: &[usize]) -> Vec<Vec<usize>> {
        let (mut left, mut parts) = (cells.to_vec(), Vec::new());
        while !left.is_empty() {
            let (mut part, mut visited) = (vec![left.remove(0)], 0);
            while let Some(&cell) = part.get(visited) {
                part.extend(left.extract_if(.., |&mut other| self.distance(cell, other) == 1));
                visited += 1;
            }
            parts.push(part);
        }
        parts
    }

    pub fn is_split(self, cells: &[usize]) -> bool {
        self.parts(cells).len() > 1
    }

    /// `row 2, column 3`, counted from 1.
    pub fn describe(self, cell: usize) -> String {
        format!("row {}, column {}", self.row(cell) + 1, self.column(cell) + 1)
    }

    /// The ways to lay the board onto itself: the identity, then the main diagonal if square.
    pub fn symmetries(self) -> impl Iterator<Item = Symmetry> {
        (0..8)
            .map(move |bits| Symmetry {
                size: self,
                transpose: bits & 1 != 0,
                flip_x: bits & 2 != 0,
                flip_y: bits & 4 != 0,
            })
            .filter(move |symmetry| !symmetry.transpose || self.width == self.height)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let sides = text.split_once(['x', 'X', '×']).and_then(|(width, height)| {
            Some((width.trim().parse().ok()?, height.trim().parse().ok()?))
        });
        let (width, height) = sides
            .ok_or_else(|| error!("{} is not a size; write width x height: 4x3", excerpt(text)))?;
        Self::new(width, height)
    }
}

/// A rotation or reflection of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symmetry {
    size: Size,
    transpose: bool,
    flip_x: bool,
    flip_y: bool,
}

impl Symmetry {
    pub fn apply(self, cell: usize) -> usize {
        let (column, row) = (self.size.column(cell), self.size.row(cell));
        let (column, row) = if self.transpose { (row, column) } else { (column, row) };
        self.size.cell(
            if self.flip_x { self.size.width() - 1 - column } else { column },
            if self.flip_y { self.size.height() - 1 - row } else { row },
        )
    }

    pub fn inverse(self) -> Self {
        if self.transpose {
            Self { flip_x: self.flip_y, flip_y: self.flip_x, ..self }
        } else {
            self
        }
    }
}
