//! One thread's depth-first search, a batch of nodes at a time.
//!
//! A lookup is two dependent cache misses: the row of the occupied cells, then the table's word.
//! Each is prefetched for the whole batch before any is read. Only a partition at the bound can
//! prune, so its lookups go first, and the rest are made for the surviving children alone.

use super::node::{Entry, LOW_BITS, Node, Place, zero_bytes};
use super::problem::Problem;
use crate::solver::memory::prefetch;
use crate::solver::tables::bits;

const BATCH: usize = 32;
/// A power of two above the children of a batch.
const CHILDREN: usize = 256;

/// Which compilation of the inner loop runs. Both are the same source and give the same counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instructions {
    has_avx2_and_bmi: bool,
}

impl Instructions {
    #[cfg(test)]
    pub const PORTABLE: Self = Self { has_avx2_and_bmi: false };

    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        let has_avx2_and_bmi = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        #[cfg(not(target_arch = "x86_64"))]
        let has_avx2_and_bmi = false;
        Self { has_avx2_and_bmi }
    }
}

/// A subtree to search, with the blank's cells on the way to it.
pub(super) struct Job<const L: usize, const W: usize> {
    pub node: Node<L, W>,
    pub way: Vec<u8>,
}

#[derive(Clone, Copy)]
struct Crumb {
    parent: u32,
    blank: u8,
}

#[derive(Clone, Copy, Default)]
struct Child {
    /// The lookups that are left for after the pruning.
    later: u64,
    parent_slot: u32,
    /// Its own slot; pruned children share slot 0, which is never read.
    slot: u32,
    place: Place,
    /// The goal cell of the tile that moved, and the cell that it moved to.
    home: u8,
    landing: u8,
    is_pruned: bool,
}

#[derive(Clone, Copy, Default)]
struct Probe {
    entry: Entry,
    /// The row, and then the table's word.
    address: usize,
    shift: u32,
    child: u8,
    lookup: u8,
    blank: u8,
}

pub(super) struct Tally {
    pub generated: u64,
    pub peak_nodes: usize,
    /// Expansions at each depth.
    pub depths: [u64; 256],
    pub last_depth: u8,
}

impl Default for Tally {
    fn default() -> Self {
        Self { generated: 0, peak_nodes: 0, depths: [0; 256], last_depth: 0 }
    }
}

pub(super) struct Worker<'a, const L: usize, const W: usize> {
    problem: &'a Problem<'a, L, W>,
    bound: u8,
    /// Nodes stay in their slots; the stack and the free list hold slot numbers.
    pool: Vec<Node<L, W>>,
    free: Vec<u32>,
    stack: Vec<u32>,
    /// The ancestors of the stack's nodes. Higher on the stack means later here.
    trail: Vec<Crumb>,
    children: Box<[Child; CHILDREN]>,
    probes: Vec<Probe>,
    pub tally: Tally,
}

impl<'a, const L: usize, const W: usize> Worker<'a, L, W> {
    pub fn new(problem: &'a Problem<'a, L, W>, root: Node<L, W>, bound: u8) -> Self {
        let most_lookups = problem.roles.iter().map(|role| role.lookups.count_ones()).max();
        Self {
            problem,
            bound,
            pool: vec![root],
            free: Vec::new(),
            stack: Vec::new(),
            trail: Vec::new(),
            children: Box::new([Child::default(); CHILDREN]),
            probes: vec![Probe::default(); 4 * BATCH * most_lookups.unwrap_or(0) as usize],
            tally: Tally::default(),
        }
    }

    pub fn is_idle(&self) -> bool {
        self.stack.is_empty()
    }

    /// For an idle worker.
    pub fn accept(&mut self, jobs: Vec<Job<L, W>>) {
        self.trail.clear();
        self.trail.push(Crumb { parent: 0, blank: 0 });
        for Job { mut node, way } in jobs {
            for blank in way {
                self.trail.push(Crumb { parent: node.place.parent, blank });
                node.place.parent = self.trail.len() as u32 - 1;
            }
            self.stock(1);
            let slot = self.free.pop().expect("just stocked");
            self.pool[slot as usize] = node;
            self.stack.push(slot);
        }
    }

    /// Makes sure of this many free slots.
    #[inline(always)]
    fn stock(&mut self, slots: usize) {
        while self.free.len() < slots {
            self.free.push(self.pool.len() as u32);
            self.pool.push(self.pool[0]);
        }
    }

    /// Gives away every other one of the shallowest nodes, which have the largest subtrees.
    pub fn donate(&mut self) -> Vec<Job<L, W>> {
        let mut turns = [false, true].into_iter().cycle();
        let shallowest = ..(self.stack.len() / 2).min(4 * BATCH);
        let slots: Vec<_> =
            self.stack.extract_if(shallowest, |_| turns.next() == Some(true)).collect();
        self.free.extend(&slots);
        let job = |&slot: &u32| {
            let mut node = self.pool[slot as usize];
            Job { way: self.way_to(std::mem::take(&mut node.place.parent)), node }
        };
        slots.iter().map(job).collect()
    }

    fn way_to(&self, mut crumb: u32) -> Vec<u8> {
        let mut way = Vec::new();
        while crumb != 0 {
            way.push(self.trail[crumb as usize].blank);
            crumb = self.trail[crumb as usize].parent;
        }
        way.reverse();
        way
    }

    /// Searches some batches. If that reaches the goal, returns the blank's cells on the way.
    #[allow(unsafe_code)]
    pub fn work(&mut self, batches: usize) -> Option<Vec<u8>> {
        if self.problem.instructions.has_avx2_and_bmi {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the flag is set only by `detect`, which found these features.
            return unsafe { self.work_with_avx2(batches) };
        }
        self.work_portably(batches)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn work_with_avx2(&mut self, batches: usize) -> Option<Vec<u8>> {
        self.work_portably(batches)
    }

    #[inline(always)]
    fn work_portably(&mut self, batches: usize) -> Option<Vec<u8>> {
        for _ in 0..batches {
            let newest = self.pool[*self.stack.last()? as usize].place;
            self.trail.truncate(newest.parent as usize + 1);
            self.tally.last_depth = newest.depth;
            self.tally.peak_nodes = self.tally.peak_nodes.max(self.stack.len() + self.trail.len());
            if let Some(goal) = self.expand_batch() {
                return Some([self.way_to(goal.parent), vec![goal.blank]].concat());
            }
        }
        None
    }

    #[inline(always)]
    fn expand_batch(&mut self) -> Option<Place> {
        let problem = self.problem;
        self.stock(4 * BATCH.min(self.stack.len()));
        let mut parents = [0; BATCH];
        let first = self.stack.len().saturating_sub(BATCH);
        let parents = &mut parents[..self.stack.len() - first];
        parents.copy_from_slice(&self.stack[first..]);
        self.stack.truncate(first);
        let (pool, children, probes) =
            (&mut self.pool[..], &mut *self.children, &mut self.probes[..]);

        // Make the children, and start the lookups that could prune them.
        let (mut child_count, mut probe_count) = (0, 0);
        for &parent_slot in &*parents {
            let parent = &pool[parent_slot as usize];
            let crumb = self.trail.len() as u32;
            self.trail.push(Crumb { parent: parent.place.parent, blank: parent.place.blank });
            self.tally.depths[usize::from(parent.place.depth)] += 1;
            let critical = problem.at_bound(parent);
            for edge in problem.automaton.edges(parent.place.state) {
                let home = parent.homes[edge.cell()];
                let role = &problem.roles[usize::from(home) % 64];
                let spent =
                    parent.slack.iter().zip(role.uncounted).map(|(&s, u)| zero_bytes(s) & u);
                let child = Child {
                    later: role.lookups & !critical,
                    parent_slot,
                    slot: 0,
                    place: Place {
                        state: edge.state(),
                        parent: crumb,
                        blank: edge.cell() as u8,
                        depth: parent.place.depth + 1,
                    },
                    home,
                    landing: parent.place.blank,
                    is_pruned: spent.fold(0, |all, some| all | some) != 0,
                };
                for lookup in bits(role.lookups & critical) {
                    probes[probe_count] = problem.start_probe(parent, lookup, &child, child_count);
                    probe_count += 1;
                }
                children[child_count % CHILDREN] = child;
                child_count += 1;
            }
        }
        self.tally.generated += child_count as u64;
        let (early, late) = probes.split_at_mut(probe_count);
        problem.locate(early);
        for probe in &*early {
            children[usize::from(probe.child)].is_pruned |= problem.rise(probe) == 1;
        }

        // Give each survivor a node, and start its other lookups.
        let (mut survivors, mut survivor_count) = ([0_u8; CHILDREN], 0);
        for (index, child) in children[..child_count].iter().enumerate() {
            survivors[survivor_count % CHILDREN] = index as u8;
            survivor_count += usize::from(!child.is_pruned);
        }
        let slots = self.free.drain(self.free.len() - survivor_count..);
        probe_count = 0;
        for (&index, slot) in survivors.iter().zip(slots) {
            let child = &mut children[usize::from(index)];
            child.slot = slot;
            problem.automaton.prefetch(child.place.state);
            let [parent, node] = pool
                .get_disjoint_mut([child.parent_slot as usize, slot as usize])
                .expect("a free slot is no parent's");
            *node = *parent;
            node.place = child.place;
            node.homes[usize::from(child.landing)] = child.home;
            let uncounted = problem.roles[usize::from(child.home) % 64].uncounted;
            node.slack = std::array::from_fn(|word| parent.slack[word] - uncounted[word]);
            // Earlier iterations found nothing, so the goal can only lie at the bound.
            if child.place.depth == self.bound && problem.is_goal(&node.homes, child.place.blank) {
                return Some(child.place);
            }
            for lookup in bits(child.later) {
                late[probe_count] = problem.start_probe(parent, lookup, child, index.into());
                probe_count += 1;
            }
            self.stack.push(slot);
        }
        let late = &mut late[..probe_count];
        problem.locate(late);
        for probe in &*early {
            let node = &mut pool[children[usize::from(probe.child)].slot as usize];
            node.entries[usize::from(probe.lookup)] = probe.entry.settled(0);
        }
        for probe in &*late {
            let rise = problem.rise(probe);
            let node = &mut pool[children[usize::from(probe.child)].slot as usize];
            node.entries[usize::from(probe.lookup)] = probe.entry.settled(rise);
            let uphill = problem.lookups[usize::from(probe.lookup) % 64].uphill;
            node.slack.iter_mut().zip(uphill).for_each(|(slack, uphill)| *slack -= uphill * rise);
        }
        self.free.extend_from_slice(parents);
        None
    }
}

/// The stages of a lookup.
impl<const L: usize, const W: usize> Problem<'_, L, W> {
    /// The lookups of the partitions that one step uphill would take past the bound.
    #[inline(always)]
    fn at_bound(&self, node: &Node<L, W>) -> u64 {
        node.slack.iter().zip(&self.members).fold(0, |lookups, (&slack, members)| {
            // The product gathers the low bit of each byte into the top byte.
            let tight = zero_bytes(slack & !LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            lookups | members[tight as usize]
        })
    }

    #[inline(always)]
    fn start_probe(
        &self,
        parent: &Node<L, W>,
        number: usize,
        child: &Child,
        index: usize,
    ) -> Probe {
        let (lookup, entry) = (&self.lookups[number % 64], parent.entries[number]);
        let [from, to] =
            [child.place.blank, child.landing].map(|c| lookup.turn[usize::from(c) % 64]);
        let (tiles, shift) =
            lookup.index.step(entry.tiles(), entry.order(), from.into(), to.into());
        let row = lookup.index.row(tiles);
        lookup.index.prefetch(row, shift);
        Probe {
            entry: Entry::new(tiles, 0, entry.phase()),
            address: row,
            shift: shift as u32,
            child: index as u8,
            lookup: number as u8,
            blank: from,
        }
    }

    #[inline(always)]
    fn locate(&self, probes: &mut [Probe]) {
        for probe in probes {
            let lookup = &self.lookups[usize::from(probe.lookup) % 64];
            let order = lookup.index.order(probe.shift as usize);
            probe.entry = probe.entry.with_order(order);
            probe.address = lookup.index.word(probe.address, probe.blank.into(), order);
            prefetch(lookup.words, probe.address);
        }
    }

    #[inline(always)]
    fn rise(&self, probe: &Probe) -> u64 {
        let word = self.lookups[usize::from(probe.lookup) % 64].words[probe.address];
        probe.entry.rise(word >> (probe.entry.order() % 64))
    }
}
