//! The dialog that checks a pasted solution.

use egui::Ui;

use crate::error::Result;
use crate::formats::moves::{self, Notation};
use crate::formats::scramble;
use crate::gui::document::Document;
use crate::gui::theme::Palette;
use crate::gui::{board, widgets};
use crate::puzzle::{Metric, Puzzle, Step};
use crate::units;

/// Where the moves begin or end.
#[derive(Clone, Copy, Default, PartialEq)]
enum Purpose {
    #[default]
    Check,
    Scramble,
    Undo,
}

struct Checked {
    /// Set if the moves make a board of their own.
    start: Option<Puzzle>,
    steps: Vec<Step>,
    solves: bool,
}

#[derive(Default)]
pub struct PasteMovesDialog {
    text: String,
    notation: Notation,
    purpose: Purpose,
    checked: Option<Result<Checked>>,
}

impl PasteMovesDialog {
    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, open_puzzle: &mut Document, metric: Metric) -> bool {
        widgets::dialog(ui, "Check a solution", 480.0, |ui| {
            if self.fields(ui, open_puzzle.position()) {
                self.checked =
                    (!self.text.trim().is_empty()).then(|| self.check(open_puzzle.position()));
            }
            let checked = match &self.checked {
                Some(Ok(checked)) => checked,
                other => {
                    other
                        .iter()
                        .filter_map(|checked| checked.as_ref().err())
                        .for_each(|e| widgets::problem(ui, e));
                    return false;
                }
            };
            let metric = open_puzzle.position().metric(metric);
            let length = units::counted(metric.length(&checked.steps), metric.noun());
            match (&checked.start, checked.solves) {
                (Some(start), _) => board::thumbnail(ui, 96.0, start),
                (None, true) => drop(ui.colored_label(
                    Palette::of(ui).good,
                    format!("It solves the puzzle in {length}."),
                )),
                (None, false) => drop(ui.colored_label(
                    Palette::of(ui).warning,
                    format!("Legal, but after {length} the puzzle is not solved."),
                )),
            }
            let action = if checked.start.is_some() { "Open this board" } else { "Replay" };
            let is_taken = ui.add(widgets::primary(ui, action)).clicked();
            if is_taken {
                checked
                    .start
                    .iter()
                    .for_each(|start| open_puzzle.load("Scramble".to_owned(), start.clone()));
                open_puzzle.queue(&checked.steps, metric);
            }
            is_taken
        })
    }

    /// Returns whether anything changed.
    fn fields(&mut self, ui: &mut Ui, position: &Puzzle) -> bool {
        let before = (self.notation, self.purpose);
        let example = match position {
            Puzzle::Tiles(_) | Puzzle::Partial(_) => "R2U2LD, or 6 5 8",
            Puzzle::Blocks(_) => "f:D g:DR, or A+1",
            Puzzle::Hanoi(_) => "AB AC",
        };
        widgets::caption(
            ui,
            match self.purpose {
                Purpose::Check => "The moves start from the position on the board.",
                Purpose::Scramble => "The moves start from the goal, and make a new board.",
                Purpose::Undo => {
                    "The moves end at the goal; the new board is the one that they solve."
                }
            },
        );
        let is_edited = widgets::text_area(ui, "Moves to check", &mut self.text, example).changed();
        if position.tiles().is_some() {
            ui.horizontal(|ui| {
                ui.weak("They are");
                ui.selectable_value(&mut self.purpose, Purpose::Check, "moves from here");
                ui.selectable_value(&mut self.purpose, Purpose::Scramble, "a scramble");
                ui.selectable_value(&mut self.purpose, Purpose::Undo, "a solution to undo");
            });
            ui.horizontal(|ui| {
                ui.weak("Letters name");
                for one in [Notation::Tile, Notation::Blank] {
                    ui.selectable_value(&mut self.notation, one, one.meaning());
                }
            });
        }
        is_edited || before != (self.notation, self.purpose)
    }

    fn check(&self, position: &Puzzle) -> Result<Checked> {
        let (text, letters) =
            (&self.text, Some(self.notation).filter(|_| self.text.contains(char::is_alphabetic)));
        let start = match (self.purpose, position.tiles()) {
            (Purpose::Check, _) | (_, None) => None,
            (Purpose::Scramble, Some(tiles)) => {
                let start = Some(scramble::scrambled(&tiles.goal, text, letters)?);
                return Ok(Checked { start, steps: Vec::new(), solves: false });
            }
            (Purpose::Undo, Some(tiles)) => Some(scramble::undone(&tiles.goal, text, letters)?),
        };
        let from = start.as_ref().unwrap_or(position);
        let steps = moves::parse(from, text, letters)?;
        Ok(Checked { solves: from.after(&steps)?.is_solved(), start, steps })
    }
}
