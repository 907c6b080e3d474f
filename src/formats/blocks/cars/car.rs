//! One car of a list, and the board that a list makes.

use crate::error::{Result, bail, error, excerpt};
use crate::formats::blocks::drawing::Drawing;
use crate::formats::blocks::rush::CARDS_RED_CAR;
use crate::puzzle::{Axis, BlockDraft, Size, Square};

#[derive(Clone)]
pub(super) struct Car {
    pub name: String,
    pub line: usize,
    /// `None` for one that cannot move.
    pub axis: Option<Axis>,
    /// Of its top left cell, from 0.
    pub column: usize,
    pub row: usize,
    pub width: usize,
    pub height: usize,
}

/// The width and height of a straight car.
pub(super) fn extent(axis: Axis, length: usize) -> [usize; 2] {
    if axis == Axis::Horizontal { [length, 1] } else { [1, length] }
}

pub(super) fn axis(word: &str) -> Result<Axis> {
    match word.to_lowercase().as_str() {
        "h" | "hor" | "horiz" | "horizontal" | "r" | "right" | "across" => Ok(Axis::Horizontal),
        "v" | "ver" | "vert" | "vertical" | "d" | "down" => Ok(Axis::Vertical),
        _ => bail!("{} is not an orientation; write H or V", excerpt(word)),
    }
}

impl Car {
    /// The columns and rows that a board needs to hold it.
    pub fn reach(&self) -> [usize; 2] {
        [self.column.saturating_add(self.width), self.row.saturating_add(self.height)]
    }

    fn place(&self, label: char, draft: &mut BlockDraft) -> Result<()> {
        let ([right, bottom], size) = (self.reach(), draft.size);
        if self.width == 0 || self.height == 0 || right > size.width() || bottom > size.height() {
            bail!("car {} does not fit on a {size} board", excerpt(&self.name));
        }
        draft.axes.extend(self.axis.map(|axis| (label, axis)));
        for row in self.row..bottom {
            for cell in (self.column..right).map(|column| size.cell(column, row)) {
                draft.place(label, cell)?;
                if self.axis.is_none() {
                    draft.squares[cell] = Square::Wall;
                }
            }
        }
        Ok(())
    }
}

/// The board, and each car's label on it.
pub(super) fn draw(size: Size, cars: &[Car]) -> Result<(Drawing, Vec<char>)> {
    let mut drawing =
        Drawing { has_cars: true, ..BlockDraft::empty(size.width(), size.height())?.into() };
    let labels = drawing.label(&cars.iter().map(|car| car.name.clone()).collect::<Vec<_>>())?;
    for (index, (car, &label)) in cars.iter().zip(&labels).enumerate() {
        if labels[..index].contains(&label) {
            return Err(error!("two cars are named {}", excerpt(&car.name)).on_line(car.line));
        }
        car.place(label, &mut drawing.draft).map_err(|error| error.on_line(car.line))?;
    }
    Ok((drawing, labels))
}

/// Names for cars that have none, of which the first is the red one.
pub(super) fn names() -> impl Iterator<Item = String> {
    let others =
        ('A'..='Z').chain(BlockDraft::spare_labels().filter(|label| !label.is_ascii_uppercase()));
    std::iter::once(CARDS_RED_CAR)
        .chain(others.filter(|&label| label != CARDS_RED_CAR))
        .map(String::from)
}
