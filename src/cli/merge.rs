//! `slidebench merge`

use std::path::PathBuf;

use super::terminal::Exit;
use crate::error::Result;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The folder of each shard
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// The folder for the joined results
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let results = crate::batch::merge(&arguments.folders, &arguments.out)?;
    super::batch::conclude(&results, &arguments.out)
}
