//! Turns keys into actions, and lists them on F1.

use egui::{Key, KeyboardShortcut, Modifiers, Ui};

use crate::gui::action::{Action, Definition, Group, SolveAction, Tab, WindowAction};
use crate::gui::document::Document;
use crate::gui::shared::Shared;
use crate::gui::theme::Text;
use crate::gui::widgets;

/// Keys whose meaning depends on what is under them, and which are therefore no actions.
const ON_THE_BOARD: &[(&str, &str)] = &[
    ("Next and last move of a solution", "Right, Left"),
    ("Slide a tile or the chosen block", "Arrows"),
    ("Choose a block, or name a peg", "A letter"),
    ("Type a tile puzzle in", "Numbers"),
    ("Drag in an editor", "Arrows, Enter"),
];
const IN_THE_TREE: &[(&str, &str)] = &[
    ("One expansion forward or back", "Right, Left"),
    ("Play; to the next bound", "Space; B"),
    ("To the goal or the start", "End, Home"),
    ("Pan and zoom", "Shift+arrows, +, −"),
    ("Fold the clicked node", "F"),
    ("The quiz's next question", "N"),
];
const ANYWHERE: &[(&str, &str)] = &[
    ("The next control", "Tab"),
    ("Confirm or close a dialog", "Ctrl+Enter, Esc"),
    ("Larger, smaller, as it was", "Ctrl and +, −, 0"),
];

pub fn take(ui: &Ui, tab: Tab, document: &Document, shared: &mut Shared) {
    if shared.folds.is_presenting && widgets::shortcut(ui, Modifiers::NONE, Key::Escape) {
        shared.send(Action::from(WindowAction::Present));
    }
    // From the end, since egui takes Ctrl+Shift+Z for Ctrl+Z too, and Redo is listed after Undo.
    for Definition { action, keys, .. } in Action::all().iter().rev() {
        let is_elsewhere = tab != Tab::Solve && matches!(action, Action::Solve(_));
        // Keys that a drawing has no use for are answered with the reason.
        let is_taken = |keys: &&KeyboardShortcut| {
            let is_spare = keys.modifiers.any() && keys.logical_key != Key::Enter;
            (is_spare || action.obstacle(document).is_none()) && are_free(ui, *action, keys)
        };
        for keys in keys.iter().filter(|_| !is_elsewhere).filter(is_taken) {
            let count = ui.input_mut(|i| i.count_and_consume_key(keys.modifiers, keys.logical_key));
            (0..count).for_each(|_| shared.send(*action));
        }
    }
}

/// A dialog has all keys, a text field those that edit text, and any other control the bare ones.
fn are_free(ui: &Ui, action: Action, keys: &KeyboardShortcut) -> bool {
    use Key::{Comma, End, Home, Period, Space};
    match action {
        _ if matches!(keys.logical_key, Space | Comma | Period | Home | End) => {
            let is_board = |id| id == egui::Id::unique("Board");
            widgets::keys_are_free(ui) && ui.memory(|memory| memory.focused().is_none_or(is_board))
        }
        Action::Solve(SolveAction::Undo | SolveAction::Redo | SolveAction::Cancel) => {
            widgets::is_free(ui, keys.logical_key)
        }
        Action::Solve(_) | Action::Window(_) => {
            ui.memory(|memory| memory.top_modal_layer().is_none())
        }
    }
}

/// Returns whether it closes.
pub fn show_list(ui: &Ui) -> bool {
    widgets::dialog(ui, "Keys", 900.0, |ui| {
        ui.columns_const(|[left, middle, right]| {
            actions(left, Group::Puzzle);
            actions(left, Group::Solving);
            fixed(left, "Anywhere", ANYWHERE);
            actions(middle, Group::Moves);
            fixed(middle, "On the board", ON_THE_BOARD);
            actions(right, Group::Window);
            fixed(right, "In the tree", IN_THE_TREE);
        });
        ui.input(|input| input.key_pressed(Key::F1))
    })
}

fn actions(ui: &mut Ui, group: Group) {
    widgets::section(ui, group.name());
    for own in Action::all().iter().filter(|own| own.group == group && !own.keys.is_empty()) {
        entry(ui, &own.title, &own.keys_text(ui.ctx()));
    }
}

fn fixed(ui: &mut Ui, title: &str, entries: &[(&str, &str)]) {
    widgets::section(ui, title);
    let command = if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" };
    entries.iter().for_each(|(title, keys)| entry(ui, title, &keys.replace("Ctrl", command)));
}

fn entry(ui: &mut Ui, title: &str, keys: &str) {
    egui::Sides::new().height(16.0).shrink_left().truncate().show(
        ui,
        |ui| ui.label(Text::Small.of(title)),
        |ui| {
            ui.add_space(12.0);
            ui.label(Text::Small.of(keys).weak())
        },
    );
}
