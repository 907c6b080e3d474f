//! Trays that are no rectangle, drawn with spaces for what lies outside them.

use std::collections::{BTreeMap, BTreeSet};

use super::klotski::is_usual_size;
use super::rules;
use super::symbols::row_texts;
use crate::error::{Result, bail};
use crate::formats::decode::{Line, lines_of, text_of};
use crate::formats::words::is_symbol;
use crate::formats::{Note, ReadOptions};
use crate::puzzle::{BlockDraft, Size};

/// A board and its goal, with walls where they had spaces.
pub struct Walled {
    pub board: Vec<Line>,
    pub goal: Option<String>,
}

/// `None` if the spaces are only layout.
pub fn with_walls(board: &[Line], goal: Option<&str>, options: &ReadOptions) -> Option<Walled> {
    if options.empty.as_ref().is_some_and(|empty| empty.contains(' ')) {
        return None;
    }
    let tray = Tray::of(board).filter(|tray| tray.cells.contains(&' '))?;
    let is_blocks = tray.cells.contains(&'.') || options.empty.is_some();
    let goal_lines = goal.map(lines_of).unwrap_or_default();
    let drawn = Tray::of(&goal_lines).filter(|drawn| drawn.size == tray.size);
    let is_folded = goal.is_some_and(|goal| goal.contains('/'));
    let is_meant = match &drawn {
        Some(drawn) if drawn.outside().eq(tray.outside()) => !tray.is_spoilt_by_indents(),
        Some(drawn) => drawn.outside().next().is_none() && tray.is_stepped(),
        None if is_folded => tray.is_stepped() && folded_width(goal?) == tray.size.width(),
        None if goal_lines.len() > 1 => false,
        None => tray.is_stepped() && !tray.is_spoilt_by_indents() && !tray.is_usual_if_flush(),
    };
    (is_blocks && is_meant).then(|| Walled {
        board: tray.walled(board),
        goal: drawn.map(|drawn| text_of(&drawn.walled(&goal_lines))).or(goal.map(str::to_owned)),
    })
}

/// Accounts for uneven indents that were not taken for an outline. On one line, that of the first
/// row may be lost, and so the outline cannot be known.
pub(super) fn lined_up(board: &[Line], goal: Option<&str>) -> Result<Option<Note>> {
    let is_folded = board.len() == 1;
    let indents = row_texts(board)
        .skip(usize::from(is_folded))
        .map(|(_, row)| row.len() - row.trim_start().len());
    let is_uneven = indents.collect::<BTreeSet<_>>().len() > 1;
    if is_uneven && is_folded && goal.is_some_and(|goal| goal.contains('/')) {
        bail!("spaces begin some rows and not others; draw what lies outside the tray as #");
    }
    Ok(is_uneven.then_some(Note::IndentsIgnored))
}

fn folded_width(goal: &str) -> usize {
    goal.split('/').next().unwrap_or_default().chars().filter(|&symbol| is_symbol(symbol)).count()
}

/// Each cell in the column where it was written.
struct Tray {
    size: Size,
    cells: Vec<char>,
}

fn row_text(line: &Line) -> &str {
    rules::split(&line.text).0.trim_end()
}

impl Tray {
    fn of(lines: &[Line]) -> Option<Self> {
        let texts = || lines.iter().map(row_text).filter(|row| !row.is_empty());
        if !(2..=BlockDraft::LONGEST_SIDE).contains(&texts().count())
            || texts().any(|row| row.len() > 400)
        {
            return None;
        }
        let margin =
            texts().map(|row| row.chars().take_while(|c| c.is_whitespace()).count()).min()?;
        let mut rows: Vec<Vec<char>> =
            texts().map(|row| row.chars().skip(margin).collect()).collect();
        if rows.iter().all(|row| row.iter().skip(1).step_by(2).all(|&symbol| symbol == ' ')) {
            // A space stands between each two cells.
            rows = rows.iter().map(|row| row.iter().copied().step_by(2).collect()).collect();
        }
        let width = rows.iter().map(Vec::len).max()?;
        rows.iter_mut().for_each(|row| row.resize(width, ' '));
        let (size, cells) = (BlockDraft::empty(width, rows.len()).ok()?.size, rows.concat());
        let inside: Vec<usize> = (0..cells.len()).filter(|&cell| cells[cell] != ' ').collect();
        let is_drawn = inside.iter().all(|&cell| is_symbol(cells[cell])) && !size.is_split(&inside);
        is_drawn.then_some(Self { size, cells })
    }

    fn rows(&self) -> impl Iterator<Item = &[char]> {
        self.cells.chunks(self.size.width())
    }

    fn outside(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| self.cells[cell] == ' ')
    }

    fn is_stepped(&self) -> bool {
        self.rows().any(|row| row[0] == ' ')
    }

    /// The same rows without their spaces, if they then make a rectangle.
    fn flush(&self) -> Option<Self> {
        let count = |row: &[char]| row.iter().filter(|&&symbol| symbol != ' ').count();
        let width = self
            .rows()
            .map(count)
            .min()
            .filter(|&least| self.rows().all(|row| count(row) == least))?;
        let cells = self.cells.iter().copied().filter(|&symbol| symbol != ' ').collect();
        Some(Self { size: BlockDraft::empty(width, self.size.height()).ok()?.size, cells })
    }

    fn has_split_piece(&self) -> bool {
        let mut pieces = BTreeMap::<char, Vec<usize>>::new();
        for (cell, &symbol) in self.cells.iter().enumerate().filter(|(_, c)| c.is_alphanumeric()) {
            pieces.entry(symbol).or_default().push(cell);
        }
        pieces.values().any(|cells| self.size.is_split(cells))
    }

    fn is_spoilt_by_indents(&self) -> bool {
        self.has_split_piece() && self.flush().is_some_and(|flush| !flush.has_split_piece())
    }

    /// Whether the rows, lined up, are a board of Rush Hour or of Klotski.
    fn is_usual_if_flush(&self) -> bool {
        let is_usual =
            |size: Size| (size.width() == size.height() && size.width() > 4) || is_usual_size(size);
        self.flush().is_some_and(|flush| is_usual(flush.size))
    }

    fn walled(&self, lines: &[Line]) -> Vec<Line> {
        let mut rows = self.rows().map(|row| String::from_iter(row).replace(' ', "#"));
        let redrawn = |line: &Line| {
            let row = (!row_text(line).is_empty()).then(|| rows.next()).flatten();
            line.with_text(&format!("{} {}", row.unwrap_or_default(), rules::split(&line.text).1))
        };
        lines.iter().map(redrawn).collect()
    }
}
