//! What the columns of a list of cars can mean.

use super::car::{Car, axis, extent};
use crate::error::{Result, bail, error, excerpt};
use crate::formats::words::whole_number;
use crate::named::named_enum;
use crate::puzzle::Axis;

named_enum! {
    pub(crate) enum Fact as "column" {
        Name = "car",
        Orientation = "orientation",
        IsHorizontal = "horizontal",
        IsVertical = "vertical",
        Column = "col",
        Row = "row",
        Length = "length",
        LastColumn = "col2",
        LastRow = "row2",
        Width = "width",
        Height = "height",
        IsRed = "red",
    }
}

/// Each set of facts that places a car.
const PLACINGS: [&[Fact]; 7] = {
    use Fact::*;
    [
        &[Orientation, Column, Row, Length],
        &[IsHorizontal, Column, Row, Length],
        &[IsVertical, Column, Row, Length],
        &[Column, Row, LastColumn, LastRow],
        &[Column, Row, Width, Height],
        &[Column, Row, LastColumn, LastRow, Orientation],
        &[Column, Row, Width, Height, Orientation],
    ]
};

impl Fact {
    /// The fact that a column's header or a key names.
    pub fn headed(header: &str) -> Option<Self> {
        let word: String =
            header.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
        let prefixes = ["is", "car", "vehicle", "position", "pos", "start"];
        let word = prefixes
            .iter()
            .find_map(|prefix| word.strip_prefix(prefix).filter(|rest| !rest.is_empty()))
            .unwrap_or(&word);
        Some(match word {
            "car" | "name" | "id" | "vehicle" | "letter" | "label" | "symbol" => Self::Name,
            "orientation" | "orient" | "direction" | "dir" | "axis" => Self::Orientation,
            "horizontal" | "horiz" => Self::IsHorizontal,
            "vertical" | "vert" => Self::IsVertical,
            "col" | "column" | "x" | "c" | "left" | "col1" | "c1" | "x1" => Self::Column,
            "row" | "y" | "r" | "top" | "row1" | "r1" | "y1" => Self::Row,
            "length" | "len" | "size" => Self::Length,
            "col2" | "c2" | "x2" | "endcol" | "endx" => Self::LastColumn,
            "row2" | "r2" | "y2" | "endrow" | "endy" => Self::LastRow,
            "width" | "w" => Self::Width,
            "height" => Self::Height,
            "red" | "target" | "main" | "primary" | "goal" | "player" => Self::IsRed,
            _ => return None,
        })
    }

    /// Whether a column without a header could hold this.
    fn suits(self, cells: &[&str]) -> bool {
        let mostly = |holds: fn(&str) -> bool| {
            2 * cells.iter().filter(|cell| holds(cell)).count() > cells.len()
        };
        match self {
            Self::Name => {
                let repeats = (1..cells.len())
                    .filter(|&index| cells[..index].contains(&cells[index]))
                    .count();
                repeats == 0
                    || (repeats == 1 && mostly(|cell| number(cell).is_err() && axis(cell).is_err()))
            }
            Self::Orientation => {
                mostly(|cell| freedom(cell).is_ok()) && cells.iter().any(|cell| axis(cell).is_ok())
            }
            // A few 0s and 1s may be anything.
            Self::IsHorizontal | Self::IsVertical => cells
                .iter()
                .all(|cell| flag(cell).is_ok() && (cells.len() > 5 || number(cell).is_err())),
            Self::Length => {
                mostly(|cell| number(cell).is_ok())
                    && !cells.iter().any(|cell| matches!(number(cell), Ok(0 | 1)))
            }
            Self::Column
            | Self::Row
            | Self::LastColumn
            | Self::LastRow
            | Self::Width
            | Self::Height => mostly(|cell| number(cell).is_ok()),
            Self::IsRed => false,
        }
    }
}

pub(super) fn number(cell: &str) -> Result<usize> {
    let number = whole_number(cell).and_then(|number| usize::try_from(number).ok());
    number.ok_or_else(|| error!("{} is not a column, a row or a length", excerpt(cell)))
}

fn flag(cell: &str) -> Result<bool> {
    match cell.to_lowercase().as_str() {
        "true" | "yes" | "1" => Ok(true),
        "false" | "no" | "0" | "" => Ok(false),
        _ => bail!("{} is neither true nor false", excerpt(cell)),
    }
}

/// Beside `h` and `v`, some lists have `b` for both ways and `n` for none.
fn freedom(cell: &str) -> Result<Option<Axis>> {
    match cell {
        "b" => Ok(Some(Axis::Free)),
        "n" => Ok(None),
        _ => axis(cell).map(Some),
    }
}

/// The fact in each column, or `None` for one that is not used.
#[derive(Clone, PartialEq)]
pub(super) struct Layout(pub Vec<Option<Fact>>);

impl Layout {
    pub fn column_of(&self, fact: Fact) -> Option<usize> {
        self.0.iter().position(|&own| own == Some(fact))
    }

    pub fn places_cars(&self) -> bool {
        PLACINGS.iter().any(|facts| facts.iter().all(|&fact| self.column_of(fact).is_some()))
    }

    /// Each way to give the facts that are missing to columns that suit them.
    pub fn completions(&self, columns: &[Vec<&str>]) -> Vec<Self> {
        if self.places_cars() {
            return vec![self.clone()];
        }
        let with = |layouts: &[Self], fact: Fact| -> Vec<Self> {
            let suited: Vec<usize> =
                (0..columns.len()).filter(|&index| fact.suits(&columns[index])).collect();
            layouts.iter().flat_map(|layout| layout.with(fact, &suited)).collect()
        };
        let placed = |facts: &&[Fact]| {
            facts.iter().fold(vec![self.clone()], |layouts, &fact| with(&layouts, fact))
        };
        let mut layouts: Vec<Self> = PLACINGS.iter().flat_map(placed).collect();
        layouts.extend(with(&layouts, Fact::Name));
        let unused = |layout: &Self| layout.0.iter().filter(|fact| fact.is_none()).count();
        let fewest = layouts.iter().map(unused).min();
        layouts.retain(|layout| Some(unused(layout)) == fewest);
        layouts
    }

    fn with(&self, fact: Fact, suited: &[usize]) -> Vec<Self> {
        if self.column_of(fact).is_some() {
            return vec![self.clone()];
        }
        let given = |&index: &usize| {
            let mut layout = self.clone();
            layout.0[index].replace(fact).is_none().then_some(layout)
        };
        suited.iter().filter_map(given).collect()
    }

    fn cell<'a>(&self, fact: Fact, cells: &'a [String]) -> Option<&'a str> {
        Some(cells.get(self.column_of(fact)?).map_or("", String::as_str))
    }

    pub fn is_red(&self, cells: &[String]) -> bool {
        let is_flagged = self.cell(Fact::IsRed, cells).is_some_and(|cell| flag(cell) == Ok(true));
        is_flagged || cells.iter().any(|cell| cell.eq_ignore_ascii_case("red"))
    }

    /// The car, with its place counted as the list counts. `spare_name` is for one without a name.
    pub fn car(&self, cells: &[String], line: usize, spare_name: String) -> Result<Car> {
        let cell = |fact| self.cell(fact, cells);
        let pair = |one, other| {
            cell(one)
                .zip(cell(other))
                .map(|(a, b)| Result::<_>::Ok([number(a)?, number(b)?]))
                .transpose()
        };
        let along =
            |is_horizontal| Some(if is_horizontal { Axis::Horizontal } else { Axis::Vertical });
        let stated = match [Fact::Orientation, Fact::IsHorizontal, Fact::IsVertical].map(cell) {
            [Some(word), ..] => Some(freedom(word)?),
            [_, Some(word), _] => Some(along(flag(word)?)),
            [.., Some(word)] => Some(along(!flag(word)?)),
            [None, None, None] => None,
        };
        let [mut column, mut row] = pair(Fact::Column, Fact::Row)?.unwrap_or_default();
        let [width, height] =
            match (pair(Fact::LastColumn, Fact::LastRow)?, pair(Fact::Width, Fact::Height)?) {
                (Some([right, bottom]), _) => {
                    let sides = [column.abs_diff(right) + 1, row.abs_diff(bottom) + 1];
                    (column, row) = (column.min(right), row.min(bottom));
                    sides
                }
                (None, Some(sides)) => sides,
                (None, None) => {
                    let axis = axis_of_straight(stated.flatten())?;
                    extent(axis, number(cell(Fact::Length).unwrap_or_default())?)
                }
            };
        let name =
            cell(Fact::Name).filter(|name| !name.is_empty()).map_or(spare_name, str::to_owned);
        if stated.is_none() && (width == 1) == (height == 1) {
            bail!("car {} is not a straight line of two or more cells", excerpt(&name));
        }
        Ok(Car {
            name,
            line,
            axis: stated.unwrap_or(along(height == 1)),
            column,
            row,
            width,
            height,
        })
    }
}

fn axis_of_straight(axis: Option<Axis>) -> Result<Axis> {
    axis.filter(|&axis| axis != Axis::Free)
        .ok_or_else(|| error!("a car with a length needs H or V"))
}
