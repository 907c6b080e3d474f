//! Princeton's `jams.txt`: for each puzzle a name, the side, a car a line as `x y h|v length`
//! with the red one first, and a dot.

use super::cars::{axis, cells};
use super::drawing::{Car, Drawing};
use super::goal;
use super::legend::Legend;
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::whole_number;
use crate::formats::{Entry, ReadOptions};
use crate::puzzle::{Axis, BlockDraft, BoardSide};

const RED_CAR: char = 'X';

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    let starts_cars = |two: &[Line]| side(&two[0]).is_some() && car(&two[1], RED_CAR).is_ok();
    let content: Vec<Line> = lines.iter().filter(|line| !cells(line).is_empty()).cloned().collect();
    let fit = Fit::Signed.only_if(content.windows(2).take(20).any(starts_cars));
    Claim::several(fit, "Rush Hour in the form of jams.txt", move || {
        let jams = content.split(|line| cells(line) == ["."]).filter(|jam| !jam.is_empty());
        Ok(jams
            .map(|jam| parse(jam, options).map_err(|error| error.on_line(jam[0].number)))
            .collect())
    })
}

fn number(word: &str) -> Option<usize> {
    usize::try_from(whole_number(word)?).ok()
}

fn side(line: &Line) -> Option<usize> {
    if let [word] = cells(line)[..] { number(word) } else { None }
}

fn car(line: &Line, label: char) -> Result<Car> {
    let car = match cells(line)[..] {
        [x, y, way, length] => number(x).zip(number(y)).zip(number(length)).zip(axis(way).ok()),
        _ => None,
    };
    let (((column, row), length), axis) = car.ok_or_else(|| {
        error!("a car is its column, its row, h or v, and its length").on_line(line.number)
    })?;
    Ok(Car { name: label.to_string(), line: line.number, axis, column, row, length })
}

fn parse(jam: &[Line], options: &ReadOptions) -> Result<Entry> {
    let first_car = jam.iter().position(|line| car(line, RED_CAR).is_ok());
    let (heading, rows) = jam.split_at(first_car.unwrap_or(jam.len()));
    let (Some(side), false) = (heading.last().and_then(side), rows.is_empty()) else {
        bail!("a jam is its name, the board's side, a car a line, and a line with a dot");
    };
    let others =
        ('A'..='Z').chain(BlockDraft::spare_labels().filter(|label| !label.is_ascii_uppercase()));
    let labels = std::iter::once(RED_CAR).chain(others.filter(|&label| label != RED_CAR));
    let cars: Vec<Car> =
        rows.iter().zip(labels).map(|(line, label)| car(line, label)).collect::<Result<_>>()?;
    let exit = if cars[0].axis == Axis::Horizontal { BoardSide::Right } else { BoardSide::Bottom };
    let drawing = Drawing {
        target: Some(RED_CAR),
        exit: options.target.is_none().then_some(exit),
        ..Drawing::of_cars(side, side, &cars)?
    };
    let name = heading.iter().nth_back(1).map(|line| line.text.trim().to_owned());
    Ok(Entry { name, ..goal::settle(drawing, &Legend::plain(), options.goal.as_deref(), options)? })
}
