//! Tiles in multi-tile moves, for which no estimate in steps holds.

use super::task::{Done, Estimate, Job, Task};
use crate::puzzle::{Board, Metric, Step, TilePuzzle};
use crate::solver::heuristic::{AxisTables, MultiTileEstimate, TABLES};
use crate::solver::limits::Halt;
use crate::solver::request::{
    Algorithm, Basic, CycleCheck, Fallback, Heuristic, Model, SearchPlan, Textbook,
};
use crate::solver::run::{Ending, Interrupt, Meter, Run, Searched};
use crate::solver::search::alternating::Alternating;
use crate::solver::search::tile_beam::{BeamImprover, Target};
use crate::solver::space::{LineSpace, PackedTiles};
use crate::solver::tables::MAX_ORDERED_CELLS;

const PLAIN_SEARCH: Textbook = Textbook::IdaStar(CycleCheck::Table);

/// What `auto` spends without tables, in nodes times cells: before it reads some from the disk, and
/// before it builds some or gives up a proof.
const GLANCE: u64 = 200_000;
const FIRST_TRY: u64 = 6_000_000;

/// So many of the tables prove most boards sooner than the others could be built. These expansions
/// take about half as long as that build.
const FIRST_TABLES: usize = 2;
const SECOND_TRY: u64 = 20_000_000;

/// After so many expansions, a proof gives beams these core seconds for each: a twentieth of its own.
const WORTH_A_BEAM: u64 = 100_000;
const BEAMS_AN_EXPANSION: f64 = 5e-9;

/// Deepening begins without tables that are slow to build, and turns to them if it must.
pub(super) fn starting_heuristic(goal: &Board, model: &Model, meter: &Meter) -> Heuristic {
    let has_tables = goal.size().cells() <= MAX_ORDERED_CELLS
        && !model.looks_back
        && (!model.deepens || AxisTables::are_at_hand(goal, FIRST_TABLES, &meter.control.tables));
    if has_tables { Basic::WalkingDistance } else { Basic::Manhattan }.into()
}

pub(super) fn perform<T: Task>(mut job: Job<T>, puzzle: &TilePuzzle) -> Done<T> {
    let method = job.model.heuristic.methods().multi_tile.expect("a model's heuristic fits");
    let ends = [&puzzle.goal, &puzzle.board];
    let heuristics =
        job.each_way(ends, |goal, loader| MultiTileEstimate::new(method, goal, loader))?;
    match puzzle.size().cells() <= u64::CELLS {
        true => job.run_in(&LineSpace::<u64>::multi_tile(puzzle), heuristics),
        false => job.run_in(&LineSpace::<[u16; 1024]>::multi_tile(puzzle), heuristics),
    }
}

/// Gets those of the tables that are built.
pub(super) fn load_tables(puzzle: &TilePuzzle, run: &mut Run) -> Result<(), Halt> {
    let cache = &run.meter.control.tables;
    let is_at_hand = |&count: &usize| AxisTables::are_at_hand(&puzzle.goal, count, cache);
    let Some(count) = [TABLES, FIRST_TABLES].into_iter().find(is_at_hand) else { return Ok(()) };
    match Alternating::load(puzzle, count, run) {
        // The search does with fewer.
        Ok(_) | Err(Halt::Memory(_)) => Ok(()),
        Err(halt) => Err(halt),
    }
}

/// For a solvable puzzle. The plan ends up with the heuristic that finished.
pub(super) fn deepen(
    puzzle: &TilePuzzle,
    fallback: Option<Fallback>,
    is_anytime: bool,
    plan: &mut SearchPlan,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let beams = BeamImprover::new(Target::whole(puzzle, Metric::MultiTile), true);
    let has_beams = is_anytime || (fallback.is_some() && plan.asked.algorithm == Algorithm::Auto);
    let mut deepening = Deepening { puzzle, plan, beams, has_beams, is_anytime };
    let ending = run.until_bounds_meet(|run| deepening.solve(fallback, run))?;
    Ok(ending.unwrap_or_else(|| run.bounds.settled()))
}

struct Deepening<'a, 'p> {
    puzzle: &'a TilePuzzle,
    plan: &'a mut SearchPlan<'p>,
    beams: BeamImprover,
    has_beams: bool,
    is_anytime: bool,
}

impl Deepening<'_, '_> {
    fn solve(&mut self, fallback: Option<Fallback>, run: &mut Run) -> Searched<Vec<Step>> {
        let names_tables = self.plan.model.heuristic.basic() == Some(Basic::WalkingDistance);
        if self.is_anytime || fallback == Some(Fallback::Beam) {
            self.without_tables(Estimate, run)?;
            self.beams.begin(run)?;
        }
        if self.is_anytime {
            self.beams.quickly(run)?;
        }
        match fallback {
            Some(Fallback::Tables) => self.climb(run),
            Some(Fallback::Beam) => self.try_or_shorten(run),
            None if names_tables => self.with_tables(TABLES, run),
            None => self.without_tables(PLAIN_SEARCH, run),
        }
    }

    fn without_tables<T: Task>(&mut self, task: T, run: &mut Run) -> Done<T> {
        let model = &mut self.plan.model;
        if model.heuristic.basic() == Some(Basic::WalkingDistance) {
            model.heuristic = Basic::Manhattan.into();
        }
        perform(Job { task, model, run }, self.puzzle)
    }

    /// For so many nodes times cells.
    fn try_without_tables(
        &mut self,
        effort: u64,
        run: &mut Run,
    ) -> Result<Option<Ending<Vec<Step>>>, Interrupt> {
        let budget = effort / self.puzzle.size().cells() as u64;
        run.within_budget(budget, |run| self.without_tables(PLAIN_SEARCH, run))
    }

    /// On a board that is too large for tables.
    fn try_or_shorten(&mut self, run: &mut Run) -> Searched<Vec<Step>> {
        if let Some(ending) = self.try_without_tables(FIRST_TRY, run)? {
            return Ok(ending);
        } else if self.is_anytime {
            self.beams.until_the_deadline(run)?;
        } else {
            self.plan.algorithm = Algorithm::Quick;
            self.beams.quickly(run)?;
        }
        Ok(run.bounds.settled())
    }

    /// Before it waits for tables, it tries without them, and gets a solution to hold.
    fn climb(&mut self, run: &mut Run) -> Searched<Vec<Step>> {
        let (goal, cache) = (&self.puzzle.goal, &run.meter.control.tables);
        if !AxisTables::are_ready(goal, FIRST_TABLES, cache) {
            if let Some(ending) = self.try_without_tables(GLANCE, run)? {
                return Ok(ending);
            } else if self.has_beams {
                self.beams.begin(run)?;
            }
        }
        if AxisTables::are_at_hand(goal, FIRST_TABLES, cache) {
            match self.with_enough_tables(run) {
                Err(Interrupt::Halt(Halt::Memory(_))) => {}
                outcome => return outcome,
            }
        }
        if let Some(ending) = self.try_without_tables(FIRST_TRY, run)? {
            return Ok(ending);
        } else if self.has_beams && !self.is_anytime {
            self.beams.quickly(run)?;
        }
        self.with_enough_tables(run)
    }

    fn with_enough_tables(&mut self, run: &mut Run) -> Searched<Vec<Step>> {
        if !AxisTables::are_at_hand(&self.puzzle.goal, TABLES, &run.meter.control.tables)
            && let Some(ending) =
                run.within_budget(SECOND_TRY, |run| self.with_tables(FIRST_TABLES, run))?
        {
            return Ok(ending);
        }
        match self.with_tables(TABLES, run) {
            Err(Interrupt::Halt(Halt::Memory(_))) => self.with_tables(FIRST_TABLES, run),
            outcome => outcome,
        }
    }

    /// Deepens over so many tables for each axis, with beams between the iterations.
    fn with_tables(&mut self, count: usize, run: &mut Run) -> Searched<Vec<Step>> {
        if run.bounds.are_met() {
            return Ok(run.bounds.settled());
        }
        self.plan.model.heuristic = Basic::WalkingDistance.into();
        let search = Alternating::load(self.puzzle, count, run)?;
        let mut unpaid = 0;
        loop {
            if self.has_beams && unpaid >= WORTH_A_BEAM {
                self.beams.begin(run)?;
                self.beams.grant(BEAMS_AN_EXPANSION * std::mem::take(&mut unpaid) as f64, run)?;
            }
            let (bound, before) = (run.bounds.lower(), run.meter.counts().expanded);
            run.prove(bound)?;
            if let Some(solution) = search.iterate(bound, run)? {
                return Ok(Ending::Solved(solution));
            }
            run.bounds.raise(bound + 1);
            unpaid += run.meter.counts().expanded - before;
        }
    }
}
