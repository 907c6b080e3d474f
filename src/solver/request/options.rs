//! How a run is limited, split and watched.

use serde::{Deserialize, Serialize};

use super::shard::Shard;
use crate::solver::machine::{MEGABYTE, memory};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Limits {
    /// Wall time, tables included.
    pub seconds: Option<f64>,
    /// Half the machine's memory unless set.
    pub megabytes: Option<u64>,
    pub max_length: Option<u32>,
}

impl Limits {
    pub fn bytes(&self) -> u64 {
        self.megabytes.map_or_else(|| memory::installed() / 2, |mb| mb.saturating_mul(MEGABYTE))
    }
}

/// What a plan must know of its run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RunOptions {
    pub max_length: Option<u32>,
    /// Whether it has a checkpoint.
    pub is_saved: bool,
    /// Whether it has an observer.
    pub is_watched: bool,
    pub shard: Option<Shard>,
}

impl RunOptions {
    pub fn within(limits: &Limits) -> Self {
        Self { max_length: limits.max_length, ..Self::default() }
    }
}
