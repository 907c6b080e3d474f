//! Textbook searches that report each step, or have their moves sorted into an order of the user's.

mod any_space;
mod recorder;
mod space;
mod tasks;

pub(crate) use self::tasks::{FindFaults, Watch};
