//! Controls that the panels share.

mod basics;
mod grid;
mod icons;
mod path_field;
mod solver_fields;
mod solver_menus;

pub(super) use basics::*;
pub(super) use grid::Table;
pub(super) use icons::{Icon, icon_button};
pub(super) use path_field::{PathField, Purpose, SaveField};
pub(super) use solver_fields::*;
pub(super) use solver_menus::*;
