//! One board a line, of any family.

use super::content::Content;
use super::line::LineReader;
use super::series::{self, Cut, Item, Part, Scope};
use crate::error::Result;
use crate::formats::blocks::likeness::look_like_blocks;
use crate::formats::blocks::rush;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::entry::noting;
use crate::formats::tiles::has_brackets;

use crate::formats::{Entries, Entry, ReadOptions, hanoi};

/// How many lines decide how a list is read.
const SAMPLE: usize = 50;

pub fn claim(text: Sample<'_>) -> Claim<'_> {
    let (content, options) = (Content::of(text), text.options);
    let items: Vec<Item> =
        Cut::Lines.items(text.lines[content.skipped..].iter().cloned().map(Ok)).flatten().collect();
    let scope = Scope::of(&items, text.is_whole);
    let count = items.iter().filter(|item| matches!(item, Item::Board(_))).count();
    let has_goals = items.iter().any(|item| matches!(item, Item::Goal(_)));
    let trial = Trial::best(&items, &scope, options);
    let is_tiles = |(_, entry): &&(Line, Result<Entry>)| {
        entry.as_ref().is_ok_and(|entry| entry.puzzle.tile_board().is_some())
    };
    let fit = match trial.has_boards() {
        // Arrays over several lines are read as a whole.
        true if 2 * trial.lines.iter().filter(is_tiles).count() > trial.lines.len()
            && (count == 1 || !has_brackets(&content.lines) || !text.is_whole) =>
        {
            Fit::Strong
        }
        true if count > 1 && has_goals && trial.lines.iter().all(|(_, entry)| entry.is_ok()) => {
            Fit::Strong
        }
        fits => Fit::Partial.only_if(fits),
    };
    let lone = trial.lines.first().filter(|_| count == 1 && text.is_whole);
    let looks_like = match lone {
        Some((line, _)) if look_like_blocks(std::slice::from_ref(line), None, options) => {
            "a grid of blocks or cars"
        }
        Some(_) => "a board of numbered tiles",
        None => "a list with a board on each line",
    };
    // With words in it, a lone line that fails may be something else altogether.
    let lone = lone.filter(|(line, _)| {
        line.text.matches(char::is_alphabetic).count() > 1 && !hanoi::recognise(&line.text)
    });
    let refusal = lone.and_then(|(_, entry)| entry.clone().err());
    Claim::streaming(fit, looks_like, move |lines| {
        refusal.map_or(Ok(()), Err)?;
        let items = Cut::Lines.items(lines.skip(content.skipped));
        Ok(noting(entries(items, scope, trial.reader, options), content.notes))
    })
}

fn entries(
    items: impl Iterator<Item = Result<Item>> + Send + 'static,
    scope: Scope,
    reader: LineReader,
    options: &ReadOptions,
) -> Entries {
    series::entries(items, scope, options, move |lines, goal, options| {
        Part::Puzzle(reader.entry(&lines[0], goal, options))
    })
}

/// The first lines, and what a reader makes of each.
struct Trial {
    reader: LineReader,
    lines: Vec<(Line, Result<Entry>)>,
}

impl Trial {
    fn new(items: &[Item], scope: &Scope, reader: LineReader, options: &ReadOptions) -> Self {
        let items = items[..items.len().min(3 * SAMPLE)].to_vec();
        let lines: Vec<Line> =
            items.iter().filter_map(|item| Some(item.board()?[0].clone())).take(SAMPLE).collect();
        let entries = entries(items.into_iter().map(Ok), scope.clone(), reader, options);
        Self { reader, lines: lines.into_iter().zip(entries).collect() }
    }

    /// With or without a number before each board.
    fn best(items: &[Item], scope: &Scope, options: &ReadOptions) -> Self {
        let [plain, numbered] =
            [false, true].map(|numbered| Self::new(items, scope, LineReader { numbered }, options));
        let as_plain = plain
            .lines
            .iter()
            .filter(|(line, entry)| entry.is_ok() || is_permutation(line))
            .count();
        let as_numbered = numbered.lines.iter().filter(|(_, entry)| entry.is_ok()).count();
        // On a lone line with rows, one number too many is more likely a slip than a label.
        let is_lone_grid = matches!(&plain.lines[..], [(line, _)] if has_rows(line));
        if as_numbered > as_plain && !is_lone_grid { numbered } else { plain }
    }

    /// Whether the lines are boards of their own, rather than the rows of one.
    fn has_boards(&self) -> bool {
        let has_letters = |line: &Line| line.text.contains(char::is_alphabetic);
        let is_board = |(line, entry): &&(Line, Result<Entry>)| {
            entry.as_ref().is_ok_and(|entry| {
                has_letters(line) || numbers(line).count() != 3 || entry.puzzle.tiles().is_none()
            }) || is_permutation(line)
                || has_rows(line)
                || rush::database_line(&line.text).is_some()
        };
        let count = self.lines.len();
        let boards: Vec<&Line> = self.lines.iter().filter(is_board).map(|(line, _)| line).collect();
        // A row such as `0 1 2 3` reads as a small board by chance, and must not decide.
        let is_by_chance = |(line, entry): &(Line, Result<Entry>)| {
            entry.is_ok() && !has_letters(line) && !has_rows(line) && numbers(line).count() <= 4
        };
        match boards[..] {
            _ if count == 1 => true,
            _ if 2 * boards.len() <= count && self.lines.iter().any(is_by_chance) => false,
            [] => false,
            [only] => has_letters(only) || has_rows(only) || numbers(only).count() > 2 * count,
            _ => true,
        }
    }
}

fn numbers(line: &Line) -> impl Iterator<Item = usize> {
    line.text.split(|c: char| !c.is_ascii_digit()).filter_map(|word| word.parse().ok())
}

/// Whether slashes part the line into rows.
pub(super) fn has_rows(line: &Line) -> bool {
    line.text.trim_end().trim_end_matches('/').contains('/')
}

/// Whether the line has each of 0 to n once, which makes it a board of some size.
fn is_permutation(line: &Line) -> bool {
    let mut numbers: Vec<usize> = numbers(line).collect();
    numbers.sort_unstable();
    numbers.len() >= 4 && numbers.iter().enumerate().all(|(index, &number)| index == number)
}
