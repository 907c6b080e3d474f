//! The ways in which a job is stopped before its end.

use crate::error::{Error, ErrorKind};
use crate::units;

/// The user's cancel, or the limit that was met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Cancelled,
    Time,
    /// The bytes that the next step would have taken, all told.
    Memory(u64),
    /// The lower bound has passed the maximum length.
    Length,
    /// A file could not be written; the run's saver holds the error.
    Disk,
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        Self::new(match halt {
            Halt::Cancelled => "cancelled".to_owned(),
            Halt::Time => "stopped at the time limit".to_owned(),
            Halt::Memory(needed) => {
                format!("stopped at the memory limit: it takes {} or more", units::bytes(needed))
            }
            Halt::Length => "stopped at the maximum length".to_owned(),
            Halt::Disk => "stopped at a full disk".to_owned(),
        })
        .of_kind(ErrorKind::Stopped)
    }
}
