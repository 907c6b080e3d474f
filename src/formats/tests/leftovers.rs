//! Nothing around a board is dropped without a word.

use super::*;

const BOARD: &str = "1 2 3\n4 0 6\n7 5 8";
const TOWARD_OTHER: &str = "1 2 3/4 0 6/7 5 8; 1 2 3/4 5 0/7 8 6";

#[test]
fn labels_columns_and_keys_share_one_vocabulary() {
    let (start, goal) = ("1 2 3 4 0 6 7 5 8", "1 2 3 4 5 0 7 8 6");
    for name in ["target", "goal_state", "Goal State", "finalState", "END", "final_states"] {
        for text in [
            format!("start: {start}\n{name}: {goal}"),
            format!("{start}\n{name}: {goal}"),
            format!("name,board,{name}\na,{start},{goal}"),
            format!("{name};initial\n{goal};{start}"),
            format!(r#"{{"state": "{start}", "{name}": "{goal}"}}"#),
            format!(r#"{{"{name}": "{goal}", "boards": [{{"board": "{start}"}}]}}"#),
        ] {
            assert_eq!(plain(&text), [TOWARD_OTHER], "{text:?}");
        }
    }
    for text in [
        "int initial[N][N] =\n{\n {1, 2, 3},\n {4, 0, 6},\n {7, 5, 8}\n};\nint final[N][N] =\n{\n {1, 2, 3},\n {4, 5, 0},\n {7, 8, 6}\n};",
        "int main()\n{\n // Initial state\n int start[N][N] =\n {{1,2,3},{4,0,6},{7,5,8}};\n int final[N][N] = {{1,2,3},{4,5,0},{7,8,6}};\n int x = 1, y = 1;\n return 0;\n}",
        "std::array<int, 9> start = {1,2,3,4,0,6,7,5,8};\nstd::array<int, 9> goal = {1,2,3,4,5,0,7,8,6};",
        "static final int[][] START = {{1,2,3},{4,0,6},{7,5,8}};\nstatic final int[][] GOAL = {{1,2,3},{4,5,0},{7,8,6}};",
        r#"{"start_state": [[1,2,3],[4,0,6],[7,5,8]], "final_states": [[[1,2,3],[4,5,0],[7,8,6]]]}"#,
        r#"{"start": {"tiles": [1,2,3,4,0,6,7,5,8]}, "goal": {"tiles": [1,2,3,4,5,0,7,8,6]}}"#,
        "goal: 123450786\nname,board\na,123406758",
    ] {
        assert_eq!(plain(text), [TOWARD_OTHER], "{text:?}");
    }
}

#[test]
fn a_field_that_is_ignored_is_named_if_it_holds_a_board() {
    for text in ["board,wish\n1 2/0 3,0 1/2 3", r#"{"board": "1 2/0 3", "wish": [[0, 1], [2, 3]]}"#]
    {
        assert_eq!(first(text, "").notes, [Note::IgnoredBoard { field: "wish".into() }]);
    }
    let entry = first("board,solved,end\n1 2/0 3,true,2024-11-30 14:25:59", "");
    assert!(entry.lacks_goal && entry.notes.is_empty());
    assert_refused(&[
        ("board,target,end\n1 2/0 3,0 1/2 3,1 0/2 3", "both \"end\" and \"target\" hold a goal"),
        ("board,target\n1 2/0 3,0 1/2 2", "in the goal"),
        (r#"{"board": "1 2/0 3", "goals": [[[0,1],[2,3]], [[1,0],[2,3]]]}"#, "holds 2 goals"),
    ]);
}

#[test]
fn a_skipped_line_is_noted_and_a_skipped_board_is_refused() {
    let labelled = "start = [1,2,3,4,0,6,7,5,8]\ngoal = [1,2,3,4,5,0,7,8,6]";
    let code = format!("{labelled}\n{}", "step(moves[0], [(0, 1), (1, 0)])\n".repeat(5));
    assert_eq!(first(&code, "").notes[3], Note::SkippedMore { lines: 2 });
    assert_eq!(
        plain(&format!("{labelled}\nassert solve() == [1,2,3,4,5,0,7,8,6]")),
        [TOWARD_OTHER]
    );
    for text in [
        format!("{labelled}\nother = [8,7,6,5,4,3,2,1,0]"),
        format!("{labelled}\nother = [\n [8,7,6],\n [5,4,3],\n [2,1,0]]"),
        "8 7 6/5 4 3/2 1 0\nname,board\na,1 2/0 3".to_owned(),
        format!("aab./c...\n{}", super::blocks::JIMSLIDE),
    ] {
        assert_refused(&[(&text, "looks like a board or a goal")]);
    }
    assert_eq!(
        outcomes(&format!("{labelled}\nother = [8,7,6,5,4,3,2,1,0]"), &with("format=labelled")),
        [TOWARD_OTHER]
    );
    assert!(plain("[[1,2,3],[4,0,5]] 1 2 3/4 5 0")[0].starts_with("error"));
}

#[test]
fn headers_and_footers_are_skipped_with_a_note() {
    for text in [
        format!("{BOARD}\nEND OF FILE"),
        format!("{BOARD}\n\nmanhattan 2"),
        format!("{BOARD}\n0 0"),
        format!("3 3 sliding\n{BOARD}"),
        format!("8\n{BOARD}"),
        format!("2\n3\n{BOARD}"),
        "4\n3\n1-2-3-4-0-6-7-5-8".to_owned(),
    ] {
        assert_eq!(plain(&text), ["1 2 3/4 0 6/7 5 8; last"], "{text:?}");
        assert!(matches!(first(&text, "").notes[..], [Note::Skipped(_), ..]), "{text:?}");
    }
    let card = super::cars::CARD;
    assert_eq!(plain(&format!("6 6 cars\n{card}\nEND")), plain(card));
    assert!(notes("1 2\n0 3\n\n1 2 3\n4 0 5\n\nManhattan", &with("")).contains("line 7"));
    assert_eq!(plain("3 2 tiles\n1 2 3 4 0 5"), ["1 2 3/4 0 5; last"]);
    assert_eq!(plain("1 2/0 3\n1 0/3 2\n1 2/3 0\nEOF").len(), 3);
    assert_refused(&[
        (&format!("5 5 cars\n{card}"), ""),
        (&format!("3\n4\n{BOARD}"), ""),
        ("1 2 3\n4 0 5\n6", "ragged"),
        (&format!("{BOARD}\nwe want 1 2 3 4 5 0 7 8 6 at last"), "line 4"),
        (&format!("{BOARD}\ngoal: middle"), "unknown goal"),
    ]);
}

#[test]
fn a_count_and_the_blanks_cell_make_the_goal() {
    for (heading, goal) in [
        ("8\n-1", "last"),
        ("8\n0", "first"),
        ("8 3", "1 2 3/0 4 5/6 7 8"),
        ("8\n3", "1 2 3/0 4 5/6 7 8"),
    ] {
        assert_eq!(plain(&format!("{heading}\n{BOARD}")), [format!("1 2 3/4 0 6/7 5 8; {goal}")]);
    }
    assert_eq!(
        first(&format!("8\n4\n{BOARD}"), "").notes,
        [Note::GoalFromNumbers { tiles: 8, blank: 4 }]
    );
    assert_eq!(
        outcomes(&format!("8\n4\n{BOARD}"), &with("goal=snail")),
        ["1 2 3/4 0 6/7 5 8; snail"]
    );
}

#[test]
fn a_wall_in_a_cell_is_no_comment() {
    for text in [
        r#"{"board": "a..#b.", "goal": "..a#.b"}"#,
        "board,goal\na..#b.,..a#.b",
        "a..#b.\ngoal: ..a#.b",
    ] {
        assert_eq!(plain(text), ["a..#b.; ..a..b"], "{text:?}");
    }
    assert_eq!(plain("board,goal\n#a..,...a"), ["#a../; ...a"]);
    assert_eq!(plain("board\n1 2/0 3 # mine"), ["1 2/0 3; last"]);
}

#[test]
fn a_workbook_gives_its_visible_sheet_and_its_dates() {
    use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_hidden(true).write_column(0, 0, ["board", "1 0/3 2"]).unwrap();
    let sheet = workbook.add_worksheet().set_active(true);
    sheet.write_row_matrix(0, 0, [["name", "board"], ["", "1 2/0 3"]]).unwrap();
    let date = ExcelDateTime::from_ymd(2024, 3, 5).unwrap();
    sheet.write_with_format(1, 0, date, &Format::new().set_num_format("d mmm yyyy")).unwrap();
    let entry = read_bytes(workbook.save_to_buffer().unwrap(), &with("")).remove(0).unwrap();
    assert_eq!(entry.name.as_deref(), Some("2024-03-05"));
    assert_eq!(PuzzleText::of(&entry.puzzle).board, "1 2/0 3");
}

#[test]
fn tathams_links_are_read_and_his_seeds_are_named() {
    let page = "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/fifteen.html";
    for text in
        [format!("{page}#3x2:1,2,3,4,0,5"), format!("name,board\na,\"{page}#3x2%3A1,2,3,4,0,5\"")]
    {
        assert_eq!(plain(&text), ["1 2 3/4 0 5; last"], "{text:?}");
    }
    assert_refused(&[
        ("4x4#1234567", "\"4x4#1234567\" is a random seed"),
        (&format!("{page}#4x4%23987"), "\"4x4#987\" is a random seed"),
        (&format!("{}#2x2:1,2,4,3", page.replace("fifteen", "sixteen")), "only Fifteen"),
    ]);
}

#[test]
fn jimslides_titles_and_settings_are_noted() {
    let text = format!(
        "Small one: by me\n*****\n{}cutoff: 9\nnoconcurrent:\n",
        super::blocks::JIMSLIDE.replace("(1,0)", "(1,0);")
    );
    assert_eq!(plain(&text), plain(super::blocks::JIMSLIDE));
    let settings = ["bigmem", "cutoff", "noconcurrent"].map(String::from);
    assert!(
        matches!(&first(&text, "").notes[..], [Note::Skipped(_), Note::IgnoredSettings(names)] if *names == settings)
    );
}
