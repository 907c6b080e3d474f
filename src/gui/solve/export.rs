//! The Export dialog.

use egui::Ui;

use crate::disk::write_text;
use crate::formats::moves::{self, Notation};
use crate::formats::write::{self, Style};
use crate::gui::document::Document;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, SaveField};
use crate::puzzle::{Metric, Puzzle, Step};
use crate::render::{self, Level, Medium};

pub struct ExportDialog {
    name: String,
    origin: Puzzle,
    position: Puzzle,
    steps: Vec<Step>,
    metric: Metric,
    /// Whether a picture or a page shows the moves too.
    shows_moves: bool,
    /// Whether to write the position on the board rather than the one before the moves.
    is_current: bool,
    style: Style,
    notation: Notation,
    moves: String,
    file: SaveField,
}

impl ExportDialog {
    pub fn new(open_puzzle: &Document, metric: Metric) -> Self {
        let (origin, steps) =
            (open_puzzle.origin(), open_puzzle.steps(0..open_puzzle.move_count()).to_vec());
        Self {
            name: open_puzzle.name().to_owned(),
            moves: moves::write(&origin, &steps, Metric::Moves, Notation::Tile),
            origin,
            position: open_puzzle.position().clone(),
            steps,
            metric: open_puzzle.position().metric(metric),
            shows_moves: true,
            is_current: false,
            style: Style::Grid,
            notation: Notation::Tile,
            file: SaveField::named("puzzle.txt"),
        }
    }

    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, shared: &mut Shared) -> bool {
        widgets::dialog(ui, "Export", 520.0, |ui| {
            let written = |puzzle: &Puzzle, style| {
                let name =
                    if *puzzle == self.origin { self.name.clone() } else { names::usual(puzzle) };
                write::with_goal(&name, puzzle, style)
            };
            let styles: Vec<_> = Style::ALL
                .iter()
                .copied()
                .filter(|&style| written(&self.origin, style).is_ok())
                .collect();
            self.style = if styles.contains(&self.style) { self.style } else { Style::Line };
            let text =
                written(if self.is_current { &self.position } else { &self.origin }, self.style)
                    .unwrap_or_default();
            ui.horizontal(|ui| {
                ui.weak("Board as");
                widgets::choice(ui, "Style", &mut self.style, &styles, 110.0);
                widgets::copy_button(ui, "Copy the board", || text.clone());
                if self.origin != self.position {
                    ui.checkbox(&mut self.is_current, "As it stands now");
                }
            });
            excerpt(ui, "board", &text);
            self.media(ui);
            let is_saved = self.file.show(ui, shared, || {
                let start = if self.is_current { &self.position } else { &self.origin }.clone();
                let steps = if self.shows_moves && !self.is_current {
                    self.steps.clone()
                } else {
                    Vec::new()
                };
                let name = if self.is_current { names::usual(&start) } else { self.name.clone() };
                let level = Level { name, start, steps, metric: self.metric };
                move |path: &std::path::Path| match Medium::of(path) {
                    Ok(_) => render::write(&[level], path),
                    Err(_) => write_text(path, &(text + "\n")),
                }
            });
            if !self.steps.is_empty() {
                ui.separator();
                self.moves(ui);
            }
            is_saved
        })
    }

    /// Buttons that change the file's ending, which chooses what is written.
    fn media(&mut self, ui: &mut Ui) {
        let medium = self.file.path().and_then(|path| Medium::of(&path).ok());
        let has_moves = !self.steps.is_empty() && !self.is_current;
        ui.horizontal_wrapped(|ui| {
            ui.weak("Save as");
            for (choice, label, tip) in [
                (None, "Text", "The text above"),
                (Some(Medium::Png), "PNG", "The board, or a filmstrip of the moves"),
                (Some(Medium::Svg), "SVG", "The board, or a filmstrip of the moves"),
                (Some(Medium::Gif), "GIF", "The moves as an animation"),
                (Some(Medium::Html), "Web page", "One file on which anyone can play the puzzle"),
            ] {
                let is_possible = choice != Some(Medium::Gif) || has_moves;
                let button =
                    ui.add_enabled(is_possible, egui::Button::selectable(medium == choice, label));
                if button
                    .on_hover_text(tip)
                    .on_disabled_hover_text("It needs moves to show")
                    .clicked()
                {
                    self.file.set_ending(choice.map_or("txt", Medium::name));
                }
            }
            self.shows_moves |= medium == Some(Medium::Gif);
            if has_moves && medium.is_some_and(|medium| medium != Medium::Gif) {
                ui.checkbox(&mut self.shows_moves, "With the moves");
            }
        });
    }

    fn moves(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.weak("Moves");
            let is_tiles = self.origin.tile_board().is_some();
            if is_tiles && widgets::choice(ui, "Notation", &mut self.notation, Notation::ALL, 90.0)
            {
                self.moves = moves::write(&self.origin, &self.steps, Metric::Moves, self.notation);
            }
            widgets::copy_button(ui, "Copy the moves", || self.moves.clone());
            if is_tiles {
                widgets::caption(ui, self.notation.meaning());
            }
        });
        excerpt(ui, "moves", &self.moves);
    }
}

/// The start of a text that may be very long.
fn excerpt(ui: &mut Ui, id: &str, text: &str) {
    let frame =
        egui::Frame::new().fill(ui.visuals().extreme_bg_color).inner_margin(8).corner_radius(6);
    frame.show(ui, |ui| {
        egui::ScrollArea::vertical()
            .id_salt(id)
            .max_height(if id == "board" { 190.0 } else { 80.0 })
            .min_scrolled_height(0.0)
            .auto_shrink([false, true])
            .show(ui, |ui| {
                let start =
                    egui::RichText::new(&text[..text.floor_char_boundary(6_000)]).monospace();
                ui.add(egui::Label::new(start).wrap().selectable(true));
            });
    });
}
