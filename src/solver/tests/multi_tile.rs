//! Multi-tile moves against published figures. The cross-check has the small boards.

use super::solved;
use crate::puzzle::{Metric, NamedGoal, seeded};
use crate::solver::request::Settings;
use crate::solver::study::explore;
use crate::solver::tables::Census;
use crate::solver::{Status, solve};
use crate::testing::{Lab, puzzle, random_tiles, settings, size};

fn in_multi_tile(algorithm: &str, heuristic: &str) -> Settings {
    Settings { metric: Metric::MultiTile, ..settings(algorithm, heuristic) }
}

#[test]
fn a_census_counts_as_the_plain_search_does_toward_any_goal() {
    let (lab, mut random) = (Lab::new(), crate::puzzle::seeded(1));
    let limiter = lab.control().start(None);
    for shape in ["2x2", "3x2", "2x3", "4x2", "2x4", "3x3"] {
        for metric in [Metric::Steps, Metric::MultiTile] {
            let goal = crate::testing::random_board(size(shape), &mut random);
            let census = Census::of(&goal, metric, lab.tables.loader(&limiter)).unwrap();
            let plain = explore(&solved(goal.clone()), metric, &lab.control()).unwrap();
            assert_eq!(census.by_distance, plain.by_distance, "{shape} in {metric}");
            let farthest = crate::puzzle::Puzzle::Tiles(crate::puzzle::TilePuzzle::between(
                census.farthest,
                goal,
            ));
            assert_eq!(
                lab.solve_in(&farthest, "auto", metric).length,
                Some(plain.by_distance.len() as u32 - 1)
            );
        }
    }
}

#[test]
fn the_counts_by_distance_are_the_published_ones() {
    // From lightln2/SlidingTilesSolver.
    let published: [(&str, &[u64]); 2] = [
        ("3x2", &[1, 3, 4, 6, 8, 12, 15, 18, 22, 30, 36, 45, 42, 30, 28, 24, 18, 9, 5, 3, 1]),
        (
            "3x3",
            &[
                1, 4, 8, 16, 32, 64, 127, 244, 454, 856, 1576, 2854, 5117, 8588, 13466, 19739,
                26558, 31485, 30985, 23494, 11751, 3390, 589, 41, 1,
            ],
        ),
    ];
    let lab = Lab::new();
    for (shape, counts) in published {
        let solved = solved(NamedGoal::Last.board(size(shape)));
        let map = explore(&solved, Metric::MultiTile, &lab.control()).unwrap();
        assert_eq!(map.by_distance, counts);
        let report = lab.solve(&map.hardest, &in_multi_tile("auto", "auto"));
        assert_eq!(report.length, Some(counts.len() as u32 - 1));
    }
}

#[test]
fn the_tables_agree_with_a_search_that_has_none() {
    let (lab, mut random) = (Lab::new(), seeded(21));
    for shape in ["3x3", "4x2", "2x4"].repeat(12) {
        let board = random_tiles(size(shape), &mut random);
        let [tuned, plain] = [("idastar", "walking-distance"), ("bfs", "none")]
            .map(|(a, h)| lab.solve(&board, &in_multi_tile(a, h)));
        assert!(tuned.optimal && tuned.length == plain.length, "{board:?}");
    }
}

#[test]
#[ignore = "its tables take a core most of a minute"]
fn long_check_that_a_15_puzzle_has_its_published_length() {
    let (lab, board) = (Lab::new(), puzzle("15 14 1 6/9 11 4 12/0 10 7 3/13 8 5 2", "last"));
    for threads in [Some(2), Some(1)] {
        let report = lab.solve(&board, &Settings { threads, ..in_multi_tile("auto", "auto") });
        assert_eq!((report.length, report.optimal), (Some(31), true));
    }
    assert_eq!(lab.tables.files().len(), 2);
    let named = lab.solve(&board, &in_multi_tile("auto", "walking-distance"));
    assert_eq!((named.length, named.optimal, lab.tables.files().len()), (Some(31), true, 4));
    lab.tables.release_unused();
    let cramped = lab.control().with_memory_limit(200);
    assert_eq!(solve(&board, &in_multi_tile("auto", "auto"), &cramped).unwrap().length, Some(31));
    // With the tables at hand, a long proof still has a solution to show.
    let (transposed, mut control) =
        (puzzle("1 5 9 13/2 6 10 14/3 7 11 15/4 8 12 0", "last"), lab.control());
    control.rig.cancel_at = 3_000_000;
    let stopped = solve(&transposed, &in_multi_tile("auto", "auto"), &control).unwrap();
    assert!(stopped.status == Status::Cancelled && stopped.best_length > Some(stopped.lower_bound));
}

#[test]
fn an_easy_15_puzzle_waits_for_no_table_whatever_the_cache_holds() {
    let near = puzzle("1 2 3 4/5 6 7 8/9 10 11 12/0 13 14 15", "last");
    let further = puzzle("0 2 3 4/5 6 7 8/9 1 15 14/13 10 12 11", "last");
    for (cached, algorithm) in [0, 2, 4].into_iter().flat_map(|n| [(n, "auto"), (n, "anytime")]) {
        let lab = Lab::new();
        std::fs::create_dir_all(lab.tables.folder()).unwrap();
        for table in 0..cached {
            // They look built, and the limit leaves no room to find out more.
            let path = lab.tables.folder().join(format!("4x4_order_3_{table}.table"));
            std::fs::write(path, "").unwrap();
        }
        for (board, length) in [(&near, 1), (&further, 18)] {
            let control = lab.control().with_memory_limit(60);
            let report = solve(board, &in_multi_tile(algorithm, "auto"), &control).unwrap();
            assert_eq!((report.length, report.optimal), (Some(length), true), "{cached}");
        }
    }
}

#[test]
fn larger_boards_get_fewer_runs_than_a_short_solution_in_steps_has() {
    let (lab, mut random, mut totals) = (Lab::new(), seeded(22), [0; 2]);
    for shape in ["5x5", "6x6", "9x3", "2x12"] {
        let board = random_tiles(size(shape), &mut random);
        let report = lab.solve(&board, &in_multi_tile("auto", "auto"));
        assert!(!report.optimal && report.lower_bound < report.length.unwrap());
        totals[0] += report.length.unwrap();
        totals[1] += Metric::MultiTile.length(&lab.solve_by(&board, "quick", "auto").steps);
    }
    assert!(totals[0] < totals[1], "{totals:?}");
}

#[test]
fn a_large_board_has_a_solution_and_a_bound_before_its_proof_is_tried() {
    let (lab, board) = (Lab::new(), random_tiles(size("12x12"), &mut seeded(23)));
    let mut control = lab.control();
    // Only the proof heeds this.
    control.rig.cancel_at = 1;
    let report = solve(&board, &in_multi_tile("auto", "auto"), &control).unwrap();
    assert_eq!(report.status, Status::Cancelled);
    assert!(board.after(&report.steps).unwrap().is_solved() && report.lower_bound > 0);
}
