//! What a thread's depth-first search needs of its nodes, however they are laid out.

use super::seed::{Choices, Seed, Thresholds};

pub(super) struct Tally {
    pub generated: u64,
    pub peak_nodes: usize,
    /// Expansions at each depth.
    pub depths: [u64; 256],
    pub last_depth: u8,
}

impl Default for Tally {
    fn default() -> Self {
        Self { generated: 0, peak_nodes: 0, depths: [0; 256], last_depth: 0 }
    }
}

/// The nodes that wait to be expanded, roughly from the shallowest to the deepest.
pub(super) trait Stack {
    type Node: Copy + Send;

    fn node(&self, seed: &Seed) -> Self::Node;

    fn choices(node: &Self::Node) -> Choices;

    fn len(&self) -> usize;

    fn push(&mut self, nodes: &[Self::Node]);

    /// Removes some of the first `among` nodes, asking for each in turn.
    fn take(&mut self, among: usize, is_taken: impl FnMut() -> bool) -> Vec<Self::Node>;

    /// Replaces the nodes on top by their children. Returns the way to a goal among those.
    fn expand_batch(&mut self, thresholds: Thresholds, tally: &mut Tally) -> Option<Choices>;
}
