//! The small pieces of text that several formats share: comments, symbols and numbers.

use unicode_normalization::UnicodeNormalization;

/// What may part the squares of a block grid.
pub(super) const SEPARATORS: [char; 6] = [' ', '\t', '\u{a0}', ',', ';', '"'];

pub(super) fn is_square(symbol: char) -> bool {
    symbol.is_alphanumeric() || matches!(symbol, '.' | '#' | '*')
}

/// Other programs' grids have more kinds of symbols than ours.
pub(super) fn is_symbol(symbol: char) -> bool {
    let is_picture = !symbol.is_ascii() && !symbol.is_whitespace() && !symbol.is_control();
    is_square(symbol) || is_picture || "-_@$%&~^!+<>?".contains(symbol)
}

/// Whether the word is a whole grid, so that a `#` in it is a wall.
pub(super) fn is_one_word_grid(word: &str) -> bool {
    let word = word.trim_matches(SEPARATORS);
    let mut widths = word.split_terminator('/').map(|row| row.chars().count());
    let first = widths.next().unwrap_or(0);
    let is_even = if word.contains('/') { widths.all(|width| width == first) } else { first == 36 };
    let has_piece =
        word.contains(char::is_alphanumeric) || (word.contains('*') && word.contains('/'));
    is_even && has_piece && word.chars().all(|symbol| is_square(symbol) || "/?".contains(symbol))
}

/// Whether the word is a board of one row with a wall in it, such as `a..#b.`.
fn is_walled_row(word: &str) -> bool {
    let before = word.split('#').next().unwrap_or_default();
    word.chars().all(is_square)
        && before.contains(|c: char| !c.is_numeric())
        && word.matches('.').count() > usize::from(before.contains(char::is_numeric))
        && word.contains(char::is_alphabetic)
}

/// The text before a `#` that is not a wall in a one-line block grid.
pub(super) fn without_comment(text: &str) -> &str {
    if !text.contains('#') {
        return text;
    }
    let mut offset = numbered_name(text).unwrap_or(0);
    for word in text[offset..].split_inclusive(char::is_whitespace) {
        let is_grid = is_one_word_grid(word.trim()) || is_walled_row(word.trim());
        if let Some(mark) = word.find('#').filter(|_| !is_grid) {
            return &text[..offset + mark];
        }
        offset += word.len();
    }
    text
}

/// The length of a name such as `#1:`, if a board follows it.
fn numbered_name(text: &str) -> Option<usize> {
    let (name, board) = text.split_once(':')?;
    whole_number(name.trim_start().strip_prefix('#')?)?;
    let is_tiles =
        board.matches(char::is_numeric).count() > 2 && !board.contains(char::is_alphabetic);
    (is_tiles || is_one_word_grid(board.split_whitespace().next()?)).then_some(name.len())
}

/// Whether the line only says that the text ends.
pub(super) fn is_end_marker(text: &str) -> bool {
    let words =
        text.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase().replace(['_', '-'], " ");
    ["end", "eof", "the end", "end of file", "end of input", "end of data"]
        .contains(&words.as_str())
}

/// Trims a cell, but leaves the indent of a first row among several.
pub(super) fn trimmed(cell: &str) -> &str {
    let cell = cell.trim_end();
    if cell.trim_start().contains('\n') { cell.trim_start_matches('\n') } else { cell.trim_start() }
}

/// A whole number, also as spreadsheets and array libraries print it: `04`, `4.0`, `4.0e+00`.
pub(super) fn whole_number(text: &str) -> Option<i64> {
    let text = text.trim();
    text.parse().ok().or_else(|| {
        let number: f64 =
            text.nfkc().collect::<String>().replace(',', ".").replace('−', "-").parse().ok()?;
        // In `1,000` the comma may separate thousands.
        let is_plain = !text.ends_with(",000") && number.abs() < 1e15;
        (is_plain && number.fract() == 0.0).then_some(number as i64)
    })
}

/// Whether hyphens part the tiles in a word, as in `4-1-3` and `5-8-_`.
pub(super) fn is_hyphenated(word: &str) -> bool {
    let is_number = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
    word.contains('-')
        && word.split('-').all(|part| !part.is_empty())
        && word.split('-').filter(|part| !is_number(part)).count() <= 1
        && whole_number(word).is_none()
}

/// The row with spaces for its hyphens, if one stands between all its tiles. A further one, as in
/// `5-8--`, is the blank.
pub(super) fn without_hyphens(row: &str) -> Option<String> {
    if !row.contains('-') {
        return None;
    }
    let row = row.trim_matches(SEPARATORS).replace(" - ", "-").replace("---", "-_-");
    let row = row.strip_prefix("--").map_or(row.clone(), |rest| format!("_-{rest}"));
    let row = row.strip_suffix("--").map_or(row.clone(), |rest| format!("{rest}-_"));
    (is_hyphenated(&row) && !row.contains(' ')).then(|| row.replace('-', " "))
}
