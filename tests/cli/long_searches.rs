//! Checkpoints, shards, traces and puzzles made to order.

use super::{Sandbox, wait_until};

const CLIMB: &str = "solve --board ##.##/c...d/caabd/gabbh/eeXff/iXXXj --goal ..X../.XXX./...../...../...../..... --metric moves --json";

#[test]
fn a_killed_search_resumes_from_its_checkpoint() {
    let (sandbox, words) = (Sandbox::new(), format!("{CLIMB} --checkpoint saved"));
    let mut child = sandbox.command(&words).stdout(std::process::Stdio::null()).spawn().unwrap();
    wait_until(|| {
        sandbox.path("saved").metadata().is_ok_and(|file| file.len() > 3_000_000)
            || child_is_done(&sandbox)
    });
    child.kill().and_then(|()| child.wait()).unwrap();
    let resumed = &sandbox.run(&words).json()[0];
    assert!(resumed["length"] == 59 && resumed["optimal"] == true);
    assert!(
        resumed["resumed"]["expanded"].as_u64() > Some(0)
            && resumed["expanded"].as_u64() < Some(3_200_000)
    );
    let refused = sandbox.run("solve --set taylor-8 --checkpoint other");
    assert!(
        refused.code == 2
            && refused.err.contains("takes one board")
            && !sandbox.path("other").exists()
    );
}

#[test]
fn checkpoints_of_an_earlier_release_resume() {
    let (sandbox, fixtures) =
        (Sandbox::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v2/checkpoints"));
    let tiles = "solve --set korf-100 --only 2 --algorithm idastar --heuristic manhattan --json";
    for (name, words, length) in [("tiles", tiles, 55), ("blocks", CLIMB, 59)] {
        std::fs::copy(format!("{fixtures}/{name}"), sandbox.path(name)).unwrap();
        let line = &sandbox.run(&format!("{words} --checkpoint {name}")).json()[0];
        assert!(line["length"] == length && line["optimal"] == true, "{line}");
        assert!(line["resumed"]["expanded"].as_u64() > Some(0));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn positions_are_not_spilled_into_memory() {
    // Nothing can be written below a file, so a search that tried would stop.
    let (sandbox, file) = (Sandbox::new(), tempfile::NamedTempFile::new_in("/dev/shm").unwrap());
    let mut command = sandbox.command(&format!("{CLIMB} --memory-limit 16"));
    let outcome: super::Outcome =
        command.env("TMPDIR", file.path().join("folder")).output().unwrap().into();
    assert_eq!(outcome.json()[0]["length"], 59);
}

/// A finished search leaves a small file with its solution.
fn child_is_done(sandbox: &Sandbox) -> bool {
    std::fs::read(sandbox.path("saved")).is_ok_and(|bytes| {
        bytes.len() < 9_999 && String::from_utf8_lossy(&bytes).contains("\"lower_bound\":59")
    })
}

#[test]
fn a_shard_without_a_node_keeps_the_time_limit() {
    let words = "solve --board 3,1/0,2 --max-length 1000000000 --shard 1/7 --time-limit 0.1 --json";
    assert_eq!(Sandbox::new().run(words).json()[0]["status"], "time-limit");
}

#[test]
fn positions_that_cannot_be_written_are_a_clear_stop() {
    let (sandbox, file) =
        (Sandbox::new(), tempfile::NamedTempFile::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
    let mut command = sandbox.command(&format!("{CLIMB} --memory-limit 16"));
    let outcome: super::Outcome =
        command.env("TMPDIR", file.path().join("folder")).output().unwrap().into();
    let line = &outcome.json()[0];
    assert!(
        outcome.code == 1
            && line["status"] == "disk-full"
            && line["note"].as_str().unwrap().contains("cannot keep positions in")
    );
    assert!(line["best_length"].as_u64() >= Some(59), "{line}");
}

#[test]
fn merge_gives_the_verdict_or_names_what_is_wrong() {
    let sandbox = Sandbox::new();
    let shard = |file: &str, words: &str| {
        let outcome =
            sandbox.run(&format!("solve --board 8_6_7/2_5_4/3_0_1 --heuristic manhattan {words}"));
        assert!(outcome.json()[0]["optimal"] == false && outcome.json()[0]["lower_bound"] == 21);
        std::fs::write(sandbox.path(file), outcome.out).unwrap();
    };
    for number in 1..=3 {
        shard(
            &format!("long{number}"),
            &format!("--max-length 35 --shard {number}/3 --notation blank"),
        );
        shard(&format!("short{number}"), &format!("--max-length 29 --shard {number}/3"));
    }
    let solved = &sandbox.run("merge long1 long2 long3 --json").json()[0];
    assert!(solved["length"] == 31 && solved["optimal"] == true);
    let too_long = sandbox.run("merge short3 short1 short2 --json");
    assert!(
        too_long.code == 1
            && too_long.json()[0]["status"] == "too-long"
            && too_long.json()[0]["lower_bound"] == 31
    );
    for (files, fault) in [
        ("long1 long3", "shard 2/3 is missing"),
        ("long1 long2 short3", "short3 is foreign: shard 3/3 with another maximum length"),
        ("long1 long2 long3 long2", "shard 2/3 is doubled"),
    ] {
        let refused = sandbox.run(&format!("merge {files}"));
        assert!(
            refused.code == 2 && refused.out.is_empty() && refused.err.contains(fault),
            "{}",
            refused.err
        );
    }
}

#[test]
fn merge_joins_a_long_list_board_by_board() {
    let sandbox = Sandbox::new();
    let boards = sandbox.run("generate --size 3x2 --count 3000 --seed 1").out;
    for number in [1, 2] {
        let words = format!(
            "solve - --heuristic manhattan --algorithm idastar --max-length 21 --shard {number}/2"
        );
        std::fs::write(sandbox.path(&format!("part{number}")), sandbox.feed(&words, &boards).out)
            .unwrap();
    }
    let lengths = |lines: Vec<serde_json::Value>| {
        Vec::from_iter(lines.iter().map(|line| line["length"].as_u64().unwrap()))
    };
    let by_breadth = lengths(sandbox.feed("solve - --algorithm bfs --json", &boards).json());
    assert!(
        by_breadth.len() == 3000
            && lengths(sandbox.run("merge part1 part2 --json").json()) == by_breadth
    );
}

#[test]
fn a_trace_has_a_line_for_each_expansion() {
    let sandbox = Sandbox::new();
    for algorithm in ["auto", "astar", "idastar", "bae"] {
        let report = &sandbox.run(&format!("solve --board 7_2_4/5_0_6/8_3_1 --algorithm {algorithm} --heuristic manhattan --json --trace t")).json()[0];
        let text = std::fs::read_to_string(sandbox.path("t")).unwrap();
        let lines: Vec<serde_json::Value> =
            text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert_eq!(
            report["expanded"],
            lines.iter().filter(|line| line["type"] == "expand").count()
        );
        assert!(
            lines[0]["pId"].is_null()
                && lines[0]["id"] == 0
                && lines[0]["board"] == report["board"]
                && lines[0]["h"] == 14
        );
        assert!(
            lines
                .iter()
                .all(|line| line["f"] == line["g"].as_u64().unwrap() + line["h"].as_u64().unwrap())
        );
    }
    let kept = std::fs::read(sandbox.path("t")).unwrap();
    assert_eq!(sandbox.run("solve --board 1_2/0_3 --algorithm quick --trace t").code, 2);
    assert_eq!(std::fs::read(sandbox.path("t")).unwrap(), kept);
}

#[test]
fn what_is_made_to_order_reads_back_at_its_length() {
    let sandbox = Sandbox::new();
    for (order, metric, length) in [
        ("--size 3x3", "steps", 24),
        ("--family rush-hour --size 6x6", "slides", 15),
        ("--family rush-hour --size 7x5", "slides", 8),
        ("--family blocks --size 4x4", "moves", 8),
    ] {
        let made = sandbox.run(&format!("generate {order} --length {length} --count 2 --seed 1"));
        let solved = sandbox.feed(&format!("solve - --metric {metric} --json"), &made.out).json();
        assert!(
            solved.len() == 2 && solved.iter().all(|line| line["length"].as_u64() >= Some(length)),
            "{}",
            made.out
        );
    }
    let missed = sandbox.run("generate --size 2x2 --length 7 --time-limit 1");
    assert!(
        missed.code == 1
            && missed.out.is_empty()
            && missed.err.contains("the hardest so far takes 6 steps")
    );
}
