//! Draws a tree, and takes clicks on it. Its work goes with what is in view.

use std::collections::HashSet;

use egui::{
    Align2, Color32, Mesh, Pos2, Rect, Sense, Shape, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, vec2,
};

use super::camera::Camera;
use super::moment::{Moment, values};
use super::recording::{NodeId, Recording};
use super::steering::steer;
use crate::gui::board::{self, Look};
use crate::gui::theme::{Palette, Text};
use crate::puzzle::Puzzle;
use crate::render::Role;
use crate::render::scene::Scene;
use crate::solver::Side;

/// Below this zoom a node is a dot.
const LEAST_CARD_ZOOM: f32 = 0.33;
const CAPTION: f32 = 19.0;
const MARGIN: f32 = 5.0;

pub enum Click {
    Node(NodeId),
    Fold(NodeId),
}

pub struct Canvas<'a> {
    pub recording: &'a Recording,
    pub moment: &'a Moment,
    pub folded: &'a HashSet<NodeId>,
    pub selected: Option<NodeId>,
}

/// At a zoom of 1.
fn card_size(puzzle: &Puzzle) -> Vec2 {
    let (size, pitch) =
        (Scene::bounds_of(puzzle).size, if puzzle.tile_board().is_some() { 24.0 } else { 20.0 });
    let board = vec2(size.x, size.y) * (140.0 / size.x.max(size.y)).min(pitch);
    vec2(board.x.max(100.0), board.y + CAPTION) + Vec2::splat(2.0 * MARGIN)
}

impl Canvas<'_> {
    fn place(&self, id: NodeId) -> Option<[f64; 2]> {
        Some([self.moment.layout.column(id)?, self.recording.nodes[id].depth.into()])
    }

    pub fn show(&self, ui: &mut Ui, camera: &mut Camera, label: &str) -> Option<Click> {
        let (area, response) = ui.allocate_exact_size(
            ui.available_size().max(Vec2::splat(1.0)),
            Sense::click_and_drag(),
        );
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, label));
        let card = card_size(&self.recording.puzzle);
        // A search that ends without a goal has no focus, and a folded subtree may hide it.
        let newest = self.recording.frames[self.moment.frame].nodes.checked_sub(1);
        let mut upward = std::iter::successors(self.moment.focus.or(newest), |&id| {
            self.recording.nodes[id].parent
        });
        camera.frame(
            area,
            card + vec2(12.0, 24.0),
            &self.moment.layout,
            upward.find_map(|id| self.place(id)),
        );
        steer(ui, &response, camera);

        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(area));
        ui.shrink_clip_rect(area);
        let (card, has_cards) = (card * camera.zoom(), camera.zoom() >= LEAST_CARD_ZOOM);
        let spots = self.paint_edges(
            ui,
            camera,
            area.expand2(card),
            if has_cards { card.y / 2.0 } else { 0.0 },
        );
        if has_cards {
            spots.iter().for_each(|&(id, at)| {
                self.paint_card(ui, id, Rect::from_center_size(at, card), camera.zoom())
            });
        } else {
            self.paint_dots(ui, &spots, card.x.clamp(2.5, 16.0));
        }
        self.paint_rings(
            ui,
            camera,
            if has_cards { card } else { Vec2::splat(card.x.clamp(8.0, 16.0)) },
        );

        let pointer = response.hover_pos().or(response.interact_pointer_pos())?;
        let reach = card.max(Vec2::splat(10.0)) + vec2(0.0, 16.0 * camera.zoom());
        let near =
            spots.iter().filter(|(_, at)| Rect::from_center_size(*at, reach).contains(pointer));
        let &(id, at) =
            near.min_by(|a, b| a.1.distance_sq(pointer).total_cmp(&b.1.distance_sq(pointer)))?;
        let is_on_handle = has_cards
            && self.has_children(id)
            && pointer.distance(at + vec2(0.0, card.y / 2.0 + 3.0)) < 11.0;
        ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
        let (is_clicked, is_folding) = (
            response.clicked(),
            response.secondary_clicked() || is_on_handle && response.clicked(),
        );
        if !has_cards {
            response.on_hover_ui_at_pointer(|ui| {
                board::thumbnail(
                    ui,
                    96.0,
                    &self.recording.puzzle.restored(&self.recording.nodes[id].position),
                );
                ui.label(values(self.recording, id));
            });
        }
        if is_folding { Some(Click::Fold(id)) } else { is_clicked.then_some(Click::Node(id)) }
    }

    fn has_children(&self, id: NodeId) -> bool {
        self.recording.nodes[id]
            .children
            .iter()
            .any(|&child| self.recording.nodes[child].state(self.moment.frame).is_some())
    }

    /// Returns the nodes in view with their places: of those on one pixel, the first.
    fn paint_edges(
        &self,
        ui: &Ui,
        camera: &Camera,
        view: Rect,
        half_height: f32,
    ) -> Vec<(NodeId, Pos2)> {
        let (layout, [[left, top], [right, bottom]]) =
            (&self.moment.layout, [view.min, view.max].map(|at| camera.to_tree(at)));
        let (mut spots, mut edges, mut taken) = (Vec::new(), Mesh::default(), HashSet::new());
        let column = |id: NodeId| layout.column(id).unwrap_or(0.0);
        let above = |id: NodeId| column(self.recording.nodes[id].parent.unwrap_or(id));
        let (colours, mut strong) = (&Palette::of(ui).board, Vec::new());
        let (plain, bold) = (Role::Open.edge(colours), Role::Solution.edge(colours));
        for (row, depth) in layout
            .rows
            .iter()
            .zip(0_u32..)
            .take(bottom.max(0.0) as usize + 2)
            .skip(top.max(0.0) as usize)
        {
            // Edges never cross, so both their ends are in order.
            let first = row.partition_point(|&id| column(id).max(above(id)) < left);
            let end = row.partition_point(|&id| column(id).min(above(id)) <= right);
            for &id in &row[first..end.max(first)] {
                let (at, is_solution) = (
                    camera.to_screen([column(id), depth.into()]),
                    self.moment.role(self.recording, id) == Role::Solution,
                );
                if !taken.insert([(at.x / 2.0) as i32, (at.y / 2.0) as i32, is_solution.into()]) {
                    continue;
                } else if view.contains(at) {
                    spots.push((id, at));
                }
                let Some(up) = depth.checked_sub(1) else { continue };
                let ends = [
                    camera.to_screen([above(id), up.into()]) + vec2(0.0, half_height),
                    at - vec2(0.0, half_height),
                ];
                match is_solution {
                    true => strong.push(Shape::line_segment(ends, bold)),
                    false if half_height > 0.0 => _ = ui.painter().line_segment(ends, plain),
                    false => {
                        add_hairline(&mut edges, ends, Color32::from(plain.1).gamma_multiply(0.6))
                    }
                }
            }
        }
        ui.painter().add(edges);
        ui.painter().extend(strong);
        spots
    }

    fn paint_dots(&self, ui: &Ui, spots: &[(NodeId, Pos2)], side: f32) {
        let (mut dots, mut on_top) = (Mesh::default(), Mesh::default());
        for &(id, at) in spots {
            let role = self.moment.role(self.recording, id);
            let (mesh, side) = if role == Role::Solution {
                (&mut on_top, side.max(6.0))
            } else {
                (&mut dots, side)
            };
            mesh.add_colored_rect(
                Rect::from_center_size(at, Vec2::splat(side)),
                role.colour().into(),
            );
        }
        ui.painter().extend([dots, on_top].map(Shape::mesh));
    }

    fn paint_card(&self, ui: &mut Ui, id: NodeId, rect: Rect, zoom: f32) {
        let (palette, role, node) =
            (Palette::of(ui), self.moment.role(self.recording, id), &self.recording.nodes[id]);
        ui.painter().rect(
            rect,
            8.0 * zoom,
            role.ground(&palette.board),
            Stroke::new(1.5 * zoom, role.colour()),
            StrokeKind::Inside,
        );
        let inner = rect.shrink(MARGIN * zoom);
        ui.set_opacity(role.opacity());
        board::paint(
            ui,
            inner.with_max_y(inner.bottom() - CAPTION * zoom),
            &self.recording.puzzle.restored(&node.position),
            &Look::default(),
        );
        ui.set_opacity(1.0);
        let text = |at: Pos2, anchor, text: String, height: f32| {
            if height * zoom >= 7.0 {
                ui.painter().text(
                    at,
                    anchor,
                    text,
                    Text::Label.sized((height * zoom).round()),
                    palette.text,
                );
            }
        };
        let caption = values(self.recording, id);
        let height = (2.1 * inner.width() / zoom / caption.len() as f32).min(15.0);
        text(inner.center_bottom() - vec2(0.0, 8.0 * zoom), Align2::CENTER_CENTER, caption, height);
        if node.parent.is_none() && self.recording.settings.algorithm.looks_back() {
            let end = if node.side == Side::Forward { "From the start" } else { "From the goal" };
            text(
                rect.center_top() - vec2(0.0, 3.0 * zoom),
                Align2::CENTER_BOTTOM,
                end.to_owned(),
                14.0,
            );
        }
        if self.has_children(id) {
            let (at, arm, stroke) = (
                rect.center_bottom() + vec2(0.0, 3.0 * zoom),
                3.2 * zoom,
                Stroke::new(1.3, palette.text),
            );
            ui.painter().circle(at, 6.5 * zoom, palette.panel, Stroke::new(1.0, palette.weak));
            for way in
                [Vec2::X, Vec2::Y].into_iter().take(1 + usize::from(self.folded.contains(&id)))
            {
                ui.painter().line_segment([at - arm * way, at + arm * way], stroke);
            }
        }
    }

    fn paint_rings(&self, ui: &Ui, camera: &Camera, size: Vec2) {
        let palette = Palette::of(ui);
        for (id, colour, gap) in
            [(self.moment.focus, palette.next, 1.0), (self.selected, palette.text, 5.5)]
        {
            if let Some(at) = id.and_then(|id| self.place(id)) {
                let rect = Rect::from_center_size(camera.to_screen(at), size)
                    .expand(gap * camera.zoom().clamp(0.6, 1.0));
                ui.painter().rect_stroke(
                    rect,
                    10.0 * camera.zoom().max(0.3),
                    Stroke::new(3.0, colour),
                    StrokeKind::Middle,
                );
            }
        }
    }
}

/// A line a pixel wide, far cheaper than a smooth one.
fn add_hairline(mesh: &mut Mesh, [from, to]: [Pos2; 2], colour: Color32) {
    let (side, first) = ((to - from).normalized().rot90() / 2.0, mesh.vertices.len() as u32);
    [from - side, from + side, to - side, to + side]
        .into_iter()
        .for_each(|corner| mesh.colored_vertex(corner, colour));
    mesh.add_triangle(first, first + 1, first + 2);
    mesh.add_triangle(first + 1, first + 2, first + 3);
}
