use super::*;
use crate::testing::size;

#[test]
fn a_design_is_painted_built_verified_rated_and_then_offered_as_a_heuristic() {
    let mut window = Window::new();
    window.click("Patterns tab");
    window.click("New");
    window.wait_for("Paint some tiles first");
    let paint = |window: &mut Window, cells: &[usize]| {
        let points: Vec<_> =
            cells.iter().map(|&cell| window.cell("Goal board", size("4x4"), cell)).collect();
        window.stroke(&points);
    };
    paint(&mut window, &[0, 1, 2, 3, 4, 5, 6, 7, 8]);
    window.wait_for("at most 8 tiles");
    window.click("Undo");
    window.wait_for("Set A: 0 tiles");
    window.click("Redo");
    window.click("Set B: 0 tiles");
    paint(&mut window, &[4, 5, 6, 7, 8]);
    window.click("Build the tables");
    window.wait_for("Built already");
    window.click("Verify all");
    window.wait_for("sound");
    window.click("Rate this design");
    window.wait_for("Chart of % of boards by estimate");

    window.click("Save as…");
    window.type_into("Name", "manhattan");
    window.click("Save it");
    window.wait_for("is the name of a built-in heuristic");
    window.type_into("Name", "Top half");
    window.click("Save it");
    window.wait_for("Show Top half");
    assert!(!window.shows("My patterns"), "the rating has the new name");
    window.click("Remove all");
    window.wait_for("0 tables");

    window.click("Solve tab");
    window.open("1 2 3 4/5 6 7 8/0 9 10 11/13 14 15 12");
    window.choose("Heuristic", "Top half");
    window.click("Solve");
    window.wait_for("IDA* + Top half");
    assert!(window.shows("4 steps"));
}

#[test]
fn found_partitions_become_the_design_and_the_old_one_comes_back() {
    let mut window = Window::new();
    window.click("Patterns tab");
    window.harness.get_by_label("Megabytes to try").set_value_accesskit(1.0);
    window.click("Find");
    window.wait_for("have a mean estimate of 4");
    assert!(window.shows("Found for 4x4") && window.shows("Partition 4"));
    window.click("Undo");
    assert!(!window.shows("Found for 4x4") && !window.shows("Partition 2"));
}

#[test]
fn a_design_goes_to_solve_with_a_board_that_it_fits_and_outlasts_the_window() {
    let mut window = Window::new();
    window.open("hanoi:3:3");
    window.click("Patterns tab");
    window.click("New");
    let corner = window.cell("Goal board", size("4x4"), 0);
    window.stroke(&[corner]);
    window.click("Use in Solve");
    assert_eq!(window.board().board.split([' ', '/']).count(), 16);
    let menu = window.harness.get_by_role_and_label(egui::Role::ComboBox, "Heuristic");
    assert_eq!(menu.value().as_deref(), Some("My patterns"));

    let mut window = window.restart();
    window.click("Patterns tab");
    window.click("Show Last unsaved design");
    assert!(window.shows("Set A: 1 tile"));
}
