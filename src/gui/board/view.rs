//! A scene on the screen.

use egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, Ui, vec2};

use crate::gui::theme::Text;
use crate::render::scene::{Area, Figure, Point, Scene, Shape, point};

/// Points to a cell.
const PITCHES: (f32, f32) = (0.5, 320.0);
/// Smaller text, and dashes on smaller cells, would only be a blur.
const LEAST_TEXT: f32 = 8.0;
const LEAST_DASHED_PITCH: f32 = 14.0;

#[derive(Clone, Copy)]
pub struct View {
    pub origin: Pos2,
    /// From one cell to the next.
    pub pitch: f32,
}

impl View {
    pub fn fit(area: Rect, bounds: Area) -> Self {
        let (size, centre) = (vec2(bounds.size.x, bounds.size.y), bounds.centre());
        let pitch = (area.size() / size).min_elem().clamp(PITCHES.0, PITCHES.1);
        Self { origin: area.center() - vec2(centre.x, centre.y) * pitch, pitch }
    }

    pub fn to_screen(self, at: Point) -> Pos2 {
        self.origin + vec2(at.x, at.y) * self.pitch
    }

    pub fn to_scene(self, at: Pos2) -> Point {
        point(at.x - self.origin.x, at.y - self.origin.y) * self.pitch.recip()
    }

    pub fn rect(self, area: Area) -> Rect {
        Rect::from_min_max(self.to_screen(area.corner), self.to_screen(area.far_corner()))
    }

    pub fn paint(self, ui: &Ui, scene: &Scene) {
        self.paint_shapes(ui.painter(), &scene.ground);
        scene.pieces.iter().for_each(|piece| self.paint_figure(ui, piece));
        self.paint_shapes(ui.painter(), &scene.marks);
    }

    pub fn paint_figure(self, ui: &Ui, figure: &Figure) {
        Self { origin: self.to_screen(figure.at), ..self }
            .paint_shapes(ui.painter(), &figure.shapes);
    }

    pub fn paint_shapes(self, painter: &Painter, shapes: &[Shape]) {
        let placed =
            |points: &[Point]| points.iter().map(|&at| self.to_screen(at)).collect::<Vec<_>>();
        let stroke = |width: f32, colour| Stroke::new((width * self.pitch).max(1.0), colour);
        for shape in shapes {
            match *shape {
                Shape::Box { area, radius, colour } => {
                    painter.rect_filled(self.rect(self.apart(area)), radius * self.pitch, colour);
                }
                Shape::Triangle { corners, colour } => {
                    painter.add(egui::Shape::convex_polygon(
                        placed(&corners),
                        colour,
                        Stroke::NONE,
                    ));
                }
                Shape::Line { ref points, width, colour } => {
                    painter.line(placed(points), stroke(width, colour));
                }
                Shape::Loop { ref points, width, dash: None, colour } => {
                    painter.add(egui::Shape::closed_line(placed(points), stroke(width, colour)));
                }
                Shape::Loop { .. } if self.pitch < LEAST_DASHED_PITCH => {}
                Shape::Loop { ref points, width, dash: Some(dash), colour } => {
                    let (mut line, dash) = (placed(points), (dash * self.pitch).max(3.0));
                    line.extend(line.first().copied());
                    painter.extend(egui::Shape::dashed_line(
                        &line,
                        stroke(width, colour),
                        dash,
                        dash,
                    ));
                }
                Shape::Text { centre, height, colour, ref text } => {
                    self.paint_text(painter, self.to_screen(centre), text, height, colour.into());
                }
            }
        }
    }

    /// In a thumbnail the gaps between pieces would be less than a pixel, and vanish.
    fn apart(self, area: Area) -> Area {
        let lack = (0.5 / self.pitch).min(0.12) - crate::render::scene::INSET;
        if lack > 0.0 && area.size.x.min(area.size.y) > 0.8 { area.grown(-lack) } else { area }
    }

    /// `height` is in cells.
    pub fn paint_text(self, painter: &Painter, at: Pos2, text: &str, height: f32, colour: Color32) {
        // Small lettering takes a larger share of its cell, so that it can be read for longer.
        let plain = height * self.pitch;
        let size = plain.max((1.35 * plain).min(13.0)).round();
        if size >= LEAST_TEXT {
            painter.text(at, Align2::CENTER_CENTER, text, Text::Strong.sized(size), colour);
        }
    }
}
