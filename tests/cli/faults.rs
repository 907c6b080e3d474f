//! Signals, pipes, full disks and limits, for real.
#![cfg(target_os = "linux")]

use std::process::Stdio;

use super::*;

impl Sandbox {
    /// Runs a shell line in which `$0` is the program.
    fn shell(&self, line: &str) -> Outcome {
        self.prepare(Command::new("sh"))
            .args(["-c", line, env!("CARGO_BIN_EXE_slidebench")])
            .output()
            .unwrap()
            .into()
    }
}

fn status_of(child: &std::process::Child) -> String {
    std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default()
}

#[test]
fn ctrl_c_prints_the_report_so_far() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("solve --set korf-felner-50 --heuristic manhattan --json");
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    // Its tenth of a second of processor time is past the start of the search.
    let ticks = || {
        std::fs::read_to_string(format!("/proc/{}/stat", child.id()))
            .unwrap()
            .split(' ')
            .nth(13)
            .unwrap()
            .parse::<u32>()
            .unwrap()
    };
    wait_until(|| ticks() > 10);
    sandbox.shell(&format!("kill -INT {}", child.id()));
    let outcome = Outcome::from(child.wait_with_output().unwrap());
    let lines = outcome.json();
    assert_eq!((outcome.code, lines.len(), &lines[0]["status"]), (130, 1, &"cancelled".into()));
    assert!(lines[0]["lower_bound"].as_u64() > lines[0]["estimate"].as_u64());
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_output_is_an_error() {
    let sandbox = Sandbox::new();
    let piped = sandbox.shell("\"$0\" generate --size 4x4 --count 100000000 --seed 1 | head -n 1");
    assert_eq!((piped.out.lines().count(), piped.err.as_str()), (1, ""));
    let full = sandbox.shell("\"$0\" list > /dev/full");
    assert!(full.code == 2 && full.err.contains("cannot write the output"));
}

#[test]
fn a_batch_that_runs_out_of_room_stays_valid_and_resumes() {
    let (sandbox, batch) =
        (Sandbox::new(), "batch --set taylor-8 --algorithm bfs,astar --heuristic manhattan --out");
    let cramped = sandbox.shell(&format!("trap '' XFSZ; ulimit -f 9; exec \"$0\" {batch} out"));
    assert!(
        cramped.code == 2 && cramped.err.contains("cannot write out/runs.jsonl"),
        "{}",
        cramped.err
    );
    let journal = std::fs::read_to_string(sandbox.path("out/runs.jsonl")).unwrap();
    assert!(
        journal.lines().count() > 3
            && journal.lines().all(|line| serde_json::from_str::<Value>(line).is_ok())
    );
    assert_eq!(
        [sandbox.run(&format!("{batch} out")).code, sandbox.run(&format!("{batch} whole")).code],
        [0, 0]
    );
    assert_eq!(sandbox.results("out"), sandbox.results("whole"));
}

#[test]
fn an_unwritable_cache_costs_only_time() {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("home"), "a file where the folder should be").unwrap();
    let outcome = sandbox.run("solve --set korf-100 --only 12 --json");
    assert_eq!((outcome.code, &outcome.json()[0]["length"]), (0, &45.into()));
    assert!(outcome.err.contains("built again next time"));
}

#[test]
fn two_processes_that_build_the_same_tables_both_get_right_ones() {
    let sandbox = Sandbox::new();
    let start = || {
        sandbox
            .command("solve --set korf-100 --only 2 --heuristic 6-6-3 --json")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap()
    };
    for child in [start(), start()] {
        assert_eq!(Outcome::from(child.wait_with_output().unwrap()).json()[0]["length"], 55);
    }
    assert_eq!(sandbox.run("tables verify").code, 0);
}

#[test]
fn the_memory_limit_bounds_the_real_process() {
    let sandbox = Sandbox::new();
    for algorithm in ["bfs", "astar", "nbs"] {
        let words = format!(
            "solve --set hardest-15 --only 1 --algorithm {algorithm} --heuristic manhattan --memory-limit 100 --json"
        );
        let mut child = sandbox.command(&words).stdout(Stdio::piped()).spawn().unwrap();
        let mut peak_kilobytes = 0;
        while child.try_wait().unwrap().is_none() {
            let peak = status_of(&child).lines().find_map(|line| {
                line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok()
            });
            peak_kilobytes = peak.unwrap_or(peak_kilobytes);
        }
        assert_eq!(
            Outcome::from(child.wait_with_output().unwrap()).json()[0]["status"],
            "memory-limit"
        );
        assert!(
            (60_000_000..120_000_000).contains(&(peak_kilobytes * 1024_u64)),
            "{algorithm}: {peak_kilobytes} kB"
        );
    }
}
