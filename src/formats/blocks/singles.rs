//! Numbered tiles with several blanks, which are blocks of one cell each.

use std::collections::BTreeSet;

use super::drawing::Drawing;
use crate::error::{Result, bail};
use crate::formats::decode::{Line, lines_of};
use crate::formats::tiles::rows::{self, Value};
use crate::formats::{Entry, Note, ReadOptions};
use crate::puzzle::{BlockDraft, NamedGoal, Size, Tile};

/// `None` unless the board has the tiles 1, 2, 3 and so on, and more than one blank.
pub fn parse(board: &[Line], goal: Option<&str>, options: &ReadOptions) -> Option<Result<Entry>> {
    let start = Layout::of(board, options.size, options)?;
    Some(read(&start, goal, options))
}

fn read(start: &Layout, goal: Option<&str>, options: &ReadOptions) -> Result<Entry> {
    let (size, count) = (start.size, start.count());
    let end = match goal.map_or(Ok(NamedGoal::Last), str::parse) {
        Ok(named) => Some(Layout::named(named, size, count)),
        Err(_) => Layout::of(&lines_of(goal.unwrap_or_default()), Some(size), options),
    };
    let Some(end) = end.filter(|end| end.count() == count) else {
        bail!(
            "in the goal: it must be a {size} board with the tiles 1 to {count}, as the start is"
        );
    };
    let mut drawing = Drawing::from(BlockDraft::empty(size.width(), size.height())?);
    drawing.notes.push(Note::SeveralBlanks(size.cells() - count));
    let labels = drawing.label(&(1..=count).map(|tile| tile.to_string()).collect::<Vec<_>>())?;
    let label = |tile: usize| tile.checked_sub(1).map(|index| labels[index]);
    for cell in 0..size.cells() {
        label(start.tiles[cell]).map_or(Ok(()), |label| drawing.draft.place(label, cell))?;
        drawing.draft.goal[cell] = label(end.tiles[cell]);
    }
    Ok(Entry { lacks_goal: goal.is_none(), ..drawing.finish(options)? })
}

struct Layout {
    size: Size,
    /// By cell, with 0 for each blank.
    tiles: Vec<usize>,
}

impl Layout {
    fn of(lines: &[Line], size: Option<Size>, options: &ReadOptions) -> Option<Self> {
        let mut rows = rows::split(lines).ok()?;
        rows::mark_blank(&mut rows, options.empty.as_deref());
        rows.iter_mut().for_each(|row| row.retain(|token| token.value != Value::Empty));
        let width = rows.first()?.len();
        let own = match rows.len() {
            1 => size.or(Size::new(width.isqrt(), width.isqrt()).ok().filter(|_| width > 4))?,
            height => Size::new(width, height).ok()?,
        };
        let tile = |token: &rows::Token| match token.value {
            Value::Number(-1) => Some(0),
            Value::Number(number) => usize::try_from(number).ok(),
            Value::Placeholder => (token.text != "?").then_some(0),
            Value::Empty | Value::Size(_) | Value::Unknown => None,
        };
        let layout =
            Self { size: own, tiles: rows.iter().flatten().map(tile).collect::<Option<_>>()? };
        let (count, faces) =
            (layout.count(), layout.tiles.iter().copied().collect::<BTreeSet<_>>());
        let fits = size.is_none_or(|size| size == own)
            && layout.tiles.len() == own.cells()
            && rows.iter().all(|row| row.len() == width);
        (fits && (2..own.cells() - 1).contains(&count) && faces.into_iter().eq(0..=count))
            .then_some(layout)
    }

    /// The ordinary goal, less its highest tiles. With `first`, all blanks come first.
    fn named(goal: NamedGoal, size: Size, count: usize) -> Self {
        let shift = if goal == NamedGoal::First { size.cells() - 1 - count } else { 0 };
        let kept = |&tile: &Tile| {
            Some(usize::from(tile).saturating_sub(shift)).filter(|&tile| tile <= count).unwrap_or(0)
        };
        Self { size, tiles: goal.board(size).tiles().iter().map(kept).collect() }
    }

    fn count(&self) -> usize {
        self.tiles.iter().filter(|&&tile| tile > 0).count()
    }
}
