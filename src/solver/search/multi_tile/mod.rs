//! Searches of their own for multi-tile moves.

mod alternating;
mod beam;

pub(crate) use self::alternating::alternating;
pub(crate) use self::beam::shorten_by_beams;
