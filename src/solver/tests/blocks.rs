//! The tuned block search, on puzzles large enough for its buckets, its mirror and its disk.

use crate::formats::Set;
use crate::puzzle::{Metric, Puzzle, seeded};
use crate::solver::machine::{Instructions, lock};
use crate::solver::request::Settings;
use crate::solver::run::{Control, Status};
use crate::solver::solve::solve;
use crate::solver::study::{GeneratorInput, GeneratorRequest, PuzzleGenerator, estimate};
use crate::testing::{BLOCK_METRICS, Lab, puzzle, set, settings, size};

fn climb_12() -> Puzzle {
    puzzle("##.##/c...d/caabd/gabbh/eeXff/iXXXj", "..X../.XXX./...../...../...../.....")
}

fn in_moves() -> Settings {
    Settings { metric: Metric::Moves, ..Settings::default() }
}

#[test]
fn the_classics_have_their_published_lengths_on_any_number_of_threads() {
    let lab = Lab::new();
    for entry in set(Set::BlockClassics) {
        for (metric, threads) in BLOCK_METRICS.into_iter().zip([1, 2, 3]) {
            let report = lab.solve(
                &entry.puzzle,
                &Settings { metric, threads: Some(threads), ..Settings::default() },
            );
            assert!(
                report.optimal && report.length == entry.expected.get(metric),
                "{:?} in {metric}",
                entry.name
            );
        }
    }
}

#[test]
fn the_mirror_image_halves_the_work_and_positions_are_still_counted_whole() {
    let (lab, klotski) = (Lab::new(), &set(Set::BlockClassics)[0].puzzle);
    let [tuned, plain] =
        ["auto", "bfs"].map(|name| lab.solve(klotski, &settings(name, "auto")).expanded());
    assert!(tuned < plain * 6 / 10);
    // Two large squares cannot pass each other.
    let jammed = puzzle("aXXb/cXXd/eYYf/.YY.", "..../..../.XX./.XX.");
    let [tuned, plain] = ["auto", "bfs"].map(|name| lab.solve(&jammed, &settings(name, "auto")));
    assert_eq!((tuned.status, tuned.note), (plain.status, plain.note));
}

#[test]
fn the_portable_loop_gives_the_same_counts() {
    let lab = Lab::new();
    for entry in set(Set::BlockClassics).iter().step_by(2) {
        for metric in BLOCK_METRICS {
            let [portable, detected] =
                [Instructions::PORTABLE, Instructions::detect()].map(|instructions| {
                    let mut control = lab.control();
                    control.rig.instructions = instructions;
                    let report =
                        solve(&entry.puzzle, &Settings { metric, ..Settings::default() }, &control)
                            .unwrap();
                    (report.length, report.expanded(), report.generated())
                });
            assert!(
                portable == detected && portable.0 == entry.expected.get(metric),
                "{:?}",
                entry.name
            );
        }
    }
}

#[test]
fn layers_go_to_disk_when_memory_runs_out_and_leave_no_file() {
    let lab = Lab::new();
    let report = solve(&climb_12(), &in_moves(), &lab.control().with_memory_limit(20)).unwrap();
    assert!(report.optimal && report.length == Some(59) && report.counts.peak_bytes > 6_000_000);
    assert_eq!(std::fs::read_dir(lab.folder.path()).unwrap().count(), 0);
}

#[test]
fn cars_that_block_are_never_overcounted_and_those_that_rest_lose_no_solution() {
    let (lab, hardest) = (Lab::new(), std::sync::Mutex::default());
    let request = GeneratorRequest {
        material: GeneratorInput::RushHour(size("6x6")),
        length: Some(12),
        metric: Metric::Slides,
        seed: 1,
    };
    let (mut maker, mut random, mut estimates) =
        (PuzzleGenerator::new(request).unwrap(), seeded(1), 0);
    for _ in 0..12 {
        assert!(maker.make(&lab.control(), &hardest));
        let mut cars = lock(&hardest).take().unwrap().puzzle;
        for metric in BLOCK_METRICS.repeat(8) {
            cars.walk(40, &mut random);
            let distance =
                lab.solve(&cars, &Settings { metric, ..settings("bfs", "none") }).length.unwrap();
            let own =
                estimate(&cars, &"blockers".parse().unwrap(), metric, &lab.control()).unwrap();
            assert!(own <= distance, "{own} for {distance} in {metric}: {cars:?}");
            assert_eq!(
                lab.solve(&cars, &Settings { metric, ..Settings::default() }).length,
                Some(distance)
            );
            estimates += own;
        }
    }
    assert!(estimates > 12 * 24 * 3);
}

#[test]
fn a_stopped_search_of_blocks_holds_a_solution() {
    let roomy = puzzle(
        "aabbcc/dXXe.f/dXXe.f/gg..hh/i.jjk./i.llkm",
        "....ll/....../....../....../d...XX/d...XX",
    );
    let control: Control = Lab::new().control();
    let report = std::thread::scope(|scope| {
        let search = scope.spawn(|| solve(&roomy, &Settings::default(), &control));
        while control.progress().best.is_none() && !search.is_finished() {
            std::thread::yield_now();
        }
        control.cancel();
        search.join().unwrap().unwrap()
    });
    assert!(report.status == Status::Cancelled && report.best_length > Some(report.lower_bound));
    assert!(roomy.after(&report.steps).unwrap().is_solved());
}
