//! Every search stops when told to.

use super::cancelled_when;
use crate::formats::Set;
use crate::puzzle::{Puzzle, seeded};
use crate::solver::limits::Progress;
use crate::solver::machine::memory;
use crate::solver::request::{Algorithm, Limits};
use crate::solver::run::{Control, Report, Status};
use crate::solver::solve::solve;
use crate::testing::{Lab, puzzle, random_tiles, set, settings, size};

/// Beyond every search, but for `quick`.
fn vast() -> Puzzle {
    random_tiles(size("16x16"), &mut seeded(1))
}

fn run(algorithm: Algorithm, mut control: Control) -> Report {
    control.limits.max_length = (algorithm == Algorithm::Dls).then_some(1_000_000_000);
    solve(&vast(), &settings(algorithm.name(), "manhattan"), &control).unwrap()
}

#[test]
fn every_search_stops_on_cancel() {
    let lab = Lab::new();
    for &algorithm in Algorithm::ALL {
        let control = lab.control();
        // These end by themselves before long.
        if matches!(algorithm, Algorithm::Quick | Algorithm::HillClimbing) {
            control.cancel();
        }
        let report = cancelled_when(
            &control,
            |progress| progress.counts.expanded > 0 || progress.best.is_some(),
            || run(algorithm, control.clone()),
        );
        assert_eq!((report.status, report.length), (Status::Cancelled, None), "{algorithm}");
        assert!(report.lower_bound >= report.estimate.max(1));
    }
}

#[test]
fn searches_without_a_memory_limit_share_the_usual_one() {
    let (lab, usual) = (Lab::new(), Limits::default().bytes());
    let other = lab.control().start(None);
    lab.tables.loader(&other).afford(usual - 20_000_000).unwrap();
    let report = run(Algorithm::Bfs, lab.control());
    assert!(report.status == Status::MemoryLimit && report.counts.peak_bytes < 70_000_000);
    assert!(report.note.unwrap().contains("other searches hold"));
    let [limited, unlimited] =
        [lab.control().with_memory_limit(500), lab.control()].map(|own| own.start(None));
    assert!(lab.tables.loader(&unlimited).afford(200_000_000).is_err());
    assert!(lab.tables.loader(&limited).afford(200_000_000).is_ok());
    drop(other);
    assert!(lab.tables.loader(&unlimited).afford(200_000_000).is_ok());
}

#[test]
fn a_full_transposition_table_stops_no_search() {
    let (lab, tower) = (Lab::new(), puzzle("hanoi:4:5", "DDDDD"));
    for algorithm in ["idastar", "rbfs"] {
        // There is room for the path, but none for the table's first growth.
        let mut control = lab.control().with_memory_limit(1);
        control.sharers = 40;
        let report = solve(&tower, &settings(algorithm, "disc-groups"), &control).unwrap();
        assert_eq!(report.length, Some(13), "{algorithm}");
        assert!(report.peak_nodes() < 100, "{algorithm}");
    }
}

#[test]
fn slurms_share_is_read_from_its_variables() {
    let share = |variables: &[(&str, &str)]| {
        memory::slurm_share(|name| {
            variables.iter().find(|own| own.0 == name).map(|own| own.1.to_owned())
        })
    };
    assert_eq!(share(&[("SLURM_MEM_PER_NODE", "100")]), Some(100 << 20));
    assert_eq!(
        share(&[("SLURM_MEM_PER_CPU", "100"), ("SLURM_CPUS_ON_NODE", "3")]),
        Some(300 << 20)
    );
    assert_eq!([share(&[("SLURM_MEM_PER_NODE", "0")]), share(&[])], [None; 2]);
}

#[test]
fn every_search_that_holds_nodes_stops_at_the_memory_limit() {
    let lab = Lab::new();
    let linear = [
        Algorithm::Auto,
        Algorithm::Iddfs,
        Algorithm::IdaStar,
        Algorithm::Anytime,
        Algorithm::Quick,
        Algorithm::Rbfs,
        Algorithm::HillClimbing,
    ];
    // A beam narrows to fit.
    let [narrow, wide] =
        [2, 1_000].map(|limit| run(Algorithm::Quick, lab.control().with_memory_limit(limit)));
    assert!(narrow.length.is_some() && narrow.peak_nodes() < wide.peak_nodes());
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| !linear.contains(algorithm)) {
        let report = run(algorithm, lab.control().with_memory_limit(2));
        assert_eq!(report.status, Status::MemoryLimit, "{algorithm}");
        assert!(report.note.unwrap().contains("the limit is 2.00 MB"));
    }
    let report = solve(
        &set(Set::Korf100)[0].puzzle,
        &settings("idastar", "7-8"),
        &lab.control().with_memory_limit(100),
    );
    assert_eq!(report.unwrap().status, Status::MemoryLimit);
}

#[test]
fn a_length_limit_is_exact() {
    let (lab, board) = (Lab::new(), puzzle("7 2 4/5 0 6/8 3 1", "last"));
    for &algorithm in Algorithm::ALL.iter().filter(|&&algorithm| {
        !matches!(algorithm, Algorithm::Quick | Algorithm::Beam | Algorithm::HillClimbing)
    }) {
        let solver = settings(algorithm.name(), "manhattan");
        let within = |most| solve(&board, &solver, &lab.control().with_max_length(most)).unwrap();
        assert_eq!(
            (within(19).status, within(19).lower_bound),
            (Status::TooLong, 20),
            "{algorithm}"
        );
        assert_eq!(within(20).length, Some(20), "{algorithm}");
    }
}

#[test]
fn a_cancelled_table_build_leaves_no_file_and_the_tuned_search_reports_its_bound() {
    let (lab, hardest) = (Lab::new(), &set(Set::Hardest15)[0].puzzle);
    let control = lab.control();
    let is_building = |own: &Progress| own.build.as_ref().is_some_and(|build| build.fraction > 0.0);
    let report = cancelled_when(&control, is_building, || {
        solve(hardest, &settings("auto", "7-8"), &control)
    });
    assert_eq!(report.unwrap().status, Status::Cancelled);
    assert_eq!(std::fs::read_dir(lab.folder.path()).unwrap().count(), 0);

    let control = lab.control();
    let is_deep = |own: &Progress| own.lower_bound >= 68;
    let report = cancelled_when(&control, is_deep, || {
        solve(hardest, &settings("auto", "4-4-4-3-rows"), &control)
    })
    .unwrap();
    assert!(report.status == Status::Cancelled && (68..80).contains(&report.lower_bound));
}
