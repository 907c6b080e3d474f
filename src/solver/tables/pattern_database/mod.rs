//! Pattern databases for sliding tiles.
//!
//! A *pattern* is a set of tiles. Its *database* holds, for every placing of those tiles, the
//! fewest of their own moves that bring them home (Culberson and Schaeffer, "Pattern Databases",
//! 1998). Disjoint patterns form a *partition*, whose distances add up (Korf and Felner, "Disjoint
//! Pattern Database Heuristics", 2002). A *catalogue* takes the largest sum of several partitions.
//!
//! | File | Job |
//! | --- | --- |
//! | `spec` | What identifies a database, and what it costs |
//! | `cells`, `permutation`, `index` | From a placing to the number of its entry |
//! | `database` | What an entry holds, and how to read it |
//! | `build`, `transpose`, `load` | Filling a database, and caching it |
//! | `plan`, `set` | From a catalogue to its lookups; those with their databases in memory |
//! | `compact`, `selection` | Good partitions for any board, and which databases to build for them |
//! | `census`, `runs` | All boards of a small size by their distance; the same levels in multi-tile moves |
//! | `pool` | The partitions that some databases can form |

mod build;
mod cells;
mod census;
mod compact;
mod database;
mod index;
mod load;
mod permutation;
mod plan;
mod pool;
mod runs;
mod selection;
mod set;
mod spec;
mod transpose;

pub(crate) use census::Census;
pub(crate) use database::PatternDatabase;
pub(crate) use index::{IndexKey, IndexView, SmallIndex};
pub(crate) use plan::LookupPlan;
pub(crate) use pool::Pool;
pub(crate) use selection::{Selection, zero_aware};
pub(crate) use set::{Lookup, PatternSet, Places};
pub(crate) use spec::{Cost, DatabaseSpec};
