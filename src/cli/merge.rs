//! `slidebench merge`

use std::io::Write;
use std::path::PathBuf;

use super::outcome::Line;
use super::terminal::{self, Exit};
use crate::batch::{self, Joined};
use crate::disk::{Overwrite, write_atomically};
use crate::error::{Result, bail};
use crate::formats::moves::Notation;
use crate::solver::Status;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The folder of each shard of a batch, or the output of each shard of solve
    #[arg(value_name = "PATH", required = true)]
    parts: Vec<PathBuf>,
    /// The folder for a batch's joined results, or a file for a board's verdict as JSON
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    /// Print a board's verdict as one JSON object a line
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    if arguments.parts.iter().any(|part| part.is_file()) {
        return of_boards(arguments);
    }
    match &arguments.out {
        _ if arguments.json => {
            bail!("--json is for the files of solve --shard, and none of these is one")
        }
        Some(out) => super::summary::conclude(&batch::merge(&arguments.parts, out)?, out),
        None => {
            bail!("none of these is a file of solve --shard; for a batch's folders, give --out DIR")
        }
    }
}

fn of_boards(arguments: &Arguments) -> Result<Exit> {
    let joined = batch::join_shards(&arguments.parts)?;
    let lines = joined
        .iter()
        .map(|Joined { name, puzzle, report }| Line::new(name, puzzle, report, Notation::Tile));
    if let Some(out) = &arguments.out {
        let is_a_part = |part: &PathBuf| part.canonicalize().ok() == out.canonicalize().ok();
        if arguments.parts.iter().any(is_a_part) {
            bail!("--out names {}, which is one of the shards", out.display());
        }
        write_atomically(out, Overwrite::Allowed, |file| {
            lines.clone().try_for_each(|line| writeln!(file, "{}", serde_json::to_string(&line)?))
        })?;
    }
    for line in lines {
        if arguments.json {
            terminal::print_json(&line)
        } else {
            terminal::print(line.describe())
        }?;
    }
    let are_solved = joined.iter().all(|joined| joined.report.status == Status::Solved);
    Ok(if are_solved { Exit::Success } else { Exit::NotSolved })
}
