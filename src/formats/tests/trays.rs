//! Trays that are no rectangle, pieces in parts, and tiles with several blanks.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::puzzle::{BlockDraft, BlockPuzzle, Puzzle, Square, seeded};
use crate::testing::{BLOCK_METRICS, Lab, fits, settings, shortest};

pub(super) const SHAPES: &[(&str, &str)] = &[
    (" a.b\ncc..\n\n ...\n..a.", "#a.b/cc..; ..../..a."),
    ("  a.b\n cc.\n\n  ...\n ..a", "#a.b/cc.#; ..../..a."),
    ("a.\n...b\n\n..\n...a", "a.##/...b; ..../...a"),
    ("aa  b\n.....\n\n..  .\n...aa", "aa##b/.....; ...../...aa"),
    ("  a . b\nc c . .\n\n  . . .\n. . a .", "#a.b/cc..; ..../..a."),
    ("Start:\n a.b\ncc.\nGoal:\n ...\n..a", "#a.b/cc.#; ..../..a."),
    (" a.b\ncc.\ngoal: ..../..a.", "#a.b/cc.#; ..../..a."),
    ("board,goal\n\" a.b\ncc.\",\" ...\n..a\"", "#a.b/cc.#; ..../..a."),
    (r#"{"board": " a.b\ncc.", "goal": [" ...", "..a"]}"#, "#a.b/cc.#; ..../..a."),
];

#[test]
fn spaces_lie_outside_the_tray() {
    for (text, wanted) in SHAPES {
        assert_eq!(plain(text), [*wanted], "{text:?}");
        assert!(first(text, "").notes.contains(&Note::SpacesAreOutside), "{text:?}");
    }
}

#[test]
fn indents_that_are_only_layout_are_lined_up() {
    assert_refused(&[(" a.b/ c../dd.\ngoal: .../.../..a", "draw what lies outside")]);
    assert_eq!(first("  a.b\n  cc.\n\n  ...\n  ..a", "").notes, []);
    let card = super::cars::CARD;
    for (text, flush) in [
        (card.replace("\n......", "\n ......"), card),
        (" a.b\ncc.\n\n...\n..a".to_owned(), "a.b\ncc.\n\n...\n..a"),
    ] {
        assert_eq!(plain(&text), plain(flush), "{text:?}");
        assert!(first(&text, "").notes.contains(&Note::IndentsIgnored), "{text:?}");
    }
}

#[test]
fn a_piece_may_have_parts_where_a_goal_or_a_rule_bears_that_out() {
    let entry = first("a.a./b... .a.a/....", "");
    assert_eq!(PuzzleText::of(&entry.puzzle).board, "a.a./b... joined=a");
    assert_eq!(entry.notes, [Note::InSeveralParts(vec!['a'])]);
    assert_eq!(first("a.a.a/b.... joined=a ...../....b", "").notes, []);
    assert_refused(&[
        ("a.a.a/b.... ...../....b", "piece a is not connected: row 1, column 3"),
        ("BB.BB./....../AA..../....../....../......", "joined=B"),
    ]);
}

#[test]
fn searches_agree_with_the_rules_on_pieces_in_parts() {
    let (lab, random) = (Lab::new(), &mut seeded(22));
    let mut solved = 0;
    for _ in 0..40 {
        let mut draft = BlockDraft::empty(4, random.random_range(3..=4)).unwrap();
        let cells: Vec<usize> = (0..draft.size.cells()).collect();
        for (&cell, label) in cells.sample(random, 6).zip("aabbcd".chars()) {
            draft.squares[cell] = Square::Piece(label);
        }
        draft.toggle_goal(*['a', 'c'].choose(random).unwrap(), *cells.choose(random).unwrap());
        let puzzle = Puzzle::Blocks(BlockPuzzle::new(&draft).unwrap());
        assert_eq!(PuzzleText::of(&puzzle).parse().as_ref(), Ok(&puzzle));
        for metric in BLOCK_METRICS {
            let wanted = shortest(&puzzle, metric);
            solved += usize::from(wanted.is_some_and(|length| length > 1));
            for algorithm in ["auto", "astar", "bfs"] {
                let settings = crate::Settings { metric, ..settings(algorithm, "auto") };
                assert!(fits(&puzzle, &settings));
                assert_eq!(
                    lab.solve(&puzzle, &settings).length,
                    wanted,
                    "{:?}",
                    PuzzleText::of(&puzzle)
                );
            }
        }
    }
    assert!(solved > 30, "{solved}");
}

#[test]
fn numbered_tiles_may_have_several_blanks() {
    for text in [
        "2 _ 1\n_ 3 4",
        "2 0 1/0 3 4",
        "[[2, 0, 1], [0, 3, 4]]",
        "2 . 1\n. 3 4",
        "Start:\n2,_,1\n_,3,4\nGoal:\n1,2,3\n4,_,_",
        "2 0 1\n0 3 4\ngoal: 1 2 3/4 0 0",
    ] {
        assert_eq!(plain(text), ["2.1/.34; 123/4.."], "{text:?}");
    }
    assert_eq!(first("2 0 1/0 3 4", "").notes, [Note::SeveralBlanks(2)]);
    assert_eq!(outcomes("2 0 1/0 3 4", &with("goal=first")), ["2.1/.34; ..1/234"]);
    assert_eq!(plain("1 2 3 4/5 6 7 8/9 0 0 10"), ["1234/5678/9..a; 1234/5678/9a.."]);
    assert_refused(&[
        ("1 0 3/4 0 5", "tile 2 is missing"),
        ("2 0 1/0 3 4\ngoal: 1 2 3/4 5 0", "the tiles 1 to 4"),
    ]);
}
