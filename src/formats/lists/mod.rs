//! The ways in which a text gathers its boards, whatever their family.

pub(super) mod boards;
mod cell;
mod content;
pub(super) mod goal_field;
pub(super) mod grids;
pub(super) mod json;
pub(super) mod labelled;
mod line;
pub(super) mod list;
mod row;
mod sections;
mod series;
pub(super) mod table;
