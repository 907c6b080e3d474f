//! A start and a goal, each under or after a label, or side by side under two.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::sections::{self, Label, Section};
use crate::error::{Result, bail, error};
use crate::formats::blocks::symbols::squares;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, Lines, text_of};
use crate::formats::entry::noting;
use crate::formats::hanoi::stacks::{self, Stacks};
use crate::formats::resemblance::is_board;
use crate::formats::vocabulary::{self, Role};
use crate::formats::words::without_comment;
use crate::formats::{Entries, Entry, ReadOptions, field, records};

const LOOKS_LIKE: &str = "a start and a goal under labels";

struct Pair {
    start: Vec<Line>,
    goal: Option<Vec<Line>>,
}

pub fn claim(Sample { lines, is_whole, options }: Sample<'_>) -> Claim<'_> {
    if let Some(tower) = tower(lines, options) {
        return Claim::one(Fit::Labelled, "Hanoi with named pegs", || tower);
    }
    let mut notes = Vec::new();
    let sections = sections::of(if is_whole { lines } else { first_pairs(lines) }, &mut notes);
    let [labels_start, labels_goal] = [Role::Start, Role::Goal]
        .map(|role| sections.iter().any(|s| s.role == role && s.has_own_label));
    let goals = sections.iter().filter(|section| section.role == Role::Goal).count();
    // Other formats would take such a goal for one more start.
    let has_bare_goal = sections.iter().any(|section| {
        section.role == Role::Goal
            && section.label != Label::Other
            && is_board(&text_of(&section.lines))
    });
    let pairs = pairs(sections).unwrap_or_default();
    if is_whole && has_bare_goal && pairs.is_empty() {
        return Claim::one(Fit::Labelled, LOOKS_LIKE, || {
            bail!("a goal has no start of its own; put each goal right after its start")
        });
    }
    let entries: Vec<_> = pairs.iter().map(|pair| entry(pair, options)).collect();
    let reads = entries.iter().any(Result::is_ok);
    let fit = match (labels_goal && !pairs.is_empty(), reads) {
        (true, true) => Fit::Labelled,
        // A comment may be a label, or only sound like one.
        (true, false) if labels_start && has_commented_label(lines) => Fit::Strong,
        (true, false) if labels_start => Fit::Labelled,
        (true, false) => Fit::Likely,
        // To a list, the label of a start is a name.
        (false, _) => Fit::Likely.only_if(reads && labels_start),
    };
    if !is_whole {
        let options = options.clone();
        let has_pairs = pairs.len() > 1 && goals == pairs.len();
        return Claim::streaming(fit.only_if(has_pairs), LOOKS_LIKE, move |lines| {
            in_turns(lines, options)
        });
    }
    Claim::streaming(fit, LOOKS_LIKE, move |_| match &entries[..] {
        [] => bail!("no label such as start: or goal: is followed by a board"),
        [Err(error)] => Err(error.clone()),
        _ => Ok(noting(Box::new(entries.into_iter()), notes)),
    })
}

/// Pegs may be named as labels are: `Source`, `Auxiliary` and `Target`.
fn tower(lines: &[Line], options: &ReadOptions) -> Option<Result<Entry>> {
    let bare = lines.iter().take(100).map(|line| line.with_text(without_comment(&line.text)));
    let text = text_of(&bare.collect::<Vec<_>>());
    Stacks::parse(&text).filter(|pegs| pegs.has_roles() && lines.len() <= 100)?;
    stacks::parse(&text, options.goal.as_deref(), options)
}

fn role(line: &Line) -> Option<Role> {
    vocabulary::split(&line.text).map(|(role, _)| role)
}

fn has_commented_label(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.text.trim_start().starts_with('#') && role(line).is_some())
}

/// The lines before the fifth label of a start, in a text too long to be read at once.
fn first_pairs(lines: &[Line]) -> &[Line] {
    let mut starts =
        (0..lines.len().min(500)).filter(|&index| role(&lines[index]) == Some(Role::Start));
    &lines[..starts.nth(4).unwrap_or(0)]
}

/// Reads a long text, in which each start is followed by its goal.
fn in_turns(lines: Lines, options: ReadOptions) -> Result<Entries> {
    let begins = |above: &[Line], line: &Line| {
        let has_goal = |line: &Line| {
            role(line) == Some(Role::Goal) || vocabulary::goal_within(&line.text).is_some()
        };
        role(line) == Some(Role::Start) && above.iter().rev().take(100).any(has_goal)
    };
    records::entries(lines, begins, move |lines| {
        let mut notes = Vec::new();
        match pairs(sections::of(lines, &mut notes)).as_deref() {
            Some([pair @ Pair { goal: Some(_), .. }]) => Ok(entry(pair, &options)?.noting(notes)),
            _ => bail!("in so long a text, each start must be followed by its goal"),
        }
    })
}

/// A lone goal holds for all starts; several goals must each follow their own, or share its number.
fn pairs(sections: Vec<Section>) -> Option<Vec<Pair>> {
    let is_goal = |section: &Section| section.role == Role::Goal;
    let takes_turns =
        sections.chunks(2).all(|two| two.len() == 2 && is_goal(&two[0]) != is_goal(&two[1]));
    let (goals, starts): (Vec<_>, Vec<_>) = sections.into_iter().partition(is_goal);
    let is_numbered = |section: &Section| matches!(section.label, Label::Numbered(_));
    let has_numbers = !goals.is_empty() && goals.iter().chain(&starts).all(is_numbered);
    if has_numbers && let Some(pairs) = by_number(&starts, &goals) {
        return Some(pairs);
    } else if goals.len() > 1 && !takes_turns {
        return None;
    }
    let mut goals = goals.iter().map(|goal| goal.lines.clone()).cycle();
    Some(starts.into_iter().map(|start| Pair { start: start.lines, goal: goals.next() }).collect())
}

/// `None` unless each start has just one goal of its number, and no goal is left over.
fn by_number(starts: &[Section], goals: &[Section]) -> Option<Vec<Pair>> {
    let by_label: BTreeMap<_, _> = goals.iter().map(|goal| (goal.label, &goal.lines)).collect();
    let wanted: BTreeSet<_> = starts.iter().map(|start| start.label).collect();
    if by_label.len() != goals.len() || !by_label.keys().eq(&wanted) {
        return None;
    }
    let pair = |start: &Section| Pair {
        start: start.lines.clone(),
        goal: by_label.get(&start.label).copied().cloned(),
    };
    Some(starts.iter().map(pair).collect())
}

/// An argument without its share of the call around it, as in `Puzzle(start=…, goal=…)`.
fn without_call(text: &str) -> &str {
    match text.matches('(').count().cmp(&text.matches(')').count()) {
        Ordering::Greater => text.split_once('=').map_or(text, |(_, value)| value),
        Ordering::Less => text.strip_suffix(')').unwrap_or(text),
        Ordering::Equal => text,
    }
}

/// The value of an assignment, without its comments, its quotes and the end of its statement.
fn value(lines: &[Line]) -> Vec<Line> {
    let bare = |line: &Line| {
        let is_wall = squares(&line.text).is_some();
        let text = if is_wall { &line.text } else { without_comment(&line.text) };
        let text = text.split("//").next().unwrap_or_default().trim_end();
        let text =
            if lines.len() == 1 { without_call(text.trim_end_matches([';', ','])) } else { text };
        line.with_text(&text.replace(['"', '\''], if text.contains(',') { "\"" } else { " " }))
    };
    lines.iter().map(bare).filter(|line| !line.is_empty()).collect()
}

fn entry(pair: &Pair, options: &ReadOptions) -> Result<Entry> {
    let (start, goal) =
        (value(&pair.start), pair.goal.as_deref().map(|goal| text_of(&value(goal))));
    let first = start.first().ok_or_else(|| error!("there is no board after the label"))?;
    field::parse(&start, goal.as_deref().map(str::trim_end), options)
        .map_err(|error| error.on_line(first.number))
}
