//! The state space and the heuristic with which a textbook search runs on tiles.

use crate::puzzle::{Board, Size, TilePuzzle};
use crate::solver::heuristic::{Computed, PatternHeuristic, TileCosts};
use crate::solver::limits::{Halt, Limiter};
use crate::solver::request::{Heuristic, Model, TileMethod};
use crate::solver::run::{Interrupt, Run};
use crate::solver::space::{HeuristicFn, PackedTiles, TileSpace};
use crate::solver::strategy::task::{Task, each_way};
use crate::solver::tables::{Automaton, LookupPlan, PatternSet, TableCache};

pub(super) fn plan(heuristic: &Heuristic, goal: &Board) -> Option<LookupPlan> {
    heuristic.plan(goal).expect("a model's heuristic fits")
}

pub(super) fn automaton_depth(size: Size, model: &Model, plan: Option<&LookupPlan>) -> u32 {
    let by_default = model.heuristic.basic().is_none();
    match plan {
        _ if !model.automaton.unwrap_or(by_default) => Automaton::NO_UNDO,
        Some(plan) => plan.automaton_depth(),
        None => Automaton::modest_depth(size),
    }
}

/// Takes the smallest packing that holds the board. With databases, it must be solvable.
///
/// Each pairing of a packing and a heuristic's type compiles all the textbook searches again. So
/// only the boards that those can really solve get a type for each kind of heuristic.
pub(crate) fn perform<T: Task>(
    task: T,
    puzzle: &TilePuzzle,
    model: &Model,
    run: &mut Run,
) -> Result<T::Output, Interrupt> {
    // Only the tuned search has a use for candidates.
    let plan = plan(&model.heuristic, &puzzle.goal).map(|plan| plan.with_candidates(&[]));
    let (job, cells) = (Job { task, puzzle, model, plan: plan.as_ref() }, puzzle.size().cells());
    let sum =
        |cost| move |goal: &Board, _: &TableCache, _: &Limiter| Ok(TileCosts::new(cost, goal));
    match model.heuristic.methods().tiles.expect("a model's heuristic fits") {
        TileMethod::Sum(cost) if cells <= u64::CELLS => job.run::<u64, _>(run, sum(cost)),
        TileMethod::Sum(cost) if cells <= u128::CELLS => job.run::<u128, _>(run, sum(cost)),
        TileMethod::Sum(cost) => {
            job.computed(run, &|goal, _, _| Ok(Computed::Sum(TileCosts::new(cost, goal))))
        }
        TileMethod::LinearConflict => {
            job.computed(run, &|goal, _, _| Ok(Computed::linear_conflict(goal)))
        }
        TileMethod::RelaxedAdjacency => {
            job.computed(run, &|goal, _, _| Ok(Computed::relaxed_adjacency(goal)))
        }
        TileMethod::Euclidean => job.computed(run, &|goal, _, _| Ok(Computed::euclidean(goal))),
        TileMethod::Nilsson => job.computed(run, &|goal, _, _| Ok(Computed::nilsson(goal))),
        TileMethod::WalkingDistance => job.computed(run, &Computed::walking_distance),
        TileMethod::Databases => job.looked_up(run),
    }
}

struct Job<'a, T> {
    task: T,
    puzzle: &'a TilePuzzle,
    model: &'a Model<'a>,
    plan: Option<&'a LookupPlan>,
}

impl<T: Task> Job<'_, T> {
    fn computed(
        self,
        run: &mut Run,
        toward: &dyn Fn(&Board, &TableCache, &Limiter) -> Result<Computed, Halt>,
    ) -> Result<T::Output, Interrupt> {
        match self.puzzle.size().cells() {
            cells if cells <= u64::CELLS => self.run::<u64, _>(run, toward),
            cells if cells <= u128::CELLS => self.run::<u128, _>(run, toward),
            ..=64 => self.run::<[u8; 64], _>(run, toward),
            65..=256 => self.run::<[u8; 256], _>(run, toward),
            257.. => self.run::<[u16; 1024], _>(run, toward),
        }
    }

    fn looked_up(self, run: &mut Run) -> Result<T::Output, Interrupt> {
        const FEW: usize = 8;
        const MANY: usize = LookupPlan::MAX_LOOKUPS;

        let plan = self.plan.expect("databases have a plan");
        let (cells, is_few) = (self.puzzle.size().cells(), plan.max_lookups() <= FEW);
        match cells {
            _ if cells > u128::CELLS => self.run::<[u8; 64], _>(run, databases::<MANY>(plan)),
            _ if cells > u64::CELLS && is_few => self.run::<u128, _>(run, databases::<FEW>(plan)),
            _ if cells > u64::CELLS || !is_few => self.run::<u128, _>(run, databases::<MANY>(plan)),
            _ => self.run::<u64, _>(run, databases::<FEW>(plan)),
        }
    }

    fn run<P: PackedTiles, E: HeuristicFn<TileSpace<P>>>(
        self,
        run: &mut Run,
        toward: impl Fn(&Board, &TableCache, &Limiter) -> Result<E, Halt>,
    ) -> Result<T::Output, Interrupt> {
        let Self { task, puzzle, model, plan } = self;
        let (forward, backward) = each_way(model, [&puzzle.goal, &puzzle.board], toward, run)?;
        let depth = automaton_depth(puzzle.size(), model, plan);
        let automaton = run
            .meter
            .tables(|cache, limiter| Automaton::load(puzzle.size(), depth, cache, limiter))?;
        task.run(&TileSpace::<P>::new(puzzle, automaton), &forward, backward.as_ref(), run)
    }
}

fn databases<const LOOKUPS: usize>(
    plan: &LookupPlan,
) -> impl Fn(&Board, &TableCache, &Limiter) -> Result<PatternHeuristic<LOOKUPS>, Halt> {
    |goal, cache, limiter| {
        let set = PatternSet::load(&plan.with_blank_at(goal.blank()), cache, limiter)?;
        Ok(PatternHeuristic::new(set, goal))
    }
}
