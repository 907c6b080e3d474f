use super::*;
use crate::solver::{Saving, Settings};

#[test]
fn a_tree_is_stepped_through_paired_exported_and_clicked() {
    let mut window = Window::new();
    window.click("Tree tab");
    window.click("Open a small example");
    window.wait_for("because f = 0 + 5 = 5 is the lowest");
    window.press(Key::ArrowRight);
    assert!(
        window.shows("1 expanded, 4 made")
            && window.shows("Open node 1: g 1  h 4  f 5")
            && window.shows("Open node 3: g 1  h 6")
    );
    window.click("Open node 1: g 1  h 4  f 5");
    assert!(window.board().board == "2 8 3/1 0 4/7 6 5" && window.shows("1 expanded"));
    window.click("One expansion back");
    window.click("Two searches");
    window.choose("Heuristic of the second search", "Misplaced pieces");
    window.wait_for("iteration 1 of 2");
    window.click("To the goal");
    assert_eq!(window.harness.query_all_by_label("Solved: 5 steps, proven shortest.").count(), 2);
    let file = window.folder.path().join("tree.svg");
    window.click("Export");
    window.type_into("Save to", &file.to_string_lossy());
    window.click("Save the file");
    window.wait_for("Saved ");
    let svg = std::fs::read_to_string(file).unwrap();
    assert!(svg.contains("g 5  h 0  f 5") && crate::gui::svg::render(&svg, 300).is_ok());
    window.click("Solve tab");
    window.click("Undo");
    assert_eq!(window.board().board, "2 8 3/1 6 4/7 0 5");
}

#[test]
fn choices_follow_the_puzzle_and_a_limit_stays_in_view() {
    let mut window = Window::new();
    window.open("7 2 4/5 0 6/8 3 1");
    window.choose("Algorithm", "A*");
    window.click("Solve");
    window.wait_for("A* + Manhattan distance");
    window.choose("Heuristic", "Linear conflict");
    window.click("Limits and options");
    window.type_into("Time limit", "10");
    window.click("Limits and options");
    window.wait_for("Stops after 10.0 s");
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
    assert!(window.can_click("Delete"));
    window.click("Shuffle");
    window.wait_until("a new name", |window| {
        window.harness.state().solve.open_puzzle.name() == "8-puzzle"
    });
    assert!(!window.can_click("Delete"));
    window.click("Undo");
    assert!(window.can_click("Delete"));
    window.click("New");
    window.press(Key::Enter);
    let position = window.harness.state().solve.open_puzzle.position();
    assert!(
        position.describe() == "4x4 tiles" && !position.is_solved() && !window.can_click("Delete")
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
fn a_puzzle_is_made_to_order() {
    let mut window = Window::new();
    ["New", "Rush Hour", "To order", "Set seed"].into_iter().for_each(|label| window.click(label));
    window.harness.get_by_label("Length to reach").set_value_accesskit(10.0);
    window.click("Create");
    window.wait_until("the new puzzle", |window| {
        window.harness.state().solve.open_puzzle.name().starts_with("Rush Hour in ")
    });
    assert_eq!(window.board().goal, "exit");
    window.click("Solve");
    window.wait_for("Proven shortest");
    let length = window.harness.state().solve.open_puzzle.name().replace("Rush Hour in ", "");
    assert!(length.ends_with(" slides") && window.harness.query_by_label(&length).is_some());
    assert!(!window.shows("Estimate"));
}

#[test]
fn a_search_that_was_closed_is_offered_again() {
    let window = Window::new();
    let (board, path) = (
        crate::testing::puzzle("8 6 7/2 5 4/3 0 1", "last"),
        window.folder.path().join("searches/a.checkpoint"),
    );
    let mut control = window.harness.state().shared.control(Default::default());
    control.saving = Some(Saving::to(path.clone()));
    control.cancel();
    crate::solver::solve(&board, &Settings::default(), &control).unwrap();
    let mut window = window.restart();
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
    window.harness.state_mut().shared.notices.error("it broke");
    window.wait_for("It broke");
    window.click("Batch tab");
    assert!(!window.shows("It broke"));
}
