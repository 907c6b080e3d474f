//! The few lines that courses put above and below a board: a size with a word, a method's number,
//! the count of tiles and the blank's cell, `END OF FILE`.
//!
//! They are taken off only if the text does not read with them, and their numbers must agree with
//! the board that is left.

use super::blocks::symbols::squares;
use super::claim::Sample;
use super::decode::{Line, Lines};
use super::vocabulary::{self, Role};
use super::words::{SEPARATORS, is_end_marker, is_symbol, without_comment};
use super::{Entry, Note, ReadOptions, choice};
use crate::error::Result;
use crate::puzzle::{Board, Puzzle, Size, Tile};

/// At either end.
const MAX_LINES: usize = 3;

/// The puzzles of the text without its margins, if all of them then read.
pub(super) fn read_within(sample: Sample) -> Option<Vec<Entry>> {
    let is_content = |line: &&Line| {
        !without_comment(&line.text).trim().is_empty()
            || squares(&line.text).is_some_and(|row| row.len() > 1 && row.contains(&'.'))
    };
    let content: Vec<&Line> =
        sample.lines.iter().filter(|line| !line.is_empty()).filter(is_content).collect();
    // A format with keywords knows its own lines.
    let is_signed = choice::is_signed(sample);
    let is_margin =
        |line: &Line| is_end_marker(&line.text) || (!is_signed && is_short_remark(line));
    let above = content.iter().take(MAX_LINES).take_while(|line| is_margin(line)).count();
    let below = content.iter().rev().take(MAX_LINES).take_while(|line| is_margin(line)).count();
    // A heading is taken whole before it is taken in part, so that all its numbers are weighed.
    let heights = || std::iter::once(0).chain((1..=above).rev());
    let cuts = (0..=below).flat_map(|foot| heights().map(move |head| (head, foot)));
    cuts.filter(|&(head, foot)| (1..content.len()).contains(&(head + foot))).find_map(
        |(head, foot)| {
            Margins { header: &content[..head], footer: &content[content.len() - foot..] }
                .read(sample)
        },
    )
}

/// Words, or up to two numbers with a word or two. More may be a row with a fault in it.
fn is_short_remark(line: &Line) -> bool {
    let text = line.text.split(" #").next().unwrap_or_default();
    let words = text.split(SEPARATORS).filter(|word| !word.is_empty()).count();
    let is_short = !text.contains(char::is_numeric) || words <= 4;
    let names_goal = vocabulary::split(text).is_some_and(|(role, _)| role == Role::Goal);
    let is_plain = !text.contains(['/', '|', '[', '{']) && text.matches('.').count() <= 1;
    is_plain
        && is_short
        && !names_goal
        && numbers(line).len() <= 2
        && text.matches(char::is_numeric).count() <= 6
}

fn numbers(line: &Line) -> Vec<i64> {
    let runs = without_comment(&line.text).split(|c: char| !c.is_ascii_digit() && c != '-');
    runs.filter_map(|run| run.trim_end_matches('-').parse().ok()).collect()
}

struct Margins<'a> {
    header: &'a [&'a Line],
    footer: &'a [&'a Line],
}

impl Margins<'_> {
    fn lines(&self) -> impl Iterator<Item = &Line> {
        self.header.iter().chain(self.footer).copied()
    }

    fn read(&self, sample: Sample) -> Option<Vec<Entry>> {
        let mut lines = sample.lines.to_vec();
        lines.retain(|line| self.lines().all(|margin| margin.number != line.number));
        let read = |size: Option<Size>| {
            let options = ReadOptions { size, ..sample.options.clone() };
            let entries = choice::read(
                Sample { lines: &lines, options: &options, ..sample },
                Lines::of(lines.clone()),
            );
            entries.and_then(Iterator::collect::<Result<Vec<Entry>>>).ok()
        };
        let mut entries = read(sample.options.size)
            .or_else(|| read(Some(sample.options.size.xor(self.stated_size())?)))?;
        let (is_lone, first) = (entries.len() == 1, entries.first_mut()?);
        let is_tiles = first.puzzle.tile_board().is_some();
        // Beside blocks, a lone word may be a row with a slip in it.
        let is_row = |line: &Line| {
            !is_tiles
                && squares(&line.text).is_some()
                && line.text.contains(|c: char| is_symbol(c) && !c.is_numeric() && c != '-')
        };
        if self.lines().any(|line| is_row(line) && !is_end_marker(&line.text))
            || !self.footer_suits(&first.puzzle, is_lone)
        {
            return None;
        }
        let [above, below] =
            [self.header, self.footer].map(|lines| stated_goal(lines, &first.puzzle));
        // Pairs have their goals, so a lone number above them can only be a count or a method.
        let is_count =
            sample.options.pair && self.header.iter().flat_map(|line| numbers(line)).count() == 1;
        if above.is_none() && !is_count && !self.header_suits(&first.puzzle) {
            return None;
        }
        let unused =
            [(self.header, above.is_none()), (self.footer, above.is_some() || below.is_none())];
        let skipped =
            unused.into_iter().filter(|&(_, is_unused)| is_unused).flat_map(|(lines, _)| lines);
        first.notes.extend(skipped.map(|line| Note::skipped(line)));
        if let Some(goal) = above.or(below) {
            entries.iter_mut().for_each(|entry| aim(entry, &goal));
        }
        Some(entries)
    }

    fn stated_size(&self) -> Option<Size> {
        let [width, height] = numbers(self.header.last()?)[..] else { return None };
        Size::new(width.try_into().ok()?, height.try_into().ok()?).ok()
    }

    /// Its last numbers must be the board's size, and only one other may come before them.
    fn header_suits(&self, puzzle: &Puzzle) -> bool {
        let rows: Vec<Vec<i64>> =
            self.header.iter().map(|line| numbers(line)).filter(|row| !row.is_empty()).collect();
        let Some((last, before)) = rows.split_last() else { return true };
        let Some([width, height]) =
            size_of(puzzle).map(|size| [size.width() as i64, size.height() as i64])
        else {
            return false;
        };
        let is_size = match last[..] {
            [side] => {
                [width, height] == [side; 2] || [width * height - 1, width * height].contains(&side)
            }
            _ => *last == [width, height] || *last == [height, width],
        };
        is_size && before.concat().len() <= 1
    }

    /// Under a list, only an end is no bad board. Under a board, numbers may be a row cut short.
    fn footer_suits(&self, puzzle: &Puzzle, is_lone: bool) -> bool {
        let is_square = size_of(puzzle).is_none_or(|size| size.width() == size.height());
        self.footer.iter().all(|line| {
            let is_end =
                is_end_marker(&line.text) || ["0", "0 0", "-1"].contains(&line.text.trim());
            is_end || (is_lone && (is_square || line.text.contains(char::is_alphabetic)))
        })
    }
}

/// The count of tiles and then the blank's cell, or -1 for the last, make a goal.
fn stated_goal(lines: &[&Line], puzzle: &Puzzle) -> Option<Board> {
    let size = puzzle.tiles()?.size();
    let numbers: Vec<i64> = lines.iter().flat_map(|line| numbers(line)).collect();
    let ([count, blank], last) = (<[i64; 2]>::try_from(numbers).ok()?, size.cells() - 1);
    let blank = if blank == -1 { last } else { usize::try_from(blank).ok()? };
    let mut tiles: Vec<Tile> = (1..=last as Tile).collect();
    (count == last as i64 && blank <= last).then(|| {
        tiles.insert(blank, 0);
        Board::from_permutation(size, tiles)
    })
}

fn size_of(puzzle: &Puzzle) -> Option<Size> {
    match puzzle {
        Puzzle::Tiles(_) | Puzzle::Partial(_) => puzzle.tile_board().map(Board::size),
        Puzzle::Blocks(blocks) => Some(blocks.size),
        Puzzle::Hanoi(_) => None,
    }
}

fn aim(entry: &mut Entry, goal: &Board) {
    if let Puzzle::Tiles(puzzle) = &mut entry.puzzle
        && entry.lacks_goal
        && puzzle.size() == goal.size()
    {
        (puzzle.goal, entry.lacks_goal) = (goal.clone(), false);
        entry
            .notes
            .push(Note::GoalFromNumbers { tiles: goal.size().cells() - 1, blank: goal.blank() });
    }
}
