//! What outlasts the window, and a save that fails.

use super::*;

#[test]
fn the_board_the_settings_and_the_history_survive_a_restart() {
    let mut window = Window::new();
    window.open("kept: 1 2 3/4 5 6/0 7 8");
    window.choose("Algorithm", "Breadth-first");
    window.click("Menu");
    window.click("Light");
    window.press(Key::Escape);
    window.click("Solve");
    window.click("History");
    window.wait_for("Proven shortest");
    window.press(Key::ArrowDown);
    let board = window.board();

    let mut window = window.restart();
    assert_eq!(window.board(), board);
    assert_eq!(window.app().shared.preferences.solver.settings.algorithm, crate::Algorithm::Bfs);
    assert_eq!(window.harness.ctx.theme(), egui::Theme::Light);
    window.click("History");
    window.wait_for("Breadth-first");
    window.click("Load Gentle 8-puzzle");
    window.click("kept");
    window.wait_for("Move 1 of 2");
    window.click("To the end");
    assert!(window.shows("Solved in 2 steps"));
}

#[test]
fn settings_of_format_version_1_open() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("settings.ron"),
        include_str!("../../../tests/fixtures/v1/settings.ron"),
    )
    .unwrap();
    let first = Window::within(folder.into());
    let check = |window: &Window| {
        assert_eq!(
            (window.document().name(), window.board().board.as_str()),
            ("Tiles", "1 2 3/0 4 5")
        );
        let label = window.app().shared.preferences.solver.settings.label();
        assert_eq!(label, "weighted-astar ×1.5 + 7-8+no-mirror");
    };
    check(&first);
    check(&first.restart());
}

#[test]
fn a_failed_save_and_a_panic_are_messages_and_the_board_stays() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("library"), "a file where the folder should be").unwrap();
    let mut window = Window::within(folder.into());
    let board = window.board();
    window.click("Dismiss");
    window.click("Save to the library");
    window.click("Save it");
    window.wait_for("Cannot write");
    assert_eq!(window.board(), board);

    let shared = &mut window.app_mut().shared;
    let mut job = shared.spawn::<()>(|_| panic!("a bug"));
    while job.is_running() {
        shared.finish(&mut job);
    }
    window.wait_for("Internal error, please report it: a bug");
}
