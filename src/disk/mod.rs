//! Where files live, and the one way in which they are written.

mod atomic;
mod home;
mod locked;

pub(crate) use atomic::{Overwrite, remove_partial_files, sync, write_atomically, write_text};
pub(crate) use home::Home;
pub(crate) use locked::{lock_folder, open_locked, write_locked};
