//! One thread's share of expanding a layer.

use std::sync::Arc;

use super::batch::Batch;
use super::column::PARENTS;
use super::graph::Graph;
use super::kinds::MAX_CELLS;
use super::layer::{Layer, bucket_of};
use super::storage::Storage;
use super::word::{Bits, Word};
use crate::error::Result;
use crate::solver::machine::{Instructions, prefetch};

/// How many keys ahead of its use a place is fetched.
const AHEAD: usize = 12;

/// A bound on f. The estimate is of the anchors by slot.
#[derive(Clone, Copy)]
pub(crate) struct Pruning<'a> {
    pub bound: u32,
    pub estimate: &'a (dyn Fn(&[u8]) -> u32 + Sync),
}

pub(super) struct Harvest<K> {
    pub expanded: u64,
    pub generated: u64,
    /// With their mirror images.
    pub positions: u64,
    pub least_cut: u32,
    /// As in [`Batch::goal`].
    pub goal: Option<(u64, K)>,
}

impl<K> Default for Harvest<K> {
    fn default() -> Self {
        Self { expanded: 0, generated: 0, positions: 0, least_cut: u32::MAX, goal: None }
    }
}

/// Makes children, and sorts them into buckets with their duplicates.
pub(super) struct Expander<'a, B, K> {
    batch: Box<Batch<'a, B, K>>,
    instructions: Instructions,
    parents: Vec<K>,
    /// By bucket. One that is `full` goes into `overflow`.
    pub children: Vec<Vec<K>>,
    full: usize,
    pub overflow: Layer,
    pub harvest: Harvest<K>,
}

impl<'a, B: Bits, K: Word> Expander<'a, B, K> {
    pub fn new(
        graph: &'a Graph<'a, B, K>,
        instructions: Instructions,
        storage: &Arc<Storage>,
    ) -> Self {
        let (batch, overflow) = (Batch::new(graph), Layer::new(0, 0, storage));
        let (parents, children, harvest) = Default::default();
        Self { batch, instructions, parents, children, full: 0, overflow, harvest }
    }

    /// Forgets its children. Up to `bytes` of the next ones stay unpacked.
    pub fn clear(&mut self, bits: u32, bytes: usize, storage: &Arc<Storage>) {
        if self.children.len() != 1 << bits {
            self.children = vec![Vec::new(); 1 << bits];
        }
        self.children.iter_mut().for_each(Vec::clear);
        self.overflow = Layer::new(0, bits, storage);
        self.full = 1 << ((bytes / K::BYTES) >> bits).max(16).ilog2();
    }

    /// Without the overflow.
    pub fn bytes(&self) -> usize {
        let lists = self.children.iter().chain([&self.parents]);
        size_of::<Batch<B, K>>() + lists.map(|keys| 48 + keys.capacity() * K::BYTES).sum::<usize>()
    }

    pub fn expand(&mut self, layer: &Layer, bucket: usize, pruning: Option<Pruning>) -> Result<()> {
        let Self { batch, instructions, parents, children, full, overflow, harvest } = self;
        let graph = batch.graph;
        parents.clear();
        layer.read(bucket, true, parents)?;
        if let Some(Pruning { bound, estimate }) = pruning {
            let mut anchors = [0; MAX_CELLS];
            parents.retain(|&parent| {
                let total = layer.depth + estimate(graph.unpack(parent, &mut anchors));
                harvest.least_cut =
                    harvest.least_cut.min(if total > bound { total } else { u32::MAX });
                total <= bound
            });
        }
        harvest.expanded += parents.len() as u64;
        for parents in parents.chunks(PARENTS) {
            harvest.positions += instructions.run(
                #[inline(always)]
                || batch.expand(parents),
            );
            harvest.generated += batch.marked_children().len() as u64;
            harvest.goal = harvest.goal.into_iter().chain(batch.goal).min();
            let (bits, unmarked) = (layer.bits, !graph.used.all);
            let (children, full) = (&mut children[..], *full);
            for &key in batch.marked_children() {
                let bucket = bucket_of(key & unmarked, bits);
                let own = &mut children[bucket];
                prefetch(own, own.len() + AHEAD);
                own.push(key);
                if own.len() == full {
                    overflow.insert(bucket, own)?;
                    own.clear();
                }
            }
        }
        Ok(())
    }
}
