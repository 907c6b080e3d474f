//! Playing: hints, checks of moves, reviews and wins.

use super::*;
use crate::testing::size;

#[test]
fn a_board_beyond_proof_gets_hints_at_once_and_after_a_wrong_move() {
    let mut window = Window::new();
    let board = crate::testing::random_tiles(size("8x8"), &mut crate::puzzle::seeded(1));
    let PuzzleText { board, goal, .. } = PuzzleText::of(&board);
    window.open(&format!("goal: {goal}\n{board}"));
    window.click("Hint");
    for key in [Key::ArrowUp, Key::ArrowLeft, Key::ArrowDown] {
        window.wait_for("; at most ");
        window.press(key);
    }
}

#[test]
fn playing_hints_undo_and_mending() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/7 8 0");
    let cell = |window: &Window, cell| window.cell("Board", size("3x3"), cell);
    window.stroke(&[cell(&window, 6)]);
    assert_eq!(window.board().board, "1 2 3/4 5 6/0 7 8");
    window.click("Hint");
    window.wait_for("Hint: Slide 7 left; 2 steps left");
    window.press(Key::ArrowLeft);
    assert!(window.shows("Hint: Slide 8 left; 1 step left"));
    (0..2).for_each(|_| window.click("Undo"));
    assert_eq!(window.board().board, "1 2 3/4 5 6/7 8 0");
    window.click("Redo");
    assert_eq!(window.board().board, "1 2 3/4 5 6/0 7 8");

    window.click("Edit");
    window.stroke(&[3, 4].map(|tile| cell(&window, tile)));
    assert_eq!(window.board().board, "1 2 3/5 4 6/0 7 8");
    [3, 4, 0, 1].into_iter().for_each(|tile| window.stroke(&[cell(&window, tile)]));
    assert!(window.shows("Unsolvable"));
    window.click("Swap 2 and 1");
    assert_eq!(window.board().board, "1 2 3/4 5 6/0 7 8");
    window.click("Goal");
    window.choose("Named goal", "Blank first");
    assert_eq!(window.board().goal, "first");
}

#[test]
fn a_pasted_solution_is_checked_and_replayed() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/0 7 8");
    window.click("Check moves");
    window.type_into("Moves to check", "L2L");
    window.wait_for("Move 3");
    window.type_into("Moves to check", "7 8");
    window.click("Replay");
    window.click("To the end");
    assert!(window.shows("Solved in 2 steps"));
}

#[test]
fn a_scramble_is_played_reviewed_and_bettered() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/7 8 0");
    window.click("Check moves");
    window.click("a scramble");
    window.type_into("Moves to check", "R2D");
    window.click("Open this board");
    assert_eq!(window.board().board, "1 2 3/0 5 6/4 7 8");
    window.click("Check moves");
    window.type_into("Moves to check", "DUUL2");
    window.click("Replay");
    window.click("Review");
    window.click("Review these moves");
    window.wait_for("Your 5 steps, the shortest 3: 1 mistake.");
    window.wait_for("Move 1: 1 down, a mistake");
    window.click("Best line from here");
    assert!(window.shows("Move 1 of 3") && !window.shows("a mistake"));
    window.click("Undo");
    window.wait_for("Move 1: 1 down, a mistake");
}

#[test]
fn a_win_is_shown_reviewed_and_kept_unless_it_was_helped() {
    let mut window = Window::new();
    let play = |window: &mut Window, keys: &[Key]| keys.iter().for_each(|&key| window.press(key));
    let way = [
        Key::ArrowLeft,
        Key::ArrowUp,
        Key::ArrowRight,
        Key::ArrowDown,
        Key::ArrowLeft,
        Key::ArrowUp,
    ];
    window.open("0 3/2 1");
    play(&mut window, &[Key::ArrowUp, Key::ArrowDown]);
    play(&mut window, &way);
    window.wait_for("Your 8 steps, the shortest 6.");
    assert!(window.shows("Your first game of 2x2 tiles."));
    window.click("Review my moves");
    window.wait_for("the shortest 6: 1 mistake.");

    window.open("0 3/2 1");
    play(&mut window, &way);
    window.wait_for("no solution is shorter");
    assert!(window.shows("fewest steps!"));
    window.open("0 3/2 1");
    window.click("Hint");
    play(&mut window, &way);
    window.wait_for("With help");

    let mut window = window.restart();
    window.click("Bests");
    window.wait_for("7.0");
}
