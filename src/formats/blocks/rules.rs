//! What a grid cannot draw, written after it: `horizontal=ab vertical=c only=X@4.1 joined=d`.

use super::drawing::Drawing;
use crate::error::{Result, bail, error, excerpt};
use crate::puzzle::{Axis, BlockDraft, Matching};

const NAMES: [&str; 5] = ["horizontal=", "vertical=", "only=", "joined=", "match="];

pub fn is_rule(word: &str) -> bool {
    NAMES.iter().any(|name| word.starts_with(name))
}

/// The text before the rules, and the rules.
pub fn split(text: &str) -> (&str, &str) {
    let starts = NAMES.iter().filter_map(|name| text.find(name));
    text.split_at(starts.min().unwrap_or(text.len()))
}

pub(super) fn apply(rules: &str, drawing: &mut Drawing) -> Result<()> {
    let draft = &mut drawing.draft;
    for rule in rules.split_whitespace() {
        match rule.split_once('=') {
            Some(("match", matching)) => draft.matching = matching.parse()?,
            Some((axis @ ("horizontal" | "vertical"), labels)) => {
                for label in pieces(rule, labels, draft)? {
                    draft.axes.insert(label, axis.parse()?);
                }
            }
            Some(("joined", labels)) => drawing.joined.extend(pieces(rule, labels, draft)?),
            Some(("only", place)) => {
                let (cell, label) = reservation(place, draft).ok_or_else(|| {
                    error!("{} must be only=PIECE@ROW.COLUMN, on the board", excerpt(rule))
                })?;
                draft.reserved.insert(cell, label);
            }
            _ => bail!("unknown rule {}; the rules are {}", excerpt(rule), NAMES.join(" ")),
        }
    }
    Ok(())
}

fn pieces(rule: &str, labels: &str, draft: &BlockDraft) -> Result<Vec<char>> {
    if let Some(label) = labels.chars().find(|&label| draft.cells_of(label).is_empty()) {
        bail!("{} names piece {label}, which is not on the board", excerpt(rule));
    }
    Ok(labels.chars().collect())
}

fn reservation(text: &str, draft: &BlockDraft) -> Option<(usize, char)> {
    let (label, place) = text.split_once('@')?;
    let (row, column) = place.split_once('.')?;
    let index = |text: &str, end| text.parse::<usize>().ok()?.checked_sub(1).filter(|&i| i < end);
    let (row, column) = (index(row, draft.size.height())?, index(column, draft.size.width())?);
    Some((draft.size.cell(column, row), label.parse().ok()?))
}

pub(super) fn of_board(draft: &BlockDraft) -> String {
    let mut text = String::new();
    for axis in [Axis::Horizontal, Axis::Vertical] {
        let labels: String =
            draft.axes.iter().filter(|(_, a)| **a == axis).map(|(l, _)| l).collect();
        if !labels.is_empty() {
            text += &format!(" {axis}={labels}");
        }
    }
    for (&cell, label) in &draft.reserved {
        let (row, column) = (draft.size.row(cell) + 1, draft.size.column(cell) + 1);
        text += &format!(" only={label}@{row}.{column}");
    }
    let split = String::from_iter(draft.split_pieces());
    if !split.is_empty() {
        text += &format!(" joined={split}");
    }
    text
}

pub(super) fn of_goal(draft: &BlockDraft) -> &'static str {
    if draft.matching == Matching::Shape { " match=shape" } else { "" }
}
