//! What the user keeps: puzzles, patterns, history and settings, each a versioned RON file.

mod collection;
mod history;
mod library;
mod patterns;
mod preferences;
#[cfg(test)]
mod tests;

pub(crate) use collection::{Collection, Document, Saving, Stored};
pub(crate) use history::{History, Run};
pub(crate) use library::library;
pub(crate) use patterns::{PatternFile, patterns};
pub(crate) use preferences::{Picture, Preferences, Theme};
