//! `runs.jsonl`: a header, then a line as each pair finishes.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::sync::Arc;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::row::{Row, Skip};
use super::work::{MAX_RUNS, Pair};
use crate::error::{Error, Result, bail, error};
use crate::formats::stored::check_version;
use crate::solver::Shard;

/// Versions 2 and 3 only add optional fields and new names, so the older ones read as they are.
pub(super) const VERSION: u32 = 3;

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
    /// Fields that someone else added.
    #[serde(flatten)]
    pub unknown: serde_json::Map<String, serde_json::Value>,
}

impl Header {
    pub(super) fn parse(text: &[u8]) -> Result<Self> {
        let damaged = |cause| error!("its first line is damaged: {cause}");
        let loose: serde_json::Value = serde_json::from_slice(text).map_err(damaged)?;
        let version = loose["version"].as_u64().map_or(0, |v| v.try_into().unwrap_or(u32::MAX));
        check_version(version, VERSION)?;
        let header: Self = serde_json::from_value(loose).map_err(damaged)?;
        header.shard.to_string().parse::<Shard>()?;
        if header.puzzles.saturating_mul(header.solvers.len().max(1)) > MAX_RUNS {
            bail!("its first line is damaged: too many puzzles");
        }
        Ok(header)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        Pair::all_of(self.shard, self.puzzles, self.solvers.len())
    }
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Record {
    Row(Arc<Row>),
    Skip(Skip),
}

impl Record {
    pub fn pair(&self) -> Pair {
        match self {
            Self::Row(row) => row.pair,
            Self::Skip(skip) => skip.pair,
        }
    }
}

/// A line after the header.
pub(super) struct Line {
    /// `None` if it is no record that we know, or a second one for its pair.
    pub record: Option<Record>,
    /// Its text, if writing the record would not give that again.
    pub verbatim: Option<Arc<[u8]>>,
}

impl Line {
    pub fn bytes(&self) -> io::Result<Vec<u8>> {
        self.verbatim.as_ref().map_or_else(|| json_line(&self.record), |text| Ok(text.to_vec()))
    }
}

pub(super) fn json_line(value: &impl Serialize) -> io::Result<Vec<u8>> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    Ok(line)
}

/// A line that is cut short or garbled is left out, and so its pair runs again. All else is kept.
pub(super) fn read(path: &Path) -> Result<(Header, Vec<Line>)> {
    let read = || -> Result<(Header, Vec<Line>)> {
        let mut texts = BufReader::new(File::open(path).map_err(Error::caused_by)?).split(b'\n');
        let header = Header::parse(
            &texts.next().transpose().map_err(Error::caused_by)?.unwrap_or_default(),
        )?;
        let is_ours =
            |pair: Pair| pair.puzzle < header.puzzles && pair.solver < header.solvers.len();
        let (mut lines, mut seen) = (Vec::new(), HashSet::new());
        for text in texts {
            let mut text = text.map_err(Error::caused_by)?;
            text.push(b'\n');
            let record = serde_json::from_slice::<Record>(&text).ok();
            let record =
                record.filter(|record| is_ours(record.pair()) && seen.insert(record.pair()));
            if record.is_some() || serde_json::from_slice::<IgnoredAny>(&text).is_ok() {
                let is_plain = record.is_some() && json_line(&record).is_ok_and(|own| own == text);
                lines.push(Line { record, verbatim: (!is_plain).then(|| text.into()) });
            }
        }
        Ok((header, lines))
    };
    read().map_err(|cause| Error::file("read", path, cause))
}
