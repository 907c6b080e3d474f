//! Adds records to a folder's files while a batch runs.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};
use std::time::Duration;

use super::csv;
use super::journal::{Record, json_line};
use crate::disk::sync;
use crate::error::{Error, Result};
use crate::solver::lock;

const SYNC_EVERY: Duration = Duration::from_secs(1);

/// A file that grows by whole lines: what a failed write leaves behind is cut off again.
struct Log {
    path: PathBuf,
    file: File,
    /// Up to the end of the last whole line.
    length: u64,
}

impl Log {
    fn open(path: &Path) -> Result<Self> {
        // Not for appending: Windows would then refuse to cut the file.
        let opened = File::options().write(true).open(path);
        let opened = opened.and_then(|mut file| Ok((file.seek(SeekFrom::End(0))?, file)));
        let (length, file) = opened.map_err(|cause| Error::file("write", path, cause))?;
        Ok(Self { path: path.to_owned(), file, length })
    }
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Err(error) = self.file.write_all(bytes) {
            self.file.set_len(self.length)?;
            self.file.seek(SeekFrom::End(0))?;
            return Err(error);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.length = self.file.stream_position()?;
        Ok(())
    }
}

pub(super) struct Appender {
    journal: Mutex<Log>,
    /// Given up at its first fault, as when Excel locks it. The batch goes on: the journal is the
    /// record, and the CSV file is made anew from that at the end.
    csv: Mutex<Option<::csv::Writer<Log>>>,
    is_unsynced: AtomicBool,
}

impl Appender {
    /// While `work` runs, a thread syncs the journal, so a record never waits for the next one.
    pub fn lend<T>(journal: &Path, csv: &Path, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        let failed = |cause| Error::file("write", journal, cause);
        let log = Log::open(journal)?;
        let file = log.file.try_clone().map_err(failed)?;
        let csv = Mutex::new(Log::open(csv).ok().map(::csv::Writer::from_writer));
        let appender = Self { journal: Mutex::new(log), csv, is_unsynced: AtomicBool::new(false) };
        let catch_up = || match appender.is_unsynced.swap(false, Ordering::AcqRel) {
            true => sync(&file).map_err(failed),
            false => Ok(()),
        };
        let (is_working, ended) = mpsc::channel::<()>();
        let keep_up = move || {
            while ended.recv_timeout(SYNC_EVERY) == Err(mpsc::RecvTimeoutError::Timeout) {
                catch_up()?;
            }
            Ok(())
        };
        std::thread::scope(|scope| {
            let syncer =
                std::thread::Builder::new().spawn_scoped(scope, keep_up).map_err(failed)?;
            let outcome = {
                let _is_working = is_working;
                work(&appender)
            };
            let synced = syncer.join().expect("syncing does not panic").and(catch_up());
            outcome.and_then(|value| synced.map(|()| value))
        })
    }

    /// Once this returns, the record survives the process; within a second, a power cut too.
    pub fn append(&self, record: &Record) -> Result<()> {
        let line = json_line(record);
        let mut journal = lock(&self.journal);
        let written = line.and_then(|line| journal.write_all(&line)).and_then(|()| journal.flush());
        written.map_err(|cause| Error::file("write", &journal.path, cause))?;
        drop(journal);
        self.is_unsynced.store(true, Ordering::Release);
        if let Record::Row(row) = record {
            lock(&self.csv)
                .take_if(|csv| csv::write_row(csv, row).and_then(|()| csv.flush()).is_err());
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_csv_file_that_cannot_be_written_does_not_stop_the_work() {
        let folder = tempfile::tempdir().unwrap();
        let journal = folder.path().join("journal");
        File::create(&journal).unwrap();
        // No system lets a folder be opened for writing.
        assert_eq!(Appender::lend(&journal, folder.path(), |_| Ok("done")), Ok("done"));
        assert!(Appender::lend(folder.path(), &journal, |_| Ok(())).is_err());
    }
}
