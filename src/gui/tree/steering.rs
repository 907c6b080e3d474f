//! The pointer and the keys that move the camera.

use egui::{Key, Modifiers, Ui, Vec2};

use super::camera::Camera;
use crate::gui::widgets;

/// Dragging or Shift with an arrow pans; the wheel, a pinch, + and − zoom.
pub fn steer(ui: &Ui, response: &egui::Response, camera: &mut Camera) {
    let has_keys = widgets::keys_are_free(ui);
    let is_down = |modifiers: Modifiers, key: Key| {
        has_keys
            && ui.input(|input| {
                input.key_pressed(key) && input.modifiers.matches_logically(modifiers)
            })
    };
    let arrows = [
        (Key::ArrowLeft, Vec2::X),
        (Key::ArrowRight, -Vec2::X),
        (Key::ArrowUp, Vec2::Y),
        (Key::ArrowDown, -Vec2::Y),
    ];
    let by = arrows
        .into_iter()
        .filter(|&(key, _)| is_down(Modifiers::SHIFT, key))
        .fold(response.drag_delta(), |by, (_, way)| by + 90.0 * way);
    if by != Vec2::ZERO {
        camera.pan(by);
    }
    let keys = [(Key::Plus, 1.4), (Key::Equals, 1.4), (Key::Minus, 1.0 / 1.4)];
    let keyed: f32 = keys
        .into_iter()
        .filter(|&(key, _)| is_down(Modifiers::NONE, key))
        .map(|(_, factor)| factor)
        .product();
    let wheeled = response.hover_pos().map_or(1.0, |_| {
        ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / 200.0).exp())
    });
    if keyed * wheeled != 1.0 {
        camera.zoom_at(response.hover_pos().unwrap_or(response.rect.center()), keyed * wheeled);
    }
    if by != Vec2::ZERO || keyed != 1.0 {
        ui.ctx().request_repaint();
    }
}
