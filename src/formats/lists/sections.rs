//! Cuts a text at its labels, and keeps of each part only its board.

use crate::formats::blocks::symbols::squares;
use crate::formats::decode::{Line, text_of};
use crate::formats::hanoi::stacks::is_named_peg;
use crate::formats::resemblance::numbers;
use crate::formats::vocabulary::{self, Role, goal_directive};
use crate::formats::words::without_comment;
use crate::formats::{Note, leftover};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Label {
    /// As `goal2 =` and `Start 2:` are.
    Numbered(usize),
    Variable,
    /// A line of its own, which is neither a comment nor a list's `goal:`.
    Heading,
    Other,
}

impl Label {
    fn of(text: &str, value: &str) -> Self {
        let (label, is_assigned) =
            (text.split([':', '=']).next().unwrap_or(text), text.contains('='));
        // A number in brackets sizes an array.
        let name =
            label.rsplit("] ").next().and_then(|name| name.split('[').next()).unwrap_or(label);
        let number = numbers(name.rsplit('>').next().unwrap_or(name)).pop();
        // In a list, `final 2:` may be only a board's name.
        let is_telling = is_assigned || vocabulary::telling_word(name).is_some();
        match number.filter(|_| is_telling && text.contains([':', '='])) {
            _ if text.trim_start().starts_with('#') || goal_directive(text).is_some() => {
                Self::Other
            }
            Some(number) => Self::Numbered(number),
            None if is_assigned => Self::Variable,
            None if value.trim().is_empty() => Self::Heading,
            None => Self::Other,
        }
    }
}

pub(super) struct Section {
    pub role: Role,
    pub lines: Vec<Line>,
    /// False before the first label, and after a plain `goal:`, which other formats read too.
    pub has_own_label: bool,
    pub label: Label,
}

/// The sections that hold something.
pub(super) fn of(lines: &[Line], notes: &mut Vec<Note>) -> Vec<Section> {
    let mut sections = cut(lines);
    if sections.len() == 1 {
        return Vec::new();
    }
    for section in &mut sections {
        notes.extend(leftover::skipping(&section.keep_board()));
    }
    // Above a labelled start, a few digits are a size, and no board.
    let has_start = sections[1..].iter().any(|s| s.role == Role::Start && !s.lines.is_empty());
    if has_start && text_of(&sections[0].lines).matches(char::is_numeric).count() < 4 {
        notes.extend(leftover::skipping(
            sections.remove(0).lines.iter().filter(|line| line.text.contains(char::is_alphabetic)),
        ));
    }
    sections.retain(|section| !section.lines.is_empty());
    sections
}

fn cut(lines: &[Line]) -> Vec<Section> {
    let mut sections = vec![Section {
        role: Role::Start,
        lines: Vec::new(),
        has_own_label: false,
        label: Label::Other,
    }];
    let mut is_side_by_side = false;
    for line in lines {
        let second = vocabulary::goal_within(&line.text)
            .or_else(|| vocabulary::start_beside_goal(&line.text));
        let (left, right) = line.text.split_at(second.unwrap_or(line.text.len()));
        let (labelled, last) = ([left, right].map(vocabulary::split), sections.len() - 1);
        if let ([None, None], true, Some(halves)) = (labelled, is_side_by_side, halves(line)) {
            sections[last - 1..]
                .iter_mut()
                .zip(halves)
                .for_each(|(section, half)| section.lines.push(half));
            continue;
        }
        if labelled[0].is_none() {
            let board =
                if right.is_empty() { left } else { left.trim_end_matches([' ', '-', '>', ',']) };
            sections[last].lines.push(line.with_text(board));
        }
        for (part, text) in labelled.into_iter().zip([left, right]) {
            let Some((role, rest)) = part else { continue };
            is_side_by_side =
                labelled.iter().all(|part| part.is_some_and(|(_, rest)| rest.trim().is_empty()));
            // Padding keeps the columns in messages true.
            let padded = " ".repeat(line.column_of(rest) - 1) + rest;
            let has_own_label = !line.text.trim_start().to_lowercase().starts_with("goal:");
            sections.push(Section {
                role,
                lines: vec![line.with_text(&padded)],
                has_own_label,
                label: Label::of(text, rest),
            });
        }
    }
    sections
}

/// In a spreadsheet, empty columns part two grids.
fn halves(line: &Line) -> Option<[Line; 2]> {
    let row = line.text.trim().trim_matches([',', ';']);
    let parts = row.split_once(",,").or_else(|| row.split_once(";;"));
    let half = |half: &str| line.with_text(half.trim_matches([',', ';']));
    parts.map(|(left, right)| [left, right].map(half)).or_else(|| line.halves())
}

impl Section {
    /// Returns the lines that are no part of the board: words, code, and all after an array's end.
    fn keep_board(&mut self) -> Vec<Line> {
        let (mut board, mut skipped) = (Vec::new(), Vec::new());
        let (mut depth, mut is_closed, mut is_in_code) = (0, false, false);
        for line in std::mem::take(&mut self.lines).into_iter().filter(|line| !line.is_empty()) {
            let text = without_comment(&line.text).trim();
            // A goal may be a word, such as `snail`.
            let is_name = self.role == Role::Goal && board.is_empty() && !text.is_empty();
            let is_code = is_in_code
                || (is_closed && !text.starts_with(|c: char| c.is_numeric() || "[({,".contains(c)));
            let is_kept = is_named_peg(text) || !(is_code || (is_prose(&line) && !is_name));
            if is_kept || is_code {
                depth += text.matches(['[', '(', '{']).count() as isize;
                depth -= text.matches([']', ')', '}']).count() as isize;
            }
            // A statement that is skipped goes on to its last bracket.
            is_in_code = !is_kept && is_code && (depth > 0 || text.ends_with('='));
            if is_kept {
                is_closed = depth <= 0 && text.contains([']', ')', '}']);
            }
            if is_kept { &mut board } else { &mut skipped }.push(line);
        }
        self.lines = board;
        skipped
    }
}

fn is_prose(line: &Line) -> bool {
    let text = without_comment(&line.text);
    let numbers = text.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty()).count();
    let has_word = text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3);
    let is_board = squares(&line.text).is_some_and(|row| row.len() > 1)
        || (text.contains('/') && !text.contains("//"))
        || text.contains("hanoi:");
    (text.trim().is_empty() || has_word) && numbers < 2 && !is_board
}
