//! Boards that a program has commented out, with `//` or `/* */`.

use std::ops::Range;

use super::Note;
use super::decode::{Line, text_of};
use super::resemblance::is_board;

/// The lines without them, and a note for each; `None` if there is none. Other comments stay,
/// since they may be labels.
pub(super) fn remove(lines: &[Line]) -> Option<(Vec<Line>, Vec<Note>)> {
    if !lines.iter().any(|line| line.text.contains("//") || line.text.contains("/*")) {
        return None;
    }
    let text = text_of(lines);
    let (mut live, mut notes, mut done, mut index) = (String::new(), Vec::new(), 0, 0);
    for comment in comments(&text).filter(|comment| assigns_board(&text[comment.clone()])) {
        let (before, breaks) = (&text[done..comment.start], text[comment.clone()].matches('\n'));
        index += before.matches('\n').count();
        notes.extend(lines.get(index).map(|line| Note::BoardInComment { line: line.number }));
        index += breaks.clone().count();
        live.extend(std::iter::once(before).chain(breaks));
        done = comment.end;
    }
    live += &text[done..];
    let live = lines.iter().zip(live.split('\n')).map(|(line, text)| line.with_text(text));
    (!notes.is_empty()).then(|| (live.collect(), notes))
}

fn assigns_board(comment: &str) -> bool {
    comment.split('=').skip(1).any(|value| is_board(value.split(';').next().unwrap_or(value)))
}

/// Lines of `//` that follow each other are one comment.
fn comments(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    text.match_indices('/').filter_map(move |(start, _)| {
        // Within a word, a slash belongs to a link or parts the rows of a grid.
        let is_apart = text[..start].chars().next_back().is_none_or(|c| " \t\n;,".contains(c));
        let rest = Some(&text[start..]).filter(|_| start >= end && is_apart)?;
        let length = match rest.strip_prefix("/*") {
            Some(inner) => inner.find("*/").map_or(rest.len(), |length| length + "/**/".len()),
            None => {
                let is_comment = |line: &&str| line.trim_start().starts_with("//");
                rest.split_inclusive('\n').take_while(is_comment).map(str::len).sum()
            }
        };
        end = start + length;
        (length > 0).then_some(start..end)
    })
}
