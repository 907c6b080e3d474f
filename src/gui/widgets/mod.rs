//! The one set of controls that every panel is built from.
//!
//! Each has a name for screen readers, works by keyboard, and takes its looks from the theme.

mod button;
mod data_table;
mod dialog;
mod field;
mod form;
mod keyboard;
mod list;
mod menu;
mod named_choice;
mod paint;
mod path_field;
mod progress;
mod solver_fields;
mod solver_grid;
mod solver_menus;
mod table;
mod tabs;
#[cfg(test)]
mod tests;
mod text;

pub(super) use button::*;
pub(super) use data_table::*;
pub(super) use dialog::*;
pub(super) use field::*;
pub(super) use form::*;
pub(super) use keyboard::*;
pub(super) use list::list_row;
pub(super) use lucide_icons::Icon;
pub(super) use menu::*;
pub(super) use named_choice::*;
pub(super) use paint::{focus_ring, one_line, paint_icon, paint_row};
pub(super) use path_field::{PathField, Purpose, SaveField};
pub(super) use progress::*;
pub(super) use solver_fields::*;
pub(super) use solver_grid::SolverGrid;
pub(super) use solver_menus::*;
pub(super) use table::{Sorting, Table};
pub(super) use tabs::*;
pub(super) use text::*;
