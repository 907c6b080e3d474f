//! Pattern databases of every kind, for the textbook searches.

use crate::puzzle::{Board, Catalogue};
use crate::solver::machine::bits;
use crate::solver::space::{HeuristicFn, PackedTiles, Slide, TileSpace};
use crate::solver::tables::{PatternSet, Places};

/// `N` is at least the number of lookups.
pub(crate) struct PatternHeuristic<const N: usize> {
    set: PatternSet,
    goal_cells: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Memo<const N: usize> {
    value: u16,
    distances: [u16; N],
}

impl<const N: usize> From<Memo<N>> for u32 {
    fn from(memo: Memo<N>) -> Self {
        memo.value.into()
    }
}

impl<const N: usize> PatternHeuristic<N> {
    pub fn new(set: PatternSet, goal: &Board) -> Self {
        Self { set, goal_cells: goal.places() }
    }

    fn places(&self, state: &impl PackedTiles) -> Places {
        let mut places = [0; Catalogue::MAX_CELLS];
        (0..self.goal_cells.len())
            .for_each(|cell| places[self.goal_cells[state.tile(cell)]] = cell as u8);
        places
    }

    fn memo(&self, distances: [u16; N]) -> Memo<N> {
        Memo { value: self.set.sums(&distances).max().unwrap_or(0) as u16, distances }
    }
}

impl<P: PackedTiles, const N: usize> HeuristicFn<TileSpace<P>> for PatternHeuristic<N> {
    type Memo = Memo<N>;

    fn measure(&self, state: &P) -> Memo<N> {
        let distances = self.set.distances(&self.places(state));
        self.memo(std::array::from_fn(|lookup| distances.get(lookup).copied().unwrap_or(0)))
    }

    fn update(&self, parent: Memo<N>, child: &P, slide: Slide) -> Memo<N> {
        let (places, mut distances) = (self.places(child), parent.distances);
        for lookup in bits(self.set.affected[self.goal_cells[slide.tile]]) {
            distances[lookup] =
                self.set.lookups[lookup].next_to(distances[lookup], &places, self.set.blank);
        }
        self.memo(distances)
    }
}
