//! The folders of the user's data and of the table cache.

use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Home {
    pub data: PathBuf,
    pub tables: PathBuf,
}

impl Home {
    /// `SLIDEBENCH_HOME` if it is set, else the platform's folders.
    pub fn of_user() -> Self {
        if let Some(folder) = std::env::var_os("SLIDEBENCH_HOME").filter(|dir| !dir.is_empty()) {
            return Self::within(Path::new(&folder));
        }
        match directories::ProjectDirs::from("", "", "slidebench") {
            Some(dirs) => {
                Self { data: dirs.data_dir().to_owned(), tables: dirs.cache_dir().join("tables") }
            }
            None => Self::within(Path::new(".slidebench")),
        }
    }

    pub fn within(folder: &Path) -> Self {
        Self { data: folder.to_owned(), tables: folder.join("tables") }
    }
}
