//! The two ends from which a board can be searched.

use crate::puzzle::{Direction, Size, Step, Symmetry, Tile, TilePuzzle};
use crate::solver::run::{Path, TreeRoot};
use crate::solver::tables::PatternSet;

/// Where a search begins: the board, or the goal if the puzzle is searched backward.
pub(super) struct Root {
    pub size: Size,
    pub homes: Vec<Tile>,
    pub blank: usize,
    pub frame: TreeRoot,
    pub distances: Vec<u16>,
    pub sums: Vec<u32>,
    /// Set if backward: the symmetry that took the board's blank to the one of the databases.
    symmetry: Option<Symmetry>,
}

impl Root {
    pub fn forward(puzzle: &TilePuzzle, set: &PatternSet) -> Self {
        Self::new(puzzle.size(), puzzle.homes(), None, set)
    }

    /// The same tables serve backward if a symmetry takes the board's blank to theirs.
    pub fn backward(puzzle: &TilePuzzle, set: &PatternSet) -> Option<Self> {
        let size = puzzle.size();
        let symmetry =
            size.symmetries().find(|symmetry| symmetry.apply(puzzle.board.blank()) == set.blank)?;
        let mut homes = vec![0; size.cells()];
        for (cell, home) in puzzle.reversed().homes().into_iter().enumerate() {
            homes[symmetry.apply(cell)] = symmetry.apply(home.into()) as Tile;
        }
        Some(Self::new(size, homes, Some(symmetry), set))
    }

    fn new(size: Size, homes: Vec<Tile>, symmetry: Option<Symmetry>, set: &PatternSet) -> Self {
        let places = PatternSet::places(&homes);
        let (distances, blank) = (set.distances(&places), places[set.blank].into());
        let frame = symmetry.map_or(TreeRoot::Forward, |_| TreeRoot::Backward { blank: set.blank });
        let sums = set.sums(&distances).collect();
        Self { size, homes, blank, frame, distances, sums, symmetry }
    }

    /// Drops the paths that need no search: if the board is its own mirror image, those whose first
    /// move mirrors an earlier one. The automaton too keeps the earliest string.
    pub fn without_mirrored(&self, paths: &[Path]) -> Vec<Path> {
        let (size, blank, home) =
            (self.size, self.blank, |cell: usize| usize::from(self.homes[cell]));
        let is_symmetry = |symmetry: &Symmetry| {
            symmetry.apply(blank) == blank
                && (0..size.cells())
                    .all(|cell| home(symmetry.apply(cell)) == symmetry.apply(home(cell)))
        };
        let mirrors: Vec<_> = size.symmetries().skip(1).filter(is_symmetry).collect();
        // Directions are in the order of the cells that they lead to.
        let is_needed = |path: &Path| {
            let first = path.0.first().and_then(|way| size.neighbour(blank, way.opposite()));
            first.is_none_or(|cell| mirrors.iter().all(|mirror| mirror.apply(cell) >= cell))
        };
        let is_split = paths == [Path::default()] && !mirrors.is_empty() && self.estimate() > 0;
        let openings = Direction::ALL.map(|way| Path(vec![way]));
        let paths = if is_split { &openings } else { paths };
        paths.iter().filter(|path| is_needed(path)).cloned().collect()
    }

    pub fn estimate(&self) -> u32 {
        self.sums.iter().copied().max().unwrap_or(0)
    }

    /// The higher, the smaller its search is likely to be.
    pub fn score(&self) -> impl Ord + use<> {
        (self.estimate(), self.sums.iter().sum::<u32>())
    }

    /// The puzzle's solution, from the cells that the search's blank went through.
    pub fn steps(&self, blanks: &[usize]) -> Vec<Step> {
        let cells = blanks.iter().copied();
        let cells: Vec<_> = match self.symmetry {
            Some(symmetry) => cells.rev().map(|cell| symmetry.inverse().apply(cell)).collect(),
            None => cells.collect(),
        };
        Step::along(self.size, &cells)
    }
}
