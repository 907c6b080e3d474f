//! What the window remembers of batches: the plan in its editor, and where batches have run.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{PastBatch, Plan};
use crate::disk::{Home, write_text};
use crate::error::Result;
use crate::formats::stored::{self, Version, to_ron};

/// Version 2 holds a plan of version 2.
const VERSION: u32 = 2;
const MAX_FOLDERS: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Recent {
    version: Version<VERSION>,
    pub plan: Option<Plan>,
    /// The newest first.
    folders: Vec<PathBuf>,
}

impl Default for Recent {
    fn default() -> Self {
        Self { version: Version, plan: None, folders: Vec::new() }
    }
}

impl Recent {
    fn path(home: &Home) -> PathBuf {
        home.data.join("batches.ron")
    }

    pub fn usual_folder(home: &Home) -> PathBuf {
        home.data.join("batches")
    }

    pub fn load(home: &Home) -> Result<Self> {
        if Self::path(home).exists() {
            stored::load_up_to(&Self::path(home), VERSION)
        } else {
            Ok(Self::default())
        }
    }

    /// Keeps the folders that another window has noted, and leaves a file that is damaged or from a
    /// newer release as it is.
    pub fn save(mut self, home: &Home) -> Result<()> {
        let stored =
            Self::load(home).map_err(|error| error.about("the batch's plan is not remembered"))?;
        let others: Vec<_> =
            stored.folders.into_iter().filter(|folder| !self.folders.contains(folder)).collect();
        self.folders.extend(others);
        self.folders.truncate(MAX_FOLDERS);
        write_text(&Self::path(home), &to_ron(&self)?)
    }

    pub fn note(&mut self, folder: &Path) {
        // RON holds only a path that is Unicode.
        if let Some(folder) =
            std::path::absolute(folder).ok().filter(|folder| folder.to_str().is_some())
        {
            self.folders.retain(|other| *other != folder);
            self.folders.insert(0, folder);
        }
    }

    /// Those of the folders that are still there, and all in the usual place; the newest first.
    pub fn batches(&self, home: &Home, known: &[PastBatch]) -> Vec<PastBatch> {
        let usual = std::fs::read_dir(Self::usual_folder(home))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let folders: std::collections::BTreeSet<_> =
            usual.chain(self.folders.iter().cloned()).collect();
        let mut batches: Vec<_> =
            folders.iter().filter_map(|own| PastBatch::read(own, known)).collect();
        batches.sort_by_key(|batch| std::cmp::Reverse(batch.written));
        batches
    }
}
