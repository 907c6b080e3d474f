//! A start and its goal without labels.

use super::*;

#[test]
fn two_like_boards_are_a_pair_only_when_that_is_asked_for() {
    for text in [
        "1 2 3\n4 0 6\n7 5 8\n\n1 2 3\n4 5 0\n7 8 6",
        "1 2 3\n4 0 6\n7 5 8\n1 2 3\n4 5 0\n7 8 6",
        "3\n1 2 3\n4 0 6\n7 5 8\n\n1 2 3\n4 5 0\n7 8 6\nEND",
        "3\n1 2 3\n4 0 6\n7 5 8\n1 2 3\n4 5 0\n7 8 6",
        "1 2 3 4 0 6 7 5 8\n1 2 3 4 5 0 7 8 6",
        "123406758\n123450786",
        "[[1,2,3],[4,0,6],[7,5,8]]\n[[1,2,3],[4,5,0],[7,8,6]]",
        "board\n1 2 3/4 0 6/7 5 8\n1 2 3/4 5 0/7 8 6",
    ] {
        assert_eq!(
            outcomes(text, &with("pair")),
            ["1 2 3/4 0 6/7 5 8; 1 2 3/4 5 0/7 8 6"],
            "{text:?}"
        );
        assert_eq!(plain(text), ["1 2 3/4 0 6/7 5 8; last", "1 2 3/4 5 0/7 8 6; last"], "{text:?}");
        assert!(first(text, "").notes.contains(&Note::TwoLikeBoards), "{text:?}");
    }
    for text in
        ["1 2/0 3\n1 2 3/4 0 5", "1 2/0 3\n1 2/3 0\n1 0/3 2", "goal: last\n1 2/0 3\n1 2/3 0"]
    {
        assert_eq!(notes(text, &with("")), "", "{text:?}");
    }
}

#[test]
fn halves_that_are_no_boards_by_themselves_are_offered_as_a_pair() {
    for (text, wanted) in [
        ("1 2 3   1 2 3\n4 0 5   4 5 0", "1 2 3/4 0 5; last"),
        ("1 2 3 4 5 6 7 0 8 1 2 3 4 5 6 7 8 0", "1 2 3/4 5 6/7 0 8; last"),
        ("aab/c..\n.../.aa", "aab/c..; .../.aa"),
    ] {
        assert_eq!(outcomes(text, &with("pair")), [wanted], "{text:?}");
        assert_refused(&[(text, "--pair")]);
    }
    assert_eq!(outcomes("2 1 3/4 0 5\n1 ? ?/? ? ?", &with("pair")), ["2 1 3/4 0 5; 1 ? ?/? ? ?"]);
}

#[test]
fn longer_inputs_pair_off_and_what_is_left_is_refused() {
    let read = outcomes("1 2/0 3\n0 1/2 3\n1 0/3 2\n1 2 3/4 5 0\n1 2/3 0", &with("pair"));
    assert_eq!(read[0], "1 2/0 3; first");
    assert!(read[1].contains("same size") && read[2].contains("no second one"), "{read:?}");
    assert_eq!(
        outcomes("ab.\n...\n\n.ab\n...\n\nab.\n...\n\n...\nab.", &with("pair")),
        ["ab./...; .ab/...", "ab./...; .../ab."]
    );
    assert!(outcomes("1 2/0 3\n1 2/3 0", &with("pair goal=first"))[0].contains("leave out"));
    assert_eq!(first("1 2/0 3\ngoal: first", "pair").notes, [Note::PairHasNoEffect]);
}
