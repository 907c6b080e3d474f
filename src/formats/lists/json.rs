//! JSON and JSON Lines: objects that have a table's columns.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::cell::holds_position;
use super::row::{Row, column_name};
use crate::error::{Error, Result, bail, error, excerpt};
use crate::formats::blocks::cars;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{LARGEST_TEXT, Line, Lines, text_of};
use crate::formats::hanoi::stacks::{Stacks, check_is_no_peg};
use crate::formats::resemblance::is_board;
use crate::formats::vocabulary::{self, Role};
use crate::formats::words::trimmed;
use crate::formats::{Entries, Entry, Note, ReadOptions, Remedy};
use crate::puzzle::Size;

/// An array of boards that is longer is left to no other format.
const LONG_LINE: usize = 100_000;

pub fn claim(sample: Sample<'_>) -> Claim<'_> {
    let content = || sample.lines.iter().filter(|line| is_content(line));
    let mut start =
        content().flat_map(|line| line.text.chars()).filter(|c| !c.is_whitespace() && *c != '[');
    let has_start = || {
        let mut words = content().take(200).flat_map(|line| line.text.split('"').take(2_000));
        words.any(|word| vocabulary::role(word) == Some(Role::Start) || cars::object::is_list(word))
    };
    let fit = match [start.next(), start.next()] {
        [Some('{'), Some('"')] if has_start() || begins_with_pegs(sample.lines) => Fit::Signed,
        [Some('{'), Some('"')] => Fit::Strong,
        _ => fit_as_array(sample),
    };
    let is_object = |line: &Line| serde_json::from_str::<Map<String, Value>>(&line.text).is_ok();
    let is_by_line = content().nth(1).is_some()
        && content().take(2).any(|line| line.text.starts_with('{') && is_object(line))
        && content().next().is_some_and(|first| {
            first.text.trim_start().starts_with('{') && !first.text.trim_end().ends_with(['[', '{'])
        });
    let options = sample.options.clone();
    Claim::streaming(fit, "JSON", move |lines| {
        if is_by_line { Ok(by_line(lines, options)) } else { whole(lines, options) }
    })
}

fn begins_with_pegs(lines: &[Line]) -> bool {
    let text = text_of(&lines[..lines.len().min(200)]);
    let first = serde_json::Deserializer::from_str(&text).into_iter().next();
    first.is_some_and(|fields| fields.is_ok_and(|fields| pegs_among(&fields).is_some()))
}

/// For an array of boards without keys. A short one may also be any language's literal.
fn fit_as_array(Sample { lines, is_whole, .. }: Sample) -> Fit {
    let first = lines.iter().find(|line| is_content(line)).map_or("", |line| line.text.trim());
    let Some(items) = first.strip_prefix('[').map(str::trim_start) else { return Fit::None };
    let is_long = first.len() > LONG_LINE;
    if is_whole {
        return if is_long { Fit::Signed } else { Fit::Partial }.only_if(is_array_of_boards(lines));
    }
    let has_boards = items.is_empty() || items.starts_with(['[', '"']);
    Fit::Signed.only_if(has_boards && (is_long || is_one_array(lines)))
}

fn is_array_of_boards(lines: &[Line]) -> bool {
    serde_json::from_str(&text_of(lines))
        .is_ok_and(|value| boards_in("boards", &value).is_some_and(|boards| boards.len() > 1))
}

/// Whether the bracket that opens the first line stays open.
fn is_one_array(lines: &[Line]) -> bool {
    let mut depth = 0;
    lines.iter().filter(|line| is_content(line)).all(|line| {
        depth += line.text.matches('[').count().cast_signed()
            - line.text.matches(']').count().cast_signed();
        depth > 0
    })
}

fn is_content(line: &Line) -> bool {
    let text = line.text.trim_start();
    !text.is_empty() && !text.starts_with('#') && !text.starts_with("//")
}

fn invalid(error: &serde_json::Error, line: usize) -> Error {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or_default();
    error!("not valid JSON: {cause}").at(line, error.column().max(1))
}

fn by_line(lines: Lines, options: ReadOptions) -> Entries {
    Box::new(lines.filter(|line| line.as_ref().map_or(true, is_content)).map(move |line| {
        let line = line?;
        let value: Value =
            serde_json::from_str(&line.text).map_err(|error| invalid(&error, line.number))?;
        entry(value, &options).map_err(|error| error.on_line(line.number))
    }))
}

fn whole(lines: Lines, options: ReadOptions) -> Result<Entries> {
    let mut text = String::new();
    for line in lines {
        let line = line?;
        text += if is_content(&line) { &line.text } else { "" };
        text.push('\n');
        if text.len() > LARGEST_TEXT {
            bail!("the JSON is larger than the limit of 64 MB; JSON Lines have none");
        }
    }
    let mut objects = Vec::new();
    for value in serde_json::Deserializer::from_str(&text).into_iter() {
        gather(value.map_err(|error| invalid(&error, error.line()))?, &mut objects);
    }
    let read = move |(value, number): (Value, usize)| {
        entry(value, &options).map_err(|error| error.about(format!("puzzle {number}")))
    };
    Ok(Box::new(objects.into_iter().zip(1..).map(read)))
}

/// Unwraps lists of puzzles, also those within an object such as `{"goal": …, "boards": […]}`.
fn gather(value: Value, puzzles: &mut Vec<Value>) {
    match value {
        cars if cars::object::recognise(&cars) => puzzles.push(cars),
        Value::Array(items) => puzzles.extend(items),
        Value::Object(levels)
            if !levels.is_empty() && levels.values().all(cars::object::is_level) =>
        {
            for (name, mut level) in levels {
                level.as_object_mut().map(|fields| fields.entry("name").or_insert(name.into()));
                puzzles.push(level);
            }
        }
        Value::Object(fields)
            if !has_own_board(&fields) && fields.iter().any(|(key, value)| is_list(key, value)) =>
        {
            let (lists, mut shared): (Map<_, _>, Map<_, _>) =
                fields.into_iter().partition(|(key, value)| is_list(key, value));
            shared.retain(|key, _| !["name", "length"].contains(&key.as_str()));
            for (_, list) in lists {
                let Value::Array(items) = list else { continue };
                puzzles.extend(items.into_iter().map(|item| {
                    Value::Object(shared.clone().into_iter().chain(as_fields(item)).collect())
                }));
            }
        }
        other => puzzles.push(other),
    }
}

fn has_own_board(fields: &Map<String, Value>) -> bool {
    let is_start = |(key, value): (&String, &Value)| {
        vocabulary::role(key) == Some(Role::Start)
            && !is_list(key, value)
            && holds_position(&cell(value))
    };
    fields.contains_key("board") || fields.iter().any(is_start)
}

/// Whether the field holds objects, or under a start's name several boards.
fn is_list(key: &str, value: &Value) -> bool {
    let has_objects = value.as_array().is_some_and(|items| items.iter().any(Value::is_object));
    has_objects || (vocabulary::role(key) == Some(Role::Start) && boards_in(key, value).is_some())
}

/// The items of an array, if each is a whole board. Under a plural, a flat array or a text is one.
fn boards_in<'a>(key: &str, value: &'a Value) -> Option<&'a [Value]> {
    let is_whole = |item: &Value| {
        let is_nested = item
            .as_array()
            .is_some_and(|rows| !rows.is_empty() && rows.iter().all(Value::is_array));
        let is_flat = || {
            item.as_array().is_none_or(|tiles| tiles.contains(&0.into()))
                && is_board(&cell(item))
                && item.as_str().is_none_or(|text| text.contains(['0', '/', '_']))
        };
        is_nested || (key.ends_with('s') && is_flat())
    };
    value
        .as_array()
        .map(Vec::as_slice)
        .filter(|items| !items.is_empty() && items.iter().all(is_whole))
}

/// A board that stands alone is given its key.
fn as_fields(value: Value) -> Map<String, Value> {
    match value {
        Value::Object(mut fields) if let Some(pegs) = pegs_among(&fields) => {
            fields.retain(|key, _| !pegs.contains_key(key));
            fields.insert("board".to_owned(), Value::Object(pegs));
            fields
        }
        Value::Object(fields)
            if Stacks::parse(&Value::Object(fields.clone()).to_string()).is_none() =>
        {
            fields
        }
        board => Map::from_iter([("board".to_owned(), board)]),
    }
}

/// The fields that are Hanoi's pegs, where they stand beside others such as a name or a goal.
fn pegs_among(fields: &Map<String, Value>) -> Option<Map<String, Value>> {
    let is_discs =
        |value: &Value| value.as_array().is_some_and(|all| all.iter().all(Value::is_u64));
    let lists = fields.iter().filter(|(_, value)| is_discs(value));
    let pegs: Map<_, _> = lists.map(|(key, value)| (key.clone(), value.clone())).collect();
    let is_tower = pegs.len() > 2
        && !fields.contains_key("board")
        && Stacks::parse(&Value::Object(pegs.clone()).to_string())
            .is_some_and(|stacks| stacks.has_names() && stacks.cannot_be_tiles());
    is_tower.then_some(pegs)
}

fn entry(value: Value, options: &ReadOptions) -> Result<Entry> {
    if let Some(cars) = cars::object::parse(&value, options) {
        return cars;
    }
    let mut row = Row(BTreeMap::new());
    let fields = as_fields(value);
    add_cells("", &fields, options, &mut row)?;
    if row.start_column().is_none() {
        bail!("the object has no \"board\"; that key must hold the puzzle");
    }
    let side = |keys: &[&str]| keys.iter().find_map(|&key| row.0.get(key)?.parse().ok());
    let sides = side(&["width", "cols", "columns", "column"]).zip(side(&["height", "rows", "row"]));
    let own_size = sides.and_then(|(width, height)| Size::new(width, height).ok());
    let size = options.size.or(own_size).or_else(|| row.0.get("size")?.parse().ok());
    let entry = row.entry(None, &ReadOptions { size, ..options.clone() })?;
    if entry.notes.contains(&Note::BlankAtEnd) {
        check_is_no_peg(&entry, &Value::Object(fields).to_string(), options)?;
    }
    Ok(entry)
}

/// The fields of an inner object are named by both keys, as in `goal tiles`.
fn add_cells(
    outer: &str,
    fields: &Map<String, Value>,
    options: &ReadOptions,
    row: &mut Row,
) -> Result<()> {
    for (key, value) in fields {
        let name = format!("{outer} {}", column_name(key)).trim().to_owned();
        let goals = boards_in(key, value).filter(|_| vocabulary::role(&name) == Some(Role::Goal));
        let text = match (value, goals) {
            (_, Some([goal])) => cell(goal),
            (_, Some(goals)) if options.goal.is_none() => {
                bail!("{} holds {} goals", excerpt(key), goals.len(); Remedy::ChooseGoal)
            }
            (Value::Object(inner), _) if !holds_pegs(inner) => {
                add_cells(&name, inner, options, row)?;
                continue;
            }
            _ => cell(value),
        };
        row.0.insert(name, text);
    }
    Ok(())
}

fn holds_pegs(fields: &Map<String, Value>) -> bool {
    fields.values().all(Value::is_array)
        && Stacks::of_some_pegs(&Value::Object(fields.clone()).to_string()).is_some()
}

/// A value as a table would hold it; an array is a board's rows, its cells, or Hanoi's pegs.
fn cell(value: &Value) -> String {
    let square =
        |value: &Value| Some(cell(value)).filter(|text| !text.is_empty()).unwrap_or("_".to_owned());
    let is_pegs = || {
        Stacks::parse(&value.to_string())
            .is_some_and(|pegs| pegs.cannot_be_tiles() || pegs.could_be_hanoi())
    };
    match value {
        Value::Null => String::new(),
        Value::Bool(_) | Value::Number(_) | Value::Object(_) => value.to_string(),
        Value::String(text) => trimmed(text).to_owned(),
        Value::Array(items)
            if items.len() < 8 && items.iter().all(Value::is_array) && is_pegs() =>
        {
            value.to_string()
        }
        // Rows that are indented keep their lines.
        Value::Array(items)
            if items.iter().any(|item| {
                item.as_str()
                    .is_some_and(|row| row.len() > 2 && row.starts_with(' ') && row.contains('.'))
            }) =>
        {
            items.iter().map(|row| row.as_str().unwrap_or_default()).collect::<Vec<_>>().join("\n")
        }
        Value::Array(items) => {
            let is_row =
                |item: &Value| item.is_array() || item.as_str().is_some_and(|text| text.len() > 2);
            let between = if items.iter().all(is_row) { "/" } else { " " };
            items.iter().map(square).collect::<Vec<_>>().join(between)
        }
    }
}
