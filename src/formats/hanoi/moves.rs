//! Hanoi's moves: `AC`, `1->3`, `[1, 0, 2]` or `Move disk 1 from Peg 3 to Peg 2`.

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

struct Written<'a> {
    /// For messages.
    text: &'a str,
    disc: Option<usize>,
    pegs: [PegName; 2],
}

/// Reads moves and plays them. Numbered pegs count from 0 or from 1, whichever the moves allow.
pub fn parse(start: &HanoiPuzzle, text: &str) -> Result<(Vec<Step>, Option<Note>)> {
    let mut moves = Vec::new();
    for clause in
        text.lines().map(without_counter).flat_map(|line| line.split(['[', ']', '(', ')', ';']))
    {
        read_clause(clause, &mut moves).map_err(|error| blame(error, moves.len(), clause))?;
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
    let replays = origins.iter().rev().map(|&origin| Replay::of(start, &moves, origin));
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

fn read_clause<'a>(clause: &'a str, moves: &mut Vec<Written<'a>>) -> Result<()> {
    let is_any = |word: &str, list: &[&str]| list.iter().any(|own| own.eq_ignore_ascii_case(word));
    let words: Vec<&str> =
        clause.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let offset = |word: &str| word.as_ptr() as usize - clause.as_ptr() as usize;
    let mut rest = words.iter().copied().filter(|word| !is_any(word, &FILLERS)).peekable();
    // Of three bare words, the first is the disc.
    let mut is_triple = rest.clone().count() == 3;
    while let Some(&first) = rest.peek() {
        let is_named = rest.next_if(|word| is_any(word, &DISCS)).is_some();
        let has_disc = std::mem::take(&mut is_triple) != is_named;
        let disc = rest.next_if(|word| has_disc && word.parse::<usize>().is_ok());
        let (mut pegs, mut end) = (Vec::new(), 0);
        while let Some(word) = rest.next_if(|_| pegs.len() < 2) {
            match word.parse() {
                Ok(number) => pegs.push(PegName::Number(number)),
                Err(_) if word.len() > 2 => bail!("{} is not a peg", excerpt(word)),
                Err(_) => pegs.extend(super::pegs_of(word)?.into_iter().map(PegName::Letter)),
            }
            end = offset(word) + word.len();
        }
        let [from, to] = pegs[..] else { bail!("write a move as two pegs: AB") };
        let disc = disc.and_then(|disc| disc.parse().ok());
        moves.push(Written { text: &clause[offset(first)..end], disc, pegs: [from, to] });
    }
    Ok(())
}

struct Replay {
    /// The number of the first peg.
    origin: u8,
    steps: Vec<Step>,
    end: HanoiPuzzle,
    fault: Option<Error>,
}

impl Replay {
    fn of(start: &HanoiPuzzle, moves: &[Written], origin: u8) -> Self {
        let smallest = usize::from(moves.iter().all(|written| written.disc != Some(0)));
        let mut replay = Self { origin, steps: Vec::new(), end: start.clone(), fault: None };
        replay.fault = moves.iter().enumerate().find_map(|(index, written)| {
            replay.play(written, smallest).err().map(|error| blame(error, index, written.text))
        });
        replay
    }

    fn play(&mut self, written: &Written, smallest: usize) -> Result<()> {
        let [from, to] = written.pegs.map(|name| match name {
            PegName::Letter(peg) => Ok(peg),
            PegName::Number(number) => (number.checked_sub(self.origin))
                .filter(|&peg| peg < self.end.pegs)
                .ok_or_else(|| error!("there is no peg {number}")),
        });
        let (from, to) = (from?, to?);
        if let (Some(disc), Some(top)) = (written.disc, self.end.top(from))
            && disc != top + smallest
        {
            bail!("the top disc of peg {} is {}, not {disc}", peg_letter(from), top + smallest);
        }
        self.end.move_disc(from, to).map_err(|error| error.of_kind(ErrorKind::IllegalMove))?;
        self.steps.push(Step::Disc { from, to });
        Ok(())
    }
}
