//! The caller's own puzzle, as a state space.

use std::fmt::Display;
use std::hash::{Hash, Hasher};

use crate::error::{ErrorKind, Result, error};
use crate::solver::limits::Side;
use crate::solver::machine::Packed;
use crate::solver::request::{Algorithm, Settings, plan_own};
use crate::solver::run::{Bounds, Control, Interrupt, Report, Run};
use crate::solver::search::textbook;
use crate::solver::space::{PruningState, StateSpace};

/// A puzzle of your own, for [`search`]. Every move costs one.
///
/// ```
/// use slidebench::{Control, Problem, Settings, search};
///
/// /// From 1 to 100, by adding one and by doubling.
/// struct Hundred;
///
/// impl Problem for Hundred {
///     type State = u32;
///     type Move = &'static str;
///
///     fn start(&self) -> u32 { 1 }
///     fn is_goal(&self, number: &u32) -> bool { *number == 100 }
///     fn moves(&self) -> Vec<&'static str> { vec!["+1", "×2"] }
///     fn apply(&self, number: &u32, step: &&'static str) -> Option<u32> {
///         Some(if *step == "+1" { number + 1 } else { number * 2 }).filter(|&next| next <= 100)
///     }
/// }
///
/// let mut settings = Settings::default();
/// settings.algorithm = slidebench::Algorithm::Bfs;
/// let outcome = search(&Hundred, &settings, &Control::new())?;
/// assert!(outcome.report.optimal && outcome.moves.len() == 8);
/// # Ok::<(), slidebench::Error>(())
/// ```
pub trait Problem {
    /// A position. It is `Copy`, so that its size is all that it takes of the memory limit.
    type State: Copy + Eq + Hash;
    /// An operator on positions.
    type Move: Clone + Display;

    /// Where the search begins.
    fn start(&self) -> Self::State;

    /// Whether the search may end here.
    fn is_goal(&self, state: &Self::State) -> bool;

    /// Every move that is legal in some position. Depth-first searches try the first one first.
    fn moves(&self) -> Vec<Self::Move>;

    /// The position after a move, or `None` if the move is not legal here.
    fn apply(&self, state: &Self::State, step: &Self::Move) -> Option<Self::State>;

    /// The heuristic: a guess at the moves left. Values above 65,535 count as that.
    fn estimate(&self, _state: &Self::State) -> u32 {
        0
    }

    /// Say `true` to vouch that no estimate is ever too high. Until you do, no search that uses
    /// the estimates reports a lower bound from them, or calls its solution optimal by them.
    fn is_admissible(&self) -> bool {
        false
    }

    /// The goal, if there is just one and every move can be undone by a move. A search from both
    /// ends needs it.
    fn reversible_goal(&self) -> Option<Self::State> {
        None
    }

    /// The heuristic for the search that runs back from the goal.
    fn estimate_to_start(&self, _state: &Self::State) -> u32 {
        0
    }
}

/// What [`search`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<M> {
    /// The solution; empty if there is none.
    pub moves: Vec<M>,
    /// The verdict and the counts, as for the built-in puzzles.
    pub report: Report,
}

/// Runs a textbook search on your own puzzle; `auto` means A*. See [`Problem`] for an example.
///
/// # Errors
/// If the settings name a heuristic or a search that the puzzle cannot have, or if a move that
/// [`Problem::reversible_goal`] promised does not exist.
pub fn search<P: Problem>(
    problem: &P,
    settings: &Settings,
    control: &Control,
) -> Result<Outcome<P::Move>> {
    let has_single_goal = problem.reversible_goal().is_some();
    let (settings, search) =
        plan_own(settings, Algorithm::AStar, has_single_goal, control.options())?;
    let algorithm = settings.algorithm;
    let space = OwnSpace { problem, moves: problem.moves() };
    let estimate = |Whole(state): &Whole<P::State>, side| match side {
        _ if !algorithm.is_informed() => 0,
        Side::Forward => problem.estimate(state),
        Side::Backward => problem.estimate_to_start(state),
    };
    let limiter = control.start(settings.threads);
    let is_vouched = problem.is_admissible() || !algorithm.is_informed();
    let mut run = Run::new(control, &limiter, Bounds::new(settings.metric, control, is_vouched));
    let ending = limiter.check().and_then(|()| {
        textbook::search_afresh(search, &space, estimate, &mut run).map_err(Interrupt::halt)
    });

    let mut path = Vec::new();
    let ending =
        ending.map(|ending| ending.map(|found| path.extend(found)).map(|()| path.len() as u32));
    let least = u32::from(!problem.is_goal(&problem.start()));
    let mut report = Report::conclude(ending, &settings, run, |bound| bound.max(least));
    let Some(moves) = path.into_iter().collect::<Option<Vec<_>>>() else {
        let fault = error!("a move on the way back from reversible_goal cannot be undone");
        return Err(fault.of_kind(ErrorKind::IllegalMove));
    };
    let words = || moves.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
    report.moves = report.length.map(|_| words());
    Ok(Outcome { moves, report })
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Whole<T>(T);

impl<T: Copy + Eq + Hash> Packed for Whole<T> {
    fn hashed(&self) -> u64 {
        let mut hasher = std::hash::DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }
}

struct OwnSpace<'a, P: Problem> {
    problem: &'a P,
    moves: Vec<P::Move>,
}

impl<P: Problem> StateSpace for OwnSpace<'_, P> {
    type State = Whole<P::State>;
    type Change = ();
    /// `None` where no move leads from one state of a path to the next.
    type Move = Option<P::Move>;

    fn start(&self) -> Self::State {
        Whole(self.problem.start())
    }

    fn goal(&self) -> Option<Self::State> {
        self.problem.reversible_goal().map(Whole)
    }

    fn is_goal(&self, state: &Self::State) -> bool {
        self.problem.is_goal(&state.0)
    }

    fn max_children(&self) -> usize {
        self.moves.len()
    }

    fn expand(
        &self,
        state: &Self::State,
        _: PruningState,
        mut visit: impl FnMut(Self::State, PruningState, ()),
    ) {
        let children =
            self.moves.iter().rev().filter_map(|step| self.problem.apply(&state.0, step));
        children.for_each(|child| visit(Whole(child), 0, ()));
    }

    fn steps(&self, path: &[Self::State]) -> Vec<Option<P::Move>> {
        let between = |pair: &[Self::State]| {
            let leads = |step: &&P::Move| self.problem.apply(&pair[0].0, step) == Some(pair[1].0);
            self.moves.iter().find(leads).cloned()
        };
        path.windows(2).map(between).collect()
    }
}
