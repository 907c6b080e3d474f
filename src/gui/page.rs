//! What the window asks of a tab, and of a page under the board.

use egui::Ui;

use super::document::Document;
use super::shared::Shared;

/// A page reads the document, and changes it only by [`Shared::send`].
pub(super) trait Page {
    /// Acts on finished jobs and starts the next. It runs whether or not the page is in view,
    /// and also while the window is covered, when egui's input and clock stand still.
    fn update(&mut self, _document: &Document, _shared: &mut Shared) {}

    fn show(&mut self, ui: &mut Ui, document: &Document, shared: &mut Shared);

    /// The window is closing: this is the last chance to put work on disk.
    fn close(&mut self, _shared: &mut Shared) {}
}
