//! What an input states of its goal, its exit or its size is honoured, or the input is refused.

use super::*;

const RED: &str = r#"{"id": "X", "row": 2, "col": 2, "length": 2, "dir": "H"}"#;
const TRUCK: &str = r#"{"id": "T", "row": 0, "col": 0, "length": 3, "dir": "V"}"#;
const GRID: &str = "T.....\nT.....\nT.XX..\n......\n......\n......";

fn toward(text: &str, options: &str) -> Vec<String> {
    outcomes(text, &with(options))
}

#[test]
fn a_goal_that_cannot_be_read_is_refused_under_any_name() {
    assert_refused(&[
        ("start,end\n413726580,12345678", "8 digits are ambiguous"),
        (r#"{"board": "1 2/0 3", "final_state": "zigzag"}"#, "unknown goal"),
        (r#"{"board": "1 2/0 3", "goal_blank": 0}"#, "\"goal_blank\" is named like a goal"),
        (r#"{"board": "1 2/0 3", "goal": {"blank": 0}}"#, "is named like a goal"),
    ]);
    for field in ["solved,1", "end,14:25", "end,3/5/2024", "end,1732976759", "goal_depth,12"] {
        let (name, cell) = field.split_once(',').unwrap();
        assert_eq!(plain(&format!("board,{name}\n1 2/0 3,{cell}")), ["1 2/0 3; last"], "{field}");
    }
    assert_eq!(toward("board,goal_blank\n1 2/0 3,0", "goal=first"), ["1 2/0 3; first"]);
}

#[test]
fn a_solution_is_the_goal_if_it_is_a_board() {
    let solved_by = |cell: &str| plain(&format!("puzzle,solution\n413726580,{cell}")).remove(0);
    assert_eq!(solved_by("012345678"), "4 1 3/7 2 6/5 8 0; first");
    assert!(solved_by("012345677").starts_with("error"));
    for moves in ["RRDDLULU", "8 5 7 4 1 2 5 6"] {
        assert_eq!(solved_by(moves), "4 1 3/7 2 6/5 8 0; last");
    }
}

#[test]
fn a_goals_label_that_gives_no_goal_is_skipped_with_a_note() {
    for line in ["Target: 12 moves", "end = time.perf_counter()", "final = None", "target = 30"] {
        let text = format!("{line}\nstart = [[1, 2], [0, 3]]");
        assert_eq!(plain(&text), ["1 2/0 3; last"], "{line}");
        assert!(notes(&text, &with("")).contains("gives no goal"), "{line}");
    }
    assert_eq!(plain(&format!("Goal: drive the red car out\n{GRID}")), plain(GRID));
    for line in ["Goal: the blank first, in few moves", "goal = list(range(4))"] {
        assert!(
            plain(&format!("{line}\nstart = [[1, 2], [0, 3]]"))[0].starts_with("error"),
            "{line}"
        );
    }
}

#[test]
fn a_goal_under_a_doubtful_name_is_named() {
    let list = "heat: 1 2 3/4 5 0\nsemifinal: 1 2 3/0 4 5\nfinal: 1 2 3/4 0 5";
    assert!(notes(list, &with("")).contains("by line 3"));
    assert!(
        notes("puzzle,solution\n413726580,012345678", &with("")).contains("under \"solution\"")
    );
    assert_refused(&[("board,target\n1 2/0 3,20", "\"target\" is read as the goal")]);
}

#[test]
fn a_red_car_or_an_exit_in_a_sentence_is_heeded() {
    let grid = "T.....\nT.....\nT.XX..\n......\n.CC...\n......";
    assert_eq!(plain(&format!("The red car is C.\n{grid}")), toward(grid, "target=C"));
    let with_truck = "..T...\n..T...\nXXT...\n......\n.CC...\n......";
    assert!(plain(&format!("{with_truck}\nExit at row 5"))[0].starts_with("error"));
}

#[test]
fn each_level_keeps_its_cars() {
    let (level, one) = (format!(r#"{{"cars": [{RED}, {TRUCK}]}}"#), plain(GRID).remove(0));
    assert_eq!(plain(&format!("[{level}]")), [one.as_str()]);
    for text in [
        format!("[{level}, {level}]"),
        format!(r#"{{"levels": [{level}, {level}]}}"#),
        format!(r#"{{"easy": {level}, "hard": {level}}}"#),
    ] {
        assert_eq!(plain(&text), [one.as_str(); 2], "{text}");
    }
}

#[test]
fn an_exit_a_red_car_and_a_size_are_honoured() {
    let beside = |field: &str| format!(r#"{{{field}, "cars": [{RED}, {TRUCK}]}}"#);
    let table = "car,row,col,length,dir\nX,2,2,2,H\nT,0,0,3,V";
    for text in [
        beside(r#""exit": {"row": 2, "col": -1}"#),
        beside(r#""exit": [2, 0]"#),
        beside(r#""exit_side": "west""#),
        format!("Exit: left\n{table}"),
        format!("{GRID}\nexit = left"),
        format!("The exit is on the left\n{GRID}"),
        format!("board,exit\n{},left", GRID.replace('\n', "/")),
    ] {
        assert_eq!(plain(&text), toward(GRID, "exit=left"), "{text}");
    }
    assert_eq!(plain(&beside(r#""exit": {"x": 5, "y": 2}"#)), plain(GRID));
    assert_eq!(plain(&format!(r#"{{"redCar": {RED}, "cars": [{TRUCK}]}}"#)), plain(GRID));
    assert_eq!(
        plain(&format!("red car: T\nexit: bottom\n{GRID}")),
        toward(GRID, "target=T exit=bottom")
    );
    for text in [beside(r#""grid": {"rows": 7, "cols": 7}"#), format!("size: 7\n{table}")] {
        assert_eq!(plain(&text), toward(table, "size=7x7"), "{text}");
    }
    assert_refused(&[
        (&beside(r#""exit": {"row": 4, "col": 5}"#), "does not agree"),
        (&beside(r#""board": [7, 7]"#), "cannot stand beside"),
        (&format!("exit: left\n\n{GRID}\n\n{GRID}\n\n{GRID}"), "does not agree"),
    ]);
}

#[test]
fn cars_may_be_packed_or_named_by_kind_and_way() {
    for text in ["X22H2\nT00V3", "X 2 2 2 R\nT 0 0 3 D", "car X h 2 2\ntruck T v 0 0"] {
        assert_eq!(plain(text), plain(GRID), "{text}");
    }
    assert_eq!(plain(&GRID.replace("T.XX..", "<== T.XX..")), toward(GRID, "exit=left"));
}

#[test]
fn goals_in_code_are_never_starts() {
    for text in [
        "goal2 = [1,2,3,0]\ngoal1 = [0,1,2,3]\nstart1 = [1,0,2,3]\nstart2 = [1,2,0,3]",
        "Start 1: 1 0/2 3\nStart 2: 1 2/0 3\nGoal 1: 0 1/2 3\nGoal 2: 1 2/3 0",
    ] {
        assert_eq!(plain(text), ["1 0/2 3; first", "1 2/0 3; last"], "{text}");
    }
    for comment in ["// goal = [3,2,1,0]", "/* int goal[] = {\n3,2,\n1,0}; */"] {
        let text = format!("start = [1,0,2,3]\n{comment}");
        assert_eq!(plain(&text), ["1 0/2 3; last"]);
        assert_eq!(first(&text, "").notes, [Note::BoardInComment { line: 2 }]);
        assert_eq!(plain(&format!("{text}\ngoal = [0,1,2,3]")), ["1 0/2 3; first"]);
    }
    assert_refused(&[
        ("start = [1,0,2,3]\ngoal = [0,1,2,3]\ngoal = [1,2,3,0]", "no start of its own"),
        ("goal = [0,1,2,3]", "no start of its own"),
    ]);
}

#[test]
fn a_start_and_its_goal_may_share_their_lines() {
    for text in [
        "Target   Initial\n0 1      1 0\n2 3      2 3",
        "Start,,,Goal,\n1,0,,0,1\n2,3,,2,3",
        "p = Problem(initial=[[1,0],[2,3]], goal=[[0,1],[2,3]])",
    ] {
        assert_eq!(plain(text), ["1 0/2 3; first"], "{text}");
    }
    let counted = "5\n1 0 2\n3 4 5\n6 7 8\n\n0 1 2\n3 4 5\n6 7 8";
    assert_eq!(toward(counted, "pair"), ["1 0 2/3 4 5/6 7 8; first"]);
}

#[test]
fn words_between_grids_cost_no_row() {
    let (grid, read) = ("4 1 3\n0 2 5\n7 8 6", "4 1 3/0 2 5/7 8 6; last");
    assert_eq!(plain(&format!("Test 1\n{grid}\nTest 2\n{grid}")), [read; 2]);
    assert_eq!(plain(&format!("{grid}\n{grid}\nHarder\n{grid}\n{grid}")), [read; 4]);
    assert_eq!(plain(&format!("{grid}\nSmall\n1 2\n0 3")), [read, "1 2/0 3; last"]);
    assert!(plain(&format!("{grid}\n{grid}\n4 1 3\n0 2 5"))[2].contains("other rows"));
}
