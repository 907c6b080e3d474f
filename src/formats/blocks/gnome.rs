//! The levels of GNOME Klotski: `#` wall, a space empty, `*` the piece that must cover the dots,
//! and `-` a gate that only it may pass. Every other symbol is a piece.

use super::drawing::Drawing;
use super::goal;
use super::legend::Legend;
use super::symbols::Symbols;
use crate::error::{Result, bail, error};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::{Entry, ReadOptions};
use crate::formats::{Remedy, leftover};
use crate::puzzle::{BlockDraft, Square};

const MASTER: char = '*';

pub fn claim(Sample { lines, options, is_whole }: Sample<'_>) -> Claim<'_> {
    let grid = (is_whole && options.empty.is_none()).then(|| grid(lines)).flatten();
    let fits = grid.as_ref().filter(|grid| grid.size.height() > 1).is_some_and(|grid| {
        // With a goal of the user's, a grid of ours may have as many dots as stars.
        let is_foreign =
            grid.cells.iter().any(|symbol| " -".contains(*symbol)) || options.goal.is_none();
        grid.cells.contains(&'#') && is_foreign && !goals(grid).is_empty() && {
            let count = |symbol| grid.cells.iter().filter(|&&other| other == symbol).count();
            count('.') == count(MASTER)
        }
    });
    Claim::one(Fit::Strong.only_if(fits), "a level of GNOME Klotski", || {
        let grid = grid.ok_or_else(|| error!("a level is a grid of at most 24×24 symbols"))?;
        let heading = lines.iter().take_while(|line| !is_drawn(unquoted(line)));
        Ok(parse(&grid, options)?.noting(leftover::skipping(heading)))
    })
}

/// The rows may stand in quotes, as they do in the game's source.
fn unquoted(line: &Line) -> &str {
    let quoted = line.text.trim_start().strip_prefix('"').and_then(|rest| rest.rsplit_once('"'));
    quoted.map_or(&line.text, |(row, _)| row)
}

fn is_drawn(row: &str) -> bool {
    row.contains("##")
        || row.contains([MASTER, '.'])
        || (row.len() > 1 && row.starts_with('#') && row.trim_end().ends_with('#'))
}

fn grid(lines: &[Line]) -> Option<Symbols> {
    let rows: Vec<&str> = lines.iter().map(unquoted).collect();
    let (first, last) = (
        rows.iter().position(|row| is_drawn(row))?,
        rows.iter().rposition(|row| !row.trim().is_empty())?,
    );
    let is_heading = |(index, row): (usize, &&str)| {
        row.trim().is_empty() || row.starts_with('#') || rows[index + 1].is_empty()
    };
    if !rows[..first].iter().enumerate().all(is_heading) || last - first >= BlockDraft::LONGEST_SIDE
    {
        return None;
    }
    let width = rows[first..=last]
        .iter()
        .map(|row| row.trim_end().chars().count())
        .max()
        .filter(|&width| width <= BlockDraft::LONGEST_SIDE)?;
    Symbols::new(
        width,
        rows[first..=last]
            .iter()
            .flat_map(|row| row.chars().chain(std::iter::repeat(' ')).take(width))
            .collect(),
    )
    .ok()
}

/// The places in which the master stands on dots alone.
fn goals(grid: &Symbols) -> Vec<Vec<usize>> {
    let Some(own) = grid.by_symbol().remove(&MASTER) else { return Vec::new() };
    let places = (0..grid.size.cells()).filter_map(|anchor| grid.size.placed(&own, anchor));
    places.filter(|cells| cells.iter().all(|&cell| grid.cells[cell] == '.')).collect()
}

fn parse(grid: &Symbols, options: &ReadOptions) -> Result<Entry> {
    let mut drawing = Drawing::from(BlockDraft::empty(grid.size.width(), grid.size.height())?);
    let mut pieces = grid.by_symbol();
    let [walls, gates, _, _] =
        ['#', '-', ' ', '.'].map(|symbol| pieces.remove(&symbol).unwrap_or_default());
    let labels = drawing.label(&pieces.keys().map(char::to_string).collect::<Vec<_>>())?;
    let draft = &mut drawing.draft;
    walls.into_iter().for_each(|cell| draft.squares[cell] = Square::Wall);
    draft.reserved.extend(gates.into_iter().map(|cell| (cell, MASTER)));
    for (cells, label) in pieces.values().zip(labels) {
        cells.iter().try_for_each(|&cell| draft.place(label, cell))?;
    }
    if options.goal.is_some() || options.names_an_exit() {
        drawing.target = Some(MASTER);
        return goal::settle(drawing, &Legend::plain(), options.goal.as_deref(), options);
    }
    let [goal] = &goals(grid)[..] else {
        bail!("the dots must mark one place for the piece {MASTER}"; Remedy::DrawGoal);
    };
    goal.iter().try_for_each(|&cell| draft.aim(MASTER, cell))?;
    drawing.check_parts(false)?;
    drawing.finish(options)
}
