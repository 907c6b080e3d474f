//! Every search keeps its time limit and its memory limit, on puzzles that it cannot finish.
//!
//! Memory is the peak that Linux saw. So each search gets a process of its own: this test program
//! again, told by a variable which one to run.
#![cfg(target_os = "linux")]

use std::process::Command;
use std::time::Duration;

use super::{cases, solvers};
use crate::puzzle::{Puzzle, seeded};
use crate::solver::machine::all_cores;
use crate::solver::request::Settings;
use crate::solver::run::Status;
use crate::solver::solve::solve;
use crate::testing::Lab;

const TRIAL: &str = "SLIDEBENCH_TRIAL";
const MEGABYTES: u64 = 30;

/// The kilobytes on a line of the process's status.
fn kilobytes(name: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    line.split_whitespace().next().unwrap().parse().unwrap()
}

/// Runs the search that the variable names, or else starts a process for each that is `wanted`.
/// At least so many must meet a limit, or the puzzles have become too easy to show anything.
fn check(seconds: f64, least: usize, is_wanted: fn(&Settings) -> bool) {
    let cases = cases::vast(&mut seeded(1));
    if let Ok(trial) = std::env::var(TRIAL) {
        let (case, settings): (usize, Settings) = serde_json::from_str(&trial).unwrap();
        return keeps_its_limits(&cases[case].puzzle, &settings, seconds);
    }
    let (test, mut outputs) = (std::thread::current().name().unwrap().to_owned(), String::new());
    for (number, case) in cases.iter().enumerate() {
        for solver in solvers::fitting(case, 0)
            .iter()
            .filter(|own| !own.is_pressed && is_wanted(&own.settings))
        {
            let trial = serde_json::to_string(&(number, &solver.settings)).unwrap();
            let mut command = Command::new(std::env::current_exe().unwrap());
            let output = command
                .args(["--exact", &test, "--include-ignored", "--nocapture"])
                .env(TRIAL, &trial)
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{trial}: {}",
                String::from_utf8_lossy(&output.stderr)
            );
            outputs += &String::from_utf8_lossy(&output.stdout);
        }
    }
    // A slow machine meets the time limit where a fast one meets that of the memory.
    let [time, memory] =
        ["time-limit", "memory-limit"].map(|status| outputs.matches(status).count());
    assert!(time > least / 4 && memory > 0 && time + memory > least, "{time} and {memory}");
}

fn keeps_its_limits(puzzle: &Puzzle, settings: &Settings, seconds: f64) {
    let (lab, before) = (Lab::new(), kilobytes("VmRSS:"));
    let control = lab.control().with_memory_limit(MEGABYTES).with_max_length(1_000_000);
    let report =
        solve(puzzle, settings, &control.with_time_limit(Duration::from_secs_f64(seconds)))
            .unwrap();
    let taken = (kilobytes("VmHWM:") - before) * 1024;
    assert!(taken <= MEGABYTES * 1_000_000, "it took {taken} bytes");
    // That it has returned at all shows that it looks at the clock.
    println!("{}", report.status);

    let lab = Lab::new();
    let (late, cancelled) = (lab.control().with_time_limit(Duration::ZERO), lab.control());
    cancelled.cancel();
    for (control, status) in [(late, Status::TimeLimit), (cancelled, Status::Cancelled)] {
        let report = solve(puzzle, settings, &control.with_max_length(1_000_000)).unwrap();
        assert_eq!((report.status, report.expanded()), (status, 0));
    }
}

#[test]
fn every_search_keeps_its_limits() {
    let is_plain = |own: &Settings| {
        let is_usual = own.ties.is_none() && own.move_order.is_none() && own.automaton.is_none();
        is_usual && own.threads == Some(2) && own.weight == 1.0 && own.heuristic.is_auto()
    };
    check(0.1, 80, is_plain);
}

#[test]
fn no_more_threads_start_than_the_limits_can_hold() {
    let threads = |asked, megabytes| {
        Lab::new().control().with_memory_limit(megabytes).start(Some(asked)).threads
    };
    assert_eq!([threads(64, MEGABYTES), threads(64, 1), threads(1, 1)], [3, 2, 1]);
    assert!((8..=8 * all_cores()).contains(&threads(1024, 100_000)));
}

#[test]
#[ignore = "takes many minutes"]
fn long_cross_check_of_limits() {
    check(1.0, 500, |own| own.threads == Some(2) || own.move_order.is_some());
}
