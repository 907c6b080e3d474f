//! Several boards that span lines: parted by empty lines, by their sides, or only by their height.

use std::collections::BTreeSet;

use super::content::{Content, is_title};
use super::list::has_rows;
use super::series::{self, Cut, Goal, Item, Part, Scope};
use crate::error::{Result, bail};
use crate::formats::blocks::grids;
use crate::formats::blocks::symbols::squares;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, text_of};
use crate::formats::entry::noting;
use crate::formats::words::{whole_number, without_comment};
use crate::formats::{Entries, Entry, Format, Note, ReadOptions, field, leftover};
use crate::puzzle::{Puzzle, Size};

/// How many boards decide how the text is cut.
const SAMPLE: usize = 60;
const LOOKS_LIKE: &str = "several boards, each over several lines";

pub fn claim(sample: Sample<'_>) -> Claim<'_> {
    let (content, options) = (Content::of(sample), sample.options);
    let plan = plans(sample, &content).into_iter().find_map(|plan| Some((plan.fit(sample)?, plan)));
    let (fit, plan) =
        plan.unwrap_or_else(|| (Fit::None, Plan::new(sample, Cut::Paragraphs, 0, None)));
    Claim::streaming(fit, LOOKS_LIKE, move |lines| {
        let titles = if plan.skipped > 0 { content.notes } else { Vec::new() };
        Ok(noting(plan.entries(lines, options), titles))
    })
}

/// A way to read the text.
#[derive(Clone)]
struct Plan {
    cut: Cut,
    /// How many lines are titles.
    skipped: usize,
    /// The line that gives the number of boards.
    count_line: Option<usize>,
    /// Whether each second grid of blocks is a goal.
    is_in_twos: bool,
    scope: Scope,
    /// The number of boards in the sample, and whether any spans lines.
    boards: usize,
    spans_lines: bool,
    has_goals: bool,
}

/// From the most telling cut to the least.
fn plans(sample: Sample, content: &Content) -> Vec<Plan> {
    let plan = |cut, skipped| Plan::new(sample, cut, skipped, None);
    let mut plans = Vec::new();
    let count = content
        .lines
        .first()
        .and_then(|first| whole_number(first.text.trim_end_matches([',', ';'])));
    if let Some(count) =
        count.and_then(|count| usize::try_from(count).ok()).filter(|&count| count > 0)
    {
        let height = match sample.is_whole {
            true => Some((content.filled().count() - 1) / count),
            false => first_height(content.filled().skip(1), 1, content, sample.options),
        };
        let cuts = height
            .filter(|&height| height > 0)
            .map(Cut::Rows)
            .into_iter()
            .chain([Cut::Paragraphs, Cut::Sides]);
        let counted =
            cuts.map(|cut| Plan::new(sample, cut, content.skipped, Some(content.lines[0].number)));
        plans.extend(counted.filter(|plan| {
            if sample.is_whole { plan.boards == count } else { plan.boards <= count }
        }));
        plans.push(plan(Cut::Sides, content.skipped));
    }
    if !sample.is_whole && content.lines.first().is_some_and(|first| first.text.contains('[')) {
        plans.push(plan(Cut::Arrays, content.skipped));
    }
    plans.push(plan(Cut::Paragraphs, 0));
    let height = first_height(content.filled(), 2, content, sample.options);
    if let Some(height) = height {
        // Only where each title has one grid can their heights differ.
        let titled = plan(Cut::Titles, content.skipped);
        plans.extend(titled.trial(sample).iter().all(Result::is_ok).then_some(titled));
        plans.push(plan(Cut::TileRows(height), content.skipped));
    }
    plans
}

/// The height of the tallest board that the rows begin with.
fn first_height<'a>(
    rows: impl Iterator<Item = &'a Line>,
    least: usize,
    content: &Content,
    options: &ReadOptions,
) -> Option<usize> {
    let rows: Vec<Line> = rows.take(Size::LONGEST_SIDE).cloned().collect();
    let is_tiles = |entry: Entry| entry.puzzle.tile_board().is_some();
    (least..=rows.len()).rfind(|&height| {
        field::numbered(&rows[..height], content.goal.as_deref(), options).is_ok_and(is_tiles)
    })
}

impl Plan {
    fn new(sample: Sample, cut: Cut, skipped: usize, count_line: Option<usize>) -> Self {
        let lines = sample.lines[skipped..].iter().filter(|line| Some(line.number) != count_line);
        let items: Vec<Item> = cut.items(lines.cloned().map(Ok)).flatten().collect();
        let boards: Vec<&[Line]> = items
            .iter()
            .filter_map(Item::board)
            .filter(|lines| !is_words(lines, sample.options))
            .collect();
        let has_goals = items.iter().any(|item| matches!(item, Item::Goal(_)));
        let is_in_twos = cut == Cut::Paragraphs && !has_goals && are_in_twos(&boards, sample);
        Self {
            cut,
            skipped,
            count_line,
            is_in_twos,
            scope: if is_in_twos { Scope::Above } else { Scope::of(&items, sample.is_whole) },
            boards: boards.len(),
            spans_lines: boards.iter().any(|lines| {
                lines.len() > 1
                    && !lines
                        .iter()
                        .any(|line| has_rows(&line.with_text(without_comment(&line.text))))
            }),
            has_goals,
        }
    }

    fn trial(&self, sample: Sample) -> Vec<Result<Entry>> {
        let lines: Vec<_> = sample.lines.iter().cloned().map(Ok).collect();
        self.entries(lines.into_iter(), sample.options).take(SAMPLE).collect()
    }

    /// `None` unless most of the first boards read.
    fn fit(&self, sample: Sample) -> Option<Fit> {
        if self.boards < 2 && self.count_line.is_none() {
            return None;
        }
        let entries = self.trial(sample);
        let good: Vec<&Entry> = entries.iter().flatten().collect();
        let has_blocks = good.iter().any(|entry| matches!(entry.puzzle, Puzzle::Blocks(_)));
        (2 * good.len() > entries.len()).then_some(match self.cut {
            // Two grids of blocks are sooner a board and its goal.
            _ if has_blocks && self.boards == 2 && !self.has_goals => Fit::Partial,
            _ if self.count_line.is_some() => Fit::Strong,
            _ if !self.spans_lines => Fit::Faint,
            Cut::Paragraphs if good.len() < entries.len() && !has_blocks => Fit::Likely,
            Cut::Rows(_) | Cut::Titles | Cut::TileRows(_) if sample.is_whole => Fit::Likely,
            Cut::Lines
            | Cut::Paragraphs
            | Cut::Sides
            | Cut::Rows(_)
            | Cut::Titles
            | Cut::TileRows(_)
            | Cut::Arrays => Fit::Strong,
        })
    }

    fn entries(
        &self,
        lines: impl Iterator<Item = Result<Line>> + Send + 'static,
        options: &ReadOptions,
    ) -> Entries {
        let (is_in_twos, mut is_goal, own_options) = (self.is_in_twos, true, options.clone());
        let count_line = self.count_line;
        let lines = lines
            .skip(self.skipped)
            .filter(move |line| !line.as_ref().is_ok_and(|line| Some(line.number) == count_line));
        let items = self.cut.items(lines).map(move |item| match item? {
            Item::Board(lines) if is_in_twos && !is_words(&lines, &own_options) => {
                is_goal = !is_goal;
                let goal =
                    || Goal { text: text_of(&lines), line: lines[0].number, is_attached: false };
                Ok(if is_goal { Item::Goal(goal()) } else { Item::Board(lines) })
            }
            item => Ok(item),
        });
        let mut entries = series::entries(items, self.scope.clone(), options, part);
        if matches!(self.cut, Cut::TileRows(_)) {
            entries = of_one_height(entries);
        }
        noting(entries, is_in_twos.then_some(Note::Paired).into_iter().collect())
    }
}

/// Where only their height parts the grids, one of another height has been cut in the wrong place.
fn of_one_height(entries: Entries) -> Entries {
    let mut first = None;
    Box::new(entries.map(move |entry| {
        let entry = entry?;
        let height = entry.puzzle.tile_board().map(|board| board.size().height());
        if height != *first.get_or_insert(height) {
            bail!("a grid has other rows than the first; put an empty line between the grids");
        }
        Ok(entry)
    }))
}

/// Whether the user asks for pairs of block grids, or each second grid draws only some of the
/// pieces of the one before it, as a goal does.
fn are_in_twos(boards: &[&[Line]], Sample { options, is_whole, .. }: Sample) -> bool {
    let pieces = |grid: &[Line]| {
        text_of(grid).chars().filter(|c| c.is_alphanumeric()).collect::<BTreeSet<_>>().len()
    };
    let is_pair = |two: &[&[Line]]| {
        let options = ReadOptions { goal: Some(text_of(two[1])), ..options.clone() };
        (options.pair || pieces(two[1]) < pieces(two[0]))
            && grids::parse_one(two[0], &options).is_some_and(|entry| entry.is_ok())
    };
    boards.len() > 2
        && (boards.len().is_multiple_of(2) || !is_whole)
        && boards.chunks_exact(2).take(SAMPLE / 2).all(is_pair)
}

/// Whether the paragraph is a title or a remark.
fn is_words(lines: &[Line], options: &ReadOptions) -> bool {
    let is_word = |line: &Line| {
        line.text.contains(char::is_alphabetic)
            && (lines.len() == 1 || squares(&line.text).is_none())
    };
    let bare = |line: &Line| line.with_text(without_comment(&line.text));
    lines.iter().any(is_word)
        && lines.iter().all(|line| {
            (bare(line).is_empty() && squares(&line.text).is_none())
                || (is_word(line) && is_title(&bare(line), options))
        })
}

fn part(lines: &[Line], own_goal: Option<&str>, options: &ReadOptions) -> Part {
    if is_words(lines, options) {
        return Part::Words(leftover::skipping(lines));
    }
    if let [line] = lines
        && line.text.contains('/')
    {
        return Part::Puzzle(field::parse(
            &[line.with_text(without_comment(&line.text))],
            own_goal,
            options,
        ));
    }
    let goal = options.goal.as_deref().or(own_goal);
    let blocks = || {
        let options = ReadOptions { goal: goal.map(str::to_owned), ..options.clone() };
        grids::parse_one(lines, &options).filter(|_| options.format != Some(Format::Tiles))
    };
    let says_blocks = options.names_an_exit()
        || matches!(options.format, Some(Format::Blocks | Format::RushHour));
    Part::Puzzle(match says_blocks.then(blocks).flatten() {
        Some(entry) => entry,
        None => numbered(lines, goal, options).or_else(|error| blocks().unwrap_or(Err(error))),
    })
}

/// A board of numbers, perhaps with words above or below it.
fn numbered(lines: &[Line], goal: Option<&str>, options: &ReadOptions) -> Result<Entry> {
    let bare = lines.iter().map(|line| line.with_text(without_comment(&line.text)));
    let bare: Vec<Line> = bare.filter(|line| !line.is_empty()).collect();
    field::numbered(&bare, goal, options).or_else(|error| {
        let is_row = |line: &Line| !is_title(line, options);
        let (Some(first), Some(last)) =
            (bare.iter().position(is_row), bare.iter().rposition(is_row))
        else {
            return Err(error);
        };
        let skipped = leftover::skipping(bare[..first].iter().chain(&bare[last + 1..]));
        Ok(field::numbered(&bare[first..=last], goal, options)?.noting(skipped))
    })
}
