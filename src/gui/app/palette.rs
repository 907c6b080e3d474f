//! Finds any action by a few letters of its name.

use egui::{Align2, Key, Modifiers, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::gui::action::{Action, Definition, WindowAction};
use crate::gui::document::Document;
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, GAP, ICON, INSET, PADDING, Palette, TOP_BAR, Text};
use crate::gui::{names, widgets};

const WIDTH: f32 = 520.0;
const ROWS_IN_VIEW: f32 = 11.0;

#[derive(Default)]
pub struct CommandPalette {
    query: String,
    /// The row that Enter would pick.
    cursor: usize,
}

impl CommandPalette {
    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, document: &Document, shared: &mut Shared) -> bool {
        let id = egui::Id::unique("palette");
        let area = egui::Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, 1.5 * TOP_BAR]);
        let frame = egui::Frame::window(ui.style()).inner_margin(INSET);
        let modal = egui::Modal::new(id).area(area).frame(frame);
        let modal = modal.show(ui.ctx(), |ui| self.content(ui, document));
        modal.inner.into_iter().for_each(|action| shared.send(action));
        modal.inner.is_some() || modal.should_close()
    }

    fn content(&mut self, ui: &mut Ui, document: &Document) -> Option<Action> {
        let screen = ui.ctx().content_rect();
        ui.set_width(WIDTH.min(screen.width() - 4.0 * PADDING));
        let [down, up, entered] = [Key::ArrowDown, Key::ArrowUp, Key::Enter]
            .map(|key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)));
        let field = widgets::search_field(ui, "Command", &mut self.query, "Type a command");
        field.request_focus();
        let found = matching(&self.query);
        let moved = if field.changed() { 0 } else { (self.cursor + down).saturating_sub(up) };
        self.cursor = moved.min(found.len().saturating_sub(1));
        let mut picked = found.get(self.cursor).filter(|_| entered > 0).map(|own| own.action);

        let height = (ROWS_IN_VIEW * CONTROL).min(screen.height() - 4.0 * TOP_BAR);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, own) in found.iter().enumerate() {
                let row = row(ui, own, own.action.obstacle(document), index == self.cursor);
                if index == self.cursor && (field.changed() || down + up > 0) {
                    row.scroll_to_me(None);
                }
                picked = row.clicked().then_some(own.action).or(picked);
            }
            if found.is_empty() {
                widgets::caption(ui, "No command has that name.");
            }
        });
        picked
    }
}

/// Those that hold every word of the query. Titles that begin with it come first.
fn matching(query: &str) -> Vec<&'static Definition> {
    let query = query.trim().to_lowercase();
    let holds_all = |text: &str| query.split_whitespace().all(|word| text.contains(word));
    let rank = |own: &'static Definition| {
        let title = own.title.to_lowercase();
        let with_group = format!("{title} {}", own.group.name().to_lowercase());
        let tests = [title.starts_with(&query), holds_all(&title), holds_all(&with_group)];
        Some((tests.into_iter().position(|is_met| is_met)?, own))
    };
    let others = Action::all().iter().filter(|own| own.action != WindowAction::FindCommand.into());
    let mut found: Vec<_> = others.filter_map(rank).collect();
    found.sort_by_key(|(rank, _)| *rank);
    found.into_iter().map(|(_, own)| own).collect()
}

fn row(ui: &mut Ui, own: &Definition, obstacle: Option<&str>, has_cursor: bool) -> egui::Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), CONTROL), Sense::CLICK);
    let role = egui::Role::ListBoxOption;
    response.widget_info(|| WidgetInfo::selected(role, obstacle.is_none(), has_cursor, &own.title));
    widgets::paint_row(ui, &response, has_cursor);
    let (palette, inner) = (Palette::of(ui), rect.shrink2(vec2(INSET, 0.0)));
    let ink = if obstacle.is_some() { palette.weak } else { palette.text };
    widgets::paint_icon(ui, inner.left_center() + vec2(ICON / 2.0, 0.0), own.icon, ICON, ink);
    let left = inner.left_center() + vec2(ICON + INSET, 0.0);
    let title = ui.painter().text(left, Align2::LEFT_CENTER, &own.title, Text::Body.font(), ink);
    let small =
        |at, align, text| ui.painter().text(at, align, text, Text::Small.font(), palette.weak);
    small(title.right_center() + vec2(GAP, 0.0), Align2::LEFT_CENTER, own.group.name().to_owned());
    let keys = obstacle.map_or_else(|| own.keys_text(ui.ctx()), names::sentence);
    small(inner.right_center(), Align2::RIGHT_CENTER, keys);
    response
}
