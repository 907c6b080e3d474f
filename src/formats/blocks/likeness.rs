//! Tells a grid of blocks from a tile board, which has one mark at most and no number twice.

use super::plain::plain_rows;
use super::symbols::{has_rules, is_numeric, row_texts, squares};
use super::{outline, rush};
use crate::formats::ReadOptions;
use crate::formats::decode::Line;
use crate::formats::words::{SEPARATORS, without_hyphens};

pub fn look_like_blocks(board: &[Line], goal: Option<&str>, options: &ReadOptions) -> bool {
    let is_plain = options.empty.is_none() && !board.iter().any(|line| line.text.contains('['));
    let made_plain = (!is_plain).then(|| plain_rows(board, options));
    let board = made_plain.as_deref().unwrap_or(board);
    let texts = || row_texts(board).map(|(_, row)| row);
    let rows: Option<Vec<Vec<char>>> = texts().map(squares).collect();
    let Some(rows) = rows.filter(|rows| !rows.is_empty()) else {
        return outline::with_walls(board, goal, options).is_some();
    };

    let marks = rows.iter().flatten().filter(|&&square| !is_numeric(square)).count();
    let is_spaced = texts().any(|row| row.trim().contains(SEPARATORS));
    let has_marks =
        marks > if is_spaced { rows.iter().map(Vec::len).sum::<usize>() / 2 } else { 1 };
    let has_pieces = has_marks || has_numbered_pieces(&rows, options);
    let is_block_goal = |goal: &str| {
        (goal.matches('.').count() > 1 && !goal.contains(".0"))
            || (goal.matches('?').count() > 1 && rows.iter().any(|row| repeated(row) > 0))
            || rush::is_exit(goal)
    };
    (has_pieces && !texts().all(|row| without_hyphens(row).is_some()))
        || goal.is_some_and(is_block_goal)
        || options.names_an_exit()
        || has_rules(board)
}

/// How many squares of a row have a symbol that came before.
fn repeated(row: &[char]) -> usize {
    let mut distinct = row.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    row.len() - distinct.len()
}

/// Several empty cells, and too many numbers twice for a slip in a tile board.
fn has_numbered_pieces(rows: &[Vec<char>], options: &ReadOptions) -> bool {
    let is_empty = |&&square: &&char| {
        square == '0'
            || !is_numeric(square)
            || options.empty.as_ref().is_some_and(|empty| empty.contains(square))
    };
    rows.iter().flatten().filter(is_empty).count() > 1
        && match rows {
            [run] => run.len() >= 20 && 3 * repeated(run) > run.len(),
            _ => 2 * rows.iter().filter(|row| repeated(row) > 0).count() > rows.len(),
        }
}
