//! Options that several subcommands share.

use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::terminal::Remarks;
use crate::error::{Error, Result, bail};
use crate::formats::Entry;
use crate::formats::moves::{self, Notation};
use crate::puzzle::{Metric, Step};
use crate::solver::{Algorithm, Control, Heuristic, Limits, MoveOrder, Settings, Ties};

/// A parser whose choices show in the help and in completions.
pub(super) fn one_of<T>(
    choices: &[T],
    help: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + ToString + FromStr<Err = Error> + 'static,
{
    let value = |&choice: &T| match help(choice) {
        "" => PossibleValue::new(choice.to_string()),
        help => PossibleValue::new(choice.to_string()).help(help),
    };
    PossibleValuesParser::new(choices.iter().map(value)).try_map(|name| name.parse())
}

pub(super) fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    one_of(Algorithm::ALL, Algorithm::description)
}

pub(super) fn heuristics_help() -> String {
    let names: Vec<_> = Heuristic::built_in().map(|heuristic| heuristic.to_string()).collect();
    format!(
        "One of: {}; or patterns:1,2,3;4,5,6|1,4;2,5, formula:sum(dx+dy), a saved name, or a catalogue file. \
         Pattern databases take +classic and +no-mirror after the name",
        names.join(", ")
    )
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct LimitOptions {
    /// Wall time for each board, tables included
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// In millions of bytes [default: half the machine's memory]
    #[arg(long, value_name = "MB", value_parser = megabytes)]
    memory_limit: Option<u64>,
    /// Look only for solutions up to this length; the depth limit of dls
    #[arg(long, value_name = "N")]
    max_length: Option<u32>,
}

pub(super) fn seconds(text: &str) -> Result<f64> {
    match text.trim().parse() {
        Ok(seconds) if seconds > 0.0 && f64::is_finite(seconds) => Ok(seconds),
        _ => bail!("give a number of seconds above 0, such as 2.5"),
    }
}

fn megabytes(text: &str) -> Result<u64> {
    match text.trim().parse() {
        Ok(megabytes @ 1..) => Ok(megabytes),
        _ => bail!("give a whole number of megabytes above 0, such as 2000"),
    }
}

impl LimitOptions {
    /// These limits, and `others` where none is given.
    pub fn over(&self, others: Limits) -> Limits {
        Limits {
            seconds: self.time_limit.or(others.seconds),
            megabytes: self.memory_limit.or(others.megabytes),
            max_length: self.max_length.or(others.max_length),
        }
    }

    pub fn control(&self) -> Control {
        let mut control = Control::new();
        control.limits = self.over(Limits::default());
        control
    }
}

#[derive(Args)]
pub(super) struct SearchOptions {
    /// What counts as one move [default: steps]
    #[arg(long, value_parser = one_of(Metric::ALL, Metric::description))]
    metric: Option<Metric>,
    /// Threads for pattern database searches and table builds [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The factor on the estimate in weighted-astar, 1 to 100 [default: 2]
    #[arg(long, value_name = "W")]
    weight: Option<f64>,
    /// Prune repeated move strings in idastar on tiles [default: on with pattern databases]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    automaton: Option<bool>,
    /// How many nodes beam keeps at each depth [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    beam_width: Option<u32>,
    /// Which of equally good nodes a best-first search takes
    #[arg(long, value_parser = one_of(Ties::ALL, Ties::description))]
    ties: Option<Ties>,
    /// The order in which a textbook search tries the blank's moves, or a block's, such as UDLR
    #[arg(long, value_name = "ORDER")]
    move_order: Option<MoveOrder>,
    /// Keep a transposition table in dls, iddfs, idastar and rbfs on blocks, Hanoi and partial goals; off checks only the current path [default: on]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    transpositions: Option<bool>,
    /// Let those searches on tiles also try the move that undoes the last [default: off]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    undo: Option<bool>,
    /// Let astar and idastar on tiles take f = 2k and f = 2k + 1 as one value, as Taylor's do [default: off]
    #[arg(long, value_name = "on|off", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    coarse_bounds: Option<bool>,
}

impl SearchOptions {
    pub fn has_weight(&self) -> bool {
        self.weight.is_some()
    }

    /// These options, and `others` where none is given.
    pub fn over(&self, others: Settings) -> Settings {
        Settings {
            metric: self.metric.unwrap_or(others.metric),
            threads: self.threads.map(usize::from).or(others.threads),
            weight: self.weight.unwrap_or(others.weight),
            automaton: self.automaton.or(others.automaton),
            beam_width: self.beam_width.or(others.beam_width),
            ties: self.ties.or(others.ties),
            move_order: self.move_order.or(others.move_order),
            transpositions: self.transpositions.unwrap_or(others.transpositions),
            undo: self.undo.unwrap_or(others.undo),
            coarse_bounds: self.coarse_bounds.unwrap_or(others.coarse_bounds),
            ..others
        }
    }
}

#[derive(Args)]
pub(super) struct CostOption {
    /// Seek the cheapest solution: heavy makes tile t cost t, and a list gives the costs of tiles 1, 2 and so on
    #[arg(long, value_name = "heavy|C,C,...")]
    tile_costs: Option<String>,
}

impl CostOption {
    pub fn applied_to(&self, entry: &Entry) -> Result<Entry> {
        entry.clone().costing(self.tile_costs.as_deref())
    }
}

#[derive(Args)]
pub(super) struct MoveOptions {
    /// The solution, such as R2U2LD, "f:D g:DR", "A+1 B-2", "AB AC" or "[[1,0,2],[2,0,1]]"
    #[arg(long, value_name = "TEXT")]
    moves: String,
    /// What tile moves name [default: tile; numbers if there is no letter]
    #[arg(long, value_parser = one_of(Notation::ALL, Notation::meaning))]
    pub notation: Option<Notation>,
}

impl MoveOptions {
    pub fn steps(&self, entry: &Entry, remarks: &mut Remarks) -> Result<Vec<Step>> {
        steps(entry, &self.moves, self.notation, remarks)
    }
}

/// Reads moves, and tells what was assumed of them.
pub(super) fn steps(
    entry: &Entry,
    text: &str,
    notation: Option<Notation>,
    remarks: &mut Remarks,
) -> Result<Vec<Step>> {
    let solution = moves::read(entry, text, notation)?;
    solution.note.iter().for_each(|note| remarks.tell(format!("note: {note}")));
    Ok(solution.steps)
}

/// For a command that counts moves, whatever they cost.
pub(super) fn note_unused_costs(entry: &Entry, remarks: &mut Remarks) {
    if entry.puzzle.costs().is_some() {
        remarks.tell("note: this command counts moves, and leaves the tile costs aside".to_owned());
    }
}

/// `20`, `20..30` or `20-30`
pub(super) fn lengths(text: &str) -> Result<std::ops::RangeInclusive<u32>> {
    let (from, to) = text.split_once('-').or(text.split_once("..")).unwrap_or((text, text));
    match [from, to].map(|end| end.trim().parse()) {
        [Ok(from), Ok(to)] if from <= to => Ok(from..=to),
        [Ok(_), Ok(_)] => bail!("the lengths must rise, as in 20-30"),
        _ => bail!("write a length, or the shortest and the longest, as in 20-30"),
    }
}
