//! One breadth-first sweep, a layer at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use rayon::prelude::*;

use super::duplicates::DuplicateDetector;
use super::expander::{Expander, Pruning};
use super::graph::Graph;
use super::layer::{Layer, MAX_BUCKET_BITS};
use super::storage::{Spill, Storage};
use super::word::{Bits, Word};
use crate::error::{Error, ErrorKind, Result};
use crate::solver::limits::{Halt, Side};
use crate::solver::run::{Interrupt, Iteration, Meter, Occasion, Run};

/// Other work, which a sweep lets run many times a second.
pub(crate) type Callback<'a> = &'a mut dyn FnMut(&mut Run) -> Result<(), Interrupt>;

/// A solution, as the anchors by slot, position after position.
pub(crate) type Anchors = Vec<Vec<u8>>;
pub(super) type Swept = Result<Iteration<Anchors>, Interrupt>;

/// A smaller layer has one bucket, and one thread.
const WORTH_THREADS: usize = 2_500;
/// A larger one has at least so many bits of buckets, and so many positions in each at most.
const LEAST_BITS: u32 = 4;
const A_BUCKET: usize = 2_048;
/// Scattering into more buckets than this misses the cache more than larger buckets do.
const USUAL_BITS: u32 = 11;
/// What detecting duplicates takes for each position of a bucket, in keys, roughly.
const DETECTING_ROOM: usize = 60;
/// A thread is not worth starting with less memory than this.
const LEAST_BYTES_A_THREAD: u64 = 4_000_000;
/// A round that may be cut short expands at least so many positions.
const LEAST_ROUND: usize = 50_000;
/// A thread's unpacked children.
const MAX_CHILDREN_BYTES: usize = 32 << 20;
/// Once so many positions are held, only every few layers are kept for tracing the solution back.
const KEEP_ALL: usize = 1 << 20;
const KEEP_EVERY: u32 = 4;

/// Which of its older layers a sweep keeps.
#[derive(Clone, Copy)]
pub(super) enum Keeping {
    All,
    /// Enough to bridge the gaps between them.
    Some,
    None,
}

pub(super) struct Sweep<'a, B, K> {
    pub graph: &'a Graph<'a, B, K>,
    pub pruning: Option<Pruning<'a>>,
    pub storage: Arc<Storage>,
    pub keeping: Keeping,
    /// In the order of their depths, all before `previous`.
    pub kept: Vec<Layer>,
    pub previous: Layer,
    pub current: Layer,
    pub next: Layer,
    /// The buckets of `current` whose children are in `next`.
    pub done: usize,
    pub least_cut: u32,
    pub positions: u64,
    pub is_just_loaded: bool,
    /// The memory for the layers, and what each thread may take for itself.
    memory: u64,
    a_thread: usize,
    threads: usize,
    expanders: Vec<Expander<'a, B, K>>,
    detectors: Vec<DuplicateDetector<K>>,
    pool: Option<rayon::ThreadPool>,
    archive: Arc<Spill>,
}

impl<'a, B: Bits, K: Word> Sweep<'a, B, K> {
    /// Without any position. It keeps within `bytes` of memory.
    pub fn new(
        graph: &'a Graph<'a, B, K>,
        pruning: Option<Pruning<'a>>,
        bytes: u64,
        meter: &Meter,
    ) -> Self {
        let memory = bytes / 2 + (bytes / 2).saturating_sub(256 << 20);
        let threads =
            meter.limiter.threads.min(((bytes - memory) / LEAST_BYTES_A_THREAD).max(1) as usize);
        let folder = meter.control.tables.folder().to_owned();
        let storage =
            Arc::new(Storage::new(graph.kinds.key_bits, graph.stored_bits(), memory, folder));
        Self {
            graph,
            pruning,
            // Around a pruned sweep's narrow layers lies too much to bridge a gap.
            keeping: if pruning.is_some() { Keeping::All } else { Keeping::Some },
            kept: Vec::new(),
            previous: Layer::new(0, 0, &storage),
            current: Layer::new(0, 0, &storage),
            next: Layer::new(1, 0, &storage),
            done: 0,
            least_cut: u32::MAX,
            positions: 0,
            is_just_loaded: false,
            memory,
            a_thread: (bytes - memory) as usize / threads,
            threads,
            expanders: vec![Expander::new(graph, meter.limiter.instructions, &storage)],
            detectors: vec![DuplicateDetector::default()],
            pool: None,
            archive: Arc::default(),
            storage,
        }
    }

    /// The start must be no goal.
    pub fn run(mut self, run: &mut Run, callback: Callback) -> Swept {
        self.begin(run)?;
        while self.current.len > 0 {
            // A pruned sweep that gets this deep has cut no solution that is shorter.
            let bound = (self.current.depth + 1).min(self.least_cut);
            let has_risen = bound > run.bounds.lower();
            run.prove(bound)?;
            // A stop while the buckets are being split leaves no layer to save.
            let must_split = self.bits_for(self.current.len) > self.current.bits;
            let usual = if has_risen { Occasion::NewBound } else { Occasion::Pause };
            self.save(if must_split { Occasion::Stop } else { usual }, run)?;
            if let Some(goal) = self.expand_layer(run, callback)? {
                let path = self.trace_back(goal, self.next.depth);
                return Ok(Iteration::Found(path.map_err(|error| run.saver.fail(error))?));
            }
        }
        run.meter.note_all_positions(self.positions);
        Ok(Iteration::ended(self.least_cut))
    }

    /// Moves on to the next layer, unless it finds a goal there.
    pub fn expand_layer(
        &mut self,
        run: &mut Run,
        callback: Callback,
    ) -> Result<Option<K>, Interrupt> {
        self.fit(&run.meter).map_err(|error| halt(error, run))?;
        while self.done < self.current.buckets() {
            self.save(Occasion::Pause, run)?;
            let ended = self.round(run, callback);
            if let Some(goal) = ended.inspect_err(|_| _ = self.save(Occasion::Stop, run))? {
                return Ok(Some(goal));
            }
        }
        self.advance();
        Ok(None)
    }

    /// How many bits of buckets a layer of this size should have.
    pub fn bits_for(&self, positions: usize) -> u32 {
        let within = |each: usize| positions.div_ceil(each.max(1)).next_power_of_two().ilog2();
        let affordable = within(self.a_thread / 2 / (DETECTING_ROOM * K::BYTES));
        let shared = within(A_BUCKET).clamp(LEAST_BITS, USUAL_BITS);
        let usual = if positions < WORTH_THREADS { 0 } else { shared };
        usual.max(affordable).min(MAX_BUCKET_BITS)
    }

    /// Suits the buckets, the threads and the use of memory to the layer.
    fn fit(&mut self, meter: &Meter) -> Result<()> {
        let (bits, threads) = (self.bits_for(self.current.len), self.threads);
        self.recount();
        // The kept layers are read once at most, so they are the first to go.
        if self.storage.memory_left() < self.memory / 3 {
            for layer in &mut self.kept {
                for bucket in (0..layer.buckets()).take_while(|_| meter.limiter.check().is_ok()) {
                    layer.move_to_disk(bucket, &self.archive)?;
                }
            }
            self.recount();
        }
        if bits > self.current.bits {
            self.done <<= bits - self.current.bits;
            for layer in [&mut self.previous, &mut self.current, &mut self.next] {
                layer.refine::<K>(bits, meter.limiter)?;
            }
        }
        if self.current.bits > 0 && self.expanders.len() < threads {
            // If the system has no threads to spare, this one does all the work.
            self.pool = rayon::ThreadPoolBuilder::new().num_threads(threads - 1).build().ok();
            let instructions = meter.limiter.instructions;
            self.expanders
                .resize_with(threads, || Expander::new(self.graph, instructions, &self.storage));
            self.detectors.resize_with(threads, DuplicateDetector::default);
        }
        Ok(())
    }

    /// Tells the storage what is held, and returns all the memory that the sweep takes. What the
    /// threads take beyond their share leaves less room for keys.
    pub fn recount(&self) -> usize {
        let layers = self.layers().chain(self.expanders.iter().map(|own| &own.overflow));
        let (memory, disk) =
            layers.fold((0, 0), |sums, layer| (sums.0 + layer.memory, sums.1 + layer.disk));
        let detectors = self.detectors.iter().map(DuplicateDetector::bytes);
        let threads: usize = self.expanders.iter().map(Expander::bytes).chain(detectors).sum();
        self.storage
            .recount(memory + threads.saturating_sub(self.threads * self.a_thread) as u64, disk);
        memory as usize + threads
    }

    /// Expands some buckets, and adds the new children to the next layer. Returns a goal among them.
    fn round(&mut self, run: &mut Run, callback: Callback) -> Result<Option<K>, Interrupt> {
        let (buckets, depth, start) = (self.current.buckets(), self.current.depth, Instant::now());
        let bytes = (self.a_thread / 2).min(MAX_CHILDREN_BYTES);
        self.expanders
            .iter_mut()
            .for_each(|own| own.clear(self.current.bits, bytes, &self.storage));
        self.recount();
        // Each round goes through the known layers again, which few children do not repay. But a
        // stop loses the round under way. So in a search that is saved, a round is at most twice
        // the run so far, and leaves itself the time to end.
        let known = self.previous.len + self.current.len + self.next.len;
        let is_saved = run.saver.is_due(Occasion::Stop);
        let most = (2 * run.meter.counts().expanded as usize).max(known / 16).max(LEAST_ROUND);
        let short_round = (buckets * most).div_ceil(self.current.len);
        let last = if is_saved { buckets.min(self.done + short_round) } else { buckets };
        // Whatever loading the checkpoint has left of the time, the first round after it is ended.
        let must_end = std::mem::take(&mut self.is_just_loaded);
        let poll = |run: &mut Run| match run.poll(depth) {
            Err(Interrupt::Halt(Halt::Time)) if must_end => Ok(()),
            polled => polled,
        };
        let (mut expanded, mut positions) = (self.done, 0);
        while expanded < last {
            poll(run)?;
            let Self { pruning, current, expanders, pool, .. } = self;
            let expand = |own: &mut Expander<B, K>, bucket| {
                own.expand(current, bucket, *pruning).map(|()| own.harvest.goal.is_none())
            };
            expanded = share(expanded..last, expanders, pool, expand).map_err(|e| halt(e, run))?;
            let mut goals = Vec::new();
            for harvest in expanders.iter_mut().map(|own| std::mem::take(&mut own.harvest)) {
                run.meter.add_expanded(harvest.expanded, depth, Side::Forward);
                run.meter.add_generated(harvest.generated as usize);
                self.least_cut = self.least_cut.min(harvest.least_cut);
                positions += harvest.positions;
                goals.extend(harvest.goal);
            }
            if let Some((_, goal)) = goals.into_iter().min() {
                return Ok(Some(goal));
            }
            run.meter.afford(self.recount())?;
            callback(run)?;
            let children: usize = self.expanders.iter().map(|own| own.overflow.len).sum();
            let is_ample =
                children > known.max(1 << 24) && self.storage.memory_left() > self.memory / 16;
            // A bucket's children are held once as they are read, and in a set of up to four times as many.
            let is_crammed = 5 * K::BYTES * (children / buckets) > self.a_thread / 2;
            let is_late =
                is_saved && 2.0 * start.elapsed().as_secs_f64() > run.meter.limiter.seconds_left();
            if is_ample || is_crammed || is_late || run.saver.is_due(Occasion::Pause) {
                break;
            }
        }
        let mut detected = 0;
        while detected < buckets {
            poll(run)?;
            let Self { graph, previous, current, next, expanders, detectors, pool, .. } = self;
            let detect = |own: &mut DuplicateDetector<K>, bucket| {
                own.detect(bucket, [previous, current, next], &graph.used, expanders).map(|()| true)
            };
            detected =
                share(detected..buckets, detectors, pool, detect).map_err(|e| halt(e, run))?;
            for (bucket, stored) in detectors.iter_mut().flat_map(|own| own.fresh.drain(..)) {
                next.push(bucket, stored);
            }
            run.meter.afford(self.recount())?;
        }
        (self.done, self.positions) = (expanded, self.positions + positions);
        run.meter.hold(self.layers().map(|layer| layer.len).sum(), self.storage.width);
        Ok(None)
    }

    pub fn layers(&self) -> impl DoubleEndedIterator<Item = &Layer> {
        self.kept.iter().chain([&self.previous, &self.current, &self.next])
    }

    fn advance(&mut self) {
        let next = Layer::new(self.next.depth + 1, self.next.bits, &self.storage);
        let current = std::mem::replace(&mut self.next, next);
        let old =
            std::mem::replace(&mut self.previous, std::mem::replace(&mut self.current, current));
        let is_kept = match self.keeping {
            Keeping::All => true,
            Keeping::Some => {
                old.depth.is_multiple_of(KEEP_EVERY) || self.positions < KEEP_ALL as u64
            }
            Keeping::None => false,
        };
        if old.len > 0 && is_kept {
            self.kept.push(old);
        }
        self.done = 0;
    }
}

/// Why work on the layers ended: at a limit, which still holds, or at a fault of the disk.
pub(super) fn halt(error: Error, run: &mut Run) -> Halt {
    let limit = run.meter.limiter.check().err().filter(|_| error.kind() == ErrorKind::Stopped);
    limit.unwrap_or_else(|| run.saver.fail(error))
}

/// Deals buckets out to the hands in order, until the run is due a look or `work` says no more.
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
            if !work(hand, bucket)? || start.elapsed() > Run::PUBLISH_EVERY {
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
