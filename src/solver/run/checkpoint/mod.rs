//! Saves a long search now and then, so that it can go on after its process has ended.

mod contents;
mod file;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use self::file::{RecordFile, RecordKind};
use crate::disk::Overwrite;
use crate::puzzle::{Metric, Puzzle, Step};
use crate::solver::limits::{Halt, Limiter};

pub(crate) use self::contents::{IterationStage, SavedProgress, SearchIdentity, Stage, SweepStage};
use crate::error::{Error, Result, error};
use crate::formats::moves::{self, Notation};

const IDENTITY: RecordKind = 0;
/// A [`SavedProgress`] and a [`Stage`]. The last one counts.
const PROGRESS: RecordKind = 1;
/// Plus a depth: positions of that layer.
const POSITIONS: RecordKind = 2;

/// A moment at which a search could be saved.
#[derive(Clone, Copy)]
pub(crate) enum Occasion {
    /// Its bounds and counts are known, but not its stage.
    Report,
    /// Any time between two pieces of work.
    Pause,
    NewBound,
    Stop,
}

/// Where and when a search is to be saved.
#[derive(Clone, Debug)]
pub(crate) struct SaveOptions {
    pub path: PathBuf,
    pub interval: Duration,
    /// Nothing is written unless the search lasts this long. If that is no time at all, it is also
    /// saved at each bound, and a failure to save stops it.
    pub grace: Duration,
}

impl SaveOptions {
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
    pub identity: SearchIdentity,
    pub progress: SavedProgress,
    stage: Stage,
}

impl Saved {
    /// Fails if the file is damaged or in use.
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self::open(path, || Ok(())).map_err(|cause| Error::file("read", path, cause))?.0)
    }

    /// A large file takes a while to check, so it asks whether to `go_on`.
    fn open(path: &Path, go_on: impl Fn() -> Result<(), Halt>) -> Result<(Self, RecordFile)> {
        let mut last = [Vec::new(), Vec::new()];
        let file = RecordFile::open(path, |kind, bytes| {
            match kind {
                IDENTITY | PROGRESS => last[kind as usize] = bytes.to_vec(),
                POSITIONS.. => go_on()?,
            }
            Ok(())
        })?;
        let damaged = |cause| error!("it is damaged: {cause}");
        let identity = serde_json::from_slice(&last[IDENTITY as usize]).map_err(damaged)?;
        let (progress, stage) =
            serde_json::from_slice(&last[PROGRESS as usize]).map_err(damaged)?;
        Ok((Self { identity, progress, stage }, file))
    }
}

pub(crate) struct Checkpoint {
    pub options: SaveOptions,
    puzzle: Puzzle,
    identity: SearchIdentity,
    /// Where the last run left off; `None` in the first.
    pub earlier: Option<SavedProgress>,
    pub earlier_best: Option<Vec<Step>>,
    pub stage: Stage,
    file: Option<RecordFile>,
    /// Whether the file has positions that are still needed, and so is added to, not replaced.
    pub holds_positions: bool,
    /// Whether this run has saved a stage that the last one had not reached.
    has_advanced: bool,
    /// When the progress is due to be saved, and when a new stage is.
    due: Instant,
    stage_due: Instant,
}

impl Checkpoint {
    /// Takes up the file if there is one. It is refused if it is damaged or for another search.
    pub fn open(
        options: &SaveOptions,
        puzzle: &Puzzle,
        identity: SearchIdentity,
        limiter: &Limiter,
    ) -> Result<Self> {
        let mut checkpoint = Self {
            options: options.clone(),
            puzzle: puzzle.clone(),
            identity,
            earlier: None,
            earlier_best: None,
            stage: Stage::Nothing,
            file: None,
            holds_positions: false,
            has_advanced: false,
            due: Instant::now() + options.grace,
            stage_due: Instant::now() + options.grace,
        };
        if options.path.exists() {
            checkpoint.resume(limiter).map_err(|cause| {
                Error::file("resume from", &options.path, cause).adding("The file is left as it is")
            })?;
        }
        Ok(checkpoint)
    }

    fn resume(&mut self, limiter: &Limiter) -> Result<()> {
        let (Saved { mut identity, progress, stage }, file) =
            Saved::open(&self.options.path, || limiter.check())?;
        if self.puzzle.tiles().is_none() {
            // It has no effect there.
            identity.automaton = self.identity.automaton;
        }
        identity.check(&self.identity)?;
        self.holds_positions = matches!(stage, Stage::Sweep(_));
        let parse = |text: &String| moves::parse(&self.puzzle, text, Some(Notation::Tile));
        self.earlier_best = progress.best_moves.as_ref().map(parse).transpose()?;
        (self.earlier, self.stage, self.file) = (Some(progress), stage, Some(file));
        Ok(())
    }

    pub fn has_advanced(&self) -> bool {
        self.has_advanced || self.earlier.is_none()
    }

    pub fn is_due(&self, occasion: Occasion) -> bool {
        match occasion {
            Occasion::Report => Instant::now() >= self.due,
            Occasion::Pause => Instant::now() >= self.stage_due,
            Occasion::NewBound => self.options.is_eager() || self.is_due(Occasion::Pause),
            Occasion::Stop => self.file.is_some() || self.is_due(Occasion::Report),
        }
    }

    /// Saves this run's progress, with a new stage or the last one. A sweep's stage comes with
    /// the positions added since the last time.
    pub fn save(
        &mut self,
        mut progress: SavedProgress,
        best: Option<&[Step]>,
        stage: Option<Stage>,
    ) -> Result<()> {
        progress.best_moves =
            best.map(|best| moves::write(&self.puzzle, best, Metric::Steps, Notation::Tile));
        if let Some(earlier) = &self.earlier {
            progress.expanded += earlier.expanded;
            progress.search_seconds += earlier.search_seconds;
        }
        // A save takes a moment, so the next begins a little early.
        self.due = Instant::now() + self.options.interval.mul_f64(0.9);
        self.has_advanced |= self.earlier.as_ref().is_some_and(|earlier| {
            earlier.lower_bound < progress.lower_bound || earlier.best_moves != progress.best_moves
        });
        if let Some(stage) = stage {
            self.has_advanced |= stage != self.stage;
            self.holds_positions &= matches!(stage, Stage::Sweep(_));
            (self.stage, self.stage_due) = (stage, self.due);
        }
        let progress = serde_json::to_vec(&(progress, &self.stage)).map_err(Error::caused_by)?;
        match self.file.as_mut().filter(|_| self.holds_positions) {
            Some(file) => {
                let sealed = file.append(PROGRESS, &progress).and_then(|()| file.seal());
                sealed.map_err(|cause| Error::file("write", &self.options.path, cause))
            }
            None => {
                let identity = serde_json::to_vec(&self.identity).map_err(Error::caused_by)?;
                let overwrite =
                    if self.file.is_some() { Overwrite::Allowed } else { Overwrite::Never };
                // Windows may replace no file that is open. Elsewhere the old one stays locked meanwhile.
                self.file.take_if(|_| cfg!(windows));
                let records = [(IDENTITY, &identity[..]), (PROGRESS, &progress[..])];
                self.file = Some(RecordFile::create(&self.options.path, overwrite, &records)?);
                Ok(())
            }
        }
    }

    pub fn forget_positions(&mut self) {
        (self.stage, self.holds_positions) = (Stage::Nothing, false);
    }

    /// There must have been a save since [`Self::forget_positions`].
    pub fn add_positions(&mut self, depth: u32, packed: &[u8]) -> Result<()> {
        self.holds_positions = true;
        let added = self.file.as_mut().expect("it was saved").append(POSITIONS + depth, packed);
        added.map_err(|cause| Error::file("write", &self.options.path, cause))
    }

    /// Shows `visit` the positions that were saved, some at a time, with their depth.
    pub fn positions(&self, mut visit: impl FnMut(u32, &[u8]) -> Result<()>) -> Result<()> {
        let file = self.file.as_ref().expect("it was resumed");
        let read = file.read(|kind, bytes| {
            kind.checked_sub(POSITIONS).map_or(Ok(()), |depth| visit(depth, bytes))
        });
        read.map_err(|cause| Error::file("resume from", &self.options.path, cause))
    }
}
