//! Klotski grids whose symbols name kinds of piece, so that one symbol draws several pieces.

use std::collections::BTreeMap;

use super::symbols::Symbols;
use crate::error::{Result, bail};
use crate::puzzle::{Offset, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Square,
    Wide,
    Tall,
    Single,
}

impl Shape {
    const ALL: [Self; 4] = [Self::Square, Self::Wide, Self::Tall, Self::Single];

    /// Its cells, with the first on `anchor`.
    pub fn at(self, anchor: usize, size: Size) -> Option<Vec<usize>> {
        let offsets: &[(isize, isize)] = match self {
            Self::Square => &[(0, 0), (1, 0), (0, 1), (1, 1)],
            Self::Wide => &[(0, 0), (1, 0)],
            Self::Tall => &[(0, 0), (0, 1)],
            Self::Single => &[(0, 0)],
        };
        offsets.iter().map(|&(x, y)| size.shifted(anchor, Offset { x, y })).collect()
    }

    pub fn of(cells: &[usize], size: Size) -> Option<Self> {
        Self::ALL.into_iter().find(|shape| shape.at(cells[0], size).is_some_and(|own| own == cells))
    }
}

pub(super) fn is_usual_size(size: Size) -> bool {
    (size.width(), size.height()) == (4, 5)
}

pub(super) struct Piece {
    pub symbol: char,
    pub cells: Vec<usize>,
}

/// The shape that each symbol begins.
#[derive(Clone)]
pub(super) struct Kinds(BTreeMap<char, Shape>);

impl Kinds {
    fn numbered(shapes: impl IntoIterator<Item = (char, Shape)>) -> Self {
        Self(shapes.into_iter().collect())
    }

    /// The kinds in a grid whose empty cells are dots, or `None` if each symbol is one piece.
    /// A grid that `was_all_digits` cannot be ours, so there a known numbering is enough.
    pub fn of(grid: &Symbols, was_all_digits: bool) -> Result<Option<Self>> {
        use Shape::*;
        let mut cells = grid.by_symbol();
        cells.retain(|symbol, _| !matches!(symbol, '.' | '#'));
        let fits = |kinds: &Self| kinds.cut(grid).is_some();
        if cells.contains_key(&'^') || cells.contains_key(&'<') {
            let arrows = Self::numbered([('1', Square), ('<', Wide), ('^', Tall), ('2', Single)]);
            return Ok(Some(arrows).filter(fits));
        }
        let shapes =
            || cells.iter().map(|(&symbol, own)| Some((symbol, Shape::of(own, grid.size)?)));
        let is_split = cells.values().any(|own| grid.size.is_split(own));
        let has_one_square = |kinds: &Self| {
            kinds.cut(grid).is_some_and(|pieces| {
                pieces.iter().filter(|piece| piece.cells.len() == 4).count() == 1
            })
        };
        if !is_usual_size(grid.size) || !(is_split || was_all_digits) {
            return Ok(None);
        }
        // The two numberings of the University of Toronto's course CSC384.
        let sevens = cells.get(&'7').filter(|own| own.len() > 2 || grid.size.is_split(own));
        let by_piece = sevens.map(|_| Self::numbered(shapes().flatten().chain([('7', Single)])));
        let by_kind = Some(Self::numbered(('1'..).zip(Shape::ALL)))
            .filter(|_| shapes().any(|shape| shape.is_none()));
        let known = by_piece.into_iter().chain(by_kind).find(has_one_square);
        if known.is_some() || !is_split || cells.len() > Shape::ALL.len() {
            return Ok(known);
        }
        let mut guesses = vec![Self::numbered([])];
        for &symbol in cells.keys() {
            let with = |kinds: &Self| {
                Shape::ALL
                    .into_iter()
                    .filter(|shape| !kinds.0.values().any(|used| used == shape))
                    .map(|shape| {
                        Self::numbered(kinds.0.clone().into_iter().chain([(symbol, shape)]))
                    })
                    .collect::<Vec<_>>()
            };
            guesses = guesses.iter().flat_map(with).collect();
        }
        guesses.retain(has_one_square);
        if guesses.len() > 1 {
            bail!(
                "the symbols seem to name kinds of Klotski piece, but could be cut into pieces \
                 in several ways; give each piece a letter of its own"
            );
        }
        Ok(guesses.pop())
    }

    /// The pieces in reading order, if the grid is made of these kinds alone.
    pub fn cut(&self, grid: &Symbols) -> Option<Vec<Piece>> {
        let (mut left, mut pieces) = (grid.cells.clone(), Vec::new());
        while let Some(anchor) = left.iter().position(|symbol| !matches!(symbol, '.' | '#')) {
            let symbol = left[anchor];
            let cells = self.0.get(&symbol)?.at(anchor, grid.size)?;
            let rest = match symbol {
                '<' => '>',
                '^' => 'v',
                _ => symbol,
            };
            if cells[1..].iter().any(|&cell| left[cell] != rest) {
                return None;
            }
            cells.iter().for_each(|&cell| left[cell] = '.');
            pieces.push(Piece { symbol, cells });
        }
        Some(pieces)
    }
}
