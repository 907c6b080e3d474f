//! A stack of nodes for any board and any number of partitions.

use super::batch::Batch;
use super::node::{Entry, Margins, Node};
use super::problem::Problem;
use super::seed::{Choices, Seed, Thresholds};
use super::slack::Bytes;
use super::stack::{Stack, Tally};

pub(super) struct GeneralStack<'a, const LOOKUPS: usize, const VECTORS: usize> {
    /// Nodes stay in their slots; the stack and the free list hold slot numbers.
    pool: Vec<Node<LOOKUPS, VECTORS>>,
    free: Vec<u32>,
    stack: Vec<u32>,
    batch: Box<Batch<'a, VECTORS>>,
}

impl<'a, const LOOKUPS: usize, const VECTORS: usize> GeneralStack<'a, LOOKUPS, VECTORS> {
    pub fn new(problem: &'a Problem<'a, VECTORS>) -> Self {
        let (pool, batch) = (Vec::new(), Batch::new(problem).into());
        Self { pool, free: Vec::new(), stack: Vec::new(), batch }
    }

    /// Makes sure of this many free slots.
    #[inline(always)]
    fn reserve(&mut self, slots: usize) {
        while self.free.len() < slots {
            self.free.push(self.pool.len() as u32);
            self.pool.push(Node::EMPTY);
        }
    }
}

impl<const LOOKUPS: usize, const VECTORS: usize> Stack for GeneralStack<'_, LOOKUPS, VECTORS> {
    type Node = Node<LOOKUPS, VECTORS>;

    fn node(&self, seed: &Seed) -> Self::Node {
        let (mut entries, mut without_excess) = ([Entry::default(); LOOKUPS], 0);
        for (lookup, seed) in seed.entries.iter().enumerate() {
            let (distance, manhattan) = (seed.distance.into(), seed.manhattan);
            entries[lookup] = Entry::new(seed.tiles, seed.permutation, distance, manhattan);
            without_excess |= u64::from(entries[lookup].lacks_excess()) << lookup;
        }
        let slack = Bytes::new(seed.slack.iter().copied(), u8::MAX);
        Node {
            homes: std::array::from_fn(|cell| seed.homes.get(cell).map_or(0, |&home| home as u8)),
            state: seed.state,
            blank: seed.blank,
            depth: seed.choices.len() as u8,
            margins: Margins { slack, without_excess },
            path: seed.choices.packed(),
            entries,
        }
    }

    fn choices(node: &Self::Node) -> Choices {
        Choices::unpacked(&node.path, node.depth)
    }

    fn len(&self) -> usize {
        self.stack.len()
    }

    fn push(&mut self, nodes: &[Self::Node]) {
        self.reserve(nodes.len());
        for (node, slot) in nodes.iter().zip(self.free.drain(self.free.len() - nodes.len()..)) {
            self.pool[slot as usize] = *node;
            self.stack.push(slot);
        }
    }

    fn take(&mut self, among: usize, mut is_taken: impl FnMut() -> bool) -> Vec<Self::Node> {
        let slots: Vec<_> = self.stack.extract_if(..among, |_| is_taken()).collect();
        self.free.extend(&slots);
        slots.iter().map(|&slot| self.pool[slot as usize]).collect()
    }

    #[inline(always)]
    fn expand_batch(&mut self, thresholds: Thresholds, tally: &mut Tally) -> Option<Choices> {
        let parents = self.batch.capacity.min(self.stack.len());
        let (problem, first) = (self.batch.problem, self.stack.len() - parents);
        self.reserve(3 * parents);
        let (pool, batch) = (&mut self.pool[..], &mut *self.batch);
        batch.list_children(pool, &self.stack[first..], tally);
        self.stack.truncate(first);
        batch.sort_out(pool);
        batch.look_up(pool);
        batch.house_survivors(pool, parents, &mut self.free);
        batch.complete(pool, &mut self.stack, thresholds);

        let may_end = thresholds.may_end_below(tally.last_depth);
        let slots = self.stack[first..].iter().take_while(|_| may_end);
        let goals =
            slots.map(|&slot| &self.pool[slot as usize]).filter(|node| problem.is_goal(node));
        goals.min_by_key(|node| node.depth).map(Self::choices)
    }
}
