//! One iteration of IDA* on tiles, by the tuned search if the heuristic allows, else the textbook's.

use super::spaces::{automaton_depth, perform, plan};

use crate::puzzle::{Step, TilePuzzle};
use crate::solver::algorithm::Algorithm;
use crate::solver::counter::Counter;
use crate::solver::family::task::{Iterate, Measure};
use crate::solver::heuristic::Heuristic;
use crate::solver::limiter::Halt;
use crate::solver::pattern_database::{LookupPlan, PatternSet};
use crate::solver::search::textbook::Pass;
use crate::solver::search::tuned::{Instructions, TunedSearch};
use crate::solver::settings::Settings;
use crate::solver::state_space::Automaton;
use crate::solver::subtrees::{Frame, Path, Subtrees};

/// What a node of the textbook search takes on one core, roughly.
const TEXTBOOK_NODE_SECONDS: f64 = 80e-9;

pub(super) enum Prover<'a> {
    Tuned(Box<TunedSearch<'a>>),
    Textbook,
}

/// What an iteration found, and what it cost in core seconds.
pub(super) struct Iterated {
    pub solution: Option<Vec<Step>>,
    pub cost: f64,
    /// The share of the cost that the bound itself took, without reaching past it.
    pub own_share: f64,
}

impl<'a> Prover<'a> {
    pub fn is_tuned(puzzle: &TilePuzzle, heuristic: &Heuristic) -> bool {
        plan(heuristic, &puzzle.goal).is_some_and(|plan| plan.is_zero_aware())
    }

    /// Gets the tables, and tells `counter` the board's estimate.
    pub fn load(
        puzzle: &'a TilePuzzle,
        settings: &Settings,
        counter: &mut Counter,
    ) -> Result<Self, Halt> {
        let Some(plan) = plan(&settings.heuristic, &puzzle.goal).filter(LookupPlan::is_zero_aware)
        else {
            let estimate = perform(Measure, puzzle, settings, counter)?;
            counter.start_from(estimate);
            return Ok(Self::Textbook);
        };
        let depth = automaton_depth(puzzle.size(), settings, Some(&plan));
        let (set, automaton) = counter.tables(|cache, limiter| {
            // The automaton comes first, while there is the most room for building it.
            let automaton = Automaton::load(plan.size(), depth, cache, limiter)?;
            Ok((PatternSet::load(&plan, cache, limiter)?, automaton))
        })?;
        Ok(Self::Tuned(
            TunedSearch::new(puzzle, set, automaton, Instructions::detect(), counter).into(),
        ))
    }

    pub fn estimate(&self) -> u32 {
        match self {
            Self::Tuned(search) => search.estimate(),
            Self::Textbook => 0,
        }
    }

    /// The core seconds of a node. The textbook search takes one thread, and the others wait.
    pub fn node_seconds(&self, threads: usize) -> f64 {
        match self {
            Self::Tuned(search) => search.node_seconds(),
            Self::Textbook => TEXTBOOK_NODE_SECONDS * threads as f64,
        }
    }

    pub fn pin(&mut self, frame: Option<Frame>) {
        if let Self::Tuned(search) = self {
            search.pin(frame);
        }
    }

    /// The frame of the subtrees that an iteration at `bound` can take.
    pub fn frame(&self, bound: u32) -> Frame {
        match self {
            Self::Tuned(search) if bound <= TunedSearch::HIGHEST_BOUND => search.frame(),
            Self::Tuned(_) | Self::Textbook => Frame::Forward,
        }
    }

    /// Searches `part`, or the whole tree, within `bound`. Without a solution, it raises the
    /// counter's lower bound past that. If it is stopped, `part` holds what is left.
    pub fn iterate(
        &mut self,
        puzzle: &TilePuzzle,
        settings: &Settings,
        (bound, reaches): (u32, bool),
        part: &mut Option<Subtrees>,
        counter: &mut Counter,
    ) -> Result<Iterated, Halt> {
        let mut next_bound = puzzle.least_length(bound + 1);
        let solution = match self {
            Self::Tuned(search) if bound <= TunedSearch::HIGHEST_BOUND => {
                search.iterate(bound, reaches, part, counter)?
            }
            Self::Tuned(_) | Self::Textbook => {
                let settings = &Settings { algorithm: Algorithm::IdaStar, ..settings.clone() };
                let is_whole = part.is_none();
                let part = part.get_or_insert_with(|| Subtrees::whole(Frame::Forward));
                let mut paths = part.paths.iter().map(Path::steps).collect();
                let before = counter.counts.expanded;
                let found =
                    perform(Iterate { bound, paths: &mut paths }, puzzle, settings, counter);
                part.paths = paths.iter().map(|steps| Path::of(steps)).collect();
                part.expanded += counter.counts.expanded - before;
                match found? {
                    Pass::Found(solution) => Some(solution),
                    Pass::CutAt(total) if is_whole => {
                        next_bound = total;
                        None
                    }
                    Pass::CutAt(_) | Pass::Exhausted => None,
                }
            }
        };
        counter.lower_bound =
            counter.lower_bound.max(if solution.is_some() { bound } else { next_bound });
        let Subtrees { expanded, reaching, .. } = part.take().expect("the search has set it");
        let own_share = 1.0 - reaching as f64 / (expanded + 1) as f64;
        let cost = expanded as f64 * self.node_seconds(counter.limiter.threads);
        Ok(Iterated { solution, cost, own_share })
    }
}
