//! One beam search: breadth-first, but each level keeps only its best positions.
//!
//! Positions are told apart by hashes alone. That is safe here, unlike in a proof: a collision can
//! only cost the beam a position.

use super::scorer::{Effect, Scorer};
use crate::puzzle::{Direction, Step, TilePuzzle};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{Narrow, bits, memory, prefetch};

/// Levels without a new best score after which a beam has stalled.
const PATIENCE: usize = 100;
const SCORE_BUCKETS: usize = 512;
/// Nodes between looks at the clock.
const CHECK_EVERY: usize = 1 << 14;
/// How many children ahead the table of seen positions is prefetched.
const LOOKAHEAD: usize = 12;

#[derive(Clone, Copy)]
struct Node {
    hash: u64,
    score: i32,
    blank: u16,
    /// A bit for the direction that would undo its move.
    undo: u8,
}

#[derive(Clone, Copy, Default)]
struct Child {
    hash: u64,
    effect: Effect,
    /// Four times its parent's place in the level, plus the blank's direction.
    origin: u32,
}

/// The positions at one depth.
pub(super) struct Level<C> {
    nodes: Vec<Node>,
    pub positions: Vec<C>,
}

impl<C> Level<C> {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }
}

/// How a beam ended, with the steps to the goal or else to the best position that it saw.
pub(super) enum BeamEnd {
    Solved(Vec<Step>),
    Stalled(Vec<Step>),
    OutOfDepth(Vec<Step>),
}

pub(super) struct Beam<'a, C> {
    scorer: &'a Scorer<'a>,
    level: Level<C>,
    spare: Level<C>,
    children: Vec<Child>,
    /// The low half of a recent position's hash, at the slot that the high bits choose.
    seen: Vec<u32>,
    /// For each level, a bit at each child's origin. Children keep their parents' order, so half a
    /// byte a node is enough to trace a path back.
    ancestry: Vec<Vec<u64>>,
    /// How many children it took, at the last level, to get one that was new.
    children_a_survivor: f64,
    pub expanded: u64,
    pub generated: u64,
}

/// The memory that a beam takes for each unit of its width.
pub(super) fn bytes_a_width(cells: usize, depth: usize) -> usize {
    let position = if cells <= 64 { 2 * cells } else { 4 * cells };
    // A level may hold half as many again as was asked, and the table is a power of two.
    3 * (position + size_of::<Node>()) + 4 * size_of::<Child>() + size_of::<[u32; 8]>() + depth / 2
}

impl<'a, C: Narrow> Beam<'a, C> {
    pub fn new(scorer: &'a Scorer, puzzle: &TilePuzzle, max_width: usize) -> Self {
        let (positions, hash) = scorer.position(puzzle);
        let root = Node { hash, score: 0, blank: puzzle.board.blank() as u16, undo: 0 };
        let seen = vec![0; (4 * max_width).next_power_of_two().max(1 << 10)];
        memory::prefer_huge_pages(&seen);
        Self {
            scorer,
            level: Level { nodes: vec![root], positions },
            spare: Level { nodes: Vec::new(), positions: Vec::new() },
            children: Vec::new(),
            seen,
            ancestry: Vec::new(),
            children_a_survivor: 1.0,
            expanded: 0,
            generated: 0,
        }
    }

    /// Searches from an unsolved board. `width` is shown each level, and says how wide the next
    /// may be.
    pub fn run(
        &mut self,
        max_depth: usize,
        limiter: &Limiter,
        mut width: impl FnMut(&Level<C>) -> usize,
    ) -> Result<BeamEnd, Halt> {
        let (mut best_score, mut best_depth, mut best_node) = (0, 0, 0);
        for depth in 1..=max_depth {
            let width = width(&self.level);
            let count = self.list_children(limiter)?;
            if let Some(goal) = self.children[..count].iter().find(|child| child.hash == 0) {
                let mut steps = self.steps_to(depth - 1, goal.origin as usize / 4);
                steps.push(step(goal.origin as usize));
                return Ok(BeamEnd::Solved(steps));
            }
            let count = self.keep_best(count, width);
            self.advance(count, width + width / 2);
            let scores = self.level.nodes.iter().map(|node| node.score);
            match scores.zip(0..).min() {
                Some((score, node)) if score < best_score => {
                    (best_score, best_depth, best_node) = (score, depth, node);
                }
                Some(_) if depth < best_depth + PATIENCE => {}
                _ => return Ok(BeamEnd::Stalled(self.steps_to(best_depth, best_node))),
            }
        }
        Ok(BeamEnd::OutOfDepth(self.steps_to(best_depth, best_node)))
    }

    /// Scores every move of the level, and returns how many there are.
    fn list_children(&mut self, limiter: &Limiter) -> Result<usize, Halt> {
        let (scorer, level, mut count) = (self.scorer, &self.level, 0);
        if self.children.len() < 4 * level.len() {
            self.children.resize(4 * level.len(), Child::default());
        }
        // First the origins alone, without a branch, so that the scoring is one even loop.
        for (node, first) in level.nodes.iter().zip((0..).step_by(4)) {
            let exits = scorer.exits(node.blank.into()) & !u32::from(node.undo);
            for direction in 0..4 {
                self.children[count].origin = first + direction;
                count += (exits >> direction & 1) as usize;
            }
        }
        for children in self.children[..count].chunks_mut(CHECK_EVERY) {
            limiter.check()?;
            for child in children {
                let (parent, stride) = (child.origin as usize / 4, scorer.stride());
                let (node, position) =
                    (level.nodes[parent], &level.positions[parent * stride..][..stride]);
                let effect = scorer.effect(position, node.blank.into(), child.origin as usize);
                child.effect = Effect { score: node.score + effect.score, ..effect };
                let (home, from) = (effect.home.into(), effect.blank.into());
                child.hash = scorer.rehash(node.hash, home, from, node.blank.into());
            }
        }
        self.expanded += level.len() as u64;
        self.generated += count as u64;
        Ok(count)
    }

    /// Moves enough of the lowest scores for `width` new positions to the front, in their order,
    /// and returns how many those are.
    fn keep_best(&mut self, count: usize, width: usize) -> usize {
        let (children, wanted) =
            (&mut self.children[..count], (width as f64 * self.children_a_survivor) as usize);
        if count <= wanted {
            return count;
        }
        let scores = || children.iter().map(|child| child.effect.score);
        let (least, most) = (scores().min().unwrap_or(0), scores().max().unwrap_or(0));
        let shift = (((most - least) as usize / SCORE_BUCKETS) + 1).next_power_of_two().ilog2();
        let bucket = |score: i32| ((score - least) >> shift) as usize;
        let mut histogram = [0; SCORE_BUCKETS];
        scores().for_each(|score| histogram[bucket(score)] += 1);
        let (mut last, mut ties) = (0, wanted);
        while ties > histogram[last] {
            ties -= histogram[last];
            last += 1;
        }
        let mut kept = 0;
        for index in 0..count {
            let own = bucket(children[index].effect.score);
            let is_tie = (own == last) & (ties > 0);
            children[kept] = children[index];
            kept += usize::from((own < last) | is_tie);
            ties -= usize::from(is_tie);
        }
        kept
    }

    /// Makes the next level from the first `count` children, less those that were seen lately.
    fn advance(&mut self, count: usize, max_width: usize) {
        let (children, slot_shift) = (&mut self.children[..count], 64 - self.seen.len().ilog2());
        let mut new = 0;
        for index in 0..count {
            let slot = |child: &Child| (child.hash >> slot_shift) as usize;
            prefetch(&self.seen, slot(&children[(index + LOOKAHEAD).min(count - 1)]));
            let child = children[index];
            children[new] = child;
            let before = std::mem::replace(&mut self.seen[slot(&child)], child.hash as u32);
            new += usize::from(before != child.hash as u32);
        }
        self.children_a_survivor = (count as f64 / new.max(1) as f64).min(2.0);

        let (old, next, stride) = (&self.level, &mut self.spare, self.scorer.stride());
        let mut origins = vec![0_u64; (4 * old.len()).div_ceil(64)];
        next.nodes.clear();
        next.positions.clear();
        for &Child { hash, effect, origin } in &children[..new.min(max_width)] {
            let (parent, direction) = (origin as usize / 4, origin as usize % 4);
            let start = next.positions.len();
            next.positions.extend_from_slice(&old.positions[parent * stride..][..stride]);
            let (before, Effect { score, blank, .. }) = (old.nodes[parent].blank.into(), effect);
            self.scorer.apply(&mut next.positions[start..], before, direction, effect);
            next.nodes.push(Node { hash, score, blank, undo: 8 >> direction });
            origins[origin as usize / 64] |= 1 << (origin % 64);
        }
        self.ancestry.push(origins);
        std::mem::swap(&mut self.level, &mut self.spare);
    }

    /// The steps from the root to the node at some place in the level of `depth`.
    fn steps_to(&self, depth: usize, mut place: usize) -> Vec<Step> {
        let mut steps = Vec::with_capacity(depth + 1);
        for origins in self.ancestry[..depth].iter().rev() {
            let mut word = 0;
            while let Some(rest) = place.checked_sub(origins[word].count_ones() as usize) {
                (place, word) = (rest, word + 1);
            }
            let origin =
                64 * word + bits(origins[word]).nth(place).expect("the word has enough bits");
            steps.push(step(origin));
            place = origin / 4;
        }
        steps.reverse();
        steps
    }
}

/// The tile goes against the blank.
fn step(origin: usize) -> Step {
    Step::Tile(Direction::ALL[origin % 4].opposite())
}
