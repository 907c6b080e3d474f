//! Every shortest solution, once their length is known.
//!
//! A breadth-first pass keeps the states that the heuristic allows within that length. A second
//! one, back from the goals, counts the ways on from each. No move is pruned on the way, since the
//! automaton and the symmetries drop solutions that are as short as those they keep.

use hashbrown::HashMap;

use super::store::{NodeId, Store, TEXT_BYTES_A_MOVE};
use crate::puzzle::Step;
use crate::solver::limits::Side;
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::{HeuristicFn, StateSpace};
use crate::units;

#[derive(Clone, Debug)]
pub(crate) struct AllShortest {
    /// `None` if it passes 128 bits.
    pub count: Option<u128>,
    /// As many as were asked for.
    pub solutions: Vec<Vec<Step>>,
    /// Each move that starts one.
    pub first_moves: Vec<Vec<Step>>,
}

impl AllShortest {
    pub const USUALLY_KEPT: usize = 1_000;

    /// From all of them, if each move is one step.
    pub fn listed(mut solutions: Vec<Vec<Step>>, wanted: usize) -> Self {
        let mut first_moves: Vec<_> =
            solutions.iter().filter_map(|steps| Some(vec![*steps.first()?])).collect();
        first_moves.dedup();
        let count = Some(solutions.len() as u128);
        solutions.truncate(wanted);
        Self { count, solutions, first_moves }
    }

    /// `40 shortest solutions, with 2 first moves among them`
    pub fn describe(&self) -> String {
        let count = match self.count.map(|count| (count, u64::try_from(count))) {
            Some((_, Ok(count))) => units::counted(count, "shortest solution"),
            Some((count, Err(_))) => format!("{count} shortest solutions"),
            None => "more than 10^38 shortest solutions".to_owned(),
        };
        match self.first_moves.len() {
            ..=1 => count,
            several => format!("{count}, with {several} first moves among them"),
        }
    }

    pub fn has_more(&self) -> bool {
        self.count != Some(self.solutions.len() as u128)
    }
}

/// `length` must be that of a shortest solution, and every move must have an inverse.
pub(crate) fn all_shortest<S: StateSpace<Move = Step>, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    length: u32,
    wanted: usize,
    run: &mut Run,
) -> Result<AllShortest, Interrupt> {
    let mut reached = forward_pass(space, heuristic, length, run)?;
    let count = backward_pass(space, &mut reached, length, run)?;
    let onward = |path: &[S::State]| {
        let (state, mut children) = (&path[path.len() - 1], Vec::new());
        let is_next = |id| reached.is_closed(id) && reached.g(id) as usize == path.len();
        space.expand(state, space.no_pruning(state), |child, _, _| {
            children.extend(reached.id_of(&child).is_some_and(is_next).then_some(child));
        });
        children
    };
    let first_moves =
        onward(&[space.start()]).into_iter().map(|child| space.steps(&[space.start(), child]));
    let mut all = AllShortest { count, solutions: Vec::new(), first_moves: first_moves.collect() };

    let (mut path, mut waiting) = (Vec::new(), vec![(space.start(), 0)]);
    let mut bytes = reached.bytes();
    while let Some((state, g)) = waiting.pop().filter(|_| all.solutions.len() < wanted) {
        path.truncate(g);
        path.push(state);
        waiting.extend(onward(&path).into_iter().rev().map(|child| (child, g + 1)));
        if g == length as usize {
            let steps = space.steps(&path);
            bytes += steps.len() * (size_of::<Step>() + TEXT_BYTES_A_MOVE);
            run.meter.limiter.check().and_then(|()| run.meter.afford(bytes))?;
            all.solutions.push(steps);
        }
    }
    Ok(all)
}

fn forward_pass<S: StateSpace, E: HeuristicFn<S>>(
    space: &S,
    heuristic: &E,
    length: u32,
    run: &mut Run,
) -> Result<Store<S::State>, Interrupt> {
    let mut reached = Store::new(space.start());
    let mut layer = vec![(space.start(), heuristic.measure(&space.start()))];
    for g in 1..=length {
        let mut next = Vec::new();
        for &(state, memo) in &layer {
            run.expand(g - 1, Side::Forward)?;
            let layers = || size_of_val(&layer[..]) + 2 * size_of_val(&next[..]);
            reached.make_room(space.max_children(), layers, &run.meter)?;
            space.expand(&state, space.no_pruning(&state), |child, _, change| {
                let memo = heuristic.update(memo, &child, change);
                if g + heuristic.value(memo) <= length && reached.add_new(child, 0, g).is_some() {
                    next.push((child, memo));
                }
            });
        }
        layer = next;
    }
    Ok(reached)
}

/// Closes the states that lie on a shortest solution, and returns the number of those solutions.
fn backward_pass<S: StateSpace>(
    space: &S,
    reached: &mut Store<S::State>,
    length: u32,
    run: &mut Run,
) -> Result<Option<u128>, Interrupt> {
    let last_layer = (0..reached.len() as NodeId).rev().take_while(|&id| reached.g(id) == length);
    let goals = last_layer.filter(|&id| space.is_goal(&reached.state(id)));
    // By node, the ways from it to a goal.
    let mut ways: HashMap<NodeId, Option<u128>> = goals.map(|id| (id, Some(1))).collect();
    for g in (1..=length).rev() {
        for (id, own) in std::mem::take(&mut ways) {
            run.expand(length - g, Side::Backward)?;
            reached.close(id);
            let state = reached.state(id);
            space.expand(&state, space.no_pruning(&state), |parent, _, _| {
                if let Some(id) = reached.id_of(&parent).filter(|&id| reached.g(id) + 1 == g) {
                    let sum = ways.entry(id).or_insert(Some(0));
                    *sum = sum.zip(own).and_then(|(sum, own)| sum.checked_add(own));
                }
            });
        }
        run.meter.afford(reached.bytes() + 3 * ways.allocation_size())?;
    }
    Ok(ways.remove(&0).expect("a solution has that length"))
}
