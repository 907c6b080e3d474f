//! One breadth-first sweep, a layer at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use rayon::prelude::*;

use super::expander::{Expander, Harvest, Pruning};
use super::graph::Graph;
use super::layer::{Layer, MAX_BUCKET_BITS};
use super::sifter::Sifter;
use super::storage::{Spill, Storage};
use super::word::{Bits, Word};
use super::{Ending, Interlude};
use crate::error::Result;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::progress::Side;

/// A smaller layer has one bucket, and one thread.
const WORTH_THREADS: usize = 2_500;
/// A larger one has at least so many bits of buckets, and so many positions in each at most.
const LEAST_BITS: u32 = 4;
const A_BUCKET: usize = 2_048;
/// Scattering into more buckets than this misses the cache more than larger buckets do.
const USUAL_BITS: u32 = 11;
/// What sifting takes for each position of a bucket, in keys, roughly.
const SIFTING_ROOM: usize = 60;
/// A thread's unpacked children.
const MAX_CHILDREN_BYTES: usize = 32 << 20;
/// Once so many positions are held, only every few layers are kept for tracing the solution back.
const KEEP_ALL: usize = 1 << 20;
const KEEP_EVERY: u32 = 4;

pub(super) struct Sweep<'a, B, K> {
    pub graph: &'a Graph<'a, B, K>,
    pub pruning: Option<Pruning<'a>>,
    pub storage: Storage,
    /// In the order of their depths, all before `previous`.
    pub kept: Vec<Layer>,
    pub previous: Layer,
    pub current: Layer,
    pub next: Layer,
    /// The buckets of `current` whose children are in `next`.
    pub done: usize,
    pub least_cut: u32,
    pub positions: u64,
    /// For the layers' keys, and as much again as each thread may take for itself.
    memory: u64,
    a_thread: usize,
    expanders: Vec<Expander<'a, B, K>>,
    sifters: Vec<Sifter<K>>,
    pool: Option<rayon::ThreadPool>,
    archive: Arc<Spill>,
}

impl<'a, B: Bits, K: Word> Sweep<'a, B, K> {
    /// Without any position. It keeps within `bytes` of memory.
    pub fn new(
        graph: &'a Graph<'a, B, K>,
        pruning: Option<Pruning<'a>>,
        bytes: u64,
        counter: &Counter,
    ) -> Self {
        let memory = bytes / 2 + (bytes / 2).saturating_sub(256 << 20);
        let folder = counter.control.tables.folder().to_owned();
        Self {
            graph,
            pruning,
            storage: Storage::new(graph.kinds.key_bits, graph.stored_bits(), memory, folder),
            kept: Vec::new(),
            previous: Layer::new(0, 0),
            current: Layer::new(0, 0),
            next: Layer::new(1, 0),
            done: 0,
            least_cut: u32::MAX,
            positions: 0,
            memory,
            a_thread: (bytes - memory) as usize / counter.limiter.threads,
            expanders: vec![Expander::new(graph)],
            sifters: vec![Sifter::new()],
            pool: None,
            archive: Arc::default(),
        }
    }

    pub fn begin(&mut self) -> Result<()> {
        self.current.add(&mut [self.graph.canonical(self.graph.start())], false, &self.storage)
    }

    /// The start must be no goal.
    pub fn run(&mut self, counter: &mut Counter, interlude: Interlude) -> Result<Ending<K>, Halt> {
        while self.current.len > 0 {
            // A pruned sweep that gets this deep has cut no solution that is shorter.
            let bound = (self.current.depth + 1).min(self.least_cut);
            let has_risen = bound > counter.lower_bound;
            counter.prove(bound)?;
            self.fit(counter).map_err(|error| counter.fail(error))?;
            self.save_if_due(has_risen, counter)?;
            while self.done < self.current.buckets.len() {
                let ended = self.round(counter, interlude);
                if let Some(goal) = ended.inspect_err(|_| _ = self.save_on_stop(counter))? {
                    return Ok(Ending::Found(goal));
                } else if self.done < self.current.buckets.len() {
                    self.save_if_due(false, counter)?;
                }
            }
            self.advance();
        }
        counter.positions = Some(self.positions);
        Ok(if self.least_cut == u32::MAX {
            Ending::Exhausted
        } else {
            Ending::CutAt(self.least_cut)
        })
    }

    /// How many bits of buckets a layer of this size should have.
    pub fn bits_for(&self, positions: usize) -> u32 {
        let within = |each: usize| positions.div_ceil(each.max(1)).next_power_of_two().ilog2();
        let affordable = within(self.a_thread / 2 / (SIFTING_ROOM * K::BYTES));
        let usual = if positions < WORTH_THREADS {
            0
        } else {
            within(A_BUCKET).clamp(LEAST_BITS, USUAL_BITS)
        };
        usual.max(affordable).min(MAX_BUCKET_BITS)
    }

    /// Suits the buckets, the threads and the use of memory to the layer.
    fn fit(&mut self, counter: &Counter) -> Result<()> {
        let (bits, threads) = (self.bits_for(self.current.len), counter.limiter.threads);
        if bits > self.current.bits {
            self.done <<= bits - self.current.bits;
            for layer in [&mut self.previous, &mut self.current, &mut self.next] {
                layer.refine::<K>(bits, &self.storage)?;
            }
        }
        if self.current.bits > 0 && self.expanders.len() < threads {
            // If the system has no threads to spare, this one does all the work.
            self.pool = rayon::ThreadPoolBuilder::new().num_threads(threads - 1).build().ok();
            self.expanders.resize_with(threads, || Expander::new(self.graph));
            self.sifters.resize_with(threads, Sifter::new);
        }
        // The kept layers are read once at most, so they are the first to go.
        let is_tight = |storage: &Storage| storage.memory_left() < (self.memory / 3) as i64;
        if is_tight(&self.storage) {
            let buckets = self.kept.iter_mut().flat_map(|layer| &mut layer.buckets);
            for chunk in buckets
                .flat_map(|bucket| &mut bucket.chunks)
                .take_while(|_| counter.limiter.check().is_ok())
            {
                self.storage.move_to_disk(chunk, &self.archive)?;
            }
        }
        Ok(())
    }

    /// Expands buckets, all that are left unless their children would take too much room or a save
    /// is due, and adds the new children to the next layer. Returns a goal among them.
    fn round(&mut self, counter: &mut Counter, interlude: Interlude) -> Result<Option<K>, Halt> {
        let (buckets, depth) = (self.current.buckets.len(), self.current.depth);
        let bytes = (self.a_thread / 2).min(MAX_CHILDREN_BYTES);
        self.expanders.iter_mut().for_each(|expander| expander.clear(self.current.bits, bytes));
        let (mut expanded, mut positions) = (self.done, 0);
        loop {
            let Self { graph, pruning, storage, current, expanders, pool, .. } = self;
            let expand = |own: &mut Expander<B, K>, bucket| {
                own.expand(graph, current, bucket, *pruning, storage)
                    .map(|()| own.harvest.goal.is_none())
            };
            expanded =
                share(expanded..buckets, expanders, pool, expand).map_err(|e| counter.fail(e))?;
            let harvests: Vec<Harvest<K>> =
                expanders.iter_mut().map(|own| std::mem::take(&mut own.harvest)).collect();
            for harvest in &harvests {
                counter.add(harvest.expanded, harvest.generated, depth);
                (self.least_cut, positions) =
                    (self.least_cut.min(harvest.least_cut), positions + harvest.positions);
            }
            if let Some((_, goal)) = harvests.iter().filter_map(|harvest| harvest.goal).min() {
                return Ok(Some(goal));
            }
            counter.check(depth, Side::Forward)?;
            interlude(counter)?;
            // Each round sifts through the known layers again, which few children do not repay.
            let known = self.previous.len + self.current.len + self.next.len;
            let is_ample =
                self.expanders.iter().map(Expander::overflow).sum::<usize>() > known.max(1 << 24);
            if expanded == buckets
                || (is_ample && self.storage.memory_left() > 0)
                || counter.is_stage_due()
            {
                break;
            }
        }
        let mut sifted = 0;
        while sifted < buckets {
            let Self { graph, storage, previous, current, next, expanders, sifters, pool, .. } =
                self;
            let sift = |own: &mut Sifter<K>, bucket| {
                own.sift(bucket, [previous, current, next], &graph.marks, expanders, storage)
                    .map(|()| true)
            };
            sifted =
                share(sifted..buckets, sifters, pool, sift).map_err(|error| counter.fail(error))?;
            for (bucket, chunk) in sifters.iter_mut().flat_map(|own| own.fresh.drain(..)) {
                next.push(bucket, chunk, storage);
            }
            let own_bytes = sifters.iter().map(Sifter::bytes).sum::<usize>()
                + 200 * buckets * (2 + sifters.len());
            counter.afford(own_bytes + (self.memory as i64 - storage.memory_left()) as usize)?;
            counter.check(depth, Side::Forward)?;
        }
        (self.done, self.positions) = (expanded, self.positions + positions);
        counter.hold(self.layers().map(|layer| layer.len).sum());
        Ok(None)
    }

    pub fn layers(&self) -> impl DoubleEndedIterator<Item = &Layer> {
        self.kept.iter().chain([&self.previous, &self.current, &self.next])
    }

    fn advance(&mut self) {
        let next = Layer::new(self.next.depth + 1, self.next.bits);
        let current = std::mem::replace(&mut self.next, next);
        let old =
            std::mem::replace(&mut self.previous, std::mem::replace(&mut self.current, current));
        // Around a pruned sweep's narrow layers lies too much to bridge a gap.
        let is_needed = self.pruning.is_some() || old.depth.is_multiple_of(KEEP_EVERY);
        if old.len > 0 && (is_needed || self.positions < KEEP_ALL as u64) {
            self.kept.push(old);
        }
        self.done = 0;
    }
}

/// Deals buckets out to the hands in order, until the counter is due a look or `work` says no more.
/// Returns the first bucket that is not done.
fn share<H: Send>(
    buckets: std::ops::Range<usize>,
    hands: &mut [H],
    pool: &Option<rayon::ThreadPool>,
    work: impl Fn(&mut H, usize) -> Result<bool> + Sync,
) -> Result<usize> {
    let (next, end, start) =
        (AtomicUsize::new(buckets.start), AtomicUsize::new(buckets.end), Instant::now());
    let take_part = |hand: &mut H| {
        let claim = |at: usize| (at < end.load(Ordering::Relaxed)).then_some(at + 1);
        while let Ok(bucket) = next.fetch_update(Ordering::Relaxed, Ordering::Relaxed, claim) {
            if !work(hand, bucket)? || start.elapsed() > Counter::PUBLISH_EVERY {
                end.store(0, Ordering::Relaxed);
            }
        }
        Ok(())
    };
    let (own, others) = hands.split_first_mut().expect("there is a thread");
    let mut helped = Ok(());
    match pool {
        Some(pool) if buckets.len() > 1 => pool.in_place_scope(|scope| {
            scope.spawn(|_| helped = others.par_iter_mut().try_for_each(take_part));
            take_part(own)
        }),
        _ => take_part(own),
    }?;
    helped.map(|()| next.into_inner())
}
