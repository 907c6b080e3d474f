//! One whole solution: beams for as long as they make progress, and a line placed by rote
//! whenever one does not. Distance falls with each beam and the board shrinks with each line, so
//! this cannot fail.

use std::time::Instant;

use super::beam::{Beam, BeamEnd};
use super::model::Model;
use super::pace::Pace;
use super::peeling::Peeler;
use super::scorer::Scorer;
use super::target::Target;
use crate::puzzle::Step;
use crate::solver::limits::{Counts, Halt, Limiter};

/// On a sprawling board the measure is levelled, and renewed after so many steps.
const LEG: usize = 400;

/// Some steps, or `None` if there are none few enough.
pub(super) type Found = Result<Option<Vec<Step>>, Halt>;

#[derive(Clone, Copy)]
pub(super) struct BeamAttempt<'a> {
    pub limiter: &'a Limiter,
    pub width: usize,
    /// If set, the beam narrows as far as it must to end by then.
    pub deadline: Option<Instant>,
    /// Longer solutions are of no use.
    pub max_length: Option<usize>,
    /// From the goal to the board, if the goal is one board.
    pub is_backward: bool,
    /// See [`Scorer::new`].
    pub variant: u64,
}

impl BeamAttempt<'_> {
    pub fn run(&self, target: &Target, counts: &mut Counts) -> Found {
        let reversed = target.reversed().filter(|_| self.is_backward);
        let mut peeler = Peeler::new(reversed.as_ref().unwrap_or(target));
        loop {
            let (rest, made) = (peeler.rest(), target.metric.length(&peeler.steps) as usize);
            let Some(moves_left) = self.max_length.unwrap_or(usize::MAX).checked_sub(made) else {
                return Ok(None);
            };
            if rest.is_reached() {
                break;
            }
            let Some(steps) = self.leg(&rest, moves_left, counts)? else { return Ok(None) };
            peeler.play(&steps);
            let (after, moves) = (peeler.rest(), target.metric.length(&steps) as usize);
            let gain = rest.manhattan().saturating_sub(after.manhattan());
            if !after.is_reached() && target.moves_a_gain() * gain <= moves {
                peeler.peel();
            }
        }
        Ok(Some(if reversed.is_some() { Step::undoing(&peeler.steps) } else { peeler.steps }))
    }

    /// Steps toward the goal, or `None` if `max_depth` moves do not reach it.
    fn leg(&self, target: &Target, max_depth: usize, counts: &mut Counts) -> Found {
        let mut scorer = Scorer::new(Model::learned(target.skill()), target, self.variant);
        let mut depth = max_depth;
        if target.sprawls() {
            scorer.level(target);
            depth = depth.min(LEG / target.steps_a_move());
        }
        let mut beam = Beam::new(&scorer, target, self.width);
        let mut pace = Pace::new(self.width, target.taper(), max_depth, self.deadline);
        let ending = beam.run(depth, self.limiter, |held| {
            counts.peak_nodes = counts.peak_nodes.max(held as u64);
            pace.next_width(held)
        });
        counts.expanded += beam.expanded;
        counts.generated += beam.generated;
        Ok(match ending? {
            BeamEnd::OutOfDepth(_) if depth == max_depth => None,
            BeamEnd::Solved(steps) | BeamEnd::Stalled(steps) | BeamEnd::OutOfDepth(steps) => {
                Some(steps)
            }
        })
    }
}
