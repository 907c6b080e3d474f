//! Expands a batch of nodes, in phases that are each one flat loop.
//!
//! A move raises a partition's total by 0 or by 2. So only a partition with no slack left can prune
//! a child: its lookups are *urgent* and go first, and the rest are made for survivors alone.
//!
//! Whether a child exists, and how many lookups it needs, would be mispredicted all the time. So
//! lists are written past their ends, and only their lengths depend on the data.

use super::node::{Lanes, Node, Place, zero_bytes};
use super::probes::{Probe, Resolver};
use super::problem::Lookups;
use super::seed::Thresholds;

/// Parents in a batch: enough to keep the memory system busy, and few enough for the first cache.
pub(super) const PARENTS: usize = 32;
/// A power of two above the children of a batch.
const CHILDREN: usize = 256;
/// The slot into which pruned children's lookups are written. It is never read.
const BIN: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Child {
    /// The lookups of the partitions that have no slack in its parent.
    critical: u64,
    parent_slot: u32,
    slot: u32,
    place: Place,
    /// Which of the automaton's edges leads to it.
    choice: u8,
    /// The goal cell of the tile that moved, and the cell that it moved to.
    home: u8,
    landing: u8,
    is_pruned: bool,
}

/// A lookup that a child needs.
#[derive(Clone, Copy, Default)]
struct Request {
    child: u8,
    lookup: u8,
}

struct Requests {
    list: Vec<Request>,
    count: usize,
}

impl Requests {
    /// Adds a request for each bit, `GROUP` at a time.
    #[inline(always)]
    fn add<const GROUP: usize>(&mut self, child: usize, mut lookups: u64) {
        let end = self.count + lookups.count_ones() as usize;
        loop {
            for request in &mut self.list[self.count..self.count + GROUP] {
                *request = Request { child: child as u8, lookup: lookups.trailing_zeros() as u8 };
                lookups &= lookups.wrapping_sub(1);
            }
            self.count += GROUP;
            if lookups == 0 {
                return self.count = end;
            }
        }
    }

    /// The usual number of lookups that a move touches goes with the size of the node.
    #[inline(always)]
    fn add_for<const LOOKUPS: usize>(&mut self, child: usize, lookups: u64) {
        if LOOKUPS <= 4 {
            self.add::<2>(child, lookups)
        } else {
            self.add::<LARGE_GROUP>(child, lookups)
        }
    }
}

const LARGE_GROUP: usize = 6;

pub(super) struct Batch<'a, const LOOKUPS: usize, const WORDS: usize> {
    pub problem: &'a Lookups<'a, LOOKUPS, WORDS>,
    children: Box<[Child; CHILDREN]>,
    child_count: usize,
    /// The numbers of the children that were not pruned.
    survivors: [u8; CHILDREN],
    survivor_count: usize,
    requests: Requests,
    probes: Vec<Probe>,
    pub resolver: Resolver,
}

impl<'a, const LOOKUPS: usize, const WORDS: usize> Batch<'a, LOOKUPS, WORDS> {
    pub fn new(problem: &'a Lookups<'a, LOOKUPS, WORDS>) -> Self {
        let a_child = problem.roles.iter().map(|role| role.lookups.count_ones()).max().unwrap_or(0);
        let max_probes = 4 * PARENTS * a_child as usize;
        let list = vec![Request::default(); max_probes + LARGE_GROUP];
        Self {
            problem,
            children: Box::new([Child::default(); CHILDREN]),
            child_count: 0,
            survivors: [0; CHILDREN],
            survivor_count: 0,
            requests: Requests { list, count: 0 },
            probes: vec![Probe::default(); max_probes],
            resolver: Resolver::new(max_probes, problem.size.cells()),
        }
    }

    /// Phase 1: lists the moves that the automaton allows. Returns how many there are.
    #[inline(always)]
    pub fn list_children(&mut self, pool: &[Node<LOOKUPS, WORDS>], parents: &[u32]) -> usize {
        let (problem, mut count) = (self.problem, 0);
        for &parent_slot in parents {
            let parent = &pool[parent_slot as usize];
            let (critical, Place { state, blank, depth }) =
                (problem.at_bound(parent), parent.place);
            for (edge, choice) in problem.automaton.row(state).into_iter().zip(0..) {
                let place =
                    Place { state: edge.state(), blank: edge.cell() as u8, depth: depth + 1 };
                self.children[count % CHILDREN] = Child {
                    critical,
                    parent_slot,
                    slot: BIN,
                    place,
                    choice,
                    home: 0,
                    landing: blank,
                    is_pruned: false,
                };
                count += usize::from(edge.exists());
            }
        }
        self.child_count = count;
        count
    }

    /// Phase 2: makes the urgent lookups, and notes the children that none of them prunes.
    #[inline(always)]
    pub fn prune(&mut self, pool: &[Node<LOOKUPS, WORDS>]) -> usize {
        let problem = self.problem;
        self.requests.count = 0;
        for (number, child) in self.children[..self.child_count].iter_mut().enumerate() {
            let parent = &pool[child.parent_slot as usize];
            child.home = parent.homes[usize::from(child.place.blank)];
            let role = problem.role(child.home);
            let spent = parent.slack.iter().zip(role.uncounted).map(|(&s, u)| zero_bytes(s) & u);
            child.is_pruned = spent.fold(0, |all, some| all | some) != 0;
            self.requests.add_for::<LOOKUPS>(number, role.lookups & child.critical);
        }
        self.look_up(0, pool);
        for probe in &self.probes[..self.requests.count] {
            self.children[usize::from(probe.child)].is_pruned |=
                probe.after.rise_from(probe.before) == 1;
        }
        let mut count = 0;
        for (number, child) in self.children[..self.child_count].iter().enumerate() {
            self.survivors[count % CHILDREN] = number as u8;
            count += usize::from(!child.is_pruned);
        }
        self.survivor_count = count;
        count
    }

    /// Phase 3: gives each survivor a node in one of `slots`, with all but its entries up to date.
    #[inline(always)]
    pub fn place_survivors(
        &mut self,
        pool: &mut [Node<LOOKUPS, WORDS>],
        slots: &[u32],
        thresholds: Thresholds,
    ) {
        let problem = self.problem;
        for (&number, &slot) in self.survivors.iter().zip(slots) {
            let child = &mut self.children[usize::from(number)];
            child.slot = slot;
            problem.automaton.prefetch(child.place.state);
            let [parent, node] = pool
                .get_disjoint_mut([child.parent_slot as usize, slot as usize])
                .expect("a free slot is no parent's");
            node.follow(parent, child.place, child.choice);
            let uncounted = problem.role(child.home).uncounted;
            let looks_ahead = Some(child.place.depth) == thresholds.look_ahead_from;
            let extra_slack: Lanes<WORDS> = problem.twos.map(|twos| twos * u64::from(looks_ahead));
            node.slack = std::array::from_fn(|word| {
                parent.slack[word] - uncounted[word] + extra_slack[word]
            });
        }
    }

    /// Phase 4: makes the survivors' other lookups, and writes all results into their nodes.
    #[inline(always)]
    pub fn complete(&mut self, pool: &mut [Node<LOOKUPS, WORDS>]) {
        let (problem, urgent) = (self.problem, self.requests.count);
        for &number in &self.survivors[..self.survivor_count] {
            let child = &self.children[usize::from(number)];
            let lookups = problem.role(child.home).lookups & !child.critical;
            self.requests.add_for::<LOOKUPS>(number.into(), lookups);
        }
        self.look_up(urgent, pool);
        let (urgent, later) = self.probes[..self.requests.count].split_at(urgent);
        // No urgent lookup of a survivor rose, so those leave the slack as it is.
        for probe in urgent {
            let node = &mut pool[self.children[usize::from(probe.child)].slot as usize];
            node.entries[usize::from(probe.lookup)] = probe.after;
        }
        for probe in later {
            let node = &mut pool[self.children[usize::from(probe.child)].slot as usize];
            node.entries[usize::from(probe.lookup)] = probe.after;
            let rise = &problem.lookups.get(probe.lookup).rises
                [probe.after.rise_from(probe.before) as usize];
            node.slack.iter_mut().zip(rise).for_each(|(slack, rise)| *slack -= rise);
        }
    }

    /// Resolves the requests from `first` on, each into the probe of the same number.
    #[inline(always)]
    fn look_up(&mut self, first: usize, pool: &[Node<LOOKUPS, WORDS>]) {
        let probes = &mut self.probes[first..self.requests.count];
        for (probe, &Request { child, lookup }) in
            probes.iter_mut().zip(&self.requests.list[first..])
        {
            let Child { parent_slot, place, landing, .. } = self.children[usize::from(child)];
            let before = pool[parent_slot as usize].entries[usize::from(lookup)];
            *probe = Probe { before, after: before, lookup, from: place.blank, to: landing, child };
        }
        self.resolver.resolve(probes, &self.problem.lookups);
    }
}
