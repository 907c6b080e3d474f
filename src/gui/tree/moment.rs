//! A recording at one frame: all that is worked out once, and then drawn many times.

use std::collections::HashSet;

use egui::Color32;

use super::layout::Layout;
use super::reason;
use super::recording::{NodeId, Recording, State};
use crate::gui::theme::series_colour;
use crate::render::TreeNode;

/// How a node is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Open,
    Closed,
    Repeated,
    Pruned,
    Solution,
}

impl Role {
    pub const ALL: [Self; 5] =
        [Self::Open, Self::Closed, Self::Repeated, Self::Pruned, Self::Solution];

    pub fn name(self) -> &'static str {
        ["Open", "Closed", "Repeated", "Pruned", "Solution"][self as usize]
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Open => "On the frontier: made, and waiting to be expanded",
            Self::Closed => "Expanded: its children have been made",
            Self::Repeated => "Its position was known already, by a way as short",
            Self::Pruned => "Cut off by a bound, or dropped from the frontier",
            Self::Solution => "On the way to the goal",
        }
    }

    pub fn colour(self) -> Color32 {
        series_colour([4, 6, 3, 5, 2][self as usize])
    }

    /// The colour as `0xrrggbb`.
    pub fn hex(self) -> u32 {
        u32::from_be_bytes(self.colour().to_array()) >> 8
    }
}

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
                colour: self.role(recording, id).hex(),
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
