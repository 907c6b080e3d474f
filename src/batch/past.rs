//! A batch that has run, as far as its folder tells at a glance.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use super::Plan;
use super::folder::{JOURNAL, PLAN, WORKBOOK};
use super::journal::Header;
use crate::solver::Shard;
use crate::store::Collection;
use crate::units;

#[derive(Clone, Debug)]
pub(crate) struct PastBatch {
    pub folder: PathBuf,
    pub plan: Plan,
    pub shard: Shard,
    pub written: jiff::Timestamp,
    /// The size of its record.
    bytes: u64,
    done: usize,
    total: usize,
    has_workbook: bool,
}

impl PastBatch {
    /// `None` unless the folder holds one. Its record is counted again only if it has changed
    /// since it was among the `known`.
    pub fn read(folder: &Path, known: &[Self]) -> Option<Self> {
        let record = std::fs::File::open(folder.join(JOURNAL)).ok()?;
        let about = record.metadata().ok()?;
        let (written, bytes) = (about.modified().ok()?.try_into().ok()?, about.len());
        let has_workbook = folder.join(WORKBOOK).exists();
        let is_same =
            |own: &&Self| own.folder == folder && (own.written, own.bytes) == (written, bytes);
        if let Some(same) = known.iter().find(is_same) {
            return Some(Self { has_workbook, ..same.clone() });
        }
        let mut lines = BufReader::new(record).split(b'\n').map_while(Result::ok);
        let header = Header::parse(&lines.next()?).ok()?;
        let is_record = |line: &Vec<u8>| {
            (line.starts_with(br#"{"row""#) || line.starts_with(br#"{"skip""#))
                && line.trim_ascii_end().ends_with(b"}}")
        };
        let (plan, total) = (Collection::load(&folder.join(PLAN)).ok()?, header.pairs().count());
        let (folder, done) = (folder.to_owned(), lines.filter(is_record).count().min(total));
        Some(Self { folder, plan, shard: header.shard, written, bytes, done, total, has_workbook })
    }

    pub fn is_finished(&self) -> bool {
        self.done == self.total && self.has_workbook
    }

    /// Whether running `plan` there would take it further. A plan's name and jobs are no matter.
    pub fn is_of(&self, plan: &Plan) -> bool {
        let Plan { inputs, solvers, runs, limits, .. } = &self.plan;
        (inputs, solvers, runs, limits) == (&plan.inputs, &plan.solvers, &plan.runs, &plan.limits)
    }

    /// `620 of 900`
    pub fn progress(&self) -> String {
        units::out_of(self.done, self.total)
    }
}
