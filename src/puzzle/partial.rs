//! Sliding tiles whose goal leaves some cells open, or some of which look alike.

use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Board, Direction, Size, Tile, TilePuzzle};
use crate::error::{Result, bail};

/// What a tile shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Face {
    Blank,
    Number(Tile),
    Letter(char),
}

impl Face {
    pub fn of(tile: Tile) -> Self {
        if tile == 0 { Self::Blank } else { Self::Number(tile) }
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank => f.write_str("0"),
            Self::Number(number) => number.fmt(f),
            Self::Letter(letter) => letter.fmt(f),
        }
    }
}

/// Two are equal if they look the same.
#[derive(Clone, Debug)]
pub(crate) struct PartialPuzzle {
    /// Its numbers only tell the tiles apart.
    pub board: Board,
    /// By those numbers.
    pub faces: Vec<Face>,
    /// By cell; `None` where anything will do.
    pub goal: Vec<Option<Face>>,
}

impl PartialEq for PartialPuzzle {
    fn eq(&self, other: &Self) -> bool {
        self.size() == other.size() && self.goal == other.goal && self.shown().eq(other.shown())
    }
}

impl Eq for PartialPuzzle {}

impl Hash for PartialPuzzle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shown().for_each(|face| face.hash(state));
    }
}

impl From<&TilePuzzle> for PartialPuzzle {
    fn from(puzzle: &TilePuzzle) -> Self {
        let faces = (0..puzzle.size().cells() as Tile).map(Face::of).collect();
        let goal = puzzle.goal.tiles().iter().map(|&tile| Some(Face::of(tile))).collect();
        Self { board: puzzle.board.clone(), faces, goal }
    }
}

impl PartialPuzzle {
    /// Both lists have an item for each cell.
    pub fn new(size: Size, shown: &[Face], goal: Vec<Option<Face>>) -> Result<Self> {
        if shown.iter().filter(|&&face| face == Face::Blank).count() != 1 {
            bail!("the board must have just one blank");
        }
        let mut cells: Vec<usize> = (0..shown.len()).collect();
        cells.sort_by_key(|&cell| shown[cell]);
        let mut tiles = vec![0; shown.len()];
        cells.iter().zip(0..).for_each(|(&cell, tile)| tiles[cell] = tile);
        let faces = cells.iter().map(|&cell| shown[cell]).collect();
        let mut puzzle = Self { board: Board::from_permutation(size, tiles), faces, goal };
        if let Some((face, _)) = puzzle.spare_counts().into_iter().find(|&(_, count)| count < 0) {
            bail!("the goal has more of {face} than the board has");
        }
        // A lone open cell can hold only the tile that is left.
        if let [lone] = puzzle.open_cells()[..] {
            puzzle.toggle_goal(lone);
        }
        Ok(puzzle)
    }

    pub fn size(&self) -> Size {
        self.board.size()
    }

    /// The face on each cell.
    pub fn shown(&self) -> impl Iterator<Item = Face> {
        self.board.tiles().iter().map(|&tile| self.faces[usize::from(tile)])
    }

    fn open_cells(&self) -> Vec<usize> {
        (0..self.goal.len()).filter(|&cell| self.goal[cell].is_none()).collect()
    }

    /// For each face, how many tiles of it the goal does not ask for.
    pub fn spare_counts(&self) -> BTreeMap<Face, isize> {
        let mut counts = BTreeMap::new();
        self.faces.iter().for_each(|&face| *counts.entry(face).or_default() += 1);
        self.goal.iter().flatten().for_each(|&face| *counts.entry(face).or_default() -= 1);
        counts
    }

    pub fn has_like_tiles(&self) -> bool {
        self.spare_counts().len() < self.faces.len()
    }

    pub fn is_solved(&self) -> bool {
        self.shown()
            .zip(&self.goal)
            .all(|(face, wanted)| wanted.is_none_or(|wanted| wanted == face))
    }

    /// The ordinary puzzle that this is, if every tile has its number and its place.
    pub fn as_ordinary(&self) -> Option<TilePuzzle> {
        let is_numbered = self.faces.iter().zip(0..).all(|(&face, tile)| face == Face::of(tile));
        let is_whole = self.goal.iter().all(Option::is_some);
        (is_numbered && is_whole).then(|| TilePuzzle::between(self.board.clone(), self.some_goal()))
    }

    /// One of the boards that count as solved, within reach or not.
    fn some_goal(&self) -> Board {
        let mut left: Vec<Tile> = (0..self.faces.len() as Tile).collect();
        let mut take = |face: Face| {
            left.iter()
                .position(|&tile| self.faces[usize::from(tile)] == face)
                .map(|index| left.remove(index))
        };
        let placed: Vec<Option<Tile>> = self.goal.iter().map(|wanted| take((*wanted)?)).collect();
        Board::from_permutation(
            self.size(),
            placed.into_iter().filter_map(|tile| tile.or_else(|| left.pop())).collect(),
        )
    }

    /// Whether exchanging what a solved board has on two cells leaves it solved.
    fn may_exchange(&self, goal: &Board, cells: [usize; 2]) -> bool {
        let [one, other] = cells.map(|cell| self.faces[usize::from(goal.tiles()[cell])]);
        one == other || cells.iter().all(|&cell| self.goal[cell].is_none())
    }

    /// For a solvable puzzle: a whole goal in reach, in which like tiles have homes near them, and
    /// the blank, if it may end anywhere, is far from all that is asked for.
    pub fn with_near_goal(&self) -> TilePuzzle {
        let (size, places, mut goal) = (self.size(), self.board.places(), self.some_goal());
        let asked = || (0..size.cells()).filter(|&cell| self.goal[cell].is_some());
        let remoteness = |&cell: &usize| asked().map(|own| size.distance(own, cell)).sum::<usize>();
        let remotest = self.open_cells().into_iter().max_by_key(remoteness);
        if let Some(cell) = remotest.filter(|_| self.goal[goal.blank()].is_none()) {
            goal.swap(goal.blank(), cell);
        }
        // What an exchange adds to the squares of the distances. The squares keep any from being long.
        let price = |goal: &Board, [one, other]: [usize; 2]| {
            let cost = |held_at: usize, cell: usize| {
                let away = size.distance(places[usize::from(goal.tiles()[held_at])], cell).pow(2);
                self.goal[cell].map_or(0, |_| away as isize)
            };
            cost(one, other) + cost(other, one) - cost(one, one) - cost(other, other)
        };
        let pairs = || (0..size.cells()).flat_map(|one| (0..one).map(move |other| [one, other]));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for cells in pairs() {
                if self.may_exchange(&goal, cells) && price(&goal, cells) < 0 {
                    goal.swap(cells[0], cells[1]);
                    has_changed = true;
                }
            }
        }
        // An exchange with the blank changes the parity only if it keeps the blank's colour.
        let moves_blank = |cells: &[usize; 2]| cells.contains(&goal.blank());
        let mending = pairs()
            .filter(|&cells| self.may_exchange(&goal, cells))
            .filter(|cells| !moves_blank(cells) || size.distance(cells[0], cells[1]) % 2 == 0)
            .min_by_key(|cells| (price(&goal, *cells), moves_blank(cells)));
        if let Some([one, other]) = mending.filter(|_| !self.board.can_reach(&goal)) {
            goal.swap(one, other);
        }
        TilePuzzle::between(self.board.clone(), goal)
    }

    /// All whole goals in reach, unless there are more than about `most`.
    pub fn whole_goals(&self, most: usize) -> Option<Vec<Board>> {
        let mut goals = vec![Vec::<Tile>::new()];
        let mut cells: Vec<usize> = (0..self.goal.len()).collect();
        // With the open cells last, every beginning can be completed.
        cells.sort_by_key(|&cell| self.goal[cell].is_none());
        for &cell in &cells {
            let fits = |&tile: &Tile| {
                self.goal[cell].is_none_or(|own| own == self.faces[usize::from(tile)])
            };
            let fitting: Vec<Tile> = (0..self.faces.len() as Tile).filter(fits).collect();
            let longer = |goal: &Vec<Tile>| -> Vec<Vec<Tile>> {
                let unused = fitting.iter().filter(|tile| !goal.contains(tile));
                unused.map(|&tile| [&goal[..], &[tile]].concat()).collect()
            };
            // Half of them will be out of reach.
            goals = goals.iter().flat_map(longer).take(2 * most + 1).collect();
            if goals.len() > 2 * most {
                return None;
            }
        }
        let board = |goal: Vec<Tile>| {
            let mut tiles = goal.clone();
            cells.iter().zip(goal).for_each(|(&cell, tile)| tiles[cell] = tile);
            Board::from_permutation(self.size(), tiles)
        };
        Some(goals.into_iter().map(board).filter(|goal| self.board.can_reach(goal)).collect())
    }

    /// Exchanging two tiles changes a board's parity, so the goal is in reach if it allows that
    /// anywhere. On 2×2 the tiles can only go round, and each position is tried.
    pub fn is_solvable(&self) -> bool {
        if self.size().cells() == 4 {
            let mut position = self.clone();
            let ways = [Direction::Up, Direction::Left, Direction::Down, Direction::Right];
            let mut round = ways.into_iter().cycle().take(16);
            return round.any(|way| position.board.slide(way).is_ok() && position.is_solved());
        }
        let mut goal = self.some_goal();
        let open = self.open_cells();
        let has_like_tiles = self.spare_counts().len() < self.faces.len();
        if self.board.can_reach(&goal) || has_like_tiles || open.len() > 2 {
            return true;
        }
        let [one, other] = open[..] else { return false };
        goal.swap(one, other);
        self.board.can_reach(&goal)
    }

    /// Lets anything stand on a goal cell, or if that is so already, asks for a spare tile there.
    pub fn toggle_goal(&mut self, cell: usize) {
        let mut spare = self.spare_counts();
        spare.retain(|_, count| *count > 0);
        let usual = Face::of(((cell + 1) % self.goal.len()) as Tile);
        let wanted =
            Some(usual).filter(|usual| spare.contains_key(usual)).or(spare.into_keys().next_back());
        self.goal[cell] = wanted.filter(|_| self.goal[cell].is_none());
    }
}
