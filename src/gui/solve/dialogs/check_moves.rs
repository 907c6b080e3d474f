//! The dialog that checks a pasted solution, or makes a board from a scramble.

use egui::Ui;

use crate::error::Result;
use crate::formats::moves::{self, Notation};
use crate::formats::scramble;
use crate::gui::board;
use crate::gui::document::{Change, Document, Place, Source};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Icon, Segment, Tone};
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

/// The fields as typed.
#[derive(Clone, Default, PartialEq)]
struct Pasted {
    text: String,
    notation: Notation,
    purpose: Purpose,
}

#[derive(Clone)]
struct Checked {
    /// Set if the moves make a board of their own.
    start: Option<Puzzle>,
    steps: Vec<Step>,
    solves: bool,
}

pub struct CheckDialog {
    from: Place,
    position: Puzzle,
    metric: Metric,
    pasted: Pasted,
    is_new: bool,
    checking: Job<Checked, Pasted>,
}

impl CheckDialog {
    pub fn new(document: &Document) -> Self {
        Self {
            from: document.place(),
            position: document.position().clone(),
            metric: document.metric(),
            pasted: Pasted::default(),
            is_new: true,
            checking: Job::default(),
        }
    }

    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, shared: &mut Shared) -> bool {
        widgets::dialog(ui, "Check moves", 540.0, |ui| {
            self.fields(ui);
            self.checking.keep_up(self.pasted.clone(), |pasted| {
                let (pasted, position) = (pasted.clone(), self.position.clone());
                shared.spawn(move |_| pasted.check(&position))
            });
            let result = self.checking.result().filter(|_| !self.pasted.text.trim().is_empty());
            ui.scope(|ui| {
                ui.set_min_height(20.0);
                match result {
                    Some(Ok(checked)) => self.verdict(ui, checked),
                    Some(Err(error)) => widgets::problem(ui, error),
                    None => {}
                }
            });
            let checked = result.and_then(|result| result.as_ref().ok());
            let action =
                if self.pasted.purpose == Purpose::Check { "Replay" } else { "Open this board" };
            let is_taken =
                widgets::footer(ui, |ui| widgets::confirm_button(ui, action, checked.is_some()));
            checked
                .filter(|_| is_taken)
                .map(|checked| shared.send(self.change(checked.clone())))
                .is_some()
        })
    }

    fn change(&self, Checked { start, steps, .. }: Checked) -> Change {
        let (source, metric) = (Source::Pasted, self.metric);
        match start {
            Some(puzzle) => {
                Change::OpenWith { name: "Scramble".to_owned(), puzzle, metric, steps, source }
            }
            None => Change::Lay { from: self.from.clone(), steps, source, takes_board: true },
        }
    }

    fn verdict(&self, ui: &mut Ui, checked: &Checked) {
        let length = units::counted(self.metric.length(&checked.steps), self.metric.noun());
        if let Some(start) = &checked.start {
            board::thumbnail(ui, 96.0, start);
        } else if checked.solves {
            widgets::badge(
                ui,
                Tone::Good,
                Icon::BadgeCheck,
                &format!("It solves the puzzle in {length}."),
            );
        } else {
            let text = format!("Legal, but after {length} the puzzle is not solved.");
            widgets::badge(ui, Tone::Warning, Icon::CircleAlert, &text);
        }
    }

    fn fields(&mut self, ui: &mut Ui) {
        let Pasted { text, notation, purpose } = &mut self.pasted;
        let example = match self.position {
            Puzzle::Tiles(_) | Puzzle::Partial(_) => "R2U2LD, or 6 5 8",
            Puzzle::Blocks(_) => "f:D g:DR, or A+1",
            Puzzle::Hanoi(_) => "AB AC",
        };
        ui.weak(match purpose {
            Purpose::Check => "The moves start from the position on the board.",
            Purpose::Scramble => "The moves start from the goal, and make a new board.",
            Purpose::Undo => "The moves end at the goal; the new board is the one that they solve.",
        });
        let field = widgets::text_area(ui, "Moves to check", text, example);
        if std::mem::take(&mut self.is_new) {
            field.request_focus();
        }
        if self.position.tiles().is_none() {
            return;
        }
        widgets::form(ui, "moves", |ui| {
            let purposes = [
                Segment::new(Purpose::Check, "moves from here"),
                Segment::new(Purpose::Scramble, "a scramble"),
                Segment::new(Purpose::Undo, "a solution to undo"),
            ];
            widgets::row(ui, "They are", |ui| widgets::segments(ui, purpose, purposes));
            let notations =
                [Notation::Tile, Notation::Blank].map(|own| Segment::new(own, own.meaning()));
            widgets::row(ui, "Letters name", |ui| widgets::segments(ui, notation, notations));
        });
    }
}

impl Pasted {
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
