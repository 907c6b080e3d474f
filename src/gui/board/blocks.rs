//! Blocks and cars.

use egui::{Ui, Vec2};

use super::{Cells, Look, Surface};
use crate::gui::theme::Palette;
use crate::puzzle::{BlockDraft, BlockPuzzle, Direction, Offset, Square, Step};
use crate::render::scene::{Point, Region, Scene, point};

/// It takes a draft, so that the editor can show one that is not yet valid. With an `exit`
/// the pieces are cars.
pub fn paint(ui: &Ui, cells: &Cells, draft: &BlockDraft, exit: Option<Direction>, look: &Look) {
    let colours = &Palette::of(ui).board;
    let mut scene = Scene::of_draft(draft, exit, colours);
    let selected = look.selected.and_then(|cell| draft.squares.get(cell));
    for (piece, label) in scene.pieces.iter_mut().zip(draft.labels()) {
        piece.at = piece.at - lag(label, look);
        if selected == Some(&Square::Piece(label)) {
            let own = draft.cells_of(label);
            let region = Region::new(draft.size, own[0], own);
            piece.shapes.extend(region.outlined(Look::SELECTION, None, colours.ink));
            piece.at = piece.at + point(look.nudge.x, look.nudge.y);
        }
    }
    cells.view().paint(ui, &scene);
}

/// How far a moving piece has yet to go, along its way.
fn lag(label: char, look: &Look) -> Point {
    let (mut left, mut lag) = (look.motion.left * look.motion.steps.len() as f32, Point::ZERO);
    for step in look.motion.steps.iter().rev() {
        if let Step::Block { label: mover, direction } = *step
            && mover == label
        {
            lag = lag + Point::from(direction) * left.clamp(0.0, 1.0);
            left -= 1.0;
        }
    }
    lag
}

/// The piece that the player has picked, and how it is being dragged.
#[derive(Default)]
pub struct Hand {
    pub piece: Option<char>,
    /// From the centre of the piece's anchor to the pointer, when it was picked up.
    grip: Option<Vec2>,
    pub nudge: Vec2,
    /// Whether this drag has moved the piece yet.
    has_moved: bool,
}

/// Steps that a drag made in one frame.
pub struct Dragged {
    pub steps: Vec<Step>,
    /// Whether they continue the steps before them.
    pub continues: bool,
}

impl Hand {
    /// Typing a piece's letter picks it, and the arrows move it.
    pub fn keys(&mut self, ui: &Ui, surface: &Surface, puzzle: &BlockPuzzle) -> Vec<Vec<Step>> {
        for typed in surface.typed(ui) {
            let cases = [typed, typed.to_ascii_uppercase(), typed.to_ascii_lowercase()];
            self.piece =
                cases.into_iter().find(|&label| puzzle.piece(label).is_ok()).or(self.piece);
        }
        let step = |direction| Some(vec![Step::Block { label: self.piece?, direction }]);
        surface.arrows(ui).into_iter().filter_map(step).collect()
    }

    /// The piece goes at once to the place it can reach that is nearest to the pointer, so it
    /// follows round corners, and it does not matter where the button is released.
    pub fn drag(
        &mut self,
        ui: &Ui,
        surface: &Surface,
        cells: &Cells,
        puzzle: &BlockPuzzle,
    ) -> Option<Dragged> {
        let response = &surface.response;
        let press = ui.input(|input| input.pointer.press_origin()).or(surface.clicked_at());
        if self.grip.is_none()
            && let Some(press) =
                press.filter(|_| response.is_pointer_button_down_on() || response.clicked())
        {
            let piece = cells.at(press).and_then(|cell| puzzle.piece_at(cell));
            (self.piece, self.has_moved) = (piece.map(|piece| piece.label), false);
            self.grip =
                Some(piece.map_or(Vec2::ZERO, |piece| press - cells.rect(piece.anchor).center()));
        }
        let (grip, is_held) = (self.grip, response.is_pointer_button_down_on());
        (self.grip, self.nudge) = (grip.filter(|_| is_held), Vec2::ZERO);
        let piece = puzzle.piece(self.piece?).ok()?;
        let wanted = (response.interact_pointer_pos()? - grip? - cells.rect(piece.anchor).center())
            / cells.pitch;
        let route = puzzle
            .route(piece, Offset { x: wanted.x.round() as isize, y: wanted.y.round() as isize });
        if route.is_empty() {
            let pulls =
                puzzle.open_directions(piece).into_iter().map(|way| cells.toward(way).normalized());
            let strongest =
                pulls.max_by(|a, b| a.dot(wanted).total_cmp(&b.dot(wanted))).filter(|_| is_held)?;
            self.nudge = strongest * strongest.dot(wanted).clamp(0.0, 0.5);
            return None;
        }
        ui.ctx().request_repaint();
        let steps = route
            .into_iter()
            .map(|direction| Step::Block { label: piece.label, direction })
            .collect();
        Some(Dragged { steps, continues: std::mem::replace(&mut self.has_moved, true) })
    }
}
