use egui::{Rect, pos2, vec2};

use super::{Look, guides, place};
use crate::formats::moves;
use crate::puzzle::Metric;
use crate::render::colours::Colours;
use crate::render::scene::{Point, Shape, point};
use crate::testing::puzzle;

fn guides(board: &str, goal: &str, text: &str) -> Vec<Shape> {
    let start = puzzle(board, goal);
    let steps = moves::parse(&start, text, None).unwrap();
    let next: Vec<_> = start.metric(Metric::Moves).moves(&steps).map(<[_]>::to_vec).collect();
    guides::of(&start, &Look { next: &next, ..Look::default() }, &Colours::LIGHT)
}

/// The cell in which each arrow ends.
fn tips(shapes: &[Shape]) -> Vec<Point> {
    let tip = |shape: &Shape| match *shape {
        Shape::Triangle { corners: [tip, ..], colour } if colour == Colours::LIGHT.next => {
            Some(point(tip.x.floor(), tip.y.floor()))
        }
        _ => None,
    };
    shapes.iter().filter_map(tip).collect()
}

#[test]
fn arrows_end_where_the_pieces_will() {
    assert_eq!(tips(&guides("1 2 3/0 4 5", "last", "L")), [point(0.0, 1.0)]);
    assert_eq!(tips(&guides("aab./aa..", "..aa/..aa", "b:DR")), [point(3.0, 1.0)]);
    let three = guides("1 2 3/0 4 5", "last", "LLD");
    assert_eq!(tips(&three), [point(0.0, 1.0), point(1.0, 1.0), point(2.0, 1.0)]);
    let numbers = three.iter().filter_map(|shape| match shape {
        Shape::Text { text, .. } => Some(text.as_str()),
        _ => None,
    });
    assert_eq!(numbers.collect::<String>(), "123");
    assert_eq!(tips(&guides("hanoi:3:2", "last", "AC"))[0].x, 6.0);
}

#[test]
fn a_move_that_does_not_fit_is_not_drawn() {
    let (start, other) = (puzzle("1 2 3/0 4 5", "last"), puzzle("hanoi:3:2", "last"));
    let next = [moves::parse(&other, "AC", None).unwrap(), Vec::new()];
    let look = Look { next: &next, hints: &next, ..Look::default() };
    assert_eq!(guides::of(&start, &look, &Colours::LIGHT), []);
}

#[test]
fn the_board_and_its_goal_share_any_area() {
    for size in [vec2(800.0, 600.0), vec2(300.0, 700.0), vec2(500.0, 500.0), vec2(900.0, 200.0)] {
        let area = Rect::from_min_size(pos2(10.0, 20.0), size);
        let placed = place(area, &puzzle("1 2 3/0 4 5/6 7 8", "last"));
        let goal = placed.goal.unwrap();
        assert!(area.expand(0.1).contains_rect(placed.board.union(goal)), "{size}");
        assert!(!placed.board.intersects(goal) && placed.board.width() > 0.75 * size.min_elem());
    }
}
