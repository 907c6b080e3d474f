//! The state space and the heuristic with which a textbook search runs on tiles.

use crate::puzzle::{Board, Size, TilePuzzle};
use crate::solver::counter::Counter;
use crate::solver::family::task::Task;
use crate::solver::heuristic::tiles::{Computed, PatternHeuristic, TileCosts};
use crate::solver::heuristic::{Heuristic, TileMethod};
use crate::solver::limiter::Halt;
use crate::solver::pattern_database::{LookupPlan, PatternSet};
use crate::solver::settings::Settings;
use crate::solver::state_space::{Automaton, HeuristicFn, PackedTiles, TileSpace};

pub(super) fn plan(heuristic: &Heuristic, goal: &Board) -> Option<LookupPlan> {
    heuristic.plan(goal).expect("the heuristic was checked to fit")
}

/// Only IDA* may use the automaton: with a visited set it would lose solutions.
pub(super) fn automaton_depth(size: Size, settings: &Settings, plan: Option<&LookupPlan>) -> u32 {
    let by_default = settings.heuristic.basic().is_none();
    match plan {
        _ if !settings.algorithm.deepens() => Automaton::NO_UNDO,
        _ if !settings.automaton.unwrap_or(by_default) => Automaton::NO_UNDO,
        Some(plan) => plan.automaton_depth(),
        None => Automaton::modest_depth(size),
    }
}

/// Takes the smallest packing that holds the board.
///
/// Each pairing of a packing and a heuristic's type compiles all the textbook searches again. So
/// only the boards that those can really solve get a type for each kind of heuristic.
pub(in crate::solver::family) fn perform<T: Task>(
    task: T,
    puzzle: &TilePuzzle,
    settings: &Settings,
    counter: &mut Counter,
) -> Result<T::Output, Halt> {
    // Only the tuned search has a use for candidates.
    let plan = plan(&settings.heuristic, &puzzle.goal).map(|plan| plan.with_candidates(&[]));
    let (job, cells) = (Job { task, puzzle, settings, plan: plan.as_ref() }, puzzle.size().cells());
    let sum = |cost| move |goal: &Board, _: &mut Counter| Ok(TileCosts::new(cost, goal));
    match settings.heuristic.methods().tiles.expect("the heuristic was checked to fit") {
        TileMethod::Sum(cost) if cells <= u64::CELLS => job.run::<u64, _>(counter, sum(cost)),
        TileMethod::Sum(cost) if cells <= u128::CELLS => job.run::<u128, _>(counter, sum(cost)),
        TileMethod::Sum(cost) => {
            job.computed(counter, &|goal, _| Ok(Computed::Sum(TileCosts::new(cost, goal))))
        }
        TileMethod::LinearConflict => {
            job.computed(counter, &|goal, _| Ok(Computed::linear_conflict(goal)))
        }
        TileMethod::RelaxedAdjacency => {
            job.computed(counter, &|goal, _| Ok(Computed::relaxed_adjacency(goal)))
        }
        TileMethod::Euclidean => job.computed(counter, &|goal, _| Ok(Computed::euclidean(goal))),
        TileMethod::Nilsson => job.computed(counter, &|goal, _| Ok(Computed::nilsson(goal))),
        TileMethod::WalkingDistance => job.computed(counter, &Computed::walking_distance),
        TileMethod::Databases => job.looked_up(counter),
    }
}

struct Job<'a, T> {
    task: T,
    puzzle: &'a TilePuzzle,
    settings: &'a Settings,
    plan: Option<&'a LookupPlan>,
}

impl<T: Task> Job<'_, T> {
    fn computed(
        self,
        counter: &mut Counter,
        toward: &dyn Fn(&Board, &mut Counter) -> Result<Computed, Halt>,
    ) -> Result<T::Output, Halt> {
        match self.puzzle.size().cells() {
            cells if cells <= u64::CELLS => self.run::<u64, _>(counter, toward),
            cells if cells <= u128::CELLS => self.run::<u128, _>(counter, toward),
            ..=64 => self.run::<[u8; 64], _>(counter, toward),
            65..=256 => self.run::<[u8; 256], _>(counter, toward),
            257.. => self.run::<[u16; 1024], _>(counter, toward),
        }
    }

    fn looked_up(self, counter: &mut Counter) -> Result<T::Output, Halt> {
        const FEW: usize = 8;
        const MANY: usize = LookupPlan::MAX_LOOKUPS;
        if !self.puzzle.is_solvable() {
            return Err(Halt::Unsolvable);
        }
        let plan = self.plan.expect("databases have a plan");
        let (cells, is_few) = (self.puzzle.size().cells(), plan.max_lookups() <= FEW);
        match cells {
            _ if cells > u128::CELLS => self.run::<[u8; 64], _>(counter, databases::<MANY>(plan)),
            _ if cells > u64::CELLS && is_few => {
                self.run::<u128, _>(counter, databases::<FEW>(plan))
            }
            _ if cells > u64::CELLS || !is_few => {
                self.run::<u128, _>(counter, databases::<MANY>(plan))
            }
            _ => self.run::<u64, _>(counter, databases::<FEW>(plan)),
        }
    }

    fn run<P: PackedTiles, E: HeuristicFn<TileSpace<P>>>(
        self,
        counter: &mut Counter,
        toward: impl Fn(&Board, &mut Counter) -> Result<E, Halt>,
    ) -> Result<T::Output, Halt> {
        let Self { task, puzzle, settings, plan } = self;
        let forward = toward(&puzzle.goal, counter)?;
        let looks_back = settings.algorithm.looks_back();
        let backward = looks_back.then(|| toward(&puzzle.board, counter)).transpose()?;
        let depth = automaton_depth(puzzle.size(), settings, plan);
        let automaton = counter
            .tables(|cache, limiter| Automaton::load(puzzle.size(), depth, cache, limiter))?;
        task.run(&TileSpace::<P>::new(puzzle, automaton), &forward, backward.as_ref(), counter)
    }
}

fn databases<const LOOKUPS: usize>(
    plan: &LookupPlan,
) -> impl Fn(&Board, &mut Counter) -> Result<PatternHeuristic<LOOKUPS>, Halt> {
    |goal, counter| {
        let plan = plan.with_blank_at(goal.blank());
        let set = counter.tables(|cache, limiter| PatternSet::load(&plan, cache, limiter))?;
        Ok(PatternHeuristic::new(set, goal))
    }
}
