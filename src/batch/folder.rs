//! A batch's folder. `runs.jsonl` is the record: a header, then a line as each pair finishes.
//! The CSV file and the workbook are made from it.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::appender::Appender;
use super::journal::{self, Header};
use super::workbook::{ROWS_A_SHEET, Sheets};
use super::{Plan, Results, csv};
use crate::disk::{Overwrite, lock_folder, write_atomically, write_text};
use crate::error::{Result, bail, error};
use crate::formats::stored::to_ron;
use crate::store::Collection;

pub(super) const JOURNAL: &str = "runs.jsonl";
pub(super) const PLAN: &str = "plan.ron";
pub(crate) const CSV: &str = "results.csv";
pub(crate) const WORKBOOK: &str = "results.xlsx";

impl Results {
    pub fn load(folder: &Path) -> Result<Self> {
        let path = folder.join(JOURNAL);
        if !path.exists() {
            bail!("{} is not a batch folder: it has no {JOURNAL}", folder.display());
        }
        let (header, lines) = journal::read(&path)?;
        let mut results = Self::new(Collection::load(&folder.join(PLAN))?, header);
        lines.into_iter().for_each(|line| results.add_line(line));
        Ok(results)
    }
}

/// A folder that this process alone writes to.
pub(super) struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    /// Starts a folder, or takes up one of the same plan with what it has so far.
    pub fn open(path: &Path, plan: &Plan, header: Header) -> Result<(Self, Results)> {
        let shown = path.display();
        let lock =
            lock_folder(path)?.ok_or_else(|| error!("another batch is running in {shown}"))?;
        let mut results = Results::new(plan.clone(), header);
        if path.join(JOURNAL).exists() {
            let (mut old, lines) = journal::read(&path.join(JOURNAL))?;
            if old.fingerprint != results.header.fingerprint {
                bail!("{shown} holds the results of a different plan; choose another folder");
            } else if old.shard != results.header.shard {
                bail!(
                    "{shown} holds shard {} of this plan, not {}",
                    old.shard,
                    results.header.shard
                );
            }
            old.machines.retain(|machine| !results.header.machines.contains(machine));
            results.header.machines.append(&mut old.machines);
            results.header.unknown.append(&mut old.unknown);
            lines.into_iter().for_each(|line| results.add_line(line));
        } else {
            let is_ours =
                |name| name == PLAN && Collection::load(&path.join(PLAN)).as_ref() == Ok(plan);
            if let Some(name) =
                [CSV, WORKBOOK, PLAN].into_iter().find(|&n| path.join(n).exists() && !is_ours(n))
            {
                bail!(
                    "{shown} has a {name} but no {JOURNAL} to resume from; choose another folder"
                );
            }
        }
        Ok((Self { path: path.to_owned(), _lock: lock }, results))
    }

    /// Writes the journal, the plan and the CSV file afresh.
    pub fn write(&self, results: &Results) -> Result<()> {
        write_atomically(&self.path.join(JOURNAL), Overwrite::Allowed, |file| {
            file.write_all(&journal::json_line(&results.header)?)?;
            results.lines().try_for_each(|line| file.write_all(&line.bytes()?))
        })?;
        write_text(&self.path.join(PLAN), &to_ron(&results.plan)?)?;
        // A spreadsheet may hold it open. The batch goes on, and writes it again at its end.
        drop(self.write_csv(results));
        Ok(())
    }

    fn write_csv(&self, results: &Results) -> Result<()> {
        write_atomically(&self.path.join(CSV), Overwrite::Allowed, |file| {
            file.write_all(csv::header().as_bytes())?;
            let mut writer = ::csv::Writer::from_writer(file);
            results
                .sorted_rows()
                .into_iter()
                .try_for_each(|row| csv::write_row(&mut writer, row))?;
            writer.flush()
        })
    }

    pub fn begin_workbook(&self) -> Result<Sheets> {
        Sheets::new(&self.path.join(WORKBOOK), ROWS_A_SHEET)
    }

    /// Puts the CSV file in order and makes the workbook, going on from `begun` if there is one.
    pub fn export(&self, results: &Results, begun: Option<Sheets>) -> Result<()> {
        let workbook = || {
            let sheets = begun.map_or_else(|| self.begin_workbook(), Ok)?;
            sheets.finish(&self.path.join(WORKBOOK), results)
        };
        let (csv, workbook) = rayon::join(|| self.write_csv(results), workbook);
        csv.and(workbook).map_err(|error| {
            error.adding(format!("The results are safe in {JOURNAL}; close the file if it is open, and run the batch again"))
        })
    }

    /// Lends `work` the means to append records, and closes the files again: Windows replaces no
    /// file that is open.
    pub fn appending<T>(&self, work: impl FnOnce(&Appender) -> Result<T>) -> Result<T> {
        Appender::lend(&self.path.join(JOURNAL), &self.path.join(CSV), work)
    }
}
