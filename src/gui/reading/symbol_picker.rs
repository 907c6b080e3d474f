//! Tells the reader what a grid's symbols mean: by clicks on the grid, or in fields beside it.

use egui::{Color32, Rect, Sense, Ui, Vec2};

use crate::formats::Symbols;
use crate::gui::board::{Cells, Surface};
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Segment};
use crate::puzzle::BoardSide;

const SIDE: f32 = 112.0;

/// The fields as typed.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Meanings {
    pub empty: String,
    pub target: String,
    pub exit: Option<BoardSide>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Marking {
    #[default]
    Target,
    Empty,
}

#[derive(Default)]
pub(super) struct SymbolPicker {
    marking: Marking,
}

impl SymbolPicker {
    pub fn show(&mut self, ui: &mut Ui, grid: Option<&Symbols>, meanings: &mut Meanings) {
        ui.horizontal(|ui| {
            let (area, _) = ui.allocate_exact_size(Vec2::splat(SIDE), Sense::hover());
            if let Some(symbol) = grid.and_then(|grid| show_grid(ui, area, grid, meanings)) {
                self.mark(symbol, meanings);
            }
            ui.vertical(|ui| widgets::form(ui, "meanings", |ui| self.fields(ui, meanings)));
        });
    }

    fn fields(&mut self, ui: &mut Ui, meanings: &mut Meanings) {
        widgets::row(ui, "A click marks", |ui| {
            let markings = [
                Segment::new(Marking::Target, "The piece to free"),
                Segment::new(Marking::Empty, "Empty cells"),
            ];
            widgets::segments(ui, &mut self.marking, markings);
        });
        widgets::row(ui, "Piece to free", |ui| {
            widgets::line(
                ui,
                "Piece that must reach the exit",
                &mut meanings.target,
                "as found",
                96.0,
            );
            ui.weak("Empty");
            widgets::line(ui, "Symbols of empty cells", &mut meanings.empty, "as found", 96.0);
        });
        widgets::row(ui, "Exit", |ui| {
            let sides =
                BoardSide::ALL.iter().map(|&side| Segment::new(Some(side), names::plain(side)));
            widgets::segments(
                ui,
                &mut meanings.exit,
                std::iter::once(Segment::new(None, "As found")).chain(sides),
            );
        });
    }

    /// A second click takes the mark back.
    fn mark(&self, symbol: char, meanings: &mut Meanings) {
        let name = Symbols::name(symbol);
        match self.marking {
            Marking::Target if meanings.target == name => meanings.target.clear(),
            Marking::Target => meanings.target = name,
            Marking::Empty if meanings.empty.contains(symbol) => {
                meanings.empty.retain(|other| other != symbol)
            }
            Marking::Empty => meanings.empty.push(symbol),
        }
    }
}

/// Returns the symbol that was clicked.
fn show_grid(ui: &mut Ui, area: Rect, grid: &Symbols, meanings: &Meanings) -> Option<char> {
    let (surface, cells) = (Surface::new(ui, area, "Symbols"), Cells::fit(area, grid.size));
    let palette = Palette::of(ui);
    cells.paint_tray(ui);
    for (cell, &symbol) in grid.cells.iter().enumerate() {
        let name = Symbols::name(symbol);
        let (fill, ink) = if name == meanings.target {
            (Color32::from(palette.board.hero), Color32::from(palette.board.on_piece))
        } else if symbol == '.' || meanings.empty.contains(symbol) {
            (Color32::from(palette.board.tray), palette.weak)
        } else {
            (palette.panel, palette.text)
        };
        ui.painter().rect_filled(cells.rect(cell).shrink(0.5), 2, fill);
        cells.paint_text(ui, cells.rect(cell).center(), name, 0.7, ink);
    }
    cells.at(surface.clicked_at()?).map(|cell| grid.cells[cell])
}
