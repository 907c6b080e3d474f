//! Ways in which the window once crashed, or lost work.

use super::*;
use crate::store::{self, History};
use crate::testing::size;

#[test]
fn a_review_in_multi_tile_moves_survives_undo_and_other_moves() {
    let mut window = Window::new();
    window.open("0 1 3/4 2 5/7 8 6");
    window.click("Multi-tile");
    [Key::ArrowLeft; 2].into_iter().for_each(|key| window.press(key));
    window.click("Review");
    window.click("Review these moves");
    window.wait_for("The shortest solution has 4");
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert!(!window.shows("Your 1 move"));
    [Key::ArrowLeft; 2].into_iter().for_each(|key| window.press(key));
    assert_eq!(window.board().board, "1 3 0/4 2 5/7 8 6");
}

#[test]
fn check_moves_stops_playback_and_lays_its_moves_where_they_were_checked() {
    let mut window = Window::new();
    window.open("8 6 7/2 5 4/3 0 1");
    window.click("Solve");
    // A move falls due in every frame, and so in the one that opens the dialog.
    window.app_mut().shared.preferences.speed = 20.0;
    window.click("Play the moves");
    window.click("Check moves");
    let (board, step) = (window.board(), window.document().position().legal_steps()[0]);
    let crate::puzzle::Step::Tile(way) = step else { panic!("tiles") };
    window.type_into("Moves to check", &way.letter().to_string());
    window.harness.run_steps(40);
    assert_eq!(window.board(), board);
    window.click("Replay");
    assert_eq!(window.board(), board);
    assert_eq!(window.document().moves_ahead().collect::<Vec<_>>(), [[step]]);
}

#[test]
fn save_keeps_the_start_and_the_result_unless_the_position_is_chosen() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/0 7 8");
    window.click("Solve");
    window.wait_for("Proven shortest");
    window.press(Key::End);
    for (name, choice) in [("Begun", None), ("Ended", Some("This position"))] {
        window.press_with(Modifiers::COMMAND, Key::S);
        choice.into_iter().for_each(|choice| window.click(choice));
        window.type_into("Name", name);
        window.press_with(Modifiers::COMMAND, Key::Enter);
        window.wait_for(&format!("Load {name}"));
    }
    let board = |name: &str| {
        let mut stored = store::library(&window.home()).list().into_iter();
        stored.find(|own| own.name() == name).unwrap().content.unwrap().board
    };
    assert_eq!([board("Begun"), board("Ended")], ["1 2 3/4 5 6/0 7 8", "1 2 3/4 5 6/7 8 0"]);
    assert!(window.shows("Proven shortest") && window.shows("Solved in 2 steps"));
    let start = PuzzleText::of(window.document().start());
    assert_eq!(store::Shortest::new(&window.home()).get(&start, crate::Metric::Steps), Some(2));
}

#[test]
fn solving_from_the_start_keeps_the_moves_that_were_made() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/0 7 8");
    [Key::ArrowDown, Key::ArrowDown, Key::ArrowLeft, Key::ArrowLeft]
        .into_iter()
        .for_each(|key| window.press(key));
    let reached = window.board();
    window.press(Key::Home);
    window.click("Solve");
    window.wait_for("Move 1 of 2");
    window.click("Follow: Your moves");
    window.press(Key::End);
    assert_eq!(window.board(), reached);
}

#[test]
fn a_search_that_ends_while_the_window_is_covered_is_kept() {
    let mut window = Window::new();
    window.open("8 6 7/2 5 4/3 0 1");
    window.harness.state_mut().is_covered = true;
    window.app_mut().shared.send(crate::gui::action::SolveAction::Solve);
    window.harness.step();
    // From here on the window gets no turn at all.
    let history = History::new(&window.home());
    let is_recorded = |_| {
        std::thread::sleep(Duration::from_millis(15));
        !history.latest(1).is_empty()
    };
    assert!((0..MAX_FRAMES).any(is_recorded));
    let window = window.restart();
    assert!(window.shows("31 steps") && window.shows("Move 1 of 31"));
}

#[test]
fn closing_the_window_keeps_the_best_solution_of_a_running_search() {
    let mut window = Window::new();
    window.open(HARD);
    window.choose("Heuristic", "Manhattan distance");
    window.click("Solve");
    window.wait_for("Best so far");
    let window = window.restart();
    assert!(window.shows("Cancelled") && window.shows("Move 1 of"));
}

#[test]
fn compare_goes_on_while_the_window_is_covered() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/0 7 8");
    window.click("Compare");
    window.harness.get_by_label("Run 6 solvers").click_accesskit();
    window.harness.step();
    // It is looked at fewer times than there are solvers, so they must have gone on unseen.
    for frames in [10, 50, 250, MAX_FRAMES] {
        window.harness.state_mut().is_covered = true;
        for _ in 0..frames {
            std::thread::sleep(Duration::from_millis(15));
            window.harness.step();
        }
        window.harness.state_mut().is_covered = false;
        window.harness.step();
        if window.shows("Run 6 solvers") {
            return assert_eq!(window.harness.query_all_by_label_contains("A* + ").count(), 6);
        }
    }
    panic!("it stalled");
}

#[test]
fn a_drawing_outlasts_the_window_and_a_discard() {
    let mut window = Window::new();
    ["New", "Blocks", "Create"].into_iter().for_each(|label| window.click(label));
    window.stroke(&[0, 5].map(|cell| window.cell("Board", size("4x5"), cell)));
    let drawing = window.document().drawing().cloned();
    assert_eq!(drawing.as_ref().unwrap().draft.cells_of('a'), [0, 1, 4, 5]);
    window.click("Load Gentle 8-puzzle");
    assert!(window.shows("Finish the drawing first"));
    for digits in ["1", "10", "4"] {
        window.type_into("Width", digits);
    }
    window.press(Key::Enter);
    let mut window = window.restart();
    window.click("Discard");
    window.click("Undo");
    assert_eq!(window.document().drawing(), drawing.as_ref());
}

#[test]
fn a_pattern_design_reaches_the_disk_without_a_closing() {
    let mut window = Window::new();
    window.click("Patterns tab");
    window.click("Erase");
    window.stroke(&[window.cell("Goal board", size("4x4"), 0)]);
    let patterns = store::patterns(&window.home());
    let names = || patterns.list().iter().map(store::Stored::name).collect::<Vec<_>>();
    window.wait_until("the file", |_| names() == ["Last unsaved design"]);
    window.click("Save as…");
    window.type_into("Name", "Mine");
    window.click("Save it");
    window.wait_until("its new name", |_| names() == ["Mine"]);
}

#[test]
fn an_edit_that_changes_nothing_or_is_taken_back_keeps_the_name_and_the_moves() {
    let mut window = Window::new();
    for (name, keys) in
        [("Klotski (L'Ane Rouge)", [Key::F2; 2]), ("Gentle 8-puzzle", [Key::Escape; 2])]
    {
        window.click(&format!("Load {name}"));
        window.click("Solve");
        window.wait_for("Move 1 of");
        window.press(Key::ArrowRight);
        if keys[0] == Key::Escape {
            ["8", "7"].into_iter().for_each(|digit| window.type_text(digit));
            assert_eq!(window.document().move_count(), 0);
        }
        keys.into_iter().for_each(|key| window.press(key));
        assert!(window.document().name() == name && window.shows("Move 2 of"), "{name}");
    }
}

#[test]
fn a_plan_that_a_ready_made_one_has_replaced_comes_back() {
    let mut window = Window::new();
    let (_, other) = crate::batch::Plan::ready_made().next().unwrap();
    for label in
        ["Batch tab", "Remove solver 1", "Load a plan", &other.name, "Bring back your unsaved plan"]
    {
        window.click(label);
    }
    assert!(window.shows("3 solvers") && !window.shows("Bring back"));
}

#[test]
fn the_desk_reaches_the_disk_without_a_closing() {
    let mut window = Window::new();
    window.open("1 2 3/4 5 6/0 7 8");
    window.press(Key::ArrowDown);
    window.harness.state_mut().is_covered = true;
    let home = window.home();
    window.wait_until("the file", |_| {
        store::Desk::load(&home).unwrap().is_some_and(|desk| desk.steps_made == 1)
    });
}

#[test]
fn a_damaged_desk_is_reported_and_left_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("desk.ron");
    std::fs::write(&path, "(version: 9)").unwrap();
    let window = Window::within(folder.into());
    assert!(window.shows("newer Slidebench"));
    let _reopened = window.restart();
    assert_eq!(std::fs::read_to_string(path).unwrap(), "(version: 9)");
}

#[test]
fn the_set_up_of_the_tree_is_remembered() {
    let mut window = Window::new();
    window.app_mut().shared.preferences.tree.lanes[1].depth_limit = 9;
    assert_eq!(window.restart().app().shared.preferences.tree.lanes[1].depth_limit, 9);
}

#[test]
fn a_row_of_the_history_reopens_with_its_result_and_its_plots() {
    let mut window = Window::new();
    window.open("kept: 7 2 4/5 0 6/8 3 1");
    window.choose("Algorithm", "A*");
    window.click("Solve");
    window.wait_for("Proven shortest");
    let finding = window.document().finding().cloned();
    window.open("1 2/0 3");

    let mut window = window.restart();
    window.click("History");
    window.click("kept");
    window.wait_for("Proven shortest");
    assert_eq!(window.document().finding(), finding.as_ref());
    window.click("Plots");
    window.wait_for("Chart of nodes expanded by bound");
}
