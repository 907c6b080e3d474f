//! Pattern tables of every kind, for the textbook searches.

use crate::puzzle::{Board, Catalogue};
use crate::solver::pattern::{PatternSet, Places};
use crate::solver::space::{Estimator, PackedTiles, Slide, TileSpace};
use crate::solver::tables::bits;

/// `N` is at least the number of lookups.
pub(crate) struct PatternEstimator<const N: usize> {
    set: PatternSet,
    homes: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Memo<const N: usize> {
    value: u16,
    distances: [u16; N],
}

impl<const N: usize> PatternEstimator<N> {
    pub fn new(set: PatternSet, goal: &Board) -> Self {
        Self { set, homes: goal.places() }
    }

    fn places(&self, state: &impl PackedTiles) -> Places {
        let mut places = [0; Catalogue::MOST_CELLS];
        (0..self.homes.len()).for_each(|cell| places[self.homes[state.tile(cell)]] = cell as u8);
        places
    }

    fn memo(&self, distances: [u16; N]) -> Memo<N> {
        Memo { value: self.set.sums(&distances).max().unwrap_or(0) as u16, distances }
    }
}

impl<P: PackedTiles, const N: usize> Estimator<TileSpace<P>> for PatternEstimator<N> {
    type Memo = Memo<N>;

    fn measure(&self, state: &P) -> Memo<N> {
        let distances = self.set.distances(&self.places(state));
        self.memo(std::array::from_fn(|lookup| distances.get(lookup).copied().unwrap_or(0)))
    }

    fn update(&self, parent: Memo<N>, child: &P, slide: Slide) -> Memo<N> {
        let (places, mut distances) = (self.places(child), parent.distances);
        for lookup in bits(self.set.affected[self.homes[slide.tile]]) {
            distances[lookup] =
                self.set.lookups[lookup].next_to(distances[lookup], &places, self.set.blank);
        }
        self.memo(distances)
    }

    fn value(&self, memo: Memo<N>) -> u32 {
        memo.value.into()
    }
}
