//! The tuned tile search: IDA* over zero-aware pattern databases at one bit an entry.
//!
//! | File | Job |
//! | --- | --- |
//! | `root`, `seed` | The end that is searched from, and the nodes at which a pass begins |
//! | `stack` | What a thread needs of its nodes. Two kinds follow |
//! | `general`, `problem`, `node`, `slack` | Nodes for any heuristic, and what stays the same for them all |
//! | `batch`, `probes` | Expanding many of those at once, so that their cache misses overlap |
//! | `pair`, `pair_tables` | The same with less to do, for two partitions on 4×4 |
//! | `worker`, `pass` | One thread's stack; one iteration shared among threads |
//! | `sample`, `tailor`, `packing` | Picking the partitions that suit the board, and more estimates from their lookups |
//! | `look_ahead` | How far past its bound an iteration looks for the next one's solution |

mod batch;
mod general;
mod look_ahead;
mod node;
mod packing;
mod pair;
mod pair_tables;
mod pass;
mod probes;
mod problem;
mod root;
mod sample;
mod seed;
mod slack;
mod stack;
mod tailor;
#[cfg(test)]
mod tests;
mod worker;

use std::sync::Arc;

use rayon::prelude::*;

use self::look_ahead::LookAhead;
use self::packing::Packing;
use self::root::Root;
use self::sample::Sampling;
use self::seed::{PassSetup, Thresholds};
use crate::puzzle::{Step, TilePuzzle};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::run::{Interrupt, Path, Run, Subtrees, TreeRoot};
use crate::solver::tables::{Automaton, PatternDatabase, PatternSet, Pool};

/// An iteration this large is worth repeating from the other end, to see which is cheaper.
const WORTH_COMPARING: u64 = 30_000;
/// An end whose sample is this many times the other's is not sampled again.
const CLEARLY_DEARER: f64 = 2.5;

/// One end of the puzzle, with the partitions that suit a search from there.
struct End {
    pool: Pool,
    is_backward: bool,
}

/// What an iteration took, without any pass that compared the ends.
#[derive(Clone, Copy, Default)]
struct Effort {
    bound: u32,
    expanded: u64,
}

pub(crate) struct TileIda<'a> {
    puzzle: &'a TilePuzzle,
    set: PatternSet,
    /// Of the lookups of `set`.
    packings: Vec<Packing>,
    automaton: Arc<Automaton>,
    root: Root,
    /// The other end, if `set` serves it too and it is yet to be compared.
    other_direction: Option<Root>,
    /// Whether it may choose its end. If not, only a checkpoint from the other end turns it.
    may_turn: bool,
    /// The ends that are still worth tailoring for; `None` until the first time.
    ends: Option<Vec<End>>,
    /// Set while it must keep to one end.
    pinned: Option<TreeRoot>,
    candidates: Vec<Arc<PatternDatabase>>,
    last: Effort,
    look_ahead: LookAhead,
}

impl<'a> TileIda<'a> {
    /// A node keeps its slack and its depth in a byte each.
    pub const HIGHEST_BOUND: u32 = 250;

    /// Also tells `run` the estimate of the board.
    pub fn new(
        puzzle: &'a TilePuzzle,
        mut set: PatternSet,
        automaton: Arc<Automaton>,
        may_turn: bool,
        run: &mut Run,
    ) -> Self {
        let (mut root, mut other_direction) =
            (Root::forward(puzzle, &set), Root::backward(puzzle, &set));
        run.bounds.start_from(root.estimate());
        if let Some(other) =
            other_direction.as_mut().filter(|other| may_turn && other.score() > root.score())
        {
            std::mem::swap(&mut root, other);
        }
        let candidates = std::mem::take(&mut set.candidates);
        Self {
            puzzle,
            set,
            packings: Vec::new(),
            automaton,
            root,
            other_direction,
            may_turn,
            ends: None,
            pinned: None,
            candidates,
            last: Effort::default(),
            look_ahead: LookAhead::default(),
        }
    }

    /// No iteration may have a lower bound than this.
    pub fn estimate(&self) -> u32 {
        self.root.estimate()
    }

    /// What a node takes on one core, roughly.
    pub fn node_seconds(&self) -> f64 {
        let is_pair = pair_tables::may_serve(self.root.size, &self.set);
        if is_pair { pair::NODE_SECONDS } else { tailor::node_seconds(self.set.lookups.len()) }
    }

    /// Keeps to the end for which some subtrees were listed, as far as its tables allow; or, with
    /// `None`, is free again.
    pub fn pin(&mut self, frame: Option<TreeRoot>) {
        if std::mem::replace(&mut self.pinned, frame) != frame {
            self.ends = None;
        }
        if frame.is_some()
            && let Some(other) =
                self.other_direction.take().filter(|other| Some(other.frame) == frame)
        {
            self.root = other;
        }
    }

    pub fn frame(&self) -> TreeRoot {
        self.root.frame
    }

    pub fn can_tailor(&self) -> bool {
        !self.candidates.is_empty()
    }

    /// Picks the end and the partitions for the iteration at `bound`, from samples of `width`
    /// nodes a level. That may raise the estimate. Returns the core seconds that it predicts.
    pub fn tailor(
        &mut self,
        bound: u32,
        width: usize,
        limiter: &Limiter,
    ) -> Result<Option<f64>, Halt> {
        let seen_from =
            |is_backward| if is_backward { self.puzzle.reversed() } else { self.puzzle.clone() };
        let end = |frame| {
            let is_backward = frame != TreeRoot::Forward;
            End {
                pool: Pool::new(&self.candidates, seen_from(is_backward).goal.blank()),
                is_backward,
            }
        };
        let frames = [TreeRoot::Forward, TreeRoot::Backward { blank: self.puzzle.board.blank() }];
        let allowed =
            frames.into_iter().filter(|&frame| self.pinned.is_none_or(|own| own == frame));
        let ends = self.ends.take().unwrap_or_else(|| allowed.map(end).collect());
        let sampling = Sampling { bound, width, automaton: &self.automaton, limiter };
        let fit = |end: End| {
            let tailored = tailor::tailor(&end.pool, &seen_from(end.is_backward).homes(), sampling);
            tailored.map(|tailored| Some((tailored?, end))).transpose()
        };
        let fits = || ends.into_par_iter().filter_map(fit).collect::<Result<Vec<_>, Halt>>();
        let mut fits = limiter.on_threads(fits)?;
        fits.sort_by(|(a, _), (b, _)| a.seconds.total_cmp(&b.seconds));
        let least = fits.first().map_or(0.0, |(best, _)| best.seconds);
        fits.retain(|(tailored, _)| tailored.seconds <= CLEARLY_DEARER * least);
        let (tailored, ends): (Vec<_>, Vec<_>) = fits.into_iter().unzip();
        let ends = self.ends.insert(ends);
        let Some(mut best) = tailored.into_iter().next() else { return Ok(None) };
        let (is_backward, homes) = (ends[0].is_backward, seen_from(ends[0].is_backward).homes());
        let (set, packings) = limiter.on_threads(|| best.packed(&homes, sampling))?;
        let backward = is_backward.then(|| Root::backward(self.puzzle, &set));
        self.root = backward.flatten().unwrap_or_else(|| Root::forward(self.puzzle, &set));
        (self.set, self.packings, self.other_direction) = (set, packings, None);
        Ok(Some(best.seconds))
    }

    /// One iteration: a solution of `bound` steps, or `None` if there is none so short. The bound
    /// must be at least the estimate, and no solution may be shorter.
    ///
    /// If it `looks_ahead`, the later part of a path may pass the bound by 2, until that finds a
    /// solution, which is offered to `run`. Few nodes lie that deep, so this costs little; and
    /// if the iteration then ends without a solution of its own, the next need not run at all.
    ///
    /// With `part`, which must be of its [frame](Self::frame), it searches those subtrees alone. If
    /// it is stopped while the search is being saved, `part` holds what is left.
    pub fn iterate(
        &mut self,
        bound: u32,
        looks_ahead: bool,
        part: &mut Option<Subtrees>,
        run: &mut Run,
    ) -> Result<Option<Vec<Step>>, Interrupt> {
        let Effort { bound: last_bound, expanded: last_cost } = self.last;
        let mut pass = |root: &Root, paths: &[Path], bound: u32, max_nodes| {
            let look_ahead_from = looks_ahead.then(|| self.look_ahead.depth(bound));
            let thresholds = Thresholds { bound: bound as u8, look_ahead_from };
            let (set, packings, automaton) = (&self.set, &self.packings[..], &*self.automaton);
            pass::search(
                PassSetup { set, packings, automaton, root, paths, thresholds, max_nodes },
                run,
            )
        };
        let compares = self.may_turn && part.is_none() && last_cost >= WORTH_COMPARING;
        if let Some(other) = self.other_direction.take_if(|_| compares)
            && other.estimate() <= last_bound
        {
            let trial = pass(&other, &[Path::default()], last_bound, last_cost);
            trial.end?;
            if trial.expanded < last_cost {
                self.root = other;
            }
        }
        let part = part.get_or_insert_with(|| Subtrees::whole(self.root.frame));
        assert_eq!(part.frame, self.root.frame);
        let outcome = pass(&self.root, &part.paths, bound, u64::MAX);
        let (expanded, ahead) = (part.expanded + outcome.expanded, part.ahead + outcome.ahead);
        *part = Subtrees { frame: part.frame, paths: outcome.left, expanded, ahead };
        let solution = outcome.end?;
        self.last = Effort { bound, expanded };
        if looks_ahead && !outcome.found_ahead {
            self.look_ahead.learn(bound, expanded, ahead);
        }
        Ok(solution)
    }
}
