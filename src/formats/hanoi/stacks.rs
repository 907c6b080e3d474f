//! A list of discs for each peg: `[[3, 2, 1], [], []]`, `{"A": [3, 2, 1], …}` or `Peg 1: 3 2 1`.

use std::collections::BTreeMap;

use crate::error::{Result, bail};
use crate::formats::{Entry, Format, Note, ReadOptions};
use crate::puzzle::{HanoiPuzzle, Peg};

const OPENERS: [char; 3] = ['[', '(', '{'];
const CLOSERS: [char; 3] = [']', ')', '}'];
const PEG_WORDS: [&str; 6] = ["peg", "rod", "tower", "pole", "stack", "post"];
const SIDES: [&str; 8] = ["left", "middle", "mid", "center", "centre", "right", "aux", "auxiliary"];
/// No longer text is a position of Hanoi.
const LONGEST: usize = 2_000;

pub struct Stacks {
    lists: Vec<Vec<u32>>,
    /// Empty if the pegs have none.
    names: Vec<String>,
}

/// `None` if the board and its goal do not look like this.
pub fn parse(board: &str, goal: Option<&str>, options: &ReadOptions) -> Option<Result<Entry>> {
    let (start, end) = (Stacks::parse(board)?, goal.and_then(Stacks::parse));
    let is_hanoi = start.cannot_be_tiles() || end.as_ref().is_some_and(Stacks::cannot_be_tiles);
    let read = || {
        if let Some(end) = &end {
            start.check_goal(end)?;
        }
        let entry = super::entry(start.pegs(), start.places()?, goal)?;
        let is_lettered =
            start.names.iter().zip('a'..).all(|(name, letter)| name.parse() == Ok(letter));
        let names = (!is_lettered).then(|| Note::PegNames(start.names.clone()));
        Ok(entry.noting([Note::PegLists { is_top_first: !start.is_bottom_first() }]).noting(names))
    };
    let is_allowed = options.format != Some(Format::Tiles);
    (options.format == Some(Format::Hanoi) || (is_hanoi && is_allowed)).then(read)
}

/// Whether the line gives one peg by its name.
pub fn is_named_peg(text: &str) -> bool {
    named_peg(text).is_some()
}

fn named_peg(text: &str) -> Option<(String, Vec<u32>)> {
    let (label, list) = text.split_once([':', '='])?;
    let label = label.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let name = PEG_WORDS.iter().find_map(|word| label.strip_prefix(word)).unwrap_or(&label);
    let name = name.trim_matches([' ', '_']);
    let is_name = name.len() == 1 || SIDES.contains(&name);
    Some((name.to_owned(), discs(list)?)).filter(|_| is_name)
}

fn discs(list: &str) -> Option<Vec<u32>> {
    let is_remark = |word: &&str| {
        ["", "empty", "bottom", "top"].iter().any(|remark| word.eq_ignore_ascii_case(remark))
    };
    let words = list.split(|c: char| c.is_whitespace() || ",;[](){}".contains(c));
    words.filter(|word| !is_remark(word)).map(|word| word.parse().ok()).collect()
}

impl Stacks {
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        let by_line: Option<_> =
            text.lines().filter(|line| !line.trim().is_empty()).map(named_peg).collect();
        let stacks = by_line.map(Self::named).filter(|stacks| stacks.pegs() > 1);
        stacks.or_else(|| Self::literal(text)).filter(|stacks| stacks.pegs() > 1)
    }

    /// Pegs that are lettered or numbered stand in that order, and others as they come.
    fn named(mut pegs: Vec<(String, Vec<u32>)>) -> Self {
        if pegs.iter().all(|(name, _)| name.len() == 1) {
            pegs.sort();
        }
        let (names, lists) = pegs.into_iter().unzip();
        Self { lists, names }
    }

    fn literal(text: &str) -> Option<Self> {
        let value = text.split_once('=').map_or(text, |(_, value)| value);
        let value = value.trim_matches(|c: char| c.is_whitespace() || ";,\"".contains(c));
        let inner = value.strip_prefix(OPENERS)?.strip_suffix(CLOSERS)?;
        let inner = inner.trim_end().trim_end_matches(',');
        let items = || {
            inner
                .split_inclusive(CLOSERS)
                .map(|item| item.trim_start_matches([',', ' ', '\n', '\t']))
        };
        if !items().all(|item| item.matches(OPENERS).count() == 1 && item.ends_with(CLOSERS)) {
            return None;
        }
        let unnamed =
            || Some(Self { lists: items().map(discs).collect::<Option<_>>()?, names: Vec::new() });
        items().map(named_peg).collect::<Option<_>>().map(Self::named).or_else(unnamed)
    }

    pub fn pegs(&self) -> usize {
        self.lists.len()
    }

    fn is_bottom_first(&self) -> bool {
        self.lists.iter().all(|list| list.is_sorted_by(|under, over| under > over))
    }

    fn sizes(&self) -> Vec<u32> {
        let mut sizes = self.lists.concat();
        sizes.sort_unstable();
        sizes
    }

    /// Whether it is a legal position with the discs 1, 2, 3 and so on.
    pub fn could_be_hanoi(&self) -> bool {
        let sizes = self.sizes();
        (3..=4).contains(&self.pegs())
            && self.is_bottom_first()
            && sizes.iter().zip(1..).all(|(&size, rank)| size == rank)
    }

    /// The rows of a tile board are of one length, though the last may lack the blank.
    pub fn cannot_be_tiles(&self) -> bool {
        let Some((last, rows)) = self.lists.split_last() else { return false };
        let width = self.lists[0].len();
        let is_grid = width > 1
            && rows.iter().all(|row| row.len() == width)
            && (width - 1..=width).contains(&last.len());
        self.lists.iter().any(Vec::is_empty)
            || (self.could_be_hanoi() && !(is_grid && self.names.is_empty()))
    }

    fn check_goal(&self, goal: &Self) -> Result<()> {
        if goal.sizes() != self.sizes() {
            bail!("the goal has other discs than the start");
        } else if !self.names.is_empty() && !goal.names.is_empty() && goal.names != self.names {
            bail!("the goal must name the same pegs as the start, in the same order");
        }
        Ok(())
    }

    /// The peg of each disc, smallest first.
    pub(super) fn places(&self) -> Result<Vec<Peg>> {
        HanoiPuzzle::check_peg_count(self.pegs())?;
        let mut places = BTreeMap::new();
        for (list, peg) in self.lists.iter().zip(0..) {
            if let Some(size) = list.iter().find(|&&size| places.insert(size, peg).is_some()) {
                bail!("disc {size} appears twice");
            }
        }
        if !self.is_bottom_first() && !self.lists.iter().all(|list| list.is_sorted()) {
            bail!("a disc lies on a smaller one; list each peg's discs from the bottom");
        }
        Ok(places.into_values().collect())
    }
}
