//! What `auto` and `anytime` do on tiles beyond IDA*.

use std::time::Duration;

use super::{cancelled_when, solved};
use crate::formats::Set;
use crate::puzzle::{Catalogue, Metric, NamedGoal, Size, seeded};
use crate::solver::request::{Algorithm, Heuristic, Settings};
use crate::solver::run::Status;
use crate::solver::solve::solve;
use crate::solver::study::{PartitionSearch, rate};
use crate::solver::tables::Selection;
use crate::testing::{Lab, random_tiles, set, settings, size};

fn climbs_to_the_published_lengths(boards: &[usize]) {
    let lab = Lab::new();
    for &index in boards {
        let entry = &set(Set::KorfFelner50)[index];
        let report = lab.solve(&entry.puzzle, &Settings::default());
        assert!(report.optimal && report.length == entry.expected.get(Metric::Steps), "{index}");
        // The cache was empty, so it began without tables.
        assert!(report.heuristic.to_string().starts_with("tailored:"), "{}", report.heuristic);
        assert!(
            index != boards[0] || (report.trace.iterations.len() > 2 && report.table_seconds > 0.0)
        );
    }
}

#[test]
fn a_published_24_puzzle_climbs_through_the_default_tables_in_mid_search() {
    climbs_to_the_published_lengths(&[37]);
}

#[test]
#[ignore = "takes half a minute"]
fn long_check_of_published_24_puzzles() {
    climbs_to_the_published_lengths(&[37, 39, 24]);
}

#[test]
fn changing_tables_at_every_chance_keeps_the_published_lengths() {
    for entry in &set(Set::Korf100)[..6] {
        let lab = Lab::new();
        let mut control = lab.control().with_memory_limit(100);
        control.rig.node_price = 30.0;
        let report = solve(&entry.puzzle, &settings("idastar", "auto"), &control).unwrap();
        assert_eq!(report.length, entry.expected.get(Metric::Steps), "{:?}", entry.name);
        assert_eq!(report.heuristic.to_string(), "6-6-3");
        assert!(report.trace.iterations[0].bound < report.lower_bound);
    }
}

#[test]
fn an_easy_board_builds_no_table() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    for shape in ["4x4", "5x5", "7x3", "6x6"].map(size) {
        let mut board = solved(NamedGoal::Last.board(shape));
        board.walk(20, &mut random);
        assert!(lab.solve(&board, &Settings::default()).optimal);
    }
    assert!(lab.tables.files().is_empty());
}

#[test]
fn a_stopped_search_holds_a_solution() {
    let (lab, mut random) = (Lab::new(), seeded(2));
    for shape in ["5x5", "6x6", "3x13", "9x9"].map(size) {
        let (board, control) = (random_tiles(shape, &mut random), lab.control());
        let search = || solve(&board, &Settings::default(), &control).unwrap();
        let report = cancelled_when(&control, |progress| progress.best.is_some(), search);
        assert_eq!((report.status, report.length, &report.moves), (Status::Cancelled, None, &None));
        assert!(report.best_length > Some(report.lower_bound) && !report.optimal);
        let steps =
            crate::formats::moves::parse(&board, &report.best_moves.unwrap(), None).unwrap();
        assert!(
            board.after(&steps).unwrap().is_solved()
                && report.best_length == Some(steps.len() as u32)
        );
    }
}

#[test]
fn anytime_ends_solved_at_its_time_limit_and_early_on_a_proof() {
    let (lab, anytime) = (Lab::new(), Settings::of(Algorithm::Anytime, Heuristic::default()));
    let within = |seconds| lab.control().with_time_limit(Duration::from_secs(seconds));
    let vast = solve(&random_tiles(size("8x8"), &mut seeded(3)), &anytime, &within(2)).unwrap();
    assert!(vast.status == Status::Solved && !vast.optimal && vast.best_length.is_none());
    let easy = solve(&set(Set::Korf100)[0].puzzle, &anytime, &within(1_000_000)).unwrap();
    assert!(easy.optimal && easy.length == Some(57) && easy.algorithm == Algorithm::Anytime);
}

#[test]
fn every_size_and_goal_gets_tailored_partitions_that_cover_all_tiles() {
    let sides = (2..=20).flat_map(|width| (2..=width).map(move |height| (width, height)));
    for (width, height) in sides.filter(|(width, height)| width * height <= Catalogue::MAX_CELLS) {
        let shape = Size::new(width, height).unwrap();
        for goal in [NamedGoal::Last, NamedGoal::Snail].map(|goal| goal.board(shape)) {
            let plan = "tailored:2".parse::<Heuristic>().unwrap().plan(&goal).unwrap().unwrap();
            assert!(plan.cost().bytes <= 2_000_000, "{shape}");
            let selection = Selection::of(shape, goal.blank(), 2_000_000);
            for partition in &selection.catalogue.partitions {
                let mut cells: Vec<_> = partition
                    .iter()
                    .flat_map(|set| set.members.clone())
                    .chain([goal.blank()])
                    .collect();
                cells.sort_unstable();
                assert_eq!(cells, Vec::from_iter(0..shape.cells()), "{shape}");
            }
        }
    }
}

#[test]
fn the_default_tables_stay_under_2_gb_while_they_are_built() {
    for shape in ["4x4", "5x4", "7x3", "10x2", "6x4", "5x5", "6x5", "6x6"].map(size) {
        let goal = NamedGoal::Last.board(shape);
        let cost = crate::solver::strongest_heuristic(&goal).plan(&goal).unwrap().unwrap().cost();
        assert!(cost.bytes + cost.scratch < 1_950_000_000, "{shape}: {cost:?}");
    }
}

#[test]
fn found_partitions_have_their_stated_mean_and_beat_the_published_ones_of_their_size() {
    let (lab, goal) = (Lab::new(), NamedGoal::Last.board(size("4x4")));
    let search = PartitionSearch { megabytes: 2, boards: 2_000, ..PartitionSearch::default() };
    let ranked = search.run(&goal, &lab.control()).unwrap();
    let mean =
        |heuristic: Heuristic| rate(&heuristic, &goal, 2_000, 0, &lab.control()).unwrap().mean();
    assert!(ranked.means.len() == 4 && ranked.means.is_sorted());
    assert!((mean(Heuristic::saved("found", ranked.catalogue)) - ranked.means[3]).abs() < 1e-9);
    assert!(
        ranked.means[0] >= mean("5-5-5".parse().unwrap())
            && ranked.means[3] > mean("max-555-663".parse().unwrap())
    );
}
