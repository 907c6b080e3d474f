//! Cars in JSON: a list with an object or an array for each, alone or beside the board's size.

use serde_json::{Map, Value};

use super::layout::Fact;
use super::list::{CarList, Row};
use crate::error::{Error, Result, bail, excerpt};
use crate::formats::{Entry, Note, ReadOptions};
use crate::puzzle::{BlockDraft, BoardSide};

const LISTS: [&str; 4] = ["cars", "vehicles", "pieces", "blocks"];
/// To ignore one of these would change the puzzle.
const UNSUPPORTED: [&str; 4] = ["walls", "obstacles", "blocked", "goal"];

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
    let mut list = CarList {
        header: Vec::new(),
        rows: Vec::new(),
        sizes: Vec::new(),
        may_count_from_zero: true,
    };
    for (name, car) in cars {
        if !(car.is_object() || (car.is_array() && under_key.is_some())) {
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
            cells[index] = text;
            if list.header.len() > 20 {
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
    let (mut options, mut name, mut sides, mut ignored) =
        (options.clone(), None, [None; 2], Vec::new());
    for (key, value) in fields.iter().filter(|(key, _)| !is_list(key)) {
        let (side, text) =
            (value.as_u64().and_then(|side| usize::try_from(side).ok()), text(value));
        match key.to_lowercase().replace('_', "").as_str() {
            "name" | "id" => name = Some(text),
            "size" | "gridsize" | "boardsize" | "dim" | "dimension" if side.is_some() => {
                sides = [side; 2]
            }
            "width" | "cols" | "columns" if side.is_some() => sides[0] = side,
            "height" | "rows" if side.is_some() => sides[1] = side,
            "size" if value.is_string() => list.sizes = vec![text.parse()?],
            "exit" if text.parse::<BoardSide>().is_ok() => {
                options.exit = options.exit.or(text.parse().ok())
            }
            "target" | "red" | "redcar" | "targetcar" if value.is_string() || value.is_number() => {
                _ = options.target.get_or_insert(text)
            }
            word if UNSUPPORTED.contains(&word)
                && value.as_array().is_none_or(|items| !items.is_empty()) =>
            {
                bail!(
                    "{} cannot stand beside a list of cars; draw the board as a grid",
                    excerpt(key)
                )
            }
            _ => ignored.push(key.clone()),
        }
    }
    if let [Some(width), Some(height)] = sides {
        list.sizes = vec![BlockDraft::empty(width, height)?.size];
    }
    let entry = Entry { name, ..list.read(&options)? };
    Ok(entry.noting((!ignored.is_empty()).then_some(Note::IgnoredFields(ignored))))
}
