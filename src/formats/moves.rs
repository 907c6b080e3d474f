//! Solutions as text.

use super::{Aliases, Entry, Note, hanoi};
use crate::error::{Error, Result, bail, error, excerpt};
use crate::named::named_enum;
use crate::puzzle::{Axis, BlockPuzzle, Direction, Face, Metric, Puzzle, Step, peg_letter};

const MAX_STEPS: usize = 10_000_000;

named_enum! {
    /// How tile moves are written. Blocks and Hanoi have one notation each.
    #[derive(Default)]
    pub(crate) enum Notation as "notation" {
        /// The direction in which the tile slides.
        #[default]
        Tile = "tile",
        /// The direction in which the blank goes.
        Blank = "blank",
        /// The number of the tile that slides.
        Numbers = "numbers",
    }
}

impl Notation {
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Tile => "the way each tile slides",
            Self::Blank => "the way the blank goes",
            Self::Numbers => "the tiles that slide",
        }
    }
}

/// A word for each move of `metric`, or for tiles a letter. The steps must be legal from `start`.
pub(crate) fn write(start: &Puzzle, steps: &[Step], metric: Metric, notation: Notation) -> String {
    let mut numbered = start.tile_board().filter(|_| notation == Notation::Numbers).cloned();
    let is_letters = start.tile_board().is_some() && numbered.is_none();
    let mut text = String::new();
    for steps in metric.moves(steps) {
        if !is_letters && !text.is_empty() {
            text.push(' ');
        }
        if let Step::Block { label, .. } = steps[0] {
            text.extend([label, ':']);
        }
        for &step in steps {
            match (step, &mut numbered) {
                (Step::Tile(direction), Some(board)) => {
                    let landing = board.blank();
                    text.extend(text.ends_with(char::is_alphanumeric).then_some(' '));
                    if board.slide(direction).is_ok() {
                        text += &start.face(board.tiles()[landing]).to_string();
                    }
                }
                (Step::Tile(direction), None) if notation == Notation::Blank => {
                    text.push(direction.opposite().letter());
                }
                (Step::Tile(direction) | Step::Block { direction, .. }, _) => {
                    text.push(direction.letter());
                }
                (Step::Disc { from, to }, _) => text.extend([from, to].map(peg_letter)),
            }
        }
    }
    text
}

/// Reads moves and plays them, so that an illegal one is named by its position.
///
/// Without a notation, tile moves are numbers if they hold no letter, and else the tile's way.
pub(crate) fn parse(start: &Puzzle, text: &str, notation: Option<Notation>) -> Result<Vec<Step>> {
    Ok(read(&start.clone().into(), text, notation)?.steps)
}

#[derive(Debug, PartialEq)]
pub(crate) struct Solution {
    pub steps: Vec<Step>,
    /// What was assumed or left out.
    pub note: Option<Note>,
}

/// As [`parse`], with pieces, pegs and discs also known by the names that their file gave them.
pub(crate) fn read(
    Entry { puzzle: start, aliases, tower_names, .. }: &Entry,
    text: &str,
    notation: Option<Notation>,
) -> Result<Solution> {
    let has_letters = text.contains(char::is_alphabetic);
    let notation = notation.unwrap_or(if has_letters { Notation::Tile } else { Notation::Numbers });
    let mut replay = Replay { position: start.clone(), steps: Vec::new(), moves: 0, leaving: None };
    match start {
        Puzzle::Tiles(_) | Puzzle::Partial(_) if notation == Notation::Numbers => {
            replay.each_word(text, Replay::tile)?;
        }
        Puzzle::Tiles(_) | Puzzle::Partial(_) => {
            words(text).try_for_each(|word| replay.letters(word, notation))?;
        }
        Puzzle::Blocks(blocks) => replay.each_word(text, |replay, word| {
            let (label, way) = block_move(blocks, word, aliases)?;
            way.into_iter().try_for_each(|direction| replay.block(label, direction))
        })?,
        Puzzle::Hanoi(tower) => {
            let names = tower_names.clone().unwrap_or_default();
            let (steps, note) = hanoi::moves::parse(tower, &names, text)?;
            return Ok(Solution { steps, note });
        }
    }
    let note = replay.leaving.map(|Leaving { car, steps }| Note::DroveOut { car, steps });
    Ok(Solution { steps: replay.steps, note })
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;[]()\"'".contains(c))
        .filter(|word| !word.is_empty())
}

/// The tile moves that undo these, in the same notation.
pub(super) fn backward(text: &str) -> Result<String> {
    let has_letters = text.contains(char::is_alphabetic);
    let undo = |word: &str| match has_letters {
        true => Ok(directions(word)?.iter().rev().map(|way| way.opposite().letter()).collect()),
        false => Ok(format!("{word} ")),
    };
    words(text).rev().map(undo).collect()
}

struct Replay {
    position: Puzzle,
    steps: Vec<Step>,
    moves: usize,
    leaving: Option<Leaving>,
}

/// The red car, on its way out of the board.
#[derive(Clone, Copy)]
struct Leaving {
    car: char,
    steps: usize,
}

impl Replay {
    fn blame(&self, error: Error, word: &str) -> Error {
        error.about(format!("move {}, {}", self.moves, excerpt(word)))
    }

    fn play(&mut self, step: Step) -> Result<()> {
        if self.steps.len() == MAX_STEPS {
            bail!("a solution may have at most 10,000,000 steps");
        }
        self.position.apply(step)?;
        self.steps.push(step);
        Ok(())
    }

    fn letters(&mut self, word: &str, notation: Notation) -> Result<()> {
        let directions = directions(word).map_err(|error| {
            self.moves += 1;
            self.blame(error, word)
        })?;
        for direction in directions {
            self.moves += 1;
            let tiles_way =
                if notation == Notation::Blank { direction.opposite() } else { direction };
            self.play(Step::Tile(tiles_way)).map_err(|_| {
                let mover = if notation == Notation::Blank {
                    "the blank cannot go"
                } else {
                    "no tile can slide"
                };
                let illegal =
                    error!("{mover} {} (letters name the {notation}'s way)", direction.word());
                self.blame(illegal, &direction.letter().to_string())
            })?;
        }
        Ok(())
    }

    fn each_word(
        &mut self,
        text: &str,
        play: impl Fn(&mut Self, &str) -> Result<()>,
    ) -> Result<()> {
        words(text).try_for_each(|word| {
            self.moves += 1;
            play(self, word).map_err(|error| self.blame(error, word))
        })
    }

    /// Slides the tile that shows this face.
    fn tile(&mut self, word: &str) -> Result<()> {
        let board = self.position.tile_board().expect("only tiles are named by their faces");
        let named = word
            .parse()
            .map_or_else(|_| word.parse().ok().map(Face::Letter), |tile| Some(Face::Number(tile)));
        let is_named = |cell: usize| Some(self.position.face(board.tiles()[cell])) == named;
        let ways: Vec<_> = Direction::ALL
            .into_iter()
            .filter(|&way| board.mover(way).is_some_and(is_named))
            .collect();
        match ways[..] {
            [way] => self.play(Step::Tile(way)),
            [] if (0..board.size().cells()).any(is_named) => bail!("it is not next to the blank"),
            [] => bail!("there is no such tile"),
            _ => bail!("several such tiles are next to the blank; write U, D, L and R instead"),
        }
    }

    /// Printed solutions drive the red car on until it is out of the board. Nothing may follow.
    fn block(&mut self, label: char, direction: Direction) -> Result<()> {
        let room = match &self.position {
            Puzzle::Blocks(blocks) => blocks.steps_to_leave(label, direction),
            Puzzle::Tiles(_) | Puzzle::Partial(_) | Puzzle::Hanoi(_) => 0,
        };
        match self.leaving {
            None if room == 0 => return self.play(Step::Block { label, direction }),
            Some(Leaving { car, steps }) if car != label || steps >= room => {
                bail!("car {car} has left the board")
            }
            None | Some(_) => {}
        }
        self.leaving.get_or_insert(Leaving { car: label, steps: 0 }).steps += 1;
        Ok(())
    }
}

/// `g:DR`, `AR2`, or `A+1` and `A-2`, in which plus is to the right or down.
fn block_move(
    blocks: &BlockPuzzle,
    word: &str,
    aliases: &Aliases,
) -> Result<(char, Vec<Direction>)> {
    let first = word.chars().next().map_or(0, char::len_utf8);
    let marked = word[first..].find([':', '+', '-', '−']).map(|index| first + index);
    let lettered = word
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .char_indices()
        .next_back()
        .map(|(index, _)| index);
    let (name, way) = word.split_at(marked.or(lettered).unwrap_or(0));
    let (label, way) =
        (aliases.get(name).copied().or(name.parse().ok()), way.trim_start_matches(':'));
    let Some(label) = label.filter(|_| !way.is_empty()) else {
        bail!("write a block's move as its letter, a colon and its way: g:DR; a car's may be A+1");
    };
    let axis = blocks.piece(label)?.axis;
    let Some(count) = way.strip_prefix(['+', '-', '−']) else {
        return Ok((label, directions(way)?));
    };
    let forward = match axis {
        Axis::Horizontal => Direction::Right,
        Axis::Vertical => Direction::Down,
        Axis::Free => bail!("piece {label} has no axis, so its move needs a direction: {label}:R"),
    };
    let count: u8 =
        count.parse().map_err(|_| error!("{} is not a number of cells", excerpt(count)))?;
    Ok((label, vec![if way.starts_with('+') { forward } else { forward.opposite() }; count.into()]))
}

/// `R2ULD` or a word such as `left`.
fn directions(word: &str) -> Result<Vec<Direction>> {
    if let Some(named) = Direction::ALL.into_iter().find(|d| d.word().eq_ignore_ascii_case(word)) {
        return Ok(vec![named]);
    }
    let (mut directions, mut symbols) = (Vec::new(), word.chars().peekable());
    while let Some(symbol) = symbols.next() {
        let direction = Direction::from_letter(symbol)
            .ok_or_else(|| error!("{symbol:?} is not one of U, D, L and R"))?;
        let digits: String = std::iter::from_fn(|| symbols.next_if(char::is_ascii_digit)).collect();
        // No board is as long as the cap, so the excess still fails where it is played.
        let repeats = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(64).min(64) };
        directions.extend(std::iter::repeat_n(direction, repeats));
        if directions.len() > MAX_STEPS {
            bail!("a solution may have at most 10,000,000 steps");
        }
    }
    Ok(directions)
}

/// One step, with no position to play it in: `U`, `g:D` or `AB`.
pub(crate) fn parse_step(text: &str) -> Result<Step> {
    let step = match text.trim().chars().collect::<Vec<_>>()[..] {
        [letter] => Direction::from_letter(letter).map(Step::Tile),
        [label, ':', letter] => {
            Direction::from_letter(letter).map(|direction| Step::Block { label, direction })
        }
        [from, to] => Some(Step::Disc { from: hanoi::peg(from)?, to: hanoi::peg(to)? }),
        _ => None,
    };
    step.ok_or_else(|| error!("{} is not one step; write it like U, g:D or AB", excerpt(text)))
}

pub(crate) fn write_step(step: Step) -> String {
    match step {
        Step::Tile(direction) => direction.letter().to_string(),
        Step::Block { label, direction } => format!("{label}:{}", direction.letter()),
        Step::Disc { from, to } => String::from_iter([from, to].map(peg_letter)),
    }
}
