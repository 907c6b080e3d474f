//! Drexel's matrices: `W,H,` then rows of 1 wall, 0 empty, 2 master, 3+ pieces and -1 exit.

use std::collections::BTreeMap;

use super::goal::finish;
use super::numbers::{NumberRow, number_rows, split_size, titles};
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, lines_of};
use crate::formats::{Aliases, Entry, ReadOptions};
use crate::formats::{Note, Remedy};
use crate::puzzle::{BlockDraft, Square};

const MASTER: char = '2';

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    Claim::one(
        Fit::Strong.only_if(recognise(lines)),
        "a Drexel matrix, with its size above a frame of 1s",
        || parse(lines, options),
    )
}

/// A wall runs round these boards, so 1 is common, while a tile board has it once.
fn recognise(lines: &[Line]) -> bool {
    number_rows(lines).is_ok_and(|rows| {
        split_size(&rows).is_ok_and(|(_, rows)| {
            let is_edge = |number: Option<&i64>| matches!(number, Some(1 | -1));
            let is_framed =
                |row: &&NumberRow| is_edge(row.numbers.first()) && is_edge(row.numbers.last());
            rows.len() > 2 && rows.iter().filter(is_framed).count() * 2 > rows.len()
        })
    })
}

fn parse(lines: &[Line], options: &ReadOptions) -> Result<Entry> {
    let (rows, titles) = (number_rows(lines)?, titles(lines));
    let ([width, height], rows) = split_size(&rows)?;
    let mut draft = BlockDraft::empty(width, height)?;
    if rows.len() != height {
        bail!("the first line says {height} rows, but there are {}", rows.len());
    }
    let mut spare = BlockDraft::spare_labels().filter(|label| !label.is_ascii_digit());
    let mut lettered = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        if row.numbers.len() != width {
            let found = row.numbers.len();
            return Err(row.blame(error!("the row has {found} cells, but the width is {width}")));
        }
        for (cell, &number) in (index * width..).zip(&row.numbers) {
            draft.squares[cell] = match number {
                ..-1 => return Err(row.blame(error!("{number} is neither a piece nor an exit"))),
                -1 | 0 => Square::Empty,
                1 => Square::Wall,
                2..10 => Square::Piece(char::from(b'0' + number as u8)),
                _ => Square::Piece(
                    *lettered.entry(number).or_insert_with(|| spare.next().unwrap_or(MASTER)),
                ),
            };
            if number == -1 {
                draft.reserved.insert(cell, MASTER);
            }
        }
    }
    if let Some(label) = draft.split_pieces().first() {
        bail!("piece {label} is not connected");
    }
    let goal = options.goal.as_deref().map(lines_of).unwrap_or_default();
    if goal.is_empty() {
        aim_at_exit(&mut draft)?;
    }
    let aliases: Aliases =
        lettered.iter().map(|(number, &label)| (number.to_string(), label)).collect();
    let relabelled = (!aliases.is_empty()).then(|| Note::Relabelled(aliases.clone()));
    Ok(Entry { aliases, ..finish(draft, &goal, options)? }.noting(titles).noting(relabelled))
}

/// The goal is the place from which the master covers every exit cell.
fn aim_at_exit(draft: &mut BlockDraft) -> Result<()> {
    let (size, master) = (draft.size, draft.cells_of(MASTER));
    if master.is_empty() {
        bail!("there is no master piece, number 2");
    }
    let mut places: Vec<_> = (0..size.cells()).filter_map(|at| size.placed(&master, at)).collect();
    places.retain(|cells| {
        cells.iter().all(|&cell| draft.squares[cell] != Square::Wall)
            && draft.reserved.keys().all(|exit| cells.contains(exit))
    });
    let goal = match &places[..] {
        _ if draft.reserved.is_empty() => &master,
        [only] => only,
        [] => bail!("the master piece cannot cover all the exit cells (-1) at once"),
        _ => bail!("the master can cover the exit in several ways"; Remedy::DrawGoal),
    };
    goal.iter().try_for_each(|&cell| draft.aim(MASTER, cell))
}
