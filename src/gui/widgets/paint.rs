//! The strokes that the controls have in common.

use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, Galley, Pos2, Rect, Response, StrokeKind, Ui, vec2};

use super::Icon;
use crate::gui::theme::{self, GAP, ICON, Palette, RADIUS, Text};

pub fn paint_icon(ui: &Ui, centre: Pos2, icon: Icon, size: f32, colour: Color32) {
    let font = theme::icon_font(size);
    // The font sets its icons a little high.
    ui.painter().text(
        centre + vec2(0.0, size / 20.0),
        Align2::CENTER_CENTER,
        icon.unicode(),
        font,
        colour,
    );
}

/// Text that ends in an ellipsis if it is wider than `width`. It takes its colour when painted.
pub fn one_line(ui: &Ui, text: &str, style: Text, width: f32) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), style.font(), Color32::PLACEHOLDER);
    job.wrap = TextWrapping::truncate_at_width(width.max(0.0));
    ui.painter().layout_job(job)
}

/// Shows where the keyboard is, and scrolls there.
pub fn focus_ring(ui: &Ui, response: &Response) {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.has_focus() {
        let stroke = (2.0, Palette::of(ui).accent);
        ui.painter().rect_stroke(response.rect.expand(1.0), RADIUS, stroke, StrokeKind::Middle);
    }
}

/// The ground of a row in a list.
pub fn paint_row(ui: &Ui, response: &Response, is_selected: bool) {
    let palette = Palette::of(ui);
    if is_selected || response.hovered() {
        let fill = if is_selected { palette.selected } else { palette.control };
        ui.painter().rect_filled(response.rect, RADIUS, fill);
    }
    focus_ring(ui, response);
}

/// An icon, a text, or the one before the other.
pub(super) struct Legend {
    icon: Option<Icon>,
    text: Arc<Galley>,
}

impl Legend {
    pub fn new(ui: &Ui, icon: Option<Icon>, text: &str, style: Text, width: f32) -> Self {
        let room = width - icon.map_or(0.0, |_| ICON + GAP);
        Self { icon, text: one_line(ui, text, style, room) }
    }

    fn indent(&self) -> f32 {
        self.icon.map_or(0.0, |_| if self.text.text().is_empty() { ICON } else { ICON + GAP })
    }

    pub fn width(&self) -> f32 {
        (self.indent() + self.text.size().x).ceil()
    }

    pub fn paint_from(self, ui: &Ui, left_centre: Pos2, colour: Color32) {
        if let Some(icon) = self.icon {
            paint_icon(ui, left_centre + vec2(ICON / 2.0, 0.0), icon, ICON, colour);
        }
        let corner = left_centre + vec2(self.indent(), -(self.text.size().y / 2.0).ceil());
        ui.painter().galley(corner, self.text, colour);
    }

    pub fn paint_within(self, ui: &Ui, rect: Rect, colour: Color32) {
        let left_centre = rect.center() - vec2(self.width() / 2.0, 0.0);
        self.paint_from(ui, left_centre, colour);
    }
}
