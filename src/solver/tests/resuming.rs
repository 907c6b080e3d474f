//! Searches that are split by checkpoints and into shards.

use std::time::Duration;

use crate::formats::Set;
use crate::puzzle::{Metric, Puzzle, seeded};
use crate::solver::limits::Halt;
use crate::solver::request::{Limits, Settings, Shard};
use crate::solver::run::{Bounds, Control, Report, Run, SaveOptions, Status, Subtrees};
use crate::solver::solve::solve;
use crate::testing::{Lab, crowded, puzzle, random_tiles, set, settings, size};

fn saving(lab: &Lab, name: &str) -> Control {
    let mut control = lab.control();
    control.saving = Some(SaveOptions::to(lab.folder.path().join(name)));
    control
}

/// Cancels each run once it has expanded so many nodes.
fn in_short_runs(
    lab: &Lab,
    puzzle: &Puzzle,
    solver: &Settings,
    nodes: u64,
    limits: Limits,
) -> Vec<Report> {
    let (mut reports, folder) = (Vec::<Report>::new(), tempfile::tempdir().unwrap());
    while reports.last().is_none_or(|last| last.status == Status::Cancelled) {
        let mut control = lab.control();
        control.saving = Some(SaveOptions::to(folder.path().join("saved")));
        (control.rig.cancel_at, control.limits) = (nodes, limits);
        reports.push(solve(puzzle, solver, &control).unwrap());
        assert!(reports.len() < 100, "it makes no headway");
    }
    assert!(reports.is_sorted_by_key(|report| report.lower_bound));
    reports
}

#[test]
fn tile_searches_that_are_stopped_again_and_again_end_at_the_published_lengths() {
    let lab = Lab::new();
    for (algorithm, heuristic, board) in [
        ("auto", "4-4-4-3-blocks", 2),
        ("idastar", "4-4-4-3-rows", 3),
        ("idastar", "linear-conflict", 4),
    ] {
        let (entry, solver) = (
            &set(Set::Korf100)[board],
            Settings { threads: Some(1), ..settings(algorithm, heuristic) },
        );
        let nodes = lab.solve(&entry.puzzle, &solver).expanded() / 4;
        let reports = in_short_runs(&lab, &entry.puzzle, &solver, nodes, Limits::default());
        let last = reports.last().unwrap();
        assert!(
            reports.len() > 2 && last.optimal && last.length == entry.expected.get(Metric::Steps),
            "{heuristic}"
        );
    }
}

#[test]
fn a_run_whose_better_tables_raise_the_bound_searches_the_whole_tree_again() {
    let (lab, mut random, solver) = (Lab::new(), seeded(4), settings("idastar", "auto"));
    for number in 0..40 {
        let (board, name) = (random_tiles(size("5x2"), &mut random), number.to_string());
        // The first run has no room to build the exact table.
        let (empty, mut control) = (Lab::new(), saving(&lab, &name).with_memory_limit(1));
        (control.tables, control.rig.cancel_at) = (empty.tables, 1);
        let first = solve(&board, &solver, &control).unwrap();
        assert_eq!(first.heuristic.to_string(), "linear-conflict");
        let second = solve(&board, &solver, &saving(&lab, &name)).unwrap();
        assert_eq!(second.length, lab.solve(&board, &solver).length, "{board:?}");
    }
}

#[test]
fn a_search_that_is_saved_at_every_chance_is_the_same_search() {
    let (lab, board) = (Lab::new(), &set(Set::Korf100)[11].puzzle);
    for heuristic in ["manhattan", "4-4-4-3-rows"] {
        let (solver, mut control) =
            (settings("idastar", heuristic), saving(&lab, heuristic).with_max_length(43));
        control.saving.iter_mut().for_each(|options| options.interval = Duration::ZERO);
        let [saved, plain] = [control, lab.control().with_max_length(43)]
            .map(|control| solve(board, &solver, &control).unwrap());
        assert_eq!((saved.lower_bound, saved.expanded()), (45, plain.expanded()));
    }
}

#[test]
fn runs_of_a_block_search_add_up_though_each_is_shorter_than_a_layer() {
    // The last layer has 770,000 positions, and the one before it 270,000. In the least memory
    // they are saved from the disk, and read back onto it.
    for megabytes in [None, Some(20)] {
        let limits = Limits { max_length: Some(12), megabytes, seconds: None };
        let reports = in_short_runs(&Lab::new(), &crowded(), &Settings::default(), 300_000, limits);
        let last = reports.last().unwrap();
        assert_eq!((last.status, last.lower_bound), (Status::TooLong, 13));
        assert!(reports.len() > 3 && last.peak_nodes() == 3_310_881);
    }
}

#[test]
fn runs_that_begin_with_astar_add_up_to_the_published_length() {
    let (lab, klotski) = (Lab::new(), &set(Set::BlockClassics)[0]);
    let reports = in_short_runs(
        &lab,
        &klotski.puzzle,
        &settings("auto", "manhattan"),
        5_000,
        Limits::default(),
    );
    assert!(
        reports.len() > 2
            && reports[reports.len() - 1].length == klotski.expected.get(Metric::Steps)
    );
}

#[test]
fn a_checkpoint_is_loaded_only_while_there_is_time() {
    let (lab, solver) = (Lab::new(), Settings::default());
    let mut control = saving(&lab, "saved");
    control.rig.cancel_at = 200_000;
    solve(&crowded(), &solver, &control).unwrap();
    let before = std::fs::read(lab.folder.path().join("saved")).unwrap();
    let report =
        solve(&crowded(), &solver, &saving(&lab, "saved").with_time_limit(Duration::ZERO)).unwrap();
    assert!(report.status == Status::TimeLimit && report.resumed.is_none());
    assert!(report.note.unwrap().contains("too short"));
    assert_eq!(std::fs::read(lab.folder.path().join("saved")).unwrap(), before);
}

#[test]
fn one_search_at_a_time_has_a_checkpoint_and_leaves_nothing_beside_it() {
    let (lab, board, solver) =
        (Lab::new(), puzzle("1 2/0 3", "last"), settings("idastar", "manhattan"));
    for round in 0..20 {
        let (control, start) =
            (saving(&lab, &format!("{round}/saved")), std::sync::Barrier::new(4));
        let takes_it = || {
            let limiter = control.start(None);
            let mut run = Run::new(&control, &limiter, Bounds::unlimited(Metric::Steps));
            start.wait();
            let has_it =
                run.resume(&board, &solver).is_ok() && (0..3).all(|_| run.save(None).is_ok());
            start.wait();
            has_it
        };
        let holders = std::thread::scope(|scope| {
            [(); 4].map(|()| scope.spawn(takes_it)).map(|own| own.join().unwrap())
        });
        assert_eq!(holders.iter().filter(|&&has_it| has_it).count(), 1);
    }
    // As a search leaves it that is killed while it writes.
    std::fs::write(lab.folder.path().join("0/.saved.partial"), "slidebench check").unwrap();
    solve(&board, &solver, &saving(&lab, "0/saved")).unwrap();
    assert_eq!(std::fs::read_dir(lab.folder.path().join("0")).unwrap().count(), 1);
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
        let distance = lab.solve_by(&board, "bfs", "none").length.unwrap();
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

#[test]
fn listing_a_shards_part_stops_at_the_time_limit() {
    let (control, board) =
        (Lab::new().control().with_time_limit(Duration::ZERO), &set(Set::Korf100)[0].puzzle);
    let part = Subtrees::of_shard(
        board.tiles().unwrap(),
        Shard { number: 1, count: 5_000 },
        &control.start(None),
    );
    assert_eq!(part, Err(Halt::Time));
}
