//! A*, weighted A*, greedy and depth-first search, which differ only in the node they take next.

use super::buckets::Buckets;
use super::store::{NodeId, Probe, ShortTrail, Store, shorten};
use crate::solver::meter::Meter;
use crate::solver::progress::Side;
use crate::solver::space::{Estimator, Space};
use crate::solver::watch::Halt;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ranking {
    /// Depth-first search.
    Newest,
    /// Greedy search.
    Estimate,
    /// Weighted A*. Rounding the product down keeps its bound.
    Weighted(f64),
    /// A*.
    Total,
}

impl Ranking {
    #[inline(always)]
    fn priority(self, depth: u32, estimate: u32) -> u32 {
        match self {
            Self::Total => depth + estimate,
            Self::Weighted(weight) => depth + (weight * f64::from(estimate)) as u32,
            Self::Estimate => estimate,
            Self::Newest => 0,
        }
    }
}

struct Open<M> {
    id: NodeId,
    trail: ShortTrail,
    memo: M,
}

pub(super) fn search<S: Space, E: Estimator<S>>(
    space: &S,
    estimator: &E,
    ranking: Ranking,
    meter: &mut Meter,
) -> Result<Vec<S::State>, Halt> {
    // Reopening keeps A* exact under an inconsistent heuristic, and a length limit complete.
    let reopens = matches!(ranking, Ranking::Total | Ranking::Weighted(_))
        || meter.control.limits.max_length.is_some();
    let start = space.start();
    let (mut store, mut open, mut children) = (Store::new(start), Buckets::new(), Vec::new());
    let memo = estimator.measure(&start);
    let root = Open { id: 0, trail: shorten(space.fresh_trail(&start)), memo };
    open.push(ranking.priority(0, estimator.value(memo)), root);
    let (mut highest, mut cut) = (None, false);

    while let Some((priority, node)) = open.pop() {
        if let Some((_, next)) = open.peek() {
            store.prefetch_node(next.id);
        }
        if store.is_closed(node.id) {
            continue;
        }
        store.close(node.id);
        if highest < Some(priority) {
            highest = Some(priority);
            match ranking {
                Ranking::Total => meter.prove(priority)?,
                // Some open node lies on a shortest path, at no more than weight × its length.
                Ranking::Weighted(weight) => meter.prove((f64::from(priority) / weight) as u32)?,
                Ranking::Estimate | Ranking::Newest => {}
            }
        }
        meter.hold(store.len());
        if space.is_goal(&store.state(node.id)) {
            return Ok(store.path(node.id));
        }
        meter.expand(store.depth(node.id), Side::Forward)?;
        let depth = store.depth(node.id) + 1;
        children.clear();
        store.expand(space, node.id, node.trail, &mut children);
        meter.counts.generated += children.len() as u64;
        store.make_room(children.len(), open.bytes(), meter)?;

        for child in &children {
            let probe = store.probe(&child.state, child.hash);
            if matches!(probe, Probe::Known(id) if !reopens || store.depth(id) <= depth) {
                continue;
            }
            let memo = estimator.update(node.memo, &child.state, child.change);
            let estimate = estimator.value(memo);
            if depth + estimate > meter.max_length {
                cut = true;
                continue;
            }
            let id = match probe {
                Probe::New(vacancy) => store.add(vacancy, child.state, node.id, depth),
                Probe::Known(id) => {
                    store.reopen(id, node.id, depth);
                    id
                }
            };
            open.push(ranking.priority(depth, estimate), Open { id, trail: child.trail, memo });
        }
    }
    Err(meter.exhausted(cut))
}
