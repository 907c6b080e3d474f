//! One search from its start to its report.
//!
//! | File | Job |
//! | --- | --- |
//! | `control` | The caller's hold on it |
//! | `meter`, `bounds`, `saver` | Its counts and limits; what it knows of the shortest length; its checkpoint |
//! | `driver` | The [`Run`] that a search is given, which keeps those three in step |
//! | `ending`, `report` | How it ended, and what the caller is told |
//! | `checkpoint`, `subtrees` | What is stored to go on from |

mod bounds;
mod checkpoint;
mod control;
mod driver;
mod ending;
mod meter;
mod report;
mod saver;
mod subtrees;

pub(crate) use self::bounds::Bounds;
pub(crate) use self::checkpoint::{
    Checkpoint, IterationStage, Occasion, SaveOptions, Saved, Stage, SweepStage,
};
pub use self::control::Control;
pub(crate) use self::driver::Run;
pub(crate) use self::ending::{Ending, Interrupt, Iteration, Searched};
pub(crate) use self::meter::Meter;
pub(crate) use self::report::check_replay;
pub use self::report::{Report, Status};
pub(crate) use self::subtrees::{Path, Subtrees, TreeRoot};
