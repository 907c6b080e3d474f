//! Past runs, a file each. Their details have files of their own, which a listing need not read.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Details;
use super::collection::ron_files;
use crate::disk::{Home, write_text};
use crate::error::{Error, Result};
use crate::formats::PuzzleText;
use crate::formats::stored::{self, to_ron};
use crate::puzzle::Metric;

const DETAILS: &str = "details";

/// Names are kept as text, so that a run stays readable whatever becomes of its heuristic.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Run {
    pub version: u32,
    /// Since 1970, in UTC.
    pub unix_millis: i64,
    pub name: String,
    pub puzzle: PuzzleText,
    pub algorithm: String,
    pub heuristic: String,
    pub metric: Metric,
    pub status: String,
    pub length: Option<u32>,
    /// Of a stopped run, the best solution that it held.
    pub moves: Option<String>,
    pub optimal: bool,
    pub lower_bound: u32,
    pub expanded: u64,
    pub generated: u64,
    pub peak_nodes: u64,
    pub search_seconds: f64,
    pub table_seconds: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct History {
    folder: PathBuf,
}

impl History {
    pub fn new(home: &Home) -> Self {
        Self { folder: home.data.join("history") }
    }

    fn details_path(&self, run: &Run) -> Result<PathBuf> {
        Ok(self.folder.join(DETAILS).join(file_name(run)?))
    }

    pub fn add(&self, run: &Run, details: Option<&Details>) -> Result<()> {
        if let Some(details) = details {
            write_text(&self.details_path(run)?, &to_ron(details)?)?;
        }
        write_text(&self.folder.join(file_name(run)?), &to_ron(run)?)
    }

    /// `None` for a run of the first release.
    pub fn details(&self, run: &Run) -> Result<Option<Details>> {
        let path = self.details_path(run)?;
        path.exists().then(|| stored::load(&path)).transpose()
    }

    /// The latest runs, newest first.
    pub fn latest(&self, count: usize) -> Vec<Result<Run>> {
        let mut paths = ron_files(&self.folder);
        paths.sort_unstable_by(|a, b| b.cmp(a));
        paths.iter().take(count).map(|path| stored::load(path)).collect()
    }

    pub fn clear(&self) -> Result<()> {
        let remove = |path: PathBuf| {
            std::fs::remove_file(&path).map_err(|cause| Error::file("delete", &path, cause))
        };
        let folders = [self.folder.clone(), self.folder.join(DETAILS)];
        folders.iter().flat_map(|folder| ron_files(folder)).try_for_each(remove)
    }
}

/// It sorts by time, and follows from the run alone.
fn file_name(run: &Run) -> Result<String> {
    let identity = to_ron(&(&run.puzzle, &run.algorithm, run.search_seconds))?;
    let hash = xxhash_rust::xxh3::xxh3_64(identity.as_bytes()) as u32;
    Ok(format!("{:015}-{hash:08x}.ron", run.unix_millis))
}
