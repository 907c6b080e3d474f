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
    window.click("Tick several…");
    window.click("Patterns 7-8");
    window.click("Use these 6 solvers");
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
    window.wait_for("Run the batch");
    window.click("7 remarks");
    window.wait_for(": Patterns 7-8 is for 4x4 boards");
    assert!(window.shows("tick “Start, then goal”") && !window.shows("--pair"));
    window.click("7 remarks");

    for chart in ["Each run by length", "Solved against time", "Histogram of lengths", "Box plots"]
    {
        window.choose("Chart", chart);
    }
    window.wait_for("Chart of nodes expanded by solver");
    for (name, start) in [("chart.png", &b"\x89PNG"[..]), ("chart.svg", b"<svg")] {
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
    window.wait_for("Run the batch");
    assert!(window.shows("1 of 200 done") && window.shows("Cancelled"));
}
