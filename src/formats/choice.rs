//! The one place that picks a format: the best fit, or else the tie is reported.

use super::blocks::{cars, drexel, gnome, grids, jimslide, klotski_code, marked_exit, tray};
use super::claim::{Claim, Fit, Sample};
use super::decode::{Lines, TOO_LONG};
use super::entry::noting;
use super::lists::{self, boards, json, labelled, list, table};
use super::tiles::{burns, tatham};
use super::{Entries, Entry, Format, Note, Remedy, planning, puzzle_file};
use crate::error::{Error, Result, bail};
use crate::puzzle::Puzzle;

fn claim(format: Format, sample: Sample<'_>) -> Claim<'_> {
    match format {
        Format::Tiles | Format::Hanoi => boards::claim(sample),
        Format::Grids => lists::grids::claim(sample),
        Format::List => list::claim(sample),
        Format::Table => table::claim(sample),
        Format::Json => json::claim(sample),
        Format::Labelled => labelled::claim(sample),
        Format::Burns => burns::claim(sample),
        Format::Tatham => tatham::claim(sample),
        Format::Pddl => planning::claim(sample),
        Format::Blocks | Format::RushHour => grids::claim(sample),
        Format::MarkedExit => marked_exit::claim(sample),
        Format::Cars => cars::table::claim(sample),
        Format::Jams => cars::jams::claim(sample),
        Format::KlotskiCode => klotski_code::claim(sample),
        Format::Gnome => gnome::claim(sample),
        Format::Drexel => drexel::claim(sample),
        Format::Tray => tray::claim(sample),
        Format::JimSlide => jimslide::claim(sample),
        Format::Ron => puzzle_file::claim(sample),
    }
}

/// A format that names a family leaves open how its boards are gathered in the text.
fn candidates(asked: Option<Format>) -> Vec<Format> {
    const ANY_FAMILY: [Format; 5] =
        [Format::Grids, Format::List, Format::Table, Format::Json, Format::Labelled];
    match asked {
        // Rush Hour is a way to read a grid of blocks, and Hanoi one to read arrays of numbers.
        None => Format::ALL
            .iter()
            .copied()
            .filter(|format| !matches!(format, Format::RushHour | Format::Hanoi))
            .collect(),
        Some(family @ (Format::Tiles | Format::Hanoi | Format::Blocks | Format::RushHour)) => {
            [&[family], &ANY_FAMILY[..]].concat()
        }
        Some(format) => vec![format],
    }
}

/// Whether the format is one in which `--empty`, `--target` and `--exit` can mean anything.
fn takes_symbols(format: Format) -> bool {
    use Format::*;
    match format {
        Tiles | List | Grids | Table | Json | Labelled | Blocks | RushHour | MarkedExit | Cars
        | Jams | KlotskiCode | Gnome => true,
        Hanoi | Burns | Tatham | Pddl | Drexel | Tray | JimSlide | Ron => false,
    }
}

/// Whether the format has keywords, and so can fit better than any other.
fn has_keywords(format: Format) -> bool {
    use Format::*;
    match format {
        Table | Json | Burns | Tatham | Pddl | Cars | Jams | JimSlide | Ron => true,
        Tiles | Hanoi | List | Grids | Labelled | Blocks | RushHour | MarkedExit | KlotskiCode
        | Gnome | Drexel | Tray => false,
    }
}

/// Whether the text has the keywords of some format.
pub(super) fn is_signed(sample: Sample) -> bool {
    let mut formats =
        candidates(sample.options.format).into_iter().filter(|&format| has_keywords(format));
    formats.any(|format| claim(format, sample).fit == Fit::Signed)
}

pub(super) fn read(sample: Sample, lines: Lines) -> Result<Entries> {
    let (options, is_signed) = (sample.options, is_signed(sample));
    // The others must try to read the sample, which takes longer.
    let formats =
        candidates(options.format).into_iter().filter(|&format| !is_signed || has_keywords(format));
    let mut claims: Vec<(Format, Claim)> =
        formats.map(|format| (format, claim(format, sample))).collect();
    let best = claims.iter().map(|(_, claim)| claim.fit).max().unwrap_or(Fit::None);
    claims.retain(|(_, claim)| claim.fit == best);
    if best == Fit::None && !sample.is_whole && options.format.is_none() {
        bail!("the text does not begin as a list of boards does, and {TOO_LONG}");
    } else if best == Fit::None && options.format.is_none() {
        bail!(
            "there is no board in the text: it has no rows of numbers, no grid of symbols and no \
             keywords of a format that Slidebench knows"
        );
    } else if claims.len() > 1 && best != Fit::None && sample.is_whole {
        return break_tie(claims, sample);
    }
    let (format, Claim { looks_like, read, .. }) = claims.swap_remove(0);
    let is_idle = !takes_symbols(format) && (options.empty.is_some() || options.names_an_exit());
    let is_guess = options.format.is_none() && best < Fit::Labelled;
    let entries =
        read(lines).map_err(|error| if is_guess { as_guess(error, looks_like) } else { error })?;
    Ok(noting(
        entries,
        is_idle.then_some(Note::SymbolsHaveNoEffect { on: looks_like }).into_iter().collect(),
    ))
}

fn as_guess(error: Error, looks_like: &'static str) -> Error {
    error.advising(Remedy::OtherFormat(looks_like))
}

/// Among equal fits, those that fail to read drop out, as do those that leave something out if
/// another does not. The rest must agree.
fn break_tie(claims: Vec<(Format, Claim)>, sample: Sample) -> Result<Entries> {
    struct Reading {
        description: String,
        entries: Vec<Result<Entry>>,
    }
    let (mut readings, mut failures) = (Vec::new(), Vec::new());
    for (format, Claim { looks_like, read, .. }) in claims {
        let entries = read(Lines::of(sample.lines.to_vec()));
        let entries =
            entries.map_or_else(|e| vec![Err(as_guess(e, looks_like))], Iterator::collect);
        let reading = Reading { description: format!("{looks_like} (format {format})"), entries };
        if reading.entries.iter().any(Result::is_ok) { &mut readings } else { &mut failures }
            .push(reading);
    }
    let has_skip = |entry: &Entry| entry.notes.iter().any(|note| matches!(note, Note::Skipped(_)));
    let is_complete = |reading: &Reading| {
        reading.entries.iter().all(|entry| entry.as_ref().is_ok_and(|entry| !has_skip(entry)))
    };
    if readings.iter().any(is_complete) {
        readings.retain(is_complete);
    }
    let puzzles = |reading: &Reading| -> Vec<Puzzle> {
        reading.entries.iter().flatten().map(|entry| entry.puzzle.clone()).collect()
    };
    if readings.iter().any(|other| puzzles(other) != puzzles(&readings[0])) {
        let all: Vec<_> = readings.into_iter().map(|reading| reading.description).collect();
        bail!("the text reads as {}, which differ", all.join(" and as "); Remedy::ChooseFormat);
    }

    let mut entries = readings.into_iter().chain(failures).next().expect("a tie").entries;
    if let [Err(_)] = &entries[..] {
        entries.remove(0)?;
    }
    Ok(Box::new(entries.into_iter()))
}
