//! Saves a long search now and then, so that it can go on after its process has ended.

mod contents;
mod file;

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;

pub(crate) use self::contents::{IterationStage, Stage, Standing, Subject, SweepStage};
use self::file::{Kind, RecordFile};
use crate::error::{Error, Result, error};
use crate::formats::moves::{self, Notation};
use crate::puzzle::{Metric, Puzzle, Step};

const SUBJECT: Kind = 0;
/// A [`Standing`] and a [`Stage`]. The last one counts.
const PROGRESS: Kind = 1;
/// Plus a depth: positions of that layer.
const POSITIONS: Kind = 2;

/// Where and when a search is to be saved.
#[derive(Clone, Debug)]
pub(crate) struct Saving {
    pub path: PathBuf,
    pub interval: Duration,
    /// Nothing is written unless the search lasts this long. If that is no time at all, it is also
    /// saved at each bound, and a failure to save stops it.
    pub grace: Duration,
}

impl Saving {
    pub fn is_eager(&self) -> bool {
        self.grace.is_zero()
    }

    pub fn to(path: PathBuf) -> Self {
        Self { path, interval: Duration::from_secs(30), grace: Duration::ZERO }
    }
}

/// What a checkpoint holds, short of positions.
#[derive(Clone, Debug)]
pub(crate) struct Saved {
    pub subject: Subject,
    pub standing: Standing,
    stage: Stage,
}

impl Saved {
    /// Fails if the file is damaged or in use.
    pub fn read(path: &Path) -> Result<Self> {
        RecordFile::open(path)
            .and_then(|file| Self::of(&file))
            .map_err(|e| Error::file("read", path, e))
    }

    fn of(file: &RecordFile) -> Result<Self> {
        fn last<T: DeserializeOwned>(file: &RecordFile, wanted: Kind) -> Result<T> {
            let record = file.records(|kind| kind == wanted).and_then(|all| all.last().transpose());
            let (_, bytes) = record.map_err(Error::caused_by)?.unwrap_or_default();
            serde_json::from_slice(&bytes).map_err(|cause| error!("it is damaged: {cause}"))
        }
        let (standing, stage) = last(file, PROGRESS)?;
        Ok(Self { subject: last(file, SUBJECT)?, standing, stage })
    }
}

pub(super) struct Checkpoint {
    saving: Saving,
    puzzle: Puzzle,
    subject: Subject,
    /// Where the last sitting left off; `None` in the first.
    pub earlier: Option<Standing>,
    pub stage: Stage,
    file: Option<RecordFile>,
    /// Whether the file has positions that are still needed, and so is added to, not replaced.
    holds_positions: bool,
    /// When the standing is due to be saved, and when a new stage is.
    due: Instant,
    stage_due: Instant,
}

impl Checkpoint {
    /// Takes up the file if there is one. It is refused if it is damaged or for another search.
    pub fn open(saving: &Saving, puzzle: &Puzzle, subject: Subject) -> Result<Self> {
        let mut checkpoint = Self {
            saving: saving.clone(),
            puzzle: puzzle.clone(),
            subject,
            earlier: None,
            stage: Stage::Nothing,
            file: None,
            holds_positions: false,
            due: Instant::now() + saving.grace,
            stage_due: Instant::now() + saving.grace,
        };
        if saving.path.exists() {
            checkpoint.resume().map_err(|cause| {
                Error::file("resume from", &saving.path, cause).adding("The file is left as it is")
            })?;
        }
        Ok(checkpoint)
    }

    fn resume(&mut self) -> Result<()> {
        let file = RecordFile::open(&self.saving.path)?;
        let Saved { subject, standing, stage } = Saved::of(&file)?;
        subject.check(&self.subject)?;
        self.holds_positions = matches!(stage, Stage::Sweep(_));
        (self.earlier, self.stage, self.file) = (Some(standing), stage, Some(file));
        self.earlier_best().map(drop)
    }

    pub fn earlier_best(&self) -> Result<Option<Vec<Step>>> {
        let text = self.earlier.as_ref().and_then(|earlier| earlier.best_moves.as_ref());
        text.map(|text| moves::parse(&self.puzzle, text, Some(Notation::Tile))).transpose()
    }

    pub fn is_due(&self) -> bool {
        Instant::now() >= self.due
    }

    pub fn is_stage_due(&self) -> bool {
        Instant::now() >= self.stage_due
    }

    /// Whether a bound is worth a save.
    pub fn is_eager(&self) -> bool {
        self.saving.is_eager()
    }

    /// Whether the end of the search is.
    pub fn is_begun(&self) -> bool {
        self.file.is_some() || self.is_due()
    }

    /// Saves this sitting's standing, with a new stage or the last one. A sweep's stage comes with
    /// the positions added since the last time.
    pub fn save(
        &mut self,
        mut standing: Standing,
        best: Option<&[Step]>,
        stage: Option<Stage>,
    ) -> Result<()> {
        standing.best_moves =
            best.map(|best| moves::write(&self.puzzle, best, Metric::Steps, Notation::Tile));
        if let Some(earlier) = &self.earlier {
            standing.expanded += earlier.expanded;
            standing.search_seconds += earlier.search_seconds;
        }
        // A save takes a moment, so the next begins a little early.
        self.due = Instant::now() + self.saving.interval.mul_f64(0.9);
        if let Some(stage) = stage {
            self.holds_positions &= matches!(stage, Stage::Sweep(_));
            (self.stage, self.stage_due) = (stage, self.due);
        }
        let progress = serde_json::to_vec(&(standing, &self.stage)).map_err(Error::caused_by)?;
        match self.file.as_mut().filter(|_| self.holds_positions) {
            Some(file) => {
                let sealed = file.append(PROGRESS, &progress).and_then(|()| file.seal());
                sealed.map_err(|cause| Error::file("write", &self.saving.path, cause))
            }
            None => {
                let subject = serde_json::to_vec(&self.subject).map_err(Error::caused_by)?;
                // Windows replaces no file that is open.
                self.file = None;
                let records = [(SUBJECT, &subject[..]), (PROGRESS, &progress[..])];
                self.file = Some(RecordFile::create(&self.saving.path, &records)?);
                Ok(())
            }
        }
    }

    pub fn holds_positions(&self) -> bool {
        self.holds_positions
    }

    pub fn forget_positions(&mut self) {
        (self.stage, self.holds_positions) = (Stage::Nothing, false);
    }

    /// There must have been a save since [`Self::forget_positions`].
    pub fn add_positions(&mut self, depth: u32, packed: &[u8]) -> Result<()> {
        self.holds_positions = true;
        let added = self.file.as_mut().expect("it was saved").append(POSITIONS + depth, packed);
        added.map_err(|cause| Error::file("write", &self.saving.path, cause))
    }

    /// The positions of the layers that are `wanted`, with their depths.
    pub fn positions<W: Fn(u32) -> bool>(
        &self,
        wanted: W,
    ) -> Result<impl Iterator<Item = Result<(u32, Vec<u8>)>> + use<W>> {
        let path = self.saving.path.clone();
        let failed = move |cause: io::Error| Error::file("read", &path, cause);
        let is_wanted = move |kind: Kind| kind.checked_sub(POSITIONS).is_some_and(&wanted);
        let records =
            self.file.as_ref().expect("it was resumed").records(is_wanted).map_err(&failed)?;
        Ok(records.map(move |record| {
            record.map(|(kind, bytes)| (kind - POSITIONS, bytes)).map_err(&failed)
        }))
    }
}
