//! What drops down: a list of values to choose from, a list of actions, or a small form.

use egui::{
    Align, Align2, EventFilter, Id, Key, Modifiers, Popup, PopupCloseBehavior, Response, Role,
    ScrollArea, Sense, StrokeKind, Ui, WidgetInfo, vec2,
};

use super::Icon;
use super::field::search_field;
use super::paint::{Legend, focus_ring, one_line, paint_icon, paint_row};
use super::text::caption;
use crate::gui::names::sentence;
use crate::gui::theme::{CONTROL, GAP, ICON, INSET, PADDING, Palette, RADIUS, ROW, Text};

/// A longer menu can be searched.
const LONGEST_PLAIN_MENU: usize = 8;
/// Between a button and what drops from it.
const DROP: f32 = 4.0;

pub struct Entry<T> {
    value: T,
    text: String,
    group: &'static str,
    tip: Option<String>,
}

impl<T> Entry<T> {
    pub fn new(value: T, text: impl Into<String>) -> Self {
        Self { value, text: text.into(), group: "", tip: None }
    }

    /// The entries of a group must follow each other.
    pub fn group(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }

    fn matches(&self, query: &str) -> bool {
        let text = format!("{} {}", self.text, self.group).to_lowercase();
        query.to_lowercase().split_whitespace().all(|word| text.contains(word))
    }
}

/// A field that shows a value, and opens a list of others. The arrows and Enter pick one.
pub struct Menu<'a> {
    label: &'a str,
    shown: String,
    width: f32,
    tip: Option<String>,
}

/// What an open menu keeps from frame to frame.
#[derive(Clone, Default)]
struct Browsing {
    query: String,
    /// The row that Enter would pick, once the user has typed or pressed an arrow.
    cursor: Option<usize>,
}

/// The keys that an open menu takes, before any control can.
#[derive(Clone, Copy)]
struct Keys {
    rows_down: isize,
    is_entered: bool,
}

impl Keys {
    fn take(ui: &Ui) -> Self {
        let count = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let rows_down = count(Key::ArrowDown) as isize - count(Key::ArrowUp) as isize;
        Self { rows_down, is_entered: count(Key::Enter) > 0 }
    }
}

impl<'a> Menu<'a> {
    pub fn new(label: &'a str, shown: impl Into<String>, width: f32) -> Self {
        Self { label, shown: shown.into(), width, tip: None }
    }

    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }

    /// Returns the value that was picked. The entries are made only while it is open.
    pub fn show<T>(self, ui: &mut Ui, entries: impl FnOnce() -> Vec<Entry<T>>) -> Option<T> {
        let id = ui.make_persistent_id(("menu", self.label));
        let keys = Popup::is_id_open(ui.ctx(), id).then(|| Keys::take(ui));
        let field = self.field(ui);
        if keys.is_some() && field.has_focus() {
            let filter = EventFilter { vertical_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(field.id, filter));
        }
        let popup = Popup::from_toggle_button_response(&field).id(id).gap(DROP);
        let popup = popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        let shown = popup.show(|ui| self.list(ui, &field, id, keys, entries()))?;
        // The click that opens it may raise its dialog in the same frame.
        ui.ctx().move_to_top(shown.response.layer_id);
        let picked = shown.inner;
        let is_entered = keys.is_some_and(|keys| keys.is_entered);
        if picked.is_some() || is_entered {
            Popup::close_id(ui.ctx(), id);
        }
        if is_entered {
            field.request_focus();
        }
        picked
    }

    fn field(&self, ui: &mut Ui) -> Response {
        let size = vec2(self.width.max(2.0 * CONTROL), CONTROL);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(self.shown.clone()),
            ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), self.label)
        });
        let (palette, edge) = (Palette::of(ui), ui.style().interact(&response).bg_stroke);
        ui.painter().rect(rect, RADIUS, palette.field, edge, StrokeKind::Inside);
        let legend = Legend::new(ui, None, &self.shown, Text::Body, size.x - INSET - CONTROL + 4.0);
        legend.paint_from(ui, rect.left_center() + vec2(INSET, 0.0), palette.text);
        let chevron = rect.right_center() - vec2(PADDING, 0.0);
        paint_icon(ui, chevron, Icon::ChevronDown, ICON, palette.weak);
        focus_ring(ui, &response);
        match &self.tip {
            Some(tip) => response.on_hover_text(tip),
            None => response,
        }
    }

    /// `keys` is `None` in the frame in which it opens.
    fn list<T>(
        &self,
        ui: &mut Ui,
        field: &Response,
        id: Id,
        keys: Option<Keys>,
        mut all: Vec<Entry<T>>,
    ) -> Option<T> {
        let text_width = |own: &Entry<T>| one_line(ui, &own.text, Text::Body, 400.0).size().x;
        let widest = all.iter().map(text_width).fold(0.0, f32::max) + ICON + 4.0 * GAP;
        ui.set_width(widest.max(self.width - 2.0 * GAP));
        let stored = ui.data_mut(|data| data.remove_temp::<Browsing>(id));
        let mut browsing = stored.filter(|_| keys.is_some()).unwrap_or_default();
        let mut has_moved = keys.is_none_or(|keys| keys.rows_down != 0);
        if all.len() > LONGEST_PLAIN_MENU {
            let search = search_field(ui, "Search the menu", &mut browsing.query, "Search");
            search.request_focus();
            if search.changed() {
                (browsing.cursor, has_moved) = (Some(0), true);
            }
            all.retain(|entry| entry.matches(&browsing.query));
        }
        let current = all.iter().position(|entry| entry.text == self.shown);
        if let Some(Keys { rows_down, .. }) = keys.filter(|keys| keys.rows_down != 0) {
            let moved = browsing.cursor.or(current).map(|row| row.saturating_add_signed(rows_down));
            browsing.cursor = Some(moved.unwrap_or(0).min(all.len().saturating_sub(1)));
        }
        let cursor = browsing.cursor;
        ui.data_mut(|data| data.insert_temp(id, browsing));

        let mut picked = cursor.filter(|_| keys.is_some_and(|keys| keys.is_entered));
        let height = list_height(field) - CONTROL - GAP;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (row, entry) in all.iter().enumerate() {
                if !entry.group.is_empty() && (row == 0 || all[row - 1].group != entry.group) {
                    menu_heading(ui, entry.group);
                }
                let response = option(ui, entry, current == Some(row), cursor == Some(row));
                if has_moved && cursor.or(current) == Some(row) {
                    response.scroll_to_me(None);
                }
                picked = response.clicked().then_some(row).or(picked);
            }
            if all.is_empty() {
                caption(ui, "Nothing matches.");
            }
        });
        Some(all.into_iter().nth(picked?)?.value)
    }
}

/// The most that fits under a button, or over it if there is more room there.
fn list_height(button: &Response) -> f32 {
    let screen = button.ctx.content_rect();
    let room = (screen.bottom() - button.rect.bottom()).max(button.rect.top() - screen.top());
    (room - CONTROL).clamp(4.0 * ROW, 22.0 * ROW)
}

fn option<T>(ui: &mut Ui, entry: &Entry<T>, is_current: bool, has_cursor: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    response
        .widget_info(|| WidgetInfo::selected(Role::ListBoxOption, true, is_current, &entry.text));
    paint_row(ui, &response, has_cursor);
    let palette = Palette::of(ui);
    let legend = Legend::new(ui, None, &entry.text, Text::Body, rect.width() - ICON - 3.0 * GAP);
    legend.paint_from(ui, rect.left_center() + vec2(GAP, 0.0), palette.text);
    if is_current {
        paint_icon(ui, rect.right_center() - vec2(PADDING, 0.0), Icon::Check, ICON, palette.accent);
    }
    match &entry.tip {
        Some(tip) => response.on_hover_text(tip),
        None => response,
    }
}

/// Heads a group of rows in a menu.
pub fn menu_heading(ui: &mut Ui, text: &str) {
    let margin = egui::Margin { left: GAP as i8, right: 0, top: GAP as i8, bottom: 4 };
    egui::Frame::new().inner_margin(margin).show(ui, |ui| ui.label(Text::Heading.of(text).weak()));
}

/// An action in [`actions`] or in a context menu, which it closes. `keys` may be empty.
pub fn menu_item(ui: &mut Ui, icon: Option<Icon>, text: &str, keys: &str) -> Response {
    let aside = one_line(ui, keys, Text::Small, f32::INFINITY).size().x + CONTROL;
    // A menu grows to fit its items, but a list in a panel cannot.
    let is_in_panel = ui.layer_id().order == egui::Order::Background;
    let room = if is_in_panel { ui.available_width() - aside } else { 480.0 };
    let legend = Legend::new(ui, icon, text, Text::Body, room);
    let needed = legend.width() + aside;
    let width = if ui.is_sizing_pass() { needed } else { needed.max(ui.available_width()) };
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::MenuItem, ui.is_enabled(), text));
    let palette = Palette::of(ui);
    paint_row(ui, &response, false);
    legend.paint_from(ui, rect.left_center() + vec2(GAP, 0.0), palette.text);
    let right = rect.right_center() - vec2(GAP, 0.0);
    ui.painter().text(right, Align2::RIGHT_CENTER, keys, Text::Small.font(), palette.weak);
    if response.clicked() {
        ui.close();
    }
    response
}

/// Drops a list of [`menu_item`]s from a button.
pub fn actions<R>(button: &Response, items: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let list = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = list_height(button);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, items).inner
    };
    let popup =
        Popup::menu(button).gap(DROP).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(list).map(|shown| shown.inner)
}

/// Drops a small form from a button. It stays while it is used, and may hold menus of its own.
pub fn popover<R>(button: &Response, content: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    // egui remembers one open popup, and a menu in here needs that place.
    let (context, id) = (&button.ctx, button.id.with("is open"));
    let mut is_open = context.data(|data| data.get_temp(id)).unwrap_or(false) != button.clicked();
    let closing = match Popup::is_any_open(context) {
        true => PopupCloseBehavior::IgnoreClicks,
        false => PopupCloseBehavior::CloseOnClickOutside,
    };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(INSET);
    let popup = Popup::from_response(button).open_bool(&mut is_open).close_behavior(closing);
    let popup = popup.gap(DROP).frame(frame).layout(egui::Layout::top_down(Align::Min));
    let shown = popup.show(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        content(ui)
    });
    let pass = context.cumulative_pass_nr();
    context.data_mut(|data| {
        data.insert_temp(id, is_open);
        if is_open {
            data.insert_temp(Id::NULL, PopoverShown { pass });
        }
    });
    shown.map(|shown| shown.inner)
}

#[derive(Clone, Copy)]
struct PopoverShown {
    pass: u64,
}

/// While one is, Esc closes it and does nothing else.
pub fn is_popover_open(ui: &Ui) -> bool {
    let shown = ui.ctx().data(|data| data.get_temp(Id::NULL));
    shown.is_some_and(|PopoverShown { pass }| pass + 1 >= ui.ctx().cumulative_pass_nr())
}

/// Drops some paragraphs from a button.
pub fn remarks(button: &Response, texts: impl Iterator<Item = impl ToString>) {
    popover(button, |ui| {
        ui.set_width(480.0);
        let height = list_height(button).min(12.0 * ROW);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            texts.for_each(|text| _ = ui.add(egui::Label::new(sentence(text)).wrap()));
        });
    });
}
