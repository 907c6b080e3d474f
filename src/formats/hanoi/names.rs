//! What inputs call their pegs and discs.

use crate::error::{Result, bail, excerpt};
use crate::puzzle::Peg;

pub const PEG_WORDS: [&str; 6] = ["peg", "rod", "tower", "pole", "stack", "post"];
const MIDDLES: [&str; 7] = ["second", "middle", "mid", "center", "centre", "aux", "auxiliary"];
const SOURCES: [&str; 6] = ["source", "src", "from", "start", "origin", "initial"];
const DESTINATIONS: [&str; 8] =
    ["destination", "dest", "dst", "target", "to", "end", "goal", "final"];

/// What a peg's name says of it, in the order in which such pegs stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    Source,
    Left,
    /// A letter or a digit.
    Counted,
    Middle,
    Unknown,
    Right,
    Destination,
}

impl Place {
    pub fn of(name: &str) -> Self {
        match name {
            "left" | "first" => Self::Left,
            "right" | "third" => Self::Right,
            _ if name.len() == 1 => Self::Counted,
            _ if MIDDLES.contains(&name) => Self::Middle,
            _ if SOURCES.contains(&name) => Self::Source,
            _ if DESTINATIONS.contains(&name) => Self::Destination,
            _ => Self::Unknown,
        }
    }

    /// Whether the name is a peg's even by itself, as `start` and `goal` are not.
    pub fn is_plain(self) -> bool {
        !matches!(self, Self::Source | Self::Unknown | Self::Destination)
    }
}

/// The name in a label such as `Peg 1` or `"left_rod"`, in lower case.
pub(super) fn peg_name(label: &str) -> String {
    let label = label.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let bare = |word: &&str| label.strip_prefix(word).or_else(|| label.strip_suffix(word));
    PEG_WORDS.iter().find_map(bare).unwrap_or(&label).trim_matches([' ', '_']).to_owned()
}

/// The names that moves may use. Each list is empty if the input has none of its own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TowerNames {
    pub pegs: Vec<String>,
    /// Smallest first.
    pub discs: Vec<u32>,
}

impl TowerNames {
    /// `None` leaves the word to be read as our letter, or as a count.
    pub(super) fn peg(&self, word: &str) -> Result<Option<Peg>> {
        let is_number = |name: &str| name.parse::<u32>().is_ok();
        let own = self.pegs.iter().zip(0..).find(|(name, _)| name.eq_ignore_ascii_case(word));
        if own.is_none() && is_number(word) && self.pegs.iter().any(|name| is_number(name)) {
            bail!("there is no peg {}; the board has {}", excerpt(word), self.pegs.join(", "));
        }
        Ok(own.map(|(_, peg)| peg))
    }
}
