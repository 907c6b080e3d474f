//! One beam search: breadth-first, but each level keeps only its best positions.
//!
//! Crossings are the dearest part of the measure, and one step changes them little. So children are
//! chosen without that change, and only the chosen ones have it added.

use super::layout::Layout;
use super::rating::{Hash, Rating};
use super::scorer::Scorer;
use super::selection::{Child, Selection};
use super::target::Target;
use crate::puzzle::{Direction, Step};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::{bits, memory, prefetch};

/// Levels without a new best score after which a beam has stalled.
const PATIENCE: usize = 100;
/// Nodes between looks at the clock.
const CHECK_EVERY: usize = 1 << 14;
/// Nodes that are made and then expanded together, while they are in the cache.
const CHUNK: usize = 64;
/// Of a longer position, the processor fetches the rest by itself.
const PREFETCHED_BYTES: usize = 256;

#[derive(Clone, Copy)]
struct Node {
    hash: Hash,
    score: i32,
    /// A bit for each direction in which the blank need not go on.
    closed: u8,
}

impl Node {
    #[inline(always)]
    fn rating(self) -> Rating {
        Rating { hash: self.hash, score: self.score }
    }
}

/// A move from a level.
struct Move {
    /// Its parent's place in the level.
    parent: usize,
    /// The blank's, and the tiles that it takes along after the first.
    direction: usize,
    more_tiles: usize,
}

/// Numbers a level's moves, by parent, direction and length. A move's number is its *origin*.
#[derive(Clone, Copy)]
struct Origins {
    /// 0 if each move is one step.
    length_bits: u32,
}

impl Origins {
    fn of(target: &Target) -> Self {
        Self { length_bits: target.longest_run().next_power_of_two().ilog2() }
    }

    #[inline(always)]
    fn number(self, Move { parent, direction, more_tiles }: Move) -> usize {
        (4 * parent + direction) << self.length_bits | more_tiles
    }

    #[inline(always)]
    fn decoded(self, origin: usize) -> Move {
        let (rest, more_tiles) = (origin >> self.length_bits, origin % (1 << self.length_bits));
        Move { parent: rest / 4, direction: rest % 4, more_tiles }
    }
}

/// The positions at one depth, and their children.
struct Level {
    nodes: Vec<Node>,
    positions: Vec<u8>,
    children: Vec<Child>,
}

impl Level {
    fn with_room(nodes: usize, stride: usize, children_a_node: usize) -> Self {
        let positions = Vec::with_capacity(nodes * stride);
        let children = Vec::with_capacity(nodes * children_a_node);
        memory::prefer_huge_pages(&positions);
        memory::prefer_huge_pages(&children);
        Self { nodes: Vec::with_capacity(nodes), positions, children }
    }

    /// Rates every step of the nodes from the `first` on.
    #[inline(always)]
    fn list_steps(&mut self, first: usize, scorer: &Scorer) {
        // First the origins alone, without a branch, so that the scoring is one even loop.
        let (mut origins, mut count, stride) = ([0; 4 * CHUNK], 0, scorer.stride());
        for (node, first) in self.nodes[first..].iter().zip((4 * first as u32..).step_by(4)) {
            let exits = scorer.exits(node.hash.blank()) & !node.closed;
            for direction in 0..4 {
                origins[count % (4 * CHUNK)] = first + direction;
                count += usize::from(exits >> direction & 1);
            }
        }
        for &origin in &origins[..count] {
            let parent = origin as usize / 4;
            let position = &self.positions[parent * stride..][..stride];
            let Rating { hash, score } =
                scorer.rate(position, self.nodes[parent].rating(), origin as usize);
            self.children.push(Child { hash, score, origin });
        }
    }

    /// The same in multi-tile moves. Each run is the one before it and a step more.
    #[inline(always)]
    fn list_runs(&mut self, first: usize, scorer: &Scorer, origins: Origins) {
        let stride = scorer.stride();
        let mut moved = vec![0; stride];
        for (parent, node) in self.nodes.iter().enumerate().skip(first) {
            for direction in bits(u64::from(!node.closed % 16)) {
                moved.copy_from_slice(&self.positions[parent * stride..][..stride]);
                let mut rating = node.rating();
                let mut origin = origins.number(Move { parent, direction, more_tiles: 0 }) as u32;
                while scorer.exits(rating.hash.blank()) >> direction & 1 == 1 {
                    let blank = rating.hash.blank();
                    rating = scorer.rate(&moved, rating, direction);
                    scorer.apply(&mut moved, blank, direction);
                    self.children.push(Child { hash: rating.hash, score: rating.score, origin });
                    origin += 1;
                }
            }
        }
    }

    #[inline(always)]
    fn list_children(&mut self, first: usize, scorer: &Scorer, origins: Origins) {
        match origins.length_bits {
            0 => self.list_steps(first, scorer),
            1.. => self.list_runs(first, scorer, origins),
        }
    }

    /// Adds some children of the level above as nodes. Meanwhile it fetches the parents of the
    /// `upcoming` ones, and the room where they will lie.
    #[inline(always)]
    fn adopt(
        &mut self,
        children: &[Child],
        upcoming: &[Child],
        above: &Self,
        scorer: &Scorer,
        origins: Origins,
    ) {
        let (start, stride) = (self.positions.len(), scorer.stride());
        for child in children {
            let parent = origins.decoded(child.origin as usize).parent;
            self.positions.extend_from_slice(&above.positions[parent * stride..][..stride]);
        }
        // A second run on the same axis would add nothing.
        let closes_ahead = u8::from(origins.length_bits > 0);
        let mut upcoming = upcoming.iter();
        let positions = self.positions[start..].chunks_exact_mut(stride);
        for (&Child { hash, mut score, origin }, position) in children.iter().zip(positions) {
            if let Some(child) = upcoming.next() {
                let parent = origins.decoded(child.origin as usize).parent;
                prefetch(&above.nodes, parent);
                for line in (0..stride.min(PREFETCHED_BYTES)).step_by(64) {
                    prefetch(&above.positions, parent * stride + line);
                    prefetch(position, CHUNK * stride + line);
                }
            }
            let Move { parent, direction, more_tiles } = origins.decoded(origin as usize);
            let mut blank = above.nodes[parent].hash.blank();
            for _ in 0..more_tiles + 1 {
                let (cell, crossings) = scorer.make(position, blank, direction);
                (blank, score) = (cell, score + crossings);
            }
            self.nodes.push(Node {
                hash,
                score,
                closed: 8 >> direction | closes_ahead << direction,
            });
        }
    }
}

/// How a beam ended, with the steps to the goal or else to the best position that it saw.
pub(super) enum BeamEnd {
    Solved(Vec<Step>),
    Stalled(Vec<Step>),
    OutOfDepth(Vec<Step>),
}

pub(super) struct Beam<'a> {
    scorer: &'a Scorer<'a>,
    origins: Origins,
    level: Level,
    spare: Level,
    selection: Selection,
    /// For each level, a bit at each child's origin. Children keep their parents' order, so in steps
    /// half a byte a node is enough to trace a path back.
    ancestry: Vec<Vec<u64>>,
    pub expanded: u64,
    pub generated: u64,
}

/// The memory that a beam takes for each unit of its width.
pub(super) fn bytes_a_width(target: &Target, depth: usize) -> usize {
    let (position, lengths) =
        (Layout::of(target.puzzle.size()).bytes(), 1 << Origins::of(target).length_bits);
    let node = position + size_of::<Node>() + target.most_children() * size_of::<Child>();
    Selection::most_kept(2 * node) + Selection::BYTES_A_WIDTH + lengths * depth / 2
}

impl<'a> Beam<'a> {
    pub fn new(scorer: &'a Scorer, target: &Target, max_width: usize) -> Self {
        let ((position, hash), origins) = (scorer.position(target), Origins::of(target));
        let [mut level, spare] = [(); 2].map(|()| {
            Level::with_room(
                Selection::most_kept(max_width),
                scorer.stride(),
                target.most_children(),
            )
        });
        level.nodes.push(Node { hash, score: 0, closed: 0 });
        level.positions.extend(position);
        level.list_children(0, scorer, origins);
        let selection =
            Selection::new(max_width, scorer.cell_limit(), target.handicap_a_doubling());
        Self {
            scorer,
            origins,
            level,
            spare,
            selection,
            ancestry: Vec::new(),
            expanded: 0,
            generated: 0,
        }
    }

    /// Searches from an unsolved board. `width` is told how many positions each level holds, and says
    /// how wide the next may be.
    pub fn run(
        &mut self,
        max_depth: usize,
        limiter: &Limiter,
        mut width: impl FnMut(usize) -> usize,
    ) -> Result<BeamEnd, Halt> {
        let (mut best_score, mut best_depth, mut best_node) = (0, 0, 0);
        for depth in 1..=max_depth {
            let Level { nodes, children, .. } = &mut self.level;
            let width = width(nodes.len());
            self.expanded += nodes.len() as u64;
            self.generated += children.len() as u64;
            if let Some(goal) = children.iter().find(|own| self.scorer.is_goal(own.hash)) {
                let last = self.origins.decoded(goal.origin as usize);
                let mut steps = self.steps_to(depth - 1, last.parent);
                steps.extend(steps_of(&last));
                return Ok(BeamEnd::Solved(steps));
            }
            self.selection.narrow(children, width);
            self.advance(limiter)?;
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

    /// Makes the next level from the children that are left.
    fn advance(&mut self, limiter: &Limiter) -> Result<(), Halt> {
        let (old, next, scorer, origins) =
            (&self.level, &mut self.spare, self.scorer, self.origins);
        next.nodes.clear();
        next.positions.clear();
        next.children.clear();
        for children in old.children.chunks(CHECK_EVERY >> origins.length_bits) {
            limiter.check()?;
            limiter.instructions.run(
                #[inline(always)]
                || {
                    let mut chunks = children.chunks(CHUNK).peekable();
                    while let Some(children) = chunks.next() {
                        let upcoming = chunks.peek().copied().unwrap_or_default();
                        let first = next.nodes.len();
                        next.adopt(children, upcoming, old, scorer, origins);
                        next.list_children(first, scorer, origins);
                    }
                },
            );
        }
        let mut taken = vec![0_u64; ((4 * old.nodes.len()) << origins.length_bits).div_ceil(64)];
        for &Child { origin, .. } in &old.children {
            taken[origin as usize / 64] |= 1 << (origin % 64);
        }
        self.ancestry.push(taken);
        std::mem::swap(&mut self.level, &mut self.spare);
        Ok(())
    }

    /// The steps from the root to the node at some place in the level of `depth`.
    pub fn steps_to(&self, depth: usize, mut place: usize) -> Vec<Step> {
        let mut steps = Vec::with_capacity(depth + 1);
        for origins in self.ancestry[..depth].iter().rev() {
            let mut word = 0;
            while let Some(rest) = place.checked_sub(origins[word].count_ones() as usize) {
                (place, word) = (rest, word + 1);
            }
            let origin =
                64 * word + bits(origins[word]).nth(place).expect("the word has enough bits");
            let own = self.origins.decoded(origin);
            steps.extend(steps_of(&own));
            place = own.parent;
        }
        steps.reverse();
        steps
    }
}

/// The tiles go against the blank.
fn steps_of(own: &Move) -> impl Iterator<Item = Step> + use<> {
    std::iter::repeat_n(Step::Tile(Direction::ALL[own.direction].opposite()), own.more_tiles + 1)
}
