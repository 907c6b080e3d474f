//! The whole line of moves, as pieces and arrows, under its branches.

mod branches;

use std::ops::Range;

use egui::{Align2, Color32, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

pub use self::branches::follow_next_line;
use crate::formats::moves::{self, Notation};
use crate::gui::action::SolveAction;
use crate::gui::action_button::{action_button, symbol};
use crate::gui::document::{Change, Document, Stamp};
use crate::gui::notation::{self, Mover};
use crate::gui::shared::Shared;
use crate::gui::theme::{CONTROL, GAP, Palette, RADIUS, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::{Metric, Step};
use crate::units;

/// Between chips.
const SEAM: f32 = 4.0;
const PITCH: f32 = CONTROL;
/// The room that a digit or an arrow takes.
const SIGN_WIDTH: f32 = 10.0;

/// What is worked out once for a line, so that a frame costs only the rows in view.
struct Cast {
    line: (Stamp, Metric),
    movers: Vec<Mover>,
    chip_width: f32,
}

impl Cast {
    fn of(document: &Document) -> Self {
        /// So many moves decide how wide a chip is. A longer one is cut, and has a tooltip.
        const MEASURED: usize = 500;
        let moves = || document.line_metric().moves(&document.line().steps);
        let movers: Vec<_> = Mover::along(document.start(), moves()).collect();
        let signs = |(mover, steps)| format!("{mover}{}", notation::arrows(steps)).chars().count();
        let longest = movers.iter().zip(moves()).take(MEASURED).map(signs).max().unwrap_or(0);
        Self {
            line: (document.line().stamp, document.line_metric()),
            movers,
            chip_width: (SIGN_WIDTH * longest as f32 + 2.25 * GAP).clamp(48.0, 88.0),
        }
    }
}

/// How a move stands to the position.
#[derive(Clone, Copy, PartialEq)]
enum Tense {
    Past,
    Last,
    Next,
    /// One of the two after the next, where the board shows those too.
    Soon,
    Later,
}

#[derive(Default)]
pub struct MoveList {
    cast: Option<Cast>,
    /// The line and the move that were last scrolled to, and the list's size then.
    followed: Option<(Stamp, usize, egui::Vec2)>,
}

impl MoveList {
    /// `mistakes` are the sorted numbers, from 1, of the moves to mark.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        mistakes: &[usize],
        document: &Document,
        shared: &mut Shared,
    ) {
        widgets::section_with(ui, "Moves", |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            action_button(ui, SolveAction::CopyMoves, document, shared, |title| {
                Button::plain("Copy").named(title).weak()
            });
            action_button(ui, SolveAction::CheckMoves, document, shared, |title| {
                symbol(title).weak()
            });
        });
        branches::show(ui, document, shared);
        if document.move_count() == 0 {
            let [title, text] = match document.finding().is_some_and(|own| own.is_unlisted()) {
                true => [
                    "Too many moves to list",
                    "A rule gives the exact length. With fewer discs, the moves are listed too.",
                ],
                false => [
                    "No moves yet",
                    "Solve, or make a move of your own, and the whole line is listed here.",
                ],
            };
            return widgets::empty_state(ui, Icon::ListOrdered, title, text);
        }
        let line = (document.line().stamp, document.line_metric());
        self.cast.take_if(|cast| cast.line != line);
        let cast = self.cast.get_or_insert_with(|| Cast::of(document));
        let grid = Grid::new(ui, cast, mistakes, document, shared.preferences.looks_ahead);
        let here = Some((line.0, document.moves_made(), ui.available_size()));
        let has_moved = std::mem::replace(&mut self.followed, here) != here;
        if let Some(number) = grid.show(ui, has_moved) {
            shared.send(Change::Seek(number));
        }
    }
}

pub fn copy(document: &Document, shared: &mut Shared) {
    let (steps, metric) = (&document.line().steps, document.line_metric());
    shared.context.copy_text(moves::write(document.start(), steps, metric, Notation::Tile));
    let length = units::counted(document.move_count(), metric.noun());
    shared.notices.tell(match document.start().tile_board() {
        Some(_) => format!("Copied {length}. Letters name {}.", Notation::Tile.meaning()),
        None => format!("Copied {length}."),
    });
}

struct Grid<'a> {
    document: &'a Document,
    movers: &'a [Mover],
    mistakes: &'a [usize],
    looks_ahead: bool,
    /// The width of the moves' numbers at the left.
    margin: f32,
    columns: usize,
}

impl<'a> Grid<'a> {
    fn new(
        ui: &Ui,
        cast: &'a Cast,
        mistakes: &'a [usize],
        document: &'a Document,
        looks_ahead: bool,
    ) -> Self {
        let margin = 7.5 * units::count(document.move_count()).len().max(2) as f32 + GAP + SEAM;
        let fitting = (ui.available_width() - margin + SEAM) / (cast.chip_width + SEAM);
        let columns = (fitting as usize).clamp(1, 5);
        Self { document, movers: &cast.movers, mistakes, looks_ahead, margin, columns }
    }

    /// Returns the number of the move that was clicked.
    fn show(&self, ui: &mut Ui, has_moved: bool) -> Option<usize> {
        let rows = self.movers.len().div_ceil(self.columns);
        let scroll =
            ScrollArea::vertical().id_salt("moves").auto_shrink(false).min_scrolled_height(0.0);
        let shown = scroll.show_viewport(ui, |ui, view| {
            let (_, whole) = ui.allocate_space(vec2(ui.available_width(), rows as f32 * PITCH));
            let row_rect = |row: usize| {
                Rect::from_min_size(
                    whole.min + vec2(0.0, row as f32 * PITCH),
                    vec2(whole.width(), PITCH),
                )
            };
            if has_moved {
                let row = self.document.moves_made().min(self.movers.len().saturating_sub(1))
                    / self.columns;
                let margin = ((view.height() - PITCH) / 2.0).clamp(0.0, PITCH);
                let around = row_rect(row).expand2(vec2(0.0, margin));
                // Without an alignment egui scrolls by a distance, which two frames in a row would both add.
                let is_far = !ui.clip_rect().expand(PITCH).intersects(around);
                let align = is_far.then_some(egui::Align::Center);
                ui.scroll_to_rect_animation(around, align, egui::style::ScrollAnimation::none());
            }
            let in_view =
                (view.top() / PITCH) as usize..rows.min((view.bottom() / PITCH) as usize + 1);
            in_view.fold(None, |clicked, row| self.row(ui, row_rect(row), row).or(clicked))
        });
        shown.inner
    }

    fn moves_in(&self, row: usize) -> Range<usize> {
        row * self.columns..self.movers.len().min((row + 1) * self.columns)
    }

    fn row(&self, ui: &Ui, rect: Rect, row: usize) -> Option<usize> {
        let moves = self.moves_in(row);
        let (number, font) = (units::count(moves.start + 1), Text::Digits.sized(12.5));
        ui.painter().text(
            rect.left_center(),
            Align2::LEFT_CENTER,
            number,
            font,
            Palette::of(ui).weak,
        );
        let pitch = (rect.width() - self.margin + SEAM) / self.columns as f32;
        moves.enumerate().fold(None, |clicked, (column, index)| {
            let corner = rect.min + vec2(self.margin + column as f32 * pitch, SEAM / 2.0);
            let chip = Rect::from_min_size(corner, vec2(pitch - SEAM, PITCH - SEAM));
            self.chip(ui, chip, index).then_some(index + 1).or(clicked)
        })
    }

    fn tense(&self, index: usize) -> Tense {
        match index as isize - self.document.moves_made() as isize {
            ..-1 => Tense::Past,
            -1 => Tense::Last,
            0 => Tense::Next,
            1..=2 if self.looks_ahead => Tense::Soon,
            _ => Tense::Later,
        }
    }

    /// Chips scroll away under the keyboard's focus, so keys step along the line instead.
    fn chip(&self, ui: &Ui, rect: Rect, index: usize) -> bool {
        let (mover, steps) = (self.movers[index], self.document.steps(index..index + 1));
        let (tense, is_mistake) =
            (self.tense(index), self.mistakes.binary_search(&(index + 1)).is_ok());
        let name = || {
            let verdict = if is_mistake { ", a mistake" } else { "" };
            format!("Move {}: {}{verdict}", units::count(index + 1), mover.phrase(steps))
        };
        let response = ui.interact(rect, ui.make_persistent_id(index), Sense::CLICK);
        response.widget_info(|| {
            WidgetInfo::selected(egui::Role::Button, true, tense == Tense::Last, name())
        });

        let palette = Palette::of(ui);
        let (ground, ink) = match tense {
            Tense::Last if is_mistake => (palette.bad, palette.on_accent),
            Tense::Last => (palette.accent, palette.on_accent),
            _ if is_mistake => (palette.bad.gamma_multiply(0.12), palette.bad),
            _ if response.hovered() => (palette.selected, palette.text),
            Tense::Past => (Color32::TRANSPARENT, palette.weak),
            Tense::Next | Tense::Soon | Tense::Later => (palette.control, palette.text),
        };
        let edge = match tense {
            Tense::Next => Stroke::new(2.0, palette.next),
            Tense::Soon => Stroke::new(1.0, palette.next),
            Tense::Past | Tense::Last | Tense::Later => Stroke::NONE,
        };
        ui.painter().rect(rect, RADIUS, ground, edge, StrokeKind::Inside);
        let style = if tense == Tense::Past { Text::Digits } else { Text::StrongDigits };
        paint_signs(ui, rect, mover, steps, style, ink);
        response.on_hover_ui(|ui| _ = ui.label(name())).clicked()
    }
}

fn paint_signs(ui: &Ui, chip: Rect, mover: Mover, steps: &[Step], style: Text, ink: Color32) {
    let piece = widgets::one_line(ui, &mover.to_string(), style, chip.width());
    let room = chip.width() - piece.size().x - 2.0 * SEAM;
    let way = widgets::one_line(ui, &notation::arrows(steps), Text::Body, room);
    let mut left = chip.center().x - (piece.size().x + SEAM + way.size().x) / 2.0;
    for galley in [piece, way] {
        let corner = egui::pos2(left, chip.center().y - galley.size().y / 2.0);
        left += galley.size().x + SEAM;
        ui.painter().galley(corner, galley, ink);
    }
}
