//! A row of a list, with a picture.

use egui::{Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::paint::{one_line, paint_row};
use crate::gui::theme::{CONTROL, GAP, Palette, Text};

const PICTURE: f32 = 40.0;
const RIM: f32 = 6.0;

/// A name above a line about it. `picture` paints in the square before them, and the selected row
/// leaves room for a button after them.
pub fn list_row(
    ui: &mut Ui,
    name: &str,
    about: &str,
    is_selected: bool,
    picture: impl FnOnce(&Ui, Rect),
) -> Response {
    let size = vec2(ui.available_width(), PICTURE + 2.0 * RIM);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), is_selected, name));
    if ui.is_rect_visible(rect) {
        paint_row(ui, &response, is_selected);
        let square = Rect::from_min_size(rect.min + vec2(GAP, RIM), Vec2::splat(PICTURE));
        picture(ui, square);
        let (palette, middle) = (Palette::of(ui), square.right_center() + vec2(GAP + 2.0, 0.0));
        let room = rect.right() - middle.x - if is_selected { CONTROL } else { GAP };
        let name = one_line(ui, name, Text::Label, room);
        ui.painter().galley(middle - vec2(0.0, name.size().y), name, palette.text);
        ui.painter().galley(
            middle + vec2(0.0, 1.0),
            one_line(ui, about, Text::Small, room),
            palette.weak,
        );
    }
    response
}
