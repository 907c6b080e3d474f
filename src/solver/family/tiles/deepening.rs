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
use crate::puzzle::{Step, TilePuzzle};
use crate::solver::algorithm::Algorithm;
use crate::solver::checkpoint::{IterationStage, Stage};
use crate::solver::counter::Counter;
use crate::solver::family::task::{Measure, Search};
use crate::solver::heuristic::Basic;
use crate::solver::limiter::Halt;
use crate::solver::search::beam::Shortener;
use crate::solver::search::tuned::TunedSearch;
use crate::solver::settings::Settings;
use crate::solver::subtrees::Subtrees;

/// The share of an iteration's cost that beams get first: if the best solution would make it the
/// last, if one more would follow, and if the proof is further off than that.
const BEAM_SHARES: [f64; 3] = [0.04, 0.25, 0.35];
/// On a small board, reaching past the bound finds a shortest solution as soon, so beams get less.
const BEAM_SHARE_IF_SMALL: f64 = 0.15;
/// The share of the cost of tables that they get before those are built.
const BEAM_SHARE_OF_TABLES: f64 = 0.1;
/// An iteration of this many core seconds is worth a first solution, and tailored partitions.
const WORTH_A_SOLUTION: f64 = 0.02;
const WORTH_TAILORING: f64 = 0.05;
/// The width of the sample for an iteration of one core second. A wider one gains ever less, so it
/// grows with only this power of the cost, and within this range.
const SAMPLE_WIDTH: f64 = 170.0;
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
    settings: &'a mut Settings,
    counter: &'c mut Counter<'l>,
    /// `None` for `idastar`.
    shortener: Option<Shortener<'a>>,
    /// `None` if the heuristic was named.
    ladder: Option<Ladder<'a>>,
    /// Whether a solution found beforehand may stand in for the last iteration. With a textbook
    /// heuristic, or as plain `idastar`, the counts must stay those of IDA*.
    skips_last: bool,
    forecast: Forecast,
    /// All that a shard searches.
    shard: Option<Subtrees>,
    /// What is left of the iteration at the lower bound, once that has begun.
    left: Option<Subtrees>,
}

pub(super) fn search(
    puzzle: &TilePuzzle,
    settings: &mut Settings,
    asked: &Settings,
    counter: &mut Counter,
) -> Result<Vec<Step>, Halt> {
    let (is_plain, climbs) = (asked.algorithm == Algorithm::IdaStar, asked.heuristic.is_auto());
    let is_tuned = || Prover::is_tuned(puzzle, &settings.heuristic);
    let skips_last = climbs || asked.algorithm == Algorithm::Anytime || (!is_plain && is_tuned());
    let shard = counter.control.shard.map(|shard| Subtrees::of_shard(puzzle, shard));
    if is_plain && !climbs && !is_tuned() && shard.is_none() && counter.checkpoint.is_none() {
        return perform(Search(settings), puzzle, settings, counter);
    }
    // Every shard would run the same beams.
    let shortener = (!is_plain && shard.is_none()).then(|| Shortener::new(puzzle, skips_last));
    let (ladder, forecast) =
        (climbs.then(|| Ladder::new(puzzle)), Forecast::new(counter.limiter.threads));
    let mut deepening = Deepening {
        puzzle,
        settings,
        counter,
        shortener,
        ladder,
        skips_last,
        forecast,
        shard,
        left: None,
    };
    // A limit may strike just after the solution and the bound have met.
    deepening.run().or_else(|halt| deepening.proven_best().ok_or(halt))
}

impl<'a> Deepening<'a, '_, '_> {
    fn run(&mut self) -> Result<Vec<Step>, Halt> {
        if !self.resume()
            && let Some(ladder) = &self.ladder
        {
            ladder.put_off_building(&mut self.settings.heuristic, self.counter);
        }
        let (mut prover, mut prepared_for) = (self.load()?, None);
        loop {
            let bound = self.counter.lower_bound.max(prover.estimate());
            self.left.take_if(|_| bound > self.counter.lower_bound);
            let bound = if self.skips_last || matches!(prover, Prover::Tuned(_)) {
                self.puzzle.least_length(bound)
            } else {
                bound
            };
            self.counter.lower_bound = bound;
            if let Some(best) = self.proven_best() {
                return Ok(best);
            }
            self.counter.prove(bound)?;
            self.foretell(bound);
            if prepared_for.replace(bound) != Some(bound) {
                if self.counter.checkpoint.as_ref().is_some_and(|checkpoint| checkpoint.is_eager())
                {
                    self.save(bound)?;
                }
                // This may find a solution that ends the search, or raise the bound.
                prover = self.prepare(prover, bound)?;
                continue;
            }
            match self.iterate(&mut prover, bound) {
                Ok(Some(solution)) => return Ok(solution),
                Ok(None) => {}
                Err(Halt::Budget) => prepared_for = None,
                Err(halt) => return Err(halt),
            }
        }
    }

    /// Takes up the iteration that a checkpoint holds. Returns whether there is one.
    fn resume(&mut self) -> bool {
        let Some(Stage::Iteration(stage)) =
            self.counter.checkpoint.as_ref().map(|own| own.stage.clone())
        else {
            return false;
        };
        self.forecast.revise(stage.bound, stage.cost);
        self.left = stage.left.filter(|_| stage.bound == self.counter.lower_bound);
        if self.ladder.as_ref().is_some_and(|ladder| ladder.has(&stage.heuristic)) {
            self.settings.heuristic = stage.heuristic;
        }
        true
    }

    fn save(&mut self, bound: u32) -> Result<(), Halt> {
        let (heuristic, cost) = (self.settings.heuristic.clone(), self.forecast.cost(bound));
        self.counter.save(Stage::Iteration(IterationStage {
            bound,
            heuristic,
            cost,
            left: self.left.clone(),
        }))
    }

    /// The subtrees that the next pass is confined to.
    fn part(&self) -> Option<&Subtrees> {
        self.left.as_ref().or(self.shard.as_ref())
    }

    /// The best solution, if it meets the lower bound and may stand in for the last iteration.
    fn proven_best(&self) -> Option<Vec<Step>> {
        let best = self.counter.best_within_limit().filter(|_| self.skips_last)?;
        (best.len() as u32 <= self.puzzle.least_length(self.counter.lower_bound))
            .then(|| best.to_vec())
    }

    /// Gets the heuristic's tables, with a solution in hand if that takes a while.
    fn load(&mut self) -> Result<Prover<'a>, Halt> {
        let price = ladder::price(&self.settings.heuristic, self.puzzle, self.counter);
        if price >= WORTH_A_SOLUTION || self.puzzle.size().cells() > SMALL_CELLS {
            self.shorten(BEAM_SHARE_OF_TABLES * price)?;
        }
        match Prover::load(self.puzzle, self.settings, self.counter) {
            // The estimate of the tables' memory fell short, and no tables is the way out.
            Err(Halt::Memory(_)) if self.ladder.take().is_some() => {
                self.settings.heuristic = Basic::LinearConflict.into();
                Prover::load(self.puzzle, self.settings, self.counter)
            }
            loaded => loaded,
        }
    }

    fn shorten(&mut self, core_seconds: f64) -> Result<(), Halt> {
        let Some(shortener) = self.shortener.as_mut().filter(|_| self.counter.max_length > 0)
        else {
            return Ok(());
        };
        if self.skips_last && self.counter.lower_bound == 0 {
            let settings = Settings::of(Algorithm::AStar, Basic::LinearConflict.into());
            let estimate = perform(Measure, self.puzzle, &settings, self.counter)?;
            self.counter.lower_bound = self.puzzle.least_length(estimate);
        }
        shortener.begin(self.counter)?;
        let limiter = self.counter.limiter;
        let half_of_all = limiter.seconds_left() * limiter.threads as f64 / 2.0;
        shortener.grant(core_seconds.min(half_of_all), self.counter)
    }

    /// The bound of the last iteration that is needed, if the best solution is optimal.
    fn last_bound(&self, bound: u32) -> u32 {
        let below_best = self.counter.best_length().map_or(u32::MAX, |best| best.saturating_sub(2));
        below_best.min(self.counter.max_length).max(bound)
    }

    fn foretell(&mut self, bound: u32) {
        if self.counter.best.is_some() && self.forecast.cost(bound) > 0.0 {
            let seconds = self.forecast.seconds(self.forecast.costs(bound, self.last_bound(bound)));
            self.counter.proof_due = Some(self.counter.search_time().as_secs_f64() + seconds);
        }
    }

    /// Spends a share of the coming iteration's cost on a shorter solution, on better tables, and
    /// on partitions that suit it.
    fn prepare(&mut self, mut prover: Prover<'a>, bound: u32) -> Result<Prover<'a>, Halt> {
        let cost = self.forecast.cost(bound);
        if cost >= WORTH_A_SOLUTION {
            self.shorten(0.0)?;
        }
        if let Some(rung) = self.repaid_rung(bound).filter(|_| self.left.is_none()) {
            if self.is_too_slow_for_anytime(
                rung.price,
                rung.price + self.cost_of_proof(bound) / rung.speedup,
            ) {
                return self.shorten_to_the_end().map(|()| prover);
            }
            self.forecast.revise(bound, cost / rung.speedup);
            self.settings.heuristic = rung.heuristic;
            // The old tables make room for the new.
            drop(prover);
            prover = self.load()?;
        }
        let cost = self.forecast.cost(bound);
        if self.is_too_slow_for_anytime(cost, self.cost_of_proof(bound)) {
            return self.shorten_to_the_end().map(|()| prover);
        }
        prover.pin(self.part().map(|part| part.frame));
        if let Prover::Tuned(search) = &mut prover {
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

    fn tailor(&mut self, search: &mut TunedSearch, bound: u32) -> Result<(), Halt> {
        let cost = self.forecast.cost(bound);
        let is_settled = self.proven_best().is_some();
        if search.can_tailor()
            && (cost >= WORTH_TAILORING
                || self.part().is_some_and(|part| part.frame != search.frame()))
            && bound <= TunedSearch::HIGHEST_BOUND
            && !is_settled
        {
            let width = (SAMPLE_WIDTH * cost.powf(SAMPLE_POWER)) as usize;
            let width = width.clamp(SAMPLE_WIDTHS.0, SAMPLE_WIDTHS.1);
            if let Some(predicted) = search.tailor(bound, width, self.counter.limiter)? {
                let shards = self.counter.control.shard.map_or(1.0, |shard| shard.count as f64);
                self.forecast.expect(bound, predicted * self.counter.control.node_price / shards);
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
        let sure = if self.counter.best.is_some() {
            self.last_bound(bound).saturating_sub(2)
        } else {
            bound
        };
        let work = self.forecast.costs(bound, sure.clamp(bound, bound + 2));
        self.ladder.as_ref()?.repaid(
            &self.settings.heuristic,
            work,
            work >= WORTH_TAILORING,
            self.counter,
        )
    }

    fn is_too_slow_for_anytime(&self, step: f64, whole: f64) -> bool {
        let left = self.counter.limiter.seconds_left();
        self.settings.algorithm == Algorithm::Anytime
            && self.forecast.seconds(step) > ANYTIME_STEP * left
            && self.forecast.seconds(whole) > ANYTIME_PROOF * left
    }

    fn shorten_to_the_end(&mut self) -> Result<(), Halt> {
        self.shorten(0.0)?;
        self.counter.proof_due = None;
        self.shortener
            .as_mut()
            .map_or(Ok(()), |shortener| shortener.until_the_deadline(self.counter))
    }

    fn iterate(&mut self, prover: &mut Prover, bound: u32) -> Result<Option<Vec<Step>>, Halt> {
        let a_node =
            prover.node_seconds(self.counter.limiter.threads) * self.counter.control.node_price;
        let allowed = (OVERRUN * self.forecast.cost(bound)).max(LEAST_OVERRUN);
        if self.skips_last {
            self.counter.budget =
                self.counter.counts.expanded.saturating_add((allowed / a_node) as u64);
        }
        // Other tables than those of the last sitting may not serve its end of the puzzle.
        self.left = self.part().filter(|part| part.frame == prover.frame(bound)).cloned();
        assert!(self.left.is_some() || self.shard.is_none(), "a shard keeps to its end");
        let (start, earlier) = (Instant::now(), self.left.as_ref().map_or(0, |left| left.expanded));
        let iterated = self.iterate_and_save(prover, bound);
        self.counter.budget = u64::MAX;
        if matches!(iterated, Err(Halt::Budget)) {
            self.forecast.revise(bound, 2.0 * allowed);
            self.left = None;
        }
        let Iterated { solution, cost, own_share } = iterated?;
        let cost = cost * self.counter.control.node_price;
        let seconds = if earlier == 0 { start.elapsed().as_secs_f64() } else { 0.0 };
        self.forecast.record(bound, own_share * cost, own_share * seconds);
        if let Some(ladder) = &self.ladder {
            ladder.note_work(&self.settings.heuristic, cost, self.counter);
        }
        Ok(solution)
    }

    /// Runs the iteration to its end, with a pause for each save.
    fn iterate_and_save(&mut self, prover: &mut Prover, bound: u32) -> Result<Iterated, Halt> {
        loop {
            let reaches = self.skips_last && self.last_bound(bound) >= bound + 2;
            self.counter.pauses = true;
            let iterated = prover.iterate(
                self.puzzle,
                self.settings,
                (bound, reaches),
                &mut self.left,
                self.counter,
            );
            self.counter.pauses = false;
            match iterated {
                Err(Halt::Pause) => self.save(bound)?,
                Err(Halt::Time | Halt::Cancelled)
                    if self.counter.checkpoint.as_ref().is_some_and(|own| own.is_begun()) =>
                {
                    return self.save(bound).and(iterated);
                }
                _ => return iterated,
            }
        }
    }
}
