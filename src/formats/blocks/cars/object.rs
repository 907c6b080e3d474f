//! Cars in JSON: a list with an object or an array for each, alone or beside the board's size.

use serde_json::{Map, Value};

use super::layout::Fact;
use super::list::{CarList, Row};
use crate::error::{Error, Result, bail, excerpt};
use crate::formats::blocks::statement::{self, Statement, names_red_car};
use crate::formats::vocabulary::words;
use crate::formats::{Entry, Note, ReadOptions};
use crate::puzzle::BlockDraft;

const LISTS: [&str; 4] = ["cars", "vehicles", "pieces", "blocks"];
/// To ignore a field with one of these in its name would change the puzzle.
const UNSUPPORTED: [&str; 9] =
    ["walls", "wall", "obstacles", "blocked", "goal", "target", "red", "board", "grid"];
/// An object under one of these describes the board.
const BOARDS: [&str; 6] = ["board", "grid", "size", "boardsize", "gridsize", "dimensions"];

/// Whether the value is the cars of one puzzle, or an object that holds them.
pub fn recognise(value: &Value) -> bool {
    list_of(value).is_some()
}

/// `None` if the value holds no cars.
pub fn parse(value: &Value, options: &ReadOptions) -> Option<Result<Entry>> {
    let list = list_of(value)?;
    let entry = match value {
        Value::Object(fields) if fields.keys().any(|key| is_list(key)) => {
            beside(list, fields, options)
        }
        _ => list.read(options),
    };
    Some(entry.map_err(Error::without_position))
}

/// Whether the value is a whole puzzle, which holds cars and so is none.
pub fn is_level(value: &Value) -> bool {
    value.as_object().is_some_and(|fields| fields.keys().any(|key| is_list(key)))
}

/// Whether cars stand under this key.
pub fn is_list(key: &str) -> bool {
    LISTS.contains(&key.to_lowercase().as_str())
}

fn list_of(value: &Value) -> Option<CarList> {
    let under_key =
        value.as_object().and_then(|fields| fields.iter().find(|(key, _)| is_list(key)));
    let cars: Vec<(Option<&String>, &Value)> = match under_key.map_or(value, |(_, cars)| cars) {
        Value::Array(items) => items.iter().take(1_000).map(|car| (None, car)).collect(),
        Value::Object(named) => {
            named.iter().take(1_000).map(|(name, car)| (Some(name), car)).collect()
        }
        _ => return None,
    };
    let is_red = |(key, car): &(&String, &Value)| under_key.is_some() && is_red_car(key, car);
    let red = value.as_object().and_then(|fields| fields.iter().find(is_red)).map(|(_, car)| {
        let mut car = car.clone();
        car["red"] = true.into();
        car
    });
    let mut list = CarList {
        header: Vec::new(),
        rows: Vec::new(),
        sizes: Vec::new(),
        may_count_from_zero: true,
    };
    for (name, car) in red.iter().map(|car| (None, car)).chain(cars) {
        if is_level(car) || !(car.is_object() || (car.is_array() && under_key.is_some())) {
            return None;
        }
        let mut fields: Vec<_> =
            name.map(|name| ("name".to_owned(), name.clone())).into_iter().collect();
        flatten("", car, &mut fields);
        let mut cells = Vec::new();
        for (key, text) in fields {
            let index =
                list.header.iter().position(|known| *known == key).unwrap_or(list.header.len());
            list.header.extend((index == list.header.len()).then_some(key));
            cells.resize(list.header.len(), String::new());
            // What has two values for one fact is several things, and no car.
            let earlier = std::mem::replace(&mut cells[index], text);
            let is_fact = Fact::headed(&list.header[index]).is_some_and(|fact| fact != Fact::Name);
            if list.header.len() > 20 || (is_fact && !earlier.is_empty()) {
                return None;
            }
        }
        list.rows.push(Row { line: 0, cells });
    }
    let facts: Vec<Fact> = list.header.iter().filter_map(|key| Fact::headed(key)).collect();
    let has = |wanted: &[Fact]| wanted.iter().any(|fact| facts.contains(fact));
    let is_told = has(&[Fact::Orientation, Fact::IsHorizontal, Fact::IsVertical])
        || (has(&[Fact::Column]) && has(&[Fact::Row]));
    let has_board = list.header.iter().any(|key| key.starts_with("board"));
    (!has_board && (is_told || under_key.is_some()) && !list.layouts().is_empty()).then_some(list)
}

/// Whether the field gives the red car apart from the others, with its place.
fn is_red_car(key: &str, value: &Value) -> bool {
    names_red_car(key) && value.as_object().is_some_and(|facts| facts.len() > 2)
}

/// Each plain value under its key. `"position": {"x": 1}` gives `x`, and `"at": [1, 2]` two keys.
fn flatten(key: &str, value: &Value, fields: &mut Vec<(String, String)>) {
    match value {
        Value::Object(inner) => {
            let prefix = if key.eq_ignore_ascii_case("end") { key } else { "" };
            inner.iter().for_each(|(key, value)| flatten(&format!("{prefix}{key}"), value, fields));
        }
        Value::Array(items) => {
            items
                .iter()
                .zip(1..)
                .for_each(|(item, number)| flatten(&format!("{key} item {number}"), item, fields));
        }
        _ => fields.push((key.to_owned(), text(value))),
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Reads the cars with what the fields beside them say of the board.
fn beside(mut list: CarList, fields: &Map<String, Value>, options: &ReadOptions) -> Result<Entry> {
    let plain = |key: &str| key.to_lowercase().replace('_', "");
    let others = fields.iter().filter(|(key, value)| !is_list(key) && !is_red_car(key, value));
    let others = others.flat_map(|(key, value)| match value {
        Value::Object(inner) if BOARDS.contains(&plain(key).as_str()) => inner.iter().collect(),
        _ => vec![(key, value)],
    });
    let (mut name, mut sides) = (None, [None; 2]);
    let (mut stated, mut ignored) = (Vec::new(), Vec::new());
    for (key, value) in others {
        let (side, text) = (text(value).parse::<usize>().ok(), text(value));
        let is_empty = value.is_null() || value.as_array().is_some_and(Vec::is_empty);
        let word = plain(key);
        match word.trim_start_matches("board").trim_start_matches("grid").trim_start_matches("num")
        {
            _ if is_empty => ignored.push(key.clone()),
            "name" | "id" => name = Some(text),
            "" | "n" | "side" | "size" | "dim" | "dimension" if side.is_some() => sides = [side; 2],
            "width" | "w" | "cols" | "columns" if side.is_some() => sides[0] = side,
            "height" | "h" | "rows" if side.is_some() => sides[1] = side,
            "size" if let Ok(size) = text.parse() => list.sizes = vec![size],
            _ if Statement::of(key, &text).is_some() => stated.push((key, text)),
            _ if words(key).iter().any(|word| UNSUPPORTED.contains(&word.as_str())) => bail!(
                "{} cannot stand beside a list of cars; draw the board as a grid",
                excerpt(key)
            ),
            _ => ignored.push(key.clone()),
        }
    }
    match sides {
        [Some(width), Some(height)] => list.sizes = vec![BlockDraft::empty(width, height)?.size],
        [None, None] => {}
        _ if options.size.is_some() => {}
        _ => bail!("only one side of the board is given; give its width and its height"),
    }
    let statements = Statement::among(stated.iter().map(|(key, text)| (*key, text)));
    let entry = statement::honour(&statements, options, |options| list.read(options))?;
    Ok(Entry { name, ..entry }
        .noting((!ignored.is_empty()).then_some(Note::IgnoredFields(ignored))))
}
