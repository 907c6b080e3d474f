//! A stream of boards with `goal:` and `size:` lines among them, and which of those holds for which.

use super::content::{is_title, size_directive};
use crate::error::{Result, error};
use crate::formats::blocks::symbols::squares;
use crate::formats::decode::{Line, text_of};
use crate::formats::vocabulary::goal_directive;
use crate::formats::words::without_comment;
use crate::formats::{Entries, Entry, Note, ReadOptions, records};
use crate::puzzle::Size;

/// Where one board ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    Lines,
    Paragraphs,
    /// Before each line that is one number, the board's side.
    Sides,
    Rows(usize),
    /// Before each line of words, such as `Case 2`, that follows a row of tiles.
    Titles,
    /// As `Titles`, and after so many rows of tiles.
    TileRows(usize),
    /// Before each line that opens an array after one has been closed.
    Arrays,
}

impl Cut {
    fn begins(self, above: &[Line], line: &Line) -> bool {
        let ends_paragraph = above.last().is_some_and(Line::is_empty);
        let filled = || above.iter().filter(|line| !line.is_empty());
        if is_directive(line) {
            return true;
        } else if is_directive(&above[0]) {
            // A goal may be drawn under its label.
            return goal_of(&above[0]) != Some("") || (ends_paragraph && filled().count() > 1);
        }
        match self {
            Self::Lines => true,
            Self::Paragraphs => ends_paragraph,
            Self::Sides => line.text.trim().parse::<u16>().is_ok_and(|side| side < 1_000),
            Self::Rows(height) => filled().count() == height,
            Self::Titles => {
                is_words(line) && filled().next_back().is_some_and(|last| !is_words(last))
            }
            Self::TileRows(height) => {
                let rows = filled().rev().take_while(|line| !is_words(line));
                Self::Titles.begins(above, line) || rows.count() == height
            }
            Self::Arrays => {
                let count =
                    |bracket| above.iter().flat_map(|line| line.text.matches(bracket)).count();
                line.text.trim_start().starts_with('[')
                    && above.len() < 2_000
                    && count('[') == count(']')
            }
        }
    }

    /// Among paragraphs a `#` may be a wall, so their comments stay.
    pub fn items(
        self,
        lines: impl Iterator<Item = Result<Line>> + Send,
    ) -> impl Iterator<Item = Result<Item>> + Send {
        let uncommented = move |line: Line| {
            if self == Self::Paragraphs || !line.text.contains('#') {
                return Some(line);
            }
            Some(line.with_text(without_comment(&line.text))).filter(|bare| !bare.is_empty())
        };
        let lines = lines.filter_map(move |line| line.map(uncommented).transpose());
        let mut is_attached = false;
        records::cut(lines, move |above, line| self.begins(above, line)).filter_map(move |record| {
            let item = |mut lines: Vec<Line>| {
                let is_open = lines.pop_if(|last| last.is_empty()).is_none();
                let item = Item::of(lines, is_attached);
                is_attached = is_open && self != Self::Lines;
                item
            };
            record.map(item).transpose()
        })
    }
}

fn is_words(line: &Line) -> bool {
    line.text.contains(char::is_alphabetic) && is_title(line, &ReadOptions::default())
}

fn goal_of(line: &Line) -> Option<&str> {
    goal_directive(without_comment(&line.text))
}

fn is_directive(line: &Line) -> bool {
    goal_of(line).is_some() || size_directive(line).is_some()
}

#[derive(Clone)]
pub(super) enum Item {
    Board(Vec<Line>),
    Goal(Goal),
    Size(Size),
}

#[derive(Clone)]
pub(super) struct Goal {
    pub text: String,
    pub line: usize,
    /// Whether it stands right under the rows of a board.
    pub is_attached: bool,
}

impl Item {
    /// `None` for a paragraph of comments.
    fn of(lines: Vec<Line>, is_attached: bool) -> Option<Self> {
        let first = lines.first()?;
        if let Some(goal) = goal_of(first) {
            let text = if goal.is_empty() { text_of(&lines[1..]) } else { goal.to_owned() };
            return Some(Self::Goal(Goal { text, line: first.number, is_attached }));
        } else if let Some(size) = size_directive(first) {
            return Some(Self::Size(size));
        }
        let is_comment = |line: &Line| without_comment(&line.text).trim().is_empty();
        let is_walled_row = |line: &Line| {
            let row = line.text.trim();
            row.len() > 1
                && !row.contains("  ")
                && squares(row).is_some()
                && row.chars().count() == first.text.trim().chars().count()
        };
        let has_inner_wall = |line: &Line| {
            line.text.matches('#').count() > 1
                && is_walled_row(line)
                && line.text.contains(char::is_alphanumeric)
        };
        let is_walled = lines.iter().take(2).filter(|line| is_walled_row(line)).count() == 2
            && lines.iter().any(|line| line.text.contains('.') || has_inner_wall(line));
        (is_walled || !lines.iter().all(is_comment)).then_some(Self::Board(lines))
    }

    pub fn board(&self) -> Option<&[Line]> {
        match self {
            Self::Board(lines) => Some(lines),
            Self::Goal(_) | Self::Size(_) => None,
        }
    }

    fn goal(&self) -> Option<&Goal> {
        match self {
            Self::Goal(goal) => Some(goal),
            Self::Board(_) | Self::Size(_) => None,
        }
    }
}

/// The boards for which a `goal:` line holds.
#[derive(Clone)]
pub(super) enum Scope {
    /// Those below it, up to the next. The line of the first is known if boards stand above it.
    Below { first_line: Option<usize> },
    /// The one just above it.
    Above,
    /// All, since it is the only one and closes the text or a grid.
    All(Goal),
}

impl Scope {
    /// `items` begin the text, or are all of it.
    pub fn of(items: &[Item], is_whole: bool) -> Self {
        let items: Vec<&Item> =
            items.iter().filter(|item| !matches!(item, Item::Size(_))).collect();
        let goals: Vec<&Goal> = items.iter().filter_map(|item| item.goal()).collect();
        let [begins, ends] = [items.first(), items.last()]
            .map(|item| item.is_some_and(|item| item.goal().is_some()));
        let takes_turns = items
            .iter()
            .zip([false, true].iter().cycle())
            .all(|(item, &is_goal)| item.goal().is_some() == is_goal);
        match goals[..] {
            _ if begins => Self::Below { first_line: None },
            [only] if is_whole && (ends || only.is_attached) => Self::All(only.clone()),
            [_, ..]
                if (takes_turns && (ends || !is_whole))
                    || goals.iter().all(|goal| goal.is_attached) =>
            {
                Self::Above
            }
            _ => Self::Below { first_line: goals.first().map(|goal| goal.line) },
        }
    }
}

/// What reading one board of a series came to.
pub(super) enum Part {
    Puzzle(Result<Entry>),
    Words(Vec<Note>),
}

/// `read` gets each board with its own goal, and with options that hold its size.
pub(super) fn entries(
    items: impl Iterator<Item = Result<Item>> + Send + 'static,
    scope: Scope,
    options: &ReadOptions,
    read: impl Fn(&[Line], Option<&str>, &ReadOptions) -> Part + Send + 'static,
) -> Entries {
    let (mut items, mut options, mut notes) = (items.peekable(), options.clone(), Vec::new());
    let (mut goal, mut unused) = (None, None);
    match &scope {
        Scope::All(only) => goal = Some(only.clone()),
        Scope::Below { first_line } => {
            notes.extend(first_line.map(|line| Note::GoalOnlyBelow { line }))
        }
        Scope::Above => {}
    }
    let has_no_board = |line| {
        let fault = error!("this goal has no board of its own; put each goal above its boards");
        Part::Puzzle(Err(fault.on_line(line)))
    };
    let parts = std::iter::from_fn(move || {
        loop {
            let lines = match items.next() {
                None => return unused.take().map(has_no_board),
                Some(Err(fault)) => return Some(Part::Puzzle(Err(fault))),
                Some(Ok(Item::Board(lines))) => lines,
                Some(Ok(Item::Size(size))) => {
                    options.size = Some(size);
                    continue;
                }
                Some(Ok(Item::Goal(new))) => match scope {
                    Scope::All(_) => continue,
                    Scope::Above => return Some(has_no_board(new.line)),
                    Scope::Below { .. } => {
                        (unused, goal) = (Some(new.line), Some(new));
                        continue;
                    }
                },
            };
            if matches!(scope, Scope::Above) {
                let next = items.next_if(|item| matches!(item, Ok(Item::Goal(_))));
                goal = next.and_then(|item| item.ok()?.goal().cloned());
            }
            return Some(
                match read(&lines, goal.as_ref().map(|goal| goal.text.as_str()), &options) {
                    Part::Puzzle(entry) => {
                        unused = None;
                        Part::Puzzle(entry.map_err(|error| error.on_line(lines[0].number)))
                    }
                    words @ Part::Words(_) => words,
                },
            );
        }
    });
    without_words(parts, notes)
}

/// Each puzzle takes the notes on the words around it.
fn without_words(
    parts: impl Iterator<Item = Part> + Send + 'static,
    mut notes: Vec<Note>,
) -> Entries {
    let mut parts = parts.peekable();
    Box::new(std::iter::from_fn(move || {
        let mut entry = None;
        while let Some(part) =
            parts.next_if(|part| entry.is_none() || matches!(part, Part::Words(_)))
        {
            match part {
                Part::Words(skipped) => notes.extend(skipped),
                Part::Puzzle(puzzle) => entry = Some(puzzle),
            }
        }
        Some(entry?.map(|entry| entry.noting(notes.drain(..))))
    }))
}
