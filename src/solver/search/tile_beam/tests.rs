use std::time::Instant;

use rand::RngExt;

use super::attempt::BeamAttempt;
use super::features::Feature;
use super::listing::list_features;
use super::model::Model;
use super::occupant::Occupant;
use super::pace::{Pace, Taper};
use super::rating::Rating;
use super::scorer::Scorer;
use super::target::Target;
use super::weights::Weights;
use crate::puzzle::{
    Board, Direction, Metric, NamedGoal, Puzzle, Size, Symmetry, TilePuzzle, seeded,
};
use crate::solver::limits::{Counts, Limiter};
use crate::solver::machine::Instructions;
use crate::testing::{Lab, random_partial, random_tiles, size};

#[test]
fn a_steps_rating_is_the_change_in_the_sum_of_the_features() {
    let mut random = seeded(1);
    // Random weights leave no feature too small to be missed.
    let weight = |_| random.random_range(-200..200) as f32 / Weights::SCALE;
    let weights = Weights((0..Weights::count()).map(weight).collect());
    let model = Model::new(weights.clone());
    let sum = |target: &Target| {
        let mut sum = 0.0;
        list_features(target, |feature, value| sum += f64::from(weights.of(feature) * value));
        sum
    };
    let shapes = ["2x2", "5x5", "2x9", "11x7", "19x14", "32x3"].map(size);
    for (shape, is_partial) in shapes.into_iter().flat_map(|own| [(own, false), (own, true)]) {
        let mut target =
            Target::whole(random_tiles(shape, &mut random).tiles().unwrap(), Metric::Steps);
        target.open.fill_with(|| is_partial && random.random());
        let (scorer, mut direction) = (Scorer::new(&model, &target, 0), 0);
        for _ in 0..200 {
            let (mut position, hash) = scorer.position(&target);
            assert_eq!(scorer.is_goal(hash), target.is_reached());
            // Long runs take the blank all over the board.
            direction = if random.random_bool(0.7) { direction } else { random.random_range(0..4) };
            let before = sum(&target);
            if target.puzzle.board.slide(Direction::ALL[direction].opposite()).is_ok() {
                let rating = scorer.rate(&position, Rating { hash, score: 0 }, direction);
                let (_, crossings) = scorer.make(&mut position, hash.blank(), direction);
                assert_eq!((position, rating.hash), scorer.position(&target));
                let change = f64::from(Weights::SCALE) * (sum(&target) - before);
                // Only a tile's own terms are rounded.
                assert!((f64::from(rating.score + crossings) - change).abs() < 8.0, "{shape}");
            }
        }
    }
}

#[test]
fn features_are_listed_in_the_order_of_their_numbers() {
    assert!(Feature::all().map(Feature::number).eq(0..Feature::COUNT));
}

#[test]
fn a_puzzle_and_its_images_have_the_same_weights() {
    let puzzle = random_tiles(size("9x9"), &mut seeded(4)).tiles().unwrap().clone();
    let places = |symmetry: Symmetry| {
        let image = |board: &Board| {
            let mut tiles = board.tiles().to_vec();
            (0..tiles.len()).for_each(|cell| tiles[symmetry.apply(cell)] = board.tiles()[cell]);
            Board::from_permutation(board.size(), tiles)
        };
        let mut turned = puzzle.clone();
        (turned.board, turned.goal) = (image(&puzzle.board), image(&puzzle.goal));
        let mut places = Vec::new();
        list_features(&Target::whole(&turned, Metric::Steps), |own, _| match own {
            // Which windows hang wholly over the edge depends on where the listing begins.
            Feature::Pair(_, [Occupant::Wall, Occupant::Wall]) => {}
            _ => places.push(Weights::place(own)),
        });
        places.sort_unstable();
        places
    };
    let all: Vec<_> = puzzle.size().symmetries().map(places).collect();
    assert!(all.len() == 8 && all.iter().all(|own| *own == all[0]));
}

fn widths(max_width: usize, deadline: Option<Instant>) -> Vec<usize> {
    let mut pace = Pace::new(max_width, Taper { endgame: 40 }, 100, deadline);
    (0..100).map(|_| pace.next_width(1)).collect()
}

#[test]
fn only_a_wide_beam_narrows_in_the_endgame() {
    let wide = widths(80_000, None);
    assert!(wide.iter().rev().is_sorted());
    assert_eq!([wide[0], wide[60], wide[80], wide[99]], [80_000, 80_000, 10_000, 256]);
    assert_eq!(widths(100, None), [100; 100]);
}

#[test]
fn a_beam_past_its_deadline_goes_on_narrowly() {
    assert_eq!(widths(80_000, Some(Instant::now())), [8; 100]);
    assert_eq!(widths(3, Some(Instant::now())), [3; 100]);
}

#[test]
fn every_instruction_set_finds_the_solution_of_the_portable_loop() {
    let (lab, mut random) = (Lab::new(), seeded(5));
    for (shape, metric) in [("7x7", Metric::Steps), ("12x4", Metric::MultiTile)] {
        let target = Target::whole(random_tiles(size(shape), &mut random).tiles().unwrap(), metric);
        let mut solutions = Instructions::available().map(|instructions| {
            let limiter = &Limiter { instructions, ..lab.control().start(None) };
            let attempt = BeamAttempt {
                limiter,
                width: 200,
                deadline: None,
                max_length: None,
                is_backward: false,
                variant: 0,
            };
            attempt.run(&target, &mut Counts::default()).unwrap().unwrap()
        });
        let portable = solutions.next().unwrap();
        solutions.for_each(|other| assert_eq!(other, portable, "{shape}"));
    }
}

#[test]
fn on_a_long_board_the_beam_sends_the_blank_from_end_to_end() {
    let (limiter, mut random) = (&Lab::new().control().start(None), seeded(6));
    let attempt = BeamAttempt {
        limiter,
        width: 100,
        deadline: None,
        max_length: None,
        is_backward: false,
        variant: 0,
    };
    let (mut length, mut manhattan) = (0, 0);
    for _ in 0..16 {
        let mut puzzle = TilePuzzle::solved(NamedGoal::Last.board(size("32x2")));
        puzzle.randomise(&mut random);
        let target = Target::whole(&puzzle, Metric::Steps);
        length += attempt.run(&target, &mut Counts::default()).unwrap().unwrap().len();
        manhattan += target.manhattan();
    }
    // With a square's handicap it takes some 4.2 times that distance, and with its own 3.5.
    assert!((length as f64) < 3.85 * manhattan as f64, "{length} for {manhattan}");
}

fn assert_narrow_beams_solve(puzzle: &Puzzle, target: &Target) {
    let limiter = &Lab::new().control().start(None);
    for (width, is_backward) in [(1, false), (3, true)] {
        let attempt = BeamAttempt {
            limiter,
            width,
            deadline: None,
            max_length: None,
            is_backward,
            variant: 1,
        };
        let steps = attempt.run(target, &mut Counts::default()).unwrap().unwrap();
        assert!(puzzle.after(&steps).unwrap().is_solved(), "{puzzle:?}");
    }
}

#[test]
fn even_the_narrowest_beam_solves_every_size_from_either_end() {
    let (sides, mut random) = ([2, 3, 4, 5, 8, 9, 13, 20], seeded(2));
    for (width, height) in sides.into_iter().flat_map(|width| sides.map(|height| (width, height))) {
        for metric in [Metric::Steps, Metric::MultiTile] {
            let puzzle = random_tiles(Size::new(width, height).unwrap(), &mut random);
            assert_narrow_beams_solve(&puzzle, &Target::whole(puzzle.tiles().unwrap(), metric));
        }
    }
}

#[test]
fn even_the_narrowest_beam_meets_every_partial_goal_that_is_in_reach() {
    let mut random = seeded(3);
    let small = ["2x2", "3x2", "2x3", "3x3"].repeat(150);
    for shape in small.into_iter().chain(["5x5", "9x2", "7x6", "12x12"].repeat(6)) {
        let puzzle = random_partial(size(shape), &mut random);
        if let Puzzle::Partial(partial) = &puzzle
            && partial.is_solvable()
        {
            let metric = if random.random() { Metric::Steps } else { Metric::MultiTile };
            assert_narrow_beams_solve(&puzzle, &Target::partial(partial, metric));
        }
    }
}
