//! `slidebench explore`

use super::input::InputOptions;
use super::options::{LimitOptions, one_of};
use super::terminal::{self, Exit};
use crate::error::Result;
use crate::formats::PuzzleText;
use crate::puzzle::Metric;
use crate::{solver, units};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// What counts as one move
    #[arg(long, default_value = "steps", value_parser = one_of(Metric::ALL, Metric::description))]
    metric: Metric,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    limits: LimitOptions,
}

#[derive(serde::Serialize)]
struct Line<'a> {
    name: &'a str,
    #[serde(flatten)]
    puzzle: PuzzleText,
    metric: Metric,
    reachable: u64,
    by_distance: &'a [u64],
    hardest: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let control = arguments.limits.control();
    arguments.input.for_each(|name, entry, _| {
        let (puzzle, metric) = (&entry.puzzle, entry.puzzle.metric(arguments.metric));
        let map = match terminal::supervised(&control, || solver::explore(puzzle, metric, &control))
        {
            Ok(map) => map,
            Err(error) => {
                terminal::tell(format!("{name}: {error}"));
                return Ok(Exit::NotSolved);
            }
        };
        let hardest = PuzzleText::of(&map.hardest).board;
        let hardest = (!map.by_distance.is_empty()).then_some(hardest);
        let exit = if hardest.is_some() { Exit::Success } else { Exit::NotSolved };
        let (reachable, by_distance) = (map.reachable, &map.by_distance[..]);
        if arguments.json {
            let puzzle = PuzzleText::of(puzzle);
            terminal::print_json(&Line { name, puzzle, metric, reachable, by_distance, hardest })?;
            return Ok(exit);
        }
        let ending = hardest.map_or("none is a goal".to_owned(), |board| {
            format!(
                "the hardest takes {}: {board}",
                units::counted(by_distance.len() - 1, metric.noun())
            )
        });
        let name = terminal::printable(name, &[]);
        terminal::print(format!(
            "{name}: {} reachable; {ending}",
            units::counted(reachable, "position")
        ))?;
        Ok(exit)
    })
}
