//! What a line or a field beside a board says of its exit, its red car or its size. Each is
//! honoured, or else the board is refused.

use crate::error::{Result, bail, excerpt};
use crate::formats::vocabulary::words;
use crate::formats::words::without_comment;
use crate::formats::{Entry, Note, ReadOptions, Remedy};
use crate::puzzle::{BoardSide, Piece, Puzzle, Size};

const ROWS: [&str; 3] = ["row", "y", "r"];
const COLUMNS: [&str; 4] = ["col", "column", "x", "c"];
const PLACES: [&str; 8] = ["the", "side", "edge", "direction", "position", "pos", "cell", "at"];
const RED: [&str; 5] = ["red", "target", "main", "primary", "player"];
const CARS: [&str; 7] = ["the", "car", "vehicle", "piece", "block", "id", "name"];

pub enum Statement {
    /// In any words: a side, a cell, or a row.
    Exit(String),
    RedCar(String),
    Size(Size),
}

/// Whether the key is one such as `red_car` or `targetVehicle`.
pub fn names_red_car(key: &str) -> bool {
    says_only(&key.replace("car", " car"), &RED, &[&CARS])
}

/// Whether the key has a telling word, and no others than the idle ones.
fn says_only(key: &str, telling: &[&str], idle: &[&[&str]]) -> bool {
    let mut words = words(key);
    words.retain(|word| !idle.iter().any(|list| list.contains(&word.as_str())));
    !words.is_empty() && words.iter().all(|word| telling.contains(&word.as_str()))
}

impl Statement {
    pub fn of(key: &str, value: &str) -> Option<Self> {
        let value = value.trim();
        let is_name = value.chars().all(|c| c.is_alphanumeric() || "*_".contains(c));
        if ["", "true", "false", "null"].contains(&value) {
            None
        } else if says_only(key, &["exit"], &[&PLACES, &ROWS, &COLUMNS]) {
            Some(Self::Exit(format!("{key} {value}").to_lowercase()))
        } else if names_red_car(key) && is_name {
            Some(Self::RedCar(value.to_owned()))
        } else if says_only(key, &["size"], &[&["board", "grid"]]) {
            let square = || format!("{value}x{value}").parse();
            value.parse().or_else(|_| square()).ok().map(Self::Size)
        } else {
            None
        }
    }

    pub fn on_line(text: &str) -> Option<Self> {
        let text = without_comment(text).trim();
        let Some((key, value)) = text.split_once([':', '=']) else {
            let words = words(text);
            let is_exit = words.len() <= 8 && words.iter().any(|word| word == "exit");
            let has_place = side_in(text).is_some()
                || words.iter().any(|word| word == "row" || word == "column");
            let red_car = || text.split_once(" is ").filter(|(key, _)| names_red_car(key));
            return match is_exit && has_place {
                true => Some(Self::Exit(text.to_lowercase())),
                false => red_car().and_then(|(key, name)| {
                    Self::of(key, name.trim_end_matches('.')).filter(|_| name.len() <= 3)
                }),
            };
        };
        Self::of(key, value.trim_matches([' ', '\t', '"', '\'', ',', ';']))
    }

    /// An exit's row and its column may be two fields.
    pub fn among<'a>(fields: impl Iterator<Item = (&'a String, &'a String)>) -> Vec<Self> {
        let mut statements = Vec::new();
        for statement in fields.filter_map(|(key, value)| Self::of(key, value)) {
            match (statements.last_mut(), statement) {
                (Some(Self::Exit(text)), Self::Exit(more)) => *text += &format!(" {more}"),
                (_, statement) => statements.push(statement),
            }
        }
        statements
    }

    pub fn is_size(&self) -> bool {
        matches!(self, Self::Size(_))
    }

    /// Refuses a puzzle of blocks that is not as stated. The user's options outrank the input, and
    /// a drawing outranks words.
    pub fn check(&self, entry: &Entry, options: &ReadOptions) -> Result<()> {
        let Puzzle::Blocks(blocks) = &entry.puzzle else { return Ok(()) };
        let way_out = entry.notes.iter().find_map(|note| match *note {
            Note::RedCar { car: piece, exit } | Note::MiddleOfEdge { piece, exit } => {
                Some((blocks.piece(piece).ok()?, exit))
            }
            _ => None,
        });
        match (self, way_out) {
            (Self::Exit(text), Some((piece, side)))
                if options.exit.is_none() && !is_exit_of(text, piece, side, blocks.size) =>
            {
                let (text, label) = (excerpt(text), piece.label);
                bail!("{text} does not agree with {label} leaving by the {side} edge"; Remedy::NameExit)
            }
            (Self::RedCar(name), Some((piece, _)))
                if options.target.is_none()
                    && entry.aliases.get(name).copied().or(name.parse().ok())
                        != Some(piece.label) =>
            {
                bail!("the red car is said to be {}, not {}", excerpt(name), piece.label; Remedy::NameRedCar)
            }
            (Self::Size(size), _)
                if *size != blocks.size
                    && entry.notes.contains(&Note::AssumedSize(blocks.size)) =>
            {
                bail!("the board is said to be {size}, not {}", blocks.size; Remedy::OtherSize)
            }
            _ => Ok(()),
        }
    }
}

/// The reading of which all the statements hold.
pub fn honour(
    statements: &[Statement],
    options: &ReadOptions,
    read: impl Fn(&ReadOptions) -> Result<Entry>,
) -> Result<Entry> {
    let checked = |told: &ReadOptions| {
        let entry = read(told)?;
        statements.iter().try_for_each(|statement| statement.check(&entry, options))?;
        Ok(entry)
    };
    let plain = checked(options);
    if plain.is_ok() || statements.is_empty() || options.goal.is_some() {
        return plain;
    }
    let (mut told, mut sides) = (options.clone(), vec![options.exit]);
    for statement in statements {
        match statement {
            Statement::Exit(text) if options.exit.is_none() => {
                sides = match side_in(text) {
                    Some(side) => vec![Some(side)],
                    None => BoardSide::ALL.iter().copied().map(Some).collect(),
                }
            }
            Statement::Exit(_) => {}
            Statement::RedCar(name) => _ = told.target.get_or_insert_with(|| name.clone()),
            Statement::Size(size) => _ = told.size.get_or_insert(*size),
        }
    }
    let mut readings: Vec<Result<Entry>> =
        sides.into_iter().map(|exit| checked(&ReadOptions { exit, ..told.clone() })).collect();
    if readings.len() > 1 {
        readings.retain(Result::is_ok);
    }
    if readings.len() == 1 { readings.remove(0) } else { plain }
}

fn side_in(text: &str) -> Option<BoardSide> {
    words(text).iter().find_map(|word| match word.as_str() {
        "east" => Some(BoardSide::Right),
        "west" => Some(BoardSide::Left),
        "north" | "up" => Some(BoardSide::Top),
        "south" | "down" => Some(BoardSide::Bottom),
        _ => word.parse().ok(),
    })
}

/// Whether the words tell where this piece leaves. Cells may count from 0 or from 1, and lie
/// just inside or outside the edge.
fn is_exit_of(text: &str, piece: &Piece, side: BoardSide, size: Size) -> bool {
    let tokens: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|t| !t.is_empty()).collect();
    let after = |keys: &[&str]| {
        tokens.windows(2).find_map(|two| two[1].parse().ok().filter(|_| keys.contains(&two[0])))
    };
    let numbers: Vec<i64> = tokens.iter().filter_map(|token| token.parse().ok()).collect();
    let is_at = |[row, column]: [Option<i64>; 2], origin: i64| {
        let is_across = side.outward().is_horizontal();
        let (lane, depth) = if is_across { (row, column) } else { (column, row) };
        let lane_of = |cell| if is_across { size.row(cell) } else { size.column(cell) };
        let length = if is_across { size.width() } else { size.height() };
        let edge = match side {
            BoardSide::Left | BoardSide::Top => origin - 1,
            BoardSide::Right | BoardSide::Bottom => origin + length as i64 - 1,
        };
        let is_in_lane = |lane| piece.cells(size).any(|cell| lane_of(cell) as i64 + origin == lane);
        // A row by itself is the lane of an exit at the side, and not the top or the bottom edge.
        lane.map_or(side_in(text).is_some(), is_in_lane)
            && depth.is_none_or(|depth| (edge..=edge + 1).contains(&depth))
    };
    let cells = match ([after(&ROWS), after(&COLUMNS)], &numbers[..]) {
        (_, []) => return side_in(text) == Some(side),
        ([None, None], &[only]) => vec![[Some(only), None], [None, Some(only)]],
        ([None, None], &[one, other]) => vec![[Some(one), Some(other)], [Some(other), Some(one)]],
        ([None, None], _) => Vec::new(),
        (cell, _) => vec![cell],
    };
    side_in(text).is_none_or(|stated| stated == side)
        && cells.into_iter().any(|cell| is_at(cell, 0) || is_at(cell, 1))
}
