//! The tuned block search: breadth-first on all cores, in little memory.
//!
//! | File | Job |
//! | --- | --- |
//! | `word`, `kinds`, `lane`, `graph`, `used_operators` | A position as a key of a few bytes, its mirror image, and the moves that it can skip |
//! | `column`, `moves`, `batch` | The moves and the children of many positions at once |
//! | `storage`, `layer` | The keys at one depth, in memory or on disk |
//! | `expander`, `duplicates`, `sweep` | One thread's work on a layer; the layers in turn |
//! | `trace_back`, `saving` | The solution; the checkpoint |
//!
//! Children are not looked up as they are made. They are sorted into buckets by their hashes, and
//! each bucket is then searched for duplicates alone, in the cache and without a lock: *delayed duplicate detection*
//! (R. E. Korf, "Best-First Frontier Search with Delayed Duplicate Detection", AAAI 2004). With a
//! bound on f it is the *breadth-first heuristic search* of R. Zhou and
//! E. A. Hansen (Artificial Intelligence 170, 2006).

mod batch;
mod column;
mod duplicates;
mod expander;
mod graph;
mod kinds;
mod lane;
mod layer;
mod moves;
mod saving;
mod storage;
mod sweep;
mod trace_back;
mod used_operators;
mod word;

pub(crate) use self::expander::Pruning;
pub(crate) use self::sweep::Anchors;

use self::graph::Graph;
use self::kinds::PieceKinds;
use self::sweep::{Callback, Sweep, Swept};
use self::word::{Bits, Word};
use crate::puzzle::{BlockPuzzle, Metric};
use crate::solver::run::Run;
use crate::solver::space::BlockLayout;

pub(crate) struct BlockBfs<'a> {
    kinds: PieceKinds<'a>,
    metric: Metric,
}

impl<'a> BlockBfs<'a> {
    /// `None` if the board has over 128 cells, or a position takes over 128 bits.
    pub fn new(puzzle: &'a BlockPuzzle, layout: &'a BlockLayout, metric: Metric) -> Option<Self> {
        Some(Self { metric, kinds: PieceKinds::new(puzzle, layout)? })
    }

    /// Sweeps within `bytes` of memory from an unsolved start, or from where the checkpoint has a
    /// sweep of this bound.
    pub fn sweep(
        &self,
        pruning: Option<Pruning>,
        bytes: u64,
        run: &mut Run,
        callback: Callback,
    ) -> Swept {
        let (size, is_lanes) = (self.kinds.puzzle.size, self.kinds.lanes.is_some());
        let places = if is_lanes { size.width().max(size.height()) } else { size.cells() };
        let sweep = match (places, self.kinds.key_bits) {
            (..=32, ..=64) => Self::sweep_in::<u32, u64>,
            (..=32, _) => Self::sweep_in::<u32, u128>,
            (..=64, ..=64) => Self::sweep_in::<u64, u64>,
            _ => Self::sweep_in::<u128, u128>,
        };
        sweep(self, pruning, bytes, run, callback)
    }

    fn sweep_in<B: Bits, K: Word>(
        &self,
        pruning: Option<Pruning>,
        bytes: u64,
        run: &mut Run,
        callback: Callback,
    ) -> Swept {
        let graph = Graph::<B, K>::new(&self.kinds, self.metric);
        Sweep::new(&graph, pruning, bytes, &run.meter).run(run, callback)
    }
}
