use rand::RngExt;

use super::attempt::BeamAttempt;
use super::features::Weights;
use super::scorer::{Model, Scorer};
use crate::puzzle::{Direction, Puzzle, Size, seeded};
use crate::solver::limits::Counts;
use crate::testing::{Lab, random_tiles, size};

#[test]
fn a_moves_effect_is_the_change_in_the_sum_of_the_features() {
    let (weights, mut random) = (Weights::learned(), seeded(1));
    for shape in ["2x2", "5x5", "2x9", "11x7"].map(size) {
        let mut puzzle = random_tiles(shape, &mut random).tiles().unwrap().clone();
        let scorer = Scorer::new(Model::learned(), shape, puzzle.goal.blank(), 0);
        let sum = |position: &[u16]| -> f32 {
            scorer.features(position).iter().map(|&(f, value)| weights.of(f) * value).sum()
        };
        for _ in 0..300 {
            let ((mut position, hash), blank) =
                (scorer.position::<u16>(&puzzle), puzzle.board.blank());
            let (direction, before) = (random.random_range(0..4), sum(&position));
            if puzzle.board.slide(Direction::ALL[direction].opposite()).is_ok() {
                let effect = scorer.effect(&position, blank, direction);
                scorer.apply(&mut position, blank, direction, effect);
                let rehashed = scorer.rehash(hash, effect.home.into(), effect.blank.into(), blank);
                assert_eq!((position.clone(), rehashed), scorer.position(&puzzle));
                // Each of some 30 terms is rounded to a 32nd.
                assert!((effect.score as f32 / 32.0 - (sum(&position) - before)).abs() < 0.3);
            }
        }
    }
}

#[test]
fn even_the_narrowest_beam_solves_every_size_from_either_end() {
    let (limiter, mut random) = (Lab::new().control().start(None), seeded(2));
    let sides = [2, 3, 4, 5, 8, 9, 13, 20];
    for (width, height) in sides.into_iter().flat_map(|width| sides.map(|height| (width, height))) {
        for (beam, is_backward) in [(1, false), (3, true)] {
            let puzzle: Puzzle = random_tiles(Size::new(width, height).unwrap(), &mut random);
            let attempt = BeamAttempt {
                limiter: &limiter,
                width: beam,
                deadline: None,
                max_length: None,
                is_backward,
                variant: 1,
            };
            let steps = attempt.run(puzzle.tiles().unwrap(), &mut Counts::default());
            assert!(
                puzzle.after(&steps.unwrap().unwrap()).unwrap().is_solved(),
                "{width}x{height}"
            );
        }
    }
}
