//! Keeps the document and the preferences on disk, a moment behind the window.

use std::time::{Duration, Instant};

use crate::disk::Home;
use crate::error::{Error, Result};
use crate::gui::document::{Document, Sheet};
use crate::gui::job::{Job, PATIENCE};
use crate::gui::names;
use crate::gui::preferences::Preferences;
use crate::gui::shared::Shared;
use crate::puzzle::{NamedGoal, Puzzle, Size, TilePuzzle, fresh_seed, seeded};
use crate::store::Desk;

/// Changes within this time are written together.
const DELAY: Duration = Duration::from_millis(700);

/// What is on disk, or on its way there.
#[derive(PartialEq)]
struct Kept {
    /// `None` for a document that has no file yet.
    revision: Option<u64>,
    preferences: Preferences,
}

pub struct Keeper {
    kept: Kept,
    /// A file that is damaged or from a newer release is left as it is.
    may_write_desk: bool,
    due: Option<Instant>,
    saving: Job<()>,
    /// Set from a failure until the next success, so that it is told once.
    is_failing: bool,
}

impl Keeper {
    /// Reads the preferences into `shared`, and the document.
    pub fn load(shared: &mut Shared) -> (Self, Document) {
        let preferences = Preferences::load(&shared.home);
        let is_failing = preferences.is_err();
        let preferences = preferences.map_err(|e| e.about("settings are neither used nor saved"));
        shared.preferences = shared.or_tell(preferences).unwrap_or_default();

        let sheet = read_sheet(&shared.home);
        let may_write_desk = sheet.is_ok();
        let sheet = sheet.map_err(|e| e.about("the open puzzle is neither restored nor saved"));
        let sheet = shared.or_tell(sheet).flatten();
        let kept =
            Kept { revision: sheet.as_ref().map(|_| 0), preferences: shared.preferences.clone() };
        let first = first_sheet(&mut shared.preferences);
        let keeper = Self { kept, may_write_desk, due: None, saving: Job::default(), is_failing };
        (keeper, Document::new(sheet.unwrap_or(first)))
    }

    /// It goes by the system's clock, for egui's stands still while the window is covered.
    pub fn update(&mut self, document: &Document, shared: &mut Shared) {
        if let Some(saved) = self.saving.poll() {
            let was_failing = std::mem::replace(&mut self.is_failing, saved.is_err());
            saved.err().filter(|_| !was_failing).into_iter().for_each(|e| shared.notices.error(e));
        }
        let is_kept = self.kept.revision == Some(document.revision())
            && self.kept.preferences == shared.preferences;
        if is_kept || self.saving.is_running() {
            return;
        }
        let due = *self.due.get_or_insert_with(|| Instant::now() + DELAY);
        match due.checked_duration_since(Instant::now()) {
            Some(left) => shared.context.request_repaint_after(left),
            None => {
                let save = self.writer(document, shared);
                (self.saving, self.due) = (shared.spawn(|_| save()), None);
            }
        }
    }

    pub fn close(&mut self, document: &Document, shared: &mut Shared) {
        self.saving.wait(PATIENCE);
        self.is_failing |= matches!(self.saving.poll(), Some(Err(_)));
        // Of two windows in which work was done, the one that closes last comes back.
        self.kept.revision.take_if(|revision| *revision > 0);
        let save = self.writer(document, shared);
        shared.or_tell(save());
    }

    /// Only what has changed is written, so a window that was merely opened replaces nothing of
    /// another's.
    fn writer(
        &mut self,
        document: &Document,
        shared: &Shared,
    ) -> impl FnOnce() -> Result<()> + use<> {
        let now =
            Kept { revision: Some(document.revision()), preferences: shared.preferences.clone() };
        let old = std::mem::replace(&mut self.kept, now);
        let is_sheet_due = self.is_failing || old.revision != self.kept.revision;
        let sheet = (is_sheet_due && self.may_write_desk).then(|| document.sheet().clone());
        let are_preferences_due = self.is_failing || old.preferences != self.kept.preferences;
        let preferences = are_preferences_due.then(|| shared.preferences.clone());
        let home = shared.home.clone();
        // In this order, since settings of version 1 hold the open puzzle until it has its own file.
        move || {
            sheet.map_or(Ok(()), |sheet| sheet.to_desk().save(&home))?;
            preferences.map_or(Ok(()), |preferences| preferences.save(&home))
        }
    }
}

fn read_sheet(home: &Home) -> Result<Option<Sheet>> {
    let sheet = Desk::load(home)?.map(Sheet::of_desk).transpose();
    sheet.map_err(|cause| Error::file("read", &Desk::path(home), cause))
}

/// Takes the open puzzle out of settings of version 1, or else shuffles a 15-puzzle.
fn first_sheet(preferences: &mut Preferences) -> Sheet {
    let open = preferences.open.take().and_then(|file| Some((file.puzzle().ok()?, file.name)));
    let (puzzle, name) = open.unwrap_or_else(|| {
        let mut puzzle = Puzzle::Tiles(TilePuzzle::solved(NamedGoal::Last.board(Size::square(4))));
        puzzle.randomise(&mut seeded(fresh_seed()));
        let name = names::usual(&puzzle);
        (puzzle, name)
    });
    Sheet::new(name, puzzle, preferences.solver.settings.metric)
}
