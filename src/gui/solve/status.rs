//! The line under the board: what it is, and how the game stands.

use egui::{RichText, Ui};

use super::hint::Hint;
use crate::formats::PuzzleText;
use crate::formats::moves::{self, Notation};
use crate::gui::board::Manner;
use crate::gui::document::Document;
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::{Metric, Puzzle, Step, TilePuzzle};
use crate::solver::Control;
use crate::units;

const MAX_NAMED_HINTS: usize = 3;

/// Returns the puzzle as the user chose to mend it, if it was unsolvable.
pub fn show(
    ui: &mut Ui,
    open_puzzle: &Document,
    hint: Option<&Hint>,
    hint_search: Option<&Control>,
    metric: Metric,
    clock: Option<String>,
) -> Option<Puzzle> {
    let (palette, position) = (Palette::of(ui), open_puzzle.position());
    if let Puzzle::Tiles(tiles) = position
        && !tiles.is_solvable()
    {
        return unsolvable(ui, tiles).map(Puzzle::Tiles);
    }
    let made =
        units::counted(metric.length(open_puzzle.steps(0..open_puzzle.cursor())), metric.noun());
    let (text, colour) = match (hint, hint_search) {
        _ if position.why_unsolvable().is_some() => ("Unsolvable".to_owned(), palette.bad),
        _ if position.is_solved() && open_puzzle.cursor() > 0 => {
            (format!("Solved in {made}"), palette.good)
        }
        _ if position.is_solved() => ("Solved".to_owned(), palette.good),
        (Some(Hint::Move { choices, left, is_proven }), _) => {
            hint_search.into_iter().for_each(|_| widgets::keep_live(ui));
            let at_most = if *is_proven { "" } else { "at most " };
            let describe = |steps: &Vec<Step>| match steps[0] {
                Step::Tile(way) => format!(
                    "tile {} {}",
                    moves::write(position, steps, metric, Notation::Numbers),
                    way.word()
                ),
                Step::Block { .. } | Step::Disc { .. } => names::move_in_words(steps),
            };
            let mut named: Vec<_> = choices.iter().take(MAX_NAMED_HINTS).map(describe).collect();
            named.extend((choices.len() > named.len()).then(|| "another arrow".to_owned()));
            let next = named.join(" or ");
            (
                format!("Hint: {next}; {at_most}{} left", units::counted(*left, metric.noun())),
                palette.warning,
            )
        }
        (Some(Hint::Lacking(why)), _) => (format!("No hint: {why}"), palette.warning),
        (None, Some(control)) => {
            widgets::keep_live(ui);
            (
                format!(
                    "Seeking a hint: at least {}",
                    units::counted(control.progress().lower_bound, metric.noun())
                ),
                palette.weak,
            )
        }
        _ if open_puzzle.is_given() && open_puzzle.cursor() == 0 => {
            ("Right and Left step through".to_owned(), palette.weak)
        }
        _ if open_puzzle.cursor() > 0 => (format!("{made} made"), palette.weak),
        _ => match Manner::of(position).instructions {
            Some(instructions) => (instructions.to_owned(), palette.weak),
            None => ("Solvable".to_owned(), palette.good),
        },
    };
    let goal = PuzzleText::of(position).goal;
    let goal = goal
        .parse()
        .map_or(String::new(), |goal| format!(", {}", names::goal(goal).to_lowercase()));
    egui::Sides::new().shrink_left().truncate().show(
        ui,
        |ui| {
            ui.label(open_puzzle.title());
            ui.label(RichText::new(format!("{}{goal}", position.describe())).small().weak());
        },
        |ui| {
            if let Some(clock) = clock {
                ui.monospace(clock).on_hover_text("The time since your first move");
            }
            ui.colored_label(colour, text)
        },
    );
    None
}

/// Says why the goal is out of reach.
fn unsolvable(ui: &mut Ui, tiles: &TilePuzzle) -> Option<TilePuzzle> {
    let mended = ui.vertical(|ui| {
        let why = "Unsolvable: the tiles' order and the blank's distance from home differ in parity, and no move changes that.";
        ui.add(egui::Label::new(RichText::new(why).color(Palette::of(ui).bad)).wrap());
        let (mut mended, [first, second]) = (tiles.clone(), tiles.mending_swap());
        ui.horizontal_wrapped(|ui| { let [a, b] = [first, second].map(|cell| tiles.board.tiles()[cell]);
            if ui.button(format!("Swap {a} and {b}")).clicked() {
                mended.board.swap(first, second);
            }
            for goal in tiles.reachable_goals() {
                if ui.button(format!("Aim for {}", names::goal(goal).to_lowercase())).on_hover_text("The board can reach this goal").clicked() {
                    mended.goal = goal.board(tiles.size());
                }
            }
        });
        mended
    });
    Some(mended.inner).filter(|mended| mended != tiles)
}
