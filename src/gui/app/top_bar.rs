//! The bar with the tabs, the way to the palette, the panels' switches and the menu.

use egui::{Align, Align2, Layout, Panel, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use crate::gui::action::{Action, Group, Tab, WindowAction};
use crate::gui::action_button::{action_button, action_item, symbol};
use crate::gui::document::Document;
use crate::gui::folds::Edge;
use crate::gui::shared::Shared;
use crate::gui::theme::{self, CONTROL, GAP, ICON, INSET, Palette, RADIUS, TOP_BAR, Text};
use crate::gui::widgets::{self, Button, Icon, Segment};
use crate::store::Theme;

const FINDER_WIDTH: f32 = 248.0;
/// With the bar's margin, it puts the first tab over the edge of the library.
const NAME_WIDTH: f32 = 232.0;

pub fn show(ui: &mut Ui, current: Tab, document: &Document, shared: &mut Shared) {
    let bar = Panel::top("top").exact_size(TOP_BAR).frame(theme::bar_frame(ui));
    bar.show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            if ui.available_width() > 800.0 {
                name(ui);
            }
            for tab in Tab::ALL {
                let turn = Action::from(WindowAction::Turn(tab));
                if widgets::tab(ui, Some(turn.definition().icon), tab.name(), tab == current)
                    .clicked()
                {
                    shared.send(turn);
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| tools(ui, document, shared));
        })
    });
}

fn name(ui: &mut Ui) {
    let width = if theme::is_roomy(ui) { NAME_WIDTH } else { NAME_WIDTH / 2.0 };
    let (_, rect) = ui.allocate_space(vec2(width, CONTROL));
    let (left, font) = (rect.left_center() + vec2(GAP, 0.0), Text::Figure.font());
    ui.painter().text(left, Align2::LEFT_CENTER, "Slidebench", font, Palette::of(ui).accent);
}

/// From right to left.
fn tools(ui: &mut Ui, document: &Document, shared: &mut Shared) {
    let button = Button::symbol(Icon::Menu, "Menu").weak().show(ui);
    widgets::actions(&button, |ui| menu(ui, document, shared));
    for (edge, side) in [(Edge::Right, "right"), (Edge::Bottom, "lower"), (Edge::Left, "left")] {
        let Some(is_open) = shared.folds.shown(edge) else { continue };
        let name = format!("{} the {side} panel", if is_open { "Fold" } else { "Unfold" });
        action_button(ui, WindowAction::Fold(edge), document, shared, |_| symbol(&name).weak());
    }
    if ui.available_width() < FINDER_WIDTH {
        action_button(ui, WindowAction::FindCommand, document, shared, |title| {
            symbol(title).weak()
        });
    } else if finder(ui).clicked() {
        shared.send(Action::from(WindowAction::FindCommand));
    }
}

/// What has a control of its own always in view is left to that, and to the palette.
fn menu(ui: &mut Ui, document: &Document, shared: &mut Shared) {
    ui.set_width(280.0);
    let themes = [(Theme::System, "System"), (Theme::Light, "Light"), (Theme::Dark, "Dark")];
    let icon = |theme| Action::from(WindowAction::Theme(theme)).definition().icon;
    let themes = themes.map(|(theme, name)| Segment::new(theme, name).icon(icon(theme)));
    ui.vertical_centered(|ui| widgets::segments(ui, &mut shared.preferences.theme, themes));
    for group in [Group::Puzzle, Group::Solving, Group::Window] {
        widgets::menu_heading(ui, group.name());
        for own in Action::all().iter().filter(|own| own.group == group) {
            if !matches!(own.action, Action::Window(WindowAction::Turn(_) | WindowAction::Fold(_)))
            {
                action_item(ui, own.action, document, shared);
            }
        }
    }
}

/// A button that looks like the field that it opens.
fn finder(ui: &mut Ui) -> egui::Response {
    let own = Action::from(WindowAction::FindCommand).definition();
    let (rect, response) = ui.allocate_exact_size(vec2(FINDER_WIDTH, CONTROL), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &own.title));
    let (palette, edge) = (Palette::of(ui), ui.style().interact(&response).bg_stroke);
    ui.painter().rect(rect, RADIUS, palette.field, edge, StrokeKind::Inside);
    let (inner, weak) = (rect.shrink2(vec2(INSET, 0.0)), palette.weak);
    widgets::paint_icon(ui, inner.left_center() + vec2(ICON / 2.0, 0.0), own.icon, ICON, weak);
    let left = inner.left_center() + vec2(ICON + GAP, 0.0);
    ui.painter().text(left, Align2::LEFT_CENTER, &own.title, Text::Body.font(), weak);
    let keys = own.keys_text(ui.ctx());
    ui.painter().text(inner.right_center(), Align2::RIGHT_CENTER, keys, Text::Small.font(), weak);
    widgets::focus_ring(ui, &response);
    response
}
