//! What Export writes.

use super::*;

#[test]
fn export_asks_before_replacing_and_open_reads_it_back() {
    let mut window = Window::new();
    let (board, path) = (window.board(), window.folder.path().join("out.txt"));
    std::fs::write(&path, "precious").unwrap();
    window.click("Export");
    window.type_into("Save to", &path.to_string_lossy());
    window.click("Save the file");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    window.click("Replace the file");
    window.wait_for("Saved ");
    window.click("Load Gentle 8-puzzle");
    window.click("Open");
    window.click("From a file");
    window.type_into("File", &path.to_string_lossy());
    window.click("Open this puzzle");
    assert_eq!(window.board(), board);
}

#[test]
fn export_writes_what_the_ending_names() {
    let mut window = Window::new();
    window.open("1 2/0 3");
    window.press(Key::ArrowLeft);
    for (label, file, start) in
        [("GIF", "a.gif", "GIF89a"), ("Web page", "a.html", "<!doctype"), ("Text", "a.txt", "1 2")]
    {
        let folder = window.folder.path().to_owned();
        window.click("Export");
        window.type_into("Save to", &folder.join("a.png").to_string_lossy());
        window.click(label);
        window.click("Save the file");
        window.wait_until(file, |window| folder.join(file).exists() && !window.shows("To a file"));
        assert!(std::fs::read(folder.join(file)).unwrap().starts_with(start.as_bytes()));
    }
}

#[test]
fn an_exported_page_has_its_title_and_the_proven_length() {
    let mut window = Window::new();
    window.open("4 1 3/7 2 6/5 8 0");
    window.click("Solve");
    window.wait_for("Move 1 of 8");
    let file = window.folder.path().join("a.html");
    window.click("Export");
    window.type_into("Save to", &file.to_string_lossy());
    window.click("With the moves");
    window.type_into("Title", "Week 3");
    window.click("Save the file");
    window.wait_until("the page", |window| file.exists() && !window.shows("To a file"));
    let page = std::fs::read_to_string(file).unwrap();
    assert!(page.contains("<title>Week 3</title>") && page.contains("shortest: 8 steps"));
    assert!(page.contains("\"demonstration\":null"));
}
