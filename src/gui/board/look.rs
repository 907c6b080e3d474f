//! What is drawn beyond the position itself.

use super::colouring::Colouring;
use crate::puzzle::Step;

/// Steps that are made already, but are still shown under way.
#[derive(Clone, Copy, Default)]
pub struct Motion<'a> {
    pub steps: &'a [Step],
    /// From 1 as they begin to 0 as they end, eased.
    pub left: f32,
}

#[derive(Clone, Copy, Default)]
pub struct Look<'a> {
    pub motion: Motion<'a>,
    pub picture: Option<&'a egui::TextureHandle>,
    pub colouring: Colouring,
    /// The moves to come, one after the other. Several are numbered.
    pub next: &'a [Vec<Step>],
    /// Each move that is known to start a shortest solution, or else the best one found.
    pub hints: &'a [Vec<Step>],
    /// A tile's cell, a cell of a block, or a peg.
    pub selected: Option<usize>,
    /// How far the selected block is held off its cell, in cells.
    pub nudge: egui::Vec2,
}

impl Look<'_> {
    /// The width of the line round what is selected, in cells.
    pub(super) const SELECTION: f32 = 0.035;
}
