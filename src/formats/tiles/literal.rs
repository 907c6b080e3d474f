//! Array literals, as programming languages print them.

use crate::error::{Result, bail, error};
use crate::formats::Remedy;
use crate::formats::decode::Line;
use crate::formats::resemblance::has_run_of_tiles;

const OPENERS: [char; 3] = ['[', '(', '{'];
const CLOSERS: [char; 3] = [']', ')', '}'];
const DEEPEST: usize = 8;
const MAX_ARRAYS: usize = 100_000;

pub fn has_brackets(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.text.contains(OPENERS))
}

/// The text within the innermost brackets, a line for each row, grouped by the brackets
/// around them. Outside the innermost brackets may stand names, types and options, but no board.
pub(super) fn boards(lines: &[Line]) -> Result<Vec<Vec<Line>>> {
    if lines.iter().flat_map(|line| line.text.matches(OPENERS)).nth(MAX_ARRAYS).is_some() {
        bail!("more than the limit of 100,000 arrays in one literal; write one board a line");
    }
    let mut boards = Vec::new();
    let mut rows: Vec<Line> = Vec::new();
    let mut innermost: Option<Vec<Line>> = None;
    let (mut depth, mut row_depth) = (0_usize, 0);
    // Whether the open array stands in a list, as the `[4]` of a type does not.
    let (mut is_item, mut previous, mut outside) = (false, ' ', String::new());
    for (index, line) in lines.iter().enumerate() {
        let declaration = line.text.split_once('=').filter(|(_, rest)| rest.contains(OPENERS));
        let skipped = declaration.filter(|_| index == 0).map_or(0, |(d, _)| d.chars().count());
        if let Some(open) = &mut innermost {
            open.push(line.with_text(""));
        }
        for (symbol, column) in line.text.chars().zip(1..).skip(skipped) {
            if OPENERS.contains(&symbol) {
                is_item = depth > 0 && (previous == ',' || OPENERS.contains(&previous));
                depth += 1;
                if depth > DEEPEST {
                    let deep = error!("brackets nest deeper than the limit of {DEEPEST}");
                    return Err(deep.at(line.number, column));
                }
                // Padding keeps the columns in messages true, except in very long lines.
                innermost = Some(vec![line.with_text(&" ".repeat(column.min(200)))]);
            } else if CLOSERS.contains(&symbol) {
                if depth == 0 {
                    return Err(error!("{symbol} closes no bracket").at(line.number, column));
                }
                match innermost.take().filter(|open| is_item || holds_tiles(open)) {
                    Some(open) if open.iter().all(Line::is_empty) => {
                        return Err(
                            error!("an empty array is no row of tiles").at(line.number, column)
                        );
                    }
                    Some(open) => {
                        rows.extend(open.into_iter().filter(|part| !part.is_empty()));
                        row_depth = depth;
                    }
                    None if depth + 1 == row_depth && !rows.is_empty() => {
                        boards.push(std::mem::take(&mut rows));
                    }
                    None => {}
                }
                depth -= 1;
            } else if let Some(part) = innermost.as_mut().and_then(|open| open.last_mut()) {
                part.text.push(symbol);
            } else {
                outside.push(symbol);
            }
            previous = if symbol.is_whitespace() { previous } else { symbol };
        }
        outside.push(' ');
    }
    if depth > 0 {
        bail!("a bracket is never closed");
    } else if !(boards.is_empty() && rows.is_empty()) && has_run_of_tiles(&outside, 4) {
        bail!("there are tiles both inside and outside the brackets"; Remedy::Pair);
    }
    boards.extend((!rows.is_empty()).then_some(rows));
    Ok(boards)
}

/// False for the `[]` and `[4]` of a type.
fn holds_tiles(parts: &[Line]) -> bool {
    parts.iter().any(|part| part.text.trim().contains([' ', ',', ';', '\t']))
}
