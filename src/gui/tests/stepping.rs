//! Stepping through a line, typing a board in, and finding commands.

use super::*;
use crate::gui::document::{Change, Source};

#[test]
fn the_next_move_is_said_and_a_move_of_ones_own_starts_a_branch() {
    let mut window = Window::new();
    window.open("1 2 3/0 5 6/4 7 8");
    window.click("Solve");
    window.wait_for("Move 1 of 3   Slide 4 up");
    window.click("Show the next three moves");
    assert!(window.shows("Slide 4 up; 7 left; 8 left"));
    window.click("Move 1: 4 up");
    window.press(Key::ArrowDown);
    assert!(window.shows("Proven shortest") && window.shows("1 step after move 1"));
    window.click("Follow: Solution");
    window.press(Key::ArrowRight);
    assert!(window.shows("Move 3 of 3   Slide 8 left"));
    window.click("Remove: Your moves");
    assert!(!window.shows("Follow: "));
}

#[test]
fn only_the_moves_in_view_are_laid_out_and_the_list_follows_the_board() {
    let mut window = Window::new();
    window.open("1 2/0 3");
    let (from, position) = (window.document().place(), window.document().position());
    let steps = crate::formats::moves::parse(position, &"LDRU".repeat(10_000), None).unwrap();
    window.app_mut().shared.send(Change::Lay {
        from,
        steps,
        source: Source::Pasted,
        takes_board: true,
    });
    window.settle();
    window.press(Key::End);
    window.press(Key::ArrowLeft);
    assert!(window.shows("Move 40,000 of 40,000") && window.shows("Move 40,000: "));
    assert!(window.harness.query_all_by_label_contains("Move ").count() < 200);
}

#[test]
fn typing_numbers_on_the_board_enters_a_puzzle() {
    let mut window = Window::new();
    let board = "5 1 2 4/9 13 3 7/14 0 6 15/10 12 11 8";
    window.type_text(board);
    assert_eq!(window.board().board, board);
    assert!(!window.shows("Type on"));
}

#[test]
fn the_palette_finds_a_command_and_says_why_one_cannot_be_done() {
    let mut window = Window::new();
    window.click("Patterns tab");
    for (query, sign) in [("next line", "There is no other line"), ("BESTS", "No games yet")] {
        window.press_with(Modifiers::COMMAND, Key::K);
        window.type_text(query);
        window.press(Key::Enter);
        window.wait_for(sign);
    }
}

#[test]
fn hints_are_off_for_the_next_puzzle() {
    let mut window = Window::new();
    window.open("1 2/0 3");
    window.press_with(Modifiers::CTRL, Key::H);
    window.wait_for("Hint: Slide 3 left");
    window.open("0 2/1 3");
    [Key::ArrowUp, Key::ArrowLeft].into_iter().for_each(|key| window.press(key));
    window.wait_for("Your first game of 2x2 tiles.");
}

#[test]
fn a_quick_solution_keeps_the_metric() {
    let mut window = Window::new();
    window.open("14 13 15 7/11 12 9 5/6 0 2 1/4 8 3 10");
    window.click("Multi-tile");
    window.choose("Algorithm", "Iterative deepening");
    window.type_into("Time limit", "10 ms");
    window.click("Solve");
    window.click("Find a quick solution");
    window.wait_for("Not proven");
    assert_eq!(window.document().finding().unwrap().run.metric, crate::Metric::MultiTile);
}

#[test]
fn options_for_tables_leave_with_the_tiles() {
    let mut window = Window::new();
    window.choose("Heuristic", "Patterns 7-8");
    window.click("More");
    assert!(window.shows("Mirror"));
    window.click("Load Klotski (L'Ane Rouge)");
    assert!(window.shows("Memory limit") && !window.shows("Mirror"));
}

#[test]
fn a_puzzle_of_another_family_is_counted_as_its_row_is() {
    let mut window = Window::new();
    window.click("Load Klotski (L'Ane Rouge)");
    window.click("Solve");
    window.wait_for("Move 1 of 81");
    window.click("Steps");
    window.click("Load Quzzle");
    assert_eq!(window.document().metric(), crate::Metric::Steps);
}

#[test]
fn a_right_click_in_the_library_renames_a_puzzle_without_opening_it() {
    let mut window = Window::new();
    window.wait_for("Load Gentle 8-puzzle");
    window.harness.get_by_label("Load Gentle 8-puzzle").click_secondary();
    window.click("Rename");
    window.type_into("Name", "Easy");
    window.click("Save it");
    window.wait_for("Load Easy");
    assert_eq!(window.document().name(), "15-puzzle");
}

#[test]
fn a_zoom_stops_where_the_layout_would_break() {
    let mut window = Window::new();
    window.harness.ctx.set_zoom_factor(3.0);
    window.settle();
    assert!(window.shows("make the window larger"));
    assert!((1.5..1.7).contains(&window.harness.ctx.zoom_factor()));
}

#[test]
fn no_two_controls_overlap_in_a_small_window() {
    let mut window = Window::new();
    window.open("1 2 3/0 5 6/4 7 8");
    window.click("Solve");
    window.wait_for("Proven shortest");
    for size in [[900.0, 440.0], [960.0, 540.0], [1_100.0, 620.0]] {
        // The harness keeps a margin of its own.
        window.harness.set_size(egui::Vec2::from(size) + egui::vec2(16.0, 16.0));
        window.settle();
        let names = [
            "Move",
            "Edit",
            "Shuffle",
            "Hint",
            "Undo",
            "Export",
            "Board",
            "To the start",
            "Position in the moves",
            "Speed",
            "Solve",
            "Time limit",
            "More",
            "Menu",
            "Find a command",
            "Patterns tab",
            "Copy the moves",
            "Unfold the pages",
        ];
        let rects = names
            .map(|name| window.harness.get_all_by_label(name).last().unwrap().rect().shrink(0.5));
        for (index, rect) in rects.iter().enumerate() {
            assert!(window.harness.ctx.content_rect().contains_rect(*rect), "{}", names[index]);
            let other = rects[..index].iter().position(|other| other.intersects(*rect));
            assert_eq!(other.map(|other| names[other]), None, "{} at {size:?}", names[index]);
        }
    }
}
