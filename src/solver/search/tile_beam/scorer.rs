//! The learned measure, laid out so that a move's change to it takes some twenty lookups.

use std::sync::LazyLock;

use rand::RngExt;

use super::features::{self, Class, Feature, Neighbours, Weights};
use crate::puzzle::{Direction, Offset, Size, TilePuzzle, seeded};
use crate::solver::machine::Narrow;

/// Scores are whole numbers, this many to a weight of 1.
const SCALE: f32 = 32.0;
/// Remoteness is a whole number too, with this many bits after the point.
const REMOTENESS_BITS: u32 = 6;

/// By direction and the two classes, padded so that a six-bit index needs no check.
type PairScores = [[[i16; 64]; 64]; 4];

/// The weights, and the scores of pairs, which are the same on every board.
pub(super) struct Model {
    weights: Weights,
    on_the_board: Box<PairScores>,
    in_the_goal: Box<PairScores>,
}

impl Model {
    pub fn new(weights: Weights) -> Self {
        let scores = |kind| {
            let mut scores = Box::new([[[0; 64]; 64]; 4]);
            for direction in Direction::ALL {
                for (a, b) in (0..Class::COUNT).flat_map(|a| (0..Class::COUNT).map(move |b| (a, b)))
                {
                    let pair = Feature::Pair(kind, Class(a as u8), direction, Class(b as u8));
                    scores[direction as usize][a][b] = (SCALE * weights.of(pair)).round() as i16;
                }
            }
            scores
        };
        let (on_the_board, in_the_goal) =
            (scores(Neighbours::OnTheBoard), scores(Neighbours::InTheGoal));
        Self { weights, on_the_board, in_the_goal }
    }

    pub fn learned() -> &'static Self {
        static MODEL: LazyLock<Model> = LazyLock::new(|| Model::new(Weights::learned()));
        &MODEL
    }
}

/// What a code stands for.
#[derive(Clone, Copy, Default)]
struct Meaning {
    score: i32,
    remote_goal: i16,
    remote_cell: i16,
    /// From the tile's cell to its goal cell.
    to_home: i16,
}

#[derive(Clone, Copy)]
struct Cell {
    /// By direction; the wall is the cell after the last.
    neighbours: [u16; 4],
    remoteness: i32,
    /// The score of the blank standing here.
    blank: i32,
    /// What the tile that belongs here adds to a hash for each cell of its displacement.
    key: u64,
}

/// A move of the blank, and what it does.
#[derive(Clone, Copy, Default)]
pub(super) struct Effect {
    pub score: i32,
    /// The blank's new cell, and the goal cell of the tile that stood there.
    pub blank: u16,
    pub home: u16,
}

/// A *code* is the number of a displacement, or of the blank or the wall. A byte holds it up to 8×8.
/// A *position* is a slice of codes: the tiles' displacements by cell, the wall, and then the same
/// by goal cell. So both kinds of neighbour are a lookup away.
pub(super) struct Scorer<'a> {
    model: &'a Model,
    size: Size,
    cells: Vec<Cell>,
    meanings: Vec<Meaning>,
    classes: Vec<u8>,
    /// What the blank's move in each direction adds to the code of the tile that it displaces.
    code_steps: [isize; 4],
}

impl<'a> Scorer<'a> {
    pub fn codes(size: Size) -> usize {
        (2 * size.width() - 1) * (2 * size.height() - 1) + 2
    }

    /// Each `variant` but 0 blurs the scores a little, which sends the beam another way.
    pub fn new(model: &'a Model, size: Size, blank_goal: usize, variant: u64) -> Self {
        let (weights, mut random) = (&model.weights, seeded(variant));
        let scaled = |weight: f32| (SCALE * weight).round() as i32;
        let (width, height) = (size.width() as isize, size.height() as isize);
        let offsets =
            (1 - height..height).flat_map(|y| (1 - width..width).map(move |x| Offset { x, y }));
        let blur = if variant == 0 { 0 } else { 2 };
        let meaning = |offset: Offset| {
            let distance = offset.x.unsigned_abs() + offset.y.unsigned_abs();
            let own = features::of_tile(offset).map(|(feature, value)| weights.of(feature) * value);
            Meaning {
                score: scaled(own.iter().sum()) + random.random_range(-blur..=blur),
                remote_goal: scaled(weights.of(Feature::RemoteGoal(distance))) as i16,
                remote_cell: scaled(weights.of(Feature::RemoteCell(distance))) as i16,
                to_home: (offset.y * width + offset.x) as i16,
            }
        };
        let meanings = offsets.clone().map(meaning).collect();
        let classes =
            offsets.map(Class::of).chain([Class::BLANK, Class::WALL]).map(|c| c.0).collect();
        let remoteness = |cell| features::remoteness(size, cell, blank_goal);
        let a_step = weights.of(Feature::BlankDistance);
        let cell = |cell: usize| Cell {
            neighbours: Direction::ALL
                .map(|d| size.neighbour(cell, d).unwrap_or(size.cells()) as u16),
            remoteness: (remoteness(cell) * (1 << REMOTENESS_BITS) as f32).round() as i32,
            blank: scaled(a_step * size.distance(cell, blank_goal) as f32),
            key: random.random(),
        };
        let cells = (0..size.cells()).map(cell).collect();
        let code_steps = Direction::ALL.map(|d| d.offset().y * (2 * width - 1) + d.offset().x);
        Self { model, size, cells, meanings, classes, code_steps }
    }

    /// Takes out the slope that would trap the blank on a large board.
    ///
    /// Tiles near an edge mostly belong further in, so the blank gains by going outward, and then
    /// sits in a corner, from which every way leads uphill for longer than a beam looks ahead. That
    /// gain is no progress, since it depends only on where the blank is: what sorts a board is the
    /// gain around closed loops. So we fit a potential to the gains along all edges, by least
    /// squares, and charge it to the blank. The fit is Poisson's equation, solved by over-relaxation.
    pub fn level(&mut self, puzzle: &TilePuzzle) {
        const SWEEPS: usize = 40;
        const OVER_RELAXATION: f32 = 1.8;
        let (codes, count) = (self.position::<u16>(puzzle).0, self.cells.len());
        let slope = |cell: usize, direction: usize| {
            let code = usize::from(codes[cell]);
            let moved = self.meanings.get(code.wrapping_add_signed(self.code_steps[direction]));
            let both = self.meanings.get(code).zip(moved);
            both.map_or(0.0, |(old, new)| (new.score - old.score) as f32)
        };
        let neighbours = |cell: usize| {
            let all = self.cells[cell].neighbours.map(usize::from).into_iter().enumerate();
            all.filter(|&(_, next)| next < count)
        };
        let outflow = |cell| -> f32 {
            neighbours(cell).map(|(d, next)| (slope(next, d) - slope(cell, 3 - d)) / 2.0).sum()
        };
        let outflow: Vec<f32> = (0..count).map(outflow).collect();
        let mut potential = vec![0.0_f32; count];
        for _ in 0..SWEEPS {
            for cell in 0..count {
                let sum = neighbours(cell).fold(outflow[cell], |sum, own| sum + potential[own.1]);
                let degree = neighbours(cell).count() as f32;
                potential[cell] += OVER_RELAXATION * (sum / degree - potential[cell]);
            }
        }
        self.cells.iter_mut().zip(potential).for_each(|(cell, lift)| cell.blank += lift as i32);
    }

    /// The codes in a position.
    pub fn stride(&self) -> usize {
        2 * (self.cells.len() + 1)
    }

    fn blank_code(&self) -> usize {
        self.meanings.len()
    }

    /// The position of a puzzle's board, and its hash, which is 0 at the goal.
    pub fn position<C: Narrow>(&self, puzzle: &TilePuzzle) -> (Vec<C>, u64) {
        let (mut position, mut hash) = (vec![C::of(self.blank_code() + 1); self.stride()], 0_u64);
        let (by_cell, by_home) = position.split_at_mut(self.stride() / 2);
        for (cell, home) in puzzle.homes().into_iter().map(usize::from).enumerate() {
            let Offset { x, y } = self.size.offset(cell, home);
            let rows = self.code_steps[Direction::Down as usize];
            let mut code = (self.meanings.len() / 2).wrapping_add_signed(y * rows + x);
            if cell == puzzle.board.blank() {
                code = self.blank_code();
            } else {
                hash = self.rehash(hash, home, home, cell);
            }
            (by_cell[cell], by_home[home]) = (C::of(code), C::of(code));
        }
        (position, hash)
    }

    /// The hash once the tile of `home` has gone from one cell to another.
    #[inline(always)]
    pub fn rehash(&self, hash: u64, home: usize, from: usize, to: usize) -> u64 {
        hash.wrapping_add(self.cells[home].key.wrapping_mul(to.wrapping_sub(from) as u64))
    }

    /// A bit for each direction in which the blank has a neighbour.
    #[inline(always)]
    pub fn exits(&self, blank: usize) -> u32 {
        let is_open = |d: usize| usize::from(self.cells[blank].neighbours[d]) < self.cells.len();
        (0..4).fold(0, |exits, direction| exits | u32::from(is_open(direction)) << direction)
    }

    #[inline(always)]
    fn own_score(&self, code: usize, home: &Cell, cell: &Cell) -> i32 {
        let Meaning { score, remote_goal, remote_cell, .. } = self.meanings[code];
        let remote =
            i32::from(remote_goal) * home.remoteness + i32::from(remote_cell) * cell.remoteness;
        score + (remote >> REMOTENESS_BITS)
    }

    /// What the blank's move in a direction, one of its [`Self::exits`], would do.
    #[inline(always)]
    pub fn effect<C: Narrow>(&self, position: &[C], blank: usize, direction: usize) -> Effect {
        const BLANK: usize = Class::BLANK.0 as usize;
        let (by_cell, by_home) = position.split_at(self.cells.len() + 1);
        let class = |code: usize| usize::from(self.classes[code]) % 64;
        let (direction, to) = (direction % 4, &self.cells[blank]);
        let cell = usize::from(to.neighbours[direction]);
        let old_code: usize = by_cell[cell].into();
        let new_code = old_code.wrapping_add_signed(self.code_steps[direction]);
        let home = cell.wrapping_add_signed(self.meanings[old_code].to_home.into());
        let (from, goal, old, new) =
            (&self.cells[cell], &self.cells[home], class(old_code), class(new_code));

        let mut score = self.own_score(new_code, goal, to) - self.own_score(old_code, goal, from);
        let mut pairs = 0;
        for side in 0..4 {
            let (board, in_goal) = (&self.model.on_the_board[side], &self.model.in_the_goal[side]);
            let beside =
                |codes: &[C], cell: &Cell| class(codes[usize::from(cell.neighbours[side])].into());
            let [ahead, behind, kin] =
                [beside(by_cell, to), beside(by_cell, from), beside(by_home, goal)];
            pairs +=
                board[new][ahead] - board[BLANK][ahead] + board[BLANK][behind] - board[old][behind];
            pairs += in_goal[new][kin] - in_goal[old][kin];
        }
        // The loop took each of the two cells for an unchanged neighbour of the other.
        let (along, back) =
            (&self.model.on_the_board[direction], &self.model.on_the_board[3 - direction]);
        pairs += along[new][BLANK] - along[new][old] - back[BLANK][BLANK] + back[old][BLANK];
        score += i32::from(pairs) + from.blank - to.blank;
        Effect { score, blank: cell as u16, home: home as u16 }
    }

    /// Makes the move whose effect this is.
    #[inline(always)]
    pub fn apply<C: Narrow>(
        &self,
        position: &mut [C],
        blank: usize,
        direction: usize,
        effect: Effect,
    ) {
        let old: usize = position[usize::from(effect.blank)].into();
        let new = C::of(old.wrapping_add_signed(self.code_steps[direction % 4]));
        position.swap(blank, effect.blank.into());
        position[blank] = new;
        position[self.cells.len() + 1 + usize::from(effect.home)] = new;
    }

    /// Every feature of a position, with its value. [`Self::effect`] is the change in their sum.
    #[cfg(test)]
    pub fn features<C: Narrow>(&self, position: &[C]) -> Vec<(Feature, f32)> {
        let (size, (by_cell, by_home)) = (self.size, position.split_at(self.cells.len() + 1));
        let blank_goal = by_home.iter().position(|&code| code.into() == self.blank_code()).unwrap();
        let mut all = Vec::new();
        for (index, cell) in self.cells.iter().enumerate() {
            if let Some(meaning) = self.meanings.get(by_cell[index].into()) {
                let home = index.wrapping_add_signed(meaning.to_home.into());
                let (distance, remote) =
                    (size.distance(index, home), |c| features::remoteness(size, c, blank_goal));
                all.extend(features::of_tile(size.offset(index, home)));
                all.push((Feature::RemoteGoal(distance), remote(home)));
                all.push((Feature::RemoteCell(distance), remote(index)));
            } else {
                all.push((Feature::BlankDistance, size.distance(index, blank_goal) as f32));
            }
            let kinds = [(Neighbours::OnTheBoard, by_cell), (Neighbours::InTheGoal, by_home)];
            let around = Direction::ALL.into_iter().zip(cell.neighbours.map(usize::from));
            for (kind, codes) in kinds {
                for (direction, other) in around.clone().filter(|&(_, other)| other > index) {
                    let [a, b] = [index, other].map(|cell| Class(self.classes[codes[cell].into()]));
                    all.push((Feature::Pair(kind, a, direction, b), 1.0));
                }
            }
        }
        all
    }
}
