//! A weighted sample of an iteration's tree, drawn level by level in the manner of P. C. Chen's
//! "Heuristic Sampling" (1992), a refinement of Knuth's estimate of a tree's size.

use rand::RngExt;
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::puzzle::{Catalogue, Tile, seeded};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::bits;
use crate::solver::tables::{Automaton, Edge, PatternSet, Places, Pool};

/// How much a subtree grows with each move of slack.
const GROWTH: f64 = 2.3;

/// A node is spared by all of the chosen partitions about as often as by this many at random.
const EFFECTIVE_PARTITIONS: i32 = 3;

type Partitions = [u64; Pool::MAX_PARTITIONS / 64];

#[inline(always)]
pub(super) fn members<const WORDS: usize>(set: &[u64; WORDS]) -> impl Iterator<Item = usize> {
    (0..).step_by(64).zip(*set).flat_map(|(first, word)| bits(word).map(move |bit| first + bit))
}

/// Stands for `weight` nodes of the tree.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub not_pruned_by: Partitions,
    pub weight: f64,
}

/// The same for a node that no partition prunes.
pub(super) struct Excesses {
    /// By lookup, half of its distance less its tiles' Manhattan distances.
    pub halves: SmallVec<[u8; 32]>,
    /// The moves that the bound leaves, less the board's Manhattan distance.
    pub room: u8,
    pub weight: f64,
}

#[derive(Clone, Copy)]
struct Walker {
    sample: Sample,
    /// How much of a well-chosen tree probably lies below each node that it stands for.
    subtree_size: f64,
    state: u32,
    homes: [u8; Catalogue::MAX_CELLS],
    places: Places,
    /// The lookups of the partitions that have not pruned it. Only their distances are kept up.
    needed: u128,
    distances: [u8; Pool::MAX_LOOKUPS],
}

impl Walker {
    /// Brings some distances up to date after a step. All are prefetched before any is read.
    #[inline(always)]
    fn look_up(&mut self, pool: &Pool, lookups: &[u64; 2]) {
        let mut entries = [0; Pool::MAX_LOOKUPS];
        for lookup in members(lookups) {
            entries[lookup] = pool.lookups[lookup].fetch(&self.places, pool.blank);
        }
        for lookup in members(lookups) {
            let (table, distance) = (&pool.lookups[lookup].table, &mut self.distances[lookup]);
            *distance = table.step_to((*distance).into(), entries[lookup]) as u8;
        }
    }
}

/// The iteration that is to be sampled, with `width` nodes at each depth.
#[derive(Clone, Copy)]
pub(super) struct Sampling<'a> {
    pub bound: u32,
    pub width: usize,
    pub automaton: &'a Automaton,
    pub limiter: &'a Limiter,
}

/// Of the nodes that some partition of the pool spares.
pub(super) fn sample_for_any(
    pool: &Pool,
    homes: &[Tile],
    by: Sampling,
) -> Result<Vec<Sample>, Halt> {
    let mut samples = Vec::new();
    walk(pool, homes, by, 1, |walker, _| samples.push(walker.sample))?;
    Ok(samples)
}

/// Of the nodes that all of them spare.
pub(super) fn sample_for_all(
    pool: &Pool,
    homes: &[Tile],
    by: Sampling,
) -> Result<Vec<Excesses>, Halt> {
    let (size, mut samples) = (pool.lookups[0].table.spec.size, Vec::new());
    let patterns: Vec<_> = pool.lookups.iter().map(|lookup| lookup.covers()).collect();
    walk(pool, homes, by, pool.partitions.len(), |walker, moves_left| {
        let mut away = [0; Catalogue::MAX_CELLS];
        for home in (0..size.cells()).filter(|&home| home != pool.blank) {
            away[home] = size.distance(walker.places[home].into(), home) as u8;
        }
        let half_excess = |(&tiles, distance): (&u64, u8)| {
            (distance - bits(tiles).map(|home| away[home]).sum::<u8>()) / 2
        };
        samples.push(Excesses {
            halves: patterns.iter().zip(walker.distances).map(half_excess).collect(),
            room: moves_left as u8 - away.iter().sum::<u8>(),
            weight: walker.sample.weight,
        });
    })?;
    Ok(samples)
}

/// Visits sampled nodes that at least `sparing` partitions spare, each with the moves left to it.
fn walk(
    pool: &Pool,
    homes: &[Tile],
    by: Sampling,
    sparing: usize,
    mut visit: impl FnMut(&Walker, u32),
) -> Result<(), Halt> {
    let Sampling { bound, width, automaton, limiter } = by;
    let (places, blank) = (PatternSet::places(homes), pool.blank);
    let mut root = Walker {
        sample: Sample { not_pruned_by: Partitions::default(), weight: 1.0 },
        subtree_size: 1.0,
        state: places[blank].into(),
        homes: std::array::from_fn(|cell| homes.get(cell).map_or(0, |&home| home as u8)),
        places,
        needed: 0,
        distances: [0; Pool::MAX_LOOKUPS],
    };
    (0..pool.partitions.len()).for_each(|p| root.sample.not_pruned_by[p / 64] |= 1 << (p % 64));
    for (distance, lookup) in root.distances.iter_mut().zip(&pool.lookups) {
        *distance = lookup.distance(&places, blank) as u8;
    }
    let holding = |home: usize| -> u128 {
        pool.lookups.iter().zip(0..).map(|(own, l)| u128::from(own.covers() >> home & 1) << l).sum()
    };
    let affected: Vec<_> = (0..homes.len()).map(holding).collect();
    let judge = Judge::new(pool, bound);
    judge.rate(&mut root, bound);

    let (mut level, mut random) = (vec![root], seeded(0));
    for moves_left in (0..bound).rev() {
        let child = |parent: &Walker, edge: Edge| {
            let (mut child, to) = (*parent, parent.places[blank]);
            let home = parent.homes[edge.cell()];
            child.state = edge.state();
            child.homes[usize::from(to)] = home;
            child.places.swap(blank, home.into());
            let lookups = affected[usize::from(home)] & parent.needed;
            let lookups = [lookups as u64, (lookups >> 64) as u64];
            limiter.instructions.run(
                #[inline(always)]
                || child.look_up(pool, &lookups),
            );
            judge.rate(&mut child, moves_left);
            let spared: u32 = child.sample.not_pruned_by.iter().map(|word| word.count_ones()).sum();
            (spared as usize >= sparing).then_some(child)
        };
        limiter.check()?;
        let mut children: Vec<_> = (level.par_iter().with_min_len(32))
            .flat_map_iter(|parent| {
                automaton.edges(parent.state).filter_map(|edge| child(parent, edge))
            })
            .collect();
        children.iter().for_each(|child| visit(child, moves_left));
        // Each child goes on with a chance in step with its share, and then weighs more for it.
        let total: f64 =
            children.iter().map(|child| child.sample.weight * child.subtree_size).sum();
        let mut carried = random.random::<f64>();
        children.retain_mut(|child| {
            let chance = (width as f64 * child.sample.weight * child.subtree_size / total).min(1.0);
            child.sample.weight /= chance;
            carried += chance;
            let goes_on = carried >= 1.0;
            carried = carried.fract();
            goes_on
        });
        level = children;
    }
    Ok(())
}

struct Judge<'a> {
    pool: &'a Pool,
    /// By partition.
    lookups: Vec<u128>,
    /// By slack, the inverse of a subtree's size.
    shrink: Vec<f64>,
}

impl<'a> Judge<'a> {
    fn new(pool: &'a Pool, bound: u32) -> Self {
        let lookups = (0..pool.partitions.len()).map(|own| pool.lookups_of(&[own])).collect();
        Self {
            pool,
            lookups,
            shrink: (0..=bound as i32).map(|slack| GROWTH.powi(-slack)).collect(),
        }
    }

    /// Drops the partitions that prune the walker, and rates what is left.
    fn rate(&self, walker: &mut Walker, moves_left: u32) {
        let (before, mut not_pruned, mut tightness) = (walker.sample.not_pruned_by, 0, 0.0);
        walker.needed = 0;
        for partition in members(&before) {
            let distances =
                self.pool.partitions[partition].iter().map(|&l| u32::from(walker.distances[l]));
            match moves_left.checked_sub(distances.sum()) {
                Some(slack) => {
                    (not_pruned, tightness) =
                        (not_pruned + 1, tightness + self.shrink[slack as usize]);
                    walker.needed |= self.lookups[partition];
                }
                None => walker.sample.not_pruned_by[partition / 64] &= !(1 << (partition % 64)),
            }
        }
        // The tightest partitions decide a subtree's size, and a node that many prune is unlikely
        // to be spared by all of those that end up chosen.
        let share = f64::from(not_pruned) / self.lookups.len() as f64;
        let size = share.powi(EFFECTIVE_PARTITIONS) * f64::from(not_pruned) / tightness;
        walker.subtree_size = if not_pruned == 0 { 0.0 } else { size };
    }
}
