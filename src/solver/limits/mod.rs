//! What any thread of a running job may ask or tell: whether to go on, and how far it has got.

mod halt;
mod ledger;
mod limiter;
mod progress;
mod trace;

pub(crate) use self::halt::Halt;
pub(crate) use self::ledger::{Claim, Ledger};
pub(crate) use self::limiter::Limiter;
pub(crate) use self::progress::Counts;
pub use self::progress::Progress;
pub(crate) use self::trace::{BoundWork, BoundsAt, Sample, Side, Trace};
