//! One thread's share of a layer: expanding some buckets, and then sifting the children of others.

use super::graph::Graph;
use super::kinds::MAX_CELLS;
use super::layer::{Layer, bucket_of};
use super::moves::{Batch, PARENTS};
use super::storage::{Chunk, Storage};
use super::word::{Bits, Word};
use crate::error::Result;
use crate::solver::instructions::Instructions;
use crate::solver::memory::prefetch;

/// How many keys ahead of its use a place is fetched.
const AHEAD: usize = 12;

/// A bound on depth plus estimate. The estimate is of the anchors by slot.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Pruning<'a> {
    pub bound: u32,
    pub estimate: &'a (dyn Fn(&[u8]) -> u32 + Sync),
}

pub(super) struct Harvest<K> {
    pub expanded: u64,
    pub generated: u64,
    /// With their mirror images.
    pub positions: u64,
    pub least_cut: u32,
    /// A goal, after its parent's hash. The least is the same on any number of threads.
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
    children: Vec<Vec<K>>,
    full: usize,
    overflow: Layer,
    pub harvest: Harvest<K>,
}

impl<'a, B: Bits, K: Word> Expander<'a, B, K> {
    pub fn new(graph: &'a Graph<'a, B, K>) -> Self {
        let (overflow, harvest) = (Layer::new(0, 0), Harvest::default());
        Self {
            batch: Batch::new(graph),
            instructions: Instructions::detect(),
            parents: Vec::new(),
            children: Vec::new(),
            full: 0,
            overflow,
            harvest,
        }
    }

    /// Forgets its children. Up to `bytes` of the next ones stay unpacked.
    pub fn clear(&mut self, bits: u32, bytes: usize) {
        if self.children.len() != 1 << bits {
            self.children = vec![Vec::new(); 1 << bits];
        }
        self.children.iter_mut().for_each(Vec::clear);
        (self.overflow, self.full) =
            (Layer::new(0, bits), 1 << ((bytes / K::BYTES) >> bits).max(16).ilog2());
    }

    pub fn overflow(&self) -> usize {
        self.overflow.len
    }

    pub fn expand(
        &mut self,
        graph: &Graph<B, K>,
        layer: &Layer,
        bucket: usize,
        pruning: Option<Pruning>,
        storage: &Storage,
    ) -> Result<()> {
        let Self { batch, instructions, parents, children, full, overflow, harvest } = self;
        parents.clear();
        storage.read_marked(&layer.buckets[bucket].chunks, parents)?;
        let (bits, full, mut generated, mut outcome) = (layer.bits, *full, 0, Ok(()));
        if let Some(Pruning { bound, estimate }) = pruning {
            let mut anchors = [0; MAX_CELLS];
            parents.retain(|&parent| {
                let total = layer.depth + estimate(graph.unpack(parent, &mut anchors));
                harvest.least_cut =
                    harvest.least_cut.min(if total > bound { total } else { u32::MAX });
                total <= bound
            });
        }
        let (children, goal) = (&mut children[..], &mut harvest.goal);
        harvest.expanded += parents.len() as u64;
        harvest.positions += instructions.run(
            #[inline(always)]
            || {
                let mut positions = 0;
                for parents in parents.chunks(PARENTS) {
                    positions += batch.expand(
                        parents,
                        #[inline(always)]
                        |child| {
                            generated += 1;
                            let bucket = bucket_of(child.canonical, bits);
                            let own = &mut children[bucket];
                            prefetch(own, own.len() + AHEAD);
                            own.push(child.canonical | child.mark);
                            if own.len() == full {
                                flush(own, bucket, overflow, storage, &mut outcome);
                            }
                            if child.is_goal {
                                *goal = goal
                                    .iter()
                                    .copied()
                                    .chain([(child.parent.hashed(), child.canonical)])
                                    .min();
                            }
                        },
                    );
                }
                positions
            },
        );
        harvest.generated += generated;
        outcome
    }
}

#[cold]
fn flush<K: Word>(
    keys: &mut Vec<K>,
    bucket: usize,
    layer: &mut Layer,
    storage: &Storage,
    outcome: &mut Result<()>,
) {
    match storage.put(keys, &layer.spill) {
        Ok(chunk) => layer.push(bucket, chunk, storage),
        Err(error) => *outcome = Err(error),
    }
    keys.clear();
}

/// Finds the new positions among a bucket's children, with a hash set that fits the cache.
pub(super) struct Sifter<K> {
    keys: Vec<K>,
    slots: Vec<K>,
    /// The slots of the new keys.
    filled: Vec<u32>,
    /// Each with its bucket.
    pub fresh: Vec<(usize, Chunk)>,
}

impl<K: Word> Sifter<K> {
    pub fn new() -> Self {
        Self { keys: Vec::new(), slots: Vec::new(), filled: Vec::new(), fresh: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        K::BYTES * (self.keys.capacity() + self.slots.capacity()) + 4 * self.filled.capacity()
    }

    /// Every move can be undone, so a child that is not new lies in one of these three layers: the
    /// one before its parent's, its parent's, and the next as far as it is known.
    pub fn sift<B: Bits>(
        &mut self,
        bucket: usize,
        layers: [&Layer; 3],
        marks: K,
        expanders: &[Expander<B, K>],
        storage: &Storage,
    ) -> Result<()> {
        let Self { keys, slots, filled, fresh } = self;
        keys.clear();
        layers.iter().try_for_each(|layer| storage.read(&layer.buckets[bucket].chunks, keys))?;
        let known = keys.len();
        for expander in expanders {
            storage.read_marked(&expander.overflow.buckets[bucket].chunks, keys)?;
            keys.extend(&expander.children[bucket]);
        }
        slots.clear();
        slots.resize((2 * keys.len() + 1).next_power_of_two(), !K::ZERO);
        filled.resize(filled.len().max(keys.len()), 0);
        insert_all(slots, &keys[..known], marks, filled);
        let count = insert_all(slots, &keys[known..], marks, filled);
        if count > 0 {
            keys.clear();
            keys.extend(filled[..count].iter().map(|&slot| slots[slot as usize] ^ marks));
            fresh.push((bucket, storage.put(keys, &layers[2].spill)?));
        }
        Ok(())
    }
}

/// Lists the slots of the keys that were not in the set, and returns their number.
///
/// A free slot is all ones, and marks are stored inverted. So one AND either fills a slot, or adds
/// a duplicate's marks to it.
fn insert_all<K: Word>(slots: &mut [K], keys: &[K], marks: K, filled: &mut [u32]) -> usize {
    let (mask, mut count) = (slots.len() - 1, 0);
    for &key in keys {
        let mut slot = ((key & !marks).hashed() >> 16) as usize & mask;
        // Whether a key is new cannot be predicted, so only a collision takes a branch.
        while ((slots[slot] ^ key) & !marks).min(!slots[slot]) != K::ZERO {
            slot = (slot + 1) & mask;
        }
        filled[count] = slot as u32;
        count += usize::from(slots[slot] == !K::ZERO);
        slots[slot] = slots[slot] & (key ^ marks);
    }
    count
}
