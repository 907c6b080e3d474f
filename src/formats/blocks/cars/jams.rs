//! Princeton's `jams.txt`: for each puzzle a name, the side, a car a line as `x y h|v length`
//! with the red one first, and a dot.

use super::car::{self, Car, axis, extent};
use super::table::cells;
use crate::error::{Result, bail, error};
use crate::formats::blocks::drawing::Drawing;
use crate::formats::blocks::goal;
use crate::formats::blocks::legend::Legend;
use crate::formats::blocks::rush::CARDS_RED_CAR;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::whole_number;
use crate::formats::{Entry, ReadOptions};
use crate::formats::{leftover, records};
use crate::puzzle::{Axis, BlockDraft, BoardSide};

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    let starts_cars = |two: &[&Line]| side(two[0]).is_some() && is_car(two[1]);
    let content: Vec<&Line> =
        lines.iter().filter(|line| !cells(line).is_empty()).take(21).collect();
    let (fit, options) =
        (Fit::Signed.only_if(content.windows(2).any(starts_cars)), options.clone());
    Claim::streaming(fit, "Rush Hour in the form of jams.txt", move |lines| {
        let content = lines.filter(|line| !line.as_ref().is_ok_and(|line| cells(line).is_empty()));
        let begins =
            |above: &[Line], line: &Line| above.last().is_some_and(is_end) && !is_end(line);
        records::entries(content, begins, move |jam| {
            parse(jam.split(is_end).next().unwrap_or(jam), &options)
        })
    })
}

fn is_end(line: &Line) -> bool {
    cells(line) == ["."]
}

fn is_car(line: &Line) -> bool {
    car(line, String::new()).is_ok()
}

fn number(word: &str) -> Option<usize> {
    usize::try_from(whole_number(word)?).ok()
}

fn side(line: &Line) -> Option<usize> {
    if let [word] = cells(line)[..] { number(word) } else { None }
}

fn car(line: &Line, name: String) -> Result<Car> {
    let car = match cells(line)[..] {
        [x, y, way, length] => number(x).zip(number(y)).zip(number(length)).zip(axis(way).ok()),
        _ => None,
    };
    let (((column, row), length), axis) = car.ok_or_else(|| {
        error!("a car is its column, its row, h or v, and its length").on_line(line.number)
    })?;
    let [width, height] = extent(axis, length);
    Ok(Car { name, line: line.number, axis: Some(axis), column, row, width, height })
}

fn parse(jam: &[Line], options: &ReadOptions) -> Result<Entry> {
    let first_car = jam.iter().position(is_car);
    let (heading, rows) = jam.split_at(first_car.unwrap_or(jam.len()));
    let (Some(side), false) = (heading.last().and_then(side), rows.is_empty()) else {
        bail!("a jam is its name, the board's side, a car a line, and a line with a dot");
    };
    let cars: Vec<Car> =
        rows.iter().zip(car::names()).map(|(line, name)| car(line, name)).collect::<Result<_>>()?;
    let exit =
        if cars[0].axis == Some(Axis::Horizontal) { BoardSide::Right } else { BoardSide::Bottom };
    let drawing = Drawing {
        target: Some(CARDS_RED_CAR),
        exit: options.target.is_none().then_some(exit),
        ..car::draw(BlockDraft::empty(side, side)?.size, &cars)?.0
    };
    let name = heading.iter().nth_back(1).map(|line| line.text.trim().to_owned());
    let entry = goal::settle(drawing, &Legend::plain(), options.goal.as_deref(), options)?;
    Ok(Entry { name, ..entry }
        .noting(leftover::skipping(&heading[..heading.len().saturating_sub(2)])))
}
