//! The weights as tables of what one step changes, for boards of any size.
//!
//! For the windows, the puzzle is turned so that the tile goes rightward, from [`FROM`] to [`TO`]. A
//! window's table is indexed by the tile's *passage*, which is its classes before and after, and by
//! the classes of the window's other cells.

use std::sync::OnceLock;

use bytemuck::zeroed_box;
use wide::{u8x16, u16x8};

use super::features::{Feature, Grid};
use super::occupant::{Grain, Occupant};
use super::turn::at;
use super::weights::{Skill, Weights};
use crate::puzzle::Offset;

const FROM: Offset = at(0, 0);
const TO: Offset = at(1, 0);

/// The cells of all windows that a step changes.
pub(super) const AROUND: [Offset; 12] = {
    let (mut cells, mut place) = ([FROM; _], 0);
    while place < cells.len() {
        cells[place] = at(place as isize % 4 - 1, place as isize / 4 - 1);
        place += 1;
    }
    cells
};

#[inline(always)]
fn place(Offset { x, y }: Offset) -> usize {
    (4 * (y + 1) + x + 1) as usize
}

const fn square(x: isize, y: isize) -> [Offset; 4] {
    [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)]
}

/// The windows that hold `FROM`, and then those that hold only `TO`. In the goal the tile keeps its
/// cell, so only the first four change there.
const PAIRS: [[Offset; 2]; 7] = [
    [at(-1, 0), FROM],
    [at(0, -1), FROM],
    [FROM, at(0, 1)],
    [FROM, TO],
    [TO, at(2, 0)],
    [at(1, -1), TO],
    [TO, at(1, 1)],
];
const SQUARES: [[Offset; 4]; 6] =
    [square(-1, -1), square(-1, 0), square(0, -1), square(0, 0), square(1, -1), square(1, 0)];

#[inline(always)]
fn changed<T>(grid: Grid, windows: &[T]) -> &[T] {
    if grid == Grid::Board { windows } else { &windows[..4] }
}

#[inline(always)]
fn is_changed(grid: Grid, cell: Offset) -> bool {
    cell == FROM || (cell == TO && grid == Grid::Board)
}

/// A displacement that matters to either class lies within one more column on the right.
fn passages(grain: Grain) -> impl Iterator<Item = Occupant> {
    let row = move |y| (-grain.0..=grain.0 + 1).map(move |x| Occupant::Tile(at(x, y)));
    std::iter::once(Occupant::Loose).chain((-grain.0..=grain.0).flat_map(row))
}

/// Its place among the [`passages`].
fn passage(grain: Grain, tile: Occupant) -> u8 {
    let (Occupant::Tile(Offset { x, y }), Grain(reach)) = (tile, grain) else { return 0 };
    let (x, y) = (x.clamp(-reach, reach + 1) + reach, y.clamp(-reach, reach) + reach);
    (1 + y * (2 * reach + 2) + x) as u8
}

/// An occupant's classes, or a tile's passages, in the two kinds of window.
#[derive(Clone, Copy, Default)]
pub(super) struct Classes {
    in_pairs: u8,
    in_squares: u8,
}

impl Classes {
    pub fn of(occupant: Occupant) -> Self {
        let [in_pairs, in_squares] =
            [Grain::PAIRS, Grain::SQUARES].map(|own| own.class(occupant) as u8);
        Self { in_pairs, in_squares }
    }

    /// For a tile that is about to go rightward.
    pub fn passages(tile: Occupant) -> Self {
        Self { in_pairs: passage(Grain::PAIRS, tile), in_squares: passage(Grain::SQUARES, tile) }
    }
}

/// `scores` is by the features' numbers.
fn fill_window(scores: &[i16], grid: Grid, grain: Grain, window: &[Offset], table: &mut [i16]) {
    // Each cell's class is a digit of the number, so the cells' shares of it add up.
    let class_0 = Occupant::Tile(at(-grain.0, -grain.0));
    let first = Feature::of_window(grid, window, |_| class_0).number();
    let share = |cell: Offset, occupant: Occupant| {
        Feature::of_window(grid, window, |own| if own == cell { occupant } else { class_0 })
            .number()
            - first
    };
    let mut surroundings = vec![first];
    for &cell in window.iter().filter(|&&cell| !is_changed(grid, cell)) {
        let shares = Vec::from_iter(grain.occupants().map(|own| share(cell, own)));
        surroundings =
            surroundings.iter().flat_map(|sum| shares.iter().map(move |own| sum + own)).collect();
    }
    for (tile, row) in passages(grain).zip(table.chunks_exact_mut(surroundings.len())) {
        let moved = match tile {
            Occupant::Tile(Offset { x, y }) => Occupant::Tile(at(x - 1, y)),
            _ => tile,
        };
        let [before, after] = match grid {
            Grid::Board => [(tile, Occupant::Blank), (Occupant::Blank, moved)]
                .map(|(from, to)| share(FROM, from) + share(TO, to)),
            Grid::Goal => [tile, moved].map(|own| share(FROM, own)),
        };
        for (entry, others) in row.iter_mut().zip(&surroundings) {
            *entry = scores[others + after] - scores[others + before];
        }
    }
}

/// The homes of the tiles on some cells in a row, each as its column and its row.
pub(super) type Homes = [u8; 2 * LANES];
pub(super) const LANES: usize = 8;
/// The home of all but the tiles that have one.
pub(super) const NOWHERE: [u8; 2] = [u8::MAX; 2];

/// A step changes the crossings with tiles up to this far behind it, and one more ahead.
pub(super) const REACH: usize = Grain::CROSSINGS.0 as usize;
const ROWS: usize = 2 * REACH + 2;
/// The lanes that hold those tiles may reach further.
const MARGIN: usize = REACH + LANES - 1;
const COLUMNS: usize = 2 * MARGIN + 2;

/// By the offset between two homes, a nibble for each axis. 15 stands for [`NOWHERE`].
type ByHomes = [i16; 256];

/// By the offset between two cells first.
type CrossingTables = [[ByHomes; COLUMNS]; ROWS];

fn fill_crossings(scores: &[i16], step: Offset, table: &mut CrossingTables) {
    let mut add = |cells: Offset, before: Offset, sign: i16| {
        let (row, column) = (before.y + REACH as isize, before.x + MARGIN as isize);
        // The tile itself is among those that are looked at.
        for homes in Grain::FINE.offsets().filter(|&homes| homes != at(0, 0)) {
            let both =
                u16::from_ne_bytes([homes.x, homes.y].map(|own| (own + Grain::FINE.0) as u8));
            table[row as usize][column as usize][usize::from((both | both >> 4) as u8)] +=
                sign * scores[Feature::Crossing { cells, homes }.number()];
        }
    };
    for cells in Grain::CROSSINGS.offsets() {
        add(cells, cells, -1);
        add(cells, at(cells.x + step.x, cells.y + step.y), 1);
    }
}

const fn entries(grain: Grain, other_cells: u32) -> usize {
    (grain.offset_classes() + 2 * grain.0 as usize + 2) * grain.classes().pow(other_cells)
}

type PairTables = [[i16; entries(Grain::PAIRS, 1)]; PAIRS.len()];
type SquareTables = [[i16; entries(Grain::SQUARES, 3)]; SQUARES.len()];

pub(super) struct Model {
    pub weights: Weights,
    /// By grid and window.
    pairs: Box<[PairTables; 2]>,
    squares: Box<[SquareTables; 2]>,
    /// For a step rightward, and downward.
    crossings: Box<[CrossingTables; 2]>,
}

impl Model {
    pub fn new(weights: Weights) -> Self {
        let scores = weights.scores();
        let mut model =
            Self { weights, pairs: zeroed_box(), squares: zeroed_box(), crossings: zeroed_box() };
        for grid in [Grid::Board, Grid::Goal] {
            for (window, table) in changed(grid, &PAIRS).iter().zip(&mut model.pairs[grid as usize])
            {
                fill_window(&scores, grid, Grain::PAIRS, window, table);
            }
            for (window, table) in
                changed(grid, &SQUARES).iter().zip(&mut model.squares[grid as usize])
            {
                fill_window(&scores, grid, Grain::SQUARES, window, table);
            }
        }
        for (step, tables) in [at(1, 0), at(0, 1)].into_iter().zip(model.crossings.iter_mut()) {
            fill_crossings(&scores, step, tables);
        }
        model
    }

    pub fn learned(skill: Skill) -> &'static Self {
        static MODELS: [OnceLock<Model>; 3] = [const { OnceLock::new() }; 3];
        MODELS[skill as usize].get_or_init(|| Model::new(Weights::learned(skill)))
    }

    /// The change in one grid's windows. `around` has the classes of [`AROUND`].
    #[inline(always)]
    pub fn windows(&self, grid: Grid, tile: Classes, around: [Classes; AROUND.len()]) -> i16 {
        let look_up = |table: &[i16], window: &[Offset], grain: Grain, class: fn(Classes) -> u8| {
            let others = window.iter().filter(|&&cell| !is_changed(grid, cell));
            let digit =
                |high, &cell| high * grain.classes() + usize::from(class(around[place(cell)]));
            table[others.fold(usize::from(class(tile)), digit)]
        };
        let mut sum = 0_i16;
        for (table, window) in self.pairs[grid as usize].iter().zip(changed(grid, &PAIRS)) {
            sum += look_up(table, window, Grain::PAIRS, |own| own.in_pairs);
        }
        for (table, window) in self.squares[grid as usize].iter().zip(changed(grid, &SQUARES)) {
            sum += look_up(table, window, Grain::SQUARES, |own| own.in_squares);
        }
        sum
    }

    /// The change in a tile's crossings, if it steps rightward or downward, with the tiles of some
    /// rows that follow each other. The first of their cells lies at `offset` from its own.
    #[inline(always)]
    pub fn crossings(
        &self,
        is_vertical: bool,
        home: [u8; 2],
        offset: Offset,
        rows: &[Homes],
    ) -> i16 {
        const CENTRE: u8 = Grain::FINE.0 as u8;
        let (row, column) = (offset.y + REACH as isize, offset.x + MARGIN as isize);
        let own: u8x16 = bytemuck::cast([u16::from_ne_bytes(home); LANES]);
        let mut sum = 0;
        for (tables, &others) in
            self.crossings[usize::from(is_vertical)][row as usize..].iter().zip(rows)
        {
            let others = u8x16::from_array(others);
            let offsets = others.saturating_add(u8x16::splat(CENTRE)).saturating_sub(own);
            let nowhere = others.saturating_sub(u8x16::splat(u8::MAX - 15));
            let nibbles: u16x8 = bytemuck::cast(offsets.min(u8x16::splat(2 * CENTRE)).max(nowhere));
            let both = ((nibbles | nibbles >> 4_u32) & u16x8::splat(0xff)).cast_signed();
            // As bytes they index a table without a check.
            let bytes = u8x16::narrow_i16x8(both, both);
            let tables = &tables[column as usize..][..LANES];
            for (table, byte) in tables.iter().zip(bytes.to_array()) {
                sum += table[usize::from(byte)];
            }
        }
        sum
    }
}
