use std::process::Stdio;

use super::*;

const BATCH: &str = "batch --set taylor-8 --algorithm bfs,astar --heuristic manhattan,7-8";

#[test]
fn a_killed_batch_resumes_past_a_torn_line_to_the_same_results() {
    let sandbox = Sandbox::new();
    let batch = format!("{BATCH} --runs 4 --out");
    assert_eq!(sandbox.run(&format!("{batch} whole")).code, 0);
    assert_eq!(sandbox.results("whole").len(), 1 + 26);

    let journal = sandbox.path("killed/runs.jsonl");
    let mut child =
        sandbox.command(&format!("{batch} killed")).stdout(Stdio::null()).spawn().unwrap();
    wait_until(|| std::fs::read_to_string(&journal).is_ok_and(|text| text.lines().count() > 12));
    child.kill().unwrap();
    child.wait().unwrap();
    let before = std::fs::read_to_string(&journal).unwrap();
    std::fs::write(&journal, &before[..before.len() - 20]).unwrap();

    assert_eq!(sandbox.run(&format!("{batch} killed --jobs 2")).code, 0);
    assert_eq!(sandbox.results("killed"), sandbox.results("whole"));
    let first_row = before.lines().nth(1).unwrap();
    assert!(
        std::fs::read_to_string(&journal).unwrap().contains(first_row),
        "finished runs are kept"
    );

    let other = sandbox.run(&format!("{BATCH} --out killed"));
    assert!(other.code == 2 && other.err.contains("different plan"));
    assert_eq!(sandbox.run("batch --plan killed/plan.ron --out killed").code, 0);
}

#[test]
fn shards_merge_to_the_same_results_and_wrong_ones_are_named() {
    let sandbox = Sandbox::new();
    for words in [
        "--out whole",
        "--shard 1/3 --out s1",
        "--shard 2/3 --out s2",
        "--shard 3/3 --out s3",
        "--runs 2 --shard 3/3 --out alien",
    ] {
        assert_eq!(sandbox.run(&format!("{BATCH} {words}")).code, 0);
    }
    let wrong = sandbox.run("merge s1 s2 s1 alien --out merged");
    let faults = ["shard 1/3 is doubled", "alien is foreign", "shard 3/3 is missing"];
    assert!(
        wrong.code == 2 && faults.iter().all(|fault| wrong.err.contains(fault)),
        "{}",
        wrong.err
    );
    assert!(!sandbox.path("merged").exists());
    assert_eq!(sandbox.run("merge s3 s1 s2 --out merged").code, 0);
    assert_eq!(sandbox.results("merged"), sandbox.results("whole"));
}

#[test]
fn someone_elses_results_are_not_overwritten() {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("results.csv"), "precious").unwrap();
    assert_eq!(sandbox.run(&format!("{BATCH} --out .")).code, 2);
    assert_eq!(sandbox.results("."), ["precious"]);
}

#[test]
fn a_plan_with_a_line_of_megabytes_reads_back() {
    let sandbox = Sandbox::new();
    let boards = sandbox.run("generate --size 16x16 --count 4600 --walk 2 --seed 1").out;
    assert!(boards.len() > 4_000_000);
    assert_eq!(sandbox.feed("batch - --algorithm bfs --out a", &boards).code, 0);
    for words in ["merge a --out b", "batch --plan b/plan.ron --out b"] {
        let outcome = sandbox.run(words);
        assert!(outcome.out.contains("4,600 of 4,600 pairs"), "{}", outcome.err);
    }
    std::fs::remove_file(sandbox.path("a/plan.ron")).unwrap();
    assert_eq!(sandbox.run("merge a --out c").err.matches("cannot read").count(), 1);
}

#[test]
fn a_report_takes_solvers_and_lengths_and_names_what_it_cannot_find() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run(&format!("{BATCH} --out eight")).code, 0);
    let outcome = sandbox.run(
        "report eight --out paper --solver 1 --solver astar+manhattan --baseline 2 --lengths 10-16",
    );
    assert!(outcome.code == 0 && outcome.out.contains("index.html"), "{}", outcome.err);
    let grid =
        std::fs::read_to_string(sandbox.path("paper/table-by-puzzle-nodes-expanded.csv")).unwrap();
    let names: Vec<_> = grid.lines().map(|line| line.split(',').next().unwrap()).collect();
    assert_eq!(names, ["Puzzle", "TC3", "TC4", "TC5", "Mean"]);
    assert!(grid.starts_with(
        "Puzzle,Length,Breadth-first,\"Breadth-first, ratio\",A* + Manhattan distance\n"
    ));

    for (words, cause) in [
        ("eight --solver 4", "3  astar + 7-8"),
        ("eight --solver 1 --baseline 2", "the baseline is not among"),
        ("eight --lengths 9-3", "as in 20-30"),
        ("paper", "not a batch folder"),
    ] {
        let refused = sandbox.run(&format!("report {words} --out other"));
        assert!(refused.code == 2 && refused.err.contains(cause), "{}", refused.err);
    }
    assert!(!sandbox.path("other").exists());
}
