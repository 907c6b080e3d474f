//! Cuts text into rows of tokens, whatever separates them.

use unicode_normalization::UnicodeNormalization;

use super::literal;
use crate::error::{Error, Result, bail, excerpt};
use crate::formats::decode::Line;
use crate::formats::words::{is_hyphenated, whole_number, without_hyphens};
use crate::puzzle::Size;

const BARS: [char; 4] = ['|', '│', '┃', '║'];
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
const MAX_TOKENS: usize = Size::LONGEST_SIDE * Size::LONGEST_SIDE + 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(i64),
    Placeholder,
    /// Nothing between two separators.
    Empty,
    /// `4x4`, before the tiles.
    Size(Size),
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub value: Value,
    pub text: String,
    pub line: usize,
    pub column: usize,
}

impl Token {
    fn new(line: &Line, text: &str) -> Self {
        let is_mark = |c: char| "_.-*?xX·•□■▢–—".contains(c);
        let words = ["b", "e", "blank", "empty", "none", "null", "nil", "nan", "na", "undefined"];
        let value = match whole_number(text) {
            Some(number) => Value::Number(number),
            None if text.is_empty() => Value::Empty,
            None if text.chars().all(is_mark) => Value::Placeholder,
            None if words.contains(&text.to_ascii_lowercase().as_str()) => Value::Placeholder,
            None => text.parse().map_or(Value::Unknown, Value::Size),
        };
        Self { value, text: text.to_owned(), line: line.number, column: line.column_of(text) }
    }

    pub fn number(&self) -> Option<i64> {
        if let Value::Number(number) = self.value { Some(number) } else { None }
    }

    pub fn blame(&self, error: Error) -> Error {
        error.at(self.line, self.column)
    }
}

pub type Row = Vec<Token>;

/// Takes the symbols that the user calls empty for the blank.
pub fn mark_blank(rows: &mut [Row], empty: Option<&str>) {
    let is_empty = |symbol: char| empty.is_some_and(|empty| empty.contains(symbol));
    for token in rows.iter_mut().flatten() {
        if token.text.parse().is_ok_and(is_empty) {
            token.value = Value::Placeholder;
        } else if token.value == Value::Unknown {
            // It may be a run of digits, such as `45@`.
            token.text = token.text.replace(is_empty, "_");
        }
    }
}

/// The rows of one board.
pub fn split(lines: &[Line]) -> Result<Vec<Row>> {
    let mut boards = split_boards(lines)?;
    if boards.len() > 1 {
        bail!("there are {} boards where one is expected", boards.len());
    }
    Ok(boards.pop().unwrap_or_default())
}

/// The rows of each board; only an array literal can hold several.
pub(super) fn split_boards(lines: &[Line]) -> Result<Vec<Vec<Row>>> {
    let content = lines.iter().filter(|line| !line.is_empty() && !is_border(&line.text));
    // Compatibility forms turn odd spaces and full-width digits into plain ones.
    let plain = |line: &Line| match line.text.is_ascii() {
        true => line.clone(),
        false => line.with_text(&line.text.nfkc().collect::<String>()),
    };
    let lines: Vec<Line> = content.map(plain).collect();
    // In a row alone, `4 - 6` has a blank.
    let spaced = |line: &Line| Some(line.with_text(&without_hyphens(&line.text)?));
    let lines =
        (lines.len() > 1).then(|| lines.iter().map(spaced).collect()).flatten().unwrap_or(lines);
    let boards = if literal::has_brackets(&lines) { literal::boards(&lines)? } else { vec![lines] };
    let rows = |lines: &Vec<Line>| match &lines[..] {
        [line] => one_line(line),
        _ => lines.iter().map(|line| row(line, line.text.trim_end_matches('/'))).collect(),
    };
    boards.iter().map(rows).collect()
}

fn is_border(text: &str) -> bool {
    let is_stroke = |c: &char| "+-=_".contains(*c) || ('\u{2500}'..='\u{257f}').contains(c);
    let mut rest = text.chars().filter(|c| !is_stroke(c));
    text.chars().filter(is_stroke).count() >= 3 && rest.all(|c| " \t|:".contains(c))
}

fn one_line(line: &Line) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut text = line.text.as_str();
    if let Some((size, tiles)) = text.split_once(':') {
        let size = size.trim().trim_start_matches(QUOTES);
        if size.starts_with(|c: char| c.is_ascii_digit()) && size.contains(['x', 'X', '×']) {
            size.parse::<Size>()?;
            rows.push(vec![Token::new(line, size)]);
            text = tiles;
        }
    }
    // A separator parts rows, not tiles, if its parts hold several tiles each.
    let several = |part: &str| {
        part.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|t| !t.is_empty()).count() > 1
    };
    let parts_rows = |separator: char| {
        let parts = || text.split(separator).filter(|part| !part.trim().is_empty());
        let full = parts().filter(|part| several(part)).count();
        parts().count() > 1 && (separator == '/' || full * 2 >= parts().count())
    };
    // `123-456-780`
    let runs = || text.trim().split('-');
    let has_runs =
        is_hyphenated(text.trim()) && runs().all(|run| run.len() == 3) && runs().count() <= 3;
    match ['/', ';', '|', ',']
        .into_iter()
        .find(|&separator| parts_rows(separator))
        .or(has_runs.then_some('-'))
    {
        Some(separator) => {
            for part in text.split(separator).filter(|part| !part.trim().is_empty()) {
                rows.push(row(line, part)?);
                if rows.len() > MAX_TOKENS {
                    bail!("more rows than the largest board has, 32×32");
                }
            }
        }
        None => rows.push(row(line, text)?),
    }
    Ok(rows)
}

/// `text` is a slice of the line.
fn row(line: &Line, mut text: &str) -> Result<Row> {
    if let Some(inner) = text.trim().strip_prefix(BARS).and_then(|rest| rest.strip_suffix(BARS)) {
        text = inner;
    }
    let has = |separators: &&[char]| text.trim_end_matches([',', ';']).contains(*separators);
    let separators = [&BARS[..], &[';'], &['\t']].into_iter().find(has).unwrap_or(&[',', ';']);
    let mut tokens = Vec::new();
    for field in text.split(separators) {
        let before = tokens.len();
        let words = field.split(|c: char| c.is_whitespace() || QUOTES.contains(&c));
        for word in words.map(|word| word.trim_end_matches([',', ';'])) {
            // `4,0` is a number where a stronger separator parts the tiles; `4,5` is two.
            let is_list = word.contains(',') && whole_number(word).is_none();
            let between = if is_list { Some(',') } else { is_hyphenated(word).then_some('-') };
            for part in word.split(|c| Some(c) == between).filter(|part| !part.is_empty()) {
                tokens.push(Token::new(line, part));
                if tokens.len() > 2 * MAX_TOKENS {
                    bail!("{} has more tiles than the largest board, 32×32", excerpt(text));
                }
            }
        }
        if tokens.len() == before && before < MAX_TOKENS {
            tokens.push(Token::new(line, &field[..0]));
        }
    }
    // Spaces at the end may stand for the blank.
    if text.ends_with("  ") && !text.contains(separators) {
        tokens.push(Token::new(line, &text[text.len()..]));
    }
    Ok(tokens)
}
