//! Drawing a block puzzle.

use egui::{Button, Key, Modifiers, Panel, Ui};

use super::block_tools::Tool;
use crate::gui::board::{self, Cells, Grip, Look, Surface};
use crate::gui::document::Document;
use crate::gui::theme::Palette;
use crate::gui::widgets;

use crate::puzzle::{Axis, BlockDraft, BlockPuzzle, Direction, Matching, Puzzle, Square};

pub struct BlockEditor {
    draft: BlockDraft,
    earlier: Vec<BlockDraft>,
    /// Set if it began as Rush Hour, and so makes only cars.
    exit: Option<Direction>,
    tool: Tool,
    selected: Option<char>,
    grip: Grip,
}

impl BlockEditor {
    pub fn new(draft: BlockDraft) -> Self {
        let exit = BlockPuzzle::new(&draft).ok().and_then(|puzzle| puzzle.exit());
        Self {
            draft,
            earlier: Vec::new(),
            exit,
            tool: Tool::Piece,
            selected: None,
            grip: Grip::default(),
        }
    }

    /// Returns whether the editing is over. The open puzzle changes only if it ends with Done.
    pub fn show(&mut self, ui: &mut Ui, open_puzzle: &mut Document) -> bool {
        let before = self.draft.clone();
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            let has_cars = self.exit.is_some();
            for &tool in if has_cars { Tool::FOR_CARS } else { Tool::ALL } {
                let name = if has_cars && tool == Tool::Piece { "Car" } else { tool.name() };
                ui.selectable_value(&mut self.tool, tool, name).on_hover_text(tool.help(has_cars));
            }
            if has_cars
                && ui
                    .button("Any shapes")
                    .on_hover_text("Go on with all the tools for blocks")
                    .clicked()
            {
                self.exit = None;
            }
        });
        if self.exit.is_none() {
            ui.horizontal_wrapped(|ui| self.properties(ui));
        }
        let mut is_undone = widgets::shortcut(ui, Modifiers::COMMAND, Key::Z);
        let bottom = Panel::bottom("editor").frame(egui::Frame::NONE).show_separator_line(false);
        let is_over = bottom.show(ui, |ui| {
            widgets::caption(ui, self.tool.help(self.exit.is_some()));
            ui.horizontal(|ui| {
                let puzzle = BlockPuzzle::new(&self.draft);
                let is_done =
                    ui.add_enabled(puzzle.is_ok(), widgets::primary(ui, "Done")).clicked();
                let is_cancelled = ui.button("Discard").clicked();
                is_undone |=
                    ui.add_enabled(!self.earlier.is_empty(), Button::new("Undo")).clicked();
                match puzzle {
                    Ok(puzzle) if is_done => open_puzzle.edit(Puzzle::Blocks(puzzle)),
                    Ok(_) => drop(ui.colored_label(Palette::of(ui).good, "A valid puzzle")),
                    Err(error) => widgets::problem(ui, error),
                }
                is_done || is_cancelled
            })
        });

        let area = ui.available_rect_before_wrap().shrink(4.0);
        let (surface, cells) = (Surface::new(ui, area, "Board"), Cells::fit(area, self.draft.size));
        // The board is painted under the keyboard's cursor, and as it would be if the drag ended now.
        let (mut shown, mut selected) = (self.draft.clone(), self.selected);
        let above = ui.new_child(
            egui::UiBuilder::new()
                .layer_id(egui::LayerId::new(egui::Order::Middle, egui::Id::unique("cursor"))),
        );
        if let Some(drag) = surface.drag(&above, &cells, &mut self.grip) {
            self.tool.apply(drag, &mut shown, &mut selected, self.exit.is_some());
            if drag.is_done {
                (self.draft, self.selected) = (shown.clone(), selected);
            }
        }
        let selected = selected.and_then(|label| shown.cells_of(label).first().copied());
        board::blocks::paint(ui, &cells, &shown, self.exit, &Look { selected, ..Look::default() });
        for cell in (0..cells.size.cells()).filter(|&cell| shown.squares[cell] == Square::Empty) {
            ui.painter().circle_filled(cells.rect(cell).center(), 1.5, Palette::of(ui).weak);
        }
        if is_undone {
            self.draft = self.earlier.pop().unwrap_or(before);
        } else if self.draft != before {
            self.earlier.push(before);
        }
        self.tidy();
        is_over.inner.inner
    }

    fn properties(&mut self, ui: &mut Ui) {
        let (mut width, mut height) = (self.draft.size.width(), self.draft.size.height());
        ui.weak("Size");
        widgets::number(ui, "Width", &mut width, 1..=BlockDraft::LONGEST_SIDE);
        widgets::number(ui, "Height", &mut height, 1..=BlockDraft::LONGEST_SIDE);
        if let Ok(resized) = self.draft.resized(width, height) {
            self.draft = resized;
        }
        ui.weak("Match");
        widgets::choice(ui, "Match goals by", &mut self.draft.matching, Matching::ALL, 66.0);
        if let Some(label) = self.selected {
            ui.weak(format!("Axis of {label}"));
            widgets::choice(
                ui,
                "Axis",
                self.draft.axes.entry(label).or_insert(Axis::Free),
                Axis::ALL,
                90.0,
            );
            self.draft.axes.retain(|_, axis| *axis != Axis::Free);
        }
    }

    /// Forgets what belonged to pieces that are gone.
    fn tidy(&mut self) {
        let BlockDraft { squares, axes, reserved, goal, matching, .. } = &mut self.draft;
        let exists = |label: &char| squares.contains(&Square::Piece(*label));
        axes.retain(|label, _| exists(label));
        goal.iter_mut().for_each(|goal| {
            _ = goal.take_if(|label| *matching == Matching::Piece && !exists(label))
        });
        reserved.retain(|_, label| exists(label));
        self.selected.take_if(|label| !exists(label));
    }
}
