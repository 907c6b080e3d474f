//! Entering a tile board by typing its numbers in reading order.
//!
//! Each number swaps its tile into place, so the board is a true arrangement at every moment.

use egui::Ui;

use crate::gui::board::Surface;
use crate::puzzle::{Board, Puzzle};

/// Whether the user has typed a digit on a board that can be entered so.
pub fn begins_typing(ui: &Ui, surface: &Surface, puzzle: &Puzzle) -> bool {
    puzzle.tiles().is_some() && surface.typed(ui).iter().any(char::is_ascii_digit)
}

/// A number that was typed and not taken.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Slip {
    Repeated(usize),
    NoSuchTile(usize),
}

#[derive(Default)]
pub struct Typing {
    /// The cell that it began at.
    first: usize,
    /// The cell that the next number goes to.
    pub cell: usize,
    /// Digits that another one could still follow.
    pub pending: Option<usize>,
    slip: Option<Slip>,
    /// Whether the last cell has its number. Any further one is not taken.
    pub is_done: bool,
}

impl Typing {
    pub fn at(cell: usize) -> Self {
        Self { first: cell, cell, ..Self::default() }
    }

    pub fn advice(&self) -> String {
        match self.slip {
            Some(Slip::Repeated(number)) => {
                format!("You have typed {number} already. Type another, or go back with Backspace")
            }
            Some(Slip::NoSuchTile(number)) => format!("There is no tile {number}. Type another"),
            None if self.is_done => {
                "That is every cell. Click one to type again from there".to_owned()
            }
            None => "A space after each number, and 0 for the blank. Esc takes it back".to_owned(),
        }
    }

    /// Anything but a digit ends a number, and one that cannot grow ends by itself. `_` is the blank.
    pub fn take(&mut self, typed: char, board: &mut Board) {
        let tiles = board.size().cells();
        let Some(digit) = (if typed == '_' { '0' } else { typed }).to_digit(10) else {
            return self.finish_number(board);
        };
        let digit = digit as usize;
        if typed == '_' || self.pending.is_some_and(|tens| 10 * tens + digit >= tiles) {
            self.finish_number(board);
        }
        let number = *self.pending.insert(10 * self.pending.unwrap_or(0) + digit);
        if number == 0 || 10 * number >= tiles {
            self.finish_number(board);
        }
    }

    pub fn finish_number(&mut self, board: &mut Board) {
        let Some(number) = self.pending.take().filter(|_| !self.is_done) else { return };
        self.slip = match board.places().get(number).copied() {
            None => Some(Slip::NoSuchTile(number)),
            Some(place) if (self.first..self.cell).contains(&place) => Some(Slip::Repeated(number)),
            Some(place) => {
                board.swap(self.cell, place);
                self.cell += 1;
                self.is_done = self.cell == board.size().cells();
                None
            }
        };
    }

    pub fn back(&mut self) {
        if self.pending.take().is_none() {
            self.cell = self.cell.saturating_sub(1);
        }
        (self.first, self.slip, self.is_done) = (self.first.min(self.cell), None, false);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{NamedGoal, Size};

    fn typed(side: u8, text: &str) -> Vec<u16> {
        let (mut board, mut typing) =
            (NamedGoal::Last.board(Size::square(side)), Typing::default());
        text.chars().for_each(|letter| typing.take(letter, &mut board));
        board.tiles().to_vec()
    }

    #[test]
    fn only_numbers_that_could_grow_need_a_space() {
        assert_eq!(typed(3, "8672543_1"), [8, 6, 7, 2, 5, 4, 3, 0, 1]);
        assert_eq!(typed(4, "151 2 14,0/")[..5], [15, 1, 2, 14, 0]);
        assert_eq!(typed(4, "17")[..2], [1, 7]);
    }

    #[test]
    fn a_number_that_is_typed_twice_stays_where_it_was_put_first() {
        let (mut board, mut typing) = (NamedGoal::Last.board(Size::square(2)), Typing::default());
        "323".chars().for_each(|letter| typing.take(letter, &mut board));
        assert_eq!((&board.tiles()[..2], typing.cell), (&[3, 2][..], 2));
        assert_eq!(typing.slip, Some(Slip::Repeated(3)));
    }

    #[test]
    fn a_number_that_no_tile_has_and_any_beyond_the_last_cell_change_nothing() {
        assert_eq!(typed(2, "93210123"), [3, 2, 1, 0]);
    }
}
