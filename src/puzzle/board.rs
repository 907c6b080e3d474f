//! An arrangement of numbered tiles.

use super::{Direction, Size, Step};
use crate::error::{Result, bail};
use crate::named::named_enum;

/// A tile's number; 0 is the blank.
pub(crate) type Tile = u16;

named_enum! {
    /// The goals that have a name.
    pub(crate) enum NamedGoal as "goal" {
        Last = "last",
        First = "first",
        Snail = "snail",
    }
}

impl NamedGoal {
    pub fn board(self, size: Size) -> Board {
        let cells = size.cells();
        let mut tiles = vec![0; cells];
        let order = match self {
            Self::Last => (0..cells).collect(),
            Self::First => (1..cells).collect(),
            Self::Snail => spiral(size),
        };
        for (cell, tile) in order.into_iter().zip(1..cells as Tile) {
            tiles[cell] = tile;
        }
        Board::from_permutation(size, tiles)
    }

    pub fn of(board: &Board) -> Option<Self> {
        Self::ALL.iter().copied().find(|goal| goal.board(board.size) == *board)
    }
}

/// All cells, clockwise and inward from the top left.
fn spiral(size: Size) -> Vec<usize> {
    let mut turns =
        [Direction::Right, Direction::Down, Direction::Left, Direction::Up].into_iter().cycle();
    let mut visited = vec![false; size.cells()];
    let (mut order, mut cell) = (vec![0], 0);
    visited[0] = true;
    while order.len() < size.cells() {
        let Some(heading) = turns.next() else { break };
        while let Some(next) = size.neighbour(cell, heading).filter(|&next| !visited[next]) {
            visited[next] = true;
            order.push(next);
            cell = next;
        }
    }
    order
}

/// Every tile from 0 to `cells - 1`, once each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Board {
    size: Size,
    tiles: Vec<Tile>,
    blank: usize,
}

impl Board {
    /// For tiles that the program arranged itself; users' boards are checked in `formats`.
    pub fn from_permutation(size: Size, tiles: Vec<Tile>) -> Self {
        assert_eq!(tiles.len(), size.cells());
        let blank = tiles.iter().position(|&tile| tile == 0).expect("a board has a blank");
        Self { size, tiles, blank }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    pub fn blank(&self) -> usize {
        self.blank
    }

    /// The cell of each tile.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.tiles.len()];
        for (cell, &tile) in self.tiles.iter().enumerate() {
            places[usize::from(tile)] = cell;
        }
        places
    }

    pub fn swap(&mut self, first: usize, second: usize) {
        self.tiles.swap(first, second);
        for cell in [first, second] {
            if self.tiles[cell] == 0 {
                self.blank = cell;
            }
        }
    }

    /// The cell of the tile that can slide in `direction`.
    pub fn mover(&self, direction: Direction) -> Option<usize> {
        self.size.neighbour(self.blank, direction.opposite())
    }

    /// Slides the tile next to the blank in `direction`.
    pub fn slide(&mut self, direction: Direction) -> Result<()> {
        let Some(cell) = self.mover(direction) else {
            bail!("no tile can slide {}", direction.word());
        };
        self.swap(self.blank, cell);
        Ok(())
    }

    /// The steps must be legal moves of tiles.
    pub fn after(&self, steps: &[Step]) -> Self {
        let mut board = self.clone();
        for &step in steps {
            let Step::Tile(direction) = step else { continue };
            board.slide(direction).expect("a search's move is legal");
        }
        board
    }

    /// Whether the permutation between the boards has the parity of the blank's journey.
    pub fn can_reach(&self, other: &Board) -> bool {
        let goal_cells = other.places();
        let mut visited = vec![false; self.tiles.len()];
        let mut swaps = 0;
        for first in 0..visited.len() {
            let mut cell = first;
            while !std::mem::replace(&mut visited[cell], true) {
                cell = goal_cells[usize::from(self.tiles[cell])];
                swaps += usize::from(cell != first);
            }
        }
        swaps % 2 == self.size.distance(self.blank, other.blank) % 2
    }
}
