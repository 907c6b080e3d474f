//! One of a few: tabs choose what is shown, and segments choose a mode.

use egui::{Rect, Response, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use super::Icon;
use super::paint::{Legend, focus_ring};
use crate::gui::theme::{CONTROL, GAP, INSET, Palette, RADIUS, TOP_BAR, Text};

const UNDERLINE: f32 = 2.0;
/// Between a segment and the edge of its groove.
const RIM: f32 = 2.0;

/// One of the window's tabs. It is as high as its bar.
pub fn tab(ui: &mut Ui, icon: Option<Icon>, text: &str, is_current: bool) -> Response {
    underlined(ui, icon, text, is_current).accessible_name(format!("{text} tab"))
}

/// A tab within a panel.
pub fn page_tab(ui: &mut Ui, text: &str, is_current: bool) -> Response {
    underlined(ui, None, text, is_current)
}

fn underlined(ui: &mut Ui, icon: Option<Icon>, text: &str, is_current: bool) -> Response {
    let legend = Legend::new(ui, icon, text, Text::Label, f32::INFINITY);
    let padding = if icon.is_some() { INSET } else { GAP };
    let size = vec2(legend.width() + 2.0 * padding, ui.available_height().clamp(CONTROL, TOP_BAR));
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Tab, ui.is_enabled(), is_current, text));
    let (palette, is_lit) = (Palette::of(ui), is_current || response.hovered());
    if is_lit {
        let colour = if is_current { palette.accent } else { palette.border };
        ui.painter().rect_filled(rect.with_min_y(rect.bottom() - UNDERLINE), 0, colour);
    }
    legend.paint_within(ui, rect, if is_lit { palette.text } else { palette.weak });
    focus_ring(ui, &response.clone().with_new_rect(rect.shrink2(vec2(0.0, 4.0))));
    response
}

pub struct Segment<T> {
    value: T,
    text: String,
    icon: Option<Icon>,
    tip: Option<String>,
}

impl<T> Segment<T> {
    pub fn new(value: T, text: impl Into<String>) -> Self {
        Self { value, text: text.into(), icon: None, tip: None }
    }

    pub fn icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }
}

/// Returns whether the value changed.
pub fn segments<T: PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    all: impl IntoIterator<Item = Segment<T>>,
) -> bool {
    let measured = |own: Segment<T>| {
        let legend = Legend::new(ui, own.icon, &own.text, Text::Label, f32::INFINITY);
        (own, legend)
    };
    let all: Vec<_> = all.into_iter().map(measured).collect();
    let bare_width = all.iter().map(|(_, legend)| legend.width()).sum::<f32>() + 2.0 * RIM;
    // They draw closer together before they outgrow their room.
    let spare = (ui.available_width() - bare_width) / all.len() as f32;
    let padding = spare.clamp(2.0 * GAP, 2.0 * INSET).floor();
    let (id, groove) = ui.allocate_space(vec2(bare_width + padding * all.len() as f32, CONTROL));
    let palette = Palette::of(ui);
    ui.painter().rect_filled(groove, RADIUS + RIM, palette.groove);

    let (mut corner, mut picked) = (groove.min + vec2(RIM, RIM), None);
    for (index, (segment, legend)) in all.into_iter().enumerate() {
        let rect = Rect::from_min_size(corner, vec2(legend.width() + padding, CONTROL - 2.0 * RIM));
        corner.x = rect.right();
        let is_current = segment.value == *value;
        let mut response = ui.interact(rect, id.with(index), Sense::click());
        response.widget_info(|| {
            WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), is_current, &segment.text)
        });
        if is_current {
            let edge = (1.0, palette.border);
            ui.painter().rect(rect, RADIUS, palette.field, edge, StrokeKind::Inside);
        }
        let is_lit = is_current || response.hovered();
        legend.paint_within(ui, rect, if is_lit { palette.text } else { palette.weak });
        focus_ring(ui, &response);
        if let Some(tip) = segment.tip {
            response = response.on_hover_text(tip);
        }
        if response.clicked() && !is_current {
            picked = Some(segment.value);
        }
    }
    picked.map(|picked| *value = picked).is_some()
}
