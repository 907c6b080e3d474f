//! Rush Hour with its exit drawn: a mark such as `>` beside the grid, or a mark or a gap in its
//! frame. With `K` for the mark and `P` for the car, it is the form of the course IF2211 at the
//! Bandung Institute of Technology. The board's size and the number of cars may come first.

use super::drawing::Drawing;
use super::legend::Legend;
use super::symbols::{Symbols, squares};
use super::{goal, rush};
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::without_comment;
use crate::formats::{Entry, ReadOptions, Remedy, leftover};
use crate::puzzle::BoardSide;

const BANDUNG_MARK: char = 'K';
const BANDUNG_CAR: char = 'P';
const MARKS: &str = "K><^vV→←↑↓EG@=*!";
/// Each stands for one mark. The longest come first.
const ARROWS: [&str; 13] =
    ["EXIT", "Exit", "exit", "===>", "<===", "==>", "<==", "-->", "<--", "->", "<-", "=>", "<="];

struct Marked {
    grid: Symbols,
    mark: char,
    side: BoardSide,
    /// The row or column of the exit, if the mark is in line with one.
    lane: Option<usize>,
}

pub fn claim(Sample { lines, options, is_whole }: Sample<'_>) -> Claim<'_> {
    let (heading, rest) = lines.split_at(lines.iter().take_while(|line| is_heading(line)).count());
    let is_row = |line: &&Line| !line.is_empty() && !is_comment(&line.text);
    let rows: Vec<String> =
        rest.iter().filter(is_row).take(40).map(|line| with_one_mark(&line.text)).collect();
    let marked = is_whole.then(|| in_frame(&rows).or_else(|| beside(&rows))).flatten();
    // Only cars drive through a gap.
    let marked = marked.filter(|marked| {
        marked.mark == BANDUNG_MARK || options.format.is_some() || has_cars(marked, options)
    });
    Claim::one(Fit::Strong.only_if(marked.is_some()), "Rush Hour with its exit drawn", move || {
        let marked = marked.ok_or_else(|| {
            error!("the grid needs one mark such as K or > just outside it, and rows of one length")
        })?;
        Ok(parse(&marked, options)?.noting(leftover::skipping(heading)))
    })
}

fn is_comment(text: &str) -> bool {
    text.starts_with("# ") && squares(text).is_none_or(|row| row.len() < 4) && !text.ends_with("##")
}

/// Numbers, words or a comment.
fn is_heading(line: &Line) -> bool {
    let (text, strokes) =
        (with_one_mark(&line.text), line.text.chars().filter(|&c| is_stroke(c)).count());
    let is_mark = text.trim().parse().is_ok_and(|mark: char| MARKS.contains(mark));
    let is_numbers = without_comment(&text).chars().all(|c| !c.is_alphabetic())
        && !text.contains('.')
        && text.matches(char::is_numeric).count() <= 4;
    let is_frame = strokes > 3 && text.chars().filter(|&c| !is_stroke(c) && c != ' ').count() <= 1;
    let is_row = squares(&text).is_some() || squares(&text.replace('>', " ")).is_some();
    !is_mark && !is_frame && (is_numbers || !is_row)
}

/// The row with `>` for an arrow or the word "exit".
fn with_one_mark(row: &str) -> String {
    let row = ARROWS.iter().fold(row.trim_end().to_owned(), |row, arrow| row.replace(arrow, ">"));
    row.replace("> >", ">").replace(">>", ">").replace("> <", ">")
}

fn is_stroke(symbol: char) -> bool {
    "+-=_#|".contains(symbol) || ('\u{2500}'..='\u{259f}').contains(&symbol)
}

/// A grid with one mark before or after a row, or on a line above or below the rows.
fn beside(texts: &[String]) -> Option<Marked> {
    let count = |mark: char| texts.iter().flat_map(|text| text.matches(mark)).count();
    MARKS.chars().filter(|&mark| count(mark) == 1).find_map(|mark| {
        let index = texts.iter().position(|text| text.contains(mark))?;
        let (before, after) = texts[index].split_once(mark)?;
        let mut rows = texts.to_vec();
        let (side, lane) = match [before, after].map(|text| text.trim().is_empty()) {
            [true, true] => {
                rows.remove(index);
                let (side, next) = match index {
                    0 => (BoardSide::Top, rows.first()?),
                    _ => (BoardSide::Bottom, rows.last().filter(|_| index == rows.len())?),
                };
                let mut columns =
                    next.chars().enumerate().filter(|(_, c)| squares(&c.to_string()).is_some());
                (side, columns.position(|(at, _)| at == before.chars().count()))
            }
            [false, false] => return None,
            [is_left, _] => {
                rows[index] = [before, after].concat();
                (if is_left { BoardSide::Left } else { BoardSide::Right }, Some(index))
            }
        };
        let rows: Vec<Vec<char>> = rows.iter().map(|row| squares(row)).collect::<Option<_>>()?;
        Some(Marked { grid: rectangle(&rows)?, mark, side, lane })
    })
}

fn rectangle(rows: &[Vec<char>]) -> Option<Symbols> {
    let width = rows.get(1)?.len();
    let is_even = width > 0 && rows.iter().all(|row| row.len() == width);
    is_even.then(|| Symbols::new(width, rows.concat()))?.ok()
}

/// A grid in a frame that has one gap, which may hold a mark or have one beside it.
fn in_frame(texts: &[String]) -> Option<Marked> {
    let mut lines: Vec<Vec<char>> = texts.iter().map(|text| text.chars().collect()).collect();
    lines.retain(|line| line.iter().filter(|&&symbol| symbol != ' ').count() > 1);
    let (top, bottom) = (lines.first()?, lines.len() - 1);
    let (left, right) =
        (top.iter().position(|&c| is_stroke(c))?, top.iter().rposition(|&c| is_stroke(c))?);
    let at = |column: usize, row: usize| lines[row].get(column).copied().unwrap_or(' ');
    let columns: Vec<usize> =
        (left + 1..right).filter(|&column| (1..bottom).any(|row| at(column, row) != ' ')).collect();
    let cells = |row| columns.iter().map(|&column| at(column, row)).collect();
    let grid = rectangle(&(1..bottom).map(cells).collect::<Vec<Vec<char>>>())?;

    let across = |side, row| {
        columns.iter().zip(0..).map(move |(&column, lane)| (side, lane, at(column, row)))
    };
    let down =
        |side, column| (1..bottom).zip(0..).map(move |(row, lane)| (side, lane, at(column, row)));
    let is_gap = |&(side, _, symbol): &(BoardSide, usize, char)| {
        !is_stroke(symbol) || (symbol == '=' && side.outward().is_horizontal())
    };
    let frame = across(BoardSide::Top, 0)
        .chain(across(BoardSide::Bottom, bottom))
        .chain(down(BoardSide::Left, left))
        .chain(down(BoardSide::Right, right));
    let [(side, lane, mark)] = frame.filter(is_gap).collect::<Vec<_>>()[..] else {
        return None;
    };
    let is_clear = |symbol: &char| *symbol == ' ' || MARKS.contains(*symbol);
    let mut beyond =
        lines.iter().flat_map(|line| line.iter().take(left).chain(line.iter().skip(right + 1)));
    let is_grid = grid.cells.iter().all(|cell| squares(&cell.to_string()).is_some());
    (is_grid && is_clear(&mark) && beyond.all(is_clear)).then_some(Marked {
        grid,
        mark,
        side,
        lane: Some(lane),
    })
}

fn has_cars(marked: &Marked, options: &ReadOptions) -> bool {
    Legend::draw(&marked.grid, false, options)
        .is_ok_and(|(_, drawing)| rush::as_cars(&drawing.draft, options).is_ok())
}

fn parse(marked: &Marked, options: &ReadOptions) -> Result<Entry> {
    let (legend, mut drawing) = Legend::draw(&marked.grid, false, options)?;
    let is_told = options.names_an_exit() || options.goal.is_some();
    drawing.target = match red_car(marked, &drawing, options) {
        Err(_) if is_told => Some(BANDUNG_CAR)
            .filter(|&car| marked.mark == BANDUNG_MARK && !drawing.draft.cells_of(car).is_empty()),
        car => Some(car?),
    };
    (drawing.has_cars, drawing.exit) = (true, Some(marked.side));
    goal::settle(drawing, &legend, options.goal.as_deref(), options)
}

/// The car that is in line with the exit.
fn red_car(marked: &Marked, drawing: &Drawing, options: &ReadOptions) -> Result<char> {
    let (cars, side) = (rush::as_cars(&drawing.draft, options)?, marked.side);
    let lane_of = |cell: usize| {
        if side.outward().is_horizontal() { cars.size.row(cell) } else { cars.size.column(cell) }
    };
    let labels = cars.labels();
    let mut in_line: Vec<char> = labels.iter().copied().collect();
    in_line.retain(|&car| {
        cars.cells_of(car).into_iter().all(|cell| Some(lane_of(cell)) == marked.lane)
    });
    if marked.mark == BANDUNG_MARK && labels.contains(&BANDUNG_CAR) {
        if !in_line.contains(&BANDUNG_CAR) {
            bail!("the exit on the {side} is not in line with car {BANDUNG_CAR}"; Remedy::NameExit);
        }
        return Ok(BANDUNG_CAR);
    } else if in_line.len() > 1 {
        in_line.retain(|&car| rush::is_usual_red_car(car));
    }
    match in_line[..] {
        [car] => Ok(car),
        _ => {
            bail!("the exit on the {side} does not show which car is the red one"; Remedy::NameRedCar)
        }
    }
}
