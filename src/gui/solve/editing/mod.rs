//! Changing a puzzle by hand: arranging tiles and discs, and drawing blocks.

mod arranger;
mod block_editor;
mod block_tools;
mod typing;

pub use arranger::Arranger;
pub use block_editor::BlockEditor;
pub use typing::begins_typing;
