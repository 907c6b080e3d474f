//! The list of keys, on F1.

use egui::Ui;

use super::widgets;

const KEYS: [(&str, &[(&str, &str)]); 3] = [
    (
        "Anywhere",
        &[
            ("F1", "This list"),
            ("F5", "Present the board or the tree; F5 or Esc ends that"),
            ("F6, F7, F8", "Fold the left, lower or right panel"),
            ("Ctrl+1 to 4", "The tabs"),
            ("Ctrl+Z, Ctrl+Y", "Undo, redo"),
            ("Ctrl+plus, minus, 0", "Make everything larger, smaller or as it was"),
            ("Tab", "The next control"),
        ],
    ),
    (
        "Solve",
        &[
            ("Ctrl+Enter, Esc", "Solve, cancel"),
            ("Right, Left", "The next and the previous move of a solution"),
            ("Space, Home, End", "Play or pause the moves, and jump"),
            ("Comma, full stop", "Step through any line of moves"),
            ("Arrows", "Slide a tile or the chosen block; in an editor, move the cursor"),
            ("Enter", "In an editor, begin and end a drag at the cursor"),
            ("A letter", "Choose that block, or name that peg"),
            ("Ctrl+N, O, S, E, M", "New, Open, Save, Export, Check moves"),
            ("Ctrl+R, Ctrl+H", "Shuffle, hint"),
        ],
    ),
    (
        "Tree",
        &[
            ("Right, Left", "One expansion forward or back"),
            ("Space, B, End, Home", "Play; to the next bound, the goal or the start"),
            ("Shift+arrows, plus, minus", "Pan and zoom"),
            ("F", "Fold the subtree of the clicked node"),
        ],
    ),
];

/// Returns whether it closes.
pub(super) fn show(ui: &Ui) -> bool {
    widgets::dialog(ui, "Keys", 600.0, |ui| {
        egui::Grid::new("keys").spacing([16.0, 3.0]).min_row_height(18.0).show(ui, |ui| {
            for (title, keys) in KEYS {
                ui.colored_label(super::theme::Palette::of(ui).accent, title);
                ui.end_row();
                keys.iter().for_each(|(key, action)| {
                    ui.weak(*key);
                    ui.label(*action);
                    ui.end_row();
                });
            }
        });
        if cfg!(target_os = "macos") {
            widgets::caption(ui, "Ctrl is Cmd.");
        }
        ui.input(|input| input.key_pressed(egui::Key::F1))
    })
}
