use std::path::Path;

use calamine::{Data, Reader, Xlsx, open_workbook};

use super::*;
use crate::formats::Set;
use crate::solver::Shard;
use crate::store::Document;
use crate::testing::{Lab, published_depths, settings};

pub(super) fn plan(source: Source, solvers: &[(&str, &str)]) -> Plan {
    let solvers =
        solvers.iter().map(|(algorithm, heuristic)| settings(algorithm, heuristic)).collect();
    Plan { inputs: vec![source.into()], solvers, ..Plan::default() }
}

pub(super) fn run_in(folder: &Path, plan: &Plan) -> Results {
    run(plan, Shard::WHOLE, folder, &Monitor::new(&Lab::new().tables)).unwrap()
}

#[test]
fn means_cover_only_the_puzzles_that_every_solver_solved() {
    let mut plan = plan(
        Source::Set(Set::Taylor8),
        &[("astar", "manhattan"), ("bfs", "none"), ("astar", "7-8")],
    );
    (plan.limits.megabytes, plan.runs) = (Some(2), 3);
    let results = run_in(tempfile::tempdir().unwrap().path(), &plan);
    let summary = Summary::of(&results);
    let [astar, bfs, skipped] = &summary.solvers[..] else { panic!("three solvers") };
    assert!(astar.solved == 13 && bfs.stopped > 0 && bfs.solved + bfs.stopped == 13);
    assert_eq!((summary.common, astar.common.size()), (bfs.solved, bfs.solved));
    assert_eq!(astar.common.mean(Measure::Length), bfs.common.mean(Measure::Length));
    assert!(
        skipped.skipped() == 13
            && skipped.skips().all(|skip| skip.contains("TC1, TC2") && skip.contains("4x4"))
    );
    assert_eq!(skipped.skips().count(), 1);
    assert!(
        results.rows.iter().all(|row| row.runs_completed == if row.is_solved() { 3 } else { 0 })
    );
    assert!(summary.alarms.is_empty());
}

#[test]
fn wrong_lengths_and_disagreements_raise_alarms() {
    let plan = plan(
        Source::Text("name,board,length\nwrong,1 2/0 3,3\nright,1 2/0 3,1".into()),
        &[("bfs", "none"), ("astar", "none")],
    );
    let mut results = run_in(tempfile::tempdir().unwrap().path(), &plan);
    assert_eq!(Summary::of(&results).alarms[0], "wrong: bfs gives 1, but 3 is expected");
    results.rows.drain(..2);
    let row = std::sync::Arc::make_mut(&mut results.rows[0]);
    (row.length, row.lower_bound) = (Some(3), 3);
    assert_eq!(Summary::of(&results).alarms, ["right: bfs gives 3, but astar + none gives 1"]);
}

#[test]
fn text_stays_text_and_numbers_are_numbers_and_rows_go_on_to_another_sheet() {
    let folder = tempfile::tempdir().unwrap();
    let results = run_in(
        folder.path(),
        &plan(
            Source::Text("name,board\n=1+1,1 2/0 3\n007,1 2/3 0\nc,1 0/3 2".into()),
            &[("bfs", "none")],
        ),
    );
    let csv = std::fs::read_to_string(folder.path().join("results.csv")).unwrap();
    assert!(
        csv.lines().nth(1).unwrap().starts_with("'=1+1,1 2/0 3,last,bfs,none,steps,solved,1,true,")
    );

    let path = folder.path().join("split.xlsx");
    workbook::Sheets::new(&path, 2).unwrap().finish(&path, &results).unwrap();
    let mut workbook: Xlsx<_> = open_workbook(path).unwrap();
    assert_eq!(workbook.sheet_names(), ["Results", "Results 2", "By solver", "By length", "About"]);
    assert!(workbook.worksheet_formula("Results").unwrap().is_empty());
    let sheet = workbook.worksheet_range("Results").unwrap();
    assert_eq!(
        [&sheet[(1, 0)], &sheet[(2, 0)], &sheet[(1, 7)]],
        [&Data::String("=1+1".into()), &Data::String("007".into()), &Data::Float(1.0)]
    );
    assert_eq!(workbook.worksheet_range("Results 2").unwrap()[(1, 0)], Data::String("c".into()));
    assert_eq!(workbook.worksheet_range("By solver").unwrap()[(3, 2)], Data::Float(3.0));
}

fn names_in(workbook: &Path) -> Vec<String> {
    let mut workbook: Xlsx<_> = open_workbook(workbook).unwrap();
    let sheet = workbook.worksheet_range("Results").unwrap();
    sheet.rows().skip(1).map(|row| row[0].to_string()).collect()
}

#[test]
fn a_workbook_has_each_row_once_and_in_order_however_the_jobs_finish() {
    let folder = tempfile::tempdir().unwrap();
    // The second solver is skipped.
    let plan = plan(Source::Set(Set::Taylor8), &[("astar", "manhattan"), ("astar", "7-8")]);
    let results = run_in(folder.path(), &Plan { jobs: 2, ..plan });
    let (rows, names) = (results.sorted_rows(), Vec::from_iter((1..=13).map(|n| format!("TC{n}"))));
    assert_eq!(names_in(&folder.path().join("results.xlsx")), names);

    let path = folder.path().join("gap.xlsx");
    let draft = workbook::Draft::new(workbook::Sheets::new(&path, 100).unwrap());
    for turn in [2, 0, 5, 1] {
        draft.offer(turn, journal::Record::Row(rows[turn].clone().into()));
    }
    draft.into_sheets().unwrap().finish(&path, &results).unwrap();
    assert_eq!(names_in(&path), names);
}

#[test]
fn shards_are_even_and_cover_each_pair_once() {
    for (puzzles, solvers, count) in [(13, 2, 3), (5, 4, 4), (2, 3, 9)] {
        let shards: Vec<Vec<_>> = (1..=count)
            .map(|number| work::Pair::all_of(Shard { number, count }, puzzles, solvers).collect())
            .collect();
        assert!(shards.iter().all(|shard| shard.len().abs_diff(shards[0].len()) <= 1));
        let mut all = shards.concat();
        all.sort();
        assert_eq!(all, Vec::from_iter(work::Pair::all_of(Shard::WHOLE, puzzles, solvers)));
    }
}

#[test]
fn all_8_holds_every_board_at_its_published_depth() {
    let mut counts = vec![0; 32];
    for entry in crate::testing::set(Set::All8) {
        counts[entry.expected.get(crate::Metric::Steps).unwrap() as usize] += 1;
    }
    assert_eq!(counts, published_depths("3x3 blank in corner"));
}

#[test]
fn every_solver_of_a_ready_made_plan_applies_to_its_puzzles() {
    for (short, plan) in Plan::ready_made() {
        plan.check().unwrap();
        for input in &plan.inputs {
            let puzzle = input.entries().unwrap().next().unwrap().unwrap().puzzle;
            for solver in &plan.solvers {
                let options = crate::solver::RunOptions::within(&plan.limits);
                assert_eq!(
                    crate::solver::SearchPlan::new(&puzzle, solver, options).err(),
                    None,
                    "{short}"
                );
            }
        }
    }
}

#[test]
fn a_list_of_heuristics_keeps_the_commas_of_tile_sets() {
    let home = crate::disk::Home::within(Path::new("nowhere"));
    let names = ["manhattan", "patterns:1,2;3,4|b,5,6+classic", "7-8", "6-6-3+no-mirror"];
    let parsed = parse_heuristics(&names.join(","), None, &home).unwrap();
    assert_eq!(parsed.iter().map(ToString::to_string).collect::<Vec<_>>(), names);
}

/// The fixtures are never edited: every later release must open and resume them.
fn opened_and_resumed(version: &str) -> Results {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let (fixture, folder) = (fixtures.join(version).join("batch"), tempfile::tempdir().unwrap());
    let old = Results::load(&fixture).unwrap();
    std::fs::copy(fixture.join("runs.jsonl"), folder.path().join("runs.jsonl")).unwrap();
    let resumed = run_in(folder.path(), &old.plan);
    assert!(resumed.done() == 4 && old.rows.iter().all(|row| resumed.rows.contains(row)));
    old
}

#[test]
fn a_folder_of_format_version_1_opens_and_resumes() {
    let old = opened_and_resumed("v1");
    assert_eq!((old.rows.len(), old.skips.len(), old.total()), (2, 1, 4));
}

#[test]
fn a_folder_of_format_version_2_opens_and_resumes() {
    let old = opened_and_resumed("v2");
    let best: Vec<_> = old.rows.iter().map(|row| row.best_length).collect();
    assert_eq!(best, [None, Some(100), None]);
}

#[test]
fn a_pairs_error_is_recorded_in_its_row_and_costs_no_other() {
    let (folder, lab) = (tempfile::tempdir().unwrap(), Lab::new());
    let plan = plan(Source::Text("1 2/0 3\n1 0/3 2\n0 1/3 2".into()), &[("bfs", "none")]);
    for _ in ["run", "resume"] {
        let mut work = work::Work::read(&plan, &lab.control()).unwrap();
        work.cases[1].text.board = "1 1/3 0".to_owned();
        let monitor = Monitor::new(&lab.tables);
        run::run_work(&plan, work, Shard::WHOLE, folder.path(), &monitor).unwrap();
        let results = Results::load(folder.path()).unwrap();
        let statuses: Vec<_> = results.rows.iter().map(|row| row.status.name()).collect();
        assert_eq!(statuses, ["solved", "error", "solved"]);
        let summary = Summary::of(&results);
        assert!(summary.errors[0].starts_with("2: bfs: ") && summary.alarms.is_empty());
        let csv = std::fs::read_to_string(folder.path().join("results.csv")).unwrap();
        assert!(csv.lines().nth(2).unwrap().contains("tile 1 appears twice"), "{csv}");
    }
}

#[test]
fn resuming_and_merging_keep_what_we_do_not_know() {
    let (folder, merged) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let plan = plan(Source::Text("1 2/0 3\n1 0/3 2".into()), &[("bfs", "none")]);
    run_in(folder.path(), &plan);
    let journal = folder.path().join("runs.jsonl");
    let text = std::fs::read_to_string(&journal).unwrap();
    let text = text.replacen("\"shard\"", "\"course\":7,\"shard\"", 1);
    let text = text.replacen("\"expanded\"", "\"reopened\":3,\"expanded\"", 1);
    let text = text.replacen("\"name\":\"2\"", "\"seen by\":\"Ada\",\"name\":\"2\"", 1);
    std::fs::write(&journal, text + "{\"remark\":\"mine\"}\n").unwrap();

    assert_eq!(run_in(folder.path(), &plan).rows.len(), 2);
    for _ in ["merge", "again"] {
        merge(&[folder.path().to_owned()], merged.path()).unwrap();
    }
    for folder in [folder, merged] {
        let text = std::fs::read_to_string(folder.path().join("runs.jsonl")).unwrap();
        for kept in ["\"course\":7", "\"reopened\":3", "\"seen by\":\"Ada\"", "\"remark\""] {
            assert_eq!(text.matches(kept).count(), 1, "{kept} in {text}");
        }
    }
}
