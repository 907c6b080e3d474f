//! Rates and makes the steps of one puzzle, on positions in its [`Layout`].

use rand::RngExt;

use super::cell::Cell;
use super::features::Grid;
use super::heading::{Heading, Slide, Worth, at_home};
use super::layout::{CELLS, Layout, VIEW, class};
use super::levelling;
use super::model::{AROUND, Classes, LANES, Model, NOWHERE, REACH};
use super::occupant::Occupant;
use super::rating::{Hash, Rating};
use super::target::Target;
use super::turn::at;
use super::weights::scaled;
use crate::puzzle::{Direction, seeded};

/// How far a variant blurs a displacement's weight, in nats.
const BLUR: f32 = 0.03;

/// What is looked up about a step in one position.
struct Probe<'a> {
    heading: &'a Heading,
    from: usize,
    origin: &'a Cell,
    destination: &'a Cell,
    home: [u8; 2],
    goal: &'a Cell,
    slide: &'a Slide,
}

pub(super) struct Scorer<'a> {
    model: &'a Model,
    layout: Layout,
    cells: Box<[Cell; CELLS]>,
    /// The first cell of each row.
    rows: [u16; 256],
    at_home: isize,
    headings: [Heading; 4],
    /// The bits of a hash that the goal fixes, and what they are there.
    goal_bits: u64,
    goal_hash: Hash,
}

impl<'a> Scorer<'a> {
    /// Each `variant` but 0 blurs the scores a little, which sends the beam another way.
    pub fn new(model: &'a Model, target: &Target, variant: u64) -> Self {
        let (size, blank_goal) = (target.puzzle.size(), target.puzzle.goal.blank());
        let (layout, weights, mut random) = (Layout::of(size), &model.weights, seeded(variant));
        let cells = Cell::all(target, weights, &mut random);
        let blur = if variant == 0 { 0 } else { scaled(BLUR) };
        let worths = Worth::all(size, weights, || random.random_range(-blur..=blur));
        let headings = Direction::ALL.map(|way| Heading::new(layout, way, &worths));
        let goal_bits = if target.open[blank_goal] { !(CELLS as u64 - 1) } else { u64::MAX };
        let goal_hash = Hash(layout.cell(blank_goal) as u64 & goal_bits);
        let rows = std::array::from_fn(
            |row| if row < size.height() { layout.framed(0, row) } else { CELLS } as u16,
        );
        Self { model, layout, cells, rows, at_home: at_home(size), headings, goal_bits, goal_hash }
    }

    /// See [`levelling`].
    pub fn level(&mut self, target: &Target) {
        let (layout, position) = (self.layout, self.position(target).0);
        let slope = |cell: usize, way: Direction| {
            let blank = layout.cell(cell).wrapping_add_signed(-layout.shift(way.offset()));
            let Slide { before, after, .. } = self.probe(&position, blank, way as usize).slide;
            (after.score - before.score) as f32
        };
        for (cell, lift) in levelling::potential(layout.size, slope).into_iter().enumerate() {
            self.cells[layout.cell(cell)].blank += lift as i32;
        }
    }

    /// The bytes of a position.
    pub fn stride(&self) -> usize {
        self.layout.bytes()
    }

    /// No cell has so high a number.
    pub fn cell_limit(&self) -> usize {
        self.layout.goal_frame
    }

    /// The position of a target's board, and its hash.
    pub fn position(&self, target: &Target) -> (Vec<u8>, Hash) {
        let layout = self.layout;
        let mut position = vec![class(Occupant::Wall); layout.first_home];
        position.resize(layout.bytes(), NOWHERE[0]);
        let mut hash = layout.cell(target.puzzle.board.blank()) as u64;
        for (cell, home) in target.puzzle.homes().into_iter().map(usize::from).enumerate() {
            let (occupant, [cell, home]) =
                (target.occupant(cell, home), [cell, home].map(|own| layout.cell(own)));
            let goal = &self.cells[home];
            (position[cell], position[usize::from(goal.in_the_goal)]) =
                (class(occupant), class(occupant));
            if let Occupant::Tile(_) = occupant {
                position[self.cells[cell].home.into()..][..2]
                    .copy_from_slice(&[goal.column, goal.row]);
                hash = hash.wrapping_add(goal.key.wrapping_mul(cell.wrapping_sub(home) as u64));
            }
        }
        (position, Hash(hash))
    }

    #[inline(always)]
    pub fn is_goal(&self, hash: Hash) -> bool {
        hash.0 & self.goal_bits == self.goal_hash.0
    }

    /// A bit for each direction in which the blank has a neighbour.
    #[inline(always)]
    pub fn exits(&self, blank: usize) -> u8 {
        self.cells[blank % CELLS].exits
    }

    #[inline(always)]
    fn probe(&self, position: &[u8], blank: usize, direction: usize) -> Probe<'_> {
        let (heading, cell) =
            (&self.headings[direction % 4], |own: usize| &self.cells[own % CELLS]);
        let from = blank.wrapping_add_signed(-heading.along);
        let (origin, destination) = (cell(from), cell(blank));
        let home @ [column, row] = *position[origin.home.into()..].first_chunk().expect("a home");
        let goal =
            cell((usize::from(self.rows[usize::from(row)]) + usize::from(column)).min(CELLS - 1));
        let displacement = self.at_home + isize::from(goal.number) - isize::from(origin.number);
        let slide = &heading.slides[(displacement as usize).min(heading.slides.len() - 1)];
        Probe { heading, from, origin, destination, home, goal, slide }
    }

    #[inline(always)]
    fn windows(&self, grid: Grid, position: &[u8], probe: &Probe) -> i32 {
        let Probe { heading, from, goal, slide, .. } = *probe;
        let centre = if grid == Grid::Board { from } else { goal.in_the_goal.into() };
        let corner = centre.wrapping_add_signed(heading.corner);
        let view: &[u8; VIEW] = position[corner..].first_chunk().expect("the layout has room");
        let mut around = [Classes::default(); AROUND.len()];
        for (classes, &cell) in around.iter_mut().zip(&heading.around) {
            *classes = heading.turned[usize::from(view[usize::from(cell) % VIEW])];
        }
        self.model.windows(grid, slide.passages, around).into()
    }

    /// The rating after the blank's step in a direction, one of its [`Self::exits`], but for what
    /// [`Self::make`] adds.
    #[inline(always)]
    pub fn rate(&self, position: &[u8], before: Rating, direction: usize) -> Rating {
        let probe @ Probe { heading, origin, destination, goal, slide, .. } =
            self.probe(position, before.hash.blank(), direction);
        let alone = slide.after.on(destination, goal) - slide.before.on(origin, goal);
        let change = alone + origin.blank - destination.blank
            + self.windows(Grid::Board, position, &probe)
            + self.windows(Grid::Goal, position, &probe);
        // The tile goes one way, and the blank the other.
        let moved = goal.key.wrapping_sub(1).wrapping_mul(heading.along as u64);
        Rating { hash: Hash(before.hash.0.wrapping_add(moved)), score: before.score + change }
    }

    /// Makes that step. Returns the blank's new cell, and the change in the crossings.
    #[inline(always)]
    pub fn make(&self, position: &mut [u8], blank: usize, direction: usize) -> (usize, i32) {
        let probe = self.probe(position, blank, direction);
        let crossings = self.crossings(position, &probe);
        probe.apply(position, blank);
        (probe.from, crossings)
    }

    /// Only makes it.
    #[inline(always)]
    pub fn apply(&self, position: &mut [u8], blank: usize, direction: usize) {
        self.probe(position, blank, direction).apply(position, blank);
    }

    #[inline(always)]
    fn crossings(&self, position: &[u8], probe: &Probe) -> i32 {
        let Probe { heading, origin, destination, home, .. } = *probe;
        if home == NOWHERE {
            return 0;
        }
        // A step leftward or upward undoes one from the other cell.
        let first = if heading.along > 0 { origin } else { destination };
        let (column, row) = (usize::from(first.column), usize::from(first.row));
        let Layout { size, first_home, parts, .. } = self.layout;
        let (top, mut sum) = (row.saturating_sub(REACH), 0);
        for part in
            column.saturating_sub(REACH) / LANES..parts.min((column + REACH + 1) / LANES + 1)
        {
            let offset = at((part * LANES) as isize - column as isize, top as isize - row as isize);
            let rows = position[first_home..].as_chunks().0;
            let rows = &rows[part * size.height()..][top..size.height()];
            sum += self.model.crossings(heading.is_vertical, home, offset, rows);
        }
        i32::from(sum) * heading.along.signum() as i32
    }
}

impl Probe<'_> {
    #[inline(always)]
    fn apply(&self, position: &mut [u8], blank: usize) {
        let Self { from, origin, destination, home, goal, slide, .. } = *self;
        (position[from], position[blank]) = (class(Occupant::Blank), slide.class_after);
        position[usize::from(goal.in_the_goal)] = slide.class_after;
        position[origin.home.into()..][..2].copy_from_slice(&NOWHERE);
        position[destination.home.into()..][..2].copy_from_slice(&home);
    }
}
