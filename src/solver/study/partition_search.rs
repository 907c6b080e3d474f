//! Finds a good catalogue for a board's size and goal.
//!
//! [`Selection`](crate::solver::tables::Selection) proposes databases without building any. Here they are
//! built, every partition that they form is measured on random boards, and partitions are picked
//! one by one, each for raising the mean estimate the most.

use rayon::prelude::*;

use super::upkeep::check_room;
use crate::error::{Result, error};
use crate::puzzle::{Board, Catalogue, Symmetry, Tile, TilePuzzle, seeded};
use crate::solver::request::{Heuristic, PatternSource};
use crate::solver::run::Control;
use crate::solver::tables::{LookupPlan, PatternDatabase, PatternSet, Pool, zero_aware};

const CHUNK: usize = 250;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PartitionSearch {
    /// For all the databases that are tried.
    pub megabytes: u32,
    /// At most this many are picked.
    pub partitions: usize,
    pub boards: usize,
    pub seed: u64,
}

impl Default for PartitionSearch {
    fn default() -> Self {
        Self { megabytes: 200, partitions: 4, boards: 5_000, seed: 0 }
    }
}

/// The partitions in the order in which they were picked.
pub(crate) struct Ranked {
    pub catalogue: Catalogue,
    /// The mean estimate of the first, of the first two, and so on, with their mirror images.
    pub means: Vec<f64>,
    /// How many partitions were measured.
    pub candidates: usize,
}

impl PartitionSearch {
    /// The databases that it takes.
    pub fn plan(&self, goal: &Board) -> Result<LookupPlan> {
        let heuristic = Heuristic::from(PatternSource::Tailored(self.megabytes));
        heuristic.plan(goal)?.ok_or_else(|| error!("{heuristic} takes no databases"))
    }

    pub fn run(&self, goal: &Board, control: &Control) -> Result<Ranked> {
        let (plan, limiter) = (self.plan(goal)?, control.start(None));
        check_room(&plan, control)?;
        let tables = PatternDatabase::load_all(&plan.specs(), control.tables.loader(&limiter))?;
        let pool = Pool::new(&tables, goal.blank());

        limiter.begin_build(format!("Measuring {} partitions", pool.partitions.len()));
        let (mut random, mut estimates) = (seeded(self.seed), Vec::new());
        for first in (0..self.boards).step_by(CHUNK) {
            limiter.check()?;
            limiter.advance_build(first as f64 / self.boards as f64);
            let mut puzzles =
                vec![TilePuzzle::solved(goal.clone()); CHUNK.min(self.boards - first)];
            puzzles.iter_mut().for_each(|puzzle| puzzle.randomise(&mut random));
            estimates.par_extend(puzzles.par_iter().map(|puzzle| each_partition(&pool, puzzle)));
        }

        // Each pattern may take a second lookup for its mirror image.
        let room = LookupPlan::MAX_LOOKUPS / 2 / pool.partitions[0].len();
        let (mut best, mut means, mut partitions) = (vec![0; self.boards], Vec::new(), Vec::new());
        while partitions.len() < self.partitions.min(room).min(Catalogue::MAX_PARTITIONS) {
            let total = |p: usize| -> u64 {
                estimates.iter().zip(&best).map(|(e, &best)| u64::from(e[p].max(best))).sum()
            };
            let picked = (0..pool.partitions.len()).rev().max_by_key(|&p| total(p)).unwrap_or(0);
            let mean = total(picked) as f64 / self.boards as f64;
            if means.last() >= Some(&mean) {
                break;
            }
            best.iter_mut().zip(&estimates).for_each(|(best, e)| *best = e[picked].max(*best));
            means.push(mean);
            let covers = pool.partitions[picked].iter().map(|&own| pool.lookups[own].covers());
            partitions.push(zero_aware(covers));
        }
        let catalogue = Catalogue::new(goal.size(), goal.blank(), partitions)?;
        Ok(Ranked { catalogue, means, candidates: pool.partitions.len() })
    }
}

/// Each partition's estimate: the larger of those for the board and for its mirror image.
fn each_partition(pool: &Pool, puzzle: &TilePuzzle) -> Vec<u16> {
    let (homes, mut estimates) = (puzzle.homes(), vec![0; pool.partitions.len()]);
    let keeps_blank = |symmetry: &Symmetry| symmetry.apply(pool.blank) == pool.blank;
    for symmetry in puzzle.size().symmetries().filter(keeps_blank).take(2) {
        let mut image = homes.clone();
        for (cell, &home) in homes.iter().enumerate() {
            image[symmetry.apply(cell)] = symmetry.apply(home.into()) as Tile;
        }
        let places = PatternSet::places(&image);
        let distances: Vec<u16> =
            pool.lookups.iter().map(|lookup| lookup.distance(&places, pool.blank)).collect();
        for (estimate, lookups) in estimates.iter_mut().zip(&pool.partitions) {
            *estimate = lookups.iter().map(|&lookup| distances[lookup]).sum::<u16>().max(*estimate);
        }
    }
    estimates
}
