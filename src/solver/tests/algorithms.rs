//! Every search against the plain one in `testing`.

use rand::RngExt;

use crate::puzzle::{HanoiPuzzle, Metric, Puzzle, Size, TilePuzzle, seeded};
use crate::solver::{Algorithm, Heuristic, Settings, Status, solve};
use crate::testing::{
    Lab, puzzle, random_blocks, random_board, random_tiles, settings, shortest, size,
};

/// Runs every pair that applies, and holds each to what it promises. Returns how many ran.
fn check_all_pairs(lab: &Lab, puzzle: &Puzzle, metric: Metric, heuristics: &[Heuristic]) -> usize {
    let best = shortest(puzzle, puzzle.metric(metric));
    let mut ran = 0;
    for pair in crate::batch::cross_product(
        Algorithm::ALL,
        heuristics,
        &Settings { metric, ..Settings::default() },
    ) {
        let mut control = lab.control();
        control.limits.max_length =
            (pair.algorithm == Algorithm::Dls).then_some(best.unwrap_or(1_000));
        let Ok(report) =
            pair.check(puzzle, &control.limits).map(|()| solve(puzzle, &pair, &control).unwrap())
        else {
            continue;
        };
        let context = format!("{} in {metric} on {puzzle:?}", pair.label());
        ran += 1;
        let Some(best) = best else {
            assert_eq!(report.status, Status::Unsolvable, "{context}");
            continue;
        };
        let length = report.length.expect(&context);
        assert!(
            report.estimate <= report.lower_bound && report.lower_bound <= best && best <= length,
            "{context}"
        );
        assert!(!report.optimal || length == best, "{context}");
        assert!(report.optimal || !pair.algorithm.is_optimal(), "{context}");
        assert!(pair.algorithm != Algorithm::WeightedAStar || length <= 2 * best, "{context}");
    }
    ran
}

#[test]
fn all_pairs_agree_on_tiles_with_random_goals() {
    let own = [
        "patterns:1,2;3,4,5",
        "patterns:1,2,3+classic",
        "patterns:b,1,2|c,3,4;1,5",
        "patterns:2+no-mirror",
    ];
    let heuristics: Vec<_> =
        Heuristic::built_in().chain(own.map(|text| text.parse().unwrap())).collect();
    let (lab, mut random) = (Lab::new(), seeded(1));
    for shape in ["2x2", "3x2", "2x3", "3x2", "2x3", "3x2"] {
        assert!(
            check_all_pairs(
                &lab,
                &random_tiles(size(shape), &mut random),
                Metric::Steps,
                &heuristics
            ) > 60
        );
    }
    for shape in ["3x3", "4x2", "3x3", "2x4", "3x3"] {
        let mut walked = Puzzle::Tiles(TilePuzzle::solved(random_board(size(shape), &mut random)));
        walked.walk(21, &mut random);
        assert!(check_all_pairs(&lab, &walked, Metric::Steps, &heuristics) > 80);
    }
}

#[test]
fn all_pairs_agree_on_random_blocks_in_every_metric() {
    let (lab, mut random, heuristics) =
        (Lab::new(), seeded(2), Vec::from_iter(Heuristic::built_in()));
    let puzzles: Vec<_> = (0..150).map(|_| random_blocks(&mut random)).collect();
    assert!(puzzles.iter().filter(|puzzle| shortest(puzzle, Metric::Steps) > Some(2)).count() > 25);
    for (puzzle, &metric) in
        puzzles.iter().flat_map(|puzzle| Metric::ALL.iter().map(move |m| (puzzle, m)))
    {
        assert!(check_all_pairs(&lab, puzzle, metric, &heuristics) > 20);
    }
}

#[test]
fn all_pairs_agree_on_hanoi_with_any_start_and_goal() {
    let (lab, mut random, heuristics) =
        (Lab::new(), seeded(3), Vec::from_iter(Heuristic::built_in()));
    for (pegs, discs) in [(3, 1), (3, 4), (3, 6), (4, 2), (4, 5), (4, 6)] {
        let [start, goal] =
            [(); 2].map(|()| (0..discs).map(|_| random.random_range(0..pegs)).collect());
        let hanoi = Puzzle::Hanoi(HanoiPuzzle::new(pegs.into(), start, Some(goal)).unwrap());
        assert!(check_all_pairs(&lab, &hanoi, Metric::Steps, &heuristics) > 20);
    }
}

#[test]
fn every_size_of_state_solves() {
    let (lab, mut random) = (Lab::new(), seeded(4));
    for shape in ["5x5", "6x6", "3x7", "8x8", "10x10", "17x16", "32x32"] {
        let mut walked = Puzzle::Tiles(TilePuzzle::solved(random_board(size(shape), &mut random)));
        walked.walk(9, &mut random);
        let by_breadth = lab.solve(&walked, &settings("bfs", "none")).length;
        for (algorithm, heuristic) in
            [("auto", "auto"), ("nbs", "manhattan"), ("astar", "linear-conflict")]
        {
            assert_eq!(
                lab.solve(&walked, &settings(algorithm, heuristic)).length,
                by_breadth,
                "{shape} {algorithm}"
            );
        }
    }
    // Wide bitboards and many pieces: `a` crosses a free row above rows full of single blocks.
    for (side, pieces) in [(8, 24), (16, 8), (16, 30), (16, 200)] {
        let mut draft = crate::puzzle::BlockDraft::empty(side, 16.min(side)).unwrap();
        for (label, cell) in crate::puzzle::BlockDraft::spare_labels()
            .zip([0].into_iter().chain(side..).take(pieces))
        {
            draft.place(label, cell).unwrap();
        }
        draft.aim('a', side - 1).unwrap();
        let blocks = Puzzle::Blocks(crate::puzzle::BlockPuzzle::new(&draft).unwrap());
        assert_eq!(lab.solve(&blocks, &Settings::default()).length, Some(side as u32 - 1));
    }
}

#[test]
fn quick_solves_any_size_and_goal() {
    let (lab, mut random) = (Lab::new(), seeded(5));
    let sides = [(2, 2), (2, 32), (32, 2), (3, 17), (32, 32)].into_iter();
    for (width, height) in sides.chain((0..40).map(|index| (2 + index % 8, 2 + index / 5))) {
        let board = random_tiles(Size::new(width, height).unwrap(), &mut random);
        let report = lab.solve(&board, &settings("quick", "auto"));
        assert!(board.after(&report.steps).unwrap().is_solved(), "{width}x{height}");
        assert_eq!(report.optimal, report.length == Some(report.lower_bound));
    }
}

#[test]
fn an_exhausted_search_says_how_many_positions_it_saw() {
    let report = Lab::new().solve(&puzzle("ab..", "...a"), &Settings::default());
    assert_eq!(report.status, Status::Unsolvable);
    assert!(report.note.unwrap().contains("6 positions"));
}

#[test]
fn what_does_not_apply_is_refused_with_the_reason() {
    let (tiles, blocks) = (puzzle("1 2 3/4 5 6/7 0 8", "last"), puzzle("ab./...", "..a/..."));
    for (puzzle, algorithm, heuristic, reason) in [
        (&blocks, "nbs", "auto", "must fix every piece"),
        (&blocks, "astar", "7-8", "is for 4x4 tiles"),
        (&tiles, "dls", "auto", "depth limit"),
        (&tiles, "astar", "7-8", "is for 4x4 boards, not 3x3"),
        (&tiles, "astar", "patterns:1,2;2,3", "tile 2 appears twice"),
        (&tiles, "astar", "patterns:1,9", "tile 9 is not on the 3x3 board"),
        (&tiles, "astar", "patterns:b,1;2", "must stand alone"),
    ] {
        let error =
            solve(puzzle, &settings(algorithm, heuristic), &Lab::new().control()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}
