//! Starts and goals, however a file tells them apart.

use super::*;
use crate::Metric;

pub(super) const PAIRS: &[&str] = &[
    "Initial state\n1 2 3\n4 _ 6\n7 5 8\nGoal state\n1 2 3\n4 5 _\n7 8 6",
    "Start:\n1 2 3\n4 0 6\n7 5 8\n\nTarget:\n1 2 3\n4 5 0\n7 8 6\n",
    "END: 1 2 3 4 5 0 7 8 6\nPuzzle: 1 2 3 4 0 6 7 5 8",
    "# Start\n1 2 3\n4 0 6\n7 5 8\n\n# Goal\n1 2 3\n4 5 0\n7 8 6",
    "**Start state (easy):**\n123\n4b6\n758\n**Goal state to reach:**\n123\n45b\n786",
    "Board\n1 - 2 - 3\n4 - 0 - 6\n7 - 5 - 8\nGoal\n1-2-3\n4-5--\n7-8-6",
    "initial = [\n [1, 2, 3], [4, 0, 6], [7, 5, 8]\n]\nfinal = [1, 2, 3, 4, 5, 0, 7, 8, 6]\nblank = [1, 1]",
    "start,goal\n123406758,123450786",
    "123406758 123450786",
    "start:123406758\ngoal:123450786",
    "Start123406758\nGoal123450786",
    "start: 123406758, goal: 123450786",
    "初始状态：123406758\n目标状态：123450786",
    "1 2 3\n4 0 6\n7 5 8\ntarget\n1 2 3\n4 5 0\n7 8 6",
    "Initial     Goal\n1 2 3      1 2 3\n4 0 6  ->  4 5 0\n7 5 8      7 8 6",
    "import heapq\nstart=[[1,2,3],[4,0,6],[7,5,8]]  # mine\nend=[[1,2,3],\n  [4,5,0],\n  [7,8,6]]\nprint(solve(start, end))",
    "int initialState[3][3] = {{1,2,3},{4,0,6},{7,5,8}};\nint goalState[3][3] = {{1,2,3},{4,5,0},{7,8,6}};",
    "let start: [u8; 9] = [1,2,3,4,0,6,7,5,8];\nlet goal: [u8; 9] = [1,2,3,4,5,0,7,8,6];",
    "GOAL = '''1-2-3\n4-5-e\n7-8-6'''\n\nINITIAL = '''1-2-3\n4-e-6\n7-5-8'''",
    "# goal: 1 2 3 4 5 0 7 8 6\n123-406-758",
    r#"{"board": [[1, 2, 3], [4, null, 6], [7, 5, 8]], "goal": "123450786"}"#,
    "{\"puzzles\": [\n {\n  \"Start\": [1, 2, 3, 4, 0, 6, 7, 5, 8],\n  \"goal\": [\"123\", \"450\", \"786\"]\n }\n]}",
    PDDL,
];
const PDDL: &str = "; made by hand\n(define (problem p) (:domain d)\n(:init (next a1 a2) (next a2 a3)\n\
    (at t1 a1 a1) (at t2 a2 a1) (at t3 a3 a1) (at t4 a1 a2) (blank a2 a2) (at t6 a3 a2)\n\
    (at t7 a1 a3) (at t5 a2 a3) (at t8 a3 a3))\n(:goal (and (at t1 a1 a1) (at t2 a2 a1) (at t3 a3 a1)\n\
    (at t4 a1 a2) (at t5 a2 a2) (at t7 a1 a3) (at t8 a2 a3) (at t6 a3 a3))))";
pub(super) const SAVE: &str = "SAVEFILE:41:Simon Tatham's Portable Puzzle Collection\nVERSION :1:1\n\
    GAME    :7:Fifteen\nPARAMS  :3:4x4\nCPARAMS :3:3x2\nDESC    :11:4,1,2,5,3,0\nNSTATES :1:4\n\
    STATEPOS:1:3\nMOVE    :4:M0,1\nMOVE    :4:M0,0\nMOVE    :4:M2,0\n";

#[test]
fn a_start_and_a_goal_read_under_any_usual_labels() {
    for text in PAIRS {
        assert_eq!(plain(text), ["1 2 3/4 0 6/7 5 8; 1 2 3/4 5 0/7 8 6"], "{text:?}");
    }
    assert_eq!(plain("start = [1, 0, 2, 3]\ntarget = 'first'"), ["1 0/2 3; first"]);
    assert_eq!(plain("TO..\nEND.\n\n...T\n...."), ["TO../END.; ...T/...."]);
    assert_eq!(plain("# puzzle\n1 0/2 3\n1 2/0 3\n# end\n0 1/2 3").len(), 3);
    assert_eq!(plain("Start\n#aa#\nb...\nTarget\n????\n??aa"), ["#aa#/b...; ..../..aa"]);
    assert_eq!(
        plain("start: 1 0/2 3\nend: 0 1/2 3\nstart: 1 2/0 3\nend: 1 2/3 0"),
        ["1 0/2 3; first", "1 2/0 3; last"]
    );
    assert_refused(&[
        ("start: 1 0/2 3\nend: 1 1/2 3", "in the goal"),
        ("start:\n1 0\n2 2\nend: 0 1/2 3", "line 3, column 3"),
    ]);
}

#[test]
fn comments_tell_the_goal() {
    let goal = |comments: &str| {
        plain(&format!("{comments}\n3\n8 2 3\n4 0 1\n7 6 5"))[0].replace("8 2 3/4 0 1/7 6 5; ", "")
    };
    for (comments, wanted) in [
        ("# This puzzle is solvable", "snail"),
        ("# This puzzle is unsolvable", "snail"),
        ("# puzzle type = zero_first\n#\n# optimal 20", "first"),
        ("# This puzzle is solvable\n# type: zero_last", "last"),
        ("# From class; the goal is a spiral.", "snail"),
        ("#blank first", "first"),
        ("# first try", "last"),
        ("# first solution", "last"),
        ("# not for the snail goal", "last"),
    ] {
        assert_eq!(goal(comments), wanted, "{comments}");
    }
    assert!(goal("# goal: snail\n# goal: first").contains("lines 1 and 2 name different goals"));
    assert_eq!(
        outcomes("# This puzzle is solvable\n1 0/2 3", &with("goal=first")),
        ["1 0/2 3; first"]
    );
    assert_eq!(plain("# This puzzle is solvable\n1 0/2 3\ngoal: first"), ["1 0/2 3; first"]);
}

#[test]
fn a_far_nearer_goal_is_noted_and_not_taken() {
    assert_eq!(plain("1 3 4/8 0 2/7 6 5"), ["1 3 4/8 0 2/7 6 5; last"]);
    assert!(notes("1 3 4/8 0 2/7 6 5", &with("")).contains("--goal snail"));
    assert_eq!(notes("1 3 4/8 0 2/7 6 5", &with("goal=last")), "");
    assert_eq!(notes("4 1 3/7 2 6/5 8 0", &with("")), "");
}

#[test]
fn a_count_may_come_before_the_boards() {
    for text in [
        "2\n1 2\n0 3\n1 0\n3 2",
        "2\n1 2 0 3\n1 0 3 2",
        "2\n1 2/0 3\n1 0/3 2",
        "goal: last\n2\n1 2 0 3\n1 0 3 2",
        "2\n1 2\n0 3\n2\n1 0\n3 2",
        "2\n\n2\n1 2\n0 3\n\n2\n1 0\n3 2\n",
    ] {
        assert_eq!(plain(text), ["1 2/0 3; last", "1 0/3 2; last"], "{text:?}");
    }
}

#[test]
fn a_name_may_begin_with_a_hash() {
    let names = |text: &str| {
        read_bytes(text, &with(""))
            .into_iter()
            .map(|entry| entry.unwrap().name.unwrap())
            .collect::<Vec<_>>()
    };
    let table = "name,board\n#1,1 2/0 3\n# a remark, with a comma\n# old,1 2/3 0\n#b,1 0/3 2\n";
    assert_eq!(names(table), ["#1", "#b"]);
    assert!(notes(table, &with("")).contains("line 4 is a comment"));
    assert_eq!(names("#1: 1 2/0 3\n#2: the next\n#3: 1 0/3 2"), ["#1", "#3"]);
    assert!(plain("name,board\n#1,1 1/0 3")[0].contains("appears twice"));
}

#[test]
fn json_lines_stream_and_only_proven_lengths_are_expected() {
    let line = |optimal| {
        format!("{{\"board\":\"1 2/0 3\",\"length\":3,\"optimal\":{optimal},\"moves\":\"L\"}}\n")
    };
    let entries = read_bytes(line(true) + "{\"board\": oops}\n" + &line(false), &with(""));
    let lengths: Vec<_> = entries
        .iter()
        .map(|entry| entry.as_ref().ok().map(|e| e.expected.get(Metric::Steps)))
        .collect();
    assert_eq!(lengths, [Some(Some(3)), None, Some(None)]);
    assert_eq!(entries[1].as_ref().unwrap_err().line(), Some(2));
    assert_eq!(plain(&line(true).repeat(20_100)).len(), 20_100);
    assert_eq!(
        plain(r#"{"tiles": [1, 2, 3, 4, 0, 5], "width": 3, "height": 2}"#),
        ["1 2 3/4 0 5; last"]
    );
    assert_refused(&[
        ("[{\"board\": \"1 2/0 3\"},\n{\"board\"]", "line 2, column 9: not valid JSON"),
        ("{\"name\": \"x\"}", "no \"board\""),
    ]);
}

#[test]
fn a_saved_game_is_read_at_the_position_that_it_was_saved_in() {
    assert_eq!(plain(SAVE), ["0 1 2/4 5 3; last"]);
    assert_refused(&[
        (&SAVE.replace("Fifteen", "Sixteen"), "only Fifteen"),
        (&SAVE.replace("M0,1", "M0,0"), "line 9: \"M0,0\" is not a legal move"),
    ]);
}

#[test]
fn pddl_must_describe_a_whole_rectangle() {
    let cells = "(define (problem p) (:init (at t_1 p1) (at t_2 p2) (at t_3 p3) (at t_4 p4) (empty p5) (at t_5 p6) \
        (adj p1 p2) (adj p2 p3) (adj p4 p5) (adj p5 p6) (adj p1 p4) (adj p2 p5) (adj p3 p6)) \
        (:goal (and (at t_1 p1) (at t_2 p2) (at t_3 p3) (at t_4 p4) (at t_5 p5))))";
    assert_eq!(plain(cells), ["1 2 3/4 0 5; last"]);
    assert_refused(&[
        (&cells.replace("(adj p2 p5)", ""), "into a rectangle"),
        (&cells.replace("(at t_5 p5)", ""), "in :goal: each tile must have one place"),
        ("(define (domain d) (:predicates (at ?t ?p)))", "not the domain's"),
    ]);
}

#[test]
fn a_tie_between_formats_is_reported() {
    let both = "xsize: 2\nysize: 1\npiece: 1 (0,0)\nput: 1 (0,0)\nwin: 1 (1,0)\n";
    assert_eq!(plain(&format!("{both}! name,board")), plain(both));
    let text = format!("board,name\n1 2/0 3,a\n{}", super::cars::LIST);
    assert_refused(&[(
        &text,
        "a table (format table) and as a list of Rush Hour cars (format cars), which differ; say which with --format",
    )]);
    assert_eq!(outcomes(&text, &with("format=cars")), plain(super::cars::LIST));
}

#[test]
fn a_goal_may_be_partial_and_tiles_may_be_alike() {
    let first_row = ["4 1 3/7 2 6/5 8 0; 1 2 3/? ? ?/? ? ?"];
    for goal in [
        "1 2 3/? ? ?/? ? ?",
        "1 2 3/. . ./. . .",
        "123/???/???",
        "123......",
        "1 2 3\n? ? ?\n? ? ?",
    ] {
        let options = ReadOptions { goal: Some(goal.to_owned()), ..ReadOptions::default() };
        for board in ["4 1 3/7 2 6/5 8 0", "4 1 3\n7 2 6\n5 8 0", "413726580"] {
            assert_eq!(outcomes(board, &options), first_row, "{board} toward {goal}");
        }
        assert_eq!(plain(&format!("Start\n4 1 3\n7 2 6\n5 8 0\nGoal\n{goal}")), first_row);
    }
    assert_eq!(plain("A B\n_ A\ngoal: B A/A _"), ["A B/0 A; B A/A 0"]);
    assert!(notes("1 1/2 0\ngoal: 2 1/1 0", &with("")).contains("move singly"));
    assert_eq!(plain("1 2/0 3\ngoal: 1 2/3 ?"), ["1 2/0 3; last"]);
    assert_refused(&[
        ("1 2/0 3\ngoal: 1 1/? ?", "the goal has more of 1"),
        ("1 1/0 3\ngoal: 1 2/3 0", "appears twice"),
    ]);
}
