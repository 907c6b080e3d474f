//! `slidebench convert`

use super::input::InputOptions;
use super::options::one_of;
use super::terminal::{self, Exit};
use crate::error::Result;

use crate::formats::write::{ListWriter, Style};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The notation to write
    #[arg(long, default_value = "line", value_parser = one_of(Style::ALL, |_| ""))]
    style: Style,
    #[command(flatten)]
    input: InputOptions,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let mut writer = ListWriter::new(arguments.style);
    let exit =
        arguments.input.for_each(|name, entry, _| match writer.add(name, &entry.puzzle) {
            Ok(lines) => lines.iter().try_for_each(terminal::print).map(|()| Exit::Success),
            Err(error) => {
                terminal::tell(format!("error: {name}: {error}"));
                Ok(Exit::BadInput)
            }
        })?;
    writer.finish()?.iter().try_for_each(terminal::print)?;
    Ok(exit)
}
