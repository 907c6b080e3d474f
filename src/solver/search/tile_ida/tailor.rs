//! Chooses, from a pool of partitions, the few that make the coming iteration cheapest.
//!
//! More partitions prune more nodes but make each node dearer, and which ones prune best depends on
//! the board. So a weighted sample of the search tree is drawn level by level, in the manner of
//! P. C. Chen's "Heuristic Sampling" (1992), a refinement of Knuth's estimate of a tree's size. Each
//! sampled node knows which partitions have not pruned it, so the tree's size under any choice of
//! partitions is the weight of the nodes that none of them prunes. A greedy choice then minimises
//! the predicted time. The choice affects only speed, never the answer.

use rand::RngExt;
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::puzzle::{Catalogue, Tile, seeded};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::machine::bits;
use crate::solver::tables::{Automaton, Edge, PatternSet, Places, Pool};

/// What the search's nodes have room for at their usual size.
pub(super) const MAX_LOOKUPS: usize = 28;
const MAX_PARTITIONS: usize = 16;
/// A node's time on one core, roughly: a fixed part, and a part for each lookup in the heuristic.
const NODE_SECONDS: f64 = 80e-9;
const LOOKUP_SECONDS: f64 = 6e-9;
/// The choice suits its sample better than the tree: twice as well at this width, as measured.
const OVERFITTING_WIDTH: f64 = 50.0;
/// How much a subtree grows with each move of slack.
const GROWTH: f64 = 2.3;

/// A node is spared by all of the chosen partitions about as often as by this many at random.
const EFFECTIVE_PARTITIONS: i32 = 3;

type Partitions = [u64; Pool::MAX_PARTITIONS / 64];

fn members(set: &Partitions) -> impl Iterator<Item = usize> {
    (0..).step_by(64).zip(*set).flat_map(|(first, word)| bits(word).map(move |bit| first + bit))
}

/// Stands for `weight` nodes of the tree.
#[derive(Clone, Copy)]
struct Sample {
    not_pruned_by: Partitions,
    weight: f64,
}

#[derive(Clone, Copy)]
struct Walker {
    sample: Sample,
    /// How much of a well-chosen tree probably lies below each node that it stands for.
    subtree_size: f64,
    state: u32,
    homes: [u8; Catalogue::MAX_CELLS],
    places: Places,
    distances: [u8; Pool::MAX_LOOKUPS],
}

pub(super) fn node_seconds(lookups: usize) -> f64 {
    NODE_SECONDS + LOOKUP_SECONDS * lookups as f64
}

pub(super) struct Tailored {
    pub set: PatternSet,
    /// What the iteration is predicted to take on one core.
    pub seconds: f64,
}

/// The iteration that is to be sampled, with `width` nodes at each depth.
#[derive(Clone, Copy)]
pub(super) struct Sampling<'a> {
    pub bound: u32,
    pub width: usize,
    pub automaton: &'a Automaton,
    pub limiter: &'a Limiter,
}

/// `None` if the pool has no partition.
pub(super) fn tailor(pool: &Pool, homes: &[Tile], by: Sampling) -> Result<Option<Tailored>, Halt> {
    let (samples, Sampling { width, limiter, .. }) = (sample_tree(pool, homes, by)?, by);
    let mut chosen = Vec::new();
    let mut seconds = extend(pool, &samples, &mut chosen, limiter)?;
    // Early picks were made without knowing the later ones, so each is reconsidered once.
    for _ in 0..chosen.len() {
        chosen.remove(0);
        seconds = extend(pool, &samples, &mut chosen, limiter)?;
    }
    let seconds = seconds * (1.0 + OVERFITTING_WIDTH / width as f64);
    Ok((!chosen.is_empty()).then(|| Tailored { set: pool.select(&chosen), seconds }))
}

fn sample_tree(pool: &Pool, homes: &[Tile], by: Sampling) -> Result<Vec<Sample>, Halt> {
    let Sampling { bound, width, automaton, limiter } = by;
    let (places, blank) = (PatternSet::places(homes), pool.blank);
    let mut root = Walker {
        sample: Sample { not_pruned_by: Partitions::default(), weight: 1.0 },
        subtree_size: 1.0,
        state: places[blank].into(),
        homes: std::array::from_fn(|cell| homes.get(cell).map_or(0, |&home| home as u8)),
        places,
        distances: [0; Pool::MAX_LOOKUPS],
    };
    (0..pool.partitions.len()).for_each(|p| root.sample.not_pruned_by[p / 64] |= 1 << (p % 64));
    for (distance, lookup) in root.distances.iter_mut().zip(&pool.lookups) {
        *distance = lookup.distance(&places, blank) as u8;
    }
    let holding = |home: usize| -> Vec<usize> {
        (0..pool.lookups.len()).filter(|&l| pool.lookups[l].covers() >> home & 1 == 1).collect()
    };
    let affected: Vec<_> = (0..homes.len()).map(holding).collect();
    let shrink: Vec<f64> = (0..=bound as i32).map(|slack| GROWTH.powi(-slack)).collect();
    judge(pool, &mut root, bound, &shrink);

    let (mut samples, mut level, mut random) = (Vec::new(), vec![root], seeded(0));
    for moves_left in (0..bound).rev() {
        let child = |parent: &Walker, edge: Edge| {
            let (mut child, to) = (*parent, parent.places[blank]);
            let home = parent.homes[edge.cell()];
            child.state = edge.state();
            child.homes[usize::from(to)] = home;
            child.places.swap(blank, home.into());
            // All are prefetched before any is read.
            let (lookups, places) = (&affected[usize::from(home)], &child.places);
            let entries: SmallVec<[usize; 64]> =
                lookups.iter().map(|&l| pool.lookups[l].fetch(places, blank)).collect();
            for (&lookup, entry) in lookups.iter().zip(entries) {
                let before = child.distances[lookup].into();
                child.distances[lookup] = pool.lookups[lookup].table.step_to(before, entry) as u8;
            }
            judge(pool, &mut child, moves_left, &shrink);
            (child.subtree_size > 0.0).then_some(child)
        };
        limiter.check()?;
        let mut children: Vec<_> = (level.par_iter().with_min_len(32))
            .flat_map_iter(|parent| {
                automaton.edges(parent.state).filter_map(|edge| child(parent, edge))
            })
            .collect();
        samples.extend(children.iter().map(|child| child.sample));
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
    Ok(samples)
}

/// Drops the partitions that prune the walker, and rates what is left.
fn judge(pool: &Pool, walker: &mut Walker, moves_left: u32, shrink: &[f64]) {
    let (before, mut not_pruned, mut tightness) = (walker.sample.not_pruned_by, 0, 0.0);
    for partition in members(&before) {
        let sum: u32 =
            pool.partitions[partition].iter().map(|&l| u32::from(walker.distances[l])).sum();
        match moves_left.checked_sub(sum) {
            Some(slack) => {
                (not_pruned, tightness) = (not_pruned + 1, tightness + shrink[slack as usize])
            }
            None => walker.sample.not_pruned_by[partition / 64] &= !(1 << (partition % 64)),
        }
    }
    // The tightest partitions decide a subtree's size, and a node that many prune is unlikely
    // to be spared by all of those that end up chosen.
    let share = f64::from(not_pruned) / pool.partitions.len() as f64;
    let size = share.powi(EFFECTIVE_PARTITIONS) * f64::from(not_pruned) / tightness;
    walker.subtree_size = if not_pruned == 0 { 0.0 } else { size };
}

/// Adds the partition that lowers the predicted time the most, for as long as one does.
/// Returns that time.
fn extend(
    pool: &Pool,
    samples: &[Sample],
    chosen: &mut Vec<usize>,
    limiter: &Limiter,
) -> Result<f64, Halt> {
    let is_not_pruned =
        |sample: &Sample, p: usize| sample.not_pruned_by[p / 64] >> (p % 64) & 1 == 1;
    let mut left: Vec<_> =
        samples.iter().filter(|s| chosen.iter().all(|&p| is_not_pruned(s, p))).collect();
    let time =
        |nodes: f64, lookups: u128| (1.0 + nodes) * node_seconds(lookups.count_ones() as usize);
    loop {
        let mut nodes = vec![0.0; pool.partitions.len()];
        for chunk in left.chunks(10_000) {
            limiter.check()?;
            chunk.iter().for_each(|s| members(&s.not_pruned_by).for_each(|p| nodes[p] += s.weight));
        }
        let held = pool.lookups_of(chosen);
        let now = chosen.first().map_or(f64::INFINITY, |&p| time(nodes[p], held));
        let candidates = (0..nodes.len()).map(|p| (p, held | pool.lookups_of(&[p])));
        let best = candidates
            .filter(|(_, lookups)| lookups.count_ones() as usize <= MAX_LOOKUPS)
            .map(|(p, lookups)| (p, time(nodes[p], lookups)))
            .min_by(|a, b| a.1.total_cmp(&b.1));
        let Some((best, _)) = best.filter(|&(_, time)| time < now && chosen.len() < MAX_PARTITIONS)
        else {
            return Ok(now);
        };
        chosen.push(best);
        left.retain(|sample| is_not_pruned(sample, best));
    }
}
