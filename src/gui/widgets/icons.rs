//! Buttons with painted symbols, which the default font lacks.

use egui::{Pos2, Rect, Response, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2};

use crate::gui::folds::Edge;

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Back,
    Forward,
    First,
    Last,
    Close,
    /// With whether it is open.
    Panel(Edge, bool),
}

pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str) -> Response {
    let is_close = matches!(icon, Icon::Close);
    let size = if is_close { Vec2::splat(22.0) } else { vec2(30.0, 26.0) };
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, ui.is_enabled(), label));
    let (style, painter) = (ui.style().interact(&response), ui.painter());
    if !matches!(icon, Icon::Close | Icon::Panel(..)) || response.hovered() || response.has_focus()
    {
        painter.rect(
            rect,
            style.corner_radius,
            style.weak_bg_fill,
            style.bg_stroke,
            egui::StrokeKind::Inside,
        );
    }

    let (colour, flip) =
        (style.text_color(), if matches!(icon, Icon::Back | Icon::First) { -1.0 } else { 1.0 });
    let at = |x: f32, y: f32| -> Pos2 { rect.center() + vec2(flip * x, y) };
    let triangle = |left, right, half: f32| {
        Shape::convex_polygon(
            vec![at(left, -half), at(right, 0.0), at(left, half)],
            colour,
            Stroke::NONE,
        )
    };
    let bar =
        |x| Shape::rect_filled(Rect::from_center_size(at(x, 0.0), vec2(3.0, 11.0)), 1, colour);
    let stroke = |points: &[Pos2]| Shape::line(points.to_vec(), Stroke::new(1.7, colour));
    painter.extend(match icon {
        Icon::Play => vec![triangle(-4.0, 7.0, 6.5)],
        Icon::Pause => vec![bar(-3.0), bar(3.0)],
        Icon::Back | Icon::Forward => vec![stroke(&[at(-2.5, -5.0), at(2.5, 0.0), at(-2.5, 5.0)])],
        Icon::First | Icon::Last => vec![triangle(-5.0, 3.0, 5.0), bar(4.0)],
        Icon::Panel(edge, is_open) => {
            let window = Rect::from_center_size(rect.center(), vec2(17.0, 13.0));
            let part = match edge {
                Edge::Left => window.with_max_x(window.left() + 6.0),
                Edge::Bottom => window.with_min_y(window.bottom() - 5.0),
                Edge::Right => window.with_min_x(window.right() - 6.0),
            };
            let outline =
                |rect| Shape::rect_stroke(rect, 2, (1.0, colour), egui::StrokeKind::Inside);
            vec![
                outline(window),
                if is_open { Shape::rect_filled(part, 2, colour) } else { outline(part) },
            ]
        }
        Icon::Close => {
            vec![stroke(&[at(-4.0, -4.0), at(4.0, 4.0)]), stroke(&[at(-4.0, 4.0), at(4.0, -4.0)])]
        }
    });
    response.on_hover_text(label)
}
