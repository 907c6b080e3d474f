//! One of several parts of some work: a batch's runs, or a tile board's tree.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result, error, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shard {
    /// From 1.
    pub number: usize,
    pub count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, count: 1 };
    /// The version of the rule by which a board's tree is split.
    pub const SPLIT: u32 = 1;

    /// Whether the item of this number is dealt to it.
    pub fn holds(self, item: u64) -> bool {
        item % self.count as u64 + 1 == self.number as u64
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let shard = text.split_once('/').and_then(|(number, count)| {
            Some(Self { number: number.trim().parse().ok()?, count: count.trim().parse().ok()? })
        });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.number) && shard.count <= 1_000_000)
            .ok_or_else(|| {
                error!(
                    "{} is not a shard; write I/N with I from 1 to N, and N at most 1000000",
                    excerpt(text)
                )
            })
    }
}
