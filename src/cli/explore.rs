//! `slidebench explore`

use std::path::{Path, PathBuf};

use super::input::InputOptions;
use super::options::{LimitOptions, one_of};
use super::terminal::{self, Exit};
use crate::error::{Error, Result};
use crate::formats::PuzzleText;
use crate::puzzle::{Metric, Puzzle};
use crate::render::graph::{self, Camera, GraphFormat, Layout};
use crate::solver::{self, Control, MAX_MAPPED};
use crate::units;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// What counts as one move
    #[arg(long, default_value = "steps", value_parser = one_of(Metric::ALL, Metric::description))]
    metric: Metric,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Also write the positions and the moves between them, as .graphml, .dot or .svg
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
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

/// One puzzle of the input.
#[derive(Clone, Copy)]
struct Subject<'a> {
    name: &'a str,
    puzzle: &'a Puzzle,
    arguments: &'a Arguments,
    control: &'a Control,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let (control, input) = (&arguments.limits.control(), &arguments.input);
    if control.limits.max_length.is_some() {
        terminal::tell("note: explore visits every position, so --max-length changes nothing");
    }
    let Some(path) = &arguments.graph else {
        return input.for_each(|name, entry, _| {
            Subject { name, puzzle: &entry.puzzle, arguments, control }.count()
        });
    };
    GraphFormat::of(path)?;
    input.for_one("--graph", |name, entry, _| {
        Subject { name, puzzle: &entry.puzzle, arguments, control }.draw(path)
    })
}

impl Subject<'_> {
    fn metric(&self) -> Metric {
        self.puzzle.metric(self.arguments.metric)
    }

    fn stopped(&self, error: &Error) -> Result<Exit> {
        terminal::tell(format!("{}: {error}", self.name));
        Ok(Exit::NotSolved)
    }

    /// A space that is too large to be drawn whole is not counted either, which may take hours.
    fn draw(&self, path: &Path) -> Result<Exit> {
        let Self { name, puzzle, control, .. } = *self;
        let mapped = terminal::supervised(control, || solver::map(puzzle, self.metric(), control));
        let space = match mapped {
            Ok(space) => space,
            Err(error) => return self.stopped(&error),
        };
        let view = || {
            let layout = Layout::of(&space.graph, || control.go_on())?;
            let camera = Camera::facing(&layout);
            Ok((layout, camera))
        };
        terminal::supervised(control, || graph::write(&space, name, view, path))?;
        if space.is_whole {
            return self.count();
        }
        terminal::tell(format!(
            "note: it has over {} positions, so the graph holds {}, without distances from the goal",
            units::count(MAX_MAPPED),
            space.describe()
        ));
        Ok(Exit::Success)
    }

    fn count(&self) -> Result<Exit> {
        let (Self { name, puzzle, control, .. }, metric) = (*self, self.metric());
        let census =
            match terminal::supervised(control, || solver::explore(puzzle, metric, control)) {
                Ok(census) => census,
                Err(error) => return self.stopped(&error),
            };
        let hardest = PuzzleText::of(&census.hardest).board;
        let hardest = (!census.by_distance.is_empty()).then_some(hardest);
        let exit = if hardest.is_some() { Exit::Success } else { Exit::NotSolved };
        let (reachable, by_distance) = (census.reachable, &census.by_distance[..]);
        if self.arguments.json {
            let puzzle = PuzzleText::of(puzzle);
            terminal::print_json(&Line { name, puzzle, metric, reachable, by_distance, hardest })?;
            return Ok(exit);
        }
        let ending = hardest.map_or("none is a goal".to_owned(), |board| {
            let length = units::counted(by_distance.len() - 1, metric.noun());
            format!("the hardest takes {length}: {board}")
        });
        let (name, reachable) =
            (terminal::printable(name, &[]), units::counted(reachable, "position"));
        terminal::print(format!("{name}: {reachable} reachable; {ending}"))?;
        Ok(exit)
    }
}
