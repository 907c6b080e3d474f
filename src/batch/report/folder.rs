//! A report's files. Its page links to all the others, and so tells a later report what it may
//! replace or remove.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::page::{LINK, SIGNATURE};
use crate::disk::{Overwrite, write_atomically, write_text};
use crate::error::{Error, Result, bail};

const PAGE: &str = "index.html";

pub(super) struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Returns the page's path.
pub(super) fn write(folder: &Path, page: &str, files: &[File]) -> Result<PathBuf> {
    if folder.exists() && !folder.is_dir() {
        bail!("{} is a file, and a report needs a folder", folder.display());
    }
    let earlier = earlier_files(folder);
    let names: BTreeSet<_> = files.iter().map(|file| file.name.as_str()).chain([PAGE]).collect();
    let is_foreign = |name: &&&str| !earlier.contains(**name) && folder.join(name).exists();
    if let Some(name) = names.iter().find(is_foreign) {
        bail!(
            "{} has a file {name} that is no part of a report; choose another folder",
            folder.display()
        );
    }
    for stale in earlier.iter().filter(|name| !names.contains(name.as_str())) {
        let path = folder.join(stale);
        if path.is_file() {
            std::fs::remove_file(&path).map_err(|cause| Error::file("remove", &path, cause))?;
        }
    }
    // The page goes first, so that a report which is cut short can be written again.
    write_text(&folder.join(PAGE), page)?;
    files.par_iter().try_for_each(|File { name, bytes }| {
        write_atomically(&folder.join(name), Overwrite::Allowed, |file| file.write_all(bytes))
    })?;
    Ok(folder.join(PAGE))
}

fn earlier_files(folder: &Path) -> BTreeSet<String> {
    let page = std::fs::read_to_string(folder.join(PAGE)).ok();
    let Some(page) = page.filter(|page| page.contains(SIGNATURE)) else { return BTreeSet::new() };
    let linked = page.split(LINK).skip(1).filter_map(|rest| rest.split('"').next());
    let is_ours = |name: &&str| {
        ["chart-", "table-"].iter().any(|kind| name.starts_with(kind))
            && name.chars().all(|own| own.is_ascii_alphanumeric() || "-.".contains(own))
    };
    linked.filter(is_ours).chain([PAGE]).map(String::from).collect()
}
