use super::*;

pub(super) const DREXEL: &str = "5,4,\r\n1,1,1,1,1,\r\n1,2,2,12,1,\r\n1,0,0,3,1,\r\n1,1,-1,-1,1,";
pub(super) const JIMSLIDE: &str = "! small\nxsize: 3\nysize: 2\nwall: (2,0)\npiece: 1 (0,0) (1,0)\npiece: 2 (0,0)\n\
                                   lockx: 2\nput: 1 (0,0) 'T'\nput: 2 (0,1)\nwin: 1 (1,1)\nbigmem: 100\n";
pub(super) const TRAY: &str = "2 3\n0 0 1 0\n1 1 1 1\n";

#[test]
fn our_grid_reads_in_its_variants() {
    for text in [
        "#aa#\nb...\n\n....\n..aa\n",
        "Small\n\n# walls start this row\n#aa#\nb... # a note\n\n\n....\n..aa",
        "# a a #\nb . . .\ngoal:\n. . . .\n. . a a",
        "#aa#/b...\n\n..../..aa",
        "#aa#/b... ..../..aa",
    ] {
        assert_eq!(plain(text), ["#aa#/b...; ..../..aa"], "{text:?}");
    }
}

#[test]
fn rush_hour_reads_as_a_grid_a_string_and_a_database_line() {
    let string = "xoBoooooBoooAABooooooooooooooooooooo";
    for text in
        [string, "#.B...\n..B...\nAAB...\n......\n......\n......", &format!("02 {string} 14")]
    {
        assert_eq!(plain(text), ["#.B.../..B.../AAB.../....../....../......; exit"], "{text:?}");
    }
    let entries = read_bytes(format!("02 {string} 14\n07 {string} 3\n"), &ReadOptions::default());
    assert_eq!(entries[1].as_ref().unwrap().expected.get(crate::Metric::Slides), Some(7));
}

#[test]
fn other_programs_files_keep_their_rules() {
    assert_eq!(
        plain(DREXEL),
        ["#####/#22a#/#..3#/##..# only=2@4.3 only=2@4.4; ...../...../...../..22."]
    );
    assert_eq!(plain(JIMSLIDE), ["TT#/a.. vertical=a; .../.TT"]);
    let options = ReadOptions { goal: Some("0 2 1 2\n".into()), ..ReadOptions::default() };
    assert_eq!(outcomes(TRAY, &options), ["a../ab.; ..a/..a match=shape"]);
}

#[test]
fn what_is_wrong_or_unsupported_is_named() {
    assert_refused(&[
        (TRAY, "--goal FILE"),
        ("2 3\n0 0 1 0\n1 0 1 1\n", "line 3: pieces a and b overlap at row 2, column 1"),
        ("aab/cc.", "needs a goal"),
        ("aab\ncc\nd..\n\n...\n.aa\n...", "ragged rows: row 2"),
        ("ooBoooooBBooAAoooooooooooooooooooooo", "car B at row 1, column 3 is not a straight line"),
        (&format!("{JIMSLIDE}xstep: 1 2"), "line 12: JimSlide's command \"xstep\" is unsupported"),
        (&format!("{JIMSLIDE}win: 0 (0,0)"), "win: 0"),
    ]);
}
