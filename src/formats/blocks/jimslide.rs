//! Jim Leonard's JimSlide files. A command that would change the answer is obeyed or refused.

use std::collections::BTreeMap;

use super::goal::finish;
use crate::error::{Result, bail, error, excerpt};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::{Line, lines_of};
use crate::formats::{Entry, ReadOptions};
use crate::formats::{Note, leftover};
use crate::puzzle::{Axis, BlockDraft, Matching, Offset, Square};

/// These tune JimSlide's own search, memory and printing, and leave the puzzle as it is.
const SETTINGS: [&str; 13] = [
    "noconcurrent",
    "cutoff",
    "directed",
    "checkfulltree",
    "bigmem",
    "smallmem",
    "numthreads",
    "diskthreads",
    "cachepercent",
    "useletters",
    "hexprint",
    "winonly",
    "nograph",
];

/// These bear on the puzzle. The last two are refused.
const COMMANDS: [&str; 12] = [
    "xsize", "ysize", "wall", "hwall", "vwall", "piece", "lockx", "locky", "put", "win", "xstep",
    "ystep",
];

struct Command {
    line: usize,
    name: String,
    numbers: Vec<isize>,
    label: Option<char>,
}

struct Kind {
    shape: Vec<Offset>,
    axis: Axis,
    labels: Vec<char>,
}

struct Win {
    line: usize,
    kind: isize,
    cells: Vec<usize>,
}

pub fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    Claim::one(Fit::Signed.only_if(recognise(lines)), "a JimSlide file", || parse(lines, options))
}

fn recognise(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.text.trim_start().to_lowercase().starts_with("xsize:"))
}

fn parse(lines: &[Line], options: &ReadOptions) -> Result<Entry> {
    let (mut commands, mut settings, mut titles) = (Vec::new(), Vec::new(), Vec::new());
    for line in lines {
        let text = line.text.split(['!', '#']).next().unwrap_or_default().trim();
        let named = text.split_once(':').map(|(name, rest)| (name.trim().to_lowercase(), rest));
        let is_known = |word: &str| COMMANDS.iter().any(|name| name.eq_ignore_ascii_case(word));
        // Further down, words before a colon may be a command that we do not know.
        let is_title = !text.split([' ', '\t', ':']).next().is_some_and(is_known)
            && (commands.is_empty() || !text.contains([':', '(']));
        match named {
            Some((name, _)) if SETTINGS.contains(&name.as_str()) => settings.push(name),
            _ if is_title => titles.push(line.with_text(text)),
            Some((name, rest)) => commands
                .push(command(line, name, rest).map_err(|error| error.on_line(line.number))?),
            None => {
                return Err(
                    error!("{} is not a JimSlide command", excerpt(text)).on_line(line.number)
                );
            }
        }
    }
    if let Some(second) = commands.iter().filter(|command| command.name == "xsize").nth(1) {
        return Err(
            error!("a second puzzle begins; give each a file of its own").on_line(second.line)
        );
    }
    let side = |name: &str| {
        let command = commands.iter().find(|command| command.name == name);
        let side = command.and_then(|command| usize::try_from(*command.numbers.first()?).ok());
        side.ok_or_else(|| error!("{name}: and its number are missing"))
    };
    let taken: Vec<char> = commands.iter().filter_map(|command| command.label).collect();
    let mut reading = Reading {
        draft: BlockDraft::empty(side("xsize")?, side("ysize")?)?,
        kinds: BTreeMap::new(),
        wins: Vec::new(),
        spare: BlockDraft::spare_labels().filter(|label| !taken.contains(label)).collect(),
    };
    for command in &commands {
        reading.obey(command).map_err(|error| error.on_line(command.line))?;
    }
    let goal = options.goal.as_deref().map(lines_of).unwrap_or_default();
    let entry = finish(reading.finish()?, &goal, options)?.noting(leftover::skipping(&titles));
    Ok(entry.noting((!settings.is_empty()).then_some(Note::IgnoredSettings(settings))))
}

fn command(line: &Line, name: String, rest: &str) -> Result<Command> {
    let (numbers, label) = rest.split_once('\'').unwrap_or((rest, ""));
    let words = numbers.split(|c: char| c.is_whitespace() || "(),;".contains(c));
    let number = |word: &str| word.parse().map_err(|_| error!("{} is no number", excerpt(word)));
    Ok(Command {
        line: line.number,
        name,
        numbers: words.filter(|word| !word.is_empty()).map(number).collect::<Result<_>>()?,
        label: label.chars().next().filter(|label| label.is_alphanumeric()),
    })
}

struct Reading {
    draft: BlockDraft,
    kinds: BTreeMap<isize, Kind>,
    wins: Vec<Win>,
    spare: Vec<char>,
}

impl Reading {
    fn obey(&mut self, command: &Command) -> Result<()> {
        match (command.name.as_str(), &command.numbers[..]) {
            ("xsize" | "ysize", [_]) => {}
            ("wall", &[x, y]) => self.wall([x, x], [y, y])?,
            ("hwall", &[y, left, right]) => self.wall([left, right], [y, y])?,
            ("vwall", &[x, top, bottom]) => self.wall([x, x], [top, bottom])?,
            ("piece", [kind, cells @ ..]) if !cells.is_empty() && cells.len() % 2 == 0 => {
                let shape = cells.chunks(2).map(|xy| Offset { x: xy[0], y: xy[1] }).collect();
                let new = Kind { shape, axis: Axis::Free, labels: Vec::new() };
                if self.kinds.insert(*kind, new).is_some() {
                    bail!("piece type {kind} is defined twice");
                }
            }
            ("lockx", &[kind]) => self.lock(kind, Axis::Vertical)?,
            ("locky", &[kind]) => self.lock(kind, Axis::Horizontal)?,
            ("put", &[kind, x, y]) => self.put(kind, Offset { x, y }, command.label)?,
            ("win", [0, ..]) => bail!("JimSlide's win: 0, an empty cell as a goal, is unsupported"),
            ("win", &[kind, x, y]) => {
                let cells = self.cells(kind, Offset { x, y })?;
                self.wins.push(Win { line: command.line, kind, cells });
            }
            (name, _) if COMMANDS.contains(&name) && !name.ends_with("step") => {
                bail!("{name}: has the wrong count of numbers")
            }
            (name, _) => bail!("JimSlide's command {} is unsupported", excerpt(name)),
        }
        Ok(())
    }

    fn cell(&self, at: Offset) -> Result<usize> {
        self.draft.size.shifted(0, at).ok_or_else(|| error!("({},{}) is off the board", at.x, at.y))
    }

    fn kind(&mut self, kind: isize) -> Result<&mut Kind> {
        self.kinds.get_mut(&kind).ok_or_else(|| error!("piece type {kind} is not defined yet"))
    }

    fn cells(&mut self, kind: isize, at: Offset) -> Result<Vec<usize>> {
        let shape = self.kind(kind)?.shape.clone();
        let placed =
            |o: &Offset| Offset { x: at.x.saturating_add(o.x), y: at.y.saturating_add(o.y) };
        shape.iter().map(|offset| self.cell(placed(offset))).collect()
    }

    fn wall(&mut self, columns: [isize; 2], rows: [isize; 2]) -> Result<()> {
        for y in rows[0].min(rows[1])..=rows[0].max(rows[1]) {
            for x in columns[0].min(columns[1])..=columns[0].max(columns[1]) {
                let cell = self.cell(Offset { x, y })?;
                if let Square::Piece(label) = self.draft.squares[cell] {
                    bail!("piece {label} lies on the wall at {}", self.draft.size.describe(cell));
                }
                self.draft.squares[cell] = Square::Wall;
            }
        }
        Ok(())
    }

    fn lock(&mut self, kind: isize, left: Axis) -> Result<()> {
        let axis = &mut self.kind(kind)?.axis;
        if ![Axis::Free, left].contains(axis) {
            bail!("lockx: and locky: on one piece are unsupported; draw it with wall: instead");
        }
        *axis = left;
        Ok(())
    }

    fn put(&mut self, kind: isize, at: Offset, wanted: Option<char>) -> Result<()> {
        let cells = self.cells(kind, at)?;
        // JimSlide lets pieces share a letter; ours each need their own.
        let is_unused = |label: &char| self.draft.cells_of(*label).is_empty();
        let label = wanted.into_iter().chain(self.spare.iter().copied()).find(is_unused);
        let label = label.ok_or_else(|| error!("there are too many pieces"))?;
        self.kind(kind)?.labels.push(label);
        cells.into_iter().try_for_each(|cell| self.draft.place(label, cell))
    }

    /// JimSlide matches by piece type, which here becomes matching by piece or by shape.
    fn finish(mut self) -> Result<BlockDraft> {
        let placed = || self.kinds.values().filter(|kind| !kind.labels.is_empty());
        for kind in placed().filter(|kind| kind.axis != Axis::Free) {
            self.draft.axes.extend(kind.labels.iter().map(|&label| (label, kind.axis)));
        }
        let wanted = || self.wins.iter().map(|win| &self.kinds[&win.kind]);
        if wanted().any(|kind| kind.labels.len() > 1) {
            self.draft.matching = Matching::Shape;
            let alike = |a: &Kind, b: &Kind| {
                a.shape.len() == b.shape.len() && a.shape.iter().all(|o| b.shape.contains(o))
            };
            if wanted().any(|kind| placed().filter(|other| alike(kind, other)).count() > 1) {
                bail!(
                    "JimSlide's win: for a type of several pieces is unsupported while two piece \
                     types share a shape"
                );
            }
        }
        for (index, win) in self.wins.iter().enumerate() {
            let earlier = self.wins[..index].iter().filter(|other| other.kind == win.kind).count();
            let aimed = match self.kinds[&win.kind].labels.get(earlier) {
                Some(&label) => win.cells.iter().try_for_each(|&c| self.draft.aim(label, c)),
                None => Err(error!("the board has too few pieces of type {}", win.kind)),
            };
            aimed.map_err(|error| error.on_line(win.line))?;
        }
        Ok(self.draft)
    }
}
