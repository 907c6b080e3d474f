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

#[derive(Default)]
pub struct Typing {
    /// The cell that the next number goes to.
    pub cell: usize,
    /// Digits that another one could still follow.
    pub pending: Option<usize>,
}

impl Typing {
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
        let place = self.pending.take().and_then(|number| board.places().get(number).copied());
        if let Some(place) = place.filter(|_| !self.is_done(board)) {
            board.swap(self.cell, place);
            self.cell += 1;
        }
    }

    pub fn back(&mut self) {
        if self.pending.take().is_none() {
            self.cell = self.cell.saturating_sub(1);
        }
    }

    pub fn is_done(&self, board: &Board) -> bool {
        self.cell >= board.size().cells()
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
    fn a_number_that_no_tile_has_and_any_beyond_the_last_cell_change_nothing() {
        assert_eq!(typed(2, "93210123"), [3, 2, 1, 0]);
    }
}
