//! Every shortest solution, once their length is known.
//!
//! A breadth-first pass keeps the states that the heuristic allows within that length. A second
//! one, back from the goals, counts the ways on from each. No move is pruned on the way, since the
//! automaton and the symmetries drop solutions that are as short as those they keep.

use hashbrown::{HashMap, HashTable};

use super::store::TEXT_BYTES_A_MOVE;
use crate::puzzle::Step;
use crate::solver::limits::Side;
use crate::solver::machine::Packed;
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::{HeuristicFn, StateSpace};
use crate::units;

/// The states between looks at the memory limit.
const CHECK_EVERY: usize = 1 << 12;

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

/// States, each with its distance from the start, in the order in which they were reached.
struct Reached<State> {
    states: Vec<(State, u32)>,
    numbers: HashTable<usize>,
}

impl<State: Packed> Reached<State> {
    fn number(&self, state: &State) -> Option<usize> {
        self.numbers.find(state.hashed(), |&number| self.states[number].0 == *state).copied()
    }

    fn g(&self, state: &State) -> Option<u32> {
        self.number(state).map(|number| self.states[number].1)
    }

    fn add(&mut self, state: State, g: u32) {
        self.states.push((state, g));
        let states = &self.states;
        self.numbers
            .insert_unique(state.hashed(), states.len() - 1, |&number| states[number].0.hashed());
    }

    /// With room for both tables to double.
    fn bytes(&self) -> usize {
        3 * (self.states.len() * size_of::<(State, u32)>() + self.numbers.allocation_size())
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
    let reached = forward_pass(space, heuristic, length, run)?;
    let (on_a_way, count) = backward_pass(space, &reached, length, run)?;
    let onward = |path: &[S::State]| {
        let (state, mut children) = (&path[path.len() - 1], Vec::new());
        space.expand(state, space.no_pruning(state), |child, _, _| {
            children.extend((on_a_way.g(&child) == Some(path.len() as u32)).then_some(child));
        });
        children
    };
    let first_moves =
        onward(&[space.start()]).into_iter().map(|child| space.steps(&[space.start(), child]));
    let mut all = AllShortest { count, solutions: Vec::new(), first_moves: first_moves.collect() };

    let (mut path, mut waiting) = (Vec::new(), vec![(space.start(), 0)]);
    let mut bytes = on_a_way.bytes();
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
) -> Result<Reached<S::State>, Interrupt> {
    let mut reached = Reached { states: Vec::new(), numbers: HashTable::new() };
    reached.add(space.start(), 0);
    let mut layer = vec![(space.start(), heuristic.measure(&space.start()))];
    for g in 1..=length {
        let mut next = Vec::new();
        for (index, &(state, memo)) in layer.iter().enumerate() {
            run.expand(g - 1, Side::Forward)?;
            if index % CHECK_EVERY == 0 {
                run.meter.afford(
                    reached.bytes() + size_of_val(&layer[..]) + 2 * size_of_val(&next[..]),
                )?;
            }
            space.expand(&state, space.no_pruning(&state), |child, _, change| {
                let memo = heuristic.update(memo, &child, change);
                if g + heuristic.value(memo) <= length && reached.g(&child).is_none() {
                    reached.add(child, g);
                    next.push((child, memo));
                }
            });
        }
        layer = next;
    }
    Ok(reached)
}

/// The states that lie on a shortest solution, and the number of those solutions.
fn backward_pass<S: StateSpace>(
    space: &S,
    reached: &Reached<S::State>,
    length: u32,
    run: &mut Run,
) -> Result<(Reached<S::State>, Option<u128>), Interrupt> {
    let mut on_a_way = Reached { states: Vec::new(), numbers: HashTable::new() };
    let last_layer = reached.states.iter().enumerate().rev().take_while(|(_, (_, g))| *g == length);
    let goals = last_layer.filter(|(_, (state, _))| space.is_goal(state));
    // By the state's number, the ways from it to a goal.
    let mut ways: HashMap<usize, Option<u128>> =
        goals.map(|(number, _)| (number, Some(1))).collect();
    for g in (1..=length).rev() {
        for (number, own) in std::mem::take(&mut ways) {
            run.expand(length - g, Side::Backward)?;
            let state = reached.states[number].0;
            on_a_way.add(state, g);
            space.expand(&state, space.no_pruning(&state), |parent, _, _| {
                if let Some(number) =
                    reached.number(&parent).filter(|&number| reached.states[number].1 + 1 == g)
                {
                    let sum = ways.entry(number).or_insert(Some(0));
                    *sum = sum.zip(own).and_then(|(sum, own)| sum.checked_add(own));
                }
            });
        }
        run.meter.afford(reached.bytes() + on_a_way.bytes())?;
    }
    Ok((on_a_way, ways.remove(&0).expect("a solution has that length")))
}
