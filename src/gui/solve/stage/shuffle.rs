//! Mixes the board up.

use egui::Ui;

use crate::gui::board::Manner;
use crate::gui::document::{Change, Document, Stamp};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::{Puzzle, fresh_seed, seeded};

#[derive(Default)]
pub struct Shuffle {
    /// Random moves from the present position; unless set, a uniformly random one.
    walk: Option<u32>,
    seed: Option<u64>,
    last_seed: Option<u64>,
    /// About a board.
    job: Job<Puzzle, Stamp>,
}

impl Shuffle {
    pub fn begin(&mut self, document: &Document, shared: &Shared) {
        let (mut puzzle, walk) = (document.position().clone(), self.walk);
        let mut random = seeded(*self.last_seed.insert(self.seed.unwrap_or_else(fresh_seed)));
        let job = shared.spawn(move |_| {
            match walk {
                Some(steps) => puzzle.walk(steps, &mut random),
                None => puzzle.randomise(&mut random),
            }
            Ok(puzzle)
        });
        self.job = job.about(document.board());
    }

    pub fn update(&mut self, document: &Document, shared: &mut Shared) {
        self.job.keep_only(&document.board());
        if let Some(shuffled) = shared.finish(&mut self.job) {
            shared.send(Change::Edit(shuffled));
        }
    }

    pub fn options(&mut self, ui: &mut Ui, document: &Document) {
        let button =
            Button::symbol(Icon::ChevronDown, "Shuffle options").width(16.0).weak().show(ui);
        widgets::popover(&button, |ui| widgets::form(ui, "shuffle", |ui| self.rows(ui, document)));
    }

    fn rows(&mut self, ui: &mut Ui, document: &Document) {
        let (walks, otherwise) =
            (1..=Puzzle::LONGEST_WALK, Manner::of(document.position()).shuffle);
        widgets::optional_number(ui, "Random moves", &mut self.walk, walks, 20, "", otherwise);
        let last = self.last_seed.unwrap_or(1);
        widgets::optional_number(
            ui,
            "Seed",
            &mut self.seed,
            0..=1 << 53,
            last,
            "",
            "new each time",
        );
        if let Some(seed) = self.last_seed {
            widgets::row(ui, "Last seed", |ui| ui.label(seed.to_string()));
        }
    }
}
