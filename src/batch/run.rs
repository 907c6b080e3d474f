//! Runs a plan into a folder, from wherever that folder got to.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::appender::Appender;
use super::folder::Folder;
use super::journal::{self, Header, Record};
use super::row::{Row, Skip};
use super::thesis::Published;
use super::work::{Case, Pair, Work};
use super::workbook::Draft;
use super::{Plan, Results};
use crate::error::{Error, Result, contain_panic};
use crate::formats::Note;
use crate::puzzle::Puzzle;
use crate::solver::{
    self, Control, Limits, Naming, Predictor, SearchPlan, Setting, Settings, Shard, Status,
    TableCache, lock,
};
use crate::store::Document;
use crate::units;

/// A running batch, as other threads see and steer it.
pub(crate) struct Monitor {
    stop: Control,
    pub live: Mutex<Live>,
}

#[derive(Default)]
pub(crate) struct Live {
    /// Set once the folder is open.
    pub results: Option<Results>,
    pub total: usize,
    /// Lines of the input that could not be read.
    pub faults: Vec<Error>,
    pub notes: Vec<Note>,
    /// The settings that no search had a use for.
    pub idle: Vec<Setting>,
    pub running: Vec<Running>,
    pub is_exporting: bool,
    /// When this process began to run pairs, and how many were done by then.
    began: Option<(Instant, usize)>,
}

pub(crate) struct Running {
    pair: Pair,
    pub name: String,
    pub control: Control,
}

impl Live {
    pub fn idle_notes(&self) -> impl Iterator<Item = String> {
        self.idle.iter().map(|setting| format!("no search that ran has a use for the {setting}"))
    }

    pub fn done(&self) -> usize {
        self.results.as_ref().map_or(0, Results::done)
    }

    pub fn fraction(&self) -> Option<f64> {
        (self.total > 0).then(|| self.done() as f64 / self.total as f64)
    }

    /// `12 of 100, about 3.0 s left; now TC13`
    pub fn describe(&self) -> String {
        if self.is_exporting {
            return "Writing the workbook".to_owned();
        } else if self.results.is_none() {
            return "Reading the puzzles".to_owned();
        }
        let mut text = format!("{} of {}", units::count(self.done()), units::count(self.total));
        if let Some(left) = self.seconds_left() {
            text += &format!(", about {} left", units::seconds(left.ceil()));
        }
        if let Some(Running { name, control, .. }) = self.running.first() {
            text +=
                &format!("; now {}", control.progress().build.map_or(name.clone(), |c| c.label));
        }
        text
    }

    /// At the pace so far.
    fn seconds_left(&self) -> Option<f64> {
        let (began, before) = self.began.filter(|&(_, before)| self.done() > before)?;
        let pace = began.elapsed().as_secs_f64() / (self.done() - before) as f64;
        Some(pace * self.total.saturating_sub(self.done()) as f64)
    }
}

impl Monitor {
    pub fn new(tables: &Arc<TableCache>) -> Self {
        Self { stop: Control::using(tables, Limits::default()), live: Mutex::default() }
    }

    /// For looking at a folder's results as at those of a batch that has ended.
    pub fn of_results(tables: &Arc<TableCache>, results: Results) -> Self {
        let live = Live { total: results.total(), results: Some(results), ..Live::default() };
        Self { live: Mutex::new(live), ..Self::new(tables) }
    }

    /// Stops the batch. The pairs under way are not recorded, so resuming runs them.
    pub fn cancel(&self) {
        self.stop.cancel();
        lock(&self.live).running.iter().for_each(|running| running.control.cancel());
    }

    /// Gives up the pair that has run longest, which is recorded as cancelled.
    pub fn skip(&self) {
        lock(&self.live).running.iter().take(1).for_each(|running| running.control.cancel());
    }

    pub fn is_cancelled(&self) -> bool {
        self.stop.is_cancelled()
    }
}

pub(crate) fn run(plan: &Plan, shard: Shard, folder: &Path, monitor: &Monitor) -> Result<Results> {
    plan.check()?;
    run_work(plan, Work::read(plan, &monitor.stop)?, shard, folder, monitor)
}

pub(super) fn run_work(
    plan: &Plan,
    mut work: Work,
    shard: Shard,
    folder: &Path,
    monitor: &Monitor,
) -> Result<Results> {
    let published = Published::of_plan(plan)?;
    let header = Header {
        version: journal::VERSION,
        fingerprint: work.fingerprint(plan),
        shard,
        puzzles: work.cases.len(),
        solvers: plan.labels(),
        machines: vec![machine()],
        unknown: serde_json::Map::new(),
    };
    let (folder, results) = Folder::open(folder, plan, header)?;
    folder.write(&results)?;
    // The rows of an earlier run would have to go in among the new ones.
    let is_drafted = plan.jobs > 1 && results.rows.is_empty();
    let runner = Runner {
        plan,
        monitor,
        cases: &work.cases,
        published,
        pairs: results.remaining(),
        next: AtomicUsize::new(0),
        warmed: Mutex::default(),
        used: Mutex::default(),
        predictor: Mutex::default(),
        draft: is_drafted.then(|| folder.begin_workbook().ok()).flatten().map(Draft::new),
    };
    *lock(&monitor.live) = Live {
        total: results.total(),
        began: Some((Instant::now(), results.done())),
        results: Some(results),
        faults: std::mem::take(&mut work.faults),
        notes: std::mem::take(&mut work.notes),
        ..Live::default()
    };
    folder.appending(|appender| runner.run_jobs(appender))?;
    let results = {
        let mut live = lock(&monitor.live);
        live.is_exporting = true;
        live.idle = lock(&runner.used)
            .iter()
            .filter(|(_, is_used)| !**is_used)
            .map(|(own, _)| *own)
            .collect();
        live.results.clone().expect("set above")
    };
    folder.export(&results, runner.draft.and_then(Draft::into_sheets))?;
    Ok(results)
}

fn machine() -> String {
    let processor = sysinfo::System::new().ok().and_then(|mut system| {
        system.refresh_cpu_list(sysinfo::CpuRefreshKind::nothing());
        system.cpus().first().map(|cpu| cpu.brand().trim().to_owned())
    });
    format!(
        "{}, {}, {}, {} {}, Slidebench {}",
        processor.unwrap_or_else(|| "unknown processor".to_owned()),
        units::counted(solver::all_cores(), "core"),
        units::bytes(solver::memory::installed()),
        std::env::consts::OS,
        std::env::consts::ARCH,
        env!("CARGO_PKG_VERSION")
    )
}

/// Runs that use the same tables.
#[derive(PartialEq, Eq, Hash)]
struct Setup {
    solver: usize,
    kind: String,
    goal: String,
}

struct Runner<'a> {
    plan: &'a Plan,
    monitor: &'a Monitor,
    cases: &'a [Case],
    /// For each solver.
    published: Vec<Option<Published<'a>>>,
    pairs: Vec<Pair>,
    next: AtomicUsize,
    warmed: Mutex<HashSet<Setup>>,
    /// For each setting that a solver has, whether any pair had a use for it.
    used: Mutex<BTreeMap<Setting, bool>>,
    predictor: Mutex<Predictor>,
    draft: Option<Draft>,
}

impl Runner<'_> {
    fn run_jobs(&self, appender: &Appender) -> Result<()> {
        let job = || self.work(appender).inspect_err(|_| self.monitor.cancel());
        std::thread::scope(|scope| {
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, job).ok();
            let helpers: Vec<_> = (1..self.plan.jobs).filter_map(spawn).collect();
            let own = job();
            helpers
                .into_iter()
                .map(|h| h.join().unwrap_or(Err(Error::new("a job failed"))))
                .fold(own, Result::and)
        })
    }

    /// Fails only if the folder cannot be written.
    fn work(&self, appender: &Appender) -> Result<()> {
        let turns = std::iter::repeat_with(|| self.next.fetch_add(1, Ordering::Relaxed));
        for turn in turns.take_while(|&turn| turn < self.pairs.len()) {
            let pair = self.pairs[turn];
            let mut control = Control::using(&self.monitor.stop.tables, self.plan.limits);
            control.sharers = self.plan.jobs as u64;
            let name = self.cases[pair.puzzle].name.clone();
            // Listed before the check, so that a cancel cannot slip between the two.
            lock(&self.monitor.live).running.push(Running { pair, name, control: control.clone() });
            let record = (!self.monitor.is_cancelled()).then(|| self.record(pair, &control));
            let is_cut_short = |record: &Record| {
                matches!(record, Record::Row(row) if row.status == Status::Cancelled)
                    && self.monitor.is_cancelled()
            };
            lock(&self.monitor.live).running.retain(|running| running.pair != pair);
            let Some(record) = record.filter(|record| !is_cut_short(record)) else {
                break;
            };
            appender.append(&record)?;
            if let Some(draft) = &self.draft {
                draft.offer(turn, record.clone());
            }
            if let Some(results) = &mut lock(&self.monitor.live).results {
                results.add(record);
            }
        }
        Ok(())
    }

    /// A pair's error goes into its row, and costs no other pair.
    fn record(&self, pair: Pair, control: &Control) -> Record {
        contain_panic(|| self.attempt(pair, control)).flatten().unwrap_or_else(|error| {
            let (case, solver) = (&self.cases[pair.puzzle], &self.plan.solvers[pair.solver]);
            Record::Row(Arc::new(Row::failed(pair, case, solver, &error)))
        })
    }

    fn attempt(&self, pair: Pair, control: &Control) -> Result<Record> {
        let (case, mut settings) =
            (&self.cases[pair.puzzle], self.plan.solvers[pair.solver].clone());
        let puzzle = case.text.parse()?;
        match SearchPlan::new(&puzzle, &settings, control.options()) {
            Ok(plan) => plan
                .chosen()
                .for_each(|own| *lock(&self.used).entry(own).or_default() |= plan.uses(own)),
            Err(refusal) => {
                let (reason, name) = (refusal.words(Naming::CommandLine), Some(case.name.clone()));
                return Ok(Record::Skip(Skip { pair, reason, refusal: Some(refusal), name }));
            }
        }
        settings.threads.get_or_insert(solver::all_cores() / self.plan.jobs);
        let setup =
            Setup { solver: pair.solver, kind: puzzle.describe(), goal: case.text.goal.clone() };
        let mut table_seconds = 0.0;
        if !lock(&self.warmed).contains(&setup)
            && self.warm_up(&puzzle, &settings, control, &mut table_seconds)?
        {
            lock(&self.warmed).insert(setup);
        }

        let is_complete =
            |status| matches!(status, Status::Solved | Status::Unsolvable | Status::TooLong);
        let (mut times, mut shown) = (Vec::new(), None);
        for _ in 0..self.plan.runs {
            let report = solver::solve(&puzzle, &settings, control)?;
            table_seconds += report.table_seconds;
            if !is_complete(report.status) {
                // Runs that did finish still stand, unless the whole batch was stopped.
                shown = shown.filter(|_| !self.monitor.is_cancelled()).or(Some(report));
                break;
            }
            times.push(report.search_seconds);
            shown = Some(report);
        }
        let report = shown.expect("a plan has at least one run");
        let predicted = lock(&self.predictor).in_all(&puzzle, &settings, &report, control);
        let row = Row { predicted, ..Row::new(pair, case, report, &times, table_seconds) };
        Ok(Record::Row(Arc::new(row.beside(case, self.published[pair.solver].as_ref()))))
    }

    /// Gets the tables outside the time limit, which a long build could otherwise eat every time.
    /// Returns whether it got that far.
    fn warm_up(
        &self,
        puzzle: &Puzzle,
        settings: &Settings,
        control: &Control,
        seconds: &mut f64,
    ) -> Result<bool> {
        let mut control = control.clone();
        control.limits.seconds = None;
        let threads = self.plan.solvers.iter().filter_map(|solver| solver.threads).max();
        let time =
            solver::load_tables(puzzle, &Settings { threads, ..settings.clone() }, &control)?;
        *seconds += time.unwrap_or_default().as_secs_f64();
        Ok(time.is_some() && !control.is_cancelled())
    }
}
