//! A board as a format has read it, with all that the format knows about its goal.

use std::collections::BTreeSet;

use crate::error::{Result, bail, error, excerpt};
use crate::formats::{Aliases, Entry, Note, ReadOptions};
use crate::puzzle::{BlockDraft, BlockPuzzle, BoardSide, Puzzle};

pub(super) struct Drawing {
    pub draft: BlockDraft,
    pub aliases: Aliases,
    pub notes: Vec<Note>,
    /// Whether the format is one for Rush Hour.
    pub has_cars: bool,
    /// What the format says must leave, and where. The user's options outrank it.
    pub target: Option<char>,
    pub exit: Option<BoardSide>,
    /// The red car that the notation implies, where nothing else tells.
    pub usual_target: Option<char>,
    /// The pieces that the format or a rule says may have several parts.
    pub joined: BTreeSet<char>,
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
            joined: BTreeSet::new(),
        }
    }
}

pub(super) fn is_label(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '*'
}

impl Drawing {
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
        self.notes
            .extend((!self.aliases.is_empty()).then(|| Note::Relabelled(self.aliases.clone())));
        Ok(labels)
    }

    /// The label of the piece that the user names.
    pub fn find(&self, name: &str) -> Result<char> {
        let label = self.aliases.get(name.trim()).copied().or_else(|| name.trim().parse().ok());
        let labels = self.draft.labels();
        label.filter(|label| labels.contains(label)).ok_or_else(|| {
            error!(
                "the target {} is not on the board; its pieces are {}",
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

    /// A symbol that stands in two places may be a slip, or the sign for several pieces. It is one
    /// piece only if a rule says so, or a drawn goal leaves that likely.
    pub fn check_parts(&mut self, is_goal_drawn: bool) -> Result<()> {
        let (draft, size) = (&self.draft, self.draft.size);
        let mut split = draft.split_pieces();
        split.retain(|label| !self.joined.contains(label));
        for &label in &split {
            let parts = size.parts(&draft.cells_of(label));
            if !(is_goal_drawn && (parts.len() == 2 || draft.goal.contains(&Some(label)))) {
                bail!(
                    "piece {label} is not connected: {} lies apart. If its parts move as one, put \
                     the rule joined={label} after the grid",
                    size.describe(parts[1][0])
                );
            }
        }
        self.notes.extend((!split.is_empty()).then_some(Note::InSeveralParts(split)));
        Ok(())
    }
}

/// Without the letters that mean something in Rush Hour.
pub(super) fn spare_labels() -> impl Iterator<Item = char> {
    BlockDraft::spare_labels().filter(|label| !"oxrAXRP".contains(*label))
}
