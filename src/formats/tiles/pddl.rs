//! Sliding-tile problems in PDDL.
//!
//! A cell is two coordinates, `(at t1 x2 y1)`, or one object, `(at t1 p_1_2)` or `(at t1 p2)`.
//! Names give the cells' order, and the facts that join cells must bear it out.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Result, bail, error, excerpt};
use crate::formats::pddl::{Fact, Problem};
use crate::formats::{Entry, Note, ReadOptions};
use crate::puzzle::{Board, Puzzle, Size, Tile, TilePuzzle};

const BLANKS: [&str; 6] = ["blank", "empty", "clear", "free", "is-empty", "hole"];
const PLACINGS: [&str; 5] = ["at", "on", "in", "tile-at", "tile_at"];

pub fn parse(problem: &Problem, options: &ReadOptions) -> Result<Entry> {
    let (start, mut notes) = (problem.facts(":init")?, problem.notes.clone());
    let map = Map::of(&start)?;
    let numbers = tile_numbers(&start, map.size, &mut notes);
    let board = map.board(&start, &numbers).map_err(|error| error.about("in :init"))?;
    let goal = match &options.goal {
        Some(goal) => super::parse_goal(goal, map.size, &mut notes)?,
        None => map
            .board(&problem.facts(":goal")?, &numbers)
            .map_err(|error| error.about("in :goal"))?,
    };
    Ok(Entry { notes, ..Puzzle::Tiles(TilePuzzle::new(board, goal)?).into() })
}

fn numbers_in(name: &str) -> Vec<u32> {
    name.split(|c: char| !c.is_ascii_digit()).filter_map(|run| run.parse().ok()).collect()
}

/// What a fact puts where; no name stands for the blank.
struct Placing<'a> {
    tile: Option<&'a str>,
    place: &'a [&'a str],
}

fn placings<'a>(facts: &'a [Fact]) -> impl Iterator<Item = Placing<'a>> + Clone {
    let is_blank = |name: &str| BLANKS.iter().any(|word| name.contains(word));
    facts.iter().filter_map(move |fact| match &fact[..] {
        [predicate, tile, place @ ..] if PLACINGS.contains(predicate) && !place.is_empty() => {
            Some(Placing { tile: Some(*tile).filter(|tile| !is_blank(tile)), place })
        }
        [predicate, place @ ..] if is_blank(predicate) && !place.is_empty() => {
            Some(Placing { tile: None, place })
        }
        _ => None,
    })
}

/// The numbers in the tiles' names, if those are 1, 2, 3 and so on; else their order.
fn tile_numbers<'a>(
    start: &'a [Fact],
    size: Size,
    notes: &mut Vec<Note>,
) -> BTreeMap<&'a str, Tile> {
    let mut names: Vec<&str> = placings(start).filter_map(|placing| placing.tile).collect();
    names.sort_by_key(|&name| (numbers_in(name), name));
    // With a tile on every cell, one that is numbered 0 is the blank.
    let first = Tile::from(names.len() < size.cells() || numbers_in(names[0]) != [0]);
    if names.iter().zip(first..).any(|(name, number)| numbers_in(name) != [u32::from(number)]) {
        notes.push(Note::TilesRenumbered(names.iter().map(|&name| name.to_owned()).collect()));
    }
    names.into_iter().zip(first..).collect()
}

/// The cell of each place.
struct Map<'a> {
    size: Size,
    cells: BTreeMap<&'a [&'a str], usize>,
}

impl<'a> Map<'a> {
    fn of(start: &'a [Fact<'a>]) -> Result<Self> {
        let mut places: Vec<&[&str]> = placings(start).map(|placing| placing.place).collect();
        if places.is_empty() {
            bail!("this PDDL is no sliding-tile problem: :init has no facts such as (at t1 x1 y1)");
        }
        // Two arguments are a column and a row; a name's own numbers are a row and a column.
        let order = |place: &[&'a str]| -> Vec<_> {
            place.iter().rev().map(|&name| (numbers_in(name), name)).collect()
        };
        places.sort_by_cached_key(|place| order(place));
        places.dedup();
        let count = places.len();
        if count > Size::LONGEST_SIDE.pow(2) || count < placings(start).count() {
            bail!("each place of :init must hold one tile or the blank, on at most 32×32 places");
        }
        let cells: BTreeMap<_, _> = places.iter().copied().zip(0..).collect();
        let sizes = (2..count).filter(|width| count.is_multiple_of(*width));
        let maps = sizes
            .filter_map(|width| Size::new(width, count / width).ok())
            .map(|size| Self { size, cells: cells.clone() });
        let mut maps = maps.filter(|map| map.agrees_with(start));
        maps.next().ok_or_else(|| {
            error!("the facts of :init do not join its {count} places into a rectangle")
        })
    }

    /// Whether the facts between two places, or two coordinates, join just the neighbours.
    fn agrees_with(&self, start: &[Fact<'a>]) -> bool {
        let names: BTreeSet<&str> =
            self.cells.keys().flat_map(|place| place.iter().copied()).collect();
        let joined = |fact: &Fact<'a>| match fact[..] {
            [_, a, b]
                if names.contains(a)
                    && names.contains(b)
                    && placings(std::slice::from_ref(fact)).next().is_none() =>
            {
                Some([a.min(b), a.max(b)])
            }
            _ => None,
        };
        let stated: BTreeSet<[&str; 2]> = start.iter().filter_map(joined).collect();
        let (places, mut needed): (Vec<_>, _) = (by_cell(&self.cells), BTreeSet::new());
        for (cell, place) in places.iter().enumerate() {
            for other in self.size.neighbours(cell).map(|next| places[next]) {
                let mut differences = place.iter().zip(other).filter(|(a, b)| a != b);
                let (Some((&a, &b)), None) = (differences.next(), differences.next()) else {
                    return false;
                };
                needed.insert([a.min(b), a.max(b)]);
            }
        }
        stated == needed
    }

    fn board(&self, facts: &[Fact], numbers: &BTreeMap<&str, Tile>) -> Result<Board> {
        let mut tiles: Vec<Option<Tile>> = vec![None; self.size.cells()];
        for Placing { tile, place } in placings(facts) {
            let unknown = |what: &str, name: &str| error!("there is no {what} {}", excerpt(name));
            let number = tile.map_or(Ok(0), |name| {
                numbers.get(name).copied().ok_or_else(|| unknown("tile", name))
            })?;
            let cell = *self.cells.get(place).ok_or_else(|| unknown("place", &place.join(" ")))?;
            if tiles[cell].replace(number).is_some_and(|other| other != number) {
                bail!("two tiles stand on {}", excerpt(&place.join(" ")));
            }
        }
        let tiles: Vec<Tile> = tiles.into_iter().map(Option::unwrap_or_default).collect();
        if tiles.iter().collect::<BTreeSet<_>>().len() < tiles.len() || !tiles.contains(&0) {
            bail!("each tile must have one place, and just one place must be left for the blank");
        }
        Ok(Board::from_permutation(self.size, tiles))
    }
}

fn by_cell<'a>(cells: &BTreeMap<&'a [&'a str], usize>) -> Vec<&'a [&'a str]> {
    let mut places: Vec<_> = cells.keys().copied().collect();
    places.sort_by_key(|place| cells[place]);
    places
}
