//! A start and then its goal, with no labels to tell them from two boards.

use super::claim::Sample;
use super::decode::{Line, text_of};
use super::words::without_comment;
use super::{Entries, Entry, Expected, Note, field};
use crate::error::{Result, bail, error};
use crate::puzzle::{Piece, Puzzle, Size};

/// Makes each second board the goal of the one before it.
pub(super) fn in_twos(mut entries: Entries) -> Entries {
    let mut is_paired = false;
    Box::new(std::iter::from_fn(move || {
        let start = entries.next()?;
        is_paired |= start.as_ref().is_ok_and(|start| start.notes.contains(&Note::Paired));
        Some(match start {
            Ok(own) if !own.lacks_goal => {
                Ok(own.noting((!is_paired).then_some(Note::PairHasNoEffect)))
            }
            start => match (start, entries.next()) {
                (Ok(start), Some(Ok(goal))) => joined(start, goal),
                (Err(fault), _) | (_, Some(Err(fault))) => Err(fault),
                (Ok(_), None) => Err(error!("the last board has no second one for its goal")),
            },
        })
    }))
}

fn joined(start: Entry, goal: Entry) -> Result<Entry> {
    if !are_alike(&start, &goal) {
        let [start, goal] = [start, goal].map(|entry| entry.puzzle.describe());
        bail!(
            "a start ({start}) and its goal ({goal}) must have the same size and pieces, and no other goal"
        );
    }
    let puzzle = start.puzzle.toward(&goal.puzzle);
    // What was assumed of their own goals no longer holds.
    let mut notes = [start.notes, goal.notes].concat();
    notes.retain(|note| !matches!(note, Note::RedCar { .. } | Note::MiddleOfEdge { .. }));
    Ok(Entry { puzzle, notes, expected: Expected::default(), lacks_goal: false, ..start })
}

fn are_alike(start: &Entry, goal: &Entry) -> bool {
    let are_positions_of_one = match (&start.puzzle, &goal.puzzle) {
        (Puzzle::Tiles(one), Puzzle::Tiles(other)) => one.size() == other.size(),
        (Puzzle::Hanoi(one), Puzzle::Hanoi(other)) => {
            (one.pegs, one.discs.len()) == (other.pegs, other.discs.len())
        }
        (Puzzle::Blocks(one), Puzzle::Blocks(other)) => {
            let is_same = |(a, b): (&Piece, &Piece)| a.label == b.label && a.shape == b.shape;
            (one.size, &one.walls, one.pieces.len())
                == (other.size, &other.walls, other.pieces.len())
                && one.pieces.iter().zip(&other.pieces).all(is_same)
        }
        (Puzzle::Tiles(_) | Puzzle::Partial(_) | Puzzle::Blocks(_) | Puzzle::Hanoi(_), _) => false,
    };
    are_positions_of_one && start.lacks_goal && goal.lacks_goal
}

/// Notes that the input could be a pair, if it is just two like boards.
pub(super) fn offer(entries: &mut [Result<Entry>]) {
    if let [Ok(start), Ok(goal)] = entries
        && are_alike(start, goal)
    {
        start.notes.push(Note::TwoLikeBoards);
    }
}

/// The puzzle whose start and goal are the two halves of a short text, one above or beside the
/// other. This reads a goal that is no board by itself, such as one with open cells.
pub(super) fn halves(Sample { lines, options, .. }: Sample) -> Option<Entry> {
    let bare = lines.iter().map(|line| line.with_text(without_comment(&line.text)));
    let rows: Vec<Line> =
        bare.filter(|line| !line.is_empty()).take(2 * Size::LONGEST_SIDE + 1).collect();
    let stacked =
        rows.split_at_checked(rows.len() / 2).filter(|(upper, lower)| upper.len() == lower.len());
    let stacked = stacked.map(|(upper, lower)| (upper.to_vec(), lower.to_vec()));
    let beside = || {
        rows.iter()
            .map(|row| row.halves().map(|[left, right]| (left, right)))
            .collect::<Option<(Vec<_>, Vec<_>)>>()
    };
    stacked.into_iter().chain(beside()).find_map(|(start, goal)| {
        let entry = field::parse(&start, Some(&text_of(&goal)), options).ok()?;
        Some(entry.noting([Note::Paired]))
    })
}
