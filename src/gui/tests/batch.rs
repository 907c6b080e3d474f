use super::*;

#[test]
fn from_plan_to_chart_and_back_to_a_board() {
    let mut window = Window::new();
    window.click("Batch tab");
    window.click("Remove source 1");
    assert!(window.shows("The plan has no puzzles"));
    window.click("Add puzzles");
    window.click("From a file or text…");
    window.type_into(
        "Puzzle text",
        "name,board,length\nnear,1 2 3/4 5 6/0 7 8,2\nfar,7 2 4/5 0 6/8 3 1,22\n",
    );
    window.wait_for("2 puzzles");
    window.click("Add them");
    window.click("Add puzzles");
    window.click("Taylor's 15-puzzles");
    window.click("Choose solvers in a grid");
    window.click("A* + Patterns 7-8");
    window.click("IDA* + Patterns 7-8");
    window.click("Use 6 solvers");
    window.click("Remove source 2");
    window.click("Save the plan");
    window.click("Save it");
    let folder = window.folder.path().join("out");
    window.type_into("Results folder", &folder.to_string_lossy());
    window.click("Run the batch");
    window.wait_for("12 of 12 done, 4 skipped");
    assert!(
        window.shows("4 results disagree!")
            && window.shows("Chart of mean nodes expanded by solution length")
    );
    window.wait_for("Run again");
    window.click("7 remarks");
    window.wait_for(": Patterns 7-8 is for 4x4 boards");
    assert!(window.shows("tick “Start, then goal”") && !window.shows("--pair"));
    window.click("7 remarks");

    let charts = [
        "Each run by length",
        "One against another",
        "Solved against time",
        "Error of the estimate",
    ];
    for chart in charts.into_iter().chain(["Histogram of lengths", "Box plots"]) {
        window.choose("Chart", chart);
    }
    window.wait_for("Chart of nodes expanded by solver");
    for (name, start) in
        [("chart.png", &b"\x89PNG"[..]), ("chart.svg", b"<svg"), ("chart.pdf", b"%PDF")]
    {
        window.click("Export the chart");
        window.type_into("Save to", &folder.join(name).to_string_lossy());
        window.click("Save the file");
        window.wait_for(name);
        assert!(std::fs::read(folder.join(name)).unwrap().starts_with(start));
    }

    let mut window = window.restart();
    window.click("Batch tab");
    assert!(window.shows("Remove solver 6"), "the plan is remembered");
    window.click("Open Batch");
    window.click("By length");
    window.wait_for("Total time");
    window.click("Rows");
    window.click("Sort by Length");
    window.click("far");
    assert_eq!(window.board().board, "7 2 4/5 0 6/8 3 1");
    assert!(window.shows("Proven shortest"));
    window.click("To the end");
    assert!(window.shows("Solved in 20 steps"));
}

#[test]
fn one_run_can_be_skipped_and_the_batch_cancelled() {
    let mut window = Window::new();
    window.click("Batch tab");
    window.click("Remove source 1");
    window.click("Add puzzles");
    window.click("Korf and Felner's 24-puzzles");
    window.type_into("Time limit", " ");
    window.click("Run the batch");
    window.wait_for("; now 1");
    window.click("Skip this one");
    window.wait_for("1 of 200 done");
    window.click("Cancel");
    window.wait_for("Resume, 1 of 200");
    assert!(window.shows("1 of 200 done") && window.shows("Cancelled"));

    window.click("Save the plan");
    window.type_into("Name", "Renamed");
    window.click("Save it");
    window.wait_for("Resume, 1 of 200");
    let mut window = window.restart();
    window.click("Batch tab");
    window.wait_for("Open Batch, unfinished at 1 of 200");
    // Another plan gets another folder, and this one finds its own again.
    window.type_into("Time limit", "5 h");
    window.wait_for("Run the batch");
    window.type_into("Time limit", " ");
    for label in ["Resume, 1 of 200", "Skip this one"] {
        window.click(label);
        window.wait_for("; now 1");
    }
    window.wait_for("2 of 200 done");
    window.click("Cancel");
    let folders =
        |window: &Window| std::fs::read_dir(window.home().data.join("batches")).unwrap().count();
    window.wait_for("Resume, 2 of 200");
    assert_eq!(folders(&window), 1);
    window.click("Start afresh");
    window.wait_for("0 of 200 done");
    assert_eq!(folders(&window), 2);
}

#[test]
fn a_filter_and_hidden_series_reach_the_report_and_the_export() {
    let mut window = Window::new();
    window.click("Batch tab");
    window.click("Run the batch");
    window.wait_for("Run again");
    window.click("Filter");
    window.harness.get_by_role_and_label(egui::Role::CheckBox, "A* + Linear conflict").click();
    window.click("Filter");
    window.wait_for("52 of 52 done · Without 1 solver");
    window.click("By puzzle");
    window.choose("Ratios", "Ratios to IDA* + Linear conflict");
    window.wait_for("Ratios are to IDA* + Linear conflict.");

    let folder = window.folder.path().to_owned();
    window.click("Show IDA* + Manhattan distance");
    window.click("Export the chart");
    window.wait_for("Preview of the file");
    window.type_into("Title", "Figure 1");
    window.click("Slide");
    window.type_into("Save to", &folder.join("figure.svg").to_string_lossy());
    window.click("Save the file");
    window.wait_for("figure.svg");
    let svg = std::fs::read_to_string(folder.join("figure.svg")).unwrap();
    assert!(svg.contains(r#"width="960" height="540""#) && svg.contains(">Figure 1</text>"));
    let named = ["A* + Manhattan", "A* + Linear", "IDA* + Manhattan", "IDA* + Linear"];
    assert_eq!(named.map(|name| svg.contains(&format!(">{name}"))), [true, false, false, true]);

    window.click("Report");
    window.type_into("Report folder", &folder.join("paper").to_string_lossy());
    window.click("Write the report");
    window.wait_for("The report is written");
    let grid =
        std::fs::read_to_string(folder.join("paper/table-by-puzzle-nodes-expanded.md")).unwrap();
    assert!(
        grid.contains("*Without 1 solver. ")
            && grid.contains("Ratios are to IDA\\* + Linear conflict."),
        "{grid}"
    );
}

#[test]
fn the_grid_offers_what_fits_and_an_empty_tab_the_ready_made_plans() {
    let mut window = Window::new();
    window.click("Batch tab");
    window.click("Choose solvers in a grid");
    window.wait_for("Greedy best-first + Misplaced pieces");
    assert!(
        !window.shows("Patterns 7-8") && !window.shows("Disc groups") && !window.shows("NBS +")
    );
    for label in
        ["All searches", "NBS + Manhattan distance", "Usual", "Tick all with Linear conflict"]
    {
        window.click(label);
    }
    window.click("Use 9 solvers");

    window.click("Add puzzles");
    for label in ["Generated…", "Of exact lengths", "Add them"] {
        window.click(label);
    }
    assert!(window.shows("100 3x3 boards of each length from 4 to 24 in steps of 4"));
    window.click("Change source 2");
    window.type_into("Last length", "36");
    window.wait_for("No 3x3 board takes 36 steps");
    window.type_into("Last length", "28");
    window.click("Change them");
    assert!(window.shows("from 4 to 28") && window.shows("2 sources"));
    window.click("Towers of Hanoi: 3 to 12 discs");
    assert!(window.shows("2 solvers") && window.shows("Bring back your unsaved plan"));
}
