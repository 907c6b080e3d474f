//! How short the solutions of `quick` and `anytime` are.

use crate::support::{Bench, report};

pub fn short(bench: &Bench) {
    for (algorithm, count) in [("quick", 10), ("anytime", 2)] {
        let solve = |boards: &str| bench.solve(&format!("{boards} --algorithm {algorithm}"), "");
        let names: Vec<_> = (1..=count).map(|number: u32| number.to_string()).collect();
        let run = solve(&format!("--set korf-felner-50 --only {}", names.join(",")));
        let ratio = run.sum("length") / run.sum("expected");
        let name = format!("{algorithm}, 24-puzzles, {ratio:.3} × the shortest");
        report(&name, run.seconds() / f64::from(count), None);

        for size in ["7x7", "10x10", "16x16", "32x32", "32x4"] {
            let words = format!("generate --size {size} --count {count} --seed 1");
            let boards = bench.run(&words, "").output;
            let manhattan = bench.solve("- --heuristic manhattan --max-length 0", &boards);
            let run = bench.solve(&format!("- --algorithm {algorithm}"), &boards);
            let ratio = run.sum("length") / manhattan.sum("estimate");
            let name = format!("{algorithm}, {size}, {ratio:.2} × Manhattan distance");
            report(&name, run.seconds() / f64::from(count), None);
        }
    }
}
