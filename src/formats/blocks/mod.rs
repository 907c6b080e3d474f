//! Block puzzles: our own grid, and the formats of other programs.
//!
//! A grid goes from `symbols` through `legend` to a `drawing`, and `goal` makes a puzzle of that.

pub(super) mod cars;
mod drawing;
pub(super) mod drexel;
pub(super) mod gnome;
mod goal;
pub(super) mod grid;
pub(super) mod grids;

pub(super) mod jimslide;
mod klotski;
pub(super) mod klotski_code;
mod legend;
pub(super) mod likeness;
pub(super) mod marked_exit;
mod numbers;
mod outline;
mod plain;
pub(super) mod rules;
pub(super) mod rush;
pub(super) mod singles;
pub(super) mod statement;
pub(super) mod symbols;
pub(super) mod tray;
