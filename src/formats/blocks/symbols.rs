//! A grid of symbols, before it is known what they stand for.

use std::collections::BTreeMap;

use super::rules;
use crate::error::{Result, bail, error, excerpt};
use crate::formats::Remedy;
use crate::formats::decode::Line;
use crate::formats::words::{SEPARATORS, is_symbol};
use crate::puzzle::{BlockDraft, Size, Square};

/// The numbers 10 to 99 are symbols too. They are kept as the private-use characters from here.
const NUMBERS: u32 = 0xe000;
const FRAME: [char; 4] = ['|', '│', '┃', '║'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols {
    pub size: Size,
    pub cells: Vec<char>,
}

impl Symbols {
    /// `size` tells how to fold a grid that is one unbroken run.
    pub(super) fn read(lines: &[Line], size: Option<Size>) -> Result<Self> {
        let mut rows: Vec<Vec<char>> = Vec::new();
        for ((line, text), number) in row_texts(lines).zip(1..) {
            let fault = match squares(text) {
                Some(row) if rows.first().is_none_or(|first| first.len() == row.len()) => {
                    rows.push(row);
                    continue;
                }
                Some(row) => {
                    let (found, wanted) = (row.len(), rows[0].len());
                    error!("ragged rows: row {number} has {found} cells, but row 1 has {wanted}")
                }
                None => error!("row {number}, {}, must have one symbol for each cell, unless a space is an empty one", excerpt(text)).advising(Remedy::UseEmpty(" ".into())),
            };
            return Err(fault.at(line.number, line.column_of(text)));
        }
        match &rows[..] {
            [] => bail!("there is no grid in the text"),
            [run] if !lines.iter().any(|line| line.text.contains('/')) => Self::folded(run, size),
            _ => Self::new(rows[0].len(), rows.concat()),
        }
    }

    pub fn of(draft: &BlockDraft) -> Self {
        let symbol = |square: &Square| match square {
            Square::Empty => '.',
            Square::Wall => '#',
            Square::Piece(label) => *label,
        };
        Self { size: draft.size, cells: draft.squares.iter().map(symbol).collect() }
    }

    pub(super) fn new(width: usize, cells: Vec<char>) -> Result<Self> {
        Ok(Self { size: BlockDraft::empty(width, cells.len() / width)?.size, cells })
    }

    /// A long run is a square, and one of 20 is Klotski if it cannot be a row.
    fn folded(run: &[char], size: Option<Size>) -> Result<Self> {
        let (count, side) = (run.len(), run.len().isqrt());
        let width = match size.filter(|size| size.cells() == count) {
            Some(size) => size.width(),
            None if side >= 5 && side * side == count => side,
            None if count == 20
                && (0..15).any(|cell| {
                    run[cell].is_alphanumeric()
                        && run[cell] == run[cell + 4]
                        && run[cell] != run[cell + 2]
                }) =>
            {
                4
            }
            None => count,
        };
        Self::new(width, run.to_vec())
    }

    /// A symbol as it was written.
    pub fn name(symbol: char) -> String {
        number_of(symbol).map_or(symbol.to_string(), |number| number.to_string())
    }

    pub(super) fn by_symbol(&self) -> BTreeMap<char, Vec<usize>> {
        let mut cells = BTreeMap::<char, Vec<usize>>::new();
        self.cells
            .iter()
            .enumerate()
            .for_each(|(cell, &symbol)| cells.entry(symbol).or_default().push(cell));
        cells
    }
}

fn number_of(symbol: char) -> Option<u32> {
    u32::from(symbol).checked_sub(NUMBERS).filter(|number| (10..100).contains(number))
}

pub(super) fn is_numeric(symbol: char) -> bool {
    symbol.is_numeric() || number_of(symbol).is_some()
}

/// The squares of one row, which may be written with spaces or commas between them.
pub fn squares(text: &str) -> Option<Vec<char>> {
    let text = text.trim().trim_matches(FRAME);
    let words: Vec<_> = text.split(SEPARATORS).filter(|word| !word.is_empty()).collect();
    let square = |word: &&str| match (word.parse::<char>(), word.parse::<u32>()) {
        (Ok(symbol), _) => Some(symbol),
        _ if *word == "-1" => Some('.'),
        (_, Ok(number @ 0..10)) if word.len() == 2 && word.starts_with('0') => {
            char::from_digit(number, 10)
        }
        (_, Ok(number @ 10..100)) if word.len() == 2 => char::from_u32(NUMBERS + number),
        _ => None,
    };
    let squares: Vec<char> = match words[..] {
        [run] => run.chars().collect(),
        _ => words.iter().map(square).collect::<Option<_>>()?,
    };
    (!squares.is_empty() && squares.iter().all(|&s| is_symbol(s) && !FRAME.contains(&s)))
        .then_some(squares)
}

/// Each row's text, a slice of its line, without the rules that may follow.
pub(super) fn row_texts(lines: &[Line]) -> impl Iterator<Item = (&Line, &str)> {
    lines.iter().flat_map(|line| {
        let rows = rules::split(&line.text).0.split('/');
        rows.filter(|row| !row.trim_matches(SEPARATORS).is_empty()).map(move |row| (line, row))
    })
}

pub(super) fn has_rules(lines: &[Line]) -> bool {
    lines.iter().any(|line| !rules::split(&line.text).1.is_empty())
}
