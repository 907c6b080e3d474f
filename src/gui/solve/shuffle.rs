//! The Shuffle button and its options.

use egui::Ui;

use crate::gui::board::Manner;
use crate::gui::document::Document;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets;
use crate::puzzle::{Puzzle, fresh_seed, seeded};

#[derive(Default)]
pub struct Shuffle {
    /// Random moves from the present position; unless set, a uniformly random one.
    walk: Option<u32>,
    seed: Option<u64>,
    last_seed: Option<u64>,
    job: Job<Puzzle>,
}

impl Shuffle {
    pub fn show(&mut self, ui: &mut Ui, open_puzzle: &mut Document, shared: &mut Shared) {
        if let Some(shuffled) = shared.finish(&mut self.job) {
            open_puzzle.edit(shuffled);
        }
        let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 1.0);
        let button = ui.button("Shuffle").on_hover_text("Mix the board up (Ctrl+R)");
        ui.spacing_mut().item_spacing.x = gap;
        if button.clicked() || widgets::shortcut(ui, egui::Modifiers::COMMAND, egui::Key::R) {
            let (mut puzzle, walk, seed) =
                (open_puzzle.position().clone(), self.walk, self.seed.unwrap_or_else(fresh_seed));
            self.last_seed = Some(seed);
            self.job = shared.spawn(move |_| {
                match walk {
                    Some(steps) => puzzle.walk(steps, &mut seeded(seed)),
                    None => puzzle.randomise(&mut seeded(seed)),
                }
                Ok(puzzle)
            });
        }
        widgets::options_menu(ui, "Shuffle options", |ui| {
            let otherwise = Manner::of(open_puzzle.position()).shuffle;
            widgets::optional_number(
                ui,
                "Random moves",
                &mut self.walk,
                1..=Puzzle::LONGEST_WALK,
                20,
                "",
                otherwise,
            );
            widgets::optional_number(
                ui,
                "Seed",
                &mut self.seed,
                0..=1 << 53,
                self.last_seed.unwrap_or(1),
                "",
                "new each time",
            );
            if let Some(seed) = self.last_seed {
                widgets::row(ui, "Last seed", |ui| ui.label(seed.to_string()));
            }
        });
    }
}
