//! A file is either as it was or wholly new, whatever happens during the write.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

const PARTIAL: &str = ".partial-";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Overwrite {
    Allowed,
    Never,
}

pub(crate) fn write_text(path: &Path, text: &str) -> Result<()> {
    write_atomically(path, Overwrite::Allowed, |file| file.write_all(text.as_bytes()))
}

/// Writes beside `path`, flushes to the disk, and renames. Missing folders are made.
pub(crate) fn write_atomically(
    path: &Path,
    overwrite: Overwrite,
    fill: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>,
) -> Result<()> {
    let write = || -> io::Result<()> {
        let (path, old) = destination(path)?;
        let folder = parent(&path);
        let temporary = tempfile::Builder::new()
            .prefix(PARTIAL)
            .make_in(folder, |path| File::create_new(path))?;
        let mut writer = BufWriter::new(temporary.as_file());
        fill(&mut writer)?;
        sync(writer.into_inner()?)?;
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        match overwrite {
            Overwrite::Allowed => temporary.persist(&path)?,
            Overwrite::Never => temporary.persist_noclobber(&path)?,
        };
        sync_folder(folder)
    };
    write().map_err(|cause| Error::file("write", path, cause))
}

/// The file that a path means, with its folder made, and what is there now.
pub(super) fn destination(path: &Path) -> io::Result<(PathBuf, Option<fs::Metadata>)> {
    // Renaming onto a link or a device would replace it, not write to it.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    create_folder(parent(&path))?;
    Ok((path, old))
}

pub(super) fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Makes a file's contents survive a power cut, where the file system can. Some network ones,
/// above all under macOS, refuse the request.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    let is_refusal = |error: &io::Error| {
        matches!(error.raw_os_error(), Some(libc::ENOTSUP | libc::EINVAL | libc::ENOTTY))
    };
    #[cfg(not(unix))]
    let is_refusal = |error: &io::Error| error.kind() == io::ErrorKind::Unsupported;
    file.sync_data().or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })
}

/// The same for the names in a folder. Windows opens no folder as a file, and needs no such step;
/// nor can a folder be opened that may be written but not read.
pub(super) fn sync_folder(folder: &Path) -> io::Result<()> {
    File::open(folder).map_or(Ok(()), |folder| sync(&folder))
}

pub(super) fn create_folder(folder: &Path) -> io::Result<()> {
    let is_missing = |path: &&Path| !path.as_os_str().is_empty() && !path.exists();
    let missing: Vec<&Path> = folder.ancestors().take_while(is_missing).collect();
    fs::create_dir_all(folder)?;
    missing.into_iter().try_for_each(|made| sync_folder(parent(made)))
}

/// Deletes what writers that were killed a day or more ago left behind in a folder.
pub(crate) fn remove_partial_files(folder: &Path) {
    let age = |entry: &fs::DirEntry| entry.metadata().ok()?.modified().ok()?.elapsed().ok();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_partial = entry.file_name().to_string_lossy().starts_with(PARTIAL);
        if is_partial && age(&entry).is_some_and(|age| age.as_secs() > 86_400) {
            // If it stays, it only takes room.
            drop(fs::remove_file(entry.path()));
        }
    }
}
