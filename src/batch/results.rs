//! A batch's results in memory.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::Plan;
use super::journal::{Header, Line, Record};
use super::row::{Row, Skip};
use super::work::Pair;
use crate::solver::{Naming, Settings};
use crate::units;

/// What a folder holds, finished or not.
#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub plan: Plan,
    pub header: Header,
    /// In order of arrival.
    pub rows: Vec<Arc<Row>>,
    pub skips: Vec<Skip>,
    /// The text of records that hold more than we know, and of lines that are no record of ours.
    verbatim: HashMap<Pair, Arc<[u8]>>,
    foreign: Vec<Arc<[u8]>>,
}

impl Results {
    pub(super) fn new(plan: Plan, header: Header) -> Self {
        let (rows, skips, verbatim, foreign) = Default::default();
        Self { plan, header, rows, skips, verbatim, foreign }
    }

    pub(super) fn add_line(&mut self, Line { record, verbatim }: Line) {
        let Some(record) = record else { return self.foreign.extend(verbatim) };
        self.verbatim.extend(verbatim.map(|text| (record.pair(), text)));
        self.add(record);
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = Line> {
        let rows = self.rows.iter().cloned().map(Record::Row);
        let records = rows.chain(self.skips.iter().cloned().map(Record::Skip));
        let own = |record: Record| Line {
            verbatim: self.verbatim.get(&record.pair()).cloned(),
            record: Some(record),
        };
        let foreign = |text: &Arc<[u8]>| Line { record: None, verbatim: Some(Arc::clone(text)) };
        records.map(own).chain(self.foreign.iter().map(foreign))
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

    /// The plan's, unless someone has changed their number since they ran.
    pub fn solvers(&self) -> &[Settings] {
        let is_as_run = self.plan.solvers.len() == self.header.solvers.len();
        if is_as_run { &self.plan.solvers } else { &[] }
    }

    /// A different one for each solver. A title has only the options that it takes to tell it
    /// from the others, since a legend has little room.
    pub fn solver_names(&self, naming: Naming) -> Vec<String> {
        if naming == Naming::CommandLine || self.solvers().is_empty() {
            return self.header.solvers.clone();
        }
        let bare = |own: &Settings| Settings {
            metric: own.metric,
            weight: own.weight,
            beam_width: own.beam_width,
            ..Settings::of(own.algorithm, own.heuristic.clone())
        };
        let all: Vec<_> = self.solvers().iter().map(bare).collect();
        let is_alone = |own: &Settings| all.iter().filter(|other| *other == own).count() == 1;
        let briefest = |(bare, full)| Settings::clone(if is_alone(bare) { bare } else { full });
        let solvers = all.iter().zip(self.solvers()).map(briefest).collect();
        Plan { solvers, ..Plan::default() }.titles()
    }

    /// `620 of 900`
    pub fn progress(&self) -> String {
        units::out_of(self.done(), self.total())
    }

    /// How it was run, as names and values.
    pub(super) fn origin(&self) -> Vec<(&'static str, String)> {
        let (plan, header) = (&self.plan, &self.header);
        let limit = |value: Option<String>| value.unwrap_or_else(|| "none".to_owned());
        let mut facts = vec![
            ("plan", plan.name.clone()),
            ("version", format!("Slidebench {}", env!("CARGO_PKG_VERSION"))),
            ("written", jiff::Timestamp::now().strftime("%Y-%m-%d %H:%M UTC").to_string()),
            ("shard", header.shard.to_string()),
            ("pairs done", self.progress()),
            ("runs of each", plan.runs.to_string()),
            ("parallel jobs", plan.jobs.to_string()),
            ("time limit", limit(plan.limits.seconds.map(units::seconds))),
            ("memory limit", units::bytes(plan.limits.bytes())),
            ("maximum length", limit(plan.limits.max_length.map(|length| length.to_string()))),
        ];
        facts.extend(header.machines.iter().map(|machine| ("machine", machine.clone())));
        facts.extend(plan.inputs.iter().map(|input| ("puzzles", input.describe())));
        facts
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
