//! Joins the folders of a plan's shards.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Results;
use super::folder::Folder;
use super::journal;
use crate::error::{Result, bail};
use crate::solver::Shard;

/// Writes nothing unless the folders are all the shards of one plan, each whole and there once.
pub(crate) fn merge(folders: &[PathBuf], out: &Path) -> Result<Results> {
    let parts: Vec<Results> =
        folders.iter().map(|folder| Results::load(folder)).collect::<Result<_>>()?;
    let is_kin = |a: &Results, b: &Results| {
        a.header.fingerprint == b.header.fingerprint && a.header.shard.count == b.header.shard.count
    };
    // The plan that most folders share is the one that was meant.
    let kin = |part: &&Results| parts.iter().filter(|other| is_kin(part, other)).count();
    let Some(model) = parts.iter().rev().max_by_key(kin) else { bail!("name at least one folder") };

    let count = model.header.shard.count;
    let mut holders: Vec<Option<&Path>> = vec![None; count];
    let mut faults = Vec::new();
    for (part, folder) in parts.iter().zip(folders) {
        let (shard, shown) = (part.header.shard, folder.display());
        if !is_kin(part, model) {
            faults.push(format!("{shown} is foreign: shard {shard} of another plan or split"));
        } else if let Some(first) = holders[shard.number - 1].replace(folder) {
            faults.push(format!("shard {shard} is doubled: {} and {shown}", first.display()));
        } else if part.done() < part.total() {
            let (done, total) = (part.done(), part.total());
            faults.push(format!("shard {shard} in {shown} is unfinished: {done} of {total} runs"));
        }
    }
    let missing = holders.iter().zip(1..).filter(|(holder, _)| holder.is_none());
    faults
        .extend(missing.map(|(_, number)| format!("shard {} is missing", Shard { number, count })));
    if !faults.is_empty() {
        bail!("cannot merge:\n  {}", faults.join("\n  "));
    }

    let mut header = model.header.clone();
    (header.version, header.shard) = (journal::VERSION, Shard::WHOLE);
    header.unknown = parts.iter().flat_map(|part| part.header.unknown.clone()).collect();
    header.machines = parts.iter().flat_map(|part| part.header.machines.clone()).collect();
    header.machines.sort();
    header.machines.dedup();
    let (folder, mut merged) = Folder::open(out, &model.plan, header)?;
    // Runs that the folder has already stay as they are.
    let remaining = merged.remaining();
    let held: HashSet<_> = merged.lines().filter_map(|line| line.verbatim).collect();
    for line in parts.iter().flat_map(Results::lines) {
        let is_new = match &line.record {
            Some(record) => remaining.binary_search(&record.pair()).is_ok(),
            None => line.verbatim.as_ref().is_some_and(|text| !held.contains(text)),
        };
        if is_new {
            merged.add_line(line);
        }
    }
    folder.write(&merged)?;
    folder.export(&merged, None)?;
    Ok(merged)
}
