//! Rush Hour as a list of cars.
//!
//! A `table` of text or an `object` of JSON gives a `list`. It tries each `layout` of the columns,
//! and keeps the one that lets every `car` stand on the board.

mod car;
pub mod jams;
mod layout;
mod list;
pub mod object;
pub mod table;
