//! One puzzle in the library's list, and its menu.

use egui::{Popup, Rect, Ui, UiBuilder, vec2};

use super::item::Item;
use crate::gui::board::{self, Look};
use crate::gui::theme::{CONTROL, GAP, Palette, RADIUS};
use crate::gui::widgets::{self, Button, Icon};

#[derive(Clone, Copy)]
pub enum Choice {
    Open,
    Rename,
    Copy,
    Delete,
}

pub fn show(ui: &mut Ui, item: &Item, is_open: bool) -> Option<Choice> {
    let picture = |ui: &Ui, area| {
        item.puzzle.iter().for_each(|puzzle| board::paint(ui, area, puzzle, &Look::default()))
    };
    let row = widgets::list_row(ui, &item.name, &item.summary(), is_open, picture);
    let row = row.accessible_name(format!("Load {}", item.name));
    let mut choice = Popup::context_menu(&row).show(menu).and_then(|shown| shown.inner);
    // The keyboard has no right click, so the open puzzle has a button for its menu.
    if is_open {
        let size = vec2(CONTROL - GAP, CONTROL);
        let place =
            Rect::from_center_size(row.rect.right_center() - vec2(size.x / 2.0 + 2.0, 0.0), size);
        ui.painter().rect_filled(place.expand2(vec2(0.0, 4.0)), RADIUS, Palette::of(ui).selected);
        let button =
            Button::symbol(Icon::EllipsisVertical, "Rename or delete").width(size.x).weak();
        let button = button.show(&mut ui.new_child(UiBuilder::new().max_rect(place)));
        choice = widgets::actions(&button, menu).flatten().or(choice);
    }
    let row = row.on_hover_text(format!("{}\n{}", item.name, item.credit).trim_end());
    row.clicked().then_some(Choice::Open).or(choice)
}

fn menu(ui: &mut Ui) -> Option<Choice> {
    ui.spacing_mut().item_spacing.y = 0.0;
    let items = [
        (Choice::Open, Icon::FolderOpen, "Open at its start"),
        (Choice::Rename, Icon::Pencil, "Rename"),
        (Choice::Copy, Icon::Copy, "Copy as text"),
        (Choice::Delete, Icon::Trash2, "Delete"),
    ];
    items.into_iter().fold(None, |chosen, (choice, icon, text)| {
        widgets::menu_item(ui, Some(icon), text, "").clicked().then_some(choice).or(chosen)
    })
}
