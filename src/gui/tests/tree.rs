use super::*;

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
    assert!(window.board().board == "2 8 3/1 6 4/7 0 5" && window.shows("1 expanded"));
    window.click("Start here");
    assert_eq!(window.board().board, "2 8 3/1 0 4/7 6 5");
    window.wait_for("because f = 0 + 4 = 4 is the lowest");
    ["Solve tab", "Undo", "Tree tab"].into_iter().for_each(|label| window.click(label));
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

    let mut window = window.restart();
    window.click("Tree tab");
    let menu = window.harness.get_by_label("Heuristic of the second search");
    assert_eq!(menu.value().as_deref(), Some("Misplaced pieces"));
    window.wait_until("a tree", |window| {
        window.harness.query_all_by_label_contains(" made").count() == 2
    });
    window.click("Export");
    let folder = window.harness.get_by_label("Save to").value().unwrap();
    assert_eq!(std::path::Path::new(&folder), window.folder.path().join("tree.svg"));
}
