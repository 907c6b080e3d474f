//! `slidebench batch`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::InputOptions;
use super::options::{self, LimitOptions, SearchOptions};
use super::signals;
use super::summary::conclude;
use super::terminal::{self, Exit, Status};
use crate::batch::{self, Monitor, Plan, Source, cross_product, parse_heuristics};
use crate::disk::Home;
use crate::error::{Error, Result};
use crate::solver::{Algorithm, Control, Settings, Shard, lock};
use crate::store::Collection;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A plan's file, or the name of a ready-made one (see list), in place of the input
    #[arg(long, value_name = "FILE", group = "input")]
    #[arg(conflicts_with_all = ["only", "size", "goal", "pair", "matching", "format", "algorithm", "heuristic"])]
    plan: Option<PathBuf>,
    /// The folder for the results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The searches; each runs with each heuristic
    #[arg(long, value_name = "A,B", value_delimiter = ',', default_value = "auto", value_parser = options::algorithms())]
    algorithm: Vec<Algorithm>,
    #[arg(long, value_name = "H,I", default_value = "auto", help = options::heuristics_help())]
    heuristic: Vec<String>,
    #[command(flatten)]
    search: SearchOptions,
    /// Timed runs of each puzzle and solver [default: 1]
    #[arg(long, value_name = "N")]
    runs: Option<u32>,
    /// How many run at once [default: 1, for honest timings]
    #[arg(long, value_name = "N")]
    jobs: Option<usize>,
    /// Run only part I of N, counted from 1; merge joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let plan = plan(arguments)?;
    let monitor = Arc::new(Monitor::new(&Control::new().tables));
    let to_cancel = Arc::clone(&monitor);
    let work =
        || batch::run(&plan, arguments.shard.unwrap_or(Shard::WHOLE), &arguments.out, &monitor);
    let results = signals::interruptible(
        move || to_cancel.cancel(),
        || terminal::with_progress(|| status(&monitor), work),
    );
    let live = lock(&monitor.live);
    let notes = live.notes.iter().map(ToString::to_string).chain(live.idle_notes());
    notes.for_each(|note| terminal::tell(format!("note: {note}")));
    live.faults.iter().for_each(|fault| terminal::tell(format!("error: {fault}")));
    let exit = conclude(&results?, &arguments.out)?;
    Ok(if live.faults.is_empty() { exit } else { Exit::BadInput })
}

fn plan(arguments: &Arguments) -> Result<Plan> {
    let mut plan = match &arguments.plan {
        Some(path) => load_plan(path)?,
        None => {
            let list = arguments.heuristic.join(",");
            let heuristics = parse_heuristics(&list, arguments.input.size, &Home::of_user())?;
            let solvers = cross_product(&arguments.algorithm, &heuristics, &Settings::default());
            Plan { inputs: arguments.input.inputs()?, solvers, ..Plan::default() }
        }
    };
    // A plan's files are found from the plan; the copy among the results finds them from anywhere.
    let base = arguments.plan.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    for input in &mut plan.inputs {
        if let Source::File(path) = &mut input.source {
            *path = std::path::absolute(base.join(&path))
                .map_err(|cause| Error::file("open", path, cause))?;
        }
    }
    plan.solvers = plan.solvers.into_iter().map(|solver| arguments.search.over(solver)).collect();
    plan.runs = arguments.runs.unwrap_or(plan.runs);
    plan.jobs = arguments.jobs.unwrap_or(plan.jobs);
    plan.limits = arguments.limits.over(plan.limits);
    Ok(plan)
}

fn load_plan(path: &Path) -> Result<Plan> {
    match Plan::ready_made().find(|(short, _)| Path::new(short) == path && !path.is_file()) {
        Some((_, plan)) => Ok(plan),
        None => Collection::load(path).map_err(|cause| cause.about("the plan")),
    }
}

fn status(monitor: &Monitor) -> Status {
    let live = lock(&monitor.live);
    Status { text: live.describe(), fraction: live.fraction() }
}
