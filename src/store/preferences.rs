//! What the window remembers between starts.

use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::disk::{Home, write_text};
use crate::error::Result;
use crate::formats::stored::{self, PuzzleFile, Version, to_ron};
use crate::named::named_enum;

/// Version 1 lacks `looks_ahead`, `tree` and `export_folder`, and holds the open puzzle. Version 3
/// adds settings, searches and heuristics.
const VERSION: u32 = 3;

named_enum! {
    #[derive(Default)]
    pub(crate) enum Theme as "theme" {
        #[default]
        System = "system",
        Light = "light",
        Dark = "dark",
    }
}

/// What tiles show.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Picture {
    #[default]
    Numbers,
    BuiltIn(String),
    File(PathBuf),
}

/// `S` and `T` are the choices in Solve and in Tree, whose types this layer does not know.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Preferences<S: Default, T: Default> {
    version: Version<VERSION>,
    pub theme: Theme,
    pub picture: Picture,
    /// Playback, in moves a second.
    pub speed: f32,
    /// Whether the next three moves are shown, and not only the next.
    pub looks_ahead: bool,
    pub solver: S,
    pub tree: T,
    /// Where the last export went.
    pub export_folder: Option<PathBuf>,
    /// The open puzzle of version 1. It now has a file of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub open: Option<PuzzleFile>,
}

impl<S: Default, T: Default> Default for Preferences<S, T> {
    fn default() -> Self {
        Self {
            version: Version,
            theme: Theme::System,
            picture: Picture::Numbers,
            speed: 2.0,
            looks_ahead: false,
            solver: S::default(),
            tree: T::default(),
            export_folder: None,
            open: None,
        }
    }
}

impl<S, T> Preferences<S, T>
where
    S: Default + Serialize + DeserializeOwned,
    T: Default + Serialize + DeserializeOwned,
{
    fn path(home: &Home) -> PathBuf {
        home.data.join("settings.ron")
    }

    /// The defaults if there is no file yet.
    pub fn load(home: &Home) -> Result<Self> {
        let path = Self::path(home);
        if !path.exists() {
            return Ok(Self::default());
        }
        stored::load_up_to(&path, VERSION)
    }

    /// Leaves a file that is damaged or from a newer release as it is.
    pub fn save(&self, home: &Home) -> Result<()> {
        Self::load(home).map_err(|error| error.about("settings are not saved"))?;
        write_text(&Self::path(home), &to_ron(self)?)
    }
}
