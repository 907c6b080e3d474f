//! The tuned block search: breadth-first on all cores, in little memory.
//!
//! | File | Job |
//! | --- | --- |
//! | `word`, `kinds`, `lane`, `graph`, `marks` | A position as a key of a few bytes, its mirror image, and the moves that it can skip |
//! | `column`, `moves`, `batch` | The moves and the children of many positions at once |
//! | `storage`, `layer` | The keys at one depth, in memory or on disk |
//! | `expander`, `sifter`, `sweep` | One thread's work on a layer; the layers in turn |
//! | `trace_back`, `saving` | The solution; the checkpoint |
//!
//! Children are not looked up as they are made. They are sorted into buckets by their hashes, and
//! each bucket is then sifted alone, in the cache and without a lock: *delayed duplicate detection*
//! (R. E. Korf, "Best-First Frontier Search with Delayed Duplicate Detection", AAAI 2004). With a
//! bound on depth plus estimate it is the *breadth-first heuristic search* of R. Zhou and
//! E. A. Hansen (Artificial Intelligence 170, 2006).

mod batch;
mod column;
mod expander;
mod graph;
mod kinds;
mod lane;
mod layer;
mod marks;
mod moves;
mod saving;
mod sifter;
mod storage;
mod sweep;
mod trace_back;
mod word;

pub(in crate::solver) use self::expander::Pruning;
use self::graph::Graph;
use self::kinds::Kinds;
use self::sweep::Sweep;
use self::word::{Bits, Word};
use crate::puzzle::{BlockPuzzle, Metric};
use crate::solver::checkpoint::Stage;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::state_space::BlockLayout;

/// Other work, which a sweep lets run many times a second.
pub(in crate::solver) type Interlude<'a> = &'a mut dyn FnMut(&mut Counter) -> Result<(), Halt>;

pub(in crate::solver) enum Ending<Solution> {
    Found(Solution),
    /// The least total that the bound cut off.
    CutAt(u32),
    Exhausted,
}

pub(in crate::solver) struct LayeredSearch<'a> {
    puzzle: &'a BlockPuzzle,
    layout: &'a BlockLayout,
    metric: Metric,
    kinds: Kinds,
}

impl<'a> LayeredSearch<'a> {
    /// `None` if the board has over 128 cells, or a position takes over 128 bits.
    pub fn new(puzzle: &'a BlockPuzzle, layout: &'a BlockLayout, metric: Metric) -> Option<Self> {
        Some(Self { puzzle, layout, metric, kinds: Kinds::new(puzzle, layout)? })
    }

    /// Sweeps within `bytes` of memory from an unsolved start, or from where the checkpoint has a
    /// sweep of this bound. A solution is the anchors by slot, position after position.
    pub fn sweep(
        &self,
        pruning: Option<Pruning>,
        bytes: u64,
        counter: &mut Counter,
        interlude: Interlude,
    ) -> Result<Ending<Vec<Vec<u8>>>, Halt> {
        let (size, is_lanes) = (self.puzzle.size, self.kinds.lanes.is_some());
        let sweep = match (
            if is_lanes { size.width().max(size.height()) } else { size.cells() },
            self.kinds.key_bits,
        ) {
            (..=32, ..=64) => Self::sweep_in::<u32, u64>,
            (..=32, _) => Self::sweep_in::<u32, u128>,
            (..=64, ..=64) => Self::sweep_in::<u64, u64>,
            _ => Self::sweep_in::<u128, u128>,
        };
        sweep(self, pruning, bytes, counter, interlude)
    }

    fn sweep_in<B: Bits, K: Word>(
        &self,
        pruning: Option<Pruning>,
        bytes: u64,
        counter: &mut Counter,
        interlude: Interlude,
    ) -> Result<Ending<Vec<Vec<u8>>>, Halt> {
        let graph = Graph::<B, K>::new(self.puzzle, self.layout, &self.kinds, self.metric);
        counter.node_bytes = graph.stored_bits().div_ceil(8);
        let mut sweep = Sweep::new(&graph, pruning, bytes, counter);
        let begun = match counter.checkpoint.as_mut() {
            Some(checkpoint) => match checkpoint.stage.clone() {
                Stage::Sweep(stage) if stage.bound == pruning.map(|own| own.bound) => {
                    sweep.resume(&stage, checkpoint)
                }
                _ => {
                    checkpoint.forget_positions();
                    sweep.begin()
                }
            },
            None => sweep.begin(),
        };
        begun.map_err(|error| counter.fail(error))?;
        Ok(match sweep.run(counter, interlude)? {
            Ending::Found(goal) => {
                Ending::Found(sweep.trace_back(goal).map_err(|e| counter.fail(e))?)
            }
            Ending::CutAt(total) => Ending::CutAt(total),
            Ending::Exhausted => Ending::Exhausted,
        })
    }
}
