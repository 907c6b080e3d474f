//! Expands a batch of nodes, in phases that are each one flat loop.
//!
//! A move raises an estimate's total by at most 2. A lookup is *critical* if its step uphill alone
//! would take some total past the bound. No distance is below its tiles' Manhattan distance, so a
//! lookup without excess rises whenever one of them retreats from home. If that lookup is critical,
//! the child is pruned without a look at any table. Any other retreat under a critical lookup is a
//! *suspect*, which that one lookup will probably prune.
//!
//! Whether a child exists or survives would be mispredicted all the time. So lists are written past
//! their ends, and only their lengths depend on the data.

use super::node::{Margins, Node};
use super::probes::{CHUNK, MAX_PROBES, Probes, Slide};
use super::problem::{Group, Mover, Problem};
use super::seed::Thresholds;
use super::slack::{Bytes, Marks};
use super::stack::Tally;
use crate::solver::tables::Edge;

/// A child's *number* is a byte: four times its parent's place in the batch, plus that of its edge.
const MAX_PARENTS: usize = 63;
const NUMBERS: usize = 256;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Parent<const VECTORS: usize> {
    edges: [Edge; 4],
    critical: u64,
    /// Those of them that have no excess.
    sure: u64,
    tight: Marks<VECTORS>,
    slot: u32,
    blank: u8,
    /// Whether a child has taken over its slot.
    has_heir: bool,
}

#[derive(Clone, Copy, Default)]
struct Child {
    mover: Mover,
    from: u8,
    /// For a suspect, one of the critical lookups.
    witness: u8,
    /// Of its parent at first, and its own once it is housed.
    slot: u32,
}

/// A list of children's numbers.
struct Numbers {
    list: [u8; NUMBERS + 4],
    count: u8,
}

impl Numbers {
    const EMPTY: Self = Self { list: [0; _], count: 0 };

    #[inline(always)]
    fn all(&self) -> &[u8] {
        &self.list[..self.count.into()]
    }

    #[inline(always)]
    fn retain(&mut self, mut is_kept: impl FnMut(usize) -> bool) {
        let mut kept = 0_u8;
        for index in 0..self.count {
            let number = self.list[usize::from(index)];
            self.list[usize::from(kept)] = number;
            kept += u8::from(is_kept(number.into()));
        }
        self.count = kept;
    }
}

pub(super) struct Batch<'a, const VECTORS: usize> {
    pub problem: &'a Problem<'a, VECTORS>,
    /// The most parents whose children's probes have room.
    pub capacity: usize,
    parents: [Parent<VECTORS>; NUMBERS / 4],
    children: [Child; NUMBERS],
    /// The children that nothing has pruned so far.
    living: Numbers,
    /// In the order of the living, once those are judged.
    margins: [Margins<VECTORS>; NUMBERS],
    suspects: Numbers,
    /// In their order, the probe of each one's witness.
    testimonies: [u16; NUMBERS],
    /// By layer and child, the first probe of its group.
    first_probes: Vec<[u16; NUMBERS]>,
    /// For each of the problem's indexes.
    probes: Vec<Probes<'a>>,
}

impl<'a, const VECTORS: usize> Batch<'a, VECTORS> {
    pub fn new(problem: &'a Problem<'a, VECTORS>) -> Self {
        let a_child =
            problem.set.affected.iter().map(|lookups| lookups.count_ones()).fold(1, u32::max);
        let (edges, tight) = (problem.automaton.row(0), Marks([0; _]));
        Self {
            problem,
            capacity: MAX_PARENTS.min((MAX_PROBES - 2 * CHUNK) / (4 * (a_child as usize + 1))),
            parents: [Parent {
                edges,
                critical: 0,
                sure: 0,
                tight,
                slot: 0,
                blank: 0,
                has_heir: false,
            }; _],
            children: [Child::default(); _],
            living: Numbers::EMPTY,
            margins: [Margins { slack: Bytes::ZERO, without_excess: 0 }; _],
            suspects: Numbers::EMPTY,
            testimonies: [0; _],
            first_probes: vec![[0; _]; problem.layers.len()],
            probes: problem.indexes.iter().map(|&index| Probes::new(index, problem.size)).collect(),
        }
    }

    /// Phase 1: lists the moves that the automaton allows.
    #[inline(always)]
    pub fn list_children<const LOOKUPS: usize>(
        &mut self,
        pool: &[Node<LOOKUPS, VECTORS>],
        slots: &[u32],
        tally: &mut Tally,
    ) {
        let (problem, mut count, mut deepest) = (self.problem, 0_u8, 0);
        for ((&slot, parent), place) in slots.iter().zip(&mut self.parents).zip(0_u32..) {
            let Node { state, blank, depth, margins, .. } = pool[slot as usize];
            tally.depths[usize::from(depth)] += 1;
            deepest = deepest.max(depth);
            let (tight, edges) = (margins.slack.tight(), problem.automaton.row(state));
            let critical = problem.critical(tight);
            let sure = critical & margins.without_excess;
            *parent = Parent { edges, critical, sure, tight, slot, blank, has_heir: false };
            let numbers = 0x0302_0100 + 0x0404_0404 * place;
            self.living.list[count.into()..][..4].copy_from_slice(&numbers.to_le_bytes());
            count += edges.iter().map(|edge| u8::from(edge.exists())).sum::<u8>();
        }
        (self.living.count, tally.last_depth) = (count, deepest);
        tally.generated += u64::from(count);
    }

    /// Phase 2: drops the children that are sure to pass the bound, and sets the suspects apart.
    #[inline(always)]
    pub fn sort_out<const LOOKUPS: usize>(&mut self, pool: &[Node<LOOKUPS, VECTORS>]) {
        let (problem, mut kept, mut suspects) = (self.problem, 0_u8, 0_u8);
        for index in 0..self.living.count {
            let number = self.living.list[usize::from(index)];
            let parent = &self.parents[usize::from(number) / 4];
            let from = parent.edges[usize::from(number) % 4].cell() as u8;
            let home = pool[parent.slot as usize].homes[usize::from(from)];
            let mover = problem.mover(home, from, parent.blank);
            let role = problem.role(mover);
            let against = role.retreats_in & parent.critical;
            let witness = against.trailing_zeros() as u8;
            self.children[usize::from(number)] = Child { mover, from, witness, slot: parent.slot };
            let doom =
                role.retreats_in & parent.sure | u64::from(role.charged.shared(parent.tight));
            self.living.list[usize::from(kept)] = number;
            self.suspects.list[usize::from(suspects)] = number;
            let is_clear = u8::from(doom | against == 0);
            kept += is_clear;
            suspects += u8::from(doom == 0) - is_clear;
        }
        (self.living.count, self.suspects.count) = (kept, suspects);
    }

    #[inline(always)]
    fn slide(parents: &[Parent<VECTORS>; NUMBERS / 4], number: u8, child: Child) -> Slide {
        let to = parents[usize::from(number) / 4].blank;
        Slide { from: child.from, to, is_retreat: child.mover.is_retreat() }
    }

    /// Phase 3: makes one lookup for each suspect, and all for the others and for the suspects that
    /// it spares. Drops the children that those prune.
    #[inline(always)]
    pub fn look_up<const LOOKUPS: usize>(&mut self, pool: &[Node<LOOKUPS, VECTORS>]) {
        let tables = &self.problem.tables;
        let table = |lookup: u8| &tables[usize::from(lookup) % 64];
        self.probes.iter_mut().for_each(Probes::clear);
        for (&number, probe) in self.suspects.all().iter().zip(&mut self.testimonies) {
            let child @ Child { witness, slot, .. } = self.children[usize::from(number)];
            let entry = pool[slot as usize].entries[usize::from(witness) % LOOKUPS];
            let (table, slide) = (table(witness), Self::slide(&self.parents, number, child));
            *probe = self.probes[table.index].ask_one(witness, table, entry, slide);
        }
        let mut asked = 0;
        for is_first in [true, false] {
            self.ask_all(pool, asked);
            for probes in &mut self.probes {
                probes.resolve(tables);
            }
            asked = self.living.count;
            let mut count = asked;
            for (&number, &probe) in
                self.suspects.all().iter().zip(&self.testimonies).take_while(|_| is_first)
            {
                let witness = self.children[usize::from(number)].witness;
                self.living.list[usize::from(count)] = number;
                count += !self.probes[table(witness).index].outcome(probe).rose & 1;
            }
            self.living.count = count;
        }
        self.judge(pool);
    }

    /// Asks for all lookups of the living children from the `first` on.
    #[inline(always)]
    fn ask_all<const LOOKUPS: usize>(&mut self, pool: &[Node<LOOKUPS, VECTORS>], first: u8) {
        for (layer, first_probes) in self.problem.layers.iter().zip(&mut self.first_probes) {
            let (probes, groups) = (&mut self.probes[layer.index], &layer.groups[..]);
            for &number in &self.living.all()[first.into()..] {
                let child = self.children[usize::from(number)];
                let (group, slide) =
                    (&groups[child.mover.home()], Self::slide(&self.parents, number, child));
                if group.count > 0 {
                    first_probes[usize::from(number)] =
                        probes.ask(group, &pool[child.slot as usize].entries, slide);
                }
            }
        }
    }

    /// Books the answers, and keeps only the survivors.
    #[inline(always)]
    fn judge<const LOOKUPS: usize>(&mut self, pool: &[Node<LOOKUPS, VECTORS>]) {
        let (problem, mut kept) = (self.problem, 0_u8);
        let layers = problem.layers.iter().zip(&self.first_probes);
        let mut layers = layers.map(|(layer, first_probes)| {
            (&layer.groups[..], &self.probes[layer.index], first_probes)
        });
        let first_layer = layers.next().expect("a lookup");
        for index in 0..self.living.count {
            let number = self.living.list[usize::from(index)];
            let Child { mover, slot, .. } = self.children[usize::from(number)];
            let (role, Margins { slack, without_excess }) =
                (problem.role(mover), pool[slot as usize].margins);
            let (mut costs, mut without_excess) = (role.sure_costs, without_excess & !role.lookups);
            let mut book =
                |(groups, probes, first_probes): (&[Group<VECTORS>], &Probes, &[u16; NUMBERS])| {
                    let (group, outcome) =
                        (&groups[mover.home()], probes.outcome(first_probes[usize::from(number)]));
                    costs = costs + group.rises(outcome.rose);
                    without_excess |= group.members(outcome.without_excess);
                };
            book(first_layer);
            for layer in layers.clone() {
                book(layer);
            }
            self.living.list[usize::from(kept)] = number;
            self.margins[usize::from(kept)] = Margins { slack: slack - costs, without_excess };
            kept += u8::from(slack.covers(costs));
        }
        self.living.count = kept;
    }

    /// Phase 4: finds the survivors slots. A parent's first one takes over its slot, which saves
    /// the copy; the others get a copy in a `free` one. Childless parents' slots become free.
    #[inline(always)]
    pub fn house_survivors<const LOOKUPS: usize>(
        &mut self,
        pool: &mut [Node<LOOKUPS, VECTORS>],
        parents: usize,
        free: &mut Vec<u32>,
    ) {
        let mut younger = Numbers { list: self.living.list, count: self.living.count };
        younger.retain(|number| std::mem::replace(&mut self.parents[number / 4].has_heir, true));
        let unused = free.len() - younger.all().len();
        for (&number, &slot) in younger.all().iter().zip(&free[unused..]) {
            let parent = std::mem::replace(&mut self.children[usize::from(number)].slot, slot);
            pool.copy_within(parent as usize..=parent as usize, slot as usize);
        }
        free.resize(unused + parents, 0);
        let mut count = unused;
        for parent in &self.parents[..parents] {
            free[count] = parent.slot;
            count += usize::from(!parent.has_heir);
        }
        free.truncate(count);
    }

    /// Phase 5: turns each survivor's copy of its parent into itself, and stacks it.
    #[inline(always)]
    pub fn complete<const LOOKUPS: usize>(
        &self,
        pool: &mut [Node<LOOKUPS, VECTORS>],
        stack: &mut Vec<u32>,
        thresholds: Thresholds,
    ) {
        let living = self.living.all().iter().map(|&number| usize::from(number));
        // No child lies at depth 0.
        let (problem, look_ahead_from) = (self.problem, thresholds.look_ahead_from.unwrap_or(0));
        for number in living.clone() {
            problem.automaton.prefetch(self.parents[number / 4].edges[number % 4].state());
        }
        let gains = [Bytes::ZERO, problem.twos];
        for (number, &Margins { slack, without_excess }) in living.clone().zip(&self.margins) {
            let edge = self.parents[number / 4].edges[number % 4];
            let node = &mut pool[self.children[number].slot as usize];
            node.follow(edge, number as u8 % 4);
            let slack = slack + gains[usize::from(node.depth == look_ahead_from)];
            node.margins = Margins { slack, without_excess };
        }
        for (layer, first_probes) in problem.layers.iter().zip(&self.first_probes) {
            let (probes, groups) = (&self.probes[layer.index], &layer.groups[..]);
            for number in living.clone() {
                let Child { mover, slot, .. } = self.children[number];
                let group = &groups[mover.home()];
                if group.count > 0 {
                    probes.store(group, first_probes[number], &mut pool[slot as usize].entries);
                }
            }
        }
        stack.extend(living.map(|number| self.children[number].slot));
    }
}
