//! Options that several subcommands share.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::terminal::{self, Exit, Remarks};
use crate::batch::{Input, Source, name_entries};
use crate::error::{Error, Result, bail};
use crate::formats::moves::{self, Notation};
use crate::formats::{
    self, Entries, Entry, Format, PuzzleText, ReadOptions, Set, goal_text, scramble,
};
use crate::puzzle::{BoardSide, Matching, Metric, Puzzle, Size, Step};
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

/// A side may also be named by the way to it.
fn sides() -> impl TypedValueParser<Value = BoardSide> {
    let value = |side: &BoardSide| PossibleValue::new(side.name()).alias(side.outward().word());
    PossibleValuesParser::new(BoardSide::ALL.iter().map(value)).try_map(|name| {
        let by_way =
            BoardSide::ALL.iter().find(|side| side.outward().word().eq_ignore_ascii_case(&name));
        by_way.map_or_else(|| name.parse(), |&side| Ok(side))
    })
}

pub(super) fn heuristics_help() -> String {
    let names: Vec<_> = Heuristic::built_in().map(|heuristic| heuristic.to_string()).collect();
    format!(
        "One of: {}; or patterns:1,2,3;4,5,6|1,4;2,5, a saved name, or a catalogue file. \
         Pattern databases take +classic and +no-mirror after the name",
        names.join(", ")
    )
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(super) struct InputOptions {
    /// A file in any supported format, or - for standard input
    #[arg(value_name = "FILE", group = "input")]
    file: Option<PathBuf>,
    /// A board, such as "8 2 0/4 6 1/3 7 5"
    #[arg(long, value_name = "TEXT", group = "input", allow_hyphen_values = true)]
    board: Option<String>,
    /// A built-in set
    #[arg(long, value_name = "NAME", group = "input", value_parser = one_of(Set::ALL, Set::description))]
    set: Option<Set>,
    /// The tile board that these moves make of the goal; letters name the way each tile slides
    #[arg(long, value_name = "TEXT", group = "input", requires = "size")]
    scramble: Option<String>,
    /// The tile board that these moves solve
    #[arg(long, value_name = "TEXT", group = "input", requires = "size")]
    solution: Option<String>,
    /// Keep only the boards of these names
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
    /// Width x height, for boards that do not show it
    #[arg(long, value_name = "WxH")]
    pub size: Option<Size>,
    /// last, first, snail, a board or a file; it outranks the input's own goal
    #[arg(long, allow_hyphen_values = true)]
    goal: Option<String>,
    /// What a letter in a block goal names
    #[arg(long = "match", value_name = "HOW", value_parser = one_of(Matching::ALL, |_| ""))]
    matching: Option<Matching>,
    /// The symbols that stand for an empty cell in a grid, besides the dot
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    empty: Option<String>,
    /// The piece that must reach the exit, such as Rush Hour's red car
    #[arg(long, value_name = "PIECE", allow_hyphen_values = true)]
    target: Option<String>,
    /// The side on which the exit is
    #[arg(long, value_name = "SIDE", ignore_case = true, value_parser = sides())]
    exit: Option<BoardSide>,
    /// Read the input as this, whatever it looks like
    #[arg(long, value_parser = one_of(Format::ALL, |_| ""))]
    format: Option<Format>,
    /// The code page of text that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl InputOptions {
    fn read_options(&self) -> Result<ReadOptions> {
        let goal = self.goal.as_deref().map(goal_text).transpose()?;
        Ok(ReadOptions {
            format: self.format,
            size: self.size,
            goal,
            matching: self.matching,
            encoding: self.encoding.clone(),
            empty: self.empty.clone(),
            target: self.target.clone(),
            exit: self.exit,
        })
    }

    fn is_standard_input(&self) -> bool {
        self.file.as_deref() == Some(Path::new("-"))
    }

    fn by_moves(&self) -> Result<Option<Puzzle>> {
        let Some(size) = self.size.filter(|_| self.scramble.is_some() || self.solution.is_some())
        else {
            return Ok(None);
        };
        let goal =
            formats::parse_tile_goal(&goal_text(self.goal.as_deref().unwrap_or("last"))?, size)?;
        let scrambled = self.scramble.as_ref().map(|text| scramble::scrambled(&goal, text, None));
        scrambled
            .or_else(|| Some(scramble::undone(&goal, self.solution.as_ref()?, None)))
            .transpose()
    }

    /// As a plan holds it; standard input is read whole.
    pub fn input(&self) -> Result<Input> {
        if let Some(puzzle) = self.by_moves()? {
            let PuzzleText { board, goal } = PuzzleText::of(&puzzle);
            return Ok(Source::Puzzle { name: "1".to_owned(), board, goal }.into());
        }
        let source = match (&self.file, &self.board, self.set) {
            _ if self.is_standard_input() => {
                Source::Text(formats::read_small(std::io::stdin(), self.encoding.as_deref())?)
            }
            (Some(file), ..) => Source::File(file.clone()),
            (_, Some(board), _) => Source::Text(board.clone()),
            (.., Some(set)) => Source::Set(set),
            _ => bail!(
                "name the input: a FILE, - for standard input, --board TEXT, --set NAME or --scramble TEXT"
            ),
        };
        Ok(Input { source, options: self.read_options()?, only: self.only.clone() })
    }

    fn entries(&self) -> Result<Entries> {
        if !self.is_standard_input() {
            return self.input()?.entries();
        }
        Ok(name_entries(formats::read(std::io::stdin(), &self.read_options()?)?, None, &self.only))
    }

    /// For an option that names a file for one search. Nothing runs if there are several boards.
    pub fn for_one(
        &self,
        option: &str,
        handle: impl FnMut(&str, &Entry, &mut Remarks) -> Result<Exit>,
    ) -> Result<Exit> {
        let entries: Vec<_> = self.entries()?.take(2).collect();
        if entries.len() > 1 && entries.iter().all(Result::is_ok) {
            bail!("{option} takes one board, and the input has several; pick one with --only");
        }
        Self::handle_all(
            Box::new(entries.into_iter().collect::<Result<Vec<_>>>()?.into_iter().map(Ok)),
            handle,
        )
    }

    /// Handles each board as it is read. A bad one is reported and does not cost the others.
    pub fn for_each(
        &self,
        handle: impl FnMut(&str, &Entry, &mut Remarks) -> Result<Exit>,
    ) -> Result<Exit> {
        Self::handle_all(self.entries()?, handle)
    }

    fn handle_all(
        entries: Entries,
        mut handle: impl FnMut(&str, &Entry, &mut Remarks) -> Result<Exit>,
    ) -> Result<Exit> {
        let (mut worst, mut remarks) = (Exit::Success, Remarks::default());
        for entry in entries {
            let exit = match entry {
                Ok(entry) => {
                    entry.notes.iter().for_each(|note| remarks.tell(format!("note: {note}")));
                    handle(entry.name.as_deref().unwrap_or_default(), &entry, &mut remarks)?
                }
                Err(error) => {
                    terminal::tell(format!("error: {error}"));
                    Exit::BadInput
                }
            };
            worst = worst.max(exit);
            if super::signals::is_interrupted() {
                break;
            }
        }
        Ok(worst)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct LimitOptions {
    /// Wall time for each board, tables included
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// In millions of bytes [default: half the machine's memory]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..))]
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
            ..others
        }
    }
}

#[derive(Args)]
pub(super) struct MoveOptions {
    /// The solution, such as R2U2LD, "f:D g:DR", "A+1 B-2" or "AB AC"
    #[arg(long, value_name = "TEXT")]
    moves: String,
    /// What tile moves name [default: tile; numbers if there is no letter]
    #[arg(long, value_parser = one_of(Notation::ALL, Notation::meaning))]
    pub notation: Option<Notation>,
}

impl MoveOptions {
    pub fn steps(&self, entry: &Entry) -> Result<Vec<Step>> {
        moves::parse_with_aliases(&entry.puzzle, &entry.aliases, &self.moves, self.notation)
    }
}
