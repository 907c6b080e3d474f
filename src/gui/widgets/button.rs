//! Buttons: filled for a panel's main action, outlined for the others, and plain in toolbars.

use egui::{Color32, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::Icon;
use super::paint::{Legend, focus_ring};
use super::text::problem;
use crate::gui::names::sentence;
use crate::gui::theme::{CONTROL, GAP, INSET, Palette, RADIUS, Text};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Emphasis {
    Filled,
    Outlined,
    Plain,
}

#[must_use = "a button appears only when it is shown"]
pub struct Button {
    text: String,
    /// What a screen reader calls it.
    name: String,
    icon: Option<Icon>,
    emphasis: Emphasis,
    /// Infinite for all that there is.
    width: Option<f32>,
    is_selected: Option<bool>,
    is_weak: bool,
    is_enabled: bool,
    tip: Option<String>,
}

impl Button {
    pub fn plain(text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            name: text.clone(),
            text,
            icon: None,
            emphasis: Emphasis::Plain,
            width: None,
            is_selected: None,
            is_weak: false,
            is_enabled: true,
            tip: None,
        }
    }

    pub fn outlined(text: impl Into<String>) -> Self {
        Self { emphasis: Emphasis::Outlined, ..Self::plain(text) }
    }

    pub fn filled(text: impl Into<String>) -> Self {
        Self::plain(text).fill()
    }

    /// An icon alone. Its name shows under the pointer.
    pub fn symbol(icon: Icon, name: impl Into<String>) -> Self {
        Self::plain(name).icon(icon).compact(true)
    }

    /// Leaves the text to the tooltip, where room is short.
    pub fn compact(self, is_compact: bool) -> Self {
        match is_compact {
            true => Self { tip: self.tip.or(Some(self.text)), text: String::new(), ..self },
            false => self,
        }
    }

    pub fn fill(self) -> Self {
        Self { emphasis: Emphasis::Filled, ..self }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn width(self, width: f32) -> Self {
        Self { width: Some(width), ..self }
    }

    pub fn wide(self) -> Self {
        self.width(f32::INFINITY)
    }

    /// Makes it a switch.
    pub fn selected(self, is_selected: bool) -> Self {
        Self { is_selected: Some(is_selected), ..self }
    }

    pub fn weak(self) -> Self {
        Self { is_weak: true, ..self }
    }

    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub fn enabled(self, is_enabled: bool) -> Self {
        Self { is_enabled: self.is_enabled && is_enabled, ..self }
    }

    /// Disables it if there is a reason to, and gives that in place of its tip.
    pub fn unless(self, obstacle: Option<impl ToString>) -> Self {
        match obstacle {
            Some(obstacle) => self.enabled(false).tip(sentence(obstacle)),
            None => self,
        }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        let response = ui.add_enabled(self.is_enabled, |ui: &mut Ui| self.draw(ui));
        match self.tip {
            Some(tip) => response.on_hover_text(&tip).on_disabled_hover_text(tip),
            None => response,
        }
    }

    pub fn clicked(self, ui: &mut Ui) -> bool {
        self.show(ui).clicked()
    }

    fn draw(&self, ui: &mut Ui) -> Response {
        let is_filled = self.emphasis == Emphasis::Filled;
        let style = if is_filled { Text::Strong } else { Text::Label };
        let width = self.width.map(|own| if own.is_finite() { own } else { ui.available_width() });
        let room = width.map_or(f32::INFINITY, |width| width - GAP);
        let legend = Legend::new(ui, self.icon, &self.text, style, room);
        let is_tight = self.text.is_empty() || self.emphasis == Emphasis::Plain;
        let padding = if is_tight { GAP } else { INSET };
        let is_main = is_filled && self.width == Some(f32::INFINITY);
        let height = if is_main { CONTROL + 4.0 } else { CONTROL };
        let size = vec2(width.unwrap_or(legend.width() + 2.0 * padding), height);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| WidgetInfo {
            selected: self.is_selected,
            ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), &self.name)
        });

        let palette = Palette::of(ui);
        let ink = if self.is_weak && !response.hovered() { palette.weak } else { palette.text };
        let (ground, edge, ink) = match self.emphasis {
            Emphasis::Filled => (palette.accent, Stroke::NONE, palette.on_accent),
            _ if self.is_selected == Some(true) => (palette.selected, Stroke::NONE, palette.accent),
            Emphasis::Outlined => (palette.field, Stroke::new(1.0, palette.border), ink),
            Emphasis::Plain => (Color32::TRANSPARENT, Stroke::NONE, ink),
        };
        let touch = u8::from(response.hovered()) + u8::from(response.is_pointer_button_down_on());
        let ground = ground.blend(palette.text.gamma_multiply(0.07 * f32::from(touch)));
        ui.painter().rect(rect, RADIUS, ground, edge, StrokeKind::Inside);
        legend.paint_within(ui, rect, ink);
        focus_ring(ui, &response);
        response
    }
}

/// A panel's one filled button, disabled with the reason under it if there is one.
pub fn main_action(ui: &mut Ui, text: &str, obstacle: Option<impl ToString>) -> bool {
    let is_clicked = Button::filled(text).wide().enabled(obstacle.is_none()).clicked(ui);
    obstacle.into_iter().for_each(|obstacle| problem(ui, obstacle));
    is_clicked
}

pub fn copy_button(ui: &mut Ui, label: &str, text: impl FnOnce() -> String) {
    if Button::plain(label).icon(Icon::Copy).weak().clicked(ui) {
        ui.ctx().copy_text(text());
    }
}
