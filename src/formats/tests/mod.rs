mod blocks;
mod fuzz;
mod lists;
mod round_trips;
mod tiles;

use super::{Entry, PuzzleText, ReadOptions, read};
use crate::error::Result;

fn read_bytes(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Vec<Result<Entry>> {
    read(std::io::Cursor::new(bytes.into()), options)
        .map_or_else(|error| vec![Err(error)], Iterator::collect)
}

/// Each entry as `board; goal`, or as its error.
fn outcomes(text: &str, options: &ReadOptions) -> Vec<String> {
    let show = |entry: Result<Entry>| match entry.map(|entry| PuzzleText::of(&entry.puzzle)) {
        Ok(PuzzleText { board, goal }) => format!("{board}; {goal}"),
        Err(error) => format!("error: {error}"),
    };
    read_bytes(text, options).into_iter().map(show).collect()
}

fn plain(text: &str) -> Vec<String> {
    outcomes(text, &ReadOptions::default())
}

fn assert_refused(cases: &[(&str, &str)]) {
    for (text, message) in cases {
        let outcome = plain(text).join("\n");
        assert!(
            outcome.starts_with("error") && outcome.contains(message),
            "{text:?} gives {outcome}"
        );
    }
}
