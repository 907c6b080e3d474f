use serde_json::json;

use super::*;

#[test]
fn json_has_every_field_of_the_contract() {
    let outcome = Sandbox::new()
        .run("solve --board 1_2_3/4_5_6/0_7_8 --algorithm astar --heuristic manhattan --json");
    let line = &outcome.json()[0];
    let expected = json!({
        "name": "1", "board": "1 2 3/4 5 6/0 7 8", "goal": "last", "algorithm": "astar", "heuristic": "manhattan",
        "metric": "steps", "status": "solved", "length": 2, "moves": "LL", "optimal": true, "estimate": 2,
        "lower_bound": 2, "expanded": 2, "generated": 4, "peak_nodes": 5,
    });
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(field, value)| assert_eq!(&line[field], value, "{field}"));
    assert!(outcome.code == 0 && line["search_seconds"].is_f64() && line["table_seconds"].is_f64());
}

#[test]
fn the_exit_status_is_that_of_the_worst_board() {
    let sandbox = Sandbox::new();
    let unsolvable = sandbox.feed("solve - --json", "1 2/0 3\n2 1/3 0\n");
    assert_eq!((unsolvable.code, &unsolvable.json()[1]["length"]), (1, &Value::Null));
    let bad = sandbox.feed("solve - --json", "1 2/0 3\n1 1/3 0\n1 2/3 0\n");
    assert_eq!((bad.code, bad.json().len()), (2, 2));
    assert!(bad.err.contains("line 2, column 3: row 1: tile 1 appears twice"), "{}", bad.err);
    for words in [
        "solve",
        "solve nowhere.txt",
        "solve --set taylor-8 --only TC99",
        "solve --set taylor-8 --time-limit nan",
        "solve --set taylor-8 --heuristic 7-8",
        "open nowhere",
    ] {
        assert_eq!(sandbox.run(words).code, 2, "{words}");
    }
}

#[test]
fn generated_boards_repeat_with_their_seed_and_their_solutions_check() {
    let sandbox = Sandbox::new();
    let boards = sandbox.run("generate --size 4x2 --goal snail --count 3 --seed 7").out;
    assert_eq!(boards, sandbox.run("generate --size 4x2 --goal snail --count 3 --seed 7").out);
    let lines = sandbox.feed("solve - --goal snail --notation blank --json", &boards).json();
    assert_eq!(lines.len(), 3);
    for line in lines {
        let (board, moves) = (line["board"].as_str().unwrap(), line["moves"].as_str().unwrap());
        let check = |moves: &str| {
            sandbox
                .feed(&format!("check - --goal snail --notation blank --moves {moves}"), board)
                .code
        };
        assert_eq!([check(moves), check(&moves[..moves.len() - 1]), check("LLLL")], [0, 1, 2]);
    }
}

#[test]
fn block_solutions_use_the_users_letters_and_convert_keeps_goals() {
    let sandbox = Sandbox::new();
    let line = &sandbox
        .run("solve --board pq./... --goal .../..z --match shape --metric moves --json")
        .json()[0];
    assert!(["q:RD", "q:DR", "p:DRR"].contains(&line["moves"].as_str().unwrap()), "{line}");
    let converted = sandbox.run("convert --set taylor-8 --only TC1,TC2 --style tatham").out;
    assert_eq!(converted, "goal: first\n3x3:3,1,2,6,4,0,7,8,5\n3x3:3,1,2,7,5,8,4,6,0\n");
    assert_eq!(sandbox.feed("solve - --json", &converted).json()[1]["length"], 8);
}

#[test]
fn tables_are_built_listed_rated_verified_and_removed() {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("own.cat"), "0,1,2,3\n0,4,5\n\n0,6,7,8\n").unwrap();
    assert_eq!(sandbox.run("tables build own.cat --size 3x3").code, 0);
    assert_eq!(sandbox.run("tables list --json").json().len(), 4);
    let ratings =
        sandbox.run("tables rate manhattan,exact --size 3x3 --samples 3000 --json").json();
    assert!((ratings[1]["mean"].as_f64().unwrap() - 21.97).abs() < 0.25);
    assert_eq!(sandbox.run("tables verify").code, 0);
    assert_eq!(sandbox.run("tables remove exact --size 3x3").out, "Removed 1 table, 23.1 kB.\n");
    assert_eq!(sandbox.run("tables remove").code, 0);
    assert!(sandbox.run("tables list --json").out.is_empty());
    let refusal = sandbox.run("tables build patterns:1,2,3,4,5,6,7 --size 5x5 --memory-limit 500");
    assert!(
        refusal.code == 2 && refusal.err.contains("4,066,655,040 entries take 508 MB"),
        "{}",
        refusal.err
    );
}

#[test]
fn list_completions_and_the_missing_display() {
    let sandbox = Sandbox::new();
    let names: Vec<_> =
        sandbox.run("list --json").json().iter().map(|item| item["name"].clone()).collect();
    assert!(
        ["nbs", "walking-distance", "catalogue", "all-8"]
            .iter()
            .all(|&name| names.contains(&name.into()))
    );
    assert!(sandbox.run("completions bash").out.contains("weighted-astar"));
    let window = sandbox.run("");
    assert!(window.code == 2 && window.err.contains("slidebench solve"));
}

#[test]
fn each_refused_board_is_named() {
    let outcome = Sandbox::new().run("solve --set block-classics --algorithm nbs --json");
    let refusals: std::collections::HashSet<_> = outcome.err.lines().collect();
    assert_eq!((outcome.code, refusals.len(), outcome.json().len()), (2, 11, 2));
    assert!(
        outcome.err.starts_with("error: Klotski (L'Ane Rouge): nbs searches back"),
        "{}",
        outcome.err
    );
}

#[test]
fn a_stopped_search_gives_its_best_solution_in_json_and_in_batches() {
    let sandbox = Sandbox::new();
    let board = sandbox.run("generate --size 7x7 --seed 1").out;
    let line = &sandbox.feed("solve - --time-limit 1.5 --notation blank --json", &board).json()[0];
    assert_eq!(
        (&line["status"], &line["length"], &line["moves"]),
        (&json!("time-limit"), &Value::Null, &Value::Null)
    );
    let moves = line["best_moves"].as_str().unwrap();
    assert_eq!(line["best_length"], moves.len());
    assert_eq!(sandbox.feed(&format!("check - --notation blank --moves {moves}"), &board).code, 0);

    assert_eq!(
        sandbox.feed("batch - --algorithm auto,anytime --time-limit 1.5 --out out", &board).code,
        1
    );
    let mut reader = csv::Reader::from_path(sandbox.path("out/results.csv")).unwrap();
    let rows: Vec<std::collections::HashMap<String, String>> =
        reader.deserialize().map(Result::unwrap).collect();
    assert_eq!(
        [&rows[0]["status"], &rows[1]["status"], &rows[1]["optimal"]],
        ["time-limit", "solved", "false"]
    );
    assert_eq!(rows[0]["best_length"], rows[0]["best_moves"].len().to_string());
}

#[test]
fn the_search_for_partitions_prints_a_heuristic_that_solves() {
    let sandbox = Sandbox::new();
    let found = &sandbox
        .run("tables search --size 4x4 --goal first --megabytes 1 --samples 300 --json")
        .json()[0];
    let heuristic = found["heuristic"].as_str().unwrap();
    let solved =
        sandbox.run(&format!("solve --set korf-100 --only 1 --heuristic {heuristic} --json"));
    assert_eq!(solved.json()[0]["length"], 57);
    assert!(sandbox.run("tables search --size 7x7").err.contains("up to 40 cells"));
}

#[test]
fn an_option_without_effect_gets_a_note() {
    let sandbox = Sandbox::new();
    for (words, idle) in [
        ("--algorithm astar --weight 5", Some("weight")),
        ("--algorithm astar --weight 2", Some("weight")),
        ("--algorithm astar --automaton on", Some("automaton")),
        ("--algorithm bfs --heuristic manhattan", Some("heuristic")),
        ("--algorithm weighted-astar --weight 5 --heuristic manhattan", None),
    ] {
        let notes = sandbox.run(&format!("solve --board 1_2/0_3 --goal last {words}")).err;
        assert!(
            idle.map_or(notes.is_empty(), |name| notes.contains(&format!("no use for the {name}"))),
            "{words}: {notes}"
        );
    }
    let batch = |algorithms| {
        sandbox
            .run(&format!(
                "batch --board 1_2/0_3 --weight 5 --algorithm {algorithms} --out {algorithms}"
            ))
            .err
    };
    assert!(
        batch("astar,bfs").contains("weight") && !batch("astar,weighted-astar").contains("weight")
    );
}

#[test]
fn control_characters_in_names_do_not_reach_the_terminal() {
    let (sandbox, name) = (Sandbox::new(), "a\u{1b}[2J\u{9b}\u{7}\n\tb");
    let list = serde_json::json!([{"name": name, "board": "1 2/0 3"}, {"name": name, "board": "hanoi:3:2"}]).to_string();
    for words in [
        "solve - --heuristic manhattan",
        "solve - --json",
        "check - --moves L",
        "explore -",
        "review - --moves L",
    ] {
        let outcome = sandbox.feed(words, &list);
        let shown = outcome.out + &outcome.err;
        assert!(
            shown.contains("a\\u001b") && !shown.contains(|c: char| c.is_control() && c != '\n'),
            "{words}: {shown:?}"
        );
    }
    assert_eq!(sandbox.feed("solve - --json", &list).json()[0]["name"], name);
}
