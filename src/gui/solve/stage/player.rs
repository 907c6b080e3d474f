//! Turns clicks, drags and keys on the board into moves, and animates each move that is made.

use egui::{Key, Modifiers, Ui};

use crate::gui::action::SolveAction;
use crate::gui::board::blocks::Hand;
use crate::gui::board::{self, Cells, Look, Motion, Surface};
use crate::gui::document::{Change, Document, Movement};
use crate::gui::shared::Shared;
use crate::puzzle::{PartialPuzzle, Puzzle, Step, TilePuzzle};

#[derive(Default)]
pub struct Player {
    /// The document's revision that was last taken in.
    revision: u64,
    hand: Hand,
    /// The peg that was picked first.
    peg: Option<usize>,
    /// The last move, and when it was made.
    moving: Vec<Step>,
    since: f64,
}

impl Player {
    /// Looks at what has happened since the last frame. Returns whether the user made a move.
    pub fn take_in(&mut self, ui: &Ui, document: &Document) -> bool {
        if std::mem::replace(&mut self.revision, document.revision()) == document.revision() {
            return false;
        }
        self.since = ui.input(|input| input.time);
        self.moving = match document.movement() {
            Movement::Stepped(steps) | Movement::Played(steps) => steps.clone(),
            Movement::Jump | Movement::Dragged => Vec::new(),
        };
        let is_own = matches!(document.movement(), Movement::Played(_) | Movement::Dragged);
        if !is_own {
            (self.hand, self.peg) = (Hand::default(), None);
        }
        is_own
    }

    pub fn take_input(
        &mut self,
        ui: &Ui,
        surface: &Surface,
        document: &Document,
        shared: &mut Shared,
    ) {
        // Along a solution, Right and Left step, unless the user holds a piece.
        if surface.has_keys && !document.line().is_own() && self.hand.piece.is_none() {
            for (key, action) in
                [(Key::ArrowLeft, SolveAction::Back), (Key::ArrowRight, SolveAction::Forward)]
            {
                let count = ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
                (0..count).for_each(|_| shared.send(action));
            }
        }
        let cells = |size| Cells::fit(surface.response.rect, size);
        let (moves, dragged) = match document.position() {
            Puzzle::Tiles(TilePuzzle { board, .. })
            | Puzzle::Partial(PartialPuzzle { board, .. }) => {
                (board::tiles::play(ui, surface, &cells(board.size()), board), None)
            }
            Puzzle::Hanoi(hanoi) => (board::hanoi::play(ui, surface, hanoi, &mut self.peg), None),
            Puzzle::Blocks(blocks) => (
                self.hand.keys(ui, surface, blocks),
                self.hand.drag(ui, surface, &cells(blocks.size), blocks),
            ),
        };
        let continues = dragged.as_ref().is_some_and(|dragged| dragged.continues);
        let played = moves.into_iter().map(|steps| (steps, false));
        let mut position = document.position().clone();
        for (steps, continues) in played.chain(dragged.map(|dragged| (dragged.steps, continues))) {
            // A push against a wall is no mistake worth a message.
            let Ok(after) = position.after(&steps) else { continue };
            position = after;
            shared.send(if continues { Change::Drag(steps) } else { Change::Play(steps) });
        }
    }

    /// Adds the piece in hand, and the move under way, which takes `seconds`.
    pub fn look<'a>(
        &'a self,
        ui: &Ui,
        look: Look<'a>,
        seconds: f32,
        document: &Document,
    ) -> Look<'a> {
        let elapsed = ((ui.input(|input| input.time) - self.since) as f32 / seconds).min(1.0);
        // A piece that the pointer holds is where the pointer is.
        let is_dragging = self.hand.piece.is_some() && ui.input(|input| input.pointer.any_down());
        let motion = if self.moving.is_empty() || elapsed == 1.0 || is_dragging {
            Motion::default()
        } else {
            ui.ctx().request_repaint();
            Motion { steps: &self.moving, left: 1.0 - egui::emath::easing::cubic_in_out(elapsed) }
        };
        let selected = match document.position() {
            Puzzle::Blocks(blocks) => {
                self.hand.piece.and_then(|label| Some(blocks.piece(label).ok()?.anchor))
            }
            Puzzle::Tiles(_) | Puzzle::Partial(_) => None,
            Puzzle::Hanoi(_) => self.peg,
        };
        Look { motion, selected, nudge: self.hand.nudge, ..look }
    }
}
