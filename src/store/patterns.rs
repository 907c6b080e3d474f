//! The user's own pattern heuristics.

use serde::{Deserialize, Serialize};

use super::{Collection, Document};
use crate::disk::Home;
use crate::error::Result;
use crate::formats::catalogue::{parse_cells, write_cells};
use crate::formats::stored::VERSION;
use crate::puzzle::Catalogue;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PatternFile {
    version: u32,
    pub name: String,
    /// The size, the blank's goal cell, and the sets of goal cells.
    cells: String,
}

impl PatternFile {
    pub fn new(name: &str, catalogue: &Catalogue) -> Self {
        Self { version: VERSION, name: name.to_owned(), cells: write_cells(catalogue) }
    }

    pub fn catalogue(&self) -> Result<Catalogue> {
        parse_cells(&self.cells)
    }
}

impl Document for PatternFile {
    fn name(&self) -> &str {
        &self.name
    }

    fn renamed(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    fn check(&self) -> Result<()> {
        self.catalogue().map(drop)
    }
}

pub(crate) fn patterns(home: &Home) -> Collection<PatternFile> {
    Collection::new(home.data.join("patterns"))
}
