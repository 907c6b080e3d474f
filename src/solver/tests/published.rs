//! Answers that others have published.

use super::solved;
use crate::formats::Set;
use crate::puzzle::{HanoiPuzzle, Metric, NamedGoal, Puzzle};
use crate::solver::request::Settings;
use crate::solver::study::explore;
use crate::testing::{BLOCK_METRICS, Lab, published_depths, puzzle, set, settings, size};

#[test]
fn the_tile_sets_have_their_published_lengths() {
    let lab = Lab::new();
    for (name, heuristic) in [
        (Set::Taylor8, "auto"),
        (Set::Korf100, "6-6-3"),
        (Set::Korf100, "7-8"),
        (Set::Taylor15, "7-8"),
    ] {
        for entry in set(name) {
            let report = lab.solve_by(&entry.puzzle, "auto", heuristic);
            assert_eq!(report.length, entry.expected.get(Metric::Steps), "{name} {:?}", entry.name);
            assert!(report.optimal && report.length.is_some());
        }
    }
    // With the better tables at hand, `auto` takes them.
    let report = lab.solve(&set(Set::Korf100)[0].puzzle, &Settings::default());
    assert_eq!(report.heuristic.to_string(), "7-8");
}

#[test]
fn idastar_with_manhattan_generates_the_nodes_of_korfs_paper() {
    // His count for the second instance, 15,300,442, includes the start.
    let report = Lab::new().solve_by(&set(Set::Korf100)[1].puzzle, "idastar", "manhattan");
    assert_eq!(
        (report.estimate, report.length, report.generated() + 1),
        (43, Some(55), 15_300_442)
    );
}

#[test]
fn the_goal_decides_the_length() {
    let lab = Lab::new();
    let length = |board, goal| lab.solve(&puzzle(board, goal), &Settings::default()).length;
    assert_eq!(
        [length("1 3 4/8 0 2/7 6 5", "last"), length("1 3 4/8 0 2/7 6 5", "snail")],
        [None, Some(4)]
    );
    assert_eq!(
        [length("7 2 4/5 0 6/8 3 1", "last"), length("7 2 4/5 0 6/8 3 1", "first")],
        [Some(20), Some(26)]
    );
}

#[test]
fn exploring_gives_the_published_counts_at_each_depth() {
    for (heading, board) in [("3x3 blank in corner", "3x3"), ("2x5", "2x5")] {
        let solved = solved(NamedGoal::Last.board(size(board)));
        let map = explore(&solved, Metric::Steps, &Lab::new().control()).unwrap();
        assert_eq!(map.by_distance, published_depths(heading));
    }
}

#[test]
fn the_hardest_board_of_a_census_is_that_far_from_any_goal() {
    let lab = Lab::new();
    for goal in ["3 1/9 0/2 8/7 4/6 5", "4 9 1 0 7/2 8 6 3 5", "0 1 2 3 4/5 6 7 9 8"] {
        let map = explore(&puzzle(goal, goal), Metric::Steps, &lab.control()).unwrap();
        assert_eq!((map.by_distance.iter().sum(), map.reachable), (1_814_400, 1_814_400));
        let report = lab.solve(&map.hardest, &settings("astar", "linear-conflict"));
        assert_eq!(report.length, Some(map.by_distance.len() as u32 - 1));
    }
    let stuck =
        explore(&puzzle("2 1 3 4/5 6 7 8/9 10 11 0", "last"), Metric::Steps, &lab.control());
    assert_eq!(stuck.map(|map| (map.reachable, map.by_distance)).unwrap(), (239_500_800, vec![]));
}

#[test]
#[ignore = "it takes some seconds"]
fn long_exploring_of_4x3_gives_the_published_counts() {
    let solved = solved(NamedGoal::Last.board(size("4x3")));
    let map = explore(&solved, Metric::Steps, &Lab::new().control()).unwrap();
    assert_eq!(map.by_distance, published_depths("3x4"));
}

#[test]
fn every_classic_has_its_length_in_every_metric_and_its_reachable_count() {
    let reachable =
        [25955, 81340, 81340, 81340, 1398, 888, 110_804, 6216, 81462, 4643, 4780, 24132, 2332];
    let (lab, classics) = (Lab::new(), set(Set::BlockClassics));
    assert_eq!(classics.len(), reachable.len());
    for (entry, reachable) in classics.iter().zip(reachable) {
        for &metric in &BLOCK_METRICS {
            let mut solvers = vec![("auto", "auto"), ("astar", "linear-conflict")];
            solvers.extend((reachable < 30_000).then_some(("idastar", "linear-conflict")));
            for (algorithm, heuristic) in solvers {
                let report = lab
                    .solve(&entry.puzzle, &Settings { metric, ..settings(algorithm, heuristic) });
                assert_eq!(
                    report.length,
                    entry.expected.get(metric),
                    "{:?} {metric} {algorithm}",
                    entry.name
                );
            }
        }
        let map = explore(&entry.puzzle, Metric::Moves, &lab.control()).unwrap();
        assert_eq!(map.reachable, reachable, "{:?}", entry.name);
        let hardest = lab.solve_in(&map.hardest, "auto", Metric::Moves);
        assert_eq!(hardest.length, Some(map.by_distance.len() as u32 - 1));
    }
}

#[test]
fn hanoi_takes_the_known_number_of_moves() {
    let lab = Lab::new();
    let length = |pegs, discs| {
        lab.solve(&Puzzle::Hanoi(HanoiPuzzle::standard(pegs, discs).unwrap()), &Settings::default())
            .length
    };
    for (discs, moves) in (1..).zip([1, 3, 5, 9, 13, 17, 25, 33, 41, 49, 65, 81, 97, 113, 129]) {
        assert_eq!(length(4, discs), Some(moves));
    }
    (1..=12).for_each(|discs| assert_eq!(length(3, discs), Some((1 << discs) - 1)));
}

#[test]
fn quick_stays_within_its_promise_on_korf_and_felners_boards() {
    let (lab, boards) = (Lab::new(), &set(Set::KorfFelner50)[..10]);
    let found: u32 =
        boards.iter().map(|e| lab.solve_by(&e.puzzle, "quick", "auto").length.unwrap()).sum();
    let shortest: u32 = boards.iter().map(|entry| entry.expected.get(Metric::Steps).unwrap()).sum();
    assert!(f64::from(found) <= 1.05 * f64::from(shortest), "{found} against {shortest}");
}
