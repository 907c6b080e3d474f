//! Where puzzles come from.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::error::{Result, bail, error, excerpt};
use crate::formats::{self, Entries, Entry, PuzzleText, ReadOptions, Set};
use crate::puzzle::{Puzzle, Size, TilePuzzle, seeded};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Source {
    Set(Set),
    File(PathBuf),
    Text(String),
    /// One from the library, copied so that the plan stands alone.
    Puzzle {
        name: String,
        board: String,
        goal: String,
    },
    Generated(Generator),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Generator {
    pub size: Size,
    pub goal: String,
    pub count: u64,
    /// Random steps from the goal; unless set, boards are drawn uniformly.
    #[serde(default)]
    pub walk: Option<u32>,
    pub seed: u64,
}

impl Generator {
    pub fn puzzles(&self) -> Result<impl Iterator<Item = Puzzle> + Send + use<>> {
        if self.walk.is_some_and(|walk| walk > Puzzle::LONGEST_WALK) {
            bail!("a walk may have at most 1,000,000 steps");
        }
        let goal = formats::parse_tile_goal(&self.goal, self.size)?;
        let (mut random, walk) = (seeded(self.seed), self.walk);
        Ok((0..self.count).map(move |_| {
            let mut puzzle = Puzzle::Tiles(TilePuzzle::solved(goal.clone()));
            match walk {
                Some(steps) => puzzle.walk(steps, &mut random),
                None => puzzle.randomise(&mut random),
            }
            puzzle
        }))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Input {
    pub source: Source,
    #[serde(default, skip_serializing_if = "is_default")]
    pub options: ReadOptions,
    /// The names to keep; all if empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<String>,
}

fn is_default(options: &ReadOptions) -> bool {
    *options == ReadOptions::default()
}

impl From<Source> for Input {
    fn from(source: Source) -> Self {
        Self { source, options: ReadOptions::default(), only: Vec::new() }
    }
}

impl Input {
    /// Every entry has a name.
    pub fn entries(&self) -> Result<Entries> {
        let mut lone_name = None;
        let entries: Entries = match &self.source {
            Source::Set(set) => set.entries(&self.options)?,
            Source::Text(text) => formats::read_text(text, &self.options)?,
            Source::File(path) => {
                lone_name = path.file_name().map(|name| name.to_string_lossy().into_owned());
                formats::read_file(path, &self.options)?
            }
            Source::Puzzle { name, board, goal } => {
                lone_name = Some(name.clone());
                let puzzle = PuzzleText { board: board.clone(), goal: goal.clone() }.parse()?;
                Box::new(std::iter::once(Ok(puzzle.into())))
            }
            Source::Generated(generator) => Box::new(generator.puzzles()?.map(|p| Ok(p.into()))),
        };
        Ok(name_entries(entries, lone_name, &self.only))
    }

    pub fn describe(&self) -> String {
        let source = match &self.source {
            Source::Set(set) => set.title().to_owned(),
            Source::File(path) => {
                format!("File {}", path.file_name().unwrap_or_default().display())
            }
            Source::Text(text) => format!("Text {}", excerpt(text)),
            Source::Puzzle { name, .. } => name.clone(),
            Source::Generated(Generator { size, goal, count, walk, seed }) => {
                let how = walk.map_or("random".to_owned(), |steps| format!("{steps}-step"));
                format!(
                    "{} {how} {size} boards, toward \"{goal}\", seed {seed}",
                    crate::units::count(*count)
                )
            }
        };
        if self.only.is_empty() { source } else { format!("{source}: {}", self.only.join(", ")) }
    }
}

/// Numbers the entries that have no name, or calls a lone one `lone_name`; then keeps `only`
/// those names. A name that never came up is an error at the end, as is an empty input.
pub(crate) fn name_entries(
    entries: Entries,
    mut lone_name: Option<String>,
    only: &[String],
) -> Entries {
    let wanted: BTreeSet<String> = only.iter().map(|name| name.trim().to_owned()).collect();
    let (mut unseen, mut entries, mut count) = (wanted.clone(), entries.peekable(), 0_u64);
    Box::new(std::iter::from_fn(move || {
        while let Some(entry) = entries.next() {
            count += 1;
            let Ok(entry) = entry else { return Some(entry) };
            let lone_name = lone_name.take().filter(|_| count == 1 && entries.peek().is_none());
            let name = entry.name.or(lone_name).unwrap_or_else(|| count.to_string());
            unseen.remove(&name);
            if wanted.is_empty() || wanted.contains(&name) {
                return Some(Ok(Entry { name: Some(name), ..entry }));
            }
        }
        if std::mem::replace(&mut count, 1) == 0 {
            return Some(Err(error!("there is no board in the input")));
        }
        unseen.pop_first().map(|name| Err(error!("no board is named {}", excerpt(&name))))
    }))
}
