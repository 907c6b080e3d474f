//! Hanoi's moves: `AC`, `1->3`, `[1, 0, 2]` or `Move disk 1 from Peg 3 to Peg 2`.

use super::names::TowerNames;
use crate::error::{Error, ErrorKind, Result, bail, error, excerpt};
use crate::formats::Note;
use crate::puzzle::{HanoiPuzzle, Peg, Step, peg_letter};

const DISCS: [&str; 3] = ["disk", "disc", "ring"];
const COUNTERS: [&str; 2] = ["step", "move"];
const FILLERS: [&str; 15] = [
    "move", "moves", "the", "top", "from", "to", "onto", "peg", "rod", "tower", "pole", "stack",
    "post", "then", "and",
];

#[derive(Clone, Copy, PartialEq)]
enum PegName {
    Letter(Peg),
    Number(u8),
}

/// The end of a move that the word `from` or `to` makes of a peg.
#[derive(Clone, Copy, PartialEq)]
enum End {
    From,
    To,
}

struct Written<'a> {
    /// For messages.
    text: &'a str,
    disc: Option<usize>,
    pegs: [PegName; 2],
}

/// Reads moves and plays them. Numbered pegs count from 0 or from 1, whichever the moves allow.
pub fn parse(
    start: &HanoiPuzzle,
    own: &TowerNames,
    text: &str,
) -> Result<(Vec<Step>, Option<Note>)> {
    let mut moves = Vec::new();
    for clause in
        text.lines().map(without_counter).flat_map(|line| line.split(['[', ']', '(', ')', ';']))
    {
        read_clause(clause, own, &mut moves).map_err(|error| blame(error, moves.len(), clause))?;
    }
    let names = || moves.iter().flat_map(|written| written.pegs);
    let has = |number| names().any(|name| name == PegName::Number(number));
    let is_numbered = names().any(|name| matches!(name, PegName::Number(_)));
    let origins: &[u8] = match (has(0) || !is_numbered, has(start.pegs)) {
        (true, _) => &[0],
        (false, true) => &[1],
        (false, false) => &[1, 0],
    };
    // The reading that gets furthest, and of two legal ones, one that solves.
    let replays = origins.iter().rev().map(|&origin| Replay::of(start, own, &moves, origin));
    let best = replays.max_by_key(|replay| (replay.steps.len(), replay.end.discs == start.goal));
    let Replay { steps, fault, origin, .. } = best.expect("there is an origin");
    let note = is_numbered.then_some(Note::PegsCountFrom(origin));
    match (fault, note) {
        (Some(fault), Some(note)) => Err(fault.adding(format!("Here {note}"))),
        (Some(fault), None) => Err(fault),
        (None, note) => Ok((steps, note)),
    }
}

fn blame(error: Error, index: usize, text: &str) -> Error {
    error.about(format!("move {}, {}", index + 1, excerpt(text.trim())))
}

/// The line without a leading `3.`, `3)` or `Step 3:`.
fn without_counter(line: &str) -> &str {
    let Some((counter, rest)) = line.split_once(['.', ')', ':']) else { return line };
    let counter = counter.trim().to_lowercase();
    let number = COUNTERS.iter().find_map(|word| counter.strip_prefix(word)).unwrap_or(&counter);
    if number.trim().parse::<u32>().is_ok() { rest } else { line }
}

fn read_clause<'a>(clause: &'a str, own: &TowerNames, moves: &mut Vec<Written<'a>>) -> Result<()> {
    let is_any = |word: &str, list: &[&str]| list.iter().any(|own| own.eq_ignore_ascii_case(word));
    let words: Vec<&str> =
        clause.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let offset = |word: &str| word.as_ptr() as usize - clause.as_ptr() as usize;
    let mut rest = words.iter().copied().filter(|word| !is_any(word, &FILLERS)).peekable();
    let end_before = |word: &str| {
        let before = words[..words.partition_point(|&other| offset(other) < offset(word))].iter();
        before.rev().take_while(|word| is_any(word, &FILLERS)).find_map(|word| {
            let from = is_any(word, &["from"]).then_some(End::From);
            from.or(is_any(word, &["to", "onto"]).then_some(End::To))
        })
    };
    // Of three bare words, the first is the disc.
    let mut is_triple = rest.clone().count() == 3;
    while let Some(&first) = rest.peek() {
        let is_named = rest.next_if(|word| is_any(word, &DISCS)).is_some();
        let has_disc = std::mem::take(&mut is_triple) != is_named;
        let disc = rest.next_if(|word| has_disc && word.parse::<usize>().is_ok());
        let (mut pegs, mut ends, mut end) = (Vec::new(), Vec::new(), 0);
        while let Some(word) = rest.next_if(|_| pegs.len() < 2) {
            pegs.extend(pegs_in(word, own)?);
            ends.push(end_before(word));
            end = offset(word) + word.len();
        }
        let [from, to] = pegs[..] else { bail!("write a move as two pegs: AB") };
        let pegs = match ends[..] {
            [Some(one), Some(other)] if one == other => {
                bail!("a move goes from one peg and to another")
            }
            [Some(End::To), _] | [_, Some(End::From)] => [to, from],
            _ => [from, to],
        };
        let disc = disc.and_then(|disc| disc.parse().ok());
        moves.push(Written { text: &clause[offset(first)..end], disc, pegs });
    }
    Ok(())
}

/// The peg that a word names, or the two in a word such as `AB`. The board's own names come first.
fn pegs_in(word: &str, own: &TowerNames) -> Result<Vec<PegName>> {
    if let Some(peg) = own.peg(word)? {
        return Ok(vec![PegName::Letter(peg)]);
    }
    let letter = |letter: char| {
        let own = own.peg(&letter.to_string())?;
        own.map_or_else(|| super::peg(letter), Ok).map(PegName::Letter)
    };
    match word.parse() {
        Ok(number) => Ok(vec![PegName::Number(number)]),
        Err(_) if word.len() > 2 => bail!("{} is not a peg", excerpt(word)),
        Err(_) => word.chars().map(letter).collect(),
    }
}

struct Replay {
    /// The number of the first peg.
    origin: u8,
    steps: Vec<Step>,
    end: HanoiPuzzle,
    fault: Option<Error>,
}

impl Replay {
    fn of(start: &HanoiPuzzle, own: &TowerNames, moves: &[Written], origin: u8) -> Self {
        let smallest = usize::from(moves.iter().all(|written| written.disc != Some(0)));
        let size = |rank: usize| own.discs.get(rank).map_or(rank + smallest, |&size| size as usize);
        let mut replay = Self { origin, steps: Vec::new(), end: start.clone(), fault: None };
        replay.fault = moves.iter().enumerate().find_map(|(index, written)| {
            replay.play(written, size).err().map(|error| blame(error, index, written.text))
        });
        replay
    }

    fn play(&mut self, written: &Written, size: impl Fn(usize) -> usize) -> Result<()> {
        let [from, to] = written.pegs.map(|name| match name {
            PegName::Letter(peg) => Ok(peg),
            PegName::Number(number) => (number.checked_sub(self.origin))
                .filter(|&peg| peg < self.end.pegs)
                .ok_or_else(|| error!("there is no peg {number}")),
        });
        let (from, to) = (from?, to?);
        if let (Some(disc), Some(top)) = (written.disc, self.end.top(from))
            && disc != size(top)
        {
            bail!("the top disc of peg {} is {}, not {disc}", peg_letter(from), size(top));
        }
        self.end.move_disc(from, to).map_err(|error| error.of_kind(ErrorKind::IllegalMove))?;
        self.steps.push(Step::Disc { from, to });
        Ok(())
    }
}
