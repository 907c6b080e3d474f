//! `slidebench tables`

use std::time::Instant;

use super::options::{self, LimitOptions};
use super::terminal::{self, Exit};
use crate::batch::parse_heuristics;
use crate::disk::Home;
use crate::error::{Result, bail, error, excerpt};
use crate::formats::{goal_text, parse_tile_goal};
use crate::puzzle::{Board, Puzzle, Size, TilePuzzle};
use crate::solver::{
    self, Algorithm, CachedFile, Contents, Control, Heuristic, LookupPlan, Rating, RunOptions,
    SearchPlan, Settings,
};
use crate::units;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// List the cached tables
    List {
        /// Print one JSON object a line
        #[arg(long)]
        json: bool,
    },
    /// Build a heuristic's tables; auto builds the strongest that it would use
    Build {
        #[command(flatten)]
        subject: Subject,
        /// [default: all cores]
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
        threads: Option<u16>,
        #[command(flatten)]
        limits: LimitOptions,
    },
    /// Measure heuristics over random boards; several are compared with the first
    Rate {
        #[command(flatten)]
        subject: Subject,
        /// How many boards
        #[arg(long, value_name = "N", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
        samples: u64,
        /// The same seed gives the same boards
        #[arg(long, value_name = "S", default_value_t = 0)]
        seed: u64,
        /// Print one JSON object a line
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        limits: LimitOptions,
    },
    /// Find good partitions for a size and goal, and print them as a heuristic
    Search(super::partitions::Arguments),
    /// Check cached tables against their checksums and the rules
    Verify(Choice),
    /// Delete cached tables; they are built again when needed
    Remove(Choice),
}

#[derive(clap::Args)]
pub(super) struct Subject {
    #[arg(value_name = "H", help = options::heuristics_help())]
    heuristics: String,
    /// Width x height
    #[arg(long, value_name = "WxH")]
    size: Size,
    /// last, first, snail, a board or a file
    #[arg(long, value_name = "G", default_value = "last")]
    goal: String,
}

#[derive(clap::Args)]
pub(super) struct Choice {
    /// Names from the list or, with --size, heuristics [default: all tables]
    names: Vec<String>,
    /// Only tables of this size
    #[arg(long, value_name = "WxH")]
    size: Option<Size>,
    /// The goal that the heuristics are for
    #[arg(long, value_name = "G", default_value = "last")]
    goal: String,
}

fn resolve(list: &str, size: Size, goal: &str) -> Result<(Vec<Heuristic>, Board)> {
    let goal = parse_tile_goal(&goal_text(goal)?, size)?;
    let mut heuristics = parse_heuristics(list, Some(size), &Home::of_user())?;
    for heuristic in &mut heuristics {
        if heuristic.is_auto() {
            *heuristic = solver::strongest_heuristic(&goal);
        }
        let solved = Puzzle::Tiles(TilePuzzle::solved(goal.clone()));
        SearchPlan::new(
            &solved,
            &Settings::of(Algorithm::IdaStar, heuristic.clone()),
            RunOptions::default(),
        )?;
    }
    Ok((heuristics, goal))
}

pub(super) fn run(command: &Command) -> Result<Exit> {
    match command {
        Command::List { json } => list(*json),
        Command::Build { subject, threads, limits } => {
            let (heuristics, goal) = resolve(&subject.heuristics, subject.size, &subject.goal)?;
            for heuristic in heuristics {
                match heuristic.plan(&goal)? {
                    Some(plan) => {
                        build(&heuristic, &plan, threads.map(usize::from), &limits.control())?
                    }
                    None => terminal::print(format!("{heuristic} needs no stored tables."))?,
                }
            }
            Ok(Exit::Success)
        }
        Command::Rate { subject, samples, seed, json, limits } => {
            let (heuristics, goal) = resolve(&subject.heuristics, subject.size, &subject.goal)?;
            let (control, mut first) = (limits.control(), None);
            for heuristic in heuristics {
                let rate = || solver::rate(&heuristic, &goal, *samples, *seed, &control);
                let rating = terminal::supervised(&control, rate)?;
                print_rating(&rating, first.as_ref(), *json)?;
                first.get_or_insert(rating);
            }
            Ok(Exit::Success)
        }
        Command::Search(arguments) => super::partitions::run(arguments),
        Command::Verify(choice) => verify(choice),
        Command::Remove(choice) => remove(choice),
    }
}

fn list(json: bool) -> Result<Exit> {
    let cache = Control::new().tables;
    let files = cache.files();
    let mut rows = vec![["name", "entries", "size"].map(String::from).to_vec()];
    for CachedFile { contents, bytes } in &files {
        let (name, entries) = (contents.name(), contents.entries());
        if json {
            terminal::print_json(
                &serde_json::json!({ "name": name, "entries": entries, "bytes": bytes }),
            )?;
        }
        rows.push(vec![name, entries.map_or("-".to_owned(), units::count), units::bytes(*bytes)]);
    }
    if !json {
        let (count, total) =
            (units::counted(files.len(), "table"), files.iter().map(|f| f.bytes).sum());
        let table = if files.is_empty() { String::new() } else { terminal::table(&rows) + "\n" };
        terminal::print(format!(
            "{table}{count}, {}, in {}",
            units::bytes(total),
            cache.folder().display()
        ))?;
    }
    Ok(Exit::Success)
}

fn build(
    heuristic: &Heuristic,
    plan: &LookupPlan,
    threads: Option<usize>,
    control: &Control,
) -> Result<()> {
    let start = Instant::now();
    terminal::supervised(control, || solver::build(plan, threads, control))?;
    terminal::print(format!(
        "{heuristic} is ready after {}: {}, {} entries, {}.",
        units::seconds(start.elapsed().as_secs_f64()),
        units::counted(plan.specs().len(), "table"),
        units::count(plan.cost().entries),
        units::bytes(plan.cost().bytes)
    ))
}

fn print_rating(rating: &Rating, first: Option<&Rating>, json: bool) -> Result<()> {
    let (name, boards) = (rating.heuristic.to_string(), rating.boards());
    if json {
        return terminal::print_json(&serde_json::json!({
            "heuristic": name,
            "boards": boards,
            "mean": rating.mean(),
            "standard_error": rating.standard_error(),
            "histogram": rating.histogram,
            "sole_best": rating.sole_best,
            "nodes_relative_to_first": rating.nodes_relative_to(first.unwrap_or(rating)),
        }));
    }
    let share = |count: u64| 100.0 * count as f64 / boards as f64;
    let (mean, error) = (rating.mean(), rating.standard_error());
    terminal::print(format!(
        "{name}: mean {mean:.2} ± {error:.2} over {}",
        units::counted(boards, "random board")
    ))?;
    let tallest = rating.histogram.iter().copied().max().unwrap_or(1);
    for (estimate, &count) in rating.histogram.iter().enumerate().filter(|(_, count)| **count > 0) {
        let bar = "#".repeat((40 * count / tallest) as usize);
        terminal::print(format!("  {estimate:>4} {:>6.2}% {bar}", share(count)))?;
    }
    for (&count, number) in rating.sole_best.iter().zip(1..).filter(|_| rating.sole_best.len() > 1)
    {
        terminal::print(format!(
            "  partition {number} alone gives the maximum on {:.1}%",
            share(count)
        ))?;
    }
    first.map_or(Ok(()), |first| {
        let ratio = units::rounded(rating.nodes_relative_to(first));
        terminal::print(format!("  predicted nodes: {ratio} × those of {}", first.heuristic))
    })
}

fn chosen(choice: &Choice, control: &Control) -> Result<Vec<CachedFile>> {
    let mut files = control.tables.files();
    files.retain(|file| choice.size.is_none_or(|size| size == file.contents.size()));
    let mut wanted = Vec::new();
    for name in &choice.names {
        if let Some(file) = files.iter().find(|file| file.contents.name() == *name) {
            wanted.push(file.contents);
            continue;
        }
        let unknown =
            || error!("no cached table is named {}; a heuristic needs --size", excerpt(name));
        let (heuristics, goal) = resolve(name, choice.size.ok_or_else(unknown)?, &choice.goal)?;
        for heuristic in heuristics {
            wanted.extend(
                heuristic.plan(&goal)?.iter().flat_map(LookupPlan::specs).map(Contents::Database),
            );
        }
    }
    files.retain(|file| choice.names.is_empty() || wanted.contains(&file.contents));
    if files.is_empty() && !choice.names.is_empty() {
        bail!("none of those tables is cached");
    }
    Ok(files)
}

fn verify(choice: &Choice) -> Result<Exit> {
    let control = Control::new();
    let (files, mut damaged) = (chosen(choice, &control)?, 0);
    for CachedFile { contents, .. } in &files {
        let verdict = terminal::supervised(&control, || solver::verify(contents, &control))?;
        terminal::print(format!("{}: {verdict}", contents.name()))?;
        damaged += usize::from(verdict.is_damage());
    }
    let advice =
        if damaged == 0 { "" } else { " Remove them, and they are built again when needed." };
    terminal::print(format!(
        "{} checked, {damaged} damaged.{advice}",
        units::counted(files.len(), "table")
    ))?;
    Ok(if damaged == 0 { Exit::Success } else { Exit::NotSolved })
}

fn remove(choice: &Choice) -> Result<Exit> {
    let control = Control::new();
    let files = chosen(choice, &control)?;
    files.iter().try_for_each(|file| control.tables.remove(&file.contents))?;
    let freed = units::bytes(files.iter().map(|file| file.bytes).sum());
    terminal::print(format!("Removed {}, {freed}.", units::counted(files.len(), "table")))?;
    Ok(Exit::Success)
}
