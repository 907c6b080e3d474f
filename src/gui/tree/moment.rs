//! A recording at one frame: all that is worked out once, and then drawn many times.

use std::collections::HashSet;

use super::layout::Layout;
use super::reason;
use super::recording::{NodeId, Recording, State};
use crate::render::{Role, TreeNode};

pub struct Moment {
    pub frame: usize,
    pub layout: Layout,
    pub frontier: Vec<NodeId>,
    pub reason: String,
    /// The node that is expanded next, or at the end the goal.
    pub focus: Option<NodeId>,
}

impl Moment {
    pub fn of(recording: &Recording, frame: usize, folded: &HashSet<NodeId>) -> Self {
        let frontier = recording.frontier(frame);
        Self {
            frame,
            layout: Layout::of(recording, frame, folded),
            reason: reason::of(recording, frame, &frontier),
            frontier,
            focus: if frame + 1 >= recording.last() {
                recording.goal()
            } else {
                recording.next(frame)
            },
        }
    }

    pub fn role(&self, recording: &Recording, id: NodeId) -> Role {
        let node = &recording.nodes[id];
        match node.state(self.frame) {
            _ if node.is_on_solution && self.frame == recording.last() => Role::Solution,
            Some(State::Open(..)) => Role::Open,
            Some(State::Closed) => Role::Closed,
            Some(State::Repeated) => Role::Repeated,
            Some(State::Pruned) | None => Role::Pruned,
        }
    }

    /// For a picture of it.
    pub fn tree(&self, recording: &Recording) -> Vec<TreeNode> {
        let node = |&id: &NodeId| {
            let node = &recording.nodes[id];
            Some(TreeNode {
                column: self.layout.column(id)?,
                row: node.depth,
                parent_column: node.parent.and_then(|parent| self.layout.column(parent)),
                position: node.position.clone(),
                caption: values(recording, id),
                role: self.role(recording, id),
                is_next: self.focus == Some(id),
            })
        };
        self.layout.rows.iter().flatten().filter_map(node).collect()
    }
}

/// `g 3  h 5  f 8`
pub fn values(recording: &Recording, id: NodeId) -> String {
    let node = &recording.nodes[id];
    format!("g {}  h {}  f {}", node.depth, node.estimate, node.total())
}
