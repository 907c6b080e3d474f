//! An action as a button or a menu's item, with its icon, its keys and its reason to be disabled.

use egui::Ui;

use super::action::Action;
use super::document::Document;
use super::names;
use super::shared::Shared;
use super::widgets::{self, Button};

/// `style` makes the button from the action's title.
pub(super) fn action_button(
    ui: &mut Ui,
    action: impl Into<Action>,
    document: &Document,
    shared: &mut Shared,
    style: impl FnOnce(&str) -> Button,
) -> egui::Response {
    let own = action.into().definition();
    let tip = match own.keys_text(ui.ctx()) {
        keys if keys.is_empty() => own.title.clone(),
        keys => format!("{} ({keys})", own.title),
    };
    let button = style(&own.title).icon(own.icon).tip(tip);
    let response = button.unless(own.action.obstacle(document)).show(ui);
    if response.clicked() {
        shared.send(own.action);
    }
    response
}

/// The style of a button that shows only its icon.
pub(super) fn symbol(title: &str) -> Button {
    Button::plain(title).compact(true)
}

pub(super) fn action_item(
    ui: &mut Ui,
    action: impl Into<Action>,
    document: &Document,
    shared: &mut Shared,
) {
    let own = action.into().definition();
    let obstacle = own.action.obstacle(document);
    let item = ui.add_enabled(obstacle.is_none(), |ui: &mut Ui| {
        widgets::menu_item(ui, Some(own.icon), &own.title, &own.keys_text(ui.ctx()))
    });
    if item.on_disabled_hover_text(names::sentence(obstacle.unwrap_or_default())).clicked() {
        shared.send(own.action);
    }
}
