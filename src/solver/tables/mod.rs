//! Every table that a search looks things up in: how it is built, and the cache that keeps it.

mod automaton;
mod cache;
mod cost_table;
mod disc_table;
mod disc_words;
mod group_table;
mod inventory;
mod order_table;
mod pattern_database;
mod tail_table;
mod walking_table;

pub(crate) use self::automaton::{Automaton, Edge};
pub(crate) use self::cache::{Loader, TableCache, TableKey};
pub(crate) use self::cost_table::{CostSpec, CostTable, Member};
pub(crate) use self::disc_table::{DiscResidues, DiscTable, Discs};
pub(crate) use self::disc_words::{DiscMoves, DiscWord, bits_a_disc, disc_position};
pub(crate) use self::group_table::{GroupSpec, GroupTable};
pub(crate) use self::inventory::{CachedFile, Contents};
pub(crate) use self::order_table::{
    Classing, MAX_ORDERED_CELLS, OrderSpec, OrderTable, ReadingOrder, vertical_moves,
};
#[cfg(test)]
pub(crate) use self::pattern_database::DatabaseSpec;
pub(crate) use self::pattern_database::{
    Census, Cost, IndexKey, IndexView, Lookup, LookupPlan, PatternDatabase, PatternSet, Places,
    Pool, Selection, SmallIndex, zero_aware,
};
pub(crate) use self::tail_table::{TailSpec, TailTable};
pub(crate) use self::walking_table::{WalkingSpec, WalkingTable};
