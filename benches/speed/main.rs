//! The benchmark behind docs/performance.md. It drives the program as a user would, starting from
//! an empty cache, and times other solvers in the same run if it is told where they are.

mod support;

use support::{Bench, Peer, Run, report};

const EASIEST_25: &str = "6,9,12,13,19,30,31,42,45,47,48,55,57,61,71,73,74,79,85,86,90,93,94,95,97";
/// Korf and Felner's boards 38, 40, 44, 25, 1 and 32, with their lengths.
const SIX: [(&str, u32); 6] =
    [("38", 96), ("40", 82), ("44", 93), ("25", 81), ("1", 95), ("32", 97)];
const SEVEN_EIGHT: &str = "1,2,3,4,5,6,7;8,9,10,11,12,13,14,15";
const KLOTSKI: &str = "aXXb/aXXb/cdde/cfge/h..i ..../..../..../.XX./.XX.\n";
const CARD_40: &str = "BCC.D.BEF.DGBEFAAGHHHI.G..JIKKLLJMM.\n";

fn main() {
    let sections = [
        ("fifteen", fifteen as fn(&Bench)),
        ("twenty-four", twenty_four),
        ("textbook", textbook),
        ("blocks", blocks),
        ("quick", quick),
        ("batch", batch),
    ];
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, section) in sections {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n== {name}");
            section(&Bench::new());
        }
    }
}

fn fifteen(bench: &Bench) {
    let random = bench.run("generate --size 4x4 --goal first --count 1000 --seed 1", "").output;
    let cold =
        random.lines().take(9).map(|board| Bench::new().run("solve - --goal first", board).wall);
    report("first random board, empty cache, median of 9", support::median(cold.collect()), None);

    let build = bench.run("tables build 7-8 --size 4x4", "");
    let lists = [bench.boards("--set korf-100"), random];
    let ours = lists
        .each_ref()
        .map(|list| bench.solve("- --goal first --heuristic 7-8 --threads 1", list));
    let baseline = Peer::baseline(4, SEVEN_EIGHT, &lists.concat());
    let theirs = |skip, take| baseline.as_ref().map(|peer| peer.seconds(skip, take));
    report(
        &format!("build 7-8, in {} MB", build.megabytes),
        build.wall,
        baseline.as_ref().map(Peer::table_seconds),
    );
    report("load 7-8", ours[0].sum("table_seconds"), None);
    baseline.iter().for_each(|peer| peer.assert_lengths(&ours));
    report("korf-100, one thread", ours[0].seconds(), theirs(0, 100));
    report("1,000 random boards, one thread", ours[1].seconds(), theirs(100, 1000));

    let [one, two] =
        [1, 2].map(|threads| bench.solve(&format!("--set hardest-15 --threads {threads}"), ""));
    report("hardest-15, one thread", one.seconds(), None);
    report("  the slowest of them", one.most("search_seconds"), None);
    report("hardest-15, two threads, against one", two.seconds(), Some(one.seconds()));
    for threads in [1, 2] {
        let run =
            bench.solve(&format!("- --threads {threads}"), "1 5 9 13/2 6 10 14/3 7 11 15/4 8 12 0");
        report(&format!("the transposed board, {threads} thread(s)"), run.seconds(), None);
    }
}

fn twenty_four(bench: &Bench) {
    let one_table =
        Bench::new().run("tables build patterns:1,5,6,10,11,12 --size 5x5 --goal first", "");
    let setup = bench.run("tables build auto --size 5x5", "");
    report(&format!("build the default tables, in {} MB", setup.megabytes), setup.wall, None);

    let boards = SIX.map(|(name, _)| bench.boards(&format!("--set korf-felner-50 --only {name}")));
    let six = |options: &str, goal: &str, turn: fn(&str) -> String| -> f64 {
        let solve = |(board, (_, length)): (&String, (&str, u32))| {
            let run = bench.solve(
                &format!("- --goal {goal} --max-length {} {options}", length - 2),
                &turn(board),
            );
            assert_eq!(run.sum("lower_bound"), f64::from(length));
            run.seconds()
        };
        boards.iter().zip(SIX).map(solve).sum()
    };
    // Turning the board half round and renumbering gives the same puzzle for the goal `last`.
    let for_last = |board: &str| {
        let tiles = board.split(['/', ' ', '\n']).filter_map(|tile| tile.parse::<u32>().ok());
        tiles.rev().map(|tile| format!("{} ", (25 - tile) % 25)).collect()
    };
    let one = six("--threads 1", "first", str::to_owned);
    let stops: String =
        boards.iter().zip(SIX).map(|(b, (_, stop))| format!("{} {stop}\n", b.trim())).collect();
    let presets = include_str!("../../assets/presets.ron");
    let catalogue =
        presets.split('"').find(|text| text.starts_with("1,5,6,10,11,12;")).expect("the preset");
    let baseline = Peer::baseline(5, catalogue, &stops);
    let theirs = baseline.as_ref().map(|peer| peer.seconds(0, 6));
    report("build one 6-tile table", one_table.wall, baseline.as_ref().map(|peer| peer.tables[0]));
    report("six boards, two short, one thread", one, theirs);
    report("  for the goal last", six("--threads 1", "last", for_last), theirs);
    report(
        "  with catalogue",
        six("--threads 1 --heuristic catalogue", "first", str::to_owned),
        theirs,
    );
    report("  two threads, against one", six("--threads 2", "first", str::to_owned), Some(one));
}

fn textbook(bench: &Bench) {
    let boards = bench.boards(&format!("--set korf-100 --only {EASIEST_25}"));
    let solve = |algorithm| {
        bench.solve(
            &format!("- --goal first --algorithm {algorithm} --heuristic manhattan"),
            &boards,
        )
    };
    let per_node = |run: &Run, count| run.seconds() / run.sum(count);
    let against = |name, run: Run, count, variable| {
        let peer = Peer::from_variable(variable, &boards.replace('/', " "));
        peer.iter().for_each(|peer| peer.assert_lengths(std::slice::from_ref(&run)));
        report(name, per_node(&run, count), peer.map(|peer| peer.seconds_per_node()));
        run
    };
    against("idastar, a generated node", solve("idastar"), "generated", "PEER_IDASTAR");
    let astar = against("astar, an expanded node", solve("astar"), "expanded", "PEER_ASTAR");
    let large = bench.solve("--set korf-100 --only 2 --algorithm astar --heuristic manhattan", "");
    let bytes = large.megabytes as f64 * 1e6 / large.sum("peak_nodes");
    println!(
        "  peak memory for each of {} stored nodes: {bytes:.1} bytes",
        large.sum("peak_nodes")
    );
    report(
        "nbs, an expanded node, against astar",
        per_node(&solve("nbs"), "expanded"),
        Some(per_node(&astar, "expanded")),
    );
    let whole = bench.solve("- --algorithm bfs", &"8 6 7/2 5 4/3 0 1\n".repeat(21));
    report("bfs over the whole 8-puzzle, median of 21", whole.median_seconds(), None);
}

fn blocks(bench: &Bench) {
    for (name, board, metric, variable) in [
        ("Klotski in moves, median of 101", KLOTSKI, "moves", "PEER_KLOTSKI"),
        ("Rush Hour card 40 in slides, median of 101", CARD_40, "slides", "PEER_RUSH"),
    ] {
        let run = bench.solve(&format!("- --metric {metric}"), &board.repeat(101));
        let peer = Peer::from_variable(variable, &board.repeat(101));
        peer.iter().for_each(|peer| peer.assert_lengths(std::slice::from_ref(&run)));
        report(name, run.median_seconds(), peer.map(|peer| peer.median_seconds()));
    }
    let slowest = ["steps", "slides", "moves"].map(|m| {
        bench.solve(&format!("--set block-classics --metric {m}"), "").most("search_seconds")
    });
    report("the slowest classic in any metric", slowest.into_iter().fold(0.0, f64::max), None);

    let roomy =
        "aabbcc/dXXe.f/dXXe.f/gg..hh/i.jjk./i.llkm ....ll/....../....../....../d...XX/d...XX";
    let open = bench.solve("- --algorithm bfs --memory-limit 500", roomy);
    println!(
        "block positions within a limit of 500 MB: {} in {} MB",
        open.sum("peak_nodes"),
        open.megabytes
    );
    report(
        "Hanoi, 4 pegs and 15 discs, tables included",
        bench.solve("--board hanoi:4:15", "").wall,
        None,
    );
}

fn quick(bench: &Bench) {
    let run = bench.solve("--set korf-felner-50 --algorithm quick", "");
    report("korf-felner-50, a board", run.seconds() / 50.0, None);
    println!("  length over the shortest: {:.3}", run.sum("length") / run.sum("expected"));
    let large =
        bench.solve("- --algorithm quick", &bench.run("generate --size 32x32 --seed 1", "").output);
    report(&format!("a random 32x32 board, {} moves", large.sum("length")), large.wall, None);
}

fn batch(bench: &Bench) {
    let solver = "--algorithm astar --heuristic manhattan";
    let [one, two] = [1, 2].map(|jobs| {
        bench.run(&format!("batch --set all-8 {solver} --jobs {jobs} --out all-{jobs}"), "")
    });
    report("all-8, one job", one.wall, None);
    report("all-8, two jobs, against one", two.wall, Some(one.wall));
    let [one, two] = [1, 2].map(|jobs| {
        let boards = bench.run("generate --size 4x4 --count 300 --seed 1", "").output;
        bench.run("tables build 6-6-3 --size 4x4", "");
        bench.run(
            &format!("batch - --heuristic 6-6-3 --threads 1 --jobs {jobs} --out fifteen-{jobs}"),
            &boards,
        )
    });
    report("300 15-puzzles, two jobs, against one", two.wall, Some(one.wall));
    let [few, many] = [10_000, 100_000].map(|count| {
        let boards = bench.run(&format!("generate --size 3x3 --count {count} --seed 1"), "").output;
        bench.run(&format!("batch - {solver} --out rows-{count}"), &boards)
    });
    let (time, memory) = (many.wall / few.wall, many.megabytes as f64 / few.megabytes as f64);
    println!("100,000 rows over 10,000: {time:.1} × the time, {memory:.1} × the memory");
}
