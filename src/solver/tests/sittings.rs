//! Searches that are split by checkpoints and into shards.

use std::time::Duration;

use super::blocks::{climb_12, in_moves};
use crate::formats::Set;
use crate::puzzle::{Metric, Puzzle, seeded};
use crate::solver::{Control, Report, Saving, Settings, Shard, Status, solve};
use crate::testing::{Lab, random_tiles, set, settings, size};

fn saving(lab: &Lab, name: &str) -> Control {
    let mut control = lab.control();
    control.saving = Some(Saving {
        interval: Duration::from_millis(15),
        ..Saving::to(lab.folder.path().join(name))
    });
    control
}

/// Cancels each sitting once it has expanded so many nodes.
fn in_sittings(lab: &Lab, puzzle: &Puzzle, solver: &Settings, nodes: u64) -> Vec<Report> {
    let mut reports: Vec<Report> = Vec::new();
    let name = format!("{}.checkpoint", rand::random::<u64>());
    while reports.last().is_none_or(|last| last.status == Status::Cancelled) {
        let control = saving(lab, &name);
        reports.push(std::thread::scope(|scope| {
            let search = scope.spawn(|| solve(puzzle, solver, &control).unwrap());
            while control.progress().expanded() < nodes && !search.is_finished() {
                std::thread::sleep(Duration::from_millis(1));
            }
            control.cancel();
            search.join().unwrap()
        }));
        assert!(reports.len() < 300, "it makes no headway");
    }
    reports
}

#[test]
fn tile_searches_that_are_stopped_again_and_again_end_at_the_published_lengths() {
    let (lab, mut sittings) = (Lab::new(), 0);
    for (algorithm, heuristic, boards) in [
        ("auto", "4-4-4-3-blocks", 0..4),
        ("idastar", "4-4-4-3-rows", 3..6),
        ("idastar", "linear-conflict", 4..6),
    ] {
        for entry in &set(Set::Korf100)[boards] {
            let reports =
                in_sittings(&lab, &entry.puzzle, &settings(algorithm, heuristic), 100_000);
            let last = reports.last().unwrap();
            assert!(
                last.optimal && last.length == entry.expected.get(Metric::Steps),
                "{heuristic} on {:?}",
                entry.name
            );
            assert!(reports.is_sorted_by_key(|report| report.lower_bound));
            sittings += reports.len() - 1;
        }
    }
    assert!(sittings > 3);
}

#[test]
fn a_block_search_goes_on_with_little_work_repeated() {
    let reports = in_sittings(&Lab::new(), &climb_12(), &in_moves(), 700_000);
    assert!(reports.len() > 2 && reports[reports.len() - 1].length == Some(59));
    assert!(reports.iter().map(Report::expanded).sum::<u64>() < 5_000_000);
}

#[test]
fn a_foreign_or_damaged_checkpoint_is_refused_and_left_as_it_is() {
    let (lab, boards, solver) = (Lab::new(), set(Set::Taylor8), settings("idastar", "manhattan"));
    let path = lab.folder.path().join("saved");
    let first = solve(&boards[9].puzzle, &solver, &saving(&lab, "saved")).unwrap();
    let again = solve(&boards[9].puzzle, &solver, &saving(&lab, "saved")).unwrap();
    assert!(again.optimal && again.length == first.length && again.expanded() == 0);
    let sound = std::fs::read(&path).unwrap();
    let refuses = |bytes: &[u8], board: usize, solver: &Settings, reason: &str| {
        std::fs::write(&path, bytes).unwrap();
        let error =
            solve(&boards[board].puzzle, solver, &saving(&lab, "saved")).unwrap_err().to_string();
        assert!(error.contains(reason) && std::fs::read(&path).unwrap() == bytes, "{error}");
    };
    refuses(&sound, 8, &solver, "another board");
    refuses(&sound, 9, &settings("idastar", "misplaced"), "another heuristic");
    for place in 0..sound.len() {
        let mut flipped = sound.clone();
        flipped[place] ^= 4;
        refuses(&flipped, 9, &solver, "left as it is");
        refuses(&sound[..place], 9, &solver, "left as it is");
    }
}

fn shards(
    lab: &Lab,
    puzzle: &Puzzle,
    solvers: &[Settings],
    count: usize,
    most: u32,
) -> Vec<Report> {
    let one = |(number, solver): (usize, &Settings)| {
        let mut control = lab.control().with_max_length(most);
        control.shard = Some(Shard { number, count });
        solve(puzzle, solver, &control).unwrap()
    };
    (1..=count).zip(solvers.iter().cycle()).map(one).collect()
}

#[test]
fn shards_with_unlike_tables_together_find_the_shortest_and_none_claims_more_than_it_knows() {
    let (lab, mut random) = (Lab::new(), seeded(3));
    let solvers = [
        ("auto", "auto"),
        ("idastar", "manhattan"),
        ("idastar", "patterns:1,2,3;4,5"),
        ("auto", "patterns:1,2;3,4+classic"),
    ]
    .map(|(a, h)| settings(a, h));
    for (shape, count) in
        ["3x2", "3x3", "2x4", "3x3"].repeat(8).into_iter().zip([1, 2, 3, 5, 7].into_iter().cycle())
    {
        let board = random_tiles(size(shape), &mut random);
        let distance = lab.solve(&board, &settings("bfs", "none")).length.unwrap();
        for most in [distance.saturating_sub(1), distance, distance + 4] {
            let reports = shards(&lab, &board, &solvers, count, most);
            assert_eq!(
                reports.iter().filter_map(|report| report.length).min(),
                (most >= distance).then_some(distance)
            );
            assert_eq!(
                reports.iter().filter_map(|report| report.shard_bound).min(),
                Some(distance)
            );
            assert!(reports.iter().all(|report| report.lower_bound <= distance
                && (!report.optimal || report.length == Some(distance))));
        }
    }
}

#[test]
fn four_shards_share_a_hard_board_evenly_on_any_number_of_threads() {
    let (lab, entry) = (Lab::new(), &set(Set::Korf100)[2]);
    let nodes = |threads| {
        let solver = Settings { threads: Some(threads), ..settings("idastar", "4-4-4-3-blocks") };
        shards(&lab, &entry.puzzle, &[solver], 4, 57)
            .iter()
            .map(Report::expanded)
            .collect::<Vec<_>>()
    };
    let alone = nodes(1);
    assert_eq!(alone, nodes(3));
    assert!(alone.iter().all(|&own| own * 100 < 45 * alone.iter().sum::<u64>()), "{alone:?}");
}
