//! `hanoi:4:15` and `hanoi:4:ABCA`.

use super::PuzzleText;
use crate::error::{Result, bail, error, excerpt};
use crate::puzzle::{HanoiPuzzle, Peg, peg_letter};

pub(super) fn recognise(text: &str) -> bool {
    let first = text.split_once(':').map(|(first, _)| first.trim_matches([' ', '\t', '"']));
    first.is_some_and(|word| word.eq_ignore_ascii_case("hanoi"))
}

pub(super) fn parse(text: &str, goal: Option<&str>) -> Result<HanoiPuzzle> {
    let parts: Vec<_> = text.trim().trim_matches('"').split(':').map(str::trim).collect();
    let [_, pegs, discs] = parts[..] else {
        bail!("write Hanoi as hanoi:PEGS:DISCS, such as hanoi:4:15 or hanoi:4:ABCA");
    };
    let pegs = pegs.parse().map_err(|_| error!("{} is not a number of pegs", excerpt(pegs)))?;
    let discs = match discs.parse() {
        Ok(count) => HanoiPuzzle::standard(pegs, count)?.discs,
        Err(_) => pegs_of(discs)?,
    };
    let goal = goal.map(str::trim).filter(|goal| !goal.eq_ignore_ascii_case("last"));
    let goal = goal.map(pegs_of).transpose().map_err(|error| error.about("in the goal"))?;
    HanoiPuzzle::new(pegs, discs, goal)
}

pub(super) fn peg(letter: char) -> Result<Peg> {
    match letter.to_ascii_uppercase() {
        upper @ 'A'..='D' => Ok(upper as u8 - b'A'),
        _ => bail!("{letter:?} is not a peg; pegs are A, B, C and D"),
    }
}

fn pegs_of(letters: &str) -> Result<Vec<Peg>> {
    letters.chars().map(peg).collect()
}

pub(super) fn write(puzzle: &HanoiPuzzle) -> PuzzleText {
    let letters = |pegs: &[Peg]| pegs.iter().map(|&peg| peg_letter(peg)).collect::<String>();
    PuzzleText {
        board: format!("hanoi:{}:{}", puzzle.pegs, letters(&puzzle.discs)),
        goal: letters(&puzzle.goal),
    }
}
