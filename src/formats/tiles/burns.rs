//! Ethan Burns' instance files, which list the cell of each tile.

use crate::error::{Result, bail, error, excerpt};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::{whole_number, without_comment};
use crate::formats::{Entry, ReadOptions};
use crate::formats::{leftover, records};
use crate::puzzle::{Board, Puzzle, Size, Tile, TilePuzzle};

const START: &str = "starting positions for each tile:";
const GOAL: &str = "goal positions:";

fn heads(line: &Line, heading: &str) -> bool {
    let words = without_comment(&line.text).split_whitespace().collect::<Vec<_>>().join(" ");
    words.to_lowercase().starts_with(heading.trim_end_matches(':'))
}

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    let options = options.clone();
    Claim::streaming(
        Fit::Signed.only_if(recognise(lines)),
        "one of Burns' instance files",
        |lines| records::entries(lines, begins_instance, move |lines| parse(lines, &options)),
    )
}

/// Whether the line is a size under a goal that has a cell on each line.
fn begins_instance(above: &[Line], line: &Line) -> bool {
    let last = || above.iter().rfind(|line| words(line).next().is_some());
    words(line).count() == 2
        && last().is_some_and(|last| words(last).count() == 1)
        && above.iter().any(|line| heads(line, GOAL))
}

fn recognise(lines: &[Line]) -> bool {
    lines.iter().any(|line| heads(line, START))
}

fn parse(lines: &[Line], options: &ReadOptions) -> Result<Entry> {
    let find = |heading: &str| {
        let index = lines.iter().position(|line| heads(line, heading));
        index.ok_or_else(|| error!("the line \"{heading}\" is missing"))
    };
    let (start, goal) = (find(START)?, find(GOAL)?);
    if goal < start {
        bail!("the goal positions must follow the starting positions");
    }
    let size_line = lines[..start].iter().rfind(|line| words(line).next().is_some());
    let sides: Option<Vec<usize>> = size_line.and_then(|line| words(line).map(index).collect());
    let Some(&[width, height]) = sides.as_deref() else {
        bail!("the width and height must stand above \"{START}\"");
    };
    let size = Size::new(width, height)?;
    let mut notes =
        leftover::skipping(lines[..start].iter().filter(|&line| Some(line) != size_line));
    let board = board(&lines[start + 1..goal], size).map_err(|e| e.about("in the start"))?;
    let goal = match &options.goal {
        Some(goal) => super::parse_goal(goal, size, &mut notes)?,
        None => self::board(&lines[goal + 1..], size).map_err(|e| e.about("in the goal"))?,
    };
    Ok(Entry { notes, ..Puzzle::Tiles(TilePuzzle::new(board, goal)?).into() })
}

fn words(line: &Line) -> impl Iterator<Item = &str> {
    without_comment(&line.text).split_whitespace()
}

fn index(word: &str) -> Option<usize> {
    usize::try_from(whole_number(word)?).ok()
}

fn board(lines: &[Line], size: Size) -> Result<Board> {
    let mut tiles = vec![None; size.cells()];
    let mut tile: Tile = 0;
    for line in lines {
        for word in words(line) {
            let fault = match index(word).and_then(|cell| tiles.get_mut(cell)) {
                None => error!("{} is not a cell of a {size} board", excerpt(word)),
                Some(Some(other)) => error!("tiles {other} and {tile} are both on cell {word}"),
                Some(free) => {
                    *free = Some(tile);
                    tile += 1;
                    continue;
                }
            };
            return Err(fault.at(line.number, line.column_of(word)));
        }
    }
    let Some(tiles) = tiles.into_iter().collect() else {
        bail!("a {size} board takes {} cells, but there are {tile}", size.cells());
    };
    Ok(Board::from_permutation(size, tiles))
}

pub fn write(puzzle: &TilePuzzle) -> String {
    let cells = |board: &Board| board.places().iter().map(|c| format!("{c}\n")).collect::<String>();
    let (width, height) = (puzzle.size().width(), puzzle.size().height());
    let text = format!("{width} {height}\n{START}\n{}{GOAL}\n", cells(&puzzle.board));
    text + cells(&puzzle.goal).trim_end()
}
