//! How good a tile heuristic is: its values over random boards.

use rayon::prelude::*;

use crate::error::{Result, bail};
use crate::puzzle::{Board, Metric, Puzzle, Size, TilePuzzle, seeded};
use crate::solver::request::{Heuristic, Model};
use crate::solver::run::{Bounds, Control, Run};
use crate::solver::strategy::{Estimate, perform};
use crate::solver::tables::PatternSet;

const CHUNK: u64 = 500;

#[derive(Clone, Debug)]
pub(crate) struct Rating {
    pub heuristic: Heuristic,
    /// How many boards got each estimate.
    pub histogram: Vec<u64>,
    /// For each partition, the boards on which it alone, or its mirror image, gave the maximum.
    pub sole_best: Vec<u64>,
    branching: f64,
}

impl Rating {
    pub fn boards(&self) -> u64 {
        self.histogram.iter().sum()
    }

    fn average(&self, of: impl Fn(f64) -> f64) -> f64 {
        let terms = self.histogram.iter().zip(0..).map(|(&n, h)| n as f64 * of(f64::from(h)));
        terms.sum::<f64>() / self.boards() as f64
    }

    pub fn mean(&self) -> f64 {
        self.average(|estimate| estimate)
    }

    pub fn standard_error(&self) -> f64 {
        let mean = self.mean();
        (self.average(|estimate| (estimate - mean).powi(2)) / self.boards() as f64).sqrt()
    }

    /// How many nodes IDA* should expand with this heuristic for each with `other`.
    ///
    /// By Korf, Reid and Edelkamp's formula, nodes go with the mean of b^-h. The rare low
    /// estimates weigh most in it, and a sample misses the rarest, so this is a rough guide.
    pub fn nodes_relative_to(&self, other: &Self) -> f64 {
        let centre = other.mean();
        let weight = |rating: &Self| rating.average(|h| rating.branching.powf(centre - h));
        weight(self) / weight(other)
    }

    fn add(&mut self, estimate: u32) {
        self.histogram.resize(self.histogram.len().max(estimate as usize + 1), 0);
        self.histogram[estimate as usize] += 1;
    }
}

/// The same seed gives every heuristic the same boards.
pub(crate) fn rate(
    heuristic: &Heuristic,
    goal: &Board,
    boards: u64,
    seed: u64,
    control: &Control,
) -> Result<Rating> {
    let solved = TilePuzzle::solved(goal.clone());
    Model::new(&Puzzle::Tiles(solved.clone()), Metric::Steps, heuristic)?;
    if heuristic.is_auto() {
        bail!("auto stands for several heuristics; rate them by name");
    }
    let limiter = control.start(None);
    let mut run = Run::new(control, &limiter, Bounds::unlimited(Metric::Steps));
    let branching = branching_factor(goal.size());
    let mut rating =
        Rating { heuristic: heuristic.clone(), histogram: vec![], sole_best: vec![], branching };
    let plan = heuristic.plan(goal)?.map(|plan| plan.with_candidates(&[]));
    let load = |plan| run.meter.tables(|loader| PatternSet::load(plan, loader));
    let set = plan.as_ref().map(load).transpose()?;
    rating.sole_best = vec![0; plan.as_ref().map_or(0, |plan| plan.partition_count())];

    let mut random = seeded(seed);
    for first in (0..boards).step_by(CHUNK as usize) {
        limiter.check()?;
        limiter.begin_build(format!("Rating {heuristic}"));
        limiter.advance_build(first as f64 / boards as f64);
        let mut puzzles = vec![solved.clone(); CHUNK.min(boards - first) as usize];
        puzzles.iter_mut().for_each(|puzzle| puzzle.randomise(&mut random));
        let Some(set) = &set else {
            for puzzle in puzzles.into_iter().map(Puzzle::Tiles) {
                limiter.check()?;
                let model = Model::new(&puzzle, Metric::Steps, heuristic)?;
                rating.add(perform(Estimate, &model, &mut run)?);
            }
            continue;
        };
        let sums = |puzzle: &TilePuzzle| -> Vec<u32> {
            set.sums(&set.distances(&PatternSet::places(&puzzle.homes()))).collect()
        };
        for sums in puzzles.par_iter().map(sums).collect::<Vec<_>>() {
            let best = sums.iter().copied().max().unwrap_or(0);
            rating.add(best);
            let count = rating.sole_best.len();
            let mut winners =
                (0..count).filter(|&p| sums.iter().skip(p).step_by(count).any(|&s| s == best));
            if let (Some(only), None) = (winners.next(), winners.next()) {
                rating.sole_best[only] += 1;
            }
        }
    }
    Ok(rating)
}

/// The growth per move of the tree that never undoes a move.
fn branching_factor(size: Size) -> f64 {
    let leaving = |from| size.neighbours(from).map(move |to| (from, to));
    // Neighbours come in the order of their cells, so these are sorted.
    let edges: Vec<(usize, usize)> = (0..size.cells()).flat_map(leaving).collect();
    let (mut paths, mut growth) = (vec![1.0; edges.len()], [1.0; 2]);
    for round in 0..200 {
        let mut leaving = vec![0.0; size.cells()];
        edges.iter().zip(&paths).for_each(|(&(from, _), paths)| leaving[from] += paths);
        let back = |from, to| edges.binary_search(&(to, from)).map_or(0.0, |edge| paths[edge]);
        let next: Vec<f64> = edges.iter().map(|&(from, to)| leaving[to] - back(from, to)).collect();
        growth[round % 2] = next.iter().sum::<f64>() / paths.iter().sum::<f64>();
        paths = next.iter().map(|paths| paths / growth[round % 2]).collect();
    }
    (growth[0] * growth[1]).sqrt()
}
