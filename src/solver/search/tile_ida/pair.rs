//! A stack of 4×4 nodes for a heuristic of two partitions, such as `7-8` and its mirror image.
//!
//! A move then changes just one lookup in each, and the lists and the memo of [`super::batch`] would
//! cost more than they save. Every child is tested in the partition with less slack, and those
//! that pass are tested in the other. Arrays have a place for each value of their index's type, so
//! that the loops hold next to no bounds checks.
//!
//! The two halves of a batch take turns, so that one is worked on while the other's entries arrive.

use super::pair_tables::{CELLS, Cell, MAX_LOOKUPS, Role, Roles, SmallEntry};
use super::seed::{Choices, Seed, Thresholds};
use super::stack::{Stack, Tally};
use crate::solver::machine::prefetch;
use crate::solver::tables::{Automaton, Edge};

/// What a node takes on one core, roughly.
pub(super) const NODE_SECONDS: f64 = 50e-9;
/// A byte numbers a parent and one of its four edges.
const MAX_PARENTS: usize = 64;
const CHILDREN: usize = 4 * MAX_PARENTS;
/// A batch grows with the stack, since a small search would waste most of a large one.
const PARENTS: (usize, usize) = (16, 2 * (MAX_PARENTS - 1));

#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(super) struct PairNode {
    entries: [SmallEntry; MAX_LOOKUPS],
    /// The goal cell of the tile on each cell; the blank's cell holds a stale value.
    homes: [Cell; CELLS],
    /// Each lookup's distance plus 1. Its second bit is what the database holds for a step uphill.
    next_up: [u8; MAX_LOOKUPS],
    state: u32,
    /// How far each partition's total lies below the bound.
    slack: [u8; 2],
    blank: Cell,
    depth: u8,
    /// For each move from the root, two bits: which of the automaton's edges it took.
    path: [u8; 32],
}

/// A child's lookup in one partition.
#[derive(Clone, Copy)]
struct Test<'a> {
    /// Its row of the index and the blank's place there, and then its word and bit of the table.
    word: &'a u64,
    bit: u8,
    entry: SmallEntry,
    lookup: u8,
    /// The parent's until it is judged, and then the child's.
    next_up: u8,
    slack: u8,
}

pub(super) struct PairStack<'a> {
    roles: &'a Roles<'a>,
    automaton: &'a Automaton,
    goal_blank: Cell,
    /// Filled to its length; only the first `len` are waiting.
    nodes: Vec<PairNode>,
    len: usize,
    halves: Box<[HalfBatch<'a>; 2]>,
}

/// A child's *number* is four times its parent's place in the half, plus the place of its edge.
#[derive(Clone)]
struct HalfBatch<'a> {
    parents: [PairNode; MAX_PARENTS],
    edges: [[Edge; 4]; MAX_PARENTS],
    /// For each child, its first test and its second.
    tests: [[Test<'a>; 2]; CHILDREN],
    /// For each living child, that of the test at hand.
    roles: [&'a Role<'a>; CHILDREN],
    /// The numbers of the children that have passed every test so far.
    living: [u8; CHILDREN + 4],
    living_count: u8,
}

impl<'a> PairStack<'a> {
    pub fn new(roles: &'a Roles<'a>, automaton: &'a Automaton, goal_blank: usize) -> Self {
        let entry = SmallEntry::default();
        let test = Test { word: &0, entry, bit: 0, lookup: 0, next_up: 0, slack: 0 };
        let half = HalfBatch {
            parents: [PairNode::default(); MAX_PARENTS],
            edges: [automaton.row(0); MAX_PARENTS],
            tests: [[test; 2]; CHILDREN],
            roles: [&roles[0][0]; CHILDREN],
            living: [0; CHILDREN + 4],
            living_count: 0,
        };
        Self {
            roles,
            automaton,
            goal_blank: Cell::of(goal_blank),
            nodes: Vec::new(),
            len: 0,
            halves: Box::new([half.clone(), half]),
        }
    }

    fn is_goal(&self, node: &PairNode) -> bool {
        let is_home = |cell: Cell| cell == self.goal_blank || node.homes[cell as usize] == cell;
        node.blank == self.goal_blank && (0..CELLS).map(Cell::of).all(is_home)
    }
}

impl<'a> HalfBatch<'a> {
    /// Lists the moves that the automaton allows. Returns the parents' greatest depth.
    #[inline(always)]
    fn list_children(
        &mut self,
        parents: &[PairNode],
        automaton: &Automaton,
        tally: &mut Tally,
    ) -> u8 {
        self.parents[..parents.len()].copy_from_slice(parents);
        let (mut count, mut deepest, mut numbers) = (0_u8, 0, 0x0302_0100_u32);
        for (parent, edges) in parents.iter().zip(&mut self.edges) {
            tally.depths[usize::from(parent.depth)] += 1;
            deepest = deepest.max(parent.depth);
            *edges = automaton.row(parent.state);
            self.living[count.into()..][..4].copy_from_slice(&numbers.to_le_bytes());
            count += edges.iter().map(|edge| u8::from(edge.exists())).sum::<u8>();
            numbers += 0x0404_0404;
        }
        self.living_count = count;
        tally.generated += u64::from(count);
        deepest
    }

    /// Finds each living child's entry for its first or second test, and starts to fetch it. Its
    /// row of the index may miss the cache too, so all rows are asked for before any is read.
    #[inline(always)]
    fn fetch(&mut self, turn: usize, roles: &'a Roles<'a>) {
        let living = &self.living[..self.living_count.into()];
        for (&number, own) in living.iter().zip(&mut self.roles) {
            let number = usize::from(number);
            let parent = &self.parents[number / 4];
            let from = Cell::of(self.edges.as_flattened()[number].cell());
            let partition = usize::from(parent.slack[1] < parent.slack[0]) ^ turn;
            let role = &roles[partition][parent.homes[from as usize] as usize];
            let lookup = usize::from(role.lookup) % MAX_LOOKUPS;
            let (entry, row, blank) =
                role.slide(parent.entries[lookup], &parent.homes, from, parent.blank);
            prefetch(std::slice::from_ref(row), 0);
            *own = role;
            self.tests[number][turn] = Test {
                word: row,
                entry,
                bit: blank,
                lookup: lookup as u8,
                next_up: parent.next_up[lookup],
                slack: parent.slack[partition],
            };
        }
        for (&number, role) in living.iter().zip(&self.roles) {
            let test = &mut self.tests[usize::from(number)][turn];
            let bit = role.bit(test.entry, *test.word, test.bit);
            prefetch(role.words, bit / 64);
            (test.word, test.bit) = (&role.words[bit / 64], bit as u8);
        }
    }

    /// Reads the entries, and keeps the children that have slack enough for them.
    #[inline(always)]
    fn judge(&mut self, turn: usize) {
        let mut count = 0_u8;
        for index in 0..self.living_count {
            let number = self.living[usize::from(index)];
            let test = &mut self.tests[usize::from(number)][turn];
            let bit = (*test.word >> (test.bit % 64)) as u8;
            // What the move adds to the partition's total: 2 uphill, and 0 downhill.
            let rise = !(bit << 1 ^ test.next_up) & 2;
            let is_pruned = test.slack < rise;
            test.slack = test.slack.wrapping_sub(rise);
            test.next_up = test.next_up.wrapping_add(rise).wrapping_sub(1);
            self.living[usize::from(count)] = number;
            count += u8::from(!is_pruned);
        }
        self.living_count = count;
    }

    /// Writes a node for each living child.
    #[inline(always)]
    fn place(&self, nodes: &mut [PairNode], automaton: &Automaton, thresholds: Thresholds) {
        // No child lies at depth 0.
        let look_ahead_from = thresholds.look_ahead_from.unwrap_or(0);
        for (node, &number) in nodes.iter_mut().zip(&self.living) {
            let number = usize::from(number);
            let (parent, edge) = (&self.parents[number / 4], self.edges.as_flattened()[number]);
            let (from, depth, tests) = (Cell::of(edge.cell()), parent.depth, &self.tests[number]);
            automaton.prefetch(edge.state());
            let byte = usize::from(depth / 4) % parent.path.len();
            let (landing, home, path) =
                (parent.blank, parent.homes[from as usize], parent.path[byte]);
            let first = usize::from(parent.slack[1] < parent.slack[0]);
            let extra_slack = 2 * u8::from(depth + 1 == look_ahead_from);
            *node = *parent;
            (node.state, node.blank, node.depth) = (edge.state(), from, depth + 1);
            node.homes[landing as usize] = home;
            node.path[byte] = path | (number as u8 % 4) << (depth % 4 * 2);
            for (turn, test) in tests.iter().enumerate() {
                let lookup = usize::from(test.lookup) % MAX_LOOKUPS;
                (node.entries[lookup], node.next_up[lookup]) = (test.entry, test.next_up);
                node.slack[first ^ turn] = test.slack + extra_slack;
            }
        }
    }
}

impl Stack for PairStack<'_> {
    type Node = PairNode;

    fn node(&self, seed: &Seed) -> PairNode {
        let mut node = PairNode {
            homes: std::array::from_fn(|cell| Cell::of(seed.homes[cell].into())),
            state: seed.state,
            slack: [seed.slack[0], seed.slack[1]],
            blank: Cell::of(seed.blank.into()),
            depth: seed.choices.len() as u8,
            path: seed.choices.packed(),
            ..PairNode::default()
        };
        for (number, entry) in seed.entries.iter().enumerate() {
            node.entries[number] = SmallEntry::new(entry.tiles, entry.permutation);
            node.next_up[number] = entry.distance as u8 + 1;
        }
        node
    }

    fn choices(node: &PairNode) -> Choices {
        Choices::unpacked(&node.path, node.depth)
    }

    fn len(&self) -> usize {
        self.len
    }

    fn push(&mut self, nodes: &[PairNode]) {
        self.nodes.truncate(self.len);
        self.nodes.extend(nodes);
        self.len = self.nodes.len();
    }

    fn take(&mut self, among: usize, mut is_taken: impl FnMut() -> bool) -> Vec<PairNode> {
        let taken: Vec<_> = self.nodes.extract_if(..among, |_| is_taken()).collect();
        self.len -= taken.len();
        taken
    }

    #[inline(always)]
    fn expand_batch(&mut self, thresholds: Thresholds, tally: &mut Tally) -> Option<Choices> {
        let parents = (self.len / 4).clamp(PARENTS.0, PARENTS.1).min(self.len);
        let (first, mut deepest) = (self.len - parents, 0);
        let (lower, upper) = self.nodes[first..self.len].split_at(parents / 2);
        for (half, parents) in self.halves.iter_mut().zip([lower, upper]) {
            deepest = deepest.max(half.list_children(parents, self.automaton, tally));
            half.fetch(0, self.roles);
        }
        for half in self.halves.iter_mut() {
            half.judge(0);
            half.fetch(1, self.roles);
        }
        (self.len, tally.last_depth) = (first, deepest);
        for half in self.halves.iter_mut() {
            half.judge(1);
            let end = self.len + usize::from(half.living_count);
            if self.nodes.len() < end {
                self.nodes.resize(end, PairNode::default());
            }
            half.place(&mut self.nodes[self.len..end], self.automaton, thresholds);
            self.len = end;
        }
        let children =
            self.nodes[first..self.len].iter().take_while(|_| thresholds.may_end_below(deepest));
        children.filter(|node| self.is_goal(node)).min_by_key(|node| node.depth).map(Self::choices)
    }
}
