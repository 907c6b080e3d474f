//! A stack of nodes for any board and any number of partitions.

use super::batch::{Batch, PARENTS};
use super::node::{Entry, Node, Place};
use super::problem::{Lookups, lanes};
use super::seed::{Choices, Seed, Thresholds};
use super::stack::{Stack, Tally};

/// The batches after which a pass is taken to be a long one.
const LONG_PASS: u64 = 100;

pub(super) struct GeneralStack<'a, const LOOKUPS: usize, const WORDS: usize> {
    /// Nodes stay in their slots; the stack and the free list hold slot numbers.
    pool: Vec<Node<LOOKUPS, WORDS>>,
    free: Vec<u32>,
    stack: Vec<u32>,
    batch: Batch<'a, LOOKUPS, WORDS>,
    batches: u64,
}

impl<'a, const LOOKUPS: usize, const WORDS: usize> GeneralStack<'a, LOOKUPS, WORDS> {
    pub fn new(problem: &'a Lookups<'a, LOOKUPS, WORDS>) -> Self {
        let (pool, batch) = (vec![Node::EMPTY], Batch::new(problem));
        Self { pool, free: Vec::new(), stack: Vec::new(), batch, batches: 0 }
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

impl<const LOOKUPS: usize, const WORDS: usize> Stack for GeneralStack<'_, LOOKUPS, WORDS> {
    type Node = Node<LOOKUPS, WORDS>;

    fn node(&self, seed: &Seed) -> Self::Node {
        let mut node = Node {
            homes: std::array::from_fn(|cell| seed.homes.get(cell).map_or(0, |&home| home as u8)),
            slack: lanes(seed.slack.iter().copied(), u8::MAX),
            place: Place { state: seed.state, blank: seed.blank, depth: seed.choices.len() as u8 },
            path: seed.choices.packed(),
            ..Node::EMPTY
        };
        for (own, entry) in node.entries.iter_mut().zip(&seed.entries) {
            *own = Entry::new(entry.tiles, entry.permutation, entry.distance.into());
        }
        node
    }

    fn choices(node: &Self::Node) -> Choices {
        Choices::unpacked(&node.path, node.place.depth)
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
        self.batches += 1;
        if self.batches == LONG_PASS {
            self.batch.resolver.enlarge_memo();
        }
        let (problem, first) = (self.batch.problem, self.stack.len().saturating_sub(PARENTS));
        self.reserve(4 * (self.stack.len() - first));
        let (pool, batch, parents) = (&mut self.pool[..], &mut self.batch, &self.stack[first..]);
        let mut deepest = 0;
        for &slot in parents {
            let depth = pool[slot as usize].place.depth;
            tally.depths[usize::from(depth)] += 1;
            deepest = deepest.max(depth);
        }
        tally.last_depth = deepest;
        tally.generated += batch.list_children(pool, parents) as u64;
        let unused = self.free.len() - batch.prune(pool);
        batch.place_survivors(pool, &self.free[unused..], thresholds);
        batch.complete(pool);

        // The survivors' slots go onto the stack, and the parents' become free.
        let (parents, survivors) = (parents.len(), self.free.len() - unused);
        self.stack.extend_from_slice(&self.free[unused..]);
        self.free.truncate(unused);
        self.free.extend_from_slice(&self.stack[first..first + parents]);
        self.stack.copy_within(first + parents.., first);
        self.stack.truncate(first + survivors);
        let slots = self.stack[first..].iter().take_while(|_| thresholds.may_end_below(deepest));
        let goals =
            slots.map(|&slot| &self.pool[slot as usize]).filter(|node| problem.is_goal(node));
        goals.min_by_key(|node| node.place.depth).map(Self::choices)
    }
}
