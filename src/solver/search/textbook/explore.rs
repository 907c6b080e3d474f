//! Maps every position that a puzzle can reach.

use super::bfs::breadth_first;
use super::store::{NodeId, Store};
use crate::puzzle::Step;
use crate::solver::limits::Side;
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::StateSpace;

#[derive(Clone, Debug)]
pub(crate) struct Exploration<P> {
    /// Like pieces count as one.
    pub reachable: u64,
    /// Positions by their distance from the goal; empty if there is no way to it.
    pub by_distance: Vec<u64>,
    /// A position that is farthest from the goal, or the way there; else the start.
    pub hardest: P,
}

pub(crate) fn explore<S: StateSpace<Move = Step>>(
    space: &S,
    run: &mut Run,
) -> Result<Exploration<Vec<Step>>, Interrupt> {
    let mut store = Store::new(space.start());
    breadth_first(space, &mut store, |_| false, run)?;
    run.meter.afford(store.bytes() + store.len() * size_of::<NodeId>())?;

    // A second pass, outward from all goal states at once, closes the nodes that it reaches.
    let ids = 0..store.len() as NodeId;
    let mut layer: Vec<_> = ids.filter(|&id| space.is_goal(&store.state(id))).collect();
    layer.iter().for_each(|&id| store.close(id));
    let (mut by_distance, mut hardest) = (Vec::new(), 0);
    while let Some(&first) = layer.first() {
        hardest = first;
        by_distance.push(layer.len() as u64);
        for id in std::mem::take(&mut layer) {
            run.expand(by_distance.len() as u32 - 1, Side::Backward)?;
            let state = store.state(id);
            space.expand(&state, space.no_pruning(&state), |child, _, _| {
                if let Some(id) = store.id_of(&child)
                    && !store.is_closed(id)
                {
                    store.close(id);
                    layer.push(id);
                }
            });
        }
    }
    let reachable = store.len() as u64;
    let hardest = space.steps(&store.into_path(hardest, &run.meter)?);
    Ok(Exploration { reachable, by_distance, hardest })
}
