//! Counts all boards of a small size by their distance, with the builder of databases.
//!
//! With the blank and all tiles but two in the pattern, an entry is one solvable board, and each
//! level of the build is the boards at one distance.

use super::build::fill;
use super::index::Layout;
use super::permutation::unrank;
use super::runs;
use super::spec::DatabaseSpec;
use crate::puzzle::{Board, DatabaseKind, Metric};
use crate::solver::limits::Halt;
use crate::solver::machine::bits;
use crate::solver::tables::Loader;

pub(crate) struct Census {
    pub by_distance: Vec<u64>,
    /// One of the boards that are farthest from the goal.
    pub farthest: Board,
}

impl Census {
    /// The board may have as many cells as `exact` takes.
    pub fn of(goal: &Board, metric: Metric, loader: Loader) -> Result<Self, Halt> {
        let (size, blank) = (goal.size(), goal.blank());
        let pattern = (0..size.cells()).filter(|&cell| cell != blank).skip(2);
        let cells = pattern.fold(0, |set, cell| set | 1 << cell);
        let spec = DatabaseSpec { size, kind: DatabaseKind::WithBlank, cells, blank };
        let cost = spec.cost();
        loader.afford(cost.bytes + cost.scratch)?;
        loader.limiter.begin_build("Counting the positions".to_owned());
        let layout = Layout::new(spec.shape(), loader.limiter)?;

        let mut levels = Levels::default();
        if metric == Metric::MultiTile {
            runs::sweep(&spec, &layout, loader.limiter, |level| {
                levels.add(level.chunks(layout.words).enumerate())
            })?;
        } else {
            fill(&spec, &layout, loader.limiter, |level| {
                levels.add(level.cohorts(&layout));
                Ok(())
            })?;
        }
        Ok(Self { by_distance: levels.sizes, farthest: board(goal, &spec, &layout, levels.last) })
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    cohort: usize,
    permutation: usize,
}

#[derive(Default)]
struct Levels {
    sizes: Vec<u64>,
    /// One of the last level.
    last: Entry,
}

impl Levels {
    /// Each cohort comes with a bit for every permutation.
    fn add<'a>(&mut self, cohorts: impl Iterator<Item = (usize, &'a [u64])>) {
        let mut size = 0;
        for (cohort, words) in cohorts {
            if let Some(at) = words.iter().position(|&word| word != 0) {
                self.last =
                    Entry { cohort, permutation: 64 * at + words[at].trailing_zeros() as usize };
                size += words[at..].iter().map(|word| u64::from(word.count_ones())).sum::<u64>();
            }
        }
        self.sizes.push(size);
    }
}

fn board(
    goal: &Board,
    spec: &DatabaseSpec,
    layout: &Layout,
    Entry { cohort, permutation }: Entry,
) -> Board {
    let (size, cohort) = (goal.size(), layout.cohorts[cohort]);
    let pattern: Vec<_> = bits(spec.cells).map(|cell| goal.tiles()[cell]).collect();
    let others =
        |tiles, blank| (0..size.cells()).filter(move |cell| (tiles | blank) >> cell & 1_u64 == 0);
    let mut tiles = vec![0; size.cells()];
    for (cell, member) in bits(cohort.tiles).zip(unrank(pattern.len(), permutation)) {
        tiles[cell] = pattern[member];
    }
    let free: Vec<_> = others(cohort.tiles, cohort.blank).collect();
    for (&cell, home) in free.iter().zip(others(spec.cells, 1 << spec.blank)) {
        tiles[cell] = goal.tiles()[home];
    }
    let mut board = Board::from_permutation(size, tiles);
    if !board.can_reach(goal) {
        board.swap(free[0], free[1]);
    }
    board
}
