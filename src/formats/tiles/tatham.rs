//! Save files of Fifteen, from Simon Tatham's Portable Puzzle Collection: `KEY:length:value` lines.

use super::tatham_link;
use crate::error::{Result, bail, error, excerpt};
use crate::formats::Note;
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::leftover;
use crate::formats::{Entry, ReadOptions};
use crate::puzzle::{Board, NamedGoal, Puzzle, Size, TilePuzzle};

const SAVE_FILE: &str = "a save file of Tatham's Fifteen";

struct Record<'a> {
    line: &'a Line,
    key: &'a str,
    value: &'a str,
}

pub fn claim(sample @ Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    if !lines.iter().take(20).any(|line| line.text.trim_start().starts_with("SAVEFILE:")) {
        return tatham_link::claim(sample)
            .unwrap_or_else(|| Claim::one(Fit::None, SAVE_FILE, || parse(lines, options)));
    }
    Claim::one(Fit::Signed, SAVE_FILE, || parse(lines, options))
}

fn record(line: &Line) -> Option<Record<'_>> {
    let (key, rest) = line.text.split_once(':')?;
    Some(Record { line, key: key.trim(), value: rest.split_once(':')?.1.trim() })
}

fn parse(lines: &[Line], options: &ReadOptions) -> Result<Entry> {
    let records: Vec<Record> = lines.iter().filter_map(record).collect();
    let find = |key: &str| {
        records
            .iter()
            .find(|record| record.key == key)
            .ok_or_else(|| error!("the save file has no {key} line"))
    };
    if records.iter().filter(|record| record.key == "SAVEFILE").count() > 1 {
        bail!("the text holds several save files; give each as a file of its own");
    }
    let game = find("GAME")?.value;
    if game != "Fifteen" {
        bail!("this is a save of {}; of Tatham's games only Fifteen slides tiles", excerpt(game));
    }
    // PARAMS is the size of the next game, and CPARAMS that of this one.
    let sides = find("CPARAMS").or_else(|_| find("PARAMS"))?.value;
    let size: Size =
        if sides.contains('x') { sides.parse() } else { format!("{sides}x{sides}").parse() }?;
    let mut board = described(find("DESC")?, size)?;
    let moves = records.iter().filter(|record| ["MOVE", "SOLVE", "RESTART"].contains(&record.key));
    // The moves past the position were undone.
    let position = find("STATEPOS").ok().and_then(|record| record.value.parse::<usize>().ok());
    let made = position.map_or(moves.clone().count(), |position| position.saturating_sub(1));
    if made > moves.clone().count() {
        bail!("STATEPOS counts {made} moves, but the save file has fewer");
    }
    for record in moves.take(made) {
        play(record, &mut board).map_err(|error| error.on_line(record.line.number))?;
    }
    let mut notes = leftover::skipping(lines.iter().filter(|line| record(line).is_none()));
    notes.extend((made > 0).then_some(Note::SavedAfter { moves: made }));
    let goal = super::parse_goal(options.goal.as_deref().unwrap_or("last"), size, &mut notes)?;
    Ok(Entry { notes, ..Puzzle::Tiles(TilePuzzle::new(board, goal)?).into() })
}

fn described(record: &Record, size: Size) -> Result<Board> {
    let rows = super::rows::split(&[record.line.with_text(record.value)])?;
    super::board::from_rows(rows, Some(size), &mut Vec::new())
        .map_err(|error| error.without_position().on_line(record.line.number))
}

/// `Mx,y` takes the blank straight to that column and row, counted from 0.
fn play(record: &Record, board: &mut Board) -> Result<()> {
    let size = board.size();
    if record.key == "RESTART" {
        *board = described(record, size)?;
    } else if record.value == "S" {
        *board = NamedGoal::Last.board(size);
    } else {
        let place = record.value.strip_prefix('M').and_then(|place| place.split_once(','));
        let index = |text: &str, end: usize| text.parse().ok().filter(|&index: &usize| index < end);
        let cell = place
            .and_then(|(x, y)| Some(size.cell(index(x, size.width())?, index(y, size.height())?)));
        let Some((cell, way)) =
            cell.and_then(|cell| Some((cell, size.direction(cell, board.blank())?)))
        else {
            bail!("{} is not a legal move", excerpt(record.value));
        };
        (0..size.distance(cell, board.blank())).try_for_each(|_| board.slide(way))?;
    }
    Ok(())
}
