use super::*;
use crate::store::{self, History};

#[test]
fn create_shuffle_save_load_solve_step_and_delete() {
    let mut window = Window::new();
    window.click("New");
    window.harness.get_by_label("Width").set_value_accesskit(3.0);
    window.harness.get_by_label("Height").set_value_accesskit(3.0);
    window.click("Snail");
    window.click("Solved");
    window.click("Create");
    let solved = window.board();
    assert_eq!((solved.board.as_str(), solved.goal.as_str()), ("1 2 3/8 0 4/7 6 5", "snail"));

    window.click("Shuffle options");
    window.click("Set seed");
    window.press(Key::Escape);
    window.click("Shuffle");
    window.wait_until("a shuffle", |window| window.board() != solved);
    let shuffled = window.board();
    window.click("Save to the library");
    window.type_into("Name", "../Mine");
    window.click("Save it");
    window.wait_for("Load ../Mine");
    window.click("Save to the library");
    window.click("Save it");
    window.wait_for("That name is taken");
    window.click("Close");

    window.click("Load Gentle 8-puzzle");
    assert_ne!(window.board(), shuffled);
    window.click("Load ../Mine");
    assert_eq!(window.board(), shuffled);

    window.click("Solve");
    window.wait_for("Proven shortest");
    window.click("Step forward");
    assert_ne!(window.board(), shuffled);
    window.click("Step back");
    assert_eq!(window.board(), shuffled);
    window.click("Play the moves");
    window.wait_for("Solved in");
    assert_eq!(window.board(), solved);

    window.click("Rename or delete");
    window.click("Delete");
    window.click("Delete it");
    window.wait_until("the deletion", |window| !window.shows("Load ../Mine"));
    let library = store::library(&window.home());
    assert!(library.list().iter().all(|stored| stored.name() != "../Mine"));
    window.click("Bring back ../Mine");
    window.click("Load ../Mine");
    assert_eq!(window.board(), shuffled);
}

#[test]
fn cancel_and_the_time_limit_give_a_bound_and_offer_a_quick_solution() {
    let mut window = Window::new();
    window.open(HARD);
    window.choose("Algorithm", "IDA*");
    window.choose("Heuristic", "Manhattan distance");
    window.click("Solve");
    window.wait_for("proven bound");
    window.click("Shuffle options");
    assert!(window.shows("Random moves"));
    window.press(Key::Escape);
    assert!(!window.shows("Random moves"));
    window.click("Cancel");
    window.wait_for("It takes at least");
    assert!(window.shows("Cancelled"));

    window.type_into("Time limit", "0.05");
    window.click("Solve");
    window.click("Find a quick solution");
    window.wait_for("Not proven");
    let history = History::new(&window.home());
    window.wait_until("three runs", |_| history.latest(9).len() == 3);
    let statuses: Vec<_> = history.latest(9).into_iter().map(|run| run.unwrap().status).collect();
    assert_eq!(statuses, ["solved", "time-limit", "cancelled"]);
}

#[test]
fn a_result_is_never_shown_against_another_board() {
    let mut window = Window::new();
    window.open(HARD);
    window.choose("Algorithm", "IDA*");
    window.choose("Heuristic", "Manhattan distance");
    window.click("Solve");
    window.press(Key::ArrowUp);
    assert!(window.shows("proven bound"), "a move of the user's own does not stop it");
    window.click("Shuffle");
    window.wait_for("The board changed");
    let history = History::new(&window.home());
    window.wait_until("its record", |_| history.latest(9).len() == 1);
    assert!(!window.shows("proven bound") && !window.shows("It takes at least"));

    window.open("1 2 3/4 5 6/0 7 8");
    window.click("Solve");
    window.wait_for("Proven shortest");
    window.open("1 2 3/4 5 6/7 0 8");
    assert!(!window.shows("Proven shortest"));
    window.click("Undo");
    assert!(window.shows("Proven shortest") && window.shows("Move 1 of 2"));
    window.click("Redo");
    assert_eq!(window.board().board, "1 2 3/4 5 6/7 0 8");
}

#[test]
fn the_best_solution_so_far_plays_while_the_proof_goes_on_and_outlasts_a_cancel() {
    let mut window = Window::new();
    window.open(HARD);
    let start = window.board();
    window.choose("Heuristic", "Manhattan distance");
    window.click("Solve");
    window.wait_for("Best so far");
    window.click("Plots");
    window.wait_for("Chart of length by search time");
    window.wait_for("Proof ends in");
    window.click("To the end");
    assert!(window.shows("Solved in") && window.shows("Best so far"));
    window.click("Cancel");
    window.wait_for("Cancelled");
    assert!(window.shows("A shorter one may exist. It takes at least"));
    window.click("To the start");
    assert_eq!(window.board(), start);
    window.click("To the end");
    assert!(window.shows("Solved in"));
}

#[test]
fn plots_heuristics_compare_and_explore_show_their_figures() {
    let mut window = Window::new();
    window.open("7 2 4/5 0 6/8 3 1");
    window.choose("Algorithm", "NBS");
    window.click("Solve");
    window.click("Plots");
    window.wait_for("Chart of nodes expanded by bound");
    for (plot, chart) in [
        ("By depth", "expanded by depth"),
        ("Over time", "depth by expansions"),
        ("Estimate", "estimate by moves left"),
    ] {
        window.click(plot);
        assert!(window.shows(chart), "{plot}");
    }
    window.click("Heuristics");
    window.wait_for("Manhattan distance: 14");
    assert!(window.shows("True distance: 20"));
    window.click("Compare");
    window.click("Choose…");
    for heuristic in ["Manhattan distance", "Linear conflict", "Misplaced pieces"] {
        window.click(&format!("Greedy best-first + {heuristic}"));
    }
    window.click("Done");
    window.click("Run 9 solvers");
    window.wait_until("the last solver", |window| window.shows("Run 9 solvers"));
    window.click("Nodes");
    assert!(window.shows("Chart of nodes expanded by solver"));
    for (view, across) in [("By bound", "bound"), ("By depth", "depth")] {
        window.click(view);
        assert!(window.shows(&format!("Chart of nodes expanded by {across}")));
        assert!(
            window.shows("Show A* + Linear conflict")
                && window.shows("Show IDA* + Linear conflict")
        );
    }
    window.click("State space");
    window.wait_for("181,440 positions; the hardest takes 31 steps");
    window.click("Go to the hardest");
    assert_eq!(window.document().name(), "Pasted puzzle, hardest start");
    window.wait_for("181,440 positions");
}

#[test]
fn an_idle_window_stops_repainting_on_every_tab() {
    let mut window = Window::new();
    for tab in ["Tree tab", "Batch tab", "Patterns tab", "Solve tab"] {
        window.click(tab);
        let is_idle = |window: &Window| {
            window
                .harness
                .output()
                .viewport_output
                .values()
                .all(|v| v.repaint_delay == Duration::MAX)
        };
        window.wait_until("an idle window", is_idle);
    }
}

#[test]
fn all_shortest_solutions_are_hinted_and_browsed() {
    let mut window = Window::new();
    window.open("0 3/2 1");
    window.click("Hint");
    window.wait_until("both moves", |window| window.shows("3 left") && window.shows("2 up"));
    window.click("Solve");
    window.click("Find all shortest solutions");
    window.wait_for("2 shortest solutions, with 2 first moves");
    assert!(window.shows("3 left") && window.shows("2 up"));
    let starts_left = window.shows("Move 1: 3 left");
    window.harness.get_by_role_and_label(egui::Role::Slider, "Which solution").focus();
    let mut seen = Vec::new();
    for key in [Key::ArrowRight, Key::ArrowLeft] {
        window.settle();
        window.press(key);
        seen.push(window.shows("Move 1: 3 left"));
    }
    assert!(seen.contains(&!starts_left) && window.shows("Proven shortest"), "{seen:?}");
}

#[test]
fn the_goal_editor_greys_tiles_out_and_brings_them_back() {
    let mut window = Window::new();
    window.open("4 1 3/7 2 6/5 8 0");
    ["Edit", "Goal", "Grey out"].into_iter().for_each(|label| window.click(label));
    let click = |window: &mut Window, cells: std::ops::Range<usize>| {
        for cell in cells {
            let point = window.cell("Board", crate::testing::size("3x3"), cell);
            window.stroke(&[point]);
        }
    };
    click(&mut window, 3..9);
    assert_eq!(window.board().goal, "1 2 3/? ? ?/? ? ?");
    window.click("Solve");
    window.wait_for("Move 1 of 6");
    ["Edit", "Goal", "Grey out"].into_iter().for_each(|label| window.click(label));
    click(&mut window, 3..9);
    assert_eq!(window.board().goal, "last");
}

#[test]
fn the_preview_takes_two_boards_for_a_start_and_its_goal_when_asked() {
    let mut window = Window::new();
    window.harness.event(egui::Event::Paste("1 2 3\n4 0 5\n\n1 0 3\n4 2 5".to_owned()));
    window.click("Start, then goal");
    window.wait_for("1 0 3/4 2 5");
    window.click("Open this puzzle");
    assert_eq!([window.board().board, window.board().goal], ["1 2 3/4 0 5", "1 0 3/4 2 5"]);
}
