//! Learns the weights from the beam's own solutions, and writes the files of `assets/beam`:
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
use super::features::Feature;
use super::listing::list_features;
use super::model::Model;
use super::scorer::Scorer;
use super::target::Target;
use super::weights::{Skill, Weights, scaled};
use crate::puzzle::{Metric, NamedGoal, Size, Step, TilePuzzle, seeded};
use crate::solver::limits::Limiter;

const SIZES: [(usize, usize); 10] =
    [(5, 5), (7, 7), (6, 6), (7, 3), (6, 6), (7, 7), (5, 4), (6, 6), (10, 2), (9, 8)];
/// Positions drawn from a level to compare with the one on the solution.
const RIVALS: usize = 5;
const LEARNING_RATE: f32 = 0.06;
/// The rounds over which it rises to that. Crossings are so many that full steps would at first overshoot.
const WARM_UP: f32 = 100.0;

/// How one skill is learned.
struct Course {
    skill: Skill,
    file: &'static str,
    rounds: u64,
    width: usize,
}

/// The later ones begin where the first ends.
const COURSES: [Course; 3] = [
    Course { skill: Skill::Steps, file: "steps", rounds: 3_500, width: 400 },
    Course { skill: Skill::MultiTile, file: "multi-tile", rounds: 500, width: 200 },
    Course { skill: Skill::Partial, file: "partial", rounds: 400, width: 200 },
];

fn random_target(skill: Skill, (width, height): (usize, usize), random: &mut impl Rng) -> Target {
    let size = Size::new(width, height).unwrap();
    // Most goals have the blank in a corner, but a backward search finds it anywhere.
    let is_usual = random.random_bool(0.6) || skill == Skill::Partial;
    let mut puzzle = TilePuzzle::solved(NamedGoal::First.board(size));
    puzzle.goal.swap(0, if is_usual { 0 } else { random.random_range(0..size.cells()) });
    puzzle.board = puzzle.goal.clone();
    puzzle.randomise(random);
    let metric = if skill == Skill::MultiTile { Metric::MultiTile } else { Metric::Steps };
    let mut target = Target::whole(&puzzle, metric);
    if skill == Skill::Partial {
        // The usual partial goals leave a corner of the board open: some rows, or all but a fringe.
        let columns = if random.random() { width } else { random.random_range(2..width) };
        let rows = random.random_range(1..height);
        target.open = (0..size.cells())
            .map(|cell| size.column(cell) < columns && size.row(cell) < rows)
            .collect();
    }
    target
}

/// Boards of one depth of a beam: the one on its solution, and then some rivals.
type Contest = Vec<Target>;

/// The contests along one solution, and its length.
fn contests(
    model: &Model,
    target: &Target,
    width: usize,
    seed: u64,
    limiter: &Limiter,
) -> Option<(Vec<Contest>, usize)> {
    let (scorer, mut random, mut sizes) = (Scorer::new(model, target, 0), seeded(seed), Vec::new());
    let mut beam = Beam::new(&scorer, target, width);
    let ending = beam.run(usize::MAX, limiter, |held| {
        sizes.push(held);
        width
    });
    let Ok(BeamEnd::Solved(steps)) = ending else { return None };
    let after = |steps: &[Step]| {
        let mut moved = target.clone();
        moved.puzzle.board = target.puzzle.board.after(steps);
        moved
    };
    let (mut contests, mut made) = (Vec::new(), 0);
    for (depth, (run, &held)) in target.metric.moves(&steps).zip(&sizes).enumerate() {
        // Neighbouring depths teach much the same.
        if depth > 8 && depth % 3 == 0 {
            let rival = |_| after(&beam.steps_to(depth, random.random_range(0..held)));
            contests.push(
                std::iter::once(after(&steps[..made])).chain((0..RIVALS).map(rival)).collect(),
            );
        }
        made += run.len();
    }
    Some((contests, target.metric.length(&steps) as usize))
}

/// Of the log-likelihood that the first board wins.
fn add_gradient(contest: &Contest, weights: &Weights, gradient: &mut [f32]) {
    let listed = |target: &Target| {
        let mut all = Vec::with_capacity(64 * target.open.len());
        list_features(
            target,
            #[inline(always)]
            |feature, value| all.push((Weights::place(feature), value)),
        );
        all
    };
    let all: Vec<_> = contest.iter().map(listed).collect();
    let score =
        |features: &Vec<(usize, f32)>| features.iter().map(|&(i, v)| weights.0[i] * v).sum::<f32>();
    let scores: Vec<f32> = all.iter().map(score).collect();
    let least = scores.iter().copied().fold(f32::INFINITY, f32::min);
    let odds: Vec<f32> = scores.iter().map(|score| (least - score).exp()).collect();
    let total: f32 = odds.iter().sum();
    for (place, features) in all.iter().enumerate() {
        let surplus = odds[place] / total - f32::from(place == 0);
        features.iter().for_each(|&(index, value)| gradient[index] += surplus * value);
    }
}

/// Manhattan distance, and a little of its square.
fn first_weights() -> Weights {
    let mut weights = Weights(vec![0.0; Weights::count()]);
    weights.0[Weights::place(Feature::Distance)] = 0.75;
    weights.0[Weights::place(Feature::SquaredDistance)] = 1.25;
    weights
}

/// By AdaGrad.
fn learn(course: &Course, mut weights: Weights, limiter: &Limiter) -> Weights {
    let mut squares = vec![30.0; Weights::count()];
    let (mut average, mut random, mut tally) = (weights.clone(), seeded(0), (0, 0));
    for round in 1..=course.rounds {
        let (model, warmth) = (Model::new(weights.clone()), (round as f32 / WARM_UP).min(1.0));
        let boards =
            SIZES.map(|size| (random_target(course.skill, size, &mut random), random.random()));
        let teach = |(target, seed)| {
            let (contests, length) = contests(&model, &target, course.width, seed, limiter)?;
            let mut gradient = vec![0.0; weights.0.len()];
            contests.iter().for_each(|contest| add_gradient(contest, &weights, &mut gradient));
            Some((gradient, length))
        };
        for (gradient, length) in boards.into_par_iter().filter_map(teach).collect::<Vec<_>>() {
            for ((weight, square), slope) in weights.0.iter_mut().zip(&mut squares).zip(gradient) {
                *square += slope * slope;
                *weight += LEARNING_RATE * warmth * slope / f32::sqrt(*square);
            }
            tally = (tally.0 + 1, tally.1 + length);
        }
        // An average that favours the later rounds smooths out the noise of single boards.
        let share = 6.0 / (round + 5) as f32;
        average.0.iter_mut().zip(&weights.0).for_each(|(mean, new)| *mean += share * (new - *mean));
        if round % 100 == 0 {
            let (solved, moves) = std::mem::take(&mut tally);
            println!("{}, round {round}: {solved} boards solved in {moves} moves", course.file);
        }
    }
    average
}

fn text(weights: &Weights) -> String {
    let whole = |weight: &f32| scaled(*weight).to_string();
    let line = |weights: &[f32]| weights.iter().map(whole).collect::<Vec<_>>().join(" ") + "\n";
    let lines: String = weights.0.chunks(24).map(line).collect();
    format!(
        "# Written by src/solver/search/tile_beam/training.rs; weights.rs gives the order.\n{lines}"
    )
}

#[test]
#[ignore = "takes a quarter of an hour, and writes into the source tree"]
fn learn_the_weights() {
    let limiter = crate::testing::Lab::new().control().start(None);
    let mut for_steps = None;
    for course in &COURSES {
        let weights = learn(course, for_steps.clone().unwrap_or_else(first_weights), &limiter);
        let path = format!("{}/assets/beam/{}.txt", env!("CARGO_MANIFEST_DIR"), course.file);
        std::fs::write(path, text(&weights)).unwrap();
        for_steps.get_or_insert(weights);
    }
}
