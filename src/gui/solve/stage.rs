//! The centre of the Solve tab: the board, the tools above it and its status below.

use egui::{Button, Key, Modifiers, Panel, Rect, Ui};

use super::arranger::Arranger;
use super::block_editor::BlockEditor;
use super::game::Game;
use super::hint::{Hint, Hints};
use super::insights::Insights;
use super::overlay;
use super::playback::Playback;
use super::shuffle::Shuffle;
use super::solver_form::SolverForm;
use super::status;
use crate::gui::board::blocks::Hand;
use crate::gui::board::{self, Cells, Look, Motion, Pictures, Surface};
use crate::gui::document::{Document, Revision};
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{BlockDraft, PartialPuzzle, Puzzle, Step, TilePuzzle};
use crate::store::Picture;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Play,
    EditStart,
    EditGoal,
}

pub struct Stage {
    pub playback: Playback,
    pub pictures: Pictures,
    pub hints: Hints,
    game: Game,
    shuffle: Shuffle,
    mode: Mode,
    editor: Option<BlockEditor>,
    arranger: Arranger,
    /// The peg that was picked first.
    selected: Option<usize>,
    hand: Hand,
    /// The last move and when it was made.
    moving: (Vec<Step>, f64),
    board: Revision,
    line: Revision,
}

impl Stage {
    pub fn new(speed: f32, picture: Picture, shared: &Shared) -> Self {
        let mut pictures = Pictures::default();
        pictures.choose(picture, shared);
        Self {
            playback: Playback::new(speed),
            pictures,
            hints: Hints::default(),
            game: Game::default(),
            shuffle: Shuffle::default(),
            mode: Mode::Play,
            editor: None,
            selected: None,
            arranger: Arranger::default(),
            hand: Hand::default(),
            moving: (Vec::new(), 0.0),
            board: Revision::default(),
            line: Revision::default(),
        }
    }

    pub fn is_editing(&self) -> bool {
        self.editor.is_some()
    }

    pub fn edit_blocks(&mut self, draft: BlockDraft) {
        self.editor = Some(BlockEditor::new(draft));
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        open_puzzle: &mut Document,
        form: &SolverForm,
        insights: &mut Insights,
        shared: &mut Shared,
    ) {
        if std::mem::replace(&mut self.board, open_puzzle.board()) != open_puzzle.board() {
            (self.mode, self.selected, self.hand) = (Mode::Play, None, Hand::default());
        }
        if let Some(editor) = &mut self.editor {
            if editor.show(ui, open_puzzle) {
                self.editor = None;
            }
            return;
        }
        self.take_keys(ui, open_puzzle);
        if !shared.folds.is_presenting {
            ui.horizontal_wrapped(|ui| self.tools(ui, open_puzzle, shared));
        }
        // A solution that is laid anew takes the arrow keys from the piece in hand.
        if std::mem::replace(&mut self.line, open_puzzle.revision()) != open_puzzle.revision()
            && open_puzzle.is_given()
        {
            self.hand = Hand::default();
        }
        let metric = open_puzzle.position().metric(form.settings.metric);
        let hint = self.hints.update(open_puzzle, metric, form.limits, shared);
        self.game.update(open_puzzle, self.hints.is_on);
        let clock = self.game.clock(ui);
        Panel::bottom("playback").frame(egui::Frame::NONE).show_separator_line(false).show(
            ui,
            |ui| {
                if let Some(mended) =
                    status::show(ui, open_puzzle, hint.as_ref(), self.hints.search(), metric, clock)
                {
                    self.edit(open_puzzle, mended);
                }
                match self.mode {
                    Mode::Play => {
                        let has_arrows = open_puzzle.is_given() && self.hand.piece.is_none();
                        self.playback.show(ui, open_puzzle, insights.review.marks(), has_arrows);
                    }
                    Mode::EditStart | Mode::EditGoal => {
                        let edited = self.arranger.tools(
                            ui,
                            open_puzzle.position(),
                            self.mode == Mode::EditGoal,
                        );
                        edited.into_iter().for_each(|puzzle| self.edit(open_puzzle, puzzle));
                    }
                }
            },
        );
        let area = ui.available_rect_before_wrap().shrink2(egui::vec2(24.0, 4.0));
        let surface = Surface::new(ui, area, "Board");
        if self.mode != Mode::Play {
            let is_goal = self.mode == Mode::EditGoal;
            let picture = self.pictures.texture.as_ref().filter(|_| !is_goal);
            let look = Look { picture, colouring: self.pictures.colouring(), ..Look::default() };
            let edited = self.arranger.board(ui, &surface, open_puzzle.position(), is_goal, look);
            return edited.into_iter().for_each(|puzzle| self.edit(open_puzzle, puzzle));
        }
        if self.take_input(ui, &surface, open_puzzle) {
            self.game.note_move(
                ui.input(|input| input.time),
                open_puzzle,
                metric,
                &mut insights.bests,
                shared,
            );
        }
        self.paint(ui, area, open_puzzle, hint);
        if let Some((tiles, explanation)) =
            open_puzzle.position().tiles().zip(insights.explanation(open_puzzle.position()))
        {
            overlay::paint(ui, &Cells::fit(area, tiles.size()), explanation);
        }
        if self.game.show_win(ui, area) {
            insights.begin_review(open_puzzle, metric, form.limits, shared);
        }
    }

    fn take_keys(&mut self, ui: &Ui, open_puzzle: &mut Document) {
        if widgets::shortcut(ui, Modifiers::COMMAND, Key::Y)
            || widgets::shortcut(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::Z)
        {
            open_puzzle.redo();
        } else if widgets::shortcut(ui, Modifiers::COMMAND, Key::Z) {
            open_puzzle.undo();
        }
        self.hints.is_on ^= widgets::shortcut(ui, Modifiers::COMMAND, Key::H);
    }

    fn tools(&mut self, ui: &mut Ui, open_puzzle: &mut Document, shared: &mut Shared) {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.spacing_mut().item_spacing.x = 4.0;
        self.shuffle.show(ui, open_puzzle, shared);
        if ui
            .add_enabled(open_puzzle.can_undo(), Button::new("Undo"))
            .on_hover_text("Ctrl+Z")
            .clicked()
        {
            open_puzzle.undo();
        }
        if ui
            .add_enabled(open_puzzle.can_redo(), Button::new("Redo"))
            .on_hover_text("Ctrl+Y")
            .clicked()
        {
            open_puzzle.redo();
        }
        let hint = ui.add(Button::new("Hint").selected(self.hints.is_on));
        let hint = hint.on_hover_text("Mark the best moves from here (Ctrl+H)");
        self.hints.is_on ^= hint.clicked();
        if open_puzzle.position().tiles().is_some() {
            self.pictures.menu(ui, shared);
        }
        // Where the row is too short for them, they take one of their own.
        if ui.available_size_before_wrap().x
            < if matches!(open_puzzle.position(), Puzzle::Blocks(_)) { 50.0 } else { 200.0 }
        {
            ui.end_row();
        }
        let rest = egui::vec2(ui.available_size_before_wrap().x, 24.0);
        ui.allocate_ui_with_layout(rest, egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if let Puzzle::Blocks(blocks) = open_puzzle.position() {
                self.mode = Mode::Play;
                if ui.button("Edit").on_hover_text("Paint pieces, walls and goals").clicked() {
                    self.edit_blocks(blocks.draft());
                }
                return;
            }
            for (mode, text) in [
                (Mode::EditGoal, "Edit goal"),
                (Mode::EditStart, "Edit start"),
                (Mode::Play, "Play"),
            ] {
                if ui.selectable_value(&mut self.mode, mode, text).clicked() {
                    (self.selected, self.arranger) = (None, Arranger::default());
                }
            }
        });
    }

    /// Changes the board without leaving the mode.
    fn edit(&mut self, open_puzzle: &mut Document, puzzle: Puzzle) {
        open_puzzle.edit(puzzle);
        (self.board, self.selected) = (open_puzzle.board(), None);
    }

    /// Makes the player's moves, and returns whether there were any.
    fn take_input(&mut self, ui: &Ui, surface: &Surface, open_puzzle: &mut Document) -> bool {
        let (area, before) =
            (surface.response.rect, (open_puzzle.revision(), open_puzzle.cursor()));
        let cells = |size| Cells::fit(area, size);
        let (moves, dragged) = match open_puzzle.position() {
            Puzzle::Tiles(TilePuzzle { board, .. })
            | Puzzle::Partial(PartialPuzzle { board, .. }) => {
                (board::tiles::play(ui, surface, &cells(board.size()), board), None)
            }
            Puzzle::Hanoi(hanoi) => {
                (board::hanoi::play(ui, surface, hanoi, &mut self.selected), None)
            }
            Puzzle::Blocks(blocks) => (
                self.hand.keys(ui, surface, blocks),
                self.hand.drag(ui, surface, &cells(blocks.size), blocks),
            ),
        };
        // An illegal move simply does not happen.
        moves.iter().for_each(|steps| drop(open_puzzle.play(steps)));
        if let Some(dragged) = dragged {
            drop(if dragged.continues {
                open_puzzle.continue_move(&dragged.steps)
            } else {
                open_puzzle.play(&dragged.steps)
            });
            open_puzzle.take_fresh_steps();
            self.moving.0.clear();
        }
        before != (open_puzzle.revision(), open_puzzle.cursor())
    }

    fn paint(&mut self, ui: &Ui, area: Rect, open_puzzle: &mut Document, mut hint: Option<Hint>) {
        let now = ui.input(|input| input.time);
        if let Some(steps) = open_puzzle.take_fresh_steps() {
            (self.moving, hint) = ((steps, now), None);
            ui.ctx().request_repaint();
        }

        let is_long = board::Manner::of(open_puzzle.position()).has_long_moves;
        let seconds = self.playback.move_seconds().max(if is_long {
            (0.9 / self.playback.speed).min(0.3)
        } else {
            0.0
        });
        let elapsed = ((now - self.moving.1) as f32 / seconds).min(1.0);
        let left = if self.moving.0.is_empty() {
            0.0
        } else {
            1.0 - egui::emath::easing::cubic_in_out(elapsed)
        };
        if left > 0.0 {
            ui.ctx().request_repaint();
        }
        let held = match open_puzzle.position() {
            Puzzle::Blocks(blocks) => {
                self.hand.piece.and_then(|label| Some(blocks.piece(label).ok()?.anchor))
            }
            Puzzle::Tiles(_) | Puzzle::Partial(_) | Puzzle::Hanoi(_) => self.selected,
        };
        let look = Look {
            next: &[],
            motion: Motion { steps: if left > 0.0 { &self.moving.0 } else { &[] }, left },
            picture: self.pictures.texture.as_ref(),
            colouring: self.pictures.colouring(),
            hints: if let Some(Hint::Move { choices, .. }) = &hint { choices } else { &[] },
            selected: held,
            nudge: self.hand.nudge,
        };
        board::paint(ui, area, open_puzzle.position(), &look);
        board::paint_goal_beside(
            ui,
            &board::Placement { goal: None, ..board::place(area, open_puzzle.position()) },
            open_puzzle.position(),
            &look,
        );
    }
}
