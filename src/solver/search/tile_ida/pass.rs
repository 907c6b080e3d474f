//! One iteration on all threads. A thread that runs dry asks, and a busy one gives it subtrees.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, PoisonError};

use super::general::GeneralStack;
use super::pair::PairStack;
use super::pair_tables;
use super::problem::Problem;
use super::seed::{Choices, PassSetup, Seed};
use super::slack::ESTIMATES_A_VECTOR;
use super::stack::{Stack, Tally};
use super::tailor::MAX_ESTIMATES;
use super::worker::Worker;
use crate::puzzle::Step;
use crate::solver::limits::{Halt, Side};
use crate::solver::machine::lock;
use crate::solver::run::{Interrupt, Path, Run};
use crate::solver::tables::LookupPlan;

/// Below this many nodes, starting threads costs more than they save.
const SOLO_NODES: u64 = 4_000;
/// Between looks at the other threads, and looks between reports to the run.
const BATCHES: usize = 8;
const LOOKS: usize = 16;

pub(super) struct PassResult {
    /// A solution within the bound, or none; or what stopped the pass.
    pub end: Result<Option<Vec<Step>>, Interrupt>,
    /// The subtrees that a stopped pass did not get to, if the search is being saved.
    pub left: Vec<Path>,
    pub expanded: u64,
    /// The expansions past the depth at which it looked ahead, for as long as it did.
    pub ahead: u64,
    /// Whether looking ahead found a solution, and so ended early.
    pub found_ahead: bool,
}

struct Queue<Node> {
    parcels: Vec<Vec<Node>>,
    working: usize,
    waiting: usize,
    /// A goal that lies past the bound.
    goal_ahead: Option<Choices>,
    end: Option<Result<Option<Choices>, Interrupt>>,
}

struct SharedPass<'a, 'm, Node> {
    queue: Mutex<Queue<Node>>,
    changed: Condvar,
    /// Set if someone waits for work or the pass is over; busy threads look at nothing else.
    needs_attention: AtomicBool,
    run: Mutex<&'a mut Run<'m>>,
    found_ahead: AtomicBool,
    ahead: AtomicU64,
    /// The count of expansions at which to give up.
    last_node: u64,
    threads: usize,
}

/// Runs the pass with the smallest nodes that hold its heuristic.
pub(super) fn search(setup: PassSetup, run: &mut Run) -> PassResult {
    const TAILORED: usize = super::tailor::MAX_LOOKUPS;
    const ANY: usize = LookupPlan::MAX_LOOKUPS;
    const TAILORED_VECTORS: usize = MAX_ESTIMATES / ESTIMATES_A_VECTOR;
    const ANY_VECTORS: usize = 64 / ESTIMATES_A_VECTOR;
    let PassSetup { set, packings, automaton, .. } = setup;
    match (set.lookups.len(), set.partitions.len() + packings.len()) {
        _ if pair_tables::may_serve(setup.root.size, set) => {
            let slides: Vec<_> = set.lookups.iter().map(pair_tables::slides).collect();
            let roles = pair_tables::roles(set, &slides);
            run_on(|| PairStack::new(&roles, automaton, set.blank), setup, run)
        }
        (..=TAILORED, ..=MAX_ESTIMATES) => run_with::<TAILORED, TAILORED_VECTORS>(setup, run),
        _ => run_with::<ANY, ANY_VECTORS>(setup, run),
    }
}

fn run_with<const LOOKUPS: usize, const VECTORS: usize>(
    setup: PassSetup,
    run: &mut Run,
) -> PassResult {
    let problem = Problem::<VECTORS>::new(&setup);
    run_on(|| GeneralStack::<LOOKUPS, VECTORS>::new(&problem), setup, run)
}

fn run_on<S: Stack>(
    new_stack: impl Fn() -> S + Sync,
    setup: PassSetup,
    run: &mut Run,
) -> PassResult {
    let PassSetup { automaton, root, paths, thresholds, max_nodes, .. } = setup;
    let instructions = run.meter.limiter.instructions;
    let new_worker =
        || Worker { stack: new_stack(), thresholds, tally: Tally::default(), instructions };
    let (mut worker, mut solved) = (new_worker(), None);
    for path in root.without_mirrored(paths) {
        match Seed::new(&path, &setup) {
            Some(seed) if seed.is_goal() && seed.choices.len() <= thresholds.bound.into() => {
                solved = Some(Ok(Some(seed.choices)));
            }
            Some(seed) => worker.stack.push(&[worker.stack.node(&seed)]),
            None => {}
        }
    }

    let (before, threads) = (run.meter.counts().expanded, run.meter.limiter.threads);
    let queue =
        Queue { parcels: Vec::new(), working: 1, waiting: 0, goal_ahead: None, end: solved };
    let pass = SharedPass {
        queue: Mutex::new(queue),
        changed: Condvar::new(),
        needs_attention: AtomicBool::new(true),
        found_ahead: AtomicBool::new(false),
        ahead: AtomicU64::new(0),
        run: Mutex::new(&mut *run),
        last_node: before.saturating_add(max_nodes),
        threads,
    };
    std::thread::scope(|scope| {
        let mut helpers = threads - 1;
        pass.take_part(worker, |expanded| {
            let is_due = expanded - before >= SOLO_NODES;
            for _ in 0..if is_due { std::mem::take(&mut helpers) } else { 0 } {
                let help = || {
                    lock(&pass.queue).working += 1;
                    pass.take_part(new_worker(), |_| ());
                };
                // If the system has no thread to spare, the others do its share.
                drop(std::thread::Builder::new().spawn_scoped(scope, help));
            }
        });
    });
    let Queue { end, goal_ahead, parcels, .. } =
        pass.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    let (ahead, found_ahead) = (pass.ahead.into_inner(), goal_ahead.is_some());
    let solution = |goal: Choices| root.steps(&goal.blanks(root, automaton));
    goal_ahead.into_iter().for_each(|goal| run.offer(solution(goal)));
    let path = |node| Path::of(&Step::along(root.size, &S::choices(node).blanks(root, automaton)));
    PassResult {
        end: end.unwrap_or(Ok(None)).map(|goal| goal.map(solution)),
        left: parcels.iter().flatten().take_while(|_| run.saver.is_active()).map(path).collect(),
        expanded: run.meter.counts().expanded - before,
        ahead,
        found_ahead,
    }
}

impl<Node> SharedPass<'_, '_, Node> {
    fn work(&self, worker: &mut Worker<impl Stack>, batches: usize) {
        match worker.work(batches) {
            Some(goal) if goal.len() <= worker.thresholds.bound.into() => self.end(Ok(Some(goal))),
            Some(goal) => {
                lock(&self.queue).goal_ahead = Some(goal);
                self.found_ahead.store(true, Ordering::Relaxed);
            }
            None => {}
        }
        worker.thresholds.look_ahead_from.take_if(|_| self.found_ahead.load(Ordering::Relaxed));
    }

    /// Works until the pass is over, and tells `reported` the run's count now and then.
    fn take_part(
        &self,
        mut worker: Worker<impl Stack<Node = Node>>,
        mut reported: impl FnMut(u64),
    ) {
        let _guard = EndOnExit(self);
        for look in 1_usize.. {
            self.work(&mut worker, BATCHES);
            if look % LOOKS == 0 {
                reported(self.report(&mut worker));
            }
            let is_wanted = worker.is_idle() || self.needs_attention.load(Ordering::Relaxed);
            if is_wanted && !self.trade(&mut worker) {
                break;
            }
        }
        self.report(&mut worker);
        let left = worker.stack.take(worker.stack.len(), || true);
        lock(&self.queue).parcels.push(left);
    }

    fn report(&self, worker: &mut Worker<impl Stack>) -> u64 {
        let (tally, mut run) = (std::mem::take(&mut worker.tally), lock(&self.run));
        for (&expanded, depth) in tally.depths.iter().zip(0..).filter(|(count, _)| **count > 0) {
            run.meter.add_expanded(expanded, depth, Side::Forward);
        }
        if let Some(depth) = worker.thresholds.look_ahead_from {
            self.ahead.fetch_add(tally.depths[depth.into()..].iter().sum(), Ordering::Relaxed);
        }
        run.meter.add_generated(tally.generated as usize);
        let is_shared = lock(&self.queue).working > 1;
        run.meter
            .hold(tally.peak_nodes * if is_shared { self.threads } else { 1 }, size_of::<Node>());
        match run.poll(tally.last_depth.into()) {
            Err(interrupt) => self.end(Err(interrupt)),
            Ok(()) if run.meter.counts().expanded >= self.last_node => self.end(Ok(None)),
            Ok(()) => {}
        }
        run.meter.counts().expanded
    }

    /// Gives work to those who wait, or waits for some. False once the pass is over.
    fn trade(&self, worker: &mut Worker<impl Stack<Node = Node>>) -> bool {
        let mut queue = lock(&self.queue);
        if !worker.is_idle() && queue.waiting > queue.parcels.len() {
            queue.parcels.extend(Some(worker.donate()).filter(|nodes| !nodes.is_empty()));
            self.changed.notify_one();
        }
        while worker.is_idle() && queue.end.is_none() {
            if let Some(nodes) = queue.parcels.pop() {
                worker.stack.push(&nodes);
            } else if queue.waiting + 1 == queue.working {
                queue.end = Some(Ok(None));
            } else {
                queue.waiting += 1;
                self.needs_attention.store(true, Ordering::Relaxed);
                queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
                queue.waiting -= 1;
            }
        }
        let needs_attention = queue.end.is_some() || queue.waiting > queue.parcels.len();
        self.needs_attention.store(needs_attention, Ordering::Relaxed);
        queue.end.is_none()
    }

    /// The first end stands, unless a later one is a solution.
    fn end(&self, end: Result<Option<Choices>, Interrupt>) {
        let mut queue = lock(&self.queue);
        if queue.end.is_none() || matches!(end, Ok(Some(_))) {
            queue.end = Some(end);
        }
        self.needs_attention.store(true, Ordering::Relaxed);
        self.changed.notify_all();
    }
}

/// Wakes the others when a thread leaves, so that not even a panic leaves them waiting.
struct EndOnExit<'p, 'a, 'm, Node>(&'p SharedPass<'a, 'm, Node>);

impl<Node> Drop for EndOnExit<'_, '_, '_, Node> {
    fn drop(&mut self) {
        self.0.end(Err(Halt::Cancelled.into()));
    }
}
