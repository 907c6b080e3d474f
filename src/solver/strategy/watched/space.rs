//! A state space that has an observer, or its moves in an order of the user's.
//!
//! It hides the types of the space within, so that the searches are compiled only three more times
//! for all families and heuristics. In return each estimate is worked out afresh.

use std::cell::RefCell;

use super::any_space::AnySpace;
use super::recorder::Recorder;
use crate::puzzle::{Direction, Motion, Puzzle, Step};
use crate::solver::limits::Side;
use crate::solver::request::MoveOrder;
use crate::solver::space::{PruningState, StateEvent, StateSpace};

pub(super) struct Watched<'a, const BYTES: usize> {
    pub puzzle: &'a Puzzle,
    pub space: &'a dyn AnySpace,
    /// The user's order, and whether the search takes the last child first.
    pub order: Option<(MoveOrder, bool)>,
    pub recorder: Option<RefCell<Recorder<'a>>>,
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
        if let Some((order, is_reversed)) = self.order {
            children.sort_by_cached_key(|(child, _)| {
                let direction = self.direction(state, child);
                order.0.iter().position(|&way| Some(way) == direction)
            });
            if is_reversed {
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

    fn emit(&self, event: impl FnOnce() -> StateEvent<[u8; BYTES]>) {
        if let Some(recorder) = &self.recorder {
            let StateEvent { event, state, depth, side, parent } = event();
            let parent = parent.as_ref().map(|parent| &parent[..]);
            recorder.borrow_mut().record(StateEvent { event, state: &state, depth, side, parent });
        }
    }
}
