//! What is planned, refused and noted.

use crate::formats::Set;
use crate::puzzle::Metric;
use crate::solver::request::{
    Algorithm, Naming, Refusal, RunOptions, SearchPlan, Setting, Settings, Ties,
};
use crate::solver::run::{SaveOptions, Status};
use crate::solver::solve::solve;
use crate::testing::{Lab, puzzle, set, settings};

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

#[test]
fn a_refusal_names_searches_as_its_reader_knows_them_and_can_be_stored() {
    let (tiles, multi_tile) = (puzzle("1 2/0 3", "last"), Metric::MultiTile);
    let asked = Settings { metric: multi_tile, ..settings("astar", "linear-conflict") };
    let refusal = SearchPlan::new(&tiles, &asked, RunOptions::default()).err().unwrap();
    assert!(refusal.words(Naming::CommandLine).starts_with("linear-conflict does not hold"));
    assert!(refusal.words(Naming::Titles).starts_with("Linear conflict does not hold"));
    let stored = serde_json::to_string(&refusal).unwrap();
    assert_eq!(stored, r#"{"not-in-multi-tile":"linear-conflict"}"#);
    assert_eq!(serde_json::from_str::<Refusal>(&stored).unwrap(), refusal);
}

#[test]
fn a_setting_is_called_idle_only_if_it_changes_nothing() {
    let (lab, mut changed) = (Lab::new(), std::collections::BTreeSet::new());
    let boards = [("7 2 4/5 0 6/8 3 1", "last"), ("ab./c..", ".ba/..c"), ("hanoi:4:4", "DDDD")];
    for board in boards.map(|(board, goal)| puzzle(board, goal)) {
        let [weak, strong] = if board.tiles().is_some() {
            ["manhattan", "linear-conflict"]
        } else {
            ["none", "auto"]
        };
        for algorithm in Algorithm::ALL {
            let usual = settings(algorithm.name(), weak);
            let work = |solver: &Settings| {
                let report = solve(&board, solver, &lab.control().with_max_length(21)).unwrap();
                (report.moves, report.counts.expanded, report.counts.generated)
            };
            for (setting, varied) in [
                (Setting::Heuristic, settings(algorithm.name(), strong)),
                (Setting::Weight, Settings { weight: 5.0, ..usual.clone() }),
                (Setting::Automaton, Settings { automaton: Some(true), ..usual.clone() }),
                (Setting::BeamWidth, Settings { beam_width: Some(2), ..usual.clone() }),
                (Setting::Ties, Settings { ties: Some(Ties::Oldest), ..usual.clone() }),
            ] {
                let options = RunOptions { max_length: Some(21), ..RunOptions::default() };
                let Ok(plan) = SearchPlan::new(&board, &varied, options) else { continue };
                if work(&varied) != work(&usual) {
                    assert!(plan.uses(setting), "{algorithm} does use the {setting}");
                    changed.insert(setting);
                }
            }
        }
    }
    assert_eq!(changed.len(), 5);
    let tiles = puzzle("1 2/0 3", "last");
    let idle = |asked: Settings| {
        Vec::from_iter(SearchPlan::new(&tiles, &asked, RunOptions::default()).unwrap().idle())
    };
    let astar = Settings { weight: 5.0, automaton: Some(true), ..settings("astar", "manhattan") };
    assert_eq!(idle(astar), [Setting::Weight, Setting::Automaton]);
    assert_eq!(idle(settings("bfs", "manhattan")), [Setting::Heuristic]);
    assert_eq!(idle(Settings { weight: 5.0, ..settings("weighted-astar", "manhattan") }), []);
}

#[test]
fn neither_a_checkpoint_nor_plots_change_what_runs() {
    let (lab, classics) = (Lab::new(), set(Set::BlockClassics));
    let (tiles, open) =
        (puzzle("8 6 7/2 5 4/3 0 1", "last"), puzzle("ab.../c.d../..e..", "..e../...../dc.ba"));
    let cases =
        [(&classics[0].puzzle, "auto"), (&open, "auto"), (&tiles, "auto"), (&tiles, "idastar")];
    for (number, (board, algorithm)) in cases.into_iter().enumerate() {
        for heuristic in ["manhattan", "auto"] {
            let solver = Settings { threads: Some(1), ..settings(algorithm, heuristic) };
            let mut control = lab.control();
            let plain = solve(board, &solver, &control).unwrap();
            control.samples = true;
            control.saving =
                Some(SaveOptions::to(lab.folder.path().join(format!("{number}{heuristic}"))));
            let saved = solve(board, &solver, &control).unwrap();
            let [plain, saved] = [plain, saved]
                .map(|own| (own.algorithm, own.heuristic, own.length, own.counts.expanded));
            assert_eq!(plain, saved, "{number} with {heuristic}");
        }
    }
}

#[test]
fn tables_are_loaded_on_request_and_not_for_a_maximum_length_of_0() {
    let (lab, board, auto) = (Lab::new(), &set(Set::Korf100)[0].puzzle, Settings::default());
    let report = solve(board, &auto, &lab.control().with_max_length(0)).unwrap();
    assert!(report.status == Status::TooLong && lab.tables.files().is_empty());
    assert!(crate::solver::load_tables(board, &auto, &lab.control()).unwrap().is_some());
    assert!(!lab.tables.files().is_empty());
}
