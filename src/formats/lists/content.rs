//! A text of plain boards, without its comments, its title and its `goal:`.

use super::line::LineReader;
use crate::formats::blocks::rush;
use crate::formats::claim::Sample;
use crate::formats::decode::Line;
use crate::formats::vocabulary::goal_directive;
use crate::formats::words::{is_one_word_grid, without_comment};
use crate::formats::{Note, ReadOptions, hanoi};
use crate::puzzle::Size;

pub(super) struct Content {
    pub lines: Vec<Line>,
    /// The user's, or else the text's own.
    pub goal: Option<String>,
    /// Whether a `goal:` line stands between others, and so may hold for only some boards.
    pub has_inner_goal: bool,
    /// How many lines of the text come before the first of `lines`.
    pub skipped: usize,
    pub notes: Vec<Note>,
}

impl Content {
    pub fn of(Sample { lines: all, options, .. }: Sample) -> Self {
        let (mut lines, mut skipped, mut notes) = (Vec::new(), 0, Vec::new());
        for line in all {
            let bare = line.with_text(without_comment(&line.text));
            let is_comment = bare.is_empty() && !line.is_empty();
            if lines.is_empty() && is_title(&bare, options) {
                notes.push(Note::Skipped(bare));
            } else if !is_comment && (!lines.is_empty() || !bare.is_empty()) {
                lines.push(bare);
            }
            skipped += usize::from(lines.is_empty());
        }
        let filled: Vec<&Line> = lines.iter().filter(|line| !line.is_empty()).collect();
        let is_goal =
            |line: &&Line| goal_directive(&line.text).is_some_and(|goal| !goal.is_empty());
        let has_inner_goal = filled
            .get(1..filled.len().saturating_sub(1))
            .is_some_and(|inner| inner.iter().any(is_goal));
        let own_goal = take_goal(&mut lines);
        Self { lines, goal: options.goal.clone().or(own_goal), has_inner_goal, skipped, notes }
    }

    pub fn filled(&self) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(|line| !line.is_empty())
    }
}

/// Words above the boards. A line that is mostly tiles is a bad board, and is reported as one.
pub(super) fn is_title(line: &Line, options: &ReadOptions) -> bool {
    let text = line.text.trim().trim_start_matches('"');
    let is_board = || {
        hanoi::recognise(text)
            || hanoi::stacks::is_named_peg(text)
            || text.contains(['[', '{'])
            || text.split_whitespace().any(is_one_word_grid)
            || rush::database_line(text).is_some()
            || text.split_whitespace().next().is_some_and(|word| word.contains('/'))
            || (text.len() >= 30 && !text.contains([' ', ',', ';', '\t']))
            || LineReader::default().entry(line, None, options).is_ok()
    };
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let (numbers, others): (Vec<_>, Vec<_>) =
        words.partition(|word| word.chars().all(char::is_numeric));
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    // A row may start with a word for the blank; a title may hold a date and a time.
    let is_prose = letters >= 3
        && (others.len() > 1 || numbers.len() <= 1)
        && numbers.len() <= others.len() + 5;
    is_prose && goal_directive(text).is_none() && size_directive(line).is_none() && !is_board()
}

/// Removes `goal: …` from the lines, with the grid under it if the goal is not on its line.
fn take_goal(content: &mut Vec<Line>) -> Option<String> {
    let index = content.iter().position(|line| goal_directive(&line.text).is_some())?;
    let directive = content.remove(index);
    let goal = goal_directive(&directive.text).unwrap_or_default();
    if !goal.is_empty() {
        return Some(goal.to_owned());
    }
    let end = content[index..].iter().position(Line::is_empty).map_or(content.len(), |n| index + n);
    Some(content.drain(index..end).map(|line| line.text + "\n").collect())
}

pub(super) fn size_directive(line: &Line) -> Option<Size> {
    let (label, size) = line.text.split_once(':')?;
    label.trim().eq_ignore_ascii_case("size").then(|| without_comment(size).trim().parse().ok())?
}
