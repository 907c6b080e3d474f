//! Tiles toward a goal that many boards meet. A state holds each cell's *class*: 0 for the blank,
//! one for each face of the goal, and one for all other tiles, which saves most of the states. The
//! pruning state has a bit for each direction in which the blank need not go.

use super::packing::PackedTiles;
use super::{PruningState, StateSpace};
use crate::puzzle::{Direction, Face, Metric, PartialPuzzle, Size, Step, Tile};

/// What a puzzle asks for, in classes.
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
        Self {
            start: puzzle.shown().map(class).collect(),
            wanted: faces.iter().map(cells_of).collect(),
        }
    }
}

pub(crate) struct PartialSpace<P> {
    size: Size,
    start: P,
    /// Cells, each with the class that it must hold.
    wanted: Vec<(usize, usize)>,
    is_multi_tile: bool,
    neighbours: Vec<[Option<usize>; 4]>,
}

impl<P: PackedTiles> PartialSpace<P> {
    pub fn new(size: Size, classes: &Classes, metric: Metric) -> Self {
        let wanted = classes
            .wanted
            .iter()
            .enumerate()
            .flat_map(|(class, cells)| cells.iter().map(move |&cell| (cell, class)));
        let neighbours = (0..size.cells())
            .map(|cell| Direction::ALL.map(|way| size.neighbour(cell, way)))
            .collect();
        Self {
            size,
            start: P::pack(&classes.start),
            wanted: wanted.collect(),
            is_multi_tile: metric == Metric::MultiTile,
            neighbours,
        }
    }

    fn blank(&self, state: &P) -> usize {
        (0..self.size.cells()).find(|&cell| state.tile(cell) == 0).expect("a board has a blank")
    }
}

impl<P: PackedTiles> StateSpace for PartialSpace<P> {
    type State = P;
    type Change = ();
    type Move = Step;

    #[inline(always)]
    fn has_short_cycles(&self) -> bool {
        true
    }

    fn start(&self) -> P {
        self.start
    }

    fn goal(&self) -> Option<P> {
        None
    }

    fn is_goal(&self, state: &P) -> bool {
        self.wanted.iter().all(|&(cell, class)| state.tile(cell) == class)
    }

    fn no_pruning(&self, _: &P) -> PruningState {
        0
    }

    fn max_children(&self) -> usize {
        self.size.width() + self.size.height()
    }

    fn expand(&self, state: &P, pruning: PruningState, mut visit: impl FnMut(P, PruningState, ())) {
        let blank = self.blank(state);
        for way in (0..4).rev().filter(|way| pruning >> way & 1 == 0) {
            let (mut child, mut to) = (*state, blank);
            let closed = 8 >> way | PruningState::from(self.is_multi_tile) << way;
            while let Some(from) =
                self.neighbours[to][way].filter(|_| self.is_multi_tile || to == blank)
            {
                let tile = child.tile(from);
                child.toggle(from, tile);
                child.toggle(to, tile);
                visit(child, closed, ());
                to = from;
            }
        }
    }

    fn steps(&self, path: &[P]) -> Vec<Step> {
        let blanks: Vec<_> = path.iter().map(|state| self.blank(state)).collect();
        Step::along(self.size, &blanks)
    }
}
