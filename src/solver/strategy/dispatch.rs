//! From a plan to the code that it names.

use super::blocks::in_block_space;
use super::costs::Costed;
use super::task::{Done, Estimate, Explore, Job, Task};
use super::watched::{FindFaults, Watch};
use super::{blocks, hanoi, multi_tile, partial, tiles};
use crate::puzzle::{Board, Metric, Puzzle, Step, TilePuzzle};
use crate::solver::limits::Halt;
use crate::solver::request::{Domain, Fallback, Model, SearchPlan, Strategy};
use crate::solver::run::{Bounds, Ending, Interrupt, Meter, Run, Searched};
use crate::solver::search::tile_beam::{BeamImprover, Target};
use crate::solver::space::Observer;

/// Replaces the heuristic `auto` on tiles by the best that is worth its tables now.
pub(crate) fn choose_tables(model: &mut Model, meter: &Meter) {
    model.heuristic = match model.domain {
        _ if !model.heuristic.is_auto() => return,
        Domain::Tiles(puzzle) => tiles::starting_heuristic(&puzzle.goal, model.looks_back, meter),
        Domain::MultiTile(puzzle) => multi_tile::starting_heuristic(&puzzle.goal, model, meter),
        Domain::Partial(..) | Domain::Blocks(..) | Domain::Hanoi(_) => return,
    };
}

/// Up to so many cells, a formula that its form does not prove admissible is audited on every board.
const AUDITED_CELLS: usize = 9;

/// Whether the model's heuristic is known never to overestimate, toward each end that it is used for.
pub(crate) fn is_admissible(model: &Model, meter: &mut Meter) -> Result<bool, Halt> {
    let (Some(formula), Domain::Tiles(puzzle)) = (model.heuristic.formula(), model.domain) else {
        return Ok(model.heuristic.is_admissible());
    };
    let (control, limiter) = (meter.control, meter.limiter);
    let audit = |goal: &Board| {
        if goal.size().cells() > AUDITED_CELLS {
            return Ok(false);
        }
        let solved = Puzzle::Tiles(TilePuzzle::solved(goal.clone()));
        let model = Model::new(&solved, Metric::Steps, &model.heuristic).expect("it fits");
        // The audit's counts and bounds are not those of the search.
        let mut run = Run::new(control, limiter, Bounds::unlimited(Metric::Steps));
        let findings = perform(FindFaults { most: u64::MAX }, &model, &mut run);
        Ok(findings.map_err(Interrupt::halt)?.overestimate.is_none())
    };
    let toward = |end: &Board| formula.is_admissible(end, || audit(end));
    meter.tables(|_| Ok(toward(&puzzle.goal)? && (!model.looks_back || toward(&puzzle.board)?)))
}

/// The model's tables must have been chosen.
pub(crate) fn perform<T: Task>(task: T, model: &Model, run: &mut Run) -> Done<T> {
    let job = Job { task, model, run };
    match model.domain {
        Domain::Tiles(puzzle) => tiles::perform(job, puzzle),
        Domain::MultiTile(puzzle) => multi_tile::perform(job, puzzle),
        Domain::Partial(puzzle, metric) => partial::perform(job, puzzle, metric),
        Domain::Blocks(puzzle, metric) => {
            in_block_space(blocks::WithHeuristic(job.task, model), puzzle, metric, job.run)
        }
        Domain::Hanoi(puzzle) => hanoi::perform(job, puzzle),
    }
}

/// Visits every position that the model's puzzle can reach.
pub(crate) fn explore(model: &Model, run: &mut Run) -> Done<Explore> {
    match model.domain {
        Domain::Blocks(puzzle, metric) => in_block_space(blocks::Census, puzzle, metric, run),
        Domain::Tiles(_) | Domain::MultiTile(_) | Domain::Partial(..) | Domain::Hanoi(_) => {
            perform(Explore, model, run)
        }
    }
}

/// Gets the tables that the search begins with, and searches nothing.
pub(crate) fn load_tables(plan: &SearchPlan, run: &mut Run) -> Result<(), Interrupt> {
    match plan.strategy {
        Strategy::TileIda(puzzle, _) => tiles::Prover::load(puzzle, &plan.model, run).map(drop),
        Strategy::MultiTileIda { puzzle, fallback: Some(Fallback::Tables), .. } => {
            Ok(multi_tile::load_tables(puzzle, run)?)
        }
        // Its tables come after its first solution, if at all.
        Strategy::PartialProof(..) | Strategy::WithCosts { .. } => Ok(()),
        Strategy::HanoiByRule(_) | Strategy::HanoiProof(..) => Ok(()),
        _ => perform(Estimate, &plan.model, run).map(drop),
    }
}

pub(crate) fn search(
    plan: &mut SearchPlan,
    observer: Option<&mut dyn Observer>,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let (puzzle, algorithm) = (plan.puzzle, plan.algorithm);
    let (model, metric) = (&plan.model, plan.model.domain.metric());
    match plan.strategy {
        _ if puzzle.why_unsolvable().is_some() => Ok(Ending::Unsolvable),
        Strategy::Textbook(search) => perform(search, &plan.model, run),
        Strategy::Watched(search, order) => {
            perform(Watch { puzzle, algorithm, search, order, observer }, &plan.model, run)
        }
        Strategy::WithCosts { puzzle: tiles, costs, search, is_watched } => {
            let costed = Costed { puzzle: tiles, costs };
            match is_watched {
                true => costed.watch(
                    Watch { puzzle, algorithm, search, order: None, observer },
                    plan,
                    run,
                ),
                false => costed.search(search, plan, run),
            }
        }
        Strategy::TileIda(puzzle, shortcuts) => {
            tiles::deepen(puzzle, shortcuts, &mut plan.model, run)
        }
        Strategy::TileBeam(puzzle) => {
            perform(Estimate, model, run)?;
            BeamImprover::new(Target::whole(puzzle, metric), true).quickly(run)?;
            Ok(run.bounds.settled())
        }
        Strategy::PartialBeam(puzzle, ties) => partial::quickly(puzzle, ties, model, run),
        Strategy::PartialProof(puzzle, ties) => partial::prove(puzzle, ties, plan, run),
        Strategy::MultiTileIda { puzzle, fallback, is_anytime } => {
            multi_tile::deepen(puzzle, fallback, is_anytime, plan, run)
        }
        Strategy::BlockProof { puzzle, opening, is_anytime } => {
            in_block_space(blocks::Proof { plan, opening, is_anytime }, puzzle, metric, run)
        }
        Strategy::HanoiByRule(puzzle) => hanoi::by_rule(puzzle, run),
        Strategy::HanoiProof(puzzle, ties) => hanoi::prove(puzzle, ties, plan, run),
    }
}
