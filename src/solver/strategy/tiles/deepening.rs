//! IDA* on tiles, and what happens between its iterations.
//!
//! Each iteration costs some 7 times the one before, and the last, which finds the solution, would
//! cost most of all. But a proof needs only the one before it: a solution of any origin is optimal
//! once the iteration 2 below its length has found nothing. So `auto` gives a share of its time to
//! beam searches, which also means that it has an answer whenever it is stopped.

use std::time::Instant;

use super::forecast::Forecast;
use super::ladder::{self, Ladder, Rung};
use super::prover::{Iterated, Prover};
use super::spaces::perform;
use crate::puzzle::{Metric, Step, TilePuzzle};
use crate::solver::limits::Halt;
use crate::solver::request::{Basic, Model, Shortcuts};
use crate::solver::run::{
    Ending, Interrupt, IterationStage, Meter, Occasion, Run, Searched, Stage, Subtrees,
};
use crate::solver::search::tile_beam::{BeamImprover, Target};
use crate::solver::search::tile_ida::TileIda;
use crate::solver::strategy::task::{Estimate, Job};

/// The share of an iteration's cost that beams get first: if the best solution would make it the
/// last, if one more would follow, and if the proof is further off than that.
const BEAM_SHARES: [f64; 3] = [0.04, 0.25, 0.35];
/// On a small board, looking past the bound finds a shortest solution as soon, so beams get less.
const BEAM_SHARE_IF_SMALL: f64 = 0.15;
/// The share of the cost of tables that they get before those are built.
const BEAM_SHARE_OF_TABLES: f64 = 0.1;
/// An iteration of this many core seconds is worth a first solution, and tailored partitions.
const WORTH_A_SOLUTION: f64 = 0.02;
const WORTH_TAILORING: f64 = 0.05;
/// The width of the sample for an iteration of one core second. A wider one gains ever less, so it
/// grows with only this power of the cost, and within this range.
const SAMPLE_WIDTH: f64 = 240.0;
const SAMPLE_POWER: f64 = 0.65;
const SAMPLE_WIDTHS: (usize, usize) = (24, 6_000);
/// An iteration is broken off at this many times its forecast, though not before so many seconds.
const OVERRUN: f64 = 30.0;
const LEAST_OVERRUN: f64 = 0.1;
/// `anytime` spends this share of its time left on a step of the proof, or else this much on all.
const ANYTIME_STEP: f64 = 0.01;
const ANYTIME_PROOF: f64 = 0.5;
/// Boards above this size get a solution before all else, since any iteration may be slow.
const SMALL_CELLS: usize = 16;

struct Deepening<'a, 'c, 'l> {
    puzzle: &'a TilePuzzle,
    model: &'c mut Model<'a>,
    shortcuts: Shortcuts,
    run: &'c mut Run<'l>,
    improver: Option<BeamImprover>,
    ladder: Option<Ladder<'a>>,
    forecast: Forecast,
    /// All that a shard searches.
    shard: Option<Subtrees>,
    /// What is left of the iteration at the lower bound, once that has begun.
    left: Option<Subtrees>,
}

/// For a solvable puzzle. The model ends up with the heuristic that finished.
pub(crate) fn deepen<'a>(
    puzzle: &'a TilePuzzle,
    shortcuts: Shortcuts,
    model: &mut Model<'a>,
    run: &mut Run,
) -> Searched<Vec<Step>> {
    let Meter { control, limiter, .. } = run.meter;
    let mut deepening = Deepening {
        puzzle,
        model,
        shortcuts,
        run,
        improver: shortcuts
            .has_beams
            .then(|| BeamImprover::new(Target::whole(puzzle, Metric::Steps), shortcuts.skips_last)),
        ladder: shortcuts.climbs.then(|| Ladder::new(&puzzle.goal)),
        forecast: Forecast::new(limiter.threads),
        shard: control.shard.map(|shard| Subtrees::of_shard(puzzle, shard, limiter)).transpose()?,
        left: None,
    };
    // A limit may strike just after the solution and the bound have met.
    let solution = deepening.solve().or_else(|stop| deepening.proven_best().ok_or(stop));
    solution.map(Ending::Solved)
}

impl<'a> Deepening<'a, '_, '_> {
    fn solve(&mut self) -> Result<Vec<Step>, Interrupt> {
        if !self.resume()
            && let Some(ladder) = &self.ladder
        {
            ladder.put_off_building(&mut self.model.heuristic, &self.run.meter);
        }
        let resumed_at = self.run.bounds.lower();
        let (mut prover, mut prepared_for) = (self.load()?, None);
        loop {
            let bound = self.run.bounds.lower().max(prover.estimate());
            let has_parity = self.shortcuts.skips_last || matches!(prover, Prover::Tuned(_));
            let bound = if has_parity { self.puzzle.least_length(bound) } else { bound };
            // Better tables than the last run's may raise the bound. The subtrees that it finished
            // then hold nodes that it never saw.
            self.left.take_if(|_| bound > resumed_at);
            self.run.bounds.raise(bound);
            if let Some(best) = self.proven_best() {
                return Ok(best);
            }
            self.run.prove(bound)?;
            // A shard's part may hold no node, at which the limits would be looked at.
            self.run.meter.limiter.check()?;
            self.foretell(bound);
            if prepared_for.replace(bound) != Some(bound) {
                if self.run.saver.is_due(Occasion::NewBound) {
                    self.save(bound)?;
                }
                // This may find a solution that ends the search, or raise the bound.
                prover = self.prepare(prover, bound)?;
                continue;
            }
            match self.iterate(&mut prover, bound)? {
                Some(Iterated { solution: Some(solution), .. }) => return Ok(solution),
                Some(_) => {}
                None => prepared_for = None,
            }
        }
    }

    /// Takes up the iteration that a checkpoint holds. Returns whether there is one.
    fn resume(&mut self) -> bool {
        let Stage::Iteration(stage) = self.run.saver.stage().clone() else { return false };
        self.forecast.revise(stage.bound, stage.cost);
        self.left = stage.left.filter(|_| stage.bound == self.run.bounds.lower());
        if self.ladder.as_ref().is_some_and(|ladder| ladder.has(&stage.heuristic)) {
            self.model.heuristic = stage.heuristic;
        }
        true
    }

    fn save(&mut self, bound: u32) -> Result<(), Halt> {
        let (heuristic, cost) = (self.model.heuristic.clone(), self.forecast.cost(bound));
        let stage = IterationStage { bound, heuristic, cost, left: self.left.clone() };
        self.run.save(Stage::Iteration(stage))
    }

    /// The subtrees that the next pass is confined to.
    fn part(&self) -> Option<&Subtrees> {
        self.left.as_ref().or(self.shard.as_ref())
    }

    /// The best solution, if it meets the lower bound and may stand in for the last iteration.
    fn proven_best(&self) -> Option<Vec<Step>> {
        let best = self.run.bounds.best().filter(|_| self.shortcuts.skips_last)?;
        (best.len() as u32 <= self.puzzle.least_length(self.run.bounds.lower()))
            .then(|| best.to_vec())
    }

    /// Gets the heuristic's tables, with a solution in hand if that takes a while.
    fn load(&mut self) -> Result<Prover<'a>, Interrupt> {
        let price = ladder::price(&self.model.heuristic, &self.puzzle.goal, &self.run.meter);
        if price >= WORTH_A_SOLUTION || self.puzzle.size().cells() > SMALL_CELLS {
            self.shorten(BEAM_SHARE_OF_TABLES * price)?;
        }
        match Prover::load(self.puzzle, self.model, self.run) {
            // The estimate of the tables' memory fell short, and no tables is the way out.
            Err(Interrupt::Halt(Halt::Memory(_))) if self.ladder.take().is_some() => {
                self.model.heuristic = Basic::LinearConflict.into();
                Prover::load(self.puzzle, self.model, self.run)
            }
            loaded => loaded,
        }
    }

    fn shorten(&mut self, core_seconds: f64) -> Result<(), Interrupt> {
        let Some(improver) = &mut self.improver else { return Ok(()) };
        if self.shortcuts.skips_last && self.run.bounds.lower() == 0 {
            let (heuristic, automaton) = (Basic::LinearConflict.into(), Some(false));
            let model = &Model { heuristic, automaton, ..self.model.clone() };
            let estimate = perform(Job { task: Estimate, model, run: self.run }, self.puzzle)?;
            self.run.bounds.raise(self.puzzle.least_length(estimate));
        }
        improver.begin(self.run)?;
        let limiter = self.run.meter.limiter;
        let half_of_all = limiter.seconds_left() * limiter.threads as f64 / 2.0;
        Ok(improver.grant(core_seconds.min(half_of_all), self.run)?)
    }

    /// The bound of the last iteration that is needed, if the best solution is optimal.
    fn last_bound(&self, bound: u32) -> u32 {
        let below_best = self.run.bounds.upper().map_or(u32::MAX, |best| best.saturating_sub(2));
        below_best.min(self.run.bounds.max_length()).max(bound)
    }

    fn foretell(&mut self, bound: u32) {
        if self.run.bounds.upper().is_some() && self.forecast.cost(bound) > 0.0 {
            let seconds = self.forecast.seconds(self.cost_of_proof(bound));
            self.run.expect_proof_in(Some(seconds));
        }
    }

    /// Spends a share of the coming iteration's cost on a shorter solution, on better tables, and
    /// on partitions that suit it.
    fn prepare(&mut self, mut prover: Prover<'a>, bound: u32) -> Result<Prover<'a>, Interrupt> {
        let cost = self.forecast.cost(bound);
        if cost >= WORTH_A_SOLUTION {
            self.shorten(0.0)?;
        }
        if let Some(rung) = self.repaid_rung(bound).filter(|_| self.left.is_none()) {
            let whole = rung.price + self.cost_of_proof(bound) / rung.speedup;
            if self.is_too_slow_for_anytime(rung.price, whole) {
                return self.shorten_to_the_end().map(|()| prover);
            }
            self.forecast.revise(bound, cost / rung.speedup);
            self.model.heuristic = rung.heuristic;
            // The old tables make room for the new.
            drop(prover);
            prover = self.load()?;
        }
        let cost = self.forecast.cost(bound);
        if self.is_too_slow_for_anytime(cost, self.cost_of_proof(bound)) {
            return self.shorten_to_the_end().map(|()| prover);
        }
        if let Prover::Tuned(search) = &mut prover {
            search.pin(self.part().map(|part| part.frame));
            self.tailor(search, bound)?;
        }
        let cost = self.forecast.cost(bound);
        if cost >= WORTH_A_SOLUTION && self.left.is_none() {
            let further = ((self.last_bound(bound) - bound) / 2).min(2);
            let is_small = self.puzzle.size().cells() <= SMALL_CELLS;
            let share =
                BEAM_SHARES[further as usize] * if is_small { BEAM_SHARE_IF_SMALL } else { 1.0 };
            self.shorten(share * cost)?;
        }
        Ok(prover)
    }

    fn tailor(&mut self, search: &mut TileIda, bound: u32) -> Result<(), Halt> {
        let cost = self.forecast.cost(bound);
        let must_turn = self.part().is_some_and(|part| part.frame != search.frame());
        let is_possible = search.can_tailor() && bound <= TileIda::HIGHEST_BOUND;
        if is_possible && (cost >= WORTH_TAILORING || must_turn) && self.proven_best().is_none() {
            let Meter { control, limiter, .. } = self.run.meter;
            let width = (SAMPLE_WIDTH * cost.powf(SAMPLE_POWER)) as usize;
            let width = width.clamp(SAMPLE_WIDTHS.0, SAMPLE_WIDTHS.1);
            if let Some(predicted) = search.tailor(bound, width, limiter)? {
                let shards = control.shard.map_or(1.0, |shard| shard.count as f64);
                self.forecast.expect(bound, predicted * control.rig.node_price / shards);
                self.foretell(bound);
            }
        }
        Ok(())
    }

    fn cost_of_proof(&self, bound: u32) -> f64 {
        self.forecast.costs(bound, self.last_bound(bound))
    }

    /// Better tables, if the work that is sure to come repays them. The best solution may be 2 too
    /// long, and a proof that is far off may never be waited for.
    fn repaid_rung(&mut self, bound: u32) -> Option<Rung> {
        let has_solution = self.run.bounds.upper().is_some();
        let sure = if has_solution { self.last_bound(bound).saturating_sub(2) } else { bound };
        let work = self.forecast.costs(bound, sure.clamp(bound, bound + 2));
        let is_large = work >= WORTH_TAILORING;
        self.ladder.as_ref()?.repaid(&self.model.heuristic, work, is_large, &self.run.meter)
    }

    fn is_too_slow_for_anytime(&self, step: f64, whole: f64) -> bool {
        let left = self.run.meter.limiter.seconds_left();
        self.shortcuts.is_anytime
            && self.forecast.seconds(step) > ANYTIME_STEP * left
            && self.forecast.seconds(whole) > ANYTIME_PROOF * left
    }

    fn shorten_to_the_end(&mut self) -> Result<(), Interrupt> {
        self.shorten(0.0)?;
        self.run.expect_proof_in(None);
        let Some(improver) = &mut self.improver else { return Ok(()) };
        Ok(improver.until_the_deadline(self.run)?)
    }

    /// `None` if it takes far more than was foreseen, so that the tables need another look.
    fn iterate(&mut self, prover: &mut Prover, bound: u32) -> Result<Option<Iterated>, Interrupt> {
        let price = self.run.meter.control.rig.node_price;
        let a_node = prover.node_seconds(self.run.meter.limiter.threads) * price;
        let allowed = (OVERRUN * self.forecast.cost(bound)).max(LEAST_OVERRUN);
        let budget = if self.shortcuts.skips_last { (allowed / a_node) as u64 } else { u64::MAX };
        // Other tables than those of the last run may not serve its end of the puzzle.
        self.left = self.part().filter(|part| part.frame == prover.frame(bound)).cloned();
        assert!(self.left.is_some() || self.shard.is_none(), "a shard keeps to its end");
        let (start, earlier) = (Instant::now(), self.left.as_ref().map_or(0, |left| left.expanded));
        let Some(iterated) = self.iterate_and_save(prover, bound, budget)? else {
            self.forecast.revise(bound, 2.0 * allowed);
            self.left = None;
            return Ok(None);
        };
        let (cost, own_share) = (iterated.cost * price, iterated.own_share);
        let seconds = if earlier == 0 { start.elapsed().as_secs_f64() } else { 0.0 };
        self.forecast.record(bound, own_share * cost, own_share * seconds);
        if let Some(ladder) = &self.ladder {
            ladder.note_work(&self.model.heuristic, cost, &self.run.meter);
        }
        Ok(Some(iterated))
    }

    /// Runs the iteration to its end or through its budget, with a pause for each save.
    fn iterate_and_save(
        &mut self,
        prover: &mut Prover,
        bound: u32,
        budget: u64,
    ) -> Result<Option<Iterated>, Interrupt> {
        let last_expansion = self.run.meter.counts().expanded.saturating_add(budget);
        loop {
            let looks_ahead = self.shortcuts.skips_last && self.last_bound(bound) >= bound + 2;
            let budget = last_expansion.saturating_sub(self.run.meter.counts().expanded);
            let iterate = |run: &mut Run| {
                prover.iterate(self.puzzle, self.model, (bound, looks_ahead), &mut self.left, run)
            };
            match self.run.until_save_is_due(|run| run.within_budget(budget, iterate)) {
                Ok(Some(iterated)) => return Ok(iterated),
                Ok(None) => self.save(bound)?,
                Err(interrupt) => {
                    let is_stopped =
                        matches!(interrupt, Interrupt::Halt(Halt::Time | Halt::Cancelled));
                    if is_stopped && self.run.saver.is_due(Occasion::Stop) {
                        self.save(bound)?;
                    }
                    return Err(interrupt);
                }
            }
        }
    }
}
