//! Positions of one puzzle, laid out so that a step's change to the measure is quick to find.
//!
//! A *position* is a slice of bytes. First comes a *frame* with the class of each cell's occupant,
//! and walls around it; then a second, with each tile's class in the cell where it belongs; and then
//! the tiles' homes, in strips of columns. A cell is known by its place in the first frame.

use rand::RngExt;

use super::features::{self, Feature, Grain, Grid, Occupant, Turn, at};
use super::levelling;
use super::model::{AROUND, Classes, Homes, LANES, Model, NOWHERE, REACH};
use super::target::Target;
use super::weights::scaled;
use crate::puzzle::{Direction, Offset, Size, seeded};

/// Remoteness is a whole number, with this many bits after the point.
const REMOTENESS_BITS: u32 = 6;
/// How far a variant blurs a displacement's weight, in nats.
const BLUR: f32 = 0.03;

/// The power of two above the cells of the largest frame.
const CELLS: usize = 1 << 11;
/// So many bytes of a frame hold the cells around a step, and are read without checks.
const VIEW: usize = 128;

/// Stands for a position. The low bits are the blank's cell, and the rest is a sum over the tiles
/// that is 0 once they are home.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Hash(u64);

impl Hash {
    #[inline(always)]
    pub fn blank(self) -> usize {
        (self.0 % CELLS as u64) as usize
    }

    /// With the blank's cell spread over the high bits too.
    #[inline(always)]
    pub fn mixed(self) -> u64 {
        self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
}

/// A position's score and hash.
#[derive(Clone, Copy, Default)]
pub(super) struct Rating {
    pub hash: Hash,
    pub score: i32,
}

/// Where the parts of a position lie.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    size: Size,
    /// From a row of a frame to the next. One wall serves the two rows that it parts.
    pitch: usize,
    /// From a cell of the first frame to the same of the second.
    goal_frame: usize,
    first_home: usize,
    /// The strips of columns in which the homes lie.
    parts: usize,
}

impl Layout {
    pub fn of(size: Size) -> Self {
        let pitch = size.width() + 1;
        let goal_frame = (size.height() + 1) * pitch;
        let (first_home, parts) = (2 * goal_frame + pitch + 1, size.width().div_ceil(LANES));
        Self { size, pitch, goal_frame, first_home, parts }
    }

    pub fn bytes(self) -> usize {
        self.home(self.parts * LANES, 0).max(2 * self.goal_frame - self.pitch + VIEW)
    }

    fn home(self, column: usize, row: usize) -> usize {
        let strip = column / LANES * self.size.height();
        self.first_home + (strip + row) * size_of::<Homes>() + column % LANES * NOWHERE.len()
    }

    fn framed(self, column: usize, row: usize) -> usize {
        (row + 1) * self.pitch + column + 1
    }

    fn cell(self, cell: usize) -> usize {
        self.framed(self.size.column(cell), self.size.row(cell))
    }

    fn shift(self, Offset { x, y }: Offset) -> isize {
        y * self.pitch as isize + x
    }
}

#[derive(Clone, Copy, Default)]
struct Cell {
    /// What the tile that belongs here adds to a hash for each cell of its displacement.
    key: u64,
    /// The score of the blank standing here.
    blank: i32,
    /// Of two cells, the difference of these numbers the displacement between them.
    number: i16,
    remoteness: i16,
    /// Where a position has the class of the tile that belongs here, and the home of the one on it.
    in_the_goal: u16,
    home: u16,
    column: u8,
    row: u8,
    /// A bit for each direction in which it has a neighbour.
    exits: u8,
}

/// A tile's weights by itself.
#[derive(Clone, Copy, Default)]
struct Worth {
    score: i32,
    remote_goal: i16,
    remote_cell: i16,
}

impl Worth {
    #[inline(always)]
    fn on(self, cell: &Cell, home: &Cell) -> i32 {
        let remote = i32::from(self.remote_goal) * i32::from(home.remoteness)
            + i32::from(self.remote_cell) * i32::from(cell.remoteness);
        self.score + (remote >> REMOTENESS_BITS)
    }
}

/// What a step in one direction does to a tile with one displacement.
#[derive(Clone, Copy, Default)]
struct Slide {
    before: Worth,
    after: Worth,
    passages: Classes,
    class_after: u8,
}

/// A step of the blank, seen from the tile that goes the other way.
struct Heading {
    is_vertical: bool,
    /// In a frame: to the tile's new cell, and to the first of the cells around the step.
    along: isize,
    corner: isize,
    /// Those cells, from the first.
    around: [u8; AROUND.len()],
    /// By the class that a position holds, the classes once the tile's step is turned rightward.
    turned: [Classes; 256],
    /// By displacement, and last for a loose tile.
    slides: Vec<Slide>,
}

/// A step in one position.
struct Step<'a> {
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
    /// The last is the home of all loose tiles.
    cells: Box<[Cell; CELLS]>,
    /// The first cell of each row.
    rows: [u16; 256],
    /// The number of the displacement of 0.
    at_home: isize,
    headings: [Heading; 4],
    /// The bits of a hash that the goal fixes, and what they are there.
    goal_bits: u64,
    goal_hash: Hash,
}

fn class(occupant: Occupant) -> u8 {
    Grain::PAIRS.class(occupant) as u8
}

impl<'a> Scorer<'a> {
    /// Each `variant` but 0 blurs the scores a little, which sends the beam another way.
    pub fn new(model: &'a Model, target: &Target, variant: u64) -> Self {
        let (size, blank_goal) = (target.puzzle.size(), target.puzzle.goal.blank());
        let (layout, weights, mut random) = (Layout::of(size), &model.weights, seeded(variant));
        let (width, height) = (size.width() as isize, size.height() as isize);
        let number = |Offset { x, y }| y * (2 * width - 1) + x;
        let at_home = number(at(width - 1, height - 1));

        let mut cells = Box::new([Cell::default(); CELLS]);
        for own in 0..size.cells() {
            let (column, row) = (size.column(own), size.row(own));
            let remoteness = features::remoteness(size, own, blank_goal);
            let is_exit = |way: &Direction| size.neighbour(own, *way).is_some();
            cells[layout.cell(own)] = Cell {
                key: if target.open[own] {
                    0
                } else {
                    random.random::<u64>().wrapping_mul(CELLS as u64)
                },
                blank: scaled(
                    weights.of(Feature::BlankDistance) * size.distance(own, blank_goal) as f32,
                ),
                number: number(size.offset(0, own)) as i16,
                remoteness: (remoteness * (1 << REMOTENESS_BITS) as f32).round() as i16,
                in_the_goal: (layout.goal_frame + layout.cell(own)) as u16,
                home: layout.home(column, row) as u16,
                column: column as u8,
                row: row as u8,
                exits: Direction::ALL.into_iter().filter(is_exit).map(|way| 1 << way as u8).sum(),
            };
        }
        if let Some(open) = (0..size.cells()).find(|&own| target.open[own] && own != blank_goal) {
            cells[CELLS - 1] = Cell { number: i16::MAX, ..cells[layout.cell(open)] };
        }

        let displacements =
            (1 - height..height).flat_map(|y| (1 - width..width).map(move |x| at(x, y)));
        let blur = if variant == 0 { 0 } else { scaled(BLUR) };
        let worth = |displacement: Offset| {
            let distance = displacement.x.unsigned_abs() + displacement.y.unsigned_abs();
            let own = features::of_tile(displacement).map(|(own, value)| weights.of(own) * value);
            Worth {
                score: scaled(own.iter().sum()) + random.random_range(-blur..=blur),
                remote_goal: weights.score(Feature::RemoteGoal(distance)),
                remote_cell: weights.score(Feature::RemoteCell(distance)),
            }
        };
        let worths: Vec<_> = displacements.clone().map(worth).collect();
        let heading = |way: Direction| {
            let (turn, mut turned) =
                (Turn::toward(way.opposite().offset()), [Classes::default(); _]);
            for (classes, occupant) in turned.iter_mut().zip(Grain::PAIRS.occupants()) {
                *classes = Classes::of(occupant.turned(turn));
            }
            let slide = |(before, &worth): (Offset, &Worth)| {
                let after = at(before.x - turn.along.x, before.y - turn.along.y);
                Slide {
                    before: worth,
                    after: *worths.get((at_home + number(after)) as usize).unwrap_or(&worth),
                    passages: Classes::passages(Occupant::Tile(turn.apply(before))),
                    class_after: class(Occupant::Tile(after)),
                }
            };
            let (passages, class_after) =
                (Classes::passages(Occupant::Loose), class(Occupant::Loose));
            let loose = Slide { passages, class_after, ..Slide::default() };
            let slides = displacements.clone().zip(&worths).map(slide).chain([loose]).collect();
            let [along, across] = [turn.along, turn.across].map(|own| layout.shift(own));
            let around = AROUND.map(|Offset { x, y }| x * along + y * across);
            let corner = around.into_iter().fold(0, isize::min);
            let around = around.map(|own| (own - corner) as u8);
            Heading { is_vertical: turn.along.x == 0, along, corner, around, turned, slides }
        };
        let headings = Direction::ALL.map(heading);
        let goal_bits = if target.open[blank_goal] { !(CELLS as u64 - 1) } else { u64::MAX };
        let goal_hash = Hash(layout.cell(blank_goal) as u64 & goal_bits);
        let rows = std::array::from_fn(
            |row| if row < size.height() { layout.framed(0, row) } else { CELLS } as u16,
        );
        Self { model, layout, cells, rows, at_home, headings, goal_bits, goal_hash }
    }

    /// See [`levelling`].
    pub fn level(&mut self, target: &Target) {
        let (layout, position) = (self.layout, self.position(target).0);
        let slope = |cell: usize, way: Direction| {
            let blank = layout.cell(cell).wrapping_add_signed(-layout.shift(way.offset()));
            let Slide { before, after, .. } = self.step(&position, blank, way as usize).slide;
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
    fn step(&self, position: &[u8], blank: usize, direction: usize) -> Step<'_> {
        let (heading, cell) =
            (&self.headings[direction % 4], |own: usize| &self.cells[own % CELLS]);
        let from = blank.wrapping_add_signed(-heading.along);
        let (origin, destination) = (cell(from), cell(blank));
        let home @ [column, row] = *position[origin.home.into()..].first_chunk().expect("a home");
        let goal =
            cell((usize::from(self.rows[usize::from(row)]) + usize::from(column)).min(CELLS - 1));
        let displacement = self.at_home + isize::from(goal.number) - isize::from(origin.number);
        let slide = &heading.slides[(displacement as usize).min(heading.slides.len() - 1)];
        Step { heading, from, origin, destination, home, goal, slide }
    }

    #[inline(always)]
    fn windows(&self, grid: Grid, position: &[u8], step: &Step) -> i32 {
        let Step { heading, from, goal, slide, .. } = *step;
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
        let step @ Step { heading, origin, destination, goal, slide, .. } =
            self.step(position, before.hash.blank(), direction);
        let alone = slide.after.on(destination, goal) - slide.before.on(origin, goal);
        let change = alone + origin.blank - destination.blank
            + self.windows(Grid::Board, position, &step)
            + self.windows(Grid::Goal, position, &step);
        // The tile goes one way, and the blank the other.
        let moved = goal.key.wrapping_sub(1).wrapping_mul(heading.along as u64);
        Rating { hash: Hash(before.hash.0.wrapping_add(moved)), score: before.score + change }
    }

    /// Makes that step. Returns the blank's new cell, and the change in the crossings.
    #[inline(always)]
    pub fn make(&self, position: &mut [u8], blank: usize, direction: usize) -> (usize, i32) {
        let step = self.step(position, blank, direction);
        let crossings = self.crossings(position, &step);
        step.apply(position, blank);
        (step.from, crossings)
    }

    /// Only makes it.
    #[inline(always)]
    pub fn apply(&self, position: &mut [u8], blank: usize, direction: usize) {
        self.step(position, blank, direction).apply(position, blank);
    }

    #[inline(always)]
    fn crossings(&self, position: &[u8], step: &Step) -> i32 {
        let Step { heading, origin, destination, home, .. } = *step;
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

impl Step<'_> {
    #[inline(always)]
    fn apply(&self, position: &mut [u8], blank: usize) {
        let Self { from, origin, destination, home, goal, slide, .. } = *self;
        (position[from], position[blank]) = (class(Occupant::Blank), slide.class_after);
        position[usize::from(goal.in_the_goal)] = slide.class_after;
        position[origin.home.into()..][..2].copy_from_slice(&NOWHERE);
        position[destination.home.into()..][..2].copy_from_slice(&home);
    }
}
