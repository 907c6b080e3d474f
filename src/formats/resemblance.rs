//! Whether a text that no format has read looks like a board.

use std::collections::BTreeSet;

use super::words::{is_one_word_grid, is_square};

/// The numbers in a text, with a run of nine digits as nine.
pub(super) fn numbers(text: &str) -> Vec<usize> {
    let runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let split = |run: &str| match run.len() {
        9 => run.bytes().map(|digit| usize::from(digit - b'0')).collect(),
        _ => vec![run.parse().unwrap_or(usize::MAX)],
    };
    runs.flat_map(split).collect()
}

/// Whether most numbers of the text, and at least `fewest`, are small and different, as tiles are.
pub(super) fn has_run_of_tiles(text: &str, fewest: usize) -> bool {
    let numbers = numbers(text);
    let tiles: BTreeSet<_> = numbers.iter().filter(|&&number| number <= numbers.len()).collect();
    tiles.len() >= fewest && 4 * tiles.len() >= 3 * numbers.len()
}

/// Whether the text has a grid of blocks, in one word or a row a line, or a tower of Hanoi.
pub(super) fn has_drawing(text: &str) -> bool {
    let is_grid = |word: &str| is_one_word_grid(word) && word.matches(['.', 'o']).count() > 1;
    let is_row = |row: &str| row.len() > 2 && row.contains('.') && row.chars().all(is_square);
    let rows: Vec<&str> = text.lines().map(str::trim).collect();
    text.split([' ', '\t', '\n', '"', '\'', '=', ':', ',']).any(is_grid)
        || rows
            .windows(2)
            .any(|two| two[0].len() == two[1].len() && two.iter().all(|row| is_row(row)))
        || text.contains("hanoi:")
}

/// For the value of a field, which has nothing else in it.
pub(super) fn is_board(text: &str) -> bool {
    has_run_of_tiles(text, 3) || has_drawing(text)
}
