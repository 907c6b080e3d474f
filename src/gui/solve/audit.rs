//! Holds a heuristic against true distances, and shows where it fails.

use egui::Ui;

use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::{board, widgets};
use crate::puzzle::{Board, Metric, Puzzle, TilePuzzle};
use crate::solver::{self, Findings, Heuristic};
use crate::units;

/// More than the 8-puzzle has. On larger boards they are the nearest to the goal.
const POSITIONS: u64 = 300_000;

struct Verdict {
    findings: Findings<Board>,
    /// Of each board that the findings name, in order.
    estimates: Vec<u32>,
}

#[derive(Default)]
pub struct Audit {
    subject: Option<(Heuristic, Board)>,
    job: Job<Verdict>,
    verdict: Option<Verdict>,
}

fn toward(board: &Board, goal: &Board) -> Puzzle {
    Puzzle::Tiles(TilePuzzle { board: board.clone(), goal: goal.clone() })
}

impl Audit {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        heuristic: &Heuristic,
        goal: &Board,
        open_puzzle: &mut Document,
        shared: &mut Shared,
    ) {
        let subject = Some((heuristic.clone(), goal.clone()));
        if self.subject != subject {
            *self = Self { subject, ..Self::default() };
        }
        self.verdict = shared.finish(&mut self.job).or(self.verdict.take());
        if let Some(control) = self.job.control() {
            return widgets::progress(ui, control);
        }
        let Some(Verdict { findings, estimates }) = &self.verdict else {
            if ui
                .button("Audit it")
                .on_hover_text("Does it ever overestimate, or fall by more than 1 in a move?")
                .clicked()
            {
                self.begin(heuristic.clone(), goal.clone(), shared);
            }
            return;
        };
        let (count, palette) = (units::count(findings.states), Palette::of(ui));
        let scope = if findings.is_whole {
            format!("all {count} positions")
        } else {
            format!("the {count} positions nearest to the goal")
        };
        let (text, board) = match (&findings.overestimate, &findings.inconsistency) {
            (Some((board, distance)), _) => (
                format!(
                    "It overestimates: {} for this board, whose distance is {distance}.",
                    estimates[0]
                ),
                board,
            ),
            (None, Some([board, _])) => (
                format!(
                    "It never overestimates on {scope}, but is inconsistent: one move from this board takes it from {} to {}.",
                    estimates[0], estimates[1]
                ),
                board,
            ),
            (None, None) => {
                return drop(ui.colored_label(
                    palette.good,
                    format!("Admissible and consistent on {scope}."),
                ));
            }
        };
        ui.horizontal(|ui| {
            board::thumbnail(ui, 72.0, &toward(board, goal));
            ui.vertical(|ui| {
                ui.add(egui::Label::new(egui::RichText::new(text).color(palette.warning)).wrap());
                if ui.button("Put it on the board").clicked() {
                    open_puzzle.edit(toward(board, goal));
                }
            });
        });
    }

    fn begin(&mut self, heuristic: Heuristic, goal: Board, shared: &Shared) {
        self.job = shared.spawn(move |control| {
            let findings = solver::audit(&goal, &heuristic, POSITIONS, control)?;
            let boards = findings
                .overestimate
                .iter()
                .map(|fault| &fault.0)
                .chain(findings.inconsistency.iter().flatten());
            let estimates = boards.map(|board| {
                solver::estimate(&toward(board, &goal), &heuristic, Metric::Steps, control)
            });
            Ok(Verdict { estimates: estimates.collect::<Result<_, _>>()?, findings })
        });
    }
}
