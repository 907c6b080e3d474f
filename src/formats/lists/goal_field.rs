//! Whether a column or a key states a goal, by its name and by what it holds.

use super::cell::holds_position;
use crate::formats::hanoi::names::PEG_WORDS;
use crate::formats::resemblance::{has_drawing, has_run_of_tiles, numbers};
use crate::formats::vocabulary::{self, Role, words};

const NO_VALUES: [&str; 14] = [
    "true", "false", "yes", "no", "null", "none", "n/a", "na", "-", "ok", "solved", "unsolved",
    "failed", "timeout",
];
/// With one of these, a name such as `goal_depth` tells of the way to the goal.
const MEASURES: [&str; 14] = [
    "length", "len", "depth", "moves", "steps", "slides", "distance", "dist", "cost", "time",
    "seconds", "count", "reached", "found",
];

/// Whether the cell must be read as a goal, and so be refused if it is none.
pub(super) fn states_goal(name: &str, cell: &str) -> bool {
    let mut words = words(name);
    words.retain(|word| !PEG_WORDS.contains(&word.as_str()));
    let has = |wanted: &str| words.iter().any(|word| word == wanted);
    // `meta` is Spanish for a goal, but more often data about the data.
    let is_other = (has("meta") && !holds_position(cell)) || (has("solved") && cell.len() == 1);
    vocabulary::role(&words.join(" ")) == Some(Role::Goal) && !is_other && !is_no_goal(cell)
}

/// Whether the field tells something of the goal, in words that the vocabulary may not have.
pub fn hints_at_goal(name: &str, cell: &str) -> bool {
    let words = words(name);
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));
    let is_named = name.contains("goal")
        || name.contains("target")
        || has(&["destination", "dest", "desired"])
        || (has(&["end", "final"]) && holds_position(cell));
    is_named && !has(&MEASURES) && !is_no_goal(cell)
}

/// Whether a solution is the solved board, as opposed to the moves that lead there.
pub(super) fn is_solved_board(solution: &str, start: &str) -> bool {
    let [own, starts] = [solution, start].map(|text| {
        let mut tiles = numbers(text);
        tiles.sort_unstable();
        tiles
    });
    let has_same_tiles =
        own.len() > 2 && own == starts && solution.contains('_') == start.contains('_');
    // No move names the blank, and none are written as one run of digits.
    let has_blank = own.contains(&0) || solution.contains(['_', '?']);
    let is_run = solution.len() == 8 && solution.bytes().all(|byte| byte.is_ascii_digit());
    let is_tiles = has_blank && has_run_of_tiles(solution, 3) && own.len() <= starts.len() + 1;
    has_same_tiles || is_run || (is_tiles && !start.contains("[]")) || has_drawing(solution)
}

/// Nothing, a flag, an outcome, a date, a time or a duration.
fn is_no_goal(cell: &str) -> bool {
    let lengths = |separators: &[char]| -> Vec<usize> {
        let first = cell.split([' ', 'T']).next().unwrap_or_default();
        let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
        first.split(separators).map(digits).collect()
    };
    let is_date = matches!(lengths(&['-', '/', '.'])[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4]);
    let is_time = !cell.contains(['x', ',']) && matches!(lengths(&[':'])[..], [1 | 2, 2, ..]);
    // Seconds since 1970 have ten digits, and a spreadsheet ends a run of tiles with `.0`.
    let is_seconds = cell.parse::<f64>().is_ok_and(|number| number.fract() != 0.0 || number > 1e9);
    cell.is_empty()
        || NO_VALUES.contains(&cell.to_lowercase().as_str())
        || is_date
        || is_time
        || (is_seconds && !has_run_of_tiles(&cell.replace("", " "), 8))
}
