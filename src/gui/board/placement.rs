//! Shares an area between a board and its goal.

use egui::{Rect, Vec2, vec2};

use super::view::View;
use crate::gui::theme::PADDING;
use crate::puzzle::Puzzle;
use crate::render::scene::Scene;

/// The outlines of more blocks' goals would be a tangle on the board.
const MAX_OUTLINES: usize = 3;
/// The goal's size as a share of the board's: it gets the first, and takes up to the second.
const GOAL_SHARES: (f32, f32) = (0.22, 0.3);
/// For the word above the goal.
const TITLE: f32 = 20.0;

pub struct Placement {
    pub board: Rect,
    pub goal: Option<Rect>,
}

pub(super) fn has_goal_beside(puzzle: &Puzzle) -> bool {
    match puzzle {
        Puzzle::Tiles(_) | Puzzle::Partial(_) => true,
        Puzzle::Blocks(blocks) => blocks.targets.len() > MAX_OUTLINES,
        Puzzle::Hanoi(_) => false,
    }
}

/// The goal goes beside the board or under it, whichever leaves the board larger. The board stays
/// as near the middle as it can.
pub fn place(area: Rect, puzzle: &Puzzle) -> Placement {
    let bounds = Scene::bounds_of(puzzle);
    let fitted =
        |room: Vec2| View::fit(Rect::from_center_size(area.center(), room), bounds).rect(bounds);
    if !has_goal_beside(puzzle) {
        return Placement { board: fitted(area.size()), goal: None };
    }
    let (gaps, (least, most)) = (vec2(PADDING, PADDING + TITLE), GOAL_SHARES);
    let sharing = |axis: usize| {
        let mut room = area.size();
        room[axis] = (room[axis] - gaps[axis]) / (1.0 + least);
        fitted(room)
    };
    let axis = usize::from(sharing(1).width() > sharing(0).width());
    let (board, mut shift) = (sharing(axis), Vec2::ZERO);
    let margin = area.max[axis] - board.max[axis] - gaps[axis];
    let share = (margin / board.size()[axis]).clamp(least, most);
    shift[axis] = (margin - share * board.size()[axis]).min(0.0);
    let board = board.translate(shift);
    let corner =
        [board.right_top() + vec2(PADDING, TITLE), board.left_bottom() + vec2(0.0, gaps.y)];
    Placement { board, goal: Some(Rect::from_min_size(corner[axis], board.size() * share)) }
}
