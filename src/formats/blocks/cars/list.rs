//! Finds the one reading of a list of cars that makes a legal board.

use super::car::{self, Car};
use super::layout::{Fact, Layout};
use crate::error::{Result, bail, error};
use crate::formats::blocks::goal;
use crate::formats::blocks::legend::Legend;
use crate::formats::blocks::rush::{self, CARDS_RED_CAR, USUAL_SIDES};
use crate::formats::{Entry, Note, ReadOptions, Remedy};
use crate::puzzle::{Axis, BlockDraft, Size};

/// Only so many columns without a known header are tried in every order.
const MAX_UNKNOWN: usize = 7;

pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

pub(super) struct CarList {
    /// Empty if there is none.
    pub header: Vec<String>,
    pub rows: Vec<Row>,
    /// The sizes that the input may mean to state; none if it is silent.
    pub sizes: Vec<Size>,
    /// Whether places may count from 0 though none is 0, as they do in a program's data.
    pub may_count_from_zero: bool,
}

struct Reading {
    entry: Entry,
    size: Size,
    /// Whether the red car is in the exit's usual row, and whether it is named as red cars are.
    is_in_usual_row: bool,
    has_usual_name: bool,
}

impl CarList {
    fn stated_layout(&self) -> Layout {
        let width = self.rows.first().map_or(0, |row| row.cells.len());
        let mut layout =
            Layout(vec![None; if self.header.is_empty() { width } else { self.header.len() }]);
        for (index, fact) in self.header.iter().map(|name| Fact::headed(name)).enumerate() {
            layout.0[index] = fact.filter(|&fact| layout.column_of(fact).is_none());
        }
        layout
    }

    /// Without a header, every column must have a meaning.
    pub fn layouts(&self) -> Vec<Layout> {
        let stated = self.stated_layout();
        if !stated.places_cars()
            && stated.0.iter().filter(|fact| fact.is_none()).count() > MAX_UNKNOWN
        {
            return Vec::new();
        }
        let column = |index: usize| {
            self.rows
                .iter()
                .take(50)
                .filter_map(|row| Some(row.cells.get(index)?.as_str()))
                .collect()
        };
        let mut layouts = stated.completions(&(0..stated.0.len()).map(column).collect::<Vec<_>>());
        layouts.retain(|layout| !self.header.is_empty() || !layout.0.contains(&None));
        layouts
    }

    pub fn read(&self, options: &ReadOptions) -> Result<Entry> {
        if !(1..=BlockDraft::LONGEST_SIDE.pow(2) / 2).contains(&self.rows.len()) {
            bail!("a list takes 1 to 288 cars, not {}", self.rows.len());
        }
        let (mut readings, mut fault) = (Vec::<Reading>::new(), None);
        for reading in self.layouts().iter().flat_map(|layout| self.readings(layout, options)) {
            match reading {
                Ok(new) if readings.iter().all(|old| old.entry.puzzle != new.entry.puzzle) => {
                    readings.push(new)
                }
                Ok(_) => {}
                Err(error) => _ = fault.get_or_insert(error),
            }
        }
        if readings.len() > 1 {
            // With columns mixed up, cars often still fit on a larger board or in another row.
            let smallest = readings.iter().map(|reading| reading.size.cells()).min();
            let is_likely = |reading: &Reading| {
                Some(reading.size.cells()) == smallest && reading.is_in_usual_row
            };
            narrow(&mut readings, is_likely);
            narrow(&mut readings, |reading| is_likely(reading) && reading.has_usual_name);
        }
        let is_stated = self.stated_layout().places_cars();
        match (readings.len(), fault) {
            (0, Some(fault)) => Err(fault),
            (0, None) => {
                bail!("a car needs a column and a row, with H or V and a length, or its other end")
            }
            (count, _) if count == 1 || is_stated => Ok(readings.swap_remove(0).entry),
            _ => bail!(
                "the cars fit with their columns read in several ways; put the header \
                 car,orientation,col,row,length above them, in the order that is meant. Instead of \
                 the length it may name col2 and row2, or width and height"
            ),
        }
    }

    /// One for each way to count, and each size.
    fn readings(&self, layout: &Layout, options: &ReadOptions) -> Vec<Result<Reading>> {
        let cars = match self.cars(layout) {
            Ok(cars) => cars,
            Err(fault) => return vec![Err(fault)],
        };
        let has_zero = cars.iter().any(|car| car.column == 0 || car.row == 0);
        let origins: &[usize] = match (has_zero, self.may_count_from_zero) {
            (true, _) => &[0],
            (false, true) => &[0, 1],
            (false, false) => &[1],
        };
        let sizes: Vec<Option<Size>> = match options.size {
            None if !self.sizes.is_empty() => self.sizes.iter().copied().map(Some).collect(),
            size => vec![size],
        };
        let first_that_fits = |&origin: &usize| {
            let readings =
                sizes.iter().map(|&size| self.reading(layout, &cars, origin, size, options));
            readings.reduce(|first, next| first.or_else(|fault| next.map_err(|_| fault)))
        };
        origins.iter().filter_map(first_that_fits).collect()
    }

    fn cars(&self, layout: &Layout) -> Result<Vec<Car>> {
        let car = |(row, name): (&Row, String)| {
            if row.cells.len() > layout.0.len() {
                let (found, wanted) = (row.cells.len(), layout.0.len());
                return Err(error!("the car has {found} values, but {wanted} are expected")
                    .on_line(row.line));
            }
            layout.car(&row.cells, row.line, name).map_err(|error| error.on_line(row.line))
        };
        self.rows.iter().zip(car::names()).map(car).collect()
    }

    fn reading(
        &self,
        layout: &Layout,
        listed: &[Car],
        origin: usize,
        stated: Option<Size>,
        options: &ReadOptions,
    ) -> Result<Reading> {
        let from_zero =
            |car: &Car| Car { column: car.column - origin, row: car.row - origin, ..car.clone() };
        let cars: Vec<Car> = listed.iter().map(from_zero).collect();
        let needed = cars.iter().flat_map(Car::reach).max().unwrap_or(0);
        let side = USUAL_SIDES.into_iter().find(|&side| side >= needed).unwrap_or(needed);
        let size =
            stated.map_or_else(|| BlockDraft::empty(side, side).map(|draft| draft.size), Ok)?;
        let (mut drawing, labels) = car::draw(size, &cars)?;
        let flagged =
            self.rows.iter().position(|row| layout.is_red(&row.cells)).map(|index| labels[index]);
        let named = Some(CARDS_RED_CAR).filter(|car| labels.contains(car));
        drawing.target = flagged.or(named);
        drawing.notes.extend(self.notes(layout, origin));
        drawing.notes.extend(stated.is_none().then_some(Note::AssumedSize(size)));
        let (is_marked, axes) = (drawing.target.is_some(), drawing.draft.axes.clone());
        let entry = goal::settle(drawing, &Legend::plain(), options.goal.as_deref(), options)?;
        let red = entry.notes.iter().find_map(|note| match note {
            Note::RedCar { car, .. } => labels.iter().position(|label| label == car),
            _ => None,
        });
        if red.is_some_and(|red| axes.get(&labels[red]) == Some(&Axis::Free)) {
            bail!("the piece that must get out may move both ways, and so has no one exit"; Remedy::DrawGoal);
        }
        Ok(Reading {
            entry,
            size,
            is_in_usual_row: red.is_some_and(|red| cars[red].row == rush::exit_row(size)),
            has_usual_name: red
                .is_some_and(|red| is_marked || red == 0 || rush::is_usual_red_car(labels[red])),
        })
    }

    fn notes(&self, layout: &Layout, origin: usize) -> impl Iterator<Item = Note> {
        let names = layout.0.iter().flatten().map(|fact| fact.name()).collect();
        let unused = self.header.iter().zip(&layout.0).filter(|(_, fact)| fact.is_none());
        let unused: Vec<String> = unused.map(|(name, _)| name.clone()).collect();
        let is_inferred = *layout != self.stated_layout();
        [
            is_inferred.then_some(Note::CarColumns(names)),
            (!unused.is_empty()).then_some(Note::IgnoredFields(unused)),
            (origin == 0 || is_inferred || self.may_count_from_zero)
                .then_some(Note::CarsCountFrom(origin)),
        ]
        .into_iter()
        .flatten()
    }
}

/// Keeps the readings that pass, unless none does.
fn narrow(readings: &mut Vec<Reading>, passes: impl Fn(&Reading) -> bool) {
    if readings.iter().any(&passes) {
        readings.retain(passes);
    }
}
