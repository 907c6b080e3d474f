//! From the name of a textbook search to its code.

use super::bae::Bae;
use super::best_first::Ranking;
use super::bidirectional::Bidirectional;
use super::deepening::{Bounded, DepthFirst};
use super::mm::Mm;
use super::store::{TEXT_BYTES_A_MOVE, batch_bytes};
use super::two_ended::Policy;
use super::{beam, best_first, bfs, epea, hill_climbing, nbs, rbfs, two_ended};
use crate::solver::limits::Side;
use crate::solver::request::{CycleCheck, Textbook, Ties};
use crate::solver::run::{Ending, Run, Searched};
use crate::solver::space::{Afresh, Guided, HeuristicFn, StateSpace};

/// The uninformed searches must be given a heuristic that is always 0, and those from both ends one
/// that looks back.
pub(crate) fn search<S: StateSpace, E: HeuristicFn<S>>(
    search: Textbook,
    Guided { space, forward, backward }: Guided<S, E>,
    run: &mut Run,
) -> Searched<Vec<S::Move>> {
    run.bounds.start_from(forward.estimate(&space.start()));
    let both = || [forward, backward.expect("it has a heuristic each way")];
    let ranked =
        |ranking, ties, run: &mut Run| best_first::search(space, forward, ranking, ties, run);
    let depth_first = |bounded, cycles| DepthFirst::new(space, forward, bounded, cycles);
    let from_both_ends = |policy: &mut dyn Policy, ties, run: &mut Run| {
        two_ended::search(space, both(), policy, ties, run)
    };
    let ending = run.reserving(batch_bytes(space), |run| match search {
        Textbook::Bfs => bfs::search(space, run),
        Textbook::Dfs => ranked(Ranking::Newest, Ties::Newest, run),
        Textbook::Dls(cycles) => depth_first(Bounded::G, cycles).search_to_limit(run),
        Textbook::Iddfs(cycles) => depth_first(Bounded::G, cycles).deepen(run),
        Textbook::Greedy(ties) => ranked(Ranking::H, ties, run),
        Textbook::WeightedAStar { weight, ties } => ranked(Ranking::Weighted(weight), ties, run),
        Textbook::AStar(ties) => ranked(Ranking::F, ties, run),
        Textbook::IdaStar(cycles) => depth_first(Bounded::F, cycles).deepen(run),
        Textbook::CoarseAStar(ties) => ranked(Ranking::CoarseF, ties, run),
        Textbook::CoarseIdaStar => depth_first(Bounded::CoarseF, CycleCheck::Table).deepen(run),
        Textbook::Rbfs(cycles) => rbfs::search(space, forward, cycles, run),
        Textbook::Epea(ties) => epea::search(space, forward, ties, run),
        Textbook::Beam { width } => beam::search(space, forward, width, run),
        Textbook::Bidirectional => from_both_ends(&mut Bidirectional::default(), Ties::Oldest, run),
        Textbook::Mm(ties) => from_both_ends(&mut Mm, ties, run),
        Textbook::Bae { ties, is_consistent } => {
            from_both_ends(&mut Bae::new(is_consistent), ties, run)
        }
        // It lists the children of both ends before it admits any.
        Textbook::Nbs => run.reserving(batch_bytes(space), |run| nbs::search(space, both(), run)),
        Textbook::HillClimbing => hill_climbing::search(space, forward, run),
    })?;
    if let Ending::Solved(path) = &ending {
        let a_move = size_of::<S::State>() + size_of::<S::Move>() + TEXT_BYTES_A_MOVE;
        run.meter.afford(path.len() * a_move)?;
    }
    Ok(ending.map(|path| space.steps(&path)))
}

/// The same in a space with costs, for which only the searches that take those are compiled.
pub(crate) fn search_with_costs<S: StateSpace>(
    search: Textbook,
    space: &S,
    heuristic: &impl HeuristicFn<S>,
    run: &mut Run,
) -> Searched<Vec<S::Move>> {
    run.bounds.start_from(heuristic.estimate(&space.start()));
    let ranked =
        |ranking, ties, run: &mut Run| best_first::search(space, heuristic, ranking, ties, run);
    let ending = match search {
        Textbook::Greedy(ties) => ranked(Ranking::H, ties, run),
        Textbook::WeightedAStar { weight, ties } => ranked(Ranking::Weighted(weight), ties, run),
        Textbook::AStar(ties) => ranked(Ranking::F, ties, run),
        Textbook::IdaStar(cycles) => {
            DepthFirst::new(space, heuristic, Bounded::F, cycles).deepen(run)
        }
        _ => unreachable!("the plan refuses the others"),
    };
    Ok(ending?.map(|path| space.steps(&path)))
}

/// The same with a function that estimates afresh toward the other end from each side.
pub(crate) fn search_afresh<S: StateSpace>(
    textbook: Textbook,
    space: &S,
    estimate: impl Fn(&S::State, Side) -> u32,
    run: &mut Run,
) -> Searched<Vec<S::Move>> {
    let estimate = &estimate;
    let [forward, backward] = &[Side::Forward, Side::Backward]
        .map(|side| Afresh(move |state: &S::State| estimate(state, side)));
    search(textbook, Guided { space, forward, backward: Some(backward) }, run)
}
