//! Files and folders that one process has to itself.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::atomic::{
    Overwrite, create_folder, destination, parent, remove_partial_files, sync, sync_folder,
};
use crate::error::{Error, Result};

fn in_use() -> io::Error {
    io::Error::new(io::ErrorKind::ResourceBusy, "another search is using it")
}

fn lock(path: &Path, may_create: bool) -> io::Result<File> {
    // Windows locks no file that is open only for appending.
    let file =
        File::options().read(true).write(true).create(may_create).truncate(false).open(path)?;
    // Some network file systems have no locks; there we go on without one.
    let is_taken = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    if is_taken || !is_at(&file, path) { Err(in_use()) } else { Ok(file) }
}

/// The last holder may have put another file there between our opening and our locking.
#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let [own, named] =
        [file.metadata(), fs::metadata(path)].map(|data| data.ok().map(|data| data.ino()));
    own == named
}

#[cfg(not(unix))]
fn is_at(_: &File, _: &Path) -> bool {
    true
}

/// Where a file's next version is written. There is one such name, so a killed writer leaves at
/// most one file, which the next one takes away.
fn draft_of(path: &Path) -> PathBuf {
    parent(path).join(format!(".{}.partial", path.file_name().unwrap_or_default().display()))
}

/// A rival holds the draft for the moment in which it learns that it is too late. So one who may
/// overwrite, and thus has the file, waits for it.
fn lock_draft(draft: &Path, overwrite: Overwrite) -> io::Result<File> {
    let patience =
        if overwrite == Overwrite::Allowed { Duration::from_secs(5) } else { Duration::ZERO };
    let deadline = Instant::now() + patience;
    loop {
        match lock(draft, true) {
            Err(cause)
                if cause.kind() == io::ErrorKind::ResourceBusy && Instant::now() < deadline =>
            {
                std::thread::sleep(Duration::from_millis(1));
            }
            locked => return locked,
        }
    }
}

/// Opens a file to read and write, unless another holds it.
pub(crate) fn open_locked(path: &Path) -> io::Result<File> {
    let (file, path) = (lock(path, false)?, fs::canonicalize(path)?);
    // If they stay, they only take room.
    drop(lock(&draft_of(&path), false).and_then(|_held| fs::remove_file(draft_of(&path))));
    remove_partial_files(parent(&path));
    Ok(file)
}

/// Like [`super::write_atomically`], but the new file is locked before it has its name.
pub(crate) fn write_locked(path: &Path, overwrite: Overwrite, bytes: &[u8]) -> Result<File> {
    let write = || {
        let (path, old) = destination(path)?;
        let draft = draft_of(&path);
        let mut file = lock_draft(&draft, overwrite)?;
        let mut replace = || {
            // Whoever makes the file holds the draft first, so none can come between.
            if overwrite == Overwrite::Never && path.exists() {
                return Err(in_use());
            }
            file.set_len(0).and_then(|()| file.write_all(bytes)).and_then(|()| sync(&file))?;
            old.iter().try_for_each(|old| file.set_permissions(old.permissions()))?;
            fs::rename(&draft, &path)
        };
        replace().inspect_err(|_| drop(fs::remove_file(&draft)))?;
        sync_folder(parent(&path)).map(|()| file)
    };
    write().map_err(|cause| Error::file("write", path, cause))
}

/// Keeps other processes out of a folder until the result is dropped; `None` if one is in it.
pub(crate) fn lock_folder(folder: &Path) -> Result<Option<File>> {
    match create_folder(folder).and_then(|()| lock(&folder.join(".lock"), true)) {
        Err(cause) if cause.kind() == io::ErrorKind::ResourceBusy => Ok(None),
        locked => locked.map(Some).map_err(|cause| Error::file("write in", folder, cause)),
    }
}
