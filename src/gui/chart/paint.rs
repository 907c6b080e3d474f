//! A chart's elements as egui's shapes.

use egui::{Color32, Mesh, Pos2, Shape, Stroke, pos2};

use crate::render::chart::Element;
use crate::render::scene::{Point, point};

pub fn position(at: Point) -> Pos2 {
    pos2(at.x, at.y)
}

pub fn point_at(position: Pos2) -> Point {
    point(position.x, position.y)
}

pub fn shape(element: Element) -> Shape {
    let positions = |points: Vec<Point>| points.into_iter().map(position).collect::<Vec<_>>();
    match element {
        Element::Line { points, width, dashes: [], colour } => {
            Shape::line(positions(points), Stroke::new(width, colour))
        }
        Element::Line { points, width, dashes, colour } => {
            let (dashes, gaps): (Vec<_>, Vec<_>) =
                dashes.chunks(2).map(|own| (own[0], own[1])).unzip();
            let (line, stroke) = (positions(points), Stroke::new(width, colour));
            Shape::Vec(Shape::dashed_line_with_offset(&line, stroke, &dashes, &gaps, 0.0))
        }
        Element::Band { upper, lower, colour } => {
            let (mut strip, tint) =
                (Mesh::default(), Color32::from(colour).gamma_multiply(Element::BAND_OPACITY));
            let zigzag = upper.into_iter().zip(lower).flat_map(<[Point; 2]>::from);
            zigzag.for_each(|at| strip.colored_vertex(position(at), tint));
            (2..strip.vertices.len() as u32)
                .for_each(|last| strip.add_triangle(last - 2, last - 1, last));
            Shape::mesh(strip)
        }
        Element::Polygon { corners, fill, edge } => {
            Shape::convex_polygon(positions(corners), fill, Stroke::new(Element::EDGE, edge))
        }
        Element::Disc { centre, radius, fill, edge } => Shape::Circle(egui::epaint::CircleShape {
            center: position(centre),
            // egui strokes a circle on its outside.
            radius: radius - Element::EDGE / 2.0,
            fill: fill.into(),
            stroke: Stroke::new(Element::EDGE, edge),
        }),
    }
}
