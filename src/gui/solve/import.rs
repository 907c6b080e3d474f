//! The Open dialog, which previews what the reader understood.

use std::path::Path;

use egui::{RichText, Ui};

use crate::formats::PuzzleText;
use crate::gui::board;
use crate::gui::document::Document;
use crate::gui::names;
use crate::gui::reading::{Preview, Reading};
use crate::gui::shared::Shared;
use crate::gui::theme::Palette;
use crate::gui::widgets;
use crate::puzzle::Puzzle;

#[derive(Default)]
pub struct ImportDialog {
    reading: Reading,
    chosen: usize,
    /// Whether a lone puzzle that raises no remark opens at once.
    skips_preview: bool,
}

impl ImportDialog {
    pub fn of_file(path: &Path, skips_preview: bool) -> Self {
        Self { reading: Reading::of_file(path), chosen: 0, skips_preview }
    }

    pub fn of_text(text: String) -> Self {
        Self { reading: Reading::of_text(text), ..Self::default() }
    }

    /// Returns whether it closes.
    pub fn show(&mut self, ui: &Ui, open_puzzle: &mut Document, shared: &mut Shared) -> bool {
        widgets::dialog(ui, "Open a puzzle", 600.0, |ui| {
            let Some(preview) = self.reading.show(ui, shared) else { return false };
            let is_plain = std::mem::take(&mut self.skips_preview)
                && preview.total == 1
                && preview.remarks.is_empty();
            self.chosen = self.chosen.min(preview.entries.len().saturating_sub(1));
            let Some(entry) = preview.entries.get(self.chosen) else { return false };
            ui.horizontal(|ui| {
                board::thumbnail(ui, 124.0, &entry.puzzle);
                ui.vertical(|ui| describe(ui, preview, &mut self.chosen));
            });
            let is_opened = ui.add(widgets::primary(ui, "Open this puzzle")).clicked() || is_plain;
            if is_opened {
                let name = entry.name.clone().filter(|name| preview.total > 1 || name != "1");
                open_puzzle
                    .load(name.unwrap_or_else(|| "Pasted puzzle".to_owned()), entry.puzzle.clone());
            }
            is_opened
        })
    }
}

fn describe(ui: &mut Ui, preview: &Preview, chosen: &mut usize) {
    let entry = &preview.entries[*chosen];
    if preview.entries.len() > 1 {
        ui.horizontal(|ui| {
            let mut number = *chosen + 1;
            ui.weak("Puzzle");
            ui.add(egui::Slider::new(&mut number, 1..=preview.entries.len()))
                .accessible_name("Which puzzle");
            *chosen = number - 1;
        });
    }
    let text = PuzzleText::of(&entry.puzzle);
    let name = entry.name.clone().unwrap_or_default();
    let facts = [
        ("Name", name),
        ("Kind", entry.puzzle.describe()),
        ("Board", text.board),
        ("Goal", names::goal_of(&entry.puzzle)),
    ];
    widgets::facts(
        ui,
        "understood",
        &facts[usize::from(facts[0].1 == "1" && preview.total == 1)..],
    );
    if let Puzzle::Tiles(tiles) = &entry.puzzle
        && let Some(why) = tiles.why_unsolvable()
    {
        ui.add(
            egui::Label::new(
                RichText::new(format!("Unsolvable. {why}")).small().color(Palette::of(ui).bad),
            )
            .wrap(),
        );
    }
}
