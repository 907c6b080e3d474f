//! Steepest-ascent hill climbing (S. Russell and P. Norvig, "Artificial Intelligence: A Modern
//! Approach", 2003): it goes on to the child with the lowest h, for as long as that is lower.
//!
//! - **Needs** any h, and memory for one path. It never turns back, so it gives up at a local
//!   minimum of h or on a plateau. A solution is no longer than h at the start.
//! - **Ties:** the child that the space lists first.

use crate::solver::limits::Side;
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{ChildOutcome, Event, HeuristicFn, StateEvent, StateSpace};

pub(super) fn search<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    run: &mut Run,
) -> Searched<Vec<S::State>> {
    let mut state = space.start();
    let (mut pruning, mut memo) = (space.no_pruning(&state), heuristic.measure(&state));
    let (mut path, mut children) = (vec![state], Vec::new());
    run.prove(run.bounds.lower())?;
    space.emit(|| StateEvent::root(state, run.bounds.lower(), heuristic.value(memo)));
    while !space.is_goal(&state) {
        let g = path.len() as u32 - 1;
        run.expand(g, Side::Forward)?;
        space.emit(|| StateEvent::expand(state, g, run.bounds.lower()));
        children.clear();
        space.expand(&state, pruning, |child, pruning, change| {
            let memo = heuristic.update(memo, &child, change);
            let outcome = ChildOutcome::Open(heuristic.value(memo).into());
            space.emit(|| StateEvent::child(state, child, g + 1, outcome));
            children.push((child, pruning, memo));
        });
        run.meter.add_generated(children.len());
        run.meter.hold(path.len() + children.len(), size_of::<S::State>());
        run.meter.afford(2 * (size_of_val(&path[..]) + size_of_val(&children[..])))?;

        let h = |&index: &usize| heuristic.value(children[index].2);
        let best = (0..children.len()).min_by_key(h).filter(|best| h(best) < heuristic.value(memo));
        let best = best.map(|index| children.swap_remove(index));
        for &(child, ..) in &children {
            space.emit(|| StateEvent::new(Event::Drop, child, g + 1));
        }
        let Some(best) = best else { return Ok(Ending::Inconclusive) };
        (state, pruning, memo) = best;
        path.push(state);
    }
    Ok(Ending::Solved(path))
}
