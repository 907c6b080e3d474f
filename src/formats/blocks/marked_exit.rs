//! Rush Hour with a `K` outside the wall, to which the car `P` must drive, as in the course IF2211
//! of the Bandung Institute of Technology. The board's size and the number of cars may come first.

use super::goal;
use super::legend::Legend;
use super::symbols::{Symbols, squares};
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::without_comment;
use crate::formats::{Entry, ReadOptions};
use crate::puzzle::BoardSide;

const MARK: char = 'K';
const RED_CAR: char = 'P';

struct Marked {
    grid: Symbols,
    side: BoardSide,
    /// The row or column of the exit, if the mark is in line with one.
    lane: Option<usize>,
}

pub fn claim(Sample { lines, options, is_whole }: Sample<'_>) -> Claim<'_> {
    let marked = is_whole.then(|| find_mark(lines)).flatten();
    Claim::one(Fit::Strong.only_if(marked.is_some()), "Rush Hour with K for its exit", || {
        parse(
            marked.ok_or_else(|| {
                error!("the grid needs one {MARK} just outside it, and rows of one length")
            })?,
            options,
        )
    })
}

fn find_mark(lines: &[Line]) -> Option<Marked> {
    let is_heading = |line: &&Line| {
        let text = without_comment(&line.text);
        (text.chars().all(|c| !c.is_alphabetic() && c != '.') && !line.text.contains('.'))
            || squares(&line.text).is_none()
    };
    let lines: Vec<&Line> = lines
        .iter()
        .skip_while(is_heading)
        .filter(|line| !line.is_empty() && !line.text.starts_with("# "))
        .collect();
    let mut rows: Vec<Vec<char>> =
        lines.iter().map(|line| squares(&line.text)).collect::<Option<_>>()?;
    let index = rows.iter().position(|row| row.contains(&MARK))?;
    if rows.iter().flatten().filter(|&&symbol| symbol == MARK).count() > 1 || rows.len() < 2 {
        return None;
    }
    let (side, lane) = if rows[index] == [MARK] {
        let side = [(0, BoardSide::Top), (rows.len() - 1, BoardSide::Bottom)]
            .into_iter()
            .find(|end| end.0 == index)?
            .1;
        rows.remove(index);
        let indent = lines[index].text.chars().position(|symbol| symbol == MARK)?;
        let beside = &lines[if index == 0 { 1 } else { index - 1 }].text;
        let mut columns =
            beside.chars().enumerate().filter(|(_, c)| squares(&c.to_string()).is_some());
        (side, columns.position(|(at, _)| at == indent))
    } else if rows[index].pop_if(|last| *last == MARK).is_some() {
        (BoardSide::Right, Some(index))
    } else {
        (rows[index].remove(0) == MARK).then_some((BoardSide::Left, Some(index)))?
    };
    let width = rows[0].len();
    let grid = rows
        .iter()
        .all(|row| row.len() == width)
        .then(|| Symbols::new(width, rows.concat()))?
        .ok()?;
    Some(Marked { grid, side, lane })
}

fn parse(Marked { grid, side, lane }: Marked, options: &ReadOptions) -> Result<Entry> {
    let (legend, mut drawing) = Legend::draw(&grid, false, options)?;
    let own = drawing.draft.cells_of(RED_CAR);
    let lane_of = |&cell: &usize| {
        if side.outward().is_horizontal() { grid.size.row(cell) } else { grid.size.column(cell) }
    };
    if !options.names_an_exit() && options.goal.is_none() {
        if own.is_empty() {
            bail!(
                "the grid has an exit {MARK}, but no car {RED_CAR}; name the red car with --target"
            );
        } else if own.iter().any(|cell| Some(lane_of(cell)) != lane) {
            bail!(
                "the exit {MARK} on the {side} is not in line with car {RED_CAR}; move it, or \
                 give --exit"
            );
        }
    }
    (drawing.has_cars, drawing.exit, drawing.target) =
        (true, Some(side), own.first().map(|_| RED_CAR));
    goal::settle(drawing, &legend, options.goal.as_deref(), options)
}
