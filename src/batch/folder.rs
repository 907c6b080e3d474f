//! A batch's folder. `runs.jsonl` is the record: a header, then a line as each pair finishes.
//! The CSV file and the workbook are made from it.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::row::{Row, Skip};
use super::work::{Pair, Shard};
use super::{Plan, csv, xlsx};
use crate::disk::{Overwrite, lock_folder, write_atomically, write_text};
use crate::error::{Error, Result, bail, error};
use crate::formats::stored::{check_version, to_ron};
use crate::store::Collection;

const JOURNAL: &str = "runs.jsonl";
const PLAN: &str = "plan.ron";
const CSV: &str = "results.csv";
const WORKBOOK: &str = "results.xlsx";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Header {
    pub version: u32,
    pub fingerprint: String,
    pub shard: Shard,
    pub puzzles: usize,
    /// Their labels.
    pub solvers: Vec<String>,
    /// Where the runs were timed.
    pub machines: Vec<String>,
}

impl Header {
    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        self.shard.pairs(self.puzzles, self.solvers.len())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Record {
    Row(Arc<Row>),
    Skip(Skip),
}

impl Record {
    fn pair(&self) -> Pair {
        match self {
            Self::Row(row) => row.pair,
            Self::Skip(skip) => skip.pair,
        }
    }
}

/// What a folder holds, finished or not.
#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub plan: Plan,
    pub header: Header,
    /// In order of arrival.
    pub rows: Vec<Arc<Row>>,
    pub skips: Vec<Skip>,
}

impl Results {
    pub fn load(folder: &Path) -> Result<Self> {
        let (header, records) = read_journal(folder)?;
        let path = folder.join(PLAN);
        let plan = Collection::load(&path).map_err(|cause| Error::file("read", &path, cause))?;
        let mut results = Self { plan, header, rows: Vec::new(), skips: Vec::new() };
        records.into_iter().for_each(|record| results.add(record));
        Ok(results)
    }

    pub(super) fn add(&mut self, record: Record) {
        match record {
            Record::Row(row) => self.rows.push(row),
            Record::Skip(skip) => self.skips.push(skip),
        }
    }

    pub fn done(&self) -> usize {
        self.rows.len() + self.skips.len()
    }

    pub fn total(&self) -> usize {
        self.header.pairs().count()
    }

    pub(super) fn remaining(&self) -> Vec<Pair> {
        let done: HashSet<_> =
            self.rows.iter().map(|r| r.pair).chain(self.skips.iter().map(|s| s.pair)).collect();
        self.header.pairs().filter(|pair| !done.contains(pair)).collect()
    }

    pub(super) fn sorted_rows(&self) -> Vec<&Row> {
        let mut rows: Vec<&Row> = self.rows.iter().map(Arc::as_ref).collect();
        rows.sort_by_key(|row| row.pair);
        rows
    }
}

/// A line that is cut short or damaged is left out, and so its pair runs again.
fn read_journal(folder: &Path) -> Result<(Header, Vec<Record>)> {
    let path = folder.join(JOURNAL);
    if !path.exists() {
        bail!("{} is not a batch folder: it has no {JOURNAL}", folder.display());
    }
    let read = || -> Result<(Header, Vec<Record>)> {
        let mut lines = BufReader::new(File::open(&path).map_err(Error::new)?).split(b'\n');
        let first = lines.next().transpose().map_err(Error::new)?.unwrap_or_default();
        let damaged = |cause| error!("its first line is damaged: {cause}");
        let loose: serde_json::Value = serde_json::from_slice(&first).map_err(damaged)?;
        check_version(loose["version"].as_u64().map_or(0, |v| v.try_into().unwrap_or(u32::MAX)))?;
        let header: Header = serde_json::from_value(loose).map_err(damaged)?;
        header.shard.to_string().parse::<Shard>()?;
        if header.puzzles.saturating_mul(header.solvers.len().max(1)) > super::work::MOST_RUNS {
            bail!("its first line is damaged: too many puzzles");
        }
        let (mut records, mut seen) = (Vec::new(), HashSet::new());
        for line in lines {
            let record = serde_json::from_slice::<Record>(&line.map_err(Error::new)?).ok();
            let is_ours =
                |pair: Pair| pair.puzzle < header.puzzles && pair.solver < header.solvers.len();
            records.extend(
                record.filter(|record| is_ours(record.pair()) && seen.insert(record.pair())),
            );
        }
        Ok((header, records))
    };
    read().map_err(|cause| Error::file("read", &path, cause))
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
        let mut results =
            Results { plan: plan.clone(), header, rows: Vec::new(), skips: Vec::new() };
        if path.join(JOURNAL).exists() {
            let (mut old, records) = read_journal(path)?;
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
            records.into_iter().for_each(|record| results.add(record));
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
            file.write_all(&json_line(&results.header)?)?;
            let rows = results.rows.iter().cloned().map(Record::Row);
            let mut records = rows.chain(results.skips.iter().cloned().map(Record::Skip));
            records.try_for_each(|record| file.write_all(&json_line(&record)?))
        })?;
        write_text(&self.path.join(PLAN), &to_ron(&results.plan)?)?;
        self.write_csv(results)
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

    /// Puts the CSV file in order and makes the workbook.
    pub fn export(&self, results: &Results) -> Result<()> {
        let workbook = || xlsx::write(&self.path.join(WORKBOOK), results, xlsx::ROWS_A_SHEET);
        let (csv, workbook) = rayon::join(|| self.write_csv(results), workbook);
        csv.and(workbook)
    }

    pub fn appender(&self) -> Result<Appender> {
        let log = |name| -> Result<Log> {
            let path = self.path.join(name);
            let file = File::options().append(true).open(&path);
            let opened = file.and_then(|file| Ok((file.metadata()?.len(), file)));
            let (length, file) = opened.map_err(|cause| Error::file("write", &path, cause))?;
            Ok(Log { path, file, length })
        };
        Ok(Appender {
            journal: log(JOURNAL)?,
            csv: ::csv::Writer::from_writer(log(CSV)?),
            synced: Instant::now(),
        })
    }
}

fn json_line(value: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    Ok(line)
}

/// A file that grows by whole lines: what a failed write leaves behind is cut off again.
struct Log {
    path: PathBuf,
    file: File,
    /// Up to the end of the last whole line.
    length: u64,
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write_all(bytes).inspect_err(|_| drop(self.file.set_len(self.length)))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.length = io::Seek::stream_position(&mut self.file)?.max(self.length);
        Ok(())
    }
}

pub(super) struct Appender {
    journal: Log,
    csv: ::csv::Writer<Log>,
    synced: Instant,
}

impl Appender {
    /// Once this returns, the record survives the process; within a second, a power cut too.
    pub fn append(&mut self, record: &Record) -> Result<()> {
        let mut to_journal = || {
            self.journal.write_all(&json_line(record)?)?;
            if self.synced.elapsed() > Duration::from_secs(1) {
                self.synced = Instant::now();
                self.journal.file.sync_data()?;
            }
            self.journal.flush()
        };
        to_journal().map_err(|cause| Error::file("write", &self.journal.path, cause))?;
        let Record::Row(row) = record else { return Ok(()) };
        let written = csv::write_row(&mut self.csv, row).and_then(|()| self.csv.flush());
        written.map_err(|cause| Error::file("write", &self.csv.get_ref().path, cause))
    }
}
