//! One iteration of IDA* on tiles, by the tuned search if the heuristic allows, else the textbook's.

use super::spaces::{automaton_depth, perform, plan};
use crate::puzzle::{Step, TilePuzzle};
use crate::solver::request::Model;
use crate::solver::run::{Interrupt, Iteration, Path, Run, Subtrees, TreeRoot};
use crate::solver::search::tile_ida::TileIda;
use crate::solver::strategy::task::{Estimate, Iterate, Job};
use crate::solver::tables::{Automaton, LookupPlan, PatternSet};

/// What a node of the textbook search takes on one core, roughly.
const TEXTBOOK_NODE_SECONDS: f64 = 80e-9;

pub(crate) enum Prover<'a> {
    Tuned(Box<TileIda<'a>>),
    Textbook,
}

/// What an iteration found, and what it cost in core seconds.
pub(crate) struct Iterated {
    pub solution: Option<Vec<Step>>,
    pub cost: f64,
    /// The share of the cost that the bound itself took, without looking past it.
    pub own_share: f64,
}

impl<'a> Prover<'a> {
    /// Gets the tables, and tells `run` the board's estimate.
    pub fn load(puzzle: &'a TilePuzzle, model: &Model, run: &mut Run) -> Result<Self, Interrupt> {
        let Some(plan) = plan(&model.heuristic, &puzzle.goal).filter(LookupPlan::is_zero_aware)
        else {
            perform(Job { task: Estimate, model, run }, puzzle)?;
            return Ok(Self::Textbook);
        };
        let depth = automaton_depth(puzzle.size(), model, Some(&plan));
        let (set, automaton) = run.meter.tables(|loader| {
            // The automaton comes first, while there is the most room for building it.
            let automaton = Automaton::load(plan.size(), depth, loader)?;
            Ok((PatternSet::load(&plan, loader)?, automaton))
        })?;
        Ok(Self::Tuned(TileIda::new(puzzle, set, automaton, model.may_turn, run).into()))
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

    /// The frame of the subtrees that an iteration at `bound` can take.
    pub fn frame(&self, bound: u32) -> TreeRoot {
        match self {
            Self::Tuned(search) if bound <= TileIda::HIGHEST_BOUND => search.frame(),
            Self::Tuned(_) | Self::Textbook => TreeRoot::Forward,
        }
    }

    /// Searches `part`, or the whole tree, within `bound`. Without a solution, it raises the
    /// run's lower bound past that. If it is stopped, `part` holds what is left.
    pub fn iterate(
        &mut self,
        puzzle: &TilePuzzle,
        model: &Model,
        (bound, looks_ahead): (u32, bool),
        part: &mut Option<Subtrees>,
        run: &mut Run,
    ) -> Result<Iterated, Interrupt> {
        let mut next_bound = puzzle.least_length(bound + 1);
        let solution = match self {
            Self::Tuned(search) if bound <= TileIda::HIGHEST_BOUND => {
                search.iterate(bound, looks_ahead, part, run)?
            }
            Self::Tuned(_) | Self::Textbook => {
                let is_whole = part.is_none();
                let part = part.get_or_insert_with(|| Subtrees::whole(TreeRoot::Forward));
                let mut paths = part.paths.iter().map(Path::steps).collect();
                let before = run.meter.counts().expanded;
                let task = Iterate { bound, paths: &mut paths };
                let found = perform(Job { task, model, run }, puzzle);
                part.paths = paths.iter().map(|steps| Path::of(steps)).collect();
                part.expanded += run.meter.counts().expanded - before;
                match found? {
                    Iteration::Found(solution) => Some(solution),
                    Iteration::CutAt(total) if is_whole => {
                        next_bound = total;
                        None
                    }
                    Iteration::CutAt(_) | Iteration::Exhausted => None,
                }
            }
        };
        run.bounds.raise(if solution.is_some() { bound } else { next_bound });
        let Subtrees { expanded, ahead, .. } = part.take().expect("the search has set it");
        let own_share = 1.0 - ahead as f64 / (expanded + 1) as f64;
        let cost = expanded as f64 * self.node_seconds(run.meter.limiter.threads);
        Ok(Iterated { solution, cost, own_share })
    }
}
