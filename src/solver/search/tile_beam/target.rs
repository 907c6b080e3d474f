//! What a beam is to reach, and how its moves count.

use super::occupant::Occupant;
use super::pace::Taper;
use super::weights::Skill;
use crate::puzzle::{Metric, PartialPuzzle, TilePuzzle};

/// On 7×7, the position that a wide beam's solution passes lies in the worse half of its level one
/// time in twenty. That holds until so many steps are left, and hardly ever in the last thirty.
const ENDGAME: usize = 60;
/// From this sum of width and height on, a beam cannot look across the board.
const SPRAWLING: usize = 21;
/// In nats. It is the best on squares, and on all boards that do not sprawl.
const HANDICAP_A_DOUBLING: f32 = 0.75;

#[derive(Clone)]
pub(crate) struct Target {
    /// With a goal that is in reach.
    pub(super) puzzle: TilePuzzle,
    /// By cell, whether anything will do there. The tiles that the goal puts on those are *loose*.
    pub(super) open: Vec<bool>,
    pub(super) metric: Metric,
    /// Whether the puzzle has no other goal.
    pub(super) is_sole_goal: bool,
}

impl Target {
    /// For a solvable puzzle.
    pub fn whole(puzzle: &TilePuzzle, metric: Metric) -> Self {
        let open = vec![false; puzzle.size().cells()];
        Self { puzzle: puzzle.clone(), open, metric, is_sole_goal: true }
    }

    /// For a solvable puzzle. Like tiles keep the homes that they are given here.
    pub fn partial(puzzle: &PartialPuzzle, metric: Metric) -> Self {
        let open = puzzle.goal.iter().map(Option::is_none).collect();
        Self { puzzle: puzzle.with_near_goal(), open, metric, is_sole_goal: false }
    }

    pub(super) fn is_whole(&self) -> bool {
        !self.open.contains(&true)
    }

    pub(super) fn reversed(&self) -> Option<Self> {
        self.is_whole().then(|| Self { puzzle: self.puzzle.reversed(), ..self.clone() })
    }

    pub(super) fn skill(&self) -> Skill {
        match self.metric {
            _ if !self.is_whole() => Skill::Partial,
            Metric::MultiTile => Skill::MultiTile,
            Metric::Steps | Metric::Slides | Metric::Moves => Skill::Steps,
        }
    }

    /// The endgame is known only for steps to a whole goal.
    pub(super) fn taper(&self) -> Taper {
        Taper { endgame: if self.skill() == Skill::Steps { ENDGAME } else { 0 } }
    }

    pub(super) fn sprawls(&self) -> bool {
        self.puzzle.size().width() + self.puzzle.size().height() >= SPRAWLING
    }

    /// What a child pays, in nats, for each doubling of those with the blank on its cell. The longer
    /// a sprawling board is for its breadth, the more it takes to send the blank from end to end.
    pub(super) fn handicap_a_doubling(&self) -> f32 {
        let (width, height) = (self.puzzle.size().width(), self.puzzle.size().height());
        let elongation = width.max(height) as f32 / width.min(height) as f32;
        HANDICAP_A_DOUBLING * if self.sprawls() { (elongation / 2.0).clamp(1.0, 4.0) } else { 1.0 }
    }

    /// What stands on a cell of the board, given its home.
    pub(super) fn occupant(&self, cell: usize, home: usize) -> Occupant {
        if cell == self.puzzle.board.blank() {
            Occupant::Blank
        } else if self.open[home] {
            Occupant::Loose
        } else {
            Occupant::Tile(self.puzzle.size().offset(cell, home))
        }
    }

    pub(super) fn is_reached(&self) -> bool {
        let TilePuzzle { board, goal, .. } = &self.puzzle;
        (0..self.open.len())
            .all(|cell| self.open[cell] || board.tiles()[cell] == goal.tiles()[cell])
    }

    /// Of the tiles that are not loose.
    pub(super) fn manhattan(&self) -> usize {
        let homes = self.puzzle.homes().into_iter().map(usize::from).enumerate();
        let bound =
            homes.filter(|&(cell, home)| !self.open[home] && cell != self.puzzle.board.blank());
        bound.map(|(cell, home)| self.puzzle.size().distance(cell, home)).sum()
    }

    /// A beam that takes this many moves to lower that by 1 makes no progress. With few tiles to
    /// place, the blank must go round each of them at every step.
    pub(super) fn moves_a_gain(&self) -> usize {
        if self.is_whole() { 5 } else { 10 }
    }

    /// The most tiles that one move takes along.
    pub(super) fn longest_run(&self) -> usize {
        let size = self.puzzle.size();
        if self.metric == Metric::MultiTile { size.width().max(size.height()) - 1 } else { 1 }
    }

    /// Of any position but the first.
    pub(super) fn most_children(&self) -> usize {
        if self.metric == Metric::MultiTile { self.longest_run() } else { 3 }
    }

    /// On a board two cells wide, a beam often stalls in multi-tile moves.
    pub(super) fn often_stalls(&self) -> bool {
        let size = self.puzzle.size();
        self.metric == Metric::MultiTile && size.width().min(size.height()) == 2
    }

    /// Roughly; a node's cost goes with it too.
    pub(super) fn steps_a_move(&self) -> usize {
        self.longest_run().div_ceil(2)
    }

    pub(super) fn rough_length(&self) -> usize {
        self.manhattan() * if self.is_whole() { 2 } else { 4 } / self.steps_a_move()
    }

    /// In steps, all solutions to one goal have the same parity.
    fn has_parity(&self) -> bool {
        self.is_sole_goal && self.metric != Metric::MultiTile
    }

    /// Rounds a lower bound up to a length that a solution can have.
    pub(super) fn least_length(&self, bound: u32) -> u32 {
        if self.has_parity() { self.puzzle.least_length(bound) } else { bound }
    }

    /// The longest that a solution can be which is shorter than one of this length.
    pub(super) fn next_shorter(&self, length: u32) -> u32 {
        length.saturating_sub(1 + u32::from(self.has_parity()))
    }
}
