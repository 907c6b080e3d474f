//! Several files, pairs, and puzzles that come a line at a time.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use super::*;

fn with_files() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in
        [("one.txt", "1 2\n0 3"), ("two.txt", "1 2/3 0\n0 2/1 3\n1 0/3 2"), ("bad.txt", "1 1/0 3")]
    {
        std::fs::write(sandbox.path(name), text).unwrap();
    }
    sandbox
}

#[test]
fn several_files_are_read_in_turn_and_a_bad_one_costs_no_other() {
    let sandbox = with_files();
    let outcome = sandbox.run("solve one.txt bad.txt missing.txt two.txt --json");
    let names: Vec<_> = outcome.json().iter().map(|line| line["name"].clone()).collect();
    assert_eq!(names, ["one.txt", "two.txt:1", "two.txt:2", "two.txt:3"]);
    assert_eq!(outcome.code, 2);
    assert!(
        outcome.err.contains("bad.txt: line 1") && outcome.err.contains("missing.txt"),
        "{}",
        outcome.err
    );
    assert_eq!(sandbox.run("convert one.txt two.txt --only two.txt:2").out, "0 2/1 3\n");
}

#[test]
fn a_batch_takes_several_files() {
    let sandbox = with_files();
    assert_eq!(sandbox.run("batch one.txt two.txt --out all").code, 0);
    assert_eq!(sandbox.results("all").len(), 5);
    assert_eq!(sandbox.run("batch one.txt two.txt --only one.txt,3 --out some").code, 0);
    assert_eq!(sandbox.results("some").len(), 3);
}

#[test]
fn two_boards_are_offered_as_a_pair() {
    let (sandbox, text) = (Sandbox::new(), "1 2 3\n4 0 5\n\n1 0 3\n4 2 5\n");
    let apart = sandbox.feed("solve - --json", text);
    assert!(apart.json().len() == 2 && apart.err.contains("give --pair"), "{}", apart.err);
    let paired = sandbox.feed("solve - --pair --json", text).json();
    assert_eq!((paired.len(), &paired[0]["moves"]), (1, &"D".into()));
}

#[test]
fn a_stream_answers_each_line_before_it_reads_the_next() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("solve --stream --heuristic manhattan");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut ask = |line: &str| -> Value {
        writeln!(input, "{line}").unwrap();
        serde_json::from_str(&output.next().unwrap().unwrap()).unwrap()
    };
    assert_eq!(ask("1 2/0 3")["moves"], "L");
    assert!(ask("1 1/0 3")["error"].as_str().unwrap().contains("appears twice"));
    assert_eq!(ask("")["name"], "3");
    // The heuristic does not fit.
    assert!(ask("hanoi:3:2")["error"].is_string());
    let named = ask(r#"{"name": "mine", "board": "1 0/2 3", "goal": "first"}"#);
    assert_eq!((&named["name"], &named["length"]), (&"mine".into(), &1.into()));
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(2));
    assert_eq!(sandbox.run("solve --stream some.txt").code, 2);
}

#[test]
fn check_says_how_it_took_the_pegs() {
    let outcome =
        Sandbox::new().run("check --board [[2,1],[],[]] --moves [[1,0,1],[2,0,2],[1,1,2]]");
    assert!(
        outcome.out.contains("solved in 3 steps") && outcome.err.contains("count from 0"),
        "{}",
        outcome.err
    );
}
