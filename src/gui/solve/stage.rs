//! The centre of the Solve tab: the board, the tools above it and its status below.

use egui::{Button, Key, Modifiers, Panel, Rect, Ui};

use super::block_editor::BlockEditor;
use super::desk::{Desk, Revision};
use super::hint::{Hint, Hints};
use super::playback::Playback;
use super::shuffle::Shuffle;
use super::solver_form::SolverForm;
use super::status;
use crate::gui::board::blocks::Hand;
use crate::gui::board::{self, Cells, Look, Motion, Pictures, Surface};
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{BlockDraft, HanoiPuzzle, NamedGoal, Puzzle, Step};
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
    shuffle: Shuffle,
    mode: Mode,
    editor: Option<BlockEditor>,
    /// The tile or peg that was picked first, and the keyboard's cell.
    selected: Option<usize>,
    key_cursor: Option<usize>,
    hand: Hand,
    /// The last move and when it was made.
    moving: (Vec<Step>, f64),
    board: Revision,
}

impl Stage {
    pub fn new(speed: f32, picture: Picture, shared: &Shared) -> Self {
        let mut pictures = Pictures::default();
        pictures.choose(picture, shared);
        Self {
            playback: Playback::new(speed),
            pictures,
            hints: Hints::default(),
            shuffle: Shuffle::default(),
            mode: Mode::Play,
            editor: None,
            selected: None,
            key_cursor: None,
            hand: Hand::default(),
            moving: (Vec::new(), 0.0),
            board: Revision::default(),
        }
    }

    pub fn is_editing(&self) -> bool {
        self.editor.is_some()
    }

    pub fn edit_blocks(&mut self, name: String, draft: BlockDraft) {
        self.editor = Some(BlockEditor::new(name, draft));
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, form: &SolverForm, shared: &mut Shared) {
        if std::mem::replace(&mut self.board, desk.board()) != desk.board() {
            (self.mode, self.selected, self.hand) = (Mode::Play, None, Hand::default());
        }
        if let Some(editor) = &mut self.editor {
            if editor.show(ui, desk) {
                self.editor = None;
            }
            return;
        }
        ui.horizontal(|ui| self.tools(ui, desk, shared));
        let metric = desk.position().metric(form.settings.metric);
        let hint = self.hints.update(desk, metric, form.limits, shared);
        Panel::bottom("playback").frame(egui::Frame::NONE).show_separator_line(false).show(
            ui,
            |ui| {
                if let Some(mended) =
                    status::show(ui, desk, hint.as_ref(), self.hints.search(), metric)
                {
                    self.edit(desk, mended);
                }
                match self.mode {
                    Mode::Play => self.playback.show(ui, desk),
                    _ => self.edit_help(ui, desk),
                }
            },
        );
        let area = ui.available_rect_before_wrap().shrink2(egui::vec2(24.0, 4.0));
        let surface = Surface::new(ui, area, "Board");
        match self.mode {
            Mode::Play => self.play(ui, &surface, desk, hint),
            _ => self.arrange(ui, &surface, desk),
        }
    }

    fn tools(&mut self, ui: &mut Ui, desk: &mut Desk, shared: &mut Shared) {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.spacing_mut().item_spacing.x = 4.0;
        self.shuffle.show(ui, desk, shared);
        let redo = widgets::shortcut(ui, Modifiers::COMMAND, Key::Y)
            || widgets::shortcut(ui, Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
        let undo = widgets::shortcut(ui, Modifiers::COMMAND, Key::Z);
        if ui.add_enabled(desk.can_undo(), Button::new("Undo")).on_hover_text("Ctrl+Z").clicked()
            || undo
        {
            desk.undo();
        }
        if ui.add_enabled(desk.can_redo(), Button::new("Redo")).on_hover_text("Ctrl+Y").clicked()
            || redo
        {
            desk.redo();
        }
        let hint = ui.add(Button::new("Hint").selected(self.hints.is_on));
        let hint = hint.on_hover_text("Show the next move of a shortest solution (Ctrl+H)");
        self.hints.is_on ^= hint.clicked() || widgets::shortcut(ui, Modifiers::COMMAND, Key::H);
        if matches!(desk.position(), Puzzle::Tiles(_)) {
            self.pictures.menu(ui, shared);
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            if let Puzzle::Blocks(blocks) = desk.position() {
                self.mode = Mode::Play;
                if ui.button("Edit").on_hover_text("Paint pieces, walls and goals").clicked() {
                    self.edit_blocks(desk.name().to_owned(), blocks.draft());
                }
                return;
            }
            for (mode, text) in [
                (Mode::EditGoal, "Edit goal"),
                (Mode::EditStart, "Edit start"),
                (Mode::Play, "Play"),
            ] {
                if ui.selectable_value(&mut self.mode, mode, text).clicked() {
                    (self.selected, self.key_cursor) = (None, None);
                }
            }
        });
    }

    /// Changes the board without leaving the mode.
    fn edit(&mut self, desk: &mut Desk, puzzle: Puzzle) {
        desk.edit(puzzle);
        (self.board, self.selected) = (desk.board(), None);
    }

    fn edit_help(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Puzzle::Tiles(mut tiles) = desk.position().clone() else {
            return widgets::caption(
                ui,
                "Click or type two pegs: the top disc of the first goes to its place on the second.",
            );
        };
        ui.horizontal(|ui| {
            let before = tiles.clone();
            if self.mode == Mode::EditGoal {
                for goal in NamedGoal::ALL {
                    if ui
                        .selectable_label(NamedGoal::of(&tiles.goal) == Some(*goal), goal.name())
                        .clicked()
                    {
                        tiles.goal = goal.board(tiles.size());
                    }
                }
            } else if ui.button("Start solved").clicked() {
                tiles.board = tiles.goal.clone();
            }
            widgets::caption(ui, "Click two tiles to swap them, or use the arrows and Enter.");
            if tiles != before {
                self.edit(desk, Puzzle::Tiles(tiles));
            }
        });
    }

    fn play(&mut self, ui: &Ui, surface: &Surface, desk: &mut Desk, hint: Option<Hint>) {
        let (area, now) = (surface.response.rect, ui.input(|input| input.time));
        let cells = |size| Cells::fit(area, size);
        let (moves, dragged) = match desk.position() {
            Puzzle::Tiles(tiles) => {
                (board::tiles::play(ui, surface, &cells(tiles.size()), &tiles.board), None)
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
        moves.iter().for_each(|steps| drop(desk.play(steps)));
        if let Some(dragged) = dragged {
            drop(if dragged.continues {
                desk.continue_move(&dragged.steps)
            } else {
                desk.play(&dragged.steps)
            });
            desk.take_fresh_steps();
            self.moving.0.clear();
        }
        let mut hint = hint;
        if let Some(steps) = desk.take_fresh_steps() {
            (self.moving, hint) = ((steps, now), None);
            ui.ctx().request_repaint();
        }

        let is_hanoi = matches!(desk.position(), Puzzle::Hanoi(_));
        let seconds = self.playback.move_seconds().max(if is_hanoi {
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
        let held = match desk.position() {
            Puzzle::Blocks(blocks) => {
                self.hand.piece.and_then(|label| Some(blocks.piece(label).ok()?.anchor))
            }
            _ => self.selected,
        };
        let look = Look {
            motion: Motion { steps: if left > 0.0 { &self.moving.0 } else { &[] }, left },
            picture: self.pictures.texture.as_ref(),
            hint: if let Some(Hint::Move { steps, .. }) = &hint { steps } else { &[] },
            selected: held,
            nudge: self.hand.nudge,
        };
        board::paint(ui, area, desk.position(), &look);
    }

    /// Edits the goal as the start of the reversed puzzle.
    fn arrange(&mut self, ui: &Ui, surface: &Surface, desk: &mut Desk) {
        let turned = |puzzle: &Puzzle| match puzzle {
            Puzzle::Tiles(tiles) if self.mode == Mode::EditGoal => Puzzle::Tiles(tiles.reversed()),
            Puzzle::Hanoi(hanoi) if self.mode == Mode::EditGoal => Puzzle::Hanoi(HanoiPuzzle {
                pegs: hanoi.pegs,
                discs: hanoi.goal.clone(),
                goal: hanoi.discs.clone(),
            }),
            other => other.clone(),
        };
        let (area, shown): (Rect, _) = (surface.response.rect, turned(desk.position()));
        let picture = self.pictures.texture.as_ref().filter(|_| self.mode == Mode::EditStart);
        board::paint(
            ui,
            area,
            &shown,
            &Look { selected: self.selected, picture, ..Look::default() },
        );
        let mut edited = shown.clone();
        match &mut edited {
            Puzzle::Tiles(tiles) => {
                let picked =
                    surface.pick(ui, &Cells::fit(area, tiles.size()), &mut self.key_cursor, false);
                match picked.map(|cell| (cell, self.selected.take())) {
                    Some((cell, Some(first))) => tiles.board.swap(first, cell),
                    Some((cell, None)) => self.selected = Some(cell),
                    None => {}
                }
            }
            Puzzle::Hanoi(hanoi) => {
                hanoi.discs = board::hanoi::arrange(ui, surface, hanoi, &mut self.selected)
                    .unwrap_or(hanoi.discs.clone());
            }
            Puzzle::Blocks(_) => {}
        }
        if edited != shown {
            let edited = turned(&edited);
            self.edit(desk, edited);
        }
    }
}
