//! Rows of tokens to a board: its size, and which token is the blank.

use super::rows::{Row, Token, Value};
use crate::error::{Result, bail, error, excerpt};
use crate::formats::{Note, Remedy};
use crate::puzzle::{Board, Size, Tile};

pub(super) fn from_rows(
    mut rows: Vec<Row>,
    size: Option<Size>,
    notes: &mut Vec<Note>,
) -> Result<Board> {
    rows.retain(|row| row.iter().any(|token| token.value != Value::Empty));
    if rows.is_empty() {
        bail!("there is no board in the text");
    }
    let Some(stated) = size_line(&rows, size)? else { return fill(rows, size, notes) };
    if size.is_some_and(|size| size != stated) {
        bail!("the text says {stated}, but {} is expected", size.unwrap_or(stated));
    }
    rows.remove(0);
    fill(rows, Some(stated), notes)
}

fn filled(row: &Row) -> Vec<&Token> {
    row.iter().filter(|token| token.value != Value::Empty).collect()
}

/// The size that the first row states, if that is what it does.
fn size_line(rows: &[Row], size: Option<Size>) -> Result<Option<Size>> {
    let first = filled(&rows[0]);
    let Some(next) = rows.get(1).map(filled) else { return Ok(None) };
    let side = |token: &Token| token.number().and_then(|number| usize::try_from(number).ok());
    let sides = match first[..] {
        [Token { value: Value::Size(size), .. }] => return Ok(Some(*size)),
        [only] if digit_run(only).is_none() || next.len() > 1 => side(only).zip(side(only)),
        [width, height] => side(width).zip(side(height)),
        _ => None,
    };
    let Some((width, height)) = sides else { return Ok(None) };
    // A board that is two wide, or has a tile a line, starts like a size line.
    let reads_without = fill(rows.to_vec(), size, &mut Vec::new()).is_ok();
    let is_two_wide = first.len() == 2 && next.len() == 2;
    let fits = [(width, height), (height, width)].contains(&(next.len(), rows.len() - 1));
    if reads_without || (first.len() == 2 && !fits && (is_two_wide || rows.len() > 2)) {
        return Ok(None);
    }
    // Some write rows first; the rows themselves tell.
    let turned = fits && next.len() != width;
    let size = if turned { Size::new(height, width) } else { Size::new(width, height) };
    size.map(Some).map_err(|error| first[0].blame(error))
}

/// `123456780` or `45_`, as a token a character.
fn digit_run(token: &Token) -> Option<Row> {
    let text = token.text.strip_suffix(".0").filter(|run| run.len() == 9).unwrap_or(&token.text);
    let is_run = (3..=10).contains(&text.len())
        && text.chars().all(|c| c.is_ascii_digit() || "_.-*xXbBeE".contains(c))
        && text.chars().filter(|c| !c.is_ascii_digit()).count() <= 1
        && (text.len() > 3 || !text.ends_with(".0"));
    is_run.then(|| characters(token, text))
}

fn characters(token: &Token, text: &str) -> Row {
    let single = |(index, symbol): (usize, char)| Token {
        value: symbol.to_digit(10).map_or(Value::Placeholder, |d| Value::Number(d.into())),
        text: symbol.to_string(),
        line: token.line,
        column: token.column + index,
    };
    text.chars().enumerate().map(single).collect()
}

fn fill(mut rows: Vec<Row>, size: Option<Size>, notes: &mut Vec<Note>) -> Result<Board> {
    if rows.iter().all(|row| filled(row).len() == 1) && rows.iter().any(|row| row.len() == 1) {
        let tokens: Row = rows.iter().flat_map(filled).cloned().collect();
        rows = tokens.iter().map(digit_run).collect::<Option<_>>().unwrap_or(vec![tokens]);
        if matches!(&rows[..], [run] if run.len() == 8 && run[0].column + 1 == run[1].column)
            && !has_marked_blank(&rows)
        {
            bail!(
                "8 digits are ambiguous: a spreadsheet may have dropped a leading 0. Write all 9"
            );
        }
    }
    drop_padding(&mut rows);
    let marked = has_marked_blank(&rows) || rows.iter().flatten().any(|t| t.value == Value::Empty);
    let size = match &mut rows[..] {
        [tokens] => flat_size(tokens, size, marked, notes)?,
        _ => grid_size(&mut rows, size, marked, notes)?,
    };
    numbered(&rows.concat(), size, notes)
}

fn has_marked_blank(rows: &[Row]) -> bool {
    rows.iter().flatten().any(|t| matches!(t.value, Value::Placeholder | Value::Number(0 | -1)))
}

/// Removes the empty cells around the board, and keeps one that may be the blank.
fn drop_padding(rows: &mut [Row]) {
    let is_filled = |token: &Token| token.value != Value::Empty;
    if has_marked_blank(rows) {
        return rows.iter_mut().for_each(|row| row.retain(is_filled));
    }
    let end = rows.iter().filter_map(|row| row.iter().rposition(is_filled)).max().unwrap_or(0);
    let start = rows.iter().filter_map(|row| row.iter().position(is_filled)).min().unwrap_or(0);
    let start = if rows.len() > 1 { start } else { 0 };
    for row in rows {
        row.truncate(end + 1);
        row.drain(..start.min(row.len()));
    }
}

fn add_blank(row: &mut Row, index: usize, notes: &mut Vec<Note>) {
    notes.push(if index == row.len() { Note::BlankAtEnd } else { Note::BlankInGap });
    row.insert(index, Token { value: Value::Placeholder, ..row[0].clone() });
}

fn flat_size(
    tokens: &mut Row,
    size: Option<Size>,
    marked: bool,
    notes: &mut Vec<Note>,
) -> Result<Size> {
    tokens.iter().try_for_each(|token| check_known(token, String::new))?;
    let count = tokens.len();
    let side = (count + usize::from(!marked)).isqrt();
    let size = match size {
        Some(size) => size,
        None if side >= 2 && (count..=count + 1).contains(&(side * side)) => Size::new(side, side)?,
        None => {
            let sizes = (2..count).filter(|width| count.is_multiple_of(*width));
            let sizes: Vec<_> = sizes.map(|width| format!("{width}x{}", count / width)).collect();
            if sizes.is_empty() {
                bail!("{} cannot fill a board", crate::units::counted(count, "number"));
            }
            let sizes = sizes.join(" or ");
            bail!("{count} numbers and no size: the board could be {sizes}"; Remedy::GiveSize);
        }
    };
    if !marked && count + 1 == size.cells() {
        add_blank(tokens, count, notes);
    } else if count != size.cells() {
        bail!("a {size} board takes {} numbers, but there are {count}", size.cells());
    }
    Ok(size)
}

fn grid_size(
    rows: &mut [Row],
    size: Option<Size>,
    marked: bool,
    notes: &mut Vec<Note>,
) -> Result<Size> {
    let lengths: Vec<_> = rows.iter().take(64).map(Vec::len).collect();
    let frequency = |length: &&usize| lengths.iter().filter(|other| other == length).count();
    let usual = lengths.iter().rev().max_by_key(frequency).copied().unwrap_or(0);
    let usual = if marked || rows.len() > 2 { usual } else { usual.max(lengths[1]) };
    let width = size.map_or(usual, Size::width);
    let full = rows.iter().find(|row| row.len() == width).cloned();
    let height = rows.len();
    for (row, number) in rows.iter_mut().zip(1..) {
        row.iter().try_for_each(|token| check_known(token, || format!("row {number}: ")))?;
        let can_lack_blank = !marked && row.len() + 1 == width;
        let gap = full.as_ref().filter(|_| can_lack_blank).and_then(|full| gap(row, full));
        if let Some(index) = gap.or((can_lack_blank && number == height).then_some(row.len())) {
            add_blank(row, index, notes);
        } else if row.len() != width {
            let cells = crate::units::counted(row.len(), "cell");
            let ragged = error!("ragged rows: row {number} has {cells}, but {width} are expected");
            return Err(row[0].blame(ragged));
        }
    }
    if let Some(size) = size.filter(|size| size.height() != height) {
        bail!("a {size} board has {} rows, but there are {height}", size.height());
    }
    Size::new(width, height)
}

/// Where a row that lines up with a full row leaves a cell out, short of its end.
fn gap(row: &Row, full: &Row) -> Option<usize> {
    let end = |token: &Token| token.column + token.text.len();
    let aligned = |(a, b): (&Token, &Token)| a.column < end(b) && b.column < end(a);
    let gap = row.iter().zip(full).position(|pair| !aligned(pair))?;
    (row[0].line != full[0].line && row[gap..].iter().zip(&full[gap + 1..]).all(aligned))
        .then_some(gap)
}

fn check_known(token: &Token, place: impl Fn() -> String) -> Result<()> {
    if matches!(token.value, Value::Unknown | Value::Size(_)) {
        let unknown = error!("{}{} is not a tile's number", place(), excerpt(&token.text));
        return Err(token.blame(unknown));
    }
    Ok(())
}

fn numbered(tokens: &[Token], size: Size, notes: &mut Vec<Note>) -> Result<Board> {
    let cells = size.cells() as i64;
    let has = |number| tokens.iter().any(|token| token.number() == Some(number));
    let from_zero = has(-1) && has(0);
    let highest_is_blank = !has(0) && tokens.iter().all(|t| t.number().is_some_and(|n| n > 0));
    if from_zero {
        notes.push(Note::TilesFromZero);
    } else if highest_is_blank && has(cells) {
        notes.push(Note::HighestIsBlank(cells));
    }
    let tile = |token: &Token| match token.number() {
        Some(number) if from_zero => number.saturating_add(1),
        Some(number) if highest_is_blank && number == cells => 0,
        Some(-1) | None => 0,
        Some(number) => number,
    };
    let tiles: Vec<i64> = tokens.iter().map(tile).collect();
    let name = |tile: i64| match tile {
        0 => "the blank".to_owned(),
        _ => format!("tile {}", tile - i64::from(from_zero)),
    };
    let mut seen = vec![false; tiles.len()];
    for (cell, (&tile, token)) in tiles.iter().zip(tokens).enumerate() {
        let fault = match usize::try_from(tile).ok().and_then(|index| seen.get_mut(index)) {
            None => format!("{} is not a tile of a {size} board", token.text),
            Some(true) => format!("{} appears twice", name(tile)),
            Some(seen) => {
                *seen = true;
                continue;
            }
        };
        let missing = name((0..cells).find(|tile| !tiles.contains(tile)).unwrap_or(0));
        let row = size.row(cell) + 1;
        return Err(token.blame(error!("row {row}: {fault}, and {missing} is missing")));
    }
    Ok(Board::from_permutation(size, tiles.into_iter().map(|tile| tile as Tile).collect()))
}
