//! A board as a format has read it, with all that the format knows about its goal.

use std::collections::BTreeSet;

use crate::error::{Result, bail, error, excerpt};
use crate::formats::{Aliases, Entry, ReadOptions};
use crate::puzzle::{Axis, BlockDraft, BlockPuzzle, BoardSide, Puzzle, Size};

pub(super) struct Drawing {
    pub draft: BlockDraft,
    pub aliases: Aliases,
    pub notes: Vec<String>,
    /// Whether the format is one for Rush Hour.
    pub has_cars: bool,
    /// What the format says must leave, and where. The user's options outrank it.
    pub target: Option<char>,
    pub exit: Option<BoardSide>,
    /// The red car that the notation implies, where nothing else tells.
    pub usual_target: Option<char>,
}

impl From<BlockDraft> for Drawing {
    fn from(draft: BlockDraft) -> Self {
        Self {
            draft,
            aliases: Aliases::new(),
            notes: Vec::new(),
            has_cars: false,
            target: None,
            exit: None,
            usual_target: None,
        }
    }
}

/// A car of a list.
pub(super) struct Car {
    pub name: String,
    pub line: usize,
    pub axis: Axis,
    /// Of its top left cell, from 0.
    pub column: usize,
    pub row: usize,
    pub length: usize,
}

impl Car {
    /// The columns and rows that a board needs to hold it.
    pub fn reach(&self) -> [usize; 2] {
        let [width, height] =
            if self.axis == Axis::Horizontal { [self.length, 1] } else { [1, self.length] };
        [self.column.saturating_add(width), self.row.saturating_add(height)]
    }

    fn cells(&self, size: Size) -> Result<Vec<usize>> {
        let [right, bottom] = self.reach();
        if self.length == 0 || right > size.width() || bottom > size.height() {
            bail!("car {} does not fit on a {size} board", excerpt(&self.name));
        }
        Ok((self.row..bottom)
            .flat_map(|row| (self.column..right).map(move |column| size.cell(column, row)))
            .collect())
    }
}

pub(super) fn is_label(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '*'
}

impl Drawing {
    pub fn of_cars(width: usize, height: usize, cars: &[Car]) -> Result<Self> {
        let mut drawing = Self { has_cars: true, ..BlockDraft::empty(width, height)?.into() };
        let names: Vec<_> = cars.iter().map(|car| car.name.clone()).collect();
        for (car, label) in cars.iter().zip(drawing.label(&names)?) {
            let draft = &mut drawing.draft;
            if draft.axes.insert(label, car.axis).is_some() {
                return Err(error!("two cars are named {}", excerpt(&car.name)).on_line(car.line));
            }
            let placed = car
                .cells(draft.size)
                .and_then(|cells| cells.into_iter().try_for_each(|cell| draft.place(label, cell)));
            placed.map_err(|error| error.on_line(car.line))?;
        }
        Ok(drawing)
    }

    /// A label for each name: the name itself wherever it can be one.
    pub fn label(&mut self, names: &[String]) -> Result<Vec<char>> {
        let own = |name: &String| name.parse().ok().filter(|&symbol| is_label(symbol));
        let taken: BTreeSet<char> = names.iter().filter_map(own).collect();
        let mut spare = spare_labels().filter(|label| !taken.contains(label));
        let mut labels = Vec::new();
        for name in names {
            let label =
                own(name).or_else(|| self.aliases.get(name).copied()).or_else(|| spare.next());
            let label = label.ok_or_else(|| error!("there are too many pieces"))?;
            self.aliases.extend(own(name).is_none().then(|| (name.clone(), label)));
            labels.push(label);
        }
        let pairs: Vec<_> =
            self.aliases.iter().map(|(name, label)| format!("{name:?} is {label}")).collect();
        self.notes.extend(
            (!pairs.is_empty())
                .then(|| format!("each piece needs one letter or digit, so {}", pairs.join(", "))),
        );
        Ok(labels)
    }

    /// The label of the piece that the user names.
    pub fn find(&self, name: &str) -> Result<char> {
        let label = self.aliases.get(name.trim()).copied().or_else(|| name.trim().parse().ok());
        let labels = self.draft.labels();
        label.filter(|label| labels.contains(label)).ok_or_else(|| {
            error!(
                "--target {} is not on the board; its pieces are {}",
                excerpt(name),
                String::from_iter(&labels)
            )
        })
    }

    pub fn finish(mut self, options: &ReadOptions) -> Result<Entry> {
        self.draft.matching = options.matching.unwrap_or(self.draft.matching);
        let puzzle = Puzzle::Blocks(BlockPuzzle::new(&self.draft)?);
        Ok(Entry { notes: self.notes, aliases: self.aliases, ..puzzle.into() })
    }
}

/// Without the letters that mean something in Rush Hour.
pub(super) fn spare_labels() -> impl Iterator<Item = char> {
    BlockDraft::spare_labels().filter(|label| !"oxrAXRP".contains(*label))
}
