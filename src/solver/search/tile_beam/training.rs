//! Learns the weights from the beam's own solutions, and writes `assets/beam-weights.txt`:
//!
//! ```sh
//! cargo test --release --no-default-features --lib learn_the_weights -- --ignored --nocapture
//! ```
//!
//! A narrow beam solves a random board. At each depth one of its positions lay on the solution, and
//! the measure should have preferred that one to the others. So each depth is a step of softmax
//! regression, and better weights give better solutions to learn from. No published board is used.

use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::beam::{Beam, BeamEnd};
use super::features::{Feature, Weights};
use super::scorer::{Model, Scorer};
use crate::puzzle::{Size, Step, TilePuzzle, seeded};
use crate::solver::limits::Limiter;
use crate::solver::tests::solved_with_blank_at;

const ROUNDS: u64 = 1_500;
const SIZES: [(usize, usize); 10] =
    [(5, 5), (7, 7), (6, 6), (8, 8), (5, 4), (7, 7), (7, 3), (6, 6), (10, 2), (10, 9)];
const WIDTH: usize = 600;
/// Positions drawn from a level to compare with the one on the solution.
const RIVALS: usize = 5;
/// How strongly a difference in weights counts as a preference.
const SHARPNESS: f32 = 0.5;
const LEARNING_RATE: f32 = 0.25;

fn random_puzzle((width, height): (usize, usize), random: &mut impl Rng) -> TilePuzzle {
    let size = Size::new(width, height).unwrap();
    // Most goals have the blank in a corner, but a backward search finds it anywhere.
    let blank = if random.random_bool(0.6) { 0 } else { random.random_range(0..size.cells()) };
    let mut puzzle = solved_with_blank_at(size, blank);
    puzzle.randomise(random);
    puzzle
}

/// The gradient of the log-likelihood along one solution, and that solution's length.
fn lesson(
    model: &Model,
    weights: &Weights,
    mut puzzle: TilePuzzle,
    seed: u64,
    limiter: &Limiter,
) -> Option<(Vec<f32>, usize)> {
    let scorer = Scorer::new(model, puzzle.size(), puzzle.goal.blank(), 0);
    let (mut random, mut rivals) = (seeded(seed), Vec::new());
    let ending = Beam::<u16>::new(&scorer, &puzzle, WIDTH).run(usize::MAX, limiter, |level| {
        let mut positions =
            || level.positions.chunks(scorer.stride()).nth(random.random_range(0..level.len()));
        rivals.push([(); RIVALS].map(|()| positions().unwrap().to_vec()));
        WIDTH
    });
    let Ok(BeamEnd::Solved(steps)) = ending else { return None };

    let mut gradient = vec![0.0; Feature::COUNT];
    for (depth, (&step, rivals)) in steps.iter().zip(&rivals).enumerate() {
        // Neighbouring depths teach much the same.
        if depth > 8 && depth % 3 == 0 {
            let chosen = scorer.position::<u16>(&puzzle).0;
            let indexed = |position: &Vec<u16>| {
                let features = scorer.features(position).into_iter();
                Vec::from_iter(features.map(|(feature, value)| (feature.index(), value)))
            };
            let all: Vec<_> = std::iter::once(&chosen).chain(rivals).map(indexed).collect();
            let score = |features: &Vec<(usize, f32)>| {
                features.iter().map(|&(i, v)| weights.0[i] * v).sum::<f32>()
            };
            let scores: Vec<f32> = all.iter().map(score).collect();
            let least = scores.iter().copied().fold(f32::INFINITY, f32::min);
            let odds: Vec<f32> =
                scores.iter().map(|score| (SHARPNESS * (least - score)).exp()).collect();
            let total: f32 = odds.iter().sum();
            for (place, features) in all.iter().enumerate() {
                let surplus = odds[place] / total - f32::from(place == 0);
                features.iter().for_each(|&(index, value)| gradient[index] += surplus * value);
            }
        }
        let Step::Tile(direction) = step else { unreachable!() };
        puzzle.board.slide(direction).unwrap();
    }
    Some((gradient, steps.len()))
}

/// AdaGrad, from Manhattan distance and a little of its square.
pub fn learn(rounds: u64, limiter: &Limiter) -> Weights {
    let (mut weights, mut squares) =
        (Weights(vec![0.0; Feature::COUNT]), vec![30.0; Feature::COUNT]);
    weights.0[Feature::Distance.index()] = 1.5;
    weights.0[Feature::SquaredDistance.index()] = 2.5;
    let (mut average, mut random, mut tally) = (weights.clone(), seeded(0), (0, 0));
    for round in 1..=rounds {
        let model = Model::new(weights.clone());
        let boards = SIZES.map(|size| (random_puzzle(size, &mut random), random.random()));
        let teach = |(puzzle, seed)| lesson(&model, &weights, puzzle, seed, limiter);
        for (gradient, length) in boards.into_par_iter().filter_map(teach).collect::<Vec<_>>() {
            for ((weight, square), slope) in weights.0.iter_mut().zip(&mut squares).zip(gradient) {
                *square += slope * slope;
                *weight += LEARNING_RATE * slope / f32::sqrt(*square);
            }
            tally = (tally.0 + 1, tally.1 + length);
        }
        // An average that favours the later rounds smooths out the noise of single boards.
        let share = 6.0 / (round + 5) as f32;
        average.0.iter_mut().zip(&weights.0).for_each(|(mean, new)| *mean += share * (new - *mean));
        if round % 100 == 0 {
            let (solved, steps) = std::mem::take(&mut tally);
            println!("round {round}: {solved} boards solved in {steps} steps");
        }
    }
    average
}

pub fn text(weights: &Weights) -> String {
    let whole = |weight: &f32| ((weight / Weights::UNIT).round() as i32).to_string();
    let line = |weights: &[f32]| weights.iter().map(whole).collect::<Vec<_>>().join(" ") + "\n";
    let lines: String = weights.0.chunks(24).map(line).collect();
    format!(
        "# Written by src/solver/search/tile_beam/training.rs; features.rs gives the order.\n{lines}"
    )
}

#[test]
#[ignore = "takes minutes, and writes into the source tree"]
fn learn_the_weights() {
    let weights = learn(ROUNDS, &crate::testing::Lab::new().control().start(None));
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/beam-weights.txt"), text(&weights))
        .unwrap();
}
