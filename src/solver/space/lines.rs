//! Tile boards that the move automaton does not serve: those in multi-tile moves, and those whose
//! goal many boards meet. The pruning state has a bit for each direction in which the blank need
//! not go.

use super::graph::{PruningState, StateSpace};
use super::packing::PackedTiles;
use crate::puzzle::{Direction, Face, Metric, PartialPuzzle, Size, Step, Tile, TilePuzzle};

/// What a partial goal asks for. A state then holds each cell's *class*: 0 for the blank, one for
/// each face of the goal, and one for all other tiles, which saves most of the states.
pub(crate) struct Classes {
    pub start: Vec<Tile>,
    /// By class, the cells that must hold it.
    pub wanted: Vec<Vec<usize>>,
}

impl Classes {
    pub fn of(puzzle: &PartialPuzzle) -> Self {
        let mut faces = vec![Face::Blank];
        for &face in puzzle.goal.iter().flatten() {
            faces.extend((!faces.contains(&face)).then_some(face));
        }
        let class =
            |face| faces.iter().position(|&other| other == face).unwrap_or(faces.len()) as Tile;
        let cells_of = |&face: &Face| {
            (0..puzzle.goal.len()).filter(|&cell| puzzle.goal[cell] == Some(face)).collect()
        };
        let start = puzzle.shown().map(class).collect();
        Self { start, wanted: faces.iter().map(cells_of).collect() }
    }
}

/// The move generator. A move takes the blank some cells along one line.
pub(crate) struct Lines {
    size: Size,
    neighbours: Vec<[Option<usize>; 4]>,
    /// The most tiles that one move takes along.
    longest: usize,
}

impl Lines {
    pub fn new(size: Size, metric: Metric) -> Self {
        let neighbours = |cell| Direction::ALL.map(|way| size.neighbour(cell, way));
        let longest = if metric == Metric::MultiTile { usize::MAX } else { 1 };
        Self { size, neighbours: (0..size.cells()).map(neighbours).collect(), longest }
    }

    /// Visits each move, as what `slide` makes of `start` with each tile's cells from and to, and
    /// with the pruning state after it. A second multi-tile move on one axis would add nothing.
    #[inline(always)]
    pub fn moves<T: Copy>(
        &self,
        (blank, pruning): (usize, PruningState),
        start: T,
        slide: impl Fn(&mut T, usize, usize),
        mut visit: impl FnMut(T, PruningState),
    ) {
        for way in (0..4).rev().filter(|way| pruning >> way & 1 == 0) {
            let closed = 8 >> way | PruningState::from(self.longest > 1) << way;
            let (mut moved, mut to) = (start, blank);
            for _ in 0..self.longest {
                let Some(from) = self.neighbours[to][way] else { break };
                slide(&mut moved, from, to);
                visit(moved, closed);
                to = from;
            }
        }
    }
}

enum Goal<P> {
    Whole(P),
    /// Cells, each with the class that it must hold.
    Partial(Vec<(usize, usize)>),
}

pub(crate) struct LineSpace<P> {
    lines: Lines,
    start: P,
    goal: Goal<P>,
}

impl<P: PackedTiles> LineSpace<P> {
    pub fn multi_tile(puzzle: &TilePuzzle) -> Self {
        let (start, goal) = (P::pack(puzzle.board.tiles()), P::pack(puzzle.goal.tiles()));
        Self { lines: Lines::new(puzzle.size(), Metric::MultiTile), start, goal: Goal::Whole(goal) }
    }

    pub fn partial(size: Size, classes: &Classes, metric: Metric) -> Self {
        let by_class = classes.wanted.iter().zip(0..);
        let wanted =
            by_class.flat_map(|(cells, class)| cells.iter().map(move |&cell| (cell, class)));
        let (start, goal) = (P::pack(&classes.start), Goal::Partial(wanted.collect()));
        Self { lines: Lines::new(size, metric), start, goal }
    }
}

impl<P: PackedTiles> StateSpace for LineSpace<P> {
    type State = P;
    type Change = ();
    type Move = Step;

    /// Tiles of one class change places without changing the state.
    #[inline(always)]
    fn has_short_cycles(&self) -> bool {
        matches!(self.goal, Goal::Partial(_))
    }

    fn start(&self) -> P {
        self.start
    }

    fn goal(&self) -> Option<P> {
        if let Goal::Whole(goal) = self.goal { Some(goal) } else { None }
    }

    fn is_goal(&self, state: &P) -> bool {
        match &self.goal {
            Goal::Whole(goal) => state == goal,
            Goal::Partial(wanted) => wanted.iter().all(|&(cell, class)| state.tile(cell) == class),
        }
    }

    fn max_children(&self) -> usize {
        self.lines.size.width() + self.lines.size.height()
    }

    fn expand(&self, state: &P, pruning: PruningState, mut visit: impl FnMut(P, PruningState, ())) {
        let slide = |child: &mut P, from, to| _ = child.slide(from, to);
        let blank = state.blank(self.lines.size);
        self.lines.moves((blank, pruning), *state, slide, |child, closed| visit(child, closed, ()));
    }

    fn direction_of_move(
        &self,
        [before, after]: [&P; 2],
        pruning: PruningState,
    ) -> Option<Direction> {
        // The way back is closed, which tells the axis. The earlier of the two blanks tells the rest.
        let is_vertical = pruning & 0b1001 != 0;
        let first = (0..P::CELLS).find(|&cell| before.tile(cell) == 0 || after.tile(cell) == 0)?;
        let onward = if is_vertical { Direction::Down } else { Direction::Right };
        Some(if before.tile(first) == 0 { onward } else { onward.opposite() })
    }

    fn steps(&self, path: &[P]) -> Vec<Step> {
        P::steps(path, self.lines.size)
    }
}
