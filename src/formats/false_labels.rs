//! Lines whose label may or may not name a goal: `Target: 20 moves`, `end = time.time()`, or a
//! list's last board that happens to be called `final`.

use super::claim::Sample;
use super::decode::{Line, Lines};
use super::resemblance::is_board;
use super::vocabulary::{self, Role, goal_directive, words};
use super::words::without_comment;
use super::{Entry, Note, choice};
use crate::error::Result;
use crate::puzzle::Puzzle;

/// Words for the length of a solution, for a clock, and for what every Rush Hour asks.
const OTHER_MATTERS: [&str; 12] = [
    "moves", "steps", "slides", "time", "clock", "now", "counter", "none", "null", "out", "free",
    "escape",
];
/// With one of these, a sentence may yet describe a goal of its own.
const PLACES: [&str; 12] = [
    "blank", "empty", "zero", "first", "spiral", "snail", "left", "top", "up", "bottom", "down",
    "row",
];
const ALSO_NAMES: [&str; 4] = ["final", "end", "finish", "ending"];

/// The puzzles of a text that does not read as it stands, if it does without those labels.
pub(super) fn read_without(sample: Sample) -> Option<Vec<Entry>> {
    let (idle, lines): (Vec<Line>, Vec<Line>) =
        sample.lines.iter().cloned().partition(states_no_goal);
    idle.first()?;
    let entries = choice::read(Sample { lines: &lines, ..sample }, Lines::of(lines.clone()));
    let mut entries: Vec<Entry> = entries.and_then(Iterator::collect::<Result<_>>).ok()?;
    // Beside Hanoi or blocks, a lone number may name a peg or a piece.
    let has_number = idle.iter().any(|line| value(line).is_some_and(is_small_number));
    let suits = |entry: &Entry| match entry.puzzle {
        Puzzle::Tiles(_) | Puzzle::Partial(_) => true,
        Puzzle::Blocks(_) => !has_number,
        Puzzle::Hanoi(_) => false,
    };
    entries.first_mut()?.notes.extend(idle.into_iter().map(Note::NoGoalUnderLabel));
    entries.iter().all(suits).then_some(entries)
}

fn value(line: &Line) -> Option<&str> {
    let (role, value) = vocabulary::split(without_comment(&line.text))?;
    (role == Role::Goal).then(|| value.trim_matches([' ', '\t', ';']))
}

fn is_small_number(value: &str) -> bool {
    value.len() <= 3 && value.parse::<u16>().is_ok()
}

fn states_no_goal(line: &Line) -> bool {
    let Some(value) = value(line) else { return false };
    let lower = value.to_lowercase();
    let has =
        |list: &[&str]| lower.split(|c: char| !c.is_alphabetic()).any(|own| list.contains(&own));
    let is_count = is_small_number(value) && line.text.contains('=');
    (is_count || has(&OTHER_MATTERS)) && !has(&PLACES) && !is_board(value)
}

/// For a list of several boards: which of its lines was taken for their goal, if its label could
/// as well be a board's name.
pub(super) fn taken_for_goal(lines: &[Line]) -> Option<Note> {
    lines.iter().find_map(|line| {
        let goal = goal_directive(without_comment(&line.text)).filter(|goal| is_board(goal))?;
        let label = words(line.text.split(':').next()?);
        matches!(&label[..], [only] if ALSO_NAMES.contains(&only.as_str()))
            .then(|| Note::GoalFromLine { goal: goal.to_owned(), line: line.number })
    })
}
