//! Menus of the values that also have names on the command line.

use std::fmt::Display;

use egui::Ui;

use super::{Entry, Menu};
use crate::gui::names;

/// Returns whether the value changed.
pub fn choice<T: Copy + PartialEq + Display>(
    ui: &mut Ui,
    label: &str,
    value: &mut T,
    all: &[T],
    width: f32,
) -> bool {
    let entries = || all.iter().map(|&one| Entry::new(one, names::plain(one))).collect();
    let picked = Menu::new(label, names::plain(*value), width).show(ui, entries);
    picked.is_some_and(|picked| std::mem::replace(value, picked) != picked)
}

/// A [`choice`] that may be left open.
pub fn optional_choice<T: Copy + Display>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    all: &[T],
) {
    let text = |value: Option<T>| value.map_or("As found".to_owned(), names::plain);
    let all = std::iter::once(None).chain(all.iter().copied().map(Some));
    let entries = || all.map(|one| Entry::new(one, text(one))).collect();
    *value = Menu::new(label, text(*value), 132.0).show(ui, entries).unwrap_or(*value);
}
