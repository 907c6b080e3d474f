//! A file with a grid, a row a line, and its goal after an empty line.

use super::likeness::look_like_blocks;
use super::plain::plain_rows;
use super::symbols::{Symbols, squares};
use super::{grid, rules};
use crate::error::{Result, bail};
use crate::formats::Note;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, lines_of, text_of};
use crate::formats::tiles::partial;
use crate::formats::vocabulary::goal_directive;
use crate::formats::words::{is_one_word_grid, is_square, whole_number, without_comment};
use crate::formats::{Entry, Format, ReadOptions};

pub fn claim(Sample { lines, is_whole, options }: Sample<'_>) -> Claim<'_> {
    let grids = Grids::of(&plain_rows(if is_whole { lines } else { &[] }, options));
    // Rows of lettered tiles look like titles to the reader of numbered ones.
    if let Some(tiles) = grids.as_lettered_tiles(options) {
        return Claim::one(Fit::Likely, "tiles with letters or a partial goal", || {
            Ok(tiles?.noting(grids.notes))
        });
    }
    let is_row = |line: &Line| line.text.trim().chars().count() < 36 && !line.text.contains('/');
    let has_rows = is_whole && lines.iter().all(is_row);
    let is_asked_for = matches!(options.format, Some(Format::Blocks | Format::RushHour));
    let fit = match grids.hold_blocks(options) || (is_asked_for && has_rows) {
        true if grids.grids.len() > 2 => Fit::Partial,
        true => Fit::Likely,
        false => Fit::Partial.only_if(options.names_an_exit() && has_rows),
    };
    Claim::one(fit, "a grid of blocks or cars", || grids.parse(options))
}

/// One board among several, if it is one of blocks. Its goal stands in the options.
pub fn parse_one(lines: &[Line], options: &ReadOptions) -> Option<Result<Entry>> {
    let grids = Grids::of(&plain_rows(lines, options));
    let is_asked_for = matches!(options.format, Some(Format::Blocks | Format::RushHour));
    (is_asked_for || grids.hold_blocks(options)).then(|| grids.parse(options))
}

/// The first grid of a text, if that is one of blocks, for the user to point at its symbols.
pub(crate) fn symbol_grid(text: &str) -> Option<Symbols> {
    let grids = Grids::of(&lines_of(text));
    let symbols = Symbols::read(grids.grids.first()?, None).ok();
    symbols
        .filter(|symbols| symbols.size.height() > 1 && grids.hold_blocks(&ReadOptions::default()))
}

/// The grids of a file, without its comments and title.
struct Grids {
    grids: Vec<Vec<Line>>,
    /// From a `goal:` line above them.
    leading_goal: Option<String>,
    notes: Vec<Note>,
}

impl Grids {
    fn of(lines: &[Line]) -> Self {
        let is_narrow = lines.iter().all(|line| {
            rules::split(&line.text).0.trim().chars().count() <= 1
                || goal_directive(&line.text).is_some()
        });
        let is_decoration =
            |line: &&Line| (line.text.trim() == "#" && !is_narrow) || is_frame(&line.text);
        let lines: Vec<&Line> = lines.iter().filter(|line| !is_decoration(line)).collect();
        let width = |line: &Line| squares(before_comment(&line.text)).map(|row| row.len());
        let widths: Vec<usize> = lines.iter().take(100).filter_map(|line| width(line)).collect();
        let frequency = |width: &&usize| widths.iter().filter(|other| other == width).count();
        let usual = widths.iter().max_by_key(frequency).filter(|width| frequency(width) > 1);

        let (mut grids, mut notes, mut leading_goal) = (vec![Vec::new()], Vec::new(), None);
        for (index, line) in lines.iter().enumerate() {
            let is_row = usual.is_some() && width(line).as_ref() == usual;
            let mut text = if is_row { before_comment(&line.text) } else { &line.text };
            let has_letters = |text: &str| {
                text.split('#')
                    .next()
                    .is_some_and(|row| row.contains(|c: char| c.is_alphabetic() || c == '.'))
            };
            if !is_row && (width(line).is_none() || !has_letters(text)) && !is_shaped_row(text) {
                text = without_comment(text);
            }
            let (directive, is_first) = (goal_directive(text), grids.iter().all(Vec::is_empty));
            if is_first && leading_goal.is_none() && directive.is_some_and(|goal| !goal.is_empty())
            {
                leading_goal = directive.map(str::to_owned);
                continue;
            }
            let directive = directive.filter(|_| !is_first);
            if line.is_empty() || directive.is_some() {
                grids.push(Vec::new());
            }
            let line = line.with_text(directive.unwrap_or(text));
            let stands_apart = lines.get(index + 1).is_some_and(|next| next.is_empty());
            let is_word = squares(&line.text).is_some_and(|row| row.into_iter().all(is_square));
            let is_prose = !is_word || (stands_apart && usual.is_some());
            let is_title = is_first
                && !is_row
                && is_prose
                && (stands_apart || !is_shaped_row(&line.text))
                && !line.text.contains(['/', '='])
                && line.text.trim_start().starts_with(char::is_alphabetic);
            let is_heading = is_first
                && !is_row
                && usual.is_some_and(|&width| is_count(&line.text, width, !notes.is_empty()));
            if is_title || is_heading {
                notes.push(Note::Skipped(line));
            } else if let Some(grid) = grids.last_mut().filter(|_| !line.is_empty()) {
                grid.push(line);
            }
        }
        grids.retain(|grid| !grid.is_empty());
        Self { grids, leading_goal, notes }
    }

    /// False for tiles, and for a list with a whole grid on each line.
    fn hold_blocks(&self, options: &ReadOptions) -> bool {
        let Some(board) = self.grids.first() else { return false };
        let is_whole = |line: &Line| is_one_word_grid(rules::split(&line.text).0.trim());
        let is_list = board.iter().any(is_whole)
            && (board.len() > 1 || self.grids.len() != 2 || !self.grids[1][0].text.contains('.'));
        !is_list && look_like_blocks(board, self.goal(options).as_deref(), options)
    }

    fn as_lettered_tiles(&self, options: &ReadOptions) -> Option<Result<Entry>> {
        let ([board] | [board, _]) = &self.grids[..] else { return None };
        let is_open = options.format.is_none() && board.len() > 1;
        let tiles = partial::parse(board, &self.goal(options).filter(|_| is_open)?, options);
        // Two ordinary boards are a list, and no board with its goal.
        tiles.filter(|entry| !entry.as_ref().is_ok_and(|entry| entry.puzzle.tiles().is_some()))
    }

    fn goal(&self, options: &ReadOptions) -> Option<String> {
        let own = || self.grids.get(1).map(|grid| text_of(grid)).or(self.leading_goal.clone());
        options.goal.clone().or_else(own)
    }

    /// Two grids are a board and its goal.
    fn parse(self, options: &ReadOptions) -> Result<Entry> {
        match (&self.grids[..], &self.leading_goal) {
            ([], _) => bail!("there is no grid in the text"),
            ([board], _) | ([board, _], None) => {
                Ok(grid::parse(board, self.goal(options).as_deref(), options)?.noting(self.notes))
            }
            (grids, _) => bail!(
                "empty lines part the text into {} grids, which are neither a board and its goal \
                 nor boards that need no goal drawn",
                grids.len()
            ),
        }
    }
}

/// Whether the text may be a row of a tray that has gaps, such as `aa  b.`, rather than words.
fn is_shaped_row(text: &str) -> bool {
    let is_run = |word: &str| {
        let mut letters: Vec<char> = word.chars().filter(|c| c.is_alphabetic()).collect();
        let count = letters.len();
        letters.dedup();
        word.chars().all(is_square) && (count == 0 || letters.len() == 1 || letters.len() < count)
    };
    let has_word = |word: &str| {
        word.len() > 3 && word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
    };
    !text.trim_start().starts_with('#')
        && !text.contains(" # ")
        && text.split_whitespace().all(|word| is_run(word) && !has_word(word))
}

/// In a grid a lone `#` is a wall, so a comment after a row starts with ` # ` and a word.
fn before_comment(text: &str) -> &str {
    match text.split_once(" # ") {
        Some((row, _)) if squares(text).is_none() => row,
        _ => text,
    }
}

/// The top or the bottom of a drawn frame.
fn is_frame(text: &str) -> bool {
    let text = text.trim();
    text.len() > 2
        && text.starts_with(['+', '┌', '└', '╔', '╚'])
        && text.chars().all(|c| "+-=".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c))
}

/// A size that holds the grid's `width`, or a small number under one.
fn is_count(text: &str, width: usize, follows_heading: bool) -> bool {
    let numbers: Option<Vec<i64>> = text
        .split([' ', '\t', ',', 'x'])
        .filter(|word| !word.is_empty())
        .map(whole_number)
        .collect();
    numbers.is_some_and(|numbers| match numbers[..] {
        [count] => count == width as i64 || (follows_heading && text.trim().len() + 1 < width),
        [a, b] => [a, b].contains(&(width as i64)),
        _ => false,
    })
}
