//! Long searches are saved as they go, and offered again once they have been stopped or closed.

use std::path::{Path, PathBuf};

use egui::{Sides, Ui};

use super::run::{Request, checkpoint_folder};
use crate::error::Error;
use crate::gui::board;
use crate::gui::job::Job;
use crate::gui::names;
use crate::gui::shared::Shared;
use crate::gui::theme::CONTROL;
use crate::gui::widgets::{self, Button, Icon};
use crate::puzzle::Puzzle;
use crate::solver::{Limits, Saved, Settings};
use crate::units;

const MAX_OFFERS: usize = 3;

#[derive(Clone)]
pub struct Offer {
    pub puzzle: Puzzle,
    path: PathBuf,
    settings: Settings,
    max_length: Option<u32>,
    standing: String,
}

impl Offer {
    /// `None` if the file is damaged, or another window has it.
    fn read(path: PathBuf) -> Option<Self> {
        let Saved { identity, progress, .. } = Saved::read(&path).ok()?;
        let time = units::seconds(progress.search_seconds);
        let bound = units::counted(progress.lower_bound, identity.metric.noun());
        let puzzle = identity.puzzle.parse().ok()?;
        Some(Self {
            path,
            standing: format!("{}, {time} spent\nAt least {bound}", names::usual(&puzzle)),
            puzzle,
            settings: Settings {
                metric: identity.metric,
                automaton: identity.automaton,
                ..Settings::of(identity.algorithm, identity.heuristic)
            },
            max_length: identity.max_length,
        })
    }

    /// The newest first.
    fn list(folder: &Path) -> Vec<Self> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
        paths.sort_unstable();
        paths.into_iter().rev().filter_map(Self::read).take(MAX_OFFERS).collect()
    }

    pub fn request(self, limits: Limits) -> Request {
        let limits = Limits { max_length: self.max_length, ..limits };
        Request { resumed: Some(self.path), ..Request::new(self.settings, limits) }
    }
}

#[derive(Default)]
pub struct Unfinished {
    offers: Job<Vec<Offer>, u64>,
    /// The checkpoint that the user is asked about.
    doomed: Option<PathBuf>,
    discarding: Job<()>,
}

impl Unfinished {
    /// Returns the search that the user wants to go on with. They are folded away unless one is of
    /// this position.
    pub fn show(&mut self, ui: &mut Ui, position: &Puzzle, shared: &mut Shared) -> Option<Offer> {
        self.ask(ui, shared);
        self.offers.refresh(shared.stored(), |_| {
            let folder = checkpoint_folder(&shared.home);
            shared.spawn(move |_| Ok(Offer::list(&folder)))
        });
        // A listing holds each file for a moment, in which it could not be resumed.
        let is_listed = self.offers.value().is_some();
        let offers = self.offers.latest().filter(|offers| !offers.is_empty())?;
        let mut chosen = None;
        let mut row = |ui: &mut Ui, offer: &Offer| {
            let about = |ui: &mut Ui| {
                board::thumbnail(ui, CONTROL + 8.0, &offer.puzzle);
                widgets::caption(ui, &offer.standing);
            };
            Sides::new().height(CONTROL + 8.0).shrink_left().show(ui, about, |ui| {
                if Button::symbol(Icon::Trash2, "Discard").weak().clicked(ui) {
                    self.doomed = Some(offer.path.clone());
                }
                if Button::outlined("Go on").enabled(is_listed).clicked(ui) {
                    chosen = Some(offer.clone());
                }
            });
        };
        let mut rows = |ui: &mut Ui| offers.iter().for_each(|offer| row(ui, offer));
        if offers.iter().any(|offer| offer.puzzle == *position) {
            widgets::divider(ui);
            widgets::section(ui, "Unfinished searches");
            rows(ui);
        } else {
            widgets::fold(ui, "Unfinished searches", rows);
        }
        chosen
    }

    fn ask(&mut self, ui: &Ui, shared: &mut Shared) {
        if shared.finish(&mut self.discarding).is_some() {
            shared.note_stored();
        }
        let question = |_| {
            widgets::confirm(
                ui,
                "Discard the search",
                "Its work so far will be lost.",
                "Discard it",
            )
        };
        let Some(is_confirmed) = self.doomed.as_ref().and_then(question) else { return };
        if let Some(path) = self.doomed.take().filter(|_| is_confirmed) {
            self.discarding = shared.spawn(move |_| {
                std::fs::remove_file(&path).map_err(|cause| Error::file("delete", &path, cause))
            });
        }
    }
}
