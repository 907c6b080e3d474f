//! The textbook searches, each written once over [`StateSpace`]. None of them recurses.

mod all_shortest;
mod audit;
mod bae;
mod beam;
mod best_first;
mod bfs;
mod bidirectional;
mod buckets;
mod deepening;
mod epea;
mod explore;
mod mm;
mod nbs;
mod open_list;
mod rbfs;
mod store;
mod two_ended;

pub(crate) use all_shortest::AllShortest;
pub(in crate::solver) use all_shortest::all_shortest;
pub(crate) use audit::Findings;
pub(in crate::solver) use audit::audit;
pub(in crate::solver) use buckets::Buckets;
pub(in crate::solver) use deepening::{Pass, iterate_below};
pub(crate) use explore::Exploration;
pub(in crate::solver) use explore::explore;
pub(in crate::solver) use store::{Membership, NodeId, Store};

use self::best_first::Ranking;
use self::deepening::Bounded;
use crate::solver::algorithm::Algorithm;
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::settings::Settings;
use crate::solver::state_space::{HeuristicFn, StateSpace};

/// A move as text, which the report, the output and its JSON each hold.
const TEXT_BYTES_A_MOVE: usize = 12;

/// Runs one of the algorithms that work on any space.
///
/// The uninformed ones must be given a heuristic that is always 0, and those from both ends one that
/// looks back.
pub(in crate::solver) fn run<S: StateSpace, E: HeuristicFn<S>>(
    settings: &Settings,
    space: &S,
    forward: &E,
    backward: Option<&E>,
    counter: &mut Counter,
) -> Result<Vec<S::Move>, Halt> {
    counter.start_from(forward.value(forward.measure(&space.start())));
    counter.node_bytes = Store::<S::State>::NODE_BYTES;
    let (ties, is_consistent) = (settings.ties(), counter.is_consistent);
    let both = || [forward, backward.expect("it has a heuristic each way")];
    let mut ranked = |ranking| best_first::search(space, forward, ranking, ties, counter);
    let path = match settings.algorithm {
        Algorithm::Dfs => ranked(Ranking::Newest),
        Algorithm::Greedy => ranked(Ranking::Estimate),
        Algorithm::WeightedAStar => ranked(Ranking::Weighted(settings.weight)),
        Algorithm::AStar => ranked(Ranking::Total),
        Algorithm::Bfs => bfs::search(space, counter),
        Algorithm::Dls => deepening::to_limit(space, forward, counter),
        Algorithm::Iddfs => deepening::iterate(space, forward, Bounded::Depth, counter),
        Algorithm::IdaStar => deepening::iterate(space, forward, Bounded::Total, counter),
        Algorithm::Nbs => nbs::search(space, both(), counter),
        Algorithm::Bidirectional => two_ended::search(
            space,
            both(),
            &mut bidirectional::Bidirectional::default(),
            ties,
            counter,
        ),
        Algorithm::Mm => two_ended::search(space, both(), &mut mm::Mm, ties, counter),
        Algorithm::Bae => {
            two_ended::search(space, both(), &mut bae::Bae::new(is_consistent), ties, counter)
        }
        Algorithm::Rbfs => rbfs::search(space, forward, counter),
        Algorithm::Epea => epea::search(space, forward, ties, counter),
        Algorithm::Beam => beam::search(
            space,
            forward,
            settings.beam_width.unwrap_or(Settings::USUAL_BEAM_WIDTH) as usize,
            counter,
        ),
        Algorithm::Auto | Algorithm::Quick | Algorithm::Anytime => {
            unreachable!("resolved by the puzzle's family")
        }
    }?;
    counter
        .afford(size_of_val(&path[..]) + path.len() * (size_of::<S::Move>() + TEXT_BYTES_A_MOVE))?;
    Ok(space.steps(&path))
}
