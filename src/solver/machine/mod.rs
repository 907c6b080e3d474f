//! What the hardware and the system offer.

mod bits;
mod instructions;
pub(crate) mod memory;
mod packed;
mod threads;

pub(crate) use self::bits::{Narrow, bits};
pub(crate) use self::instructions::Instructions;
pub(crate) use self::memory::{MEGABYTE, prefetch};
pub(crate) use self::packed::Packed;
pub(crate) use self::threads::{all_cores, lock};
