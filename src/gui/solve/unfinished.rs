//! Long searches are saved as they go, and offered again once they have been stopped or closed.

use std::path::PathBuf;
use std::time::Duration;

use egui::Ui;

use crate::disk::Home;
use crate::error::Error;
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::{board, widgets};
use crate::puzzle::Puzzle;
use crate::solver::{self, Algorithm, Control, Report, Saved, Saving, Settings, Status};
use crate::units;

/// A shorter search is not worth a file.
const GRACE: Duration = Duration::from_secs(3);
const MAX_OFFERS: usize = 3;

fn folder(home: &Home) -> PathBuf {
    home.data.join("searches")
}

/// The other searches are run for their counts, which a second sitting would split.
pub fn saving(
    puzzle: &Puzzle,
    settings: &Settings,
    resumed: Option<PathBuf>,
    home: &Home,
) -> Option<Saving> {
    let name = format!(
        "{:015}-{:08x}.checkpoint",
        jiff::Timestamp::now().as_millisecond(),
        rand::random::<u32>()
    );
    let is_saved =
        settings.algorithm == Algorithm::Auto && solver::check_saving(puzzle, settings).is_ok();
    is_saved.then(|| Saving {
        grace: GRACE,
        ..Saving::to(resumed.unwrap_or_else(|| folder(home).join(name)))
    })
}

/// Removes the file of a search that has come to its end. If it stays, it is only offered again.
pub fn tidy(report: &Report, control: &Control) {
    let is_over = matches!(report.status, Status::Solved | Status::Unsolvable | Status::TooLong);
    control
        .saving
        .iter()
        .filter(|_| is_over)
        .for_each(|saving| drop(std::fs::remove_file(&saving.path)));
}

#[derive(Clone)]
pub struct Offer {
    pub path: PathBuf,
    pub puzzle: Puzzle,
    pub settings: Settings,
    pub max_length: Option<u32>,
    standing: String,
}

impl Offer {
    /// `None` if the file is damaged, or another window has it.
    fn read(path: PathBuf) -> Option<Self> {
        let Saved { subject, standing, .. } = Saved::read(&path).ok()?;
        let (time, bound) = (
            units::seconds(standing.search_seconds),
            units::counted(standing.lower_bound, subject.metric.noun()),
        );
        Some(Self {
            path,
            puzzle: subject.puzzle.parse().ok()?,
            settings: Settings {
                metric: subject.metric,
                automaton: subject.automaton,
                ..Settings::of(subject.algorithm, subject.heuristic)
            },
            max_length: subject.max_length,
            standing: format!("{time} spent; at least {bound}"),
        })
    }
}

#[derive(Default)]
pub struct Unfinished {
    offers: Vec<Offer>,
    listing: Job<Vec<Offer>>,
    is_listed: bool,
    discarding: Option<PathBuf>,
}

impl Unfinished {
    pub fn update(&mut self, is_searching: bool, shared: &mut Shared) {
        if !std::mem::replace(&mut self.is_listed, !is_searching) && !is_searching {
            self.list(None, shared);
        }
        shared.finish(&mut self.listing).into_iter().for_each(|offers| self.offers = offers);
    }

    fn list(&mut self, discarded: Option<PathBuf>, shared: &Shared) {
        let folder = folder(&shared.home);
        self.offers.clear();
        self.listing = shared.spawn(move |_| {
            discarded.iter().try_for_each(|path| {
                std::fs::remove_file(path).map_err(|cause| Error::file("delete", path, cause))
            })?;
            let mut paths: Vec<_> = std::fs::read_dir(folder)
                .into_iter()
                .flatten()
                .flatten()
                .map(|entry| entry.path())
                .collect();
            paths.sort_unstable();
            Ok(paths.into_iter().rev().filter_map(Offer::read).take(MAX_OFFERS).collect())
        });
    }

    /// Returns the search that the user wants to go on with.
    pub fn show(&mut self, ui: &mut Ui, shared: &Shared) -> Option<Offer> {
        let question = |_| {
            widgets::confirm(
                ui,
                "Discard the search",
                "Its work so far will be lost.",
                "Discard it",
            )
        };
        if let Some(is_confirmed) = self.discarding.as_ref().and_then(question) {
            let path = self.discarding.take().filter(|_| is_confirmed);
            self.list(path, shared);
        }
        if !self.offers.is_empty() {
            widgets::section(ui, "Unfinished searches");
        }
        let row = |offer: &&Offer| {
            let beside = |ui: &mut Ui| {
                widgets::caption(ui, &offer.standing);
                ui.horizontal(|ui| {
                    let goes_on = ui.button("Go on").clicked();
                    self.discarding = ui
                        .button("Discard")
                        .clicked()
                        .then(|| offer.path.clone())
                        .or(self.discarding.take());
                    goes_on
                })
            };
            let whole = |ui: &mut Ui| {
                board::thumbnail(ui, 46.0, &offer.puzzle);
                ui.vertical(beside).inner.inner
            };
            ui.horizontal(whole).inner
        };
        self.offers.iter().filter(row).last().cloned()
    }
}
