//! A car a line, such as `X,H,1,3,2`, perhaps under a header, a size or a count.

use super::layout::{Fact, Layout, number};
use super::list::{CarList, Row};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::words::without_comment;
use crate::formats::{Note, leftover};
use crate::puzzle::{BlockDraft, Size};

/// How far down a header may be.
const LATEST_HEADER: usize = 200;
/// A line with fewer cells is no car.
const FEWEST_CELLS: usize = 4;

fn is_separator(symbol: char) -> bool {
    symbol.is_whitespace() || ",;:|\"'[](){}".contains(symbol)
}

pub(super) fn cells(line: &Line) -> Vec<&str> {
    let mut cells: Vec<&str> =
        without_comment(&line.text).split(is_separator).filter(|cell| !cell.is_empty()).collect();
    let numbers = cells.iter().filter(|cell| number(cell).is_ok()).count();
    match cells[..] {
        [word] if is_packed_car(word) => cells = word.split_inclusive(|_| true).collect(),
        // Beside a place alone, the kind of vehicle is its length.
        [kind, _, _, _, _] if numbers == 2 && kind.eq_ignore_ascii_case("car") => cells[0] = "2",
        [kind, _, _, _, _] if numbers == 2 && kind.eq_ignore_ascii_case("truck") => cells[0] = "3",
        _ => {}
    }
    cells
}

/// A name, and then three digits and an orientation in any order: `X12H2`.
fn is_packed_car(word: &str) -> bool {
    let facts = word.strip_prefix(|name: char| name.is_ascii_alphabetic()).unwrap_or_default();
    facts.len() == 4
        && facts.matches(|c: char| c.is_ascii_digit()).count() == 3
        && facts.contains(['H', 'V', 'h', 'v'])
}

pub fn claim(Sample { lines, options, is_whole }: Sample<'_>) -> Claim<'_> {
    let (list, notes) = gather(lines);
    let layouts = list.layouts();
    let has = |fact| layouts.iter().any(|layout| layout.column_of(fact).is_some());
    let is_lettered = |row: &Row| row.cells.iter().any(|cell| cell.contains(char::is_alphabetic));
    let fit = if !list.header.is_empty() {
        Fit::Signed
    } else if has(Fact::Orientation) {
        Fit::Strong
    } else {
        // Rows of numbers may be many things, so these must also make a board.
        let may_be = is_whole
            && list.rows.len() > 2
            && !layouts.is_empty()
            && list.rows.iter().all(is_lettered);
        match may_be.then(|| list.read(options)) {
            Some(Ok(_)) => Fit::Strong,
            Some(Err(_)) => Fit::Partial,
            None => Fit::None,
        }
    };
    Claim::one(fit, "a list of Rush Hour cars", move || Ok(list.read(options)?.noting(notes)))
}

fn is_header(line: &Line) -> bool {
    let cells = cells(line);
    let facts = Layout(cells.iter().map(|cell| Fact::headed(cell)).collect());
    let is_data = line.text.contains(['{', '=']) || cells.iter().any(|cell| number(cell).is_ok());
    !is_data && cells.iter().any(|cell| cell.len() > 1) && facts.places_cars()
}

fn gather(lines: &[Line]) -> (CarList, Vec<Note>) {
    let header = lines.iter().take(LATEST_HEADER).position(is_header);
    let is_car = |line: &Line| {
        cells(line).iter().filter(|cell| number(cell).is_ok()).count() > 2
            && cells(line).len() >= FEWEST_CELLS
    };
    let first = header.or_else(|| {
        let good = lines.iter().take(LATEST_HEADER).position(is_car)?;
        // A car with a fault in it is no title.
        let width =
            |line: &Line| line.text.split(is_separator).filter(|cell| !cell.is_empty()).count();
        let is_faulty = |line: &&Line| {
            width(line) == width(&lines[good])
                && line.text.matches(char::is_numeric).count() > 1
                && !cells(line).is_empty()
        };
        Some(good - lines[..good].iter().rev().take_while(is_faulty).count())
    });
    let first = first.unwrap_or(lines.len());
    let rows: Vec<Row> = lines[first..]
        .iter()
        .skip(usize::from(header.is_some()))
        .take(1_000)
        .flat_map(rows)
        .collect();
    let (mut sizes, mut titles) = (Vec::new(), Vec::new());
    for line in &lines[..first] {
        match stated_sizes(line, rows.len()) {
            Some(stated) if sizes.is_empty() => sizes = stated,
            Some(stated) if stated.is_empty() => {}
            Some(_) | None => titles.push(line),
        }
    }
    let header = header.iter().flat_map(|&index| cells(&lines[index])).map(str::to_owned).collect();
    (CarList { header, rows, sizes, may_count_from_zero: false }, leftover::skipping(titles))
}

/// An array of arrays may have several cars on a line.
fn rows(line: &Line) -> Vec<Row> {
    let text = without_comment(&line.text);
    let text = text.split_once('=').map_or(text, |(_, value)| value);
    let is_nested = text.matches([']', ')']).count() > 2;
    let row = |part: &str| {
        let cells = cells(&line.with_text(part)).into_iter().map(str::to_owned).collect();
        Row { line: line.number, cells }
    };
    let parts = text.split(|c| is_nested && matches!(c, ']' | ')'));
    parts.map(row).filter(|row| !row.cells.is_empty()).collect()
}

/// The sizes that a line of numbers may mean, rows first. The count of the cars means none.
fn stated_sizes(line: &Line, cars: usize) -> Option<Vec<Size>> {
    let size = |width, height| BlockDraft::empty(width, height).ok().map(|draft| draft.size);
    if let Ok(size) = without_comment(&line.text).trim().parse() {
        return Some(vec![size]);
    }
    match cells(line).into_iter().map(|cell| number(cell).ok()).collect::<Option<Vec<_>>>()?[..] {
        [count] if count == cars => Some(Vec::new()),
        [side] => Some(vec![size(side, side)?]),
        [rows, columns] => Some(vec![size(columns, rows)?, size(rows, columns)?]),
        _ => None,
    }
}
