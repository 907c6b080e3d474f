//! Block puzzles: our own grid, and the formats of other programs.

pub(super) mod drexel;
pub(super) mod file;
pub(super) mod grid;
pub(super) mod jimslide;
mod numbers;
mod rules;
pub(super) mod rush;
pub(super) mod tray;
