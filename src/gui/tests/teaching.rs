use super::*;
use crate::solver::{SaveOptions, Settings};

#[test]
fn choices_follow_the_puzzle_and_a_limit_stays_in_view() {
    let mut window = Window::new();
    window.open("7 2 4/5 0 6/8 3 1");
    window.choose("Algorithm", "A*");
    window.click("Solve");
    window.click("All figures");
    window.wait_for("A* + Manhattan distance");
    window.choose("Heuristic", "Linear conflict");
    ["More", "Set longest solution", "More"].into_iter().for_each(|label| window.click(label));
    window.wait_for("Seeks a length of at most 30");
    window.open("hanoi:3:3");
    window.click("Solve");
    window.wait_for("A* + Disc groups");
    window.open("2 1 3/4 5 6/7 8 0");
    window.click("Solve");
    window.wait_for("There is no way to the goal");
    assert!(!window.shows("Estimate"));
}

#[test]
fn a_changed_board_loses_its_published_name() {
    let mut window = Window::new();
    window.click("Load Gentle 8-puzzle");
    assert!(window.shows("Rename or delete"));
    window.click("Shuffle");
    window.wait_until("a new name", |window| window.document().name() == "8-puzzle");
    assert!(!window.shows("Rename or delete"));
    window.click("Undo");
    assert!(window.shows("Rename or delete"));
    window.click("New");
    window.press(Key::Enter);
    let position = window.document().position();
    assert!(
        position.describe() == "4x4 tiles"
            && !position.is_solved()
            && !window.shows("Rename or delete")
    );
}

#[test]
fn an_estimate_is_explained_and_audited() {
    let mut window = Window::new();
    window.open("3 1 2/4 5 6/7 8 0");
    window.click("Heuristics");
    window.click("Linear conflict: 6");
    window.wait_for("4 for the tiles + 2 for the marks: the estimate is 6");
    window.click("Audit it");
    window.wait_for("Admissible and consistent on all 181,440 positions");
    window.click("Nilsson's sequence score: 22");
    window.click("Audit it");
    window.wait_for("whose distance is 1");
    window.click("Put it on the board");
    window.wait_for("Exact table: 1");
}

#[test]
fn a_puzzle_of_a_given_length_is_made() {
    let mut window = Window::new();
    ["New", "Rush Hour", "Of a given length", "Set seed"]
        .into_iter()
        .for_each(|label| window.click(label));
    window.harness.get_by_label("Length to reach").set_value_accesskit(10.0);
    window.click("Create");
    window.wait_until("the new puzzle", |window| {
        window.document().name().starts_with("Rush Hour in ")
    });
    assert_eq!(window.board().goal, "exit");
    window.click("Solve");
    window.wait_for("Proven shortest");
    let length = window.document().name().replace("Rush Hour in ", "");
    assert!(length.ends_with(" slides") && window.harness.query_by_label(&length).is_some());
    window.click("All figures");
    assert!(window.shows("Per node") && !window.shows("Estimate"));
}

#[test]
fn a_search_that_was_closed_is_offered_again() {
    let window = Window::new();
    let (board, path) = (
        crate::testing::puzzle("8 6 7/2 5 4/3 0 1", "last"),
        window.folder.path().join("searches/a.checkpoint"),
    );
    let mut control = window.app().shared.control(Default::default());
    control.saving = Some(SaveOptions::to(path.clone()));
    control.cancel();
    crate::solver::solve(&board, &Settings::default(), &control).unwrap();
    let mut window = window.restart();
    window.click("Unfinished searches");
    window.click("Go on");
    window.wait_for("31 steps");
    assert!(!path.exists() && !window.shows("Go on"));
}

#[test]
fn panels_fold_keys_are_listed_and_errors_stay_in_their_tab() {
    let mut window = Window::new();
    window.click("Fold the left panel");
    assert!(!window.shows("Filter the library"));
    window.press(Key::F5);
    assert!(!window.shows("Shuffle") && !window.shows("Algorithm") && window.shows("Board"));
    window.press(Key::Escape);
    window.press(Key::F1);
    assert!(window.shows("Pan and zoom"));
    window.press(Key::Escape);
    window.app_mut().shared.notices.error("it broke");
    window.wait_for("It broke");
    window.click("Batch tab");
    assert!(!window.shows("It broke"));
}
