//! A state space that has an observer, or its moves in an order of the user's.
//!
//! It hides the types of the space within, so that the searches are compiled only three more times
//! for all families and heuristics. In return each estimate is worked out afresh.

use std::cell::RefCell;

use super::any_space::{AnySpace, Typed};
use super::recorder::Recorder;
use super::task::Task;
use crate::puzzle::{Direction, Motion, Puzzle, Step};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;
use crate::solver::observer::{Event, Observer};
use crate::solver::progress::Side;
use crate::solver::search::textbook::{self, Findings};
use crate::solver::settings::Settings;
use crate::solver::state_space::{HeuristicFn, PruningState, StateSpace};

/// A textbook search in a [`Watched`] space.
pub(super) struct Watch<'a, 'o> {
    pub puzzle: &'a Puzzle,
    pub settings: &'a Settings,
    pub observer: Option<&'a mut (dyn Observer + 'o)>,
}

impl Task for Watch<'_, '_> {
    type Output = Vec<Step>;

    fn run<S: StateSpace<Move = Step, State: bytemuck::Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        backward: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Vec<Step>, Halt> {
        let space = Typed { space, heuristics: [Some(forward), backward] };
        match size_of::<S::State>() {
            ..=16 => self.search::<16>(&space, counter),
            17..=256 => self.search::<256>(&space, counter),
            257.. => self.search::<2048>(&space, counter),
        }
    }
}

impl Watch<'_, '_> {
    fn search<const BYTES: usize>(
        self,
        space: &dyn AnySpace,
        counter: &mut Counter,
    ) -> Result<Vec<Step>, Halt> {
        let Self { puzzle, settings, observer } = self;
        let control = counter.control;
        let recorder = observer.map(|observer| {
            RefCell::new(Recorder::new(puzzle, space, settings.algorithm, observer, control))
        });
        let watched = Watched::<BYTES> { puzzle, space, settings, recorder };
        let found = textbook::run(
            settings,
            &watched,
            &Estimate(space, Side::Forward),
            Some(&Estimate(space, Side::Backward)),
            counter,
        );
        watched.recorder.into_iter().for_each(|recorder| recorder.into_inner().flush());
        found
    }
}

/// Holds a heuristic against the distances of the `most` states nearest to a solved start. A state
/// must take at most [`Audit::BYTES`].
pub(in crate::solver) struct Audit<'a> {
    pub puzzle: &'a Puzzle,
    pub most: u64,
}

impl Audit<'_> {
    const BYTES: usize = 16;
    pub const MAX_CELLS: usize = 25;

    fn audit(
        self,
        space: &dyn AnySpace,
        counter: &mut Counter,
    ) -> Result<Findings<Vec<Step>>, Halt> {
        let watched = Watched::<{ Audit::BYTES }> {
            puzzle: self.puzzle,
            space,
            settings: &Settings::default(),
            recorder: None,
        };
        textbook::audit(&watched, |state| space.estimate(state, Side::Forward), self.most, counter)
    }
}

impl Task for Audit<'_> {
    type Output = Findings<Vec<Step>>;

    fn run<S: StateSpace<Move = Step, State: bytemuck::Pod>, E: HeuristicFn<S>>(
        self,
        space: &S,
        forward: &E,
        _: Option<&E>,
        counter: &mut Counter,
    ) -> Result<Self::Output, Halt> {
        self.audit(&Typed { space, heuristics: [Some(forward), None] }, counter)
    }
}

struct Watched<'a, const BYTES: usize> {
    puzzle: &'a Puzzle,
    space: &'a dyn AnySpace,
    settings: &'a Settings,
    recorder: Option<RefCell<Recorder<'a>>>,
}

impl<const BYTES: usize> Watched<'_, BYTES> {
    fn padded(bytes: &[u8]) -> [u8; BYTES] {
        let mut state = [0; BYTES];
        state[..bytes.len()].copy_from_slice(bytes);
        state
    }

    /// The blank's direction, or that in which a block mostly goes.
    fn direction(&self, before: &[u8], after: &[u8]) -> Option<Direction> {
        match (self.space.motion(before, after), self.puzzle) {
            (Motion::Block { from, to }, Puzzle::Blocks(blocks)) => {
                let moved = blocks.size.offset(from, to);
                Direction::ALL
                    .into_iter()
                    .max_by_key(|way| way.offset().x * moved.x + way.offset().y * moved.y)
            }
            (Motion::Steps(steps), _) => match steps.first() {
                Some(Step::Tile(way)) => Some(way.opposite()),
                _ => None,
            },
            (Motion::Block { .. }, _) => None,
        }
    }
}

impl<const BYTES: usize> StateSpace for Watched<'_, BYTES> {
    type State = [u8; BYTES];
    type Change = ();
    type Move = Step;

    fn has_short_cycles(&self) -> bool {
        self.space.has_short_cycles()
    }

    fn start(&self) -> [u8; BYTES] {
        Self::padded(&self.space.end(Side::Forward).expect("there is a start"))
    }

    fn goal(&self) -> Option<[u8; BYTES]> {
        self.space.end(Side::Backward).map(|goal| Self::padded(&goal))
    }

    fn is_goal(&self, state: &[u8; BYTES]) -> bool {
        self.space.is_goal(state)
    }

    fn no_pruning(&self, state: &[u8; BYTES]) -> PruningState {
        self.space.no_pruning(state)
    }

    fn max_children(&self) -> usize {
        self.space.max_children()
    }

    fn expand(
        &self,
        state: &[u8; BYTES],
        pruning: PruningState,
        mut visit: impl FnMut([u8; BYTES], PruningState, ()),
    ) {
        let mut children = Vec::new();
        self.space.expand(state, pruning, &mut |child, pruning| {
            children.push((Self::padded(child), pruning))
        });
        if let Some(order) = self.settings.move_order {
            children.sort_by_cached_key(|(child, _)| {
                let direction = self.direction(state, child);
                order.0.iter().position(|&way| Some(way) == direction)
            });
            if self.settings.algorithm.takes_last_child_first() {
                children.reverse();
            }
        }
        children.into_iter().for_each(|(child, pruning)| visit(child, pruning, ()));
    }

    fn steps(&self, path: &[[u8; BYTES]]) -> Vec<Step> {
        let states = || path.iter().map(|state| &state[..]);
        self.recorder
            .iter()
            .for_each(|recorder| recorder.borrow_mut().solution(&states().collect::<Vec<_>>()));
        self.space.steps(&mut states())
    }

    fn tell(&self, event: impl FnOnce() -> Event<[u8; BYTES]>) {
        if let Some(recorder) = &self.recorder {
            let Event { act, state, depth, side, parent } = event();
            let parent = parent.as_ref().map(|parent| &parent[..]);
            recorder.borrow_mut().record(Event { act, state: &state, depth, side, parent });
        }
    }
}

/// The heuristic of the search on this side.
struct Estimate<'a>(&'a dyn AnySpace, Side);

impl<const BYTES: usize> HeuristicFn<Watched<'_, BYTES>> for Estimate<'_> {
    type Memo = u32;

    fn measure(&self, state: &[u8; BYTES]) -> u32 {
        self.0.estimate(state, self.1)
    }

    fn value(&self, memo: u32) -> u32 {
        memo
    }
}
